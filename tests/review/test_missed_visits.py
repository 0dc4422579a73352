"""The ready-made query `missed_visits`. Day 1 is 2024-01-01."""

from collections import defaultdict
from datetime import date, timedelta

from support.pilot import PILOT, published
from support.questions import ask
from support.scenario import Scenario, day

DAYS = {"DAY 1": 1, "WEEK 2": 15, "WEEK 4": 29, "WEEK 8": 57, "WEEK 12": 85}
NUMBERS = {visit: number for number, visit in enumerate(DAYS, start=1)}


def attends(study, usubjid, *visits, **subject):
    study.subject(usubjid, **subject)
    for visit in visits:
        study.add("sv", usubjid, visit=visit, visitnum=NUMBERS[visit], svstdtc=DAYS[visit])
    return usubjid


# The latest visit of the study is on day 88, when WEEK 12 is three days late.
BY_TV = Scenario("VISITS-TV")
BY_TV.domains["tv"] = [
    {"studyid": BY_TV.studyid, **row}
    for row in [
        *({"visit": v, "visitnum": NUMBERS[v], "visitdy": DAYS[v]} for v in DAYS),
        {"visit": "BIOPSY", "visitnum": 6, "visitdy": 8, "armcd": "B"},
        {"visit": "INFUSION", "visitnum": 7, "visitdy": 900, "armcd": "A"},
        {"visit": "RASH CHECK", "visitnum": 8, "visitdy": 20, "tvstrl": "If there is a rash"},
        {"visit": "EARLY TERMINATION", "visitnum": 9, "visitdy": 30},
        {"visit": "SURVIVAL CALL", "visitnum": 10},
    ]
]
EARLY = ("DAY 1", "WEEK 2", "WEEK 4")
attends(BY_TV, "LATE", *EARLY, "WEEK 8")
BY_TV.add("sv", "LATE", visit="Week 12", svstdtc=88)
attends(BY_TV, "NOT-YET-DUE", *EARLY, "WEEK 8")
attends(BY_TV, "OVERDUE", *EARLY)
attends(BY_TV, "SKIPPED", "DAY 1", "WEEK 2", "WEEK 8")
BY_TV.add("sv", "SKIPPED", visit="UNSCHEDULED 3", visitnum=3, svstdtc=29)
attends(BY_TV, "ONLY-IN-VS", "DAY 1", "WEEK 2", "WEEK 8")
BY_TV.add("vs", "ONLY-IN-VS", vstestcd="PULSE", vsstresn=70, visit="V3", visitnum=3, vsdtc=30)
attends(BY_TV, "NOT-DONE", *EARLY, "WEEK 8")
BY_TV.add("sv", "NOT-DONE", visit="WEEK 12", visitnum=5, svoccur="N", svreasoc="STORM")
attends(BY_TV, "DIED", *EARLY, died=60)
BY_TV.disposition(attends(BY_TV, "LEFT", "DAY 1", "WEEK 2"), "WITHDRAWAL BY SUBJECT", 50)
BY_TV.disposition(attends(BY_TV, "LEFT-UNDATED", "DAY 1"), "LOST TO FOLLOW-UP", None)
BY_TV.disposition(attends(BY_TV, "STOPPED", *EARLY), "ADVERSE EVENT", 30, epoch="TREATMENT")
BY_TV.domains["ds"][-1]["dsscat"] = "STUDY TREATMENT"
attends(BY_TV, "OTHER-ARM", *EARLY, "WEEK 8", arm="B")
attends(BY_TV, "SCREENED", arm=None, randomized=None, doses=())

