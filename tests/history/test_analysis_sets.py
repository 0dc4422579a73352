"""The plans' analysis sets and protocol deviations, against each SAP's definitions."""

import itertools

import pytest

from history.subjects import (
    B2M_AT,
    PRIOR,
    adsl,
    candor,
    dreamm14,
    eloquent1,
    imcgp100,
    lab,
    response,
    staged,
)

STUDIES = [candor, dreamm14, eloquent1, imcgp100]

candor.subject("no deviation")
for subject, code in {
    "pp": "NO MEASURABLE DISEASE",
    "ppd": "NO BASELINE LESION ASSESSMENT",
}.items():
    candor.subject(subject)
    candor.add("dv", subject, dvterm=code, dvdecod=code)
candor.subject("wrong arm", actarmcd="B")
for subject, results in {
    "mrd": {-5: 90000, 360: 5},
    "mrd never due": {-5: 90000},
    "mrd failed": {-5: 90000, 360: "INDETERMINATE"},
    "mrd no baseline": {360: 5},
}.items():
    candor.subject(subject)
    for on, result in results.items():
        lab(candor, subject, "MRD", result, "/10^6", on)
for stopped in (364, 365):
    candor.subject(f"stopped {stopped}")
    candor.disposition(f"stopped {stopped}", "ADVERSE EVENT", stopped, dsscat="STUDY TREATMENT")


@pytest.mark.parametrize(
    ("subject", "flag", "expected"),
    [
        ("no deviation", "pprotfl", "Y"),
        ("pp", "pposfl", "N"),
        ("pp", "pprotfl", "N"),
        ("ppd", "pposfl", "Y"),
        ("ppd", "pprotfl", "N"),
        ("wrong arm", "pposfl", "N"),
        ("mrd", "mrdevlfl", "Y"),
        ("mrd never due", "mrdevlfl", "Y"),
        ("mrd failed", "mrdevlfl", "N"),
        ("mrd no baseline", "mrdevlfl", "N"),
        ("stopped 364", "mrdlmkfl", "N"),
        ("stopped 365", "mrdlmkfl", "Y"),
    ],
)
def test_candor_analysis_sets(warehouse, subject, flag, expected):
    assert adsl(warehouse, candor, subject, flag) == expected


def eloquent1_subject(name, serum=5, **settings):
    eloquent1.subject(name, **settings)
    lab(eloquent1, name, "MCPROT", serum, "g/L", lbspec="SERUM")


eloquent1_subject("clean", doses=(1, 100))
response(eloquent1, "clean", "PD", 30)
eloquent1_subject("pretreated")
eloquent1.add("cm", "pretreated", cmtrt="MELPHALAN", cmcat=PRIOR)
eloquent1_subject("unmeasurable", serum=4.9)
eloquent1_subject("unassessed", serum=None)
eloquent1_subject("other therapy", doses=(1, 100))
eloquent1.add("cm", "other therapy", cmtrt="X", cmcat="SUBSEQUENT ANTI-CANCER THERAPY", cmstdtc=99)
eloquent1_subject("wrong arm", actarmcd="B")
eloquent1_subject("treated on", doses=(1, 101))
response(eloquent1, "treated on", "PD", 30)


@pytest.mark.parametrize(
    ("subject", "numbers"),
    [
        ("clean", []),
        ("pretreated", [1]),
        ("unmeasurable", [2]),
        ("unassessed", [2, 3]),
        ("other therapy", [4]),
        ("wrong arm", [5]),
        ("treated on", [6]),
    ],
)
def test_eloquent1_relevant_deviations_of_section_7_2_2(warehouse, subject, numbers):
    flags = adsl(warehouse, eloquent1, subject, *(f"rpd{number}fl" for number in range(1, 7)))
    assert [number for number, flag in enumerate(flags, start=1) if flag == "Y"] == numbers


for arm, stage in itertools.product("ABCDE", B2M_AT):
    staged(dreamm14, f"virtual {arm} {stage}", stage, {}, arm=arm, strat1="I")
for subject, assessed in {"assessed": 23, "assessed early": 22}.items():
    dreamm14.subject(subject, doses=(1, 22))
    response(dreamm14, subject, "SD", assessed)
dreamm14.subject("died", died=10)


@pytest.mark.parametrize(
    ("flag", "members"),
    [
        ("varm1", {"B I", "B II", "A III"}),
        ("varm2", {"C I", "B II", "A III"}),
        ("varm3", {"D I", "B II", "A III"}),
    ],
)
def test_dreamm14_virtual_arms_go_by_the_recorded_stage(warehouse, flag, members):
    rows = warehouse.select("adam.adsl", dreamm14.studyid, "usubjid", **{flag: "Y"})
    assert {row["usubjid"].removeprefix("virtual ") for row in rows} == members


def test_dreamm14_interim_evaluable_set(warehouse):
    rows = warehouse.select("adam.adsl", dreamm14.studyid, "usubjid", iaevalfl="Y")
    assert {row["usubjid"] for row in rows} == {"assessed", "died"}


for subject, drugs in {"swapped": ["TEBENTAFUSP", "IPILIMUMAB"], "unnamed": ["DRUG"]}.items():
    imcgp100.subject(subject, arm="B", randomized=None, doses=(), actarmcd="B")
    for on, drug in enumerate(drugs, start=1):
        imcgp100.add("ex", subject, extrt=drug, exdose=20, exstdtc=on, exendtc=on)


def test_imcgp100_safety_follows_the_first_drug_given(warehouse):
    found = adsl(warehouse, imcgp100, "swapped", "safarmcd", "misalloc")
    assert found == ("A", "Treated in the other arm")
    assert adsl(warehouse, imcgp100, "unnamed", "safarmcd", "misalloc") == ("B", None)
