"""Each built-in check fires on a subject with that one fault, and on no other subject."""

import re

import pytest

from support.building import PROJECT
from support.scenario import Scenario
from trialhouse.plan.schema.review import built_in_rules

PLAN = """
include: oncology
review: {longest_gap_days: 70}
imputation: {mh_start: {partial: last_day}}
endpoints: {PFS: {baseline: any_lesion}}
event_groups: {liver: {label: Liver, terms: [Jaundice]}}
dose_limiting_toxicity:
  through: trtsdt + 27
  criteria: {severe: {label: Severe, when: atoxgrn = 4}}
variables: {adsl: {cstrat1: {label: Stratum, sql: "if(age < 65, 'YOUNG', 'OLD')"}}}
"""
STOPPED = {"dscat": "DISPOSITION EVENT", "dsscat": "STUDY TREATMENT"}
LEFT = {"dscat": "DISPOSITION EVENT", "dsscat": "STUDY"}
SCANNED = {"rstestcd": "OVRLRESP", "rseval": "INVESTIGATOR"}

# A subject who is consented, randomized, dosed, has an event, progresses, stops and dies.
CLEAN = {
    "dm": (
        "dm",
        {
            "armcd": "A",
            "actarmcd": "A",
            "age": 60,
            "ageu": "YEARS",
            "sex": "F",
            "brthdtc": "1963-06-15",
            "strat1": "YOUNG",
            "rficdtc": -10,
            "rfxstdtc": 1,
            "rfxendtc": 29,
            "dthfl": "Y",
            "dthdtc": 120,
        },
    ),
    "randomized": ("ds", {"dsterm": "R", "dsdecod": "RANDOMIZED", "dsstdtc": 1}),
    "stopped": ("ds", {"dsterm": "PD", "dsdecod": "PROGRESSIVE DISEASE", "dsstdtc": 90} | STOPPED),
    "left": ("ds", {"dsterm": "DEATH", "dsdecod": "DEATH", "dsstdtc": 120} | LEFT),
    "cause": ("dd", {"ddtestcd": "PRCDTH", "ddstresc": "PROGRESSIVE DISEASE", "dddtc": 125}),
    "dose": ("ex", {"extrt": "DRUG", "exdose": 10, "exstdtc": 1, "exendtc": 1}),
    "reduced": (
        "ex",
        {
            "extrt": "DRUG",
            "exdose": 5,
            "exstdtc": 29,
            "exendtc": 29,
            "exadj": "ADVERSE EVENT",
        },
    ),
    "event": (
        "ae",
        {
            "aeterm": "RASH",
            "aedecod": "Rash",
            "aebodsys": "Skin",
            "aestdtc": 20,
            "aeendtc": 30,
            "aetoxgr": 2,
            "aeser": "N",
            "aerel": "RELATED",
            "aeacn": "DOSE REDUCED",
            "aeout": "RECOVERED/RESOLVED",
        },
    ),
    "history": ("mh", {"mhterm": "ASTHMA", "mhstdtc": "2010"}),
    "prior": (
        "cm",
        {"cmtrt": "OLD", "cmcat": "PRIOR ANTI-CANCER THERAPY", "cmstdtc": -300, "cmendtc": -200},
    ),
    "later": ("cm", {"cmtrt": "NEW", "cmcat": "SUBSEQUENT ANTI-CANCER THERAPY", "cmstdtc": 110}),
    "lesion": ("tu", {"tutestcd": "TUMIDENT", "tulnkid": "T1", "tustresc": "TARGET", "tudtc": -5}),
    "size": (
        "tr",
        {"trtestcd": "DIAMETER", "trlnkid": "T1", "trstresn": 20, "trstresu": "mm", "trdtc": -5},
    ),
    "response": ("rs", {"rsstresc": "PR", "rsdtc": 43} | SCANNED),
    "progression": ("rs", {"rsstresc": "PD", "rsdtc": 85} | SCANNED),
    "lab": ("lb", {"lbtestcd": "ALT", "lbstresn": 20, "lbstnrlo": 5, "lbstnrhi": 40, "lbdtc": 1}),
    "weight": ("vs", {"vstestcd": "WEIGHT", "vsstresn": 80, "vsstresu": "kg", "vsdtc": 1}),
    "reweighed": ("vs", {"vstestcd": "WEIGHT", "vsstresn": 78, "vsstresu": "kg", "vsdtc": 29}),
    "systolic": ("vs", {"vstestcd": "SYSBP", "vsstresn": 120, "vsstresu": "mmHg", "vsdtc": 1}),
    "diastolic": ("vs", {"vstestcd": "DIABP", "vsstresn": 80, "vsstresu": "mmHg", "vsdtc": 1}),
}
NO_DEATH = {"dthfl": None, "dthdtc": None}
ALIVE = {"dm": NO_DEATH, "left": None, "cause": None}
FATAL = {"aeout": "FATAL", "aetoxgr": 5, "aeser": "Y", "aeendtc": 120}
UNDOSED = {"dose": None, "reduced": None, "event": None}

