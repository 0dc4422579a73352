"""Each score worked out from its manual's formula, with missing and impossible answers."""

import random
from fractions import Fraction

import pytest

from support.scenario import Scenario

PLAN = """
questionnaires:
  instruments:
    pgis: {answers: [0, 4]}
    sleep:
      label: Sleep diary
      where: qscat = 'SLEEP'
      answers: [0, 3]
      scales:
        SLEEP: {label: Sleep, items: [1, 2, 3, 4], min_items: 3, formula: sum, better: lower}
  value_set:  # Made up.
    decrements:
      - [0.01, 0.02, 0.03, 0.04]
      - [0.05, 0.06, 0.07, 0.08]
      - [0.09, 0.1, 0.11, 0.12]
      - [0.13, 0.14, 0.15, 0.16]
      - [0.17, 0.18, 0.19, 0.2]
    any_problem: 0.1
    states: {55555: -0.5}
"""
study = Scenario("SCORES", PLAN)
plain = Scenario("SCORES0")
STUDIES = [study, plain]

C30, MY20, EQ5D, BPI = "EORTC QLQ-C30", "EORTC QLQ-MY20", "EQ-5D-5L", "BPI SHORT FORM"


def form(usubjid, category, answers, first=1, scenario=study):
    """A subject with one form. `answers` is a mapping, or text with a dot for each missing one."""
    if isinstance(answers, str):
        answers = {f"{item:02}": answer for item, answer in enumerate(answers.split(), first)}
    scenario.subject(usubjid)
    for item, answer in answers.items():
        result = {"qsstat": "NOT DONE"} if answer == "." else {"qsstresc": answer}
        if str(answer).replace(".", "").lstrip("-").isdigit():
            result["qsstresn"] = answer
        scenario.add("qs", usubjid, qscat=category, qstestcd=f"Q1{item}", qsdtc=1, **result)


#      1                 10                  20                  30
FULL = "2 3 1 1 1 2 4 2 3 3 4 2 1 1 2 3 2 4 1 2 1 2 3 4 3 1 1 2 5 6"
HALF = "2 3 . . 1 . 4 2 3 3 4 . 1 . 2 3 2 4 . 2 . . 3 4 . 1 . 2 . 6"
LESS = "2 3 . . . . . . . 3 . . . . . . . . . . . . . 4 . . . . . ."
form("full", C30, FULL)
form("full", C30, FULL, scenario=plain)
form("half", C30, HALF)
form("less", C30, LESS)
form("blank", C30, ". . .")
form("wrong", C30, {"01": 2, "02": 5, "03": 2.5, "04": 1, "05": 3, "08": 0, "29": 7, "30": 8})
form("again", C30, {"08": 1})
study.add("qs", "again", qscat=C30, qstestcd="Q108", qsstresn=4, qsdtc=1)
study.add("qs", "again", qscat=C30, qstestcd="PF2", qsstresn=50, qsdtc=1, qsdrvfl="Y")
study.add("qs", "again", qscat=C30, qstestcd="Q177", qsstresn=1, qsdtc=1)
study.subject("undated")
study.add("qs", "undated", qscat=C30, qstestcd="Q108", qsstresn=4, qsdtc="2024-02")

MYELOMA = "1 2 3 4 . . 2 2 1 1 1 . 3 4 1 2 2 4 . 3"
form("my20", MY20, MYELOMA, first=31)
form("my20-from-1", MY20, MYELOMA)
form("my20-less", MY20, "1 2 . . . . 2 2 1 1 . . . . . . . 4 . .", first=31)
form("osdi", "OSDI", "1 2 . 0 4 3 N/A 1 N/A N/A N/A N/A")
form("osdi-na", "OSDI", "0 0 0 0 0 0 N/A 0 0 0 0 4")
form("eq", EQ5D, "2 1 3 4 5 72.5")
form("eq-best", EQ5D, "1 1 1 1 1 999")
form("eq-worst", EQ5D, "5 5 5 5 5 0")
form("eq-less", EQ5D, "2 1 . 4 5 60")
form("eq", EQ5D, "2 1 3 4 5 70", scenario=plain)
INTERFERENCE = {"09A": 1, "09B": 2, "09D": 4, "09G": 10}
form("bpi", BPI, {"01": "Y", "03": 8, "04": 2, "05": 5, "06": 4} | INTERFERENCE)
form("bpi-less", BPI, {"03": 8, "04": 2, "05": 5} | INTERFERENCE | {"09G": "."})
form("pro", "PRO-CTCAE V1.0", {"09A": 2, "09B": 3, "17A": 1, "17B": 2, "17C": 4, "29A": 1})
form("pro-skip", "PRO-CTCAE V1.0", {"09A": 0, "17A": 2, "17B": 0, "29A": 0})
form("pro-less", "PRO-CTCAE V1.0", {"09A": 2, "17A": 0, "17B": 9, "29A": 2})
form("gp5", "FACT-GP5", "3")
form("gp5-wrong", "FACT-GP5", "5")
form("pgis", "PGI-S", "0")
form("pgic", "PGIC", "7")
form("pgic-blank", "PGIC", ".")
form("sleep", "SLEEP", "1 . 3 2")
form("sleep-less", "SLEEP", "1 . . 2")