BY_PLAN = Scenario(
    "VISITS-PLAN",
    """
    measurements:
      schedule:
        windows:
          Cycle {n}: {first: 19, last: 25, target: 22, every: 21, number: 2}
    """,
)
for _id, _visits in {
    "IN-WINDOWS": {"A": 19, "B": 46, "C": 64, "D": 68},
    "BY-NAME": {"CYCLE 2": 30, "CYCLE 3": 51},
    "OUTSIDE": {"A": 26, "B": 43, "C": 67},
}.items():
    BY_PLAN.subject(_id)
    for _visit, _day in _visits.items():
        BY_PLAN.add("sv", _id, visit=_visit, svstdtc=_day)

UNPLANNED = Scenario("VISITS-NONE")
attends(UNPLANNED, "1", "DAY 1")

STUDIES = [BY_TV, BY_PLAN, UNPLANNED, "pilot"]
SHOWN = "usubjid visit status days_overdue reason"


def test_visits_are_held_against_tv(warehouse):
    assert ask(warehouse, BY_TV.studyid, SHOWN, "missed_visits") == [
        ("LEFT", "WEEK 4", "Missed", "", ""),
        ("NOT-DONE", "WEEK 12", "Missed", "", "STORM"),
        ("OTHER-ARM", "BIOPSY", "Missed", "", ""),
        ("OVERDUE", "WEEK 8", "Overdue", "31", ""),
        ("SKIPPED", "WEEK 4", "Missed", "", ""),
    ]


def test_the_settings_move_the_day_the_window_and_the_end(warehouse):
    settings = ["--set", f"as_of={day(86)}", "--set", "window=0", "--set", "until=study"]
    found = ask(warehouse, BY_TV.studyid, SHOWN, "missed_visits", *settings)
    assert {
        ("NOT-YET-DUE", "WEEK 12", "Overdue", "1", ""),
        ("STOPPED", "WEEK 8", "Overdue", "29", ""),
        ("DIED", "WEEK 8", "Missed", "", ""),
    } <= {*found}
    assert [row for row in found if row[0] in ("LATE", "LEFT-UNDATED", "SCREENED")] == []


def test_visits_are_held_against_the_plans_windows(warehouse):
    assert ask(warehouse, BY_PLAN.studyid, "usubjid visit due status", "missed_visits") == [
        ("BY-NAME", "Cycle 4", str(day(64)), "Overdue"),
        ("OUTSIDE", "Cycle 2", str(day(22)), "Missed"),
    ]


def test_a_study_with_no_schedule_is_not_passed_as_clean(warehouse):
    assert ask(warehouse, UNPLANNED.studyid, "status reason", "missed_visits") == [
        ("Not checked", "No planned days in TV, the plan or SV.VISITDY")
    ]


def test_the_pilots_visits_agree_with_a_walk_through_its_sv(warehouse):
    tv = published("cdiscpilotsdtm.tv")
    schedule = warehouse.rows(f"select visit, visitdy::integer from {tv} where visitnum < 100")
    seen = defaultdict(dict)
    sql = f"select usubjid, visit, svstdtc from {published('pharmaversesdtm.sv')}"
    for usubjid, visit, on in warehouse.rows(sql):
        seen[usubjid][visit] = date.fromisoformat(on)
    missed = set()
    for subject in warehouse.select("adam.adsl", PILOT, "usubjid, trtsdt, eosdt", ittfl="Y"):
        usubjid, start, end = subject.values()
        own = seen[usubjid]
        for visit, planned in schedule:
            due = start + timedelta(planned - (planned > 0))
            went_on = any(due < own.get(v, due) <= end for v, d in schedule if d > planned)
            if visit not in own and (went_on or due + timedelta(7) < end):
                missed.add((usubjid, visit))
    assert len(missed) > 50
    # Its plan reads no TV, so the retrieval visit is known to be conditional only from SV.
    assert {*ask(warehouse, PILOT, "usubjid visit", "missed_visits")} == missed
    given = ["--with", f"tv={tv.split(chr(39))[1]}"]
    found = ask(warehouse, PILOT, "usubjid visit schedule", "missed_visits", *given)
    assert {*found} == {(*each, "TV") for each in missed}