# Changes to CLEAN: None removes a record, and `NAME again` adds a changed copy of one.
FAULTS = {
    "record_after_death": {"lab": {"lbdtc": 121}},
    "end_after_death": {"event": {"aeendtc": "2024-05"}},
    "end_before_start": {"event": {"aestdtc": "2024-01-20T10:00", "aeendtc": "2024-01-20T09:00"}},
    "record_after_study_end": {"left": {"dsdecod": "WITHDRAWAL BY SUBJECT", "dsstdtc": 109}},
    "record_before_birth": {"history": {"mhstdtc": "1962"}},
    "dose_before_consent": {"dm": {"rficdtc": 2}, "randomized": {"dsstdtc": "2024"}}
    | dict.fromkeys(["lab", "weight", "systolic", "diastolic"]),
    "assessment_before_consent": {"lab": {"lbdtc": -11}},
    "history_after_first_dose": {"history": {"mhstdtc": 2}},
    "randomized_before_consent": {"randomized": {"dsstdtc": -11}},
    "dose_before_randomization": {"randomized": {"dsstdtc": 2}},
    "dosed_not_randomized": {"randomized": None},
    "randomized_not_dosed": UNDOSED | {"dm": {"rfxstdtc": None, "rfxendtc": None}},
    "screen_failure_enrolled": {"randomized again": {"dsdecod": "SCREEN FAILURE"}},
    "arm_differs": {"dm": {"actarmcd": "B"}},
    "stratum_missing": {"dm": {"strat1": None}},
    "strata_disagree": {"dm": {"strat1": "OLD"}},
    "repeated_disposition": {"randomized again": {"dsstdtc": 3}},
    "study_end_without_treatment_end": {"stopped": None},
    "dose_after_treatment_end": {"stopped": {"dsstdtc": 28}},
    "dosing_dates_differ": {"dm": {"rfxendtc": 30}},
    "new_therapy_before_last_dose": {"later": {"cmstdtc": 28}},
    "prior_therapy_after_first_dose": {"prior": {"cmstdtc": 2, "cmendtc": 3}},
    "demographics_missing": {"dm": {"sex": None}},
    "age_differs": {"dm": {"age": 62}},
    "age_in_other_unit": {"dm": {"ageu": "MONTHS"}},
    "imputed_start_after_end": {"history": {"mhstdtc": "2010", "mhendtc": "2010-03-01"}},
    "event_did_not_occur": {"event again": {"aeoccur": "N"}},
    "fatal_event_without_death": ALIVE | {"event": FATAL},
    "death_not_in_dm": {"dm": NO_DEATH},
    "death_dates_differ": {"left": {"dsstdtc": 119}},
    "death_without_cause": {"cause": None},
    "death_without_fatal_event": {"cause": {"ddstresc": "ADVERSE EVENT"}},
    "death_without_study_end": {"left": None},
    "event_not_coded": {"event": {"aedecod": None}},
    "event_without_onset": {"event": {"aestdtc": None}},
    "event_without_grade": {"event": {"aetoxgr": "II"}},
    "event_without_causality": {"event": {"aerel": "MAYBE"}},
    "unknown_event_qualifier": {"event": {"aeser": "SERIOUS"}},
    "grade_and_outcome_differ": {"event": FATAL | {"aetoxgr": 3}},
    "serious_event_not_marked": {"event": {"aeshosp": "Y"}},
    "resolved_without_end": {"event": {"aeendtc": None}},
    "unresolved_with_end": {"event": {"aeout": "NOT RECOVERED/NOT RESOLVED"}},
    "related_before_dosing": {"event": {"aestdtc": 0}},
    "repeated_event": {"event again": {"aeendtc": 31}},
    "stop_without_event": {"stopped": {"dsdecod": "ADVERSE EVENT"}},
    "dose_change_without_event": {"event": {"aestdtc": 30}},
    "limiting_toxicity_differs": {"event": {"aetoxgr": 4}},
    "limiting_toxicity_outside_period": {"event": {"aestdtc": 29, "aedlt": "Y"}},
    "response_after_progression": {"response again": {"rsdtc": 100}},
    "response_before_origin": {"response again": {"rsdtc": 1}},
    "responses_conflict": {"response again": {"rsstresc": "SD"}},
    "missed_assessments": {"response": {"rsdtc": 72}},
    "assessment_overdue": ALIVE
    | {"stopped": None, "later": None, "progression": None, "lab": {"lbdtc": 114}},
    "stop_without_progression": {"progression": {"rsstresc": "SD"}},
    "no_disease_baseline": {"size": None},
    "lesion_not_identified": {"size": {"trlnkid": "T2"}},
    "duplicate_record": {"lab again": {}},
    "implausible_vital_sign": {"systolic": {"vsstresn": 1200}},
    "weight_jump": {"reweighed": {"vsstresn": 59}},
    "pressures_reversed": {"systolic": {"vsstresn": 80}},
    "range_reversed": {"lab": {"lbstnrlo": 41}},
}
NEAR_MISSES = {
    "clean": {},
    "alive": ALIVE,
    "seen on the last day": {"lab": {"lbdtc": 120}, "event": {"aeendtc": 120}},
    "partial dates": {
        "dm": {"dthdtc": "2024-04"},
        "lab": {"lbdtc": "2024-04"},
        "event": {"aestdtc": 20, "aeendtc": "2024-01"},
        "history": {"mhstdtc": "1963"},
    },
    "not done": {"lab": {"lbdtc": 130, "lbstresn": None, "lbstat": "NOT DONE"}},
    "died of an event": {"event": FATAL, "cause": {"ddstresc": "ADVERSE EVENT"}},
    "stopped for an event": {
        "stopped": {"dsdecod": "ADVERSE EVENT"},
        "event": {"aeacn": "DRUG WITHDRAWN"},
    },
    "regraded": {
        "event": {"aeout": "NOT RECOVERED/NOT RESOLVED"},
        "event again": {"aestdtc": 31, "aeendtc": 40, "aetoxgr": 1},
    },
    "responded to the next therapy": {"response again": {"rsdtc": 111}},
    "gap at the limit": {"response": {"rsdtc": 71}},
    "reported as limiting": {"event": {"aetoxgr": 4, "aedlt": "Y"}},
    "retrieved": {
        "left": {"dsdecod": "WITHDRAWAL BY SUBJECT", "dsstdtc": 111},
        "lab": {"lbdtc": 115, "visit": "Retrieval"},
    },
    "a quarter lighter": {"reweighed": {"vsstresn": 60}},
}
STUDY_RULES = {"term_coded_twice", "stand_in_terms", "events_recorded_at_each_visit"}


