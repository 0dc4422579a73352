"""Which response `bi.efficacy` shows as confirmed, and the pilot's results and curves."""

import pytest

from support.dashboards import misplaced_results
from support.scenario import Scenario

ENDPOINT = "endpoints: {OS: {label: Survival, events: [death]}}\n"
BEST = "responses: {BOR: {label: Best}}"
PARTIAL, STABLE = "Partial response", "Stable disease"
# A plan, and then the best response, the confirmed one and its confirmation, from PR and then SD.
CASES = {
    "UNASKED": (BEST, PARTIAL, None, "Not asked for by the plan"),
    "RECIST": (
        "responses: {BEST: {label: Best}, FIRM: {label: Confirmed, confirm_days: 28}}",
        *(PARTIAL, STABLE, "By a later assessment"),
    ),
    "IMWG": (
        f"{BEST}\nresponse: {{criteria: imwg, confirm: [investigator]}}",
        *(STABLE, STABLE, "By a later assessment"),
    ),
    "RECORDED": (
        f"{BEST}\nresponse: {{criteria: imwg}}",
        *(PARTIAL, PARTIAL, "As the assessor recorded"),
    ),
}


def responding(name):
    study = Scenario(f"BI-{name}", ENDPOINT + CASES[name][0])
    subject = study.subject("one")
    for on, response in [(43, "PR"), (85, "SD")]:
        study.add("rs", subject, rstestcd="OVRLRESP", rsstresc=response, rsdtc=on, visitnum=on)
    return study


STUDIES = [*map(responding, CASES), "pilot"]
PILOT = "CDISCPILOT01"


@pytest.mark.parametrize("name", CASES)
def test_the_confirmed_response_follows_the_plans_rule(warehouse, name):
    row = warehouse.one("bi.efficacy", f"BI-{name}", paramcd="OS")
    shown = (row["best_response"], row["best_confirmed_response"], row["confirmation"])
    assert shown == CASES[name][1:]


def test_the_pilots_results_are_those_of_the_ard(warehouse):
    assert misplaced_results(warehouse, PILOT) == []


def test_a_hazard_ratio_has_its_title_its_arms_and_the_log_rank_test(warehouse):
    place = {"analysis": "ttde", "stat": "hr", "subgroup": None}
    row = warehouse.one("bi.results", PILOT, arm="Xanomeline High Dose", **place)
    assert (row["title"], row["statistic"], row["comparator"], row["test"], row["confidence"]) == (
        *("Time to first dermatologic event", "Hazard ratio", "Placebo", "Log-rank p-value", 0.95),
    )
    assert [row[name] for name in ("estimate", "lower_limit", "upper_limit", "p_value")] == [
        warehouse.stat(PILOT, "ttde", stat, arm="Xan_Hi")
        for stat in ("hr", "hr_lower", "hr_upper", "logrank_p")
    ]


def test_the_curves_have_every_point_and_the_arms_of_the_other_tables(warehouse):
    points = "select studyid, analysis, curve, path, time, {} from {}.curves order by all"
    own = warehouse.rows(points.format("estimate, lower_limit, upper_limit", "bi"))
    assert own == warehouse.rows(points.format("value, lower, upper", "results")) != []
    arms = {row["arm"] for row in warehouse.select("bi.curves", PILOT, "distinct arm")}
    dosed = warehouse.select("bi.enrolment", PILOT, "distinct actual_arm", dosed="Yes")
    assert arms == {row["actual_arm"] for row in dosed}
