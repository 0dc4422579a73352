"""The ready-made queries count to the cut-off, and ask nothing of what came after it."""

from support.questions import ask
from support.scenario import Scenario

CUTOFF = "2013-12-31"

STUDY = Scenario("QUESTION-CUT")
STUDY.domains["tv"] = [
    {"studyid": STUDY.studyid, "visit": f"DAY {planned}", "visitdy": planned}
    for planned in (1, 23, 24, 40)
]
STUDY.subject("1", randomized="2013-12-01", doses=["2013-12-01"], died="2014-02-01")
STUDY.add("sv", "1", visit="DAY 1", svstdtc="2013-12-01")
STUDY.add("sv", "1", visit="DAY 23", svstdtc="2014-01-02")
STUDY.add(
    "ae", "1", aeterm="SEPSIS", aeser="Y", aestdtc="2013-12-20", aeendtc="2014-02-01", aeout="FATAL"
)
STUDIES = [STUDY]


def test_a_visit_is_overdue_once_its_window_has_closed_at_the_cut_off(warehouse):
    assert ask(warehouse, STUDY.studyid, "visit status days_overdue", "missed_visits") == [
        ("DAY 23", "Overdue", "8")
    ]


def test_the_safety_database_may_know_more_than_the_snapshot(warehouse, tmp_path):
    (tmp_path / "cases.csv").write_text(
        "studyid,usubjid,aeterm,aestdtc,aeendtc,aeout\n"
        "QUESTION-CUT,1,Sepsis,2013-12-20,2014-02-01,Fatal\n"
        "QUESTION-CUT,1,Shock,2014-01-30,,\n"
    )
    query = ["sae_reconciliation", "--with", f"safety={tmp_path / 'cases.csv'}"]
    assert ask(warehouse, STUDY.studyid, "term problem", *query) == [
        ("Shock", "Began after the cut-off")
    ]