def add(study, subject, changes):
    for name, (domain, variables) in CLEAN.items():
        if (changed := changes.get(name, {})) is not None:
            study.add(domain, subject, **variables | changed)
        if f"{name} again" in changes:
            study.add(domain, subject, **variables | changes[f"{name} again"])


checked = Scenario("CHECKED", PLAN)
for subject, changes in (FAULTS | NEAR_MISSES).items():
    add(checked, subject, changes)

miscoded = Scenario("MISCODED", "event_groups: {liver: {label: Liver, stand_in: true}}")
add(miscoded, "one", {"event": {"aedtc": 21}, "event again": {"aedtc": 31}})
add(miscoded, "other", {"event": {"aedecod": "RASH"}})
STUDIES = [checked, miscoded]


def rules_in(pattern):
    texts = (file.read_text() for file in PROJECT.glob(pattern))
    return {rule for text in texts for rule in re.findall(r"finding\(\s*'(\w+)'", text)}


def fired(warehouse, study, subject):
    rules = {row["rule"] for row in warehouse.select("review.findings", study, usubjid=subject)}
    return rules & (FAULTS.keys() | STUDY_RULES)


@pytest.mark.parametrize("rule", FAULTS)
def test_a_fault_trips_its_rule_alone(warehouse, rule):
    assert fired(warehouse, "CHECKED", rule) == {rule}


@pytest.mark.parametrize("subject", [*NEAR_MISSES, None])
def test_sound_data_trip_no_rule(warehouse, subject):
    assert not fired(warehouse, "CHECKED", subject)


def test_faults_of_a_whole_study(warehouse):
    assert fired(warehouse, "MISCODED", None) == STUDY_RULES
    assert "repeated_event" not in fired(warehouse, "MISCODED", "one")


def test_a_finding_points_at_its_record(warehouse):
    row = warehouse.one("review.findings", "CHECKED", rule="dose_after_treatment_end")
    assert (row["domain"], row["seq"], row["affects"]) == ("EX", 2, "adsl, adae, adex")
    assert row["message"] == (
        "The dose on 2024-01-29 is after the end of treatment on 2024-01-28."
        " Correct the dose's date, or the end of treatment"
    )


def test_every_cross_domain_rule_has_a_case():
    topics = ["dates", "conduct", "deaths", "events", "assessments", "values"]
    rules = set().union(*(rules_in(f"models/review/checks/check_{name}.sql") for name in topics))
    assert rules == FAULTS.keys() | STUDY_RULES


def test_the_manual_lists_every_rule():
    manual = (PROJECT / "docs" / "review.md").read_text()
    listed = re.findall(r"`(\w+)`", " ".join(re.findall(r"^\|([^|]*)", manual, re.MULTILINE)))
    assert not rules_in("models/**/*.sql") - set(listed), "add a row for each to docs/review.md"


def test_every_rule_has_an_owner(warehouse):
    assert not rules_in("models/**/*.sql") - {*built_in_rules()}, "see seeds/finding_rules.csv"
    unlisted = """select distinct rule from review.findings
        anti join standards.finding_rules using (rule)
        anti join plan.checks using (studyid, rule)"""
    assert warehouse.rows(unlisted) == []


def test_no_study_of_this_build_has_an_unexplained_record(warehouse):
    assert warehouse.rows("from review.unused_records where reason = 'Unexplained' limit 9") == []
