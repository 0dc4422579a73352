"""The dashboard's incidence under filters on subjects and on events, against `results.ard`."""

import random

import pytest

from support.dashboards import charted_incidence, reported_incidence
from support.scenario import Scenario

PLAN = """
arms: {A: Active, B: Placebo}
populations:
  safety: {where: saffl = 'Y' and age < 78, arm: armcd}
analyses:
  any: {method: incidence, title: Any, population: safety, dataset: adae, where: anl01fl = 'Y',
    terms: [aebodsys, aedecod], subgroups: [sex, siteid]}
  serious: {like: any, title: Serious, where: anl01fl = 'Y' and serfl = 'Y'}
  severe: {like: any, title: Severe, where: anl01fl = 'Y' and atoxgrn >= 3 and relfl = 'Y'}
  skin: {like: any, title: Skin, where: anl01fl = 'Y' and aebodsys = 'Skin'}
  elderly: {like: any, title: Elderly, among: age >= 60, where: anl01fl = 'Y' and aedecod = 'Rash'}
"""
FILTERS = {
    "any": "true",
    "serious": "serious = 'Yes'",
    "severe": "grade >= 3 and related = 'Yes'",
    "skin": "organ_class = 'Skin'",
    "elderly": "age >= 60 and preferred_term = 'Rash'",
}
TERMS = [("Skin", "Rash"), ("Skin", "Itch"), ("Gut", "Nausea"), (None, None)]


def simulate():
    """Some subjects are undosed, take the other arm's drug or have no event; some events are
    uncoded, ungraded, repeated or before the first dose."""
    study, rng = Scenario("BI-RANDOM", PLAN), random.Random(19)
    for number in range(60):
        person = {"sex": rng.choice("FM"), "siteid": rng.choice("123"), "age": rng.randint(40, 80)}
        person |= {"actarmcd": "A"} if number % 11 == 1 else {}
        name = study.subject(f"S{number}", "AB"[number % 2], doses=[1][: number % 10], **person)
        for organ_class, term in rng.choices(TERMS, k=rng.choice([0, 0, 1, 2, 5])):
            event = {"aebodsys": organ_class, "aedecod": term, "aestdtc": rng.randint(-3, 20)}
            event |= {"aetoxgr": rng.choice([1, 2, 3, 4, None]), "aeser": rng.choice("YNN")}
            study.add("ae", name, aeterm="X", aerel=rng.choice(["RELATED", "NOT RELATED"]), **event)
    return study


RANDOM = simulate()
SMALL = Scenario("BI-SMALL", "arms: {A: Active}")
for name, sex in [("two rashes", "F"), ("nausea", "F"), ("well", "F"), ("well too", "M")]:
    SMALL.subject(name, sex=sex)
SMALL.subject("undosed", sex="F", doses=())
for name, term in [("two rashes", "Rash"), ("two rashes", "Rash"), ("nausea", "Nausea")]:
    SMALL.add("ae", name, aeterm=term, aedecod=term, aestdtc=len(SMALL.domains["ae"]) + 2)
QUIET = Scenario("BI-QUIET")
QUIET.subject("well")
STUDIES = [RANDOM, SMALL, QUIET, "pilot"]


@pytest.mark.parametrize("analysis", FILTERS)
def test_the_incidence_under_a_filter_is_the_reported_one(warehouse, analysis):
    for subgroup in (None, "sex", "siteid"):
        for variable in ("any", "aebodsys", "aedecod"):
            cut = {"subgroup": subgroup, "variable": variable}
            reported = reported_incidence(warehouse, RANDOM.studyid, analysis, **cut)
            charted = charted_incidence(warehouse, RANDOM.studyid, where=FILTERS[analysis], **cut)
            assert charted == reported != {}


@pytest.mark.parametrize("variable", ["any", "aebodsys", "aedecod"])
def test_the_pilots_incidence_is_the_reported_one(warehouse, variable):
    charted = charted_incidence(warehouse, "CDISCPILOT01", variable=variable)
    assert charted == reported_incidence(warehouse, "CDISCPILOT01", "teae", variable=variable) != {}


def test_a_filter_on_the_event_keeps_every_dosed_subject_in_the_denominator(warehouse):
    assert warehouse.rows(
        """select sex, count(distinct subject_with_event), count(distinct usubjid), sum(events)
        from bi.incidence where studyid = 'BI-SMALL' and preferred_term = 'Rash'
        group by sex order by sex"""
    ) == [("Female", 1, 3, 2), ("Male", 0, 1, 0)]


def test_a_study_with_no_event_still_has_its_subjects(warehouse):
    row = warehouse.one("bi.incidence", QUIET.studyid)
    assert (row["usubjid"], row["subject_with_event"], row["events"]) == ("well", None, 0)


def test_the_stored_tables_give_the_same_incidence(warehouse):
    """This is the way for a tool that reads the Parquet copies."""
    rows = warehouse.rows(
        """select arm, null, 'Y', count(distinct safety.usubjid) / count(distinct dosed.usubjid)
        from bi.dosed
        left join (from bi.safety where counted = 'Yes') as safety
            using (studyid, usubjid, period_number)
        where studyid = 'BI-RANDOM' group by arm"""
    )
    assert {row[:3]: row[3] for row in rows} == reported_incidence(warehouse, "BI-RANDOM", "any")
