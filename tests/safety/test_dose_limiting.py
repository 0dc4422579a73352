"""Dose-limiting toxicity, who is evaluable for it, and clusters: magnetismm2 3.1.1.1, 6.2.1."""

import pytest

from support.scenario import Scenario

study = Scenario("LIMITING", extends="magnetismm2")
VISITS = {1: "CYCLE 0 DAY 1", 8: "CYCLE 1 DAY 1", 15: "CYCLE 1 DAY 8", 22: "CYCLE 1 DAY 15"}
VISITS |= {29: "CYCLE 2 DAY 1"}
CLASSES = {
    "Pneumonia": "INFECTIONS AND INFESTATIONS",
    "Anaemia": "BLOOD AND LYMPHATIC SYSTEM DISORDERS",
}
CRS = "Cytokine release syndrome"


def subject(name, *events, doses=tuple(VISITS), platelets=(), **ae):
    """Events are (term, grade, first day, last day); platelet counts are (day, count)."""
    study.add("dm", name, armcd="A", actarmcd="A")
    for dosed in doses:
        study.add(
            "ex", name, extrt="DRUG", exdose=1, exstdtc=dosed, exendtc=dosed, visit=VISITS[dosed]
        )
    for term, grade, start, end in events:
        organ = CLASSES.get(term, "OTHER")
        dates = {"aestdtc": start, "aeendtc": end}
        study.add(
            "ae", name, aeterm=term, aedecod=term, aebodsys=organ, aetoxgr=grade, **dates, **ae
        )
    for on, count in platelets:
        study.add("lb", name, lbtestcd="PLAT", lbstresn=count, lbstresu="10^9/L", lbdtc=on)
    return name


LOW_PLATELETS = ("Thrombocytopenia", 4, 5, 9)
LIMITING = [
    subject("neutropenia 8 days", ("Neutropenia", 4, 3, 10)),
    subject("two terms", ("Neutropenia", 4, 3, 6), ("Neutrophil count decreased", 4, 7, 10)),
    subject("still going", ("Neutropenia", 4, 20, None)),
    subject("febrile", ("Febrile neutropenia", 3, 3, 4)),
    subject("infected", ("Neutropenia", 3, 3, 5), ("Pneumonia", 2, 5, 9)),
    subject("platelets", LOW_PLATELETS, platelets=[(0, 50)]),
    subject("no baseline", LOW_PLATELETS),
    subject("under ten", LOW_PLATELETS, platelets=[(0, 25), (6, 9)]),
    subject("bled", ("Thrombocytopenia", 3, 5, 9), ("Epistaxis", 2, 9, 9)),
    subject("grade 4 on day 28", ("Hypoxia", 4, 28, 28)),
    subject("grade 3 for 5 days", ("Fatigue", 3, 3, 7)),
    subject("long crs", (CRS, 3, 2, 4)),
    subject("reported", ("Fatigue", 2, 3, 20), aedlt="Y"),
    subject("one dose", ("Hypoxia", 4, 2, 3), doses=(1,)),
]
NOT_LIMITING = [
    subject("neutropenia 7 days", ("Neutropenia", 4, 3, 9), ("Neutropenia", 3, 10, 20)),
    subject("a day between", ("Neutropenia", 4, 3, 6), ("Neutropenia", 4, 8, 12)),
    subject("fever of crs", ("Febrile neutropenia", 3, 3, 4), (CRS, 1, 2, 4)),
    subject("infected later", ("Neutropenia", 3, 3, 5), ("Pneumonia", 2, 6, 9)),
    subject("low at entry", LOW_PLATELETS, platelets=[(-9, 80), (0, 25), (6, 10)]),
    subject("bled a little", ("Thrombocytopenia", 3, 5, 9), ("Epistaxis", 1, 9, 9)),
    subject("grade 4 on day 29", ("Hypoxia", 4, 29, 29)),
    subject("before dosing", ("Hypoxia", 4, 0, 3)),
    subject("grade 3 for 4 days", ("Fatigue", 3, 3, 6)),
    subject("due to crs", ("Transaminases increased", 3, 3, 9), (CRS, 2, 2, 4)),
    subject("short crs", (CRS, 3, 2, 3)),
    subject("injection site", ("Injection site reaction", 3, 3, 20)),
    subject("anaemia", ("Anaemia", 4, 3, 20)),
    subject("overruled", ("Fatigue", 3, 3, 20), aedlt="N"),
    subject("reported late", ("Fatigue", 3, 29, 40), aedlt="Y"),
]
subject("missed a dose", doses=(1, 8, 22, 29))
subject("not followed", doses=(1, 8, 15, 22))
for name, on in {"deviated": 28, "deviated later": 29}.items():
    deviation = {"dvcat": "STUDY TREATMENT", "dvscat": "IMPORTANT", "dvstdtc": on}
    study.add("dv", subject(name), dvterm="Overdose", **deviation)
study.disposition(subject("replaced"), "REPLACED", 30, dscat="OTHER EVENT")
subject("cycles", *(("Haemoglobin decreased", 1, on, on) for on in (0, 7, 8, 28, 29)))
STUDIES = [study]


def flagged(warehouse, flag, value):
    return {row["usubjid"] for row in warehouse.select("adam.adsl", "LIMITING", **{flag: value})}


def test_who_has_a_dose_limiting_toxicity(warehouse):
    assert flagged(warehouse, "dltfl", "Y") == set(LIMITING)
    assert flagged(warehouse, "dltfl", "N") >= set(NOT_LIMITING)


def test_who_is_not_evaluable(warehouse):
    excluded = {"missed a dose", "not followed", "deviated", "replaced"}
    assert flagged(warehouse, "pprotfl", "N") == excluded


def test_an_overruled_record_keeps_its_criterion(warehouse):
    row = warehouse.one("adam.adae", "LIMITING", usubjid="overruled")
    assert (row["dltcrit"], row["dltfl"]) == ("Other event of grade 3 for 5 days or more", None)


@pytest.mark.parametrize(("seq", "cycle"), [(1, None), (2, 0), (3, 1), (4, 1), (5, 2)])
def test_cycle_and_cluster(warehouse, seq, cycle):
    row = warehouse.one("adam.adae", "LIMITING", usubjid="cycles", aeseq=seq)
    assert (row["acycle"], row["aterm"], row["abodsys"]) == (cycle, "Anaemia", CLASSES["Anaemia"])
