"""Stopping rules and the Bayesian decision, on arms with outcomes listed in order of dosing."""

import pytest

from support.scenario import Scenario, day

PLAN = """
control: A
populations: {itt: {where: saffl = 'Y'}}  # Nobody is randomized, as in a phase 1 trial.
designs:
  futility: {title: Futility, futility: {n: 4, max_responders: 1}}
  toxicity: {title: Toxicity, toxicity: {null_rate: 0.05, alpha: 0.025, min_n: 5, max_n: 20}}
  dose: {title: Dose, dose_confirmation: {first: 4, second: 2, max_events: 1}}
  bayes: {title: Bayes, bayesian: {threshold: 0.9, n: 8}}
analyses:
  futility:
    {method: stopping_rule, title: Rule, design: futility, response: sex = 'F', follows: {G: B}}
  toxicity: {like: futility, design: toxicity, follows: null}
  dose: {like: toxicity, design: dose}
  bayes: {method: bayesian, title: Bayes, design: bayes, response: sex = 'F', stopped_by: futility}
  strict: {like: bayes, must_pass: true}
"""
ARMS = {
    "A": "11111111",
    "B": "00001",
    "C": "010000",
    "D": "010001",
    "E": "1100000",
    "F": "100",
    "G": "1",
}

STUDY = Scenario("RULES", PLAN)
for arm, outcomes in ARMS.items():
    for on, outcome in enumerate(outcomes, start=1):
        STUDY.subject(f"{arm}{99 - on}", arm, randomized=None, doses=[on], sex="MF"[int(outcome)])

# dreamm14 Table 9 stops at 2 events among 5 dosed, 3 among 6 to 13, and 4 among 14 to 20.
DAILY = Scenario(
    "RULES-DAILY",
    """
designs:
  table_9: {title: Toxicity, toxicity: {null_rate: 0.05, alpha: 0.025, min_n: 5, max_n: 20}}
analyses:
  daily: {method: stopping_rule, title: Rule, design: table_9, dataset: adae, response: true,
    onset: astdt}
""",
)
ONSETS = {
    "before the sixth": [12, 59],
    "with the sixth": [12, 60],
    "waiting for five": [12, 25],
    "before the fourteenth": [12, 70, 139],
    "with the fourteenth": [12, 70, 140],
    "undated": [12, 70, None, None],
}
for arm, onsets in ONSETS.items():
    for number in range(1, 16):
        DAILY.subject(f"{arm} {number}", arm, doses=[10 * number])
    for number, onset in enumerate(onsets, start=1):
        DAILY.add("ae", f"{arm} {number}", aeterm="Ulcer", aestdtc=onset)
DAILY.add("ae", "with the sixth 1", aeterm="Ulcer", aestdtc=30)
STUDIES = [STUDY, DAILY]


@pytest.mark.parametrize(
    ("rule", "arm", "met", "outcome"),
    [
        ("futility", "D", True, "stop for futility"),  # the later responder does not count
        ("futility", "E", False, "continue"),
        ("futility", "F", None, "undecided: 3 of 4 subjects"),
        ("futility", "G", True, "stop for futility, as arm B"),
        ("toxicity", "A", True, "stop for toxicity"),
        ("toxicity", "D", False, "continue"),  # 2 of 6 is below the boundary of 3
        ("toxicity", "F", None, "undecided: 3 of 5 subjects"),
        ("dose", "B", False, "dose confirmed"),
        ("dose", "C", False, "dose confirmed"),
        ("dose", "D", True, "dose not confirmed"),
        ("dose", "E", True, "dose not confirmed"),
        ("dose", "F", None, "undecided: 3 of 6 subjects"),
        ("bayes", "C", False, "not improved: stopped for futility"),
        ("bayes", "E", True, "improved, and the best arm"),
        ("bayes", "F", True, "improved"),
        ("strict", "E", True, "improved, and the best arm"),
        ("strict", "F", False, "not improved: futility undecided"),
    ],
)
def test_each_arm_is_judged(warehouse, rule, arm, met, outcome):
    row = warehouse.one("results.decisions", "RULES", decision=rule, arm=arm)
    assert (row["met"], row["outcome"], row["tested"]) == (met, outcome, met is not None)


@pytest.mark.parametrize(
    ("arm", "dosed", "events", "outcome"),
    [
        ("before the sixth", 5, 2, f"stop for toxicity on {day(59)}"),
        ("with the sixth", 15, 2, "continue"),
        ("waiting for five", 5, 2, f"stop for toxicity on {day(50)}"),
        ("before the fourteenth", 13, 3, f"stop for toxicity on {day(139)}"),
        ("with the fourteenth", 15, 3, "continue"),
        ("undated", 15, 4, "stop for toxicity"),
    ],
)
def test_a_toxicity_rule_is_applied_on_each_day(warehouse, arm, dosed, events, outcome):
    row = warehouse.one("results.decisions", "RULES-DAILY", arm=arm)
    assert (row["events"], row["outcome"]) == (events, outcome)
    assert warehouse.stat("RULES-DAILY", "daily", "n", arm=arm) == dosed
