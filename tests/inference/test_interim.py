"""Futility is judged on what was known at the interim analysis: dreamm14 4.7 and Table 3."""

import pytest

from support.course import add_course
from support.scenario import Scenario, day, outputs

RULE = outputs("dreamm14", analyses=["futility"], designs=["futility"])
STUDY = Scenario("INTERIM", RULE, extends="dreamm14")
STUDIES = [STUDY]


def enrol(arm, course, count=1, doses=(1, 22)):
    for _ in range(count):
        usubjid = add_course(STUDY, course, baseline=False, arm=arm, doses=doses)
    return usubjid


# Arm A is the last to have 15 evaluable participants, by a death on day 100.
enrol("A", "SD@43", 14)
enrol("A", "death@100", doses=(1,))
enrol("A", "SD@120")

enrol("B", "PR@43 PR@64")
enrol("B", "SD@43", 11)
AT_THE_INTERIM = {
    enrol("B", "SD@43 PR@100 PD!@121"): "Y",  # unconfirmed then, and never confirmed
    enrol("B", "SD@43 PR@85 NE@95 PR@121"): "Y",
    enrol("B", "PR@43 SD@64"): "N",
    enrol("C", "SD@43 PR@101 PR@122"): "N",
    enrol("C", "PR@43 death@60"): "N",
    enrol("C", "PR@43 therapy@50"): "N",
    enrol("D", "PR@43 PR@64 PD!@85"): "Y",
}
enrol("C", "PR@43 PR@64", 2)
enrol("C", "SD@43", 10)
enrol("C", "PR@101 PR@122", doses=(0, 22))  # dosed first, but evaluable too late

enrol("D", "PR@43 PR@64")
enrol("D", "SD@43", 13)
enrol("D", "PR@43 PR@64", doses=(2, 23))  # the sixteenth


def test_the_interim_comes_when_four_arms_have_15_evaluable(warehouse):
    assert {row["iadt"] for row in warehouse.select("adam.adsl", "INTERIM")} == {day(100)}


@pytest.mark.parametrize(("usubjid", "responder"), AT_THE_INTERIM.items())
def test_who_had_responded_by_then(warehouse, usubjid, responder):
    assert warehouse.one("adam.adsl", "INTERIM", usubjid=usubjid)["iarspfl"] == responder


@pytest.mark.parametrize(
    ("arm", "responders", "stopped"),
    [("B", 3, False), ("C", 2, True), ("D", 2, True), ("E", None, True)],
)
def test_later_data_do_not_change_the_verdict(warehouse, arm, responders, stopped):
    row = warehouse.one("results.decisions", "INTERIM", arm=arm)
    assert (row["events"], row["met"]) == (responders, stopped)