rng = random.Random(30)
RANDOM = {
    f"random-{n}": [rng.choice([".", *"1234"]) for _ in range(28)] + [rng.choice(".1357"), "4"]
    for n in range(25)
}
for usubjid, answers in RANDOM.items():
    form(usubjid, C30, " ".join(answers))


def scores(warehouse, usubjid, column="aval", studyid="SCORES"):
    rows = warehouse.select("adam.adqs", studyid, usubjid=usubjid, parcat2="SCORE")
    return {row["paramcd"]: row[column] for row in rows}


def findings(warehouse, rule, studyid="SCORES"):
    rows = warehouse.select("review.findings", studyid, rule=rule)
    return sorted((row["usubjid"], row["seq"]) for row in rows)


@pytest.mark.parametrize("studyid", ["SCORES", "SCORES0"])
def test_qlq_c30_with_every_item(warehouse, studyid):
    functioning = {"PF2": 80, "RF2": 100 / 3, "EF": 50, "CF": 50, "SF": 100}
    symptoms = {"FA": 200 / 3, "NV": 50 / 3, "PA": 100 / 3, "DY": 100 / 3, "SL": 100}
    symptoms |= {"AP": 0, "CO": 200 / 3, "DI": 100 / 3}
    summary = (sum(functioning.values()) + 800 - sum(symptoms.values())) / 13
    others = {"QL2": 75, "FI": 100 / 3, "C30SUM": summary}
    assert scores(warehouse, "full", studyid=studyid) == pytest.approx(
        functioning | symptoms | others
    )


def test_qlq_c30_needs_half_of_each_scale(warehouse):
    expected = {"QL2": 250 / 3, "PF2": 200 / 3, "RF2": 0, "EF": 50 / 3, "CF": 200 / 3, "SF": 100}
    expected |= {"FA": 250 / 3, "NV": 100 / 3, "PA": 200 / 3}
    half = scores(warehouse, "half")
    assert {code: half[code] for code in expected} == pytest.approx(expected)
    assert half["C30SUM"] == pytest.approx((250 + 800 - 1250 / 3) / 13)
    assert list(scores(warehouse, "less").values()) == [None] * 16
    assert scores(warehouse, "blank") == {}


def test_a_score_names_its_answers(warehouse):
    row = warehouse.one("adam.adqs", "SCORES", usubjid="half", paramcd="PF2")
    assert (row["nitems"], row["srcseqs"], row["qsseq"], row["ablfl"]) == (3, "1 2 5", 1, "Y")


def test_random_forms_equal_the_manuals_formulas(warehouse):
    scales = {"PF2": [1, 2, 3, 4, 5], "EF": [21, 22, 23, 24], "FA": [10, 12, 18], "QL2": [29, 30]}
    for usubjid, answers in RANDOM.items():
        found = scores(warehouse, usubjid)
        for code, items in scales.items():
            given = [int(answers[item - 1]) for item in items if answers[item - 1] != "."]
            expected = None
            if 2 * len(given) >= len(items):
                share = (Fraction(sum(given), len(given)) - 1) / (6 if code == "QL2" else 3)
                expected = float(100 * (1 - share if code in ("PF2", "EF") else share))
            assert found[code] == expected
        parts = [value for code, value in found.items() if code not in ("QL2", "FI", "C30SUM")]
        assert (found["C30SUM"] is None) == (None in parts)


def test_an_answer_out_of_range_is_a_finding_and_is_not_scored(warehouse):
    found = scores(warehouse, "wrong")
    assert (found["PF2"], found["DY"], found["QL2"]) == (pytest.approx(200 / 3), None, 100)
    assert findings(warehouse, "answer_out_of_range") == [
        ("eq-best", 6), ("gp5-wrong", 1), ("pro-less", 3), ("pro-less", 4),
        ("wrong", 2), ("wrong", 3), ("wrong", 6), ("wrong", 8),
    ]  # fmt: skip
    kept = warehouse.one("adam.adqs", "SCORES", usubjid="wrong", paramcd="Q102")
    assert (kept["aval"], kept["qsstresc"]) == (None, "5")


def test_repeated_unknown_and_delivered_records_are_findings(warehouse):
    assert scores(warehouse, "again")["DY"] == 100
    assert findings(warehouse, "repeated_answer") == [("again", 1)]
    assert findings(warehouse, "score_delivered_too") == [(None, None)]
    assert findings(warehouse, "form_without_date") == [("undated", 1)]
    assert findings(warehouse, "unknown_item") == [(None, None)]
    assert warehouse.one("adam.adqs", "SCORES", usubjid="again", qsseq=3)["aval"] is None


@pytest.mark.parametrize("usubjid", ["my20", "my20-from-1"])
def test_qlq_my20(warehouse, usubjid):
    expected = {"MYDS": 50, "MYSE": 100 * (17 / 9 - 1) / 3, "MYBI": 200 / 3, "MYFP": 50 / 3}
    assert scores(warehouse, usubjid) == pytest.approx(expected)
    assert list(scores(warehouse, "my20-less").values()) == [None] * 4


def test_osdi_is_25_times_the_mean_of_the_questions_answered(warehouse):
    expected = {"OSDITOT": 11 * 25 / 6, "OSDISYM": 37.5, "OSDIVIS": 50, "OSDIENV": None}
    assert scores(warehouse, "osdi") == pytest.approx(expected)


def test_eq_5d_5l(warehouse):
    def summary(usubjid, studyid="SCORES"):
        found = scores(warehouse, usubjid, studyid=studyid)
        state = scores(warehouse, usubjid, "avalc", studyid)["EQ5DPROF"]
        return state, found["EQ5DIDX"], found["EQ5DVAS"], found["EQ5DUA"]

    assert summary("eq") == ("21345", pytest.approx(1 - 0.1 - 0.01 - 0.1 - 0.15 - 0.2), 72.5, 3)
    assert summary("eq-best") == ("11111", 1, None, 1)
    assert summary("eq-worst") == ("55555", -0.5, 0, 5)
    assert summary("eq-less") == (None, None, 60, None)
    assert summary("eq", "SCORES0") == ("21345", None, 70, 3)
    assert len(findings(warehouse, "health_state_without_index", "SCORES0")) == 1


def test_bpi_needs_all_four_severities_and_four_of_seven_interferences(warehouse):
    assert scores(warehouse, "bpi") == {"BPISEV": 4.75, "BPIINT": 4.25, "BPIWORST": 8}
    assert scores(warehouse, "bpi-less") == {"BPISEV": None, "BPIINT": None, "BPIWORST": 8}


def test_pro_ctcae_scores_a_skipped_question_0_and_leaves_a_missed_one(warehouse):
    codes = ["PRO09A", "PRO09B", "PRO17A", "PRO17B", "PRO17C", "PRO29A"]
    for usubjid, expected in {
        "pro": [2, 3, 1, 2, 4, 1],
        "pro-skip": [0, 0, 2, 0, 0, 0],
        "pro-less": [2, None, 0, None, 0, None],
    }.items():
        assert scores(warehouse, usubjid) == dict(zip(codes, expected, strict=True))


def test_single_items(warehouse):
    found = [scores(warehouse, name) for name in ("gp5", "gp5-wrong", "pgis", "pgic", "pgic-blank")]
    assert found == [{"FACTGP5": 3}, {}, {"PGISEV": 0}, {"PGICHG": 7}, {}]


def test_a_plans_own_instrument(warehouse):
    assert scores(warehouse, "sleep") == {"SLEEP": 8}
    assert scores(warehouse, "sleep-less") == {"SLEEP": None}


def test_a_form_is_complete_unless_an_answer_is_missing(warehouse):
    complete = {"full": "Y", "half": None, "osdi-na": "Y", "osdi": None, "pro-skip": "Y"}
    for usubjid, expected in complete.items():
        assert set(scores(warehouse, usubjid, "complfl").values()) == {expected}
