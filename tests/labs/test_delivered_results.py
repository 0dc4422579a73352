"""Results as laboratories deliver them. Expected grades are read from CTCAE's printed limits."""

import csv
import random

import pytest
from pytest import approx

from support.building import PROJECT
from support.scenario import Scenario, day

STUDY = Scenario(
    "LAB-DELIVERED",
    """
input: {vocabulary: {lbstresu: {gramme par litre: g/L}}}
liver_criteria:
  HY: {label: At the limits}
  OVER: {label: Over the limits, at_limit: false}
""",
)
STANDARD = Scenario("LAB-STANDARD", "laboratory: {judge_by: standard, grade_beyond_limit: false}")
STUDIES = [STUDY, STANDARD]
VERDICT = "anrind, atoxgrl, atoxgrh"


def lab(subject, test, standard=(), original=(), on=8, study=STUDY, **more):
    """`standard` and `original` are a result, its unit and its two limits."""
    if not any(row["usubjid"] == subject for row in study.domains["dm"]):
        study.subject(subject)
    result = "lbstresc" if standard and isinstance(standard[0], str) else "lbstresn"
    record = dict(zip((result, "lbstresu", "lbstnrlo", "lbstnrhi"), standard, strict=False))
    record |= zip(("lborres", "lborresu", "lbornrlo", "lbornrhi"), original, strict=False)
    return study.add("lb", subject, lbtestcd=test, lbdtc=on, **record | more)


@pytest.fixture
def values(warehouse):
    def of(subject, columns, study=STUDY, dataset="adlb", **keys):
        table = f"(from adam.{dataset} order by {dataset[2:]}seq, paramcd)"
        rows = warehouse.select(table, study.studyid, columns, usubjid=subject, **keys)
        return [tuple(row.values()) for row in rows]

    return of


@pytest.fixture
def findings(warehouse):
    def of(subject, domain="LB", study=STUDY):
        rows = warehouse.select("review.findings", study.studyid, usubjid=subject, domain=domain)
        return sorted((row["seq"], row["rule"]) for row in rows)

    return of


BEYOND = [
    ("ALT", (">1000", "U/L", 5, 40), ("HIGH", None, "4"), None),
    ("ALT", (">800", "U/L", 5, 40), ("HIGH", None, "4"), None),
    ("ALT", (">=800", "U/L", 5, 40), ("HIGH", None, "3"), "grade_from_limit"),
    ("ALT", (">30", "U/L", 5, 40), (None, None, None), "result_without_number"),
    ("ALT", ("<5", "U/L", 5, 40), ("LOW", None, "0"), None),
    ("ALT", ("<100", "U/L", 5, 40), (None, None, None), "result_without_number"),
    ("BILI", ("<3", "umol/L", 0, 21), ("NORMAL", None, "0"), None),
    ("PLAT", ("<25", "10^9/L", 150, 400), ("LOW", "4", None), None),
    ("PLAT", ("<5000", "/mm3", 150000, 400000), ("LOW", "4", None), None),
    ("K", (">7", "mmol/L", 3.5, 5), ("HIGH", "0", "4"), None),
    ("GFREI", (">60", "mL/min/1.73 m2", 60), ("NORMAL", "0", None), None),
]
for number, (test, standard, *_) in enumerate(BEYOND):
    lab(f"beyond {number}", test, standard)
lab("sponsor's number", "PLAT", ("<25", "10^9/L", 150, 400), lbstresn=25)
lab("beyond", "ALT", (">1000", "U/L", 5, 40), study=STANDARD)


@pytest.mark.parametrize("number", range(len(BEYOND)))
def test_a_result_beyond_a_limit_gets_what_the_limit_proves(values, findings, number):
    *_, verdict, rule = BEYOND[number]
    assert values(f"beyond {number}", f"aval, {VERDICT}") == [(None, *verdict)]
    assert findings(f"beyond {number}") == ([(1, rule)] if rule else [])


def test_a_limit_copied_into_the_number_is_still_a_limit(values):
    assert values("sponsor's number", "aval, avalc, atoxgrl") == [(25, "<25", "4")]
    assert values("beyond", VERDICT, STANDARD) == [(None, None, None)]


LIVERS = {
    "limits": ([(">120", "U/L", 5, 40)], [(">40", "umol/L", 2, 20)], "YY"),
    "undetected": ([(500, "U/L", 5, 40)], [("<3", "umol/L", 2, 20)], "NN"),
    "rounded": ([(500, "U/L", 5, 40)], [(41.04, "umol/L", 3, 21), (2.4, "mg/dL", 0.2, 1.2)], "YN"),
}
for subject, (enzyme, bilirubin, _) in LIVERS.items():
    lab(subject, "ALT", *enzyme)
    lab(subject, "BILI", *bilirubin)


@pytest.mark.parametrize("subject", LIVERS)
def test_hys_law_follows(warehouse, subject):
    rows = warehouse.select("(from adam.adlbhy order by paramcd)", STUDY.studyid, usubjid=subject)
    assert "".join(row["avalc"] for row in rows) == LIVERS[subject][2]


CONVERTED = [
    ("CA", (2.1457, "mmol/L", 2.15, 2.54), (8.6, "mg/dL", 8.6, 10.2), ("NORMAL", "0", "0")),
    ("CA", (1.7465, "mmol/L", 2.15, 2.54), (7.0, "mg/dL", 8.6, 10.2), ("LOW", "2", "0")),
    ("CREAT", (106.08, "umol/L", 53, 106), (1.2, "mg/dL", 0.6, 1.2), ("NORMAL", None, "0")),
    ("CREAT", (212.16, "umol/L", 71, 141), (2.4, "mg/dL", 0.8, 1.6), ("HIGH", None, "1")),
    ("HGB", (4.903, "mmol/L", 8.07, 10.55), (7.9, "g/dL", 13, 17), ("LOW", "3", "0")),
    ("HGB", (11.7914, "mmol/L", 8.07, 10.55), (19, "g/dL", 13, 17), ("HIGH", "0", "1")),
    ("BILI", (21, "umol/L", 3, 21), (1.23, "mg/dL", 0.2, 1.2), ("HIGH", None, "1")),
    ("BILI", (34.2, "umol/L"), (2, "mg/dL", 0.2, 1.2), ("HIGH", None, "2")),
    ("ALB", (), (2.5, "g/dL", 3.5, 5), ("LOW", "2", None)),
    ("ALB", ("25", "g/L", 35, 50), (), ("LOW", "2", None)),
    ("ALB", (25, None, 35, 50), (25, "g/L"), ("LOW", "2", None)),
    ("ALB", (25, "Gramme par litre", 35, 50), (), ("LOW", "2", None)),
    ("GFRENI", (45, "mL/min", 90), (), ("LOW", "2", None)),
    ("HCT", (0.41, None, 0.38, 0.5), (41, "%", 38, 50), ("NORMAL", None, None)),
    ("HCT", (0.31, None, 0.38, 0.5), (), ("LOW", None, None)),
]
for number, (test, standard, original, _) in enumerate(CONVERTED):
    lab(f"converted {number}", test, standard, original)


@pytest.mark.parametrize("number", range(len(CONVERTED)))
def test_a_result_is_judged_as_the_laboratory_gave_it(values, findings, number):
    assert values(f"converted {number}", VERDICT) == [CONVERTED[number][3]]
    assert findings(f"converted {number}") == []


DRAWS = random.Random(3)
TENTHS = [(DRAWS.randint(4, 9), DRAWS.randint(4, 40), DRAWS.randint(10, 14)) for _ in range(60)]
for number, (baseline, later, limit) in enumerate(TENTHS):
    for on, tenths in [(1, baseline), (8, later)]:
        standard = (round(8.84 * tenths), "umol/L", 27, round(8.84 * limit))
        lab(f"random {number}", "CREAT", standard, (tenths / 10, "mg/dL", 0.3, limit / 10), on)


def test_rounded_creatinine_is_graded_as_in_whole_tenths(values):
    for number, (baseline, later, limit) in enumerate(TENTHS):
        by_limit = sum(2 * later > halves * limit for halves in (2, 3, 6, 12))
        by_baseline = 3 if later > 3 * baseline else 2 if 2 * later > 3 * baseline else 0
        assert values(f"random {number}", "atoxgrh")[1] == (str(max(by_limit, by_baseline)),)


for study in STUDIES:
    original = (1.2, "mg/dL", 0.6, 1.2)
    lab("flags", "CREAT", (106.08, "umol/L", 53, 106), original, study=study, lbnrind="NORMAL")
lab("flags", "CREAT", (106.08, "umol/L", 53, 106), on=9, lbnrind="NORMAL")
lab("flags", "SODIUM", (146, "mmol/L", 135, 145), lbnrind="NORMAL")
lab("flags", "ALB", (40, "g/L", 35, 50), (4, "g/dL", 35, 50), lbnrind="NORMAL")


def test_the_laboratorys_own_flag_is_compared(values, findings):
    assert values("flags", "anrind") == [("NORMAL",), ("NORMAL",), ("HIGH",), ("NORMAL",)]
    assert findings("flags") == [(3, "range_indicator_differs")]
    assert values("flags", VERDICT, STANDARD) == [("HIGH", None, "1")]
    assert findings("flags", study=STANDARD) == []
    assert (None, "standard_range_differs") in findings(None, study=STANDARD)


for on, value in [(-7, 95), (-3, 60), (8, 95)]:
    lab("screening", "CREAT", (value, "umol/L", 50, 110), on=on)


def test_only_a_later_result_is_held_against_the_baseline(values):
    assert values("screening", "atoxgrh") == [("0",), ("0",), ("2",)]


lab("shares", "WBC", (4000, "/mm3", 4000, 10000))
lab("shares", "NEUTLE", (10, "%", 40, 75))
lab("shares", "LYM", (15, "%", 20, 40))
lab("shares", "WBC", (4, "10^9/L", 4, 10), on=9)
lab("shares", "NEUTSGLE", (0.2, "fraction of 1"), on=9)
lab("shares", "NEUTBLE", (0.1, "fraction of 1"), on=9)
lab("shares", "NEUTLE", (50, "%"), on=10)
for test, standard in [("WBC", (4, "10^9/L", 4, 10)), ("NEUTLE", (50, "%"))]:
    lab("shares", test, standard, on=11)
lab("shares", "NEUT", (2.1, "10^9/L", 2, 7), on=11)


def test_a_differential_in_percent_gives_the_absolute_count(values, findings):
    columns = "lbseq, avalsi, dtype, atoxgrl"
    assert values("shares", columns, atestcd="NEUT") == [
        (2, approx(0.4), "CALCULATION", "4"),
        (5, approx(1.2), "CALCULATION", "2"),
        (10, 2.1, None, "0"),
    ]
    assert values("shares", columns, atestcd="LYM") == [(3, approx(0.6), "CALCULATION", "2")]
    assert values("shares", "paramcd", lbseq=3) == [("LYM",), ("LYMLE",)]
    assert findings("shares") == [(7, "count_not_derived")]


lab("not done", "PLAT", (200, "10^9/L", 150, 400), on=-3)
lab("not done", "PLAT", (0, "10^9/L", 150, 400), on=1, lbstat="NOT DONE")
lab("not done", "PLAT", ("NOT DONE", "10^9/L"))
lab("not done", "LBALL", lbstat="NOT DONE")


def test_a_test_that_was_not_done_has_no_result(values, findings):
    assert values("not done", "aval, avalc, ablfl, anl02fl, atoxgrl") == [
        (200, None, "Y", None, "0"),
        *[(None,) * 5] * 3,
    ]
    assert findings("not done") == [(2, "result_of_test_not_done")]


STUDY.subject("vitals")
for test, result, unit in [("WEIGHT", 2000, "LB"), ("TEMP", 100.4, "F"), ("SYSBP", "120/80", None)]:
    STUDY.add("vs", "vitals", vstestcd=test, vsorres=result, vsorresu=unit, vsdtc=8)
for test, result, unit in [("QTAG", 0.4, "sec"), ("EGVRMN", 60, "BEATS/MIN")]:
    STUDY.add("eg", "vitals", egtestcd=test, egorres=result, egorresu=unit, egdtc=8)


def test_original_vital_signs_and_ecgs_are_read_and_checked(values, findings):
    assert values("vitals", "aval, vsstresn", dataset="advs")[1:] == [(38, None), (None, None)]
    assert findings("vitals", "VS") == [(1, "implausible_vital_sign"), (3, "result_without_number")]
    assert values("vitals", "aval", dataset="adeg", atestcd="QTCF") == [(400,)]


# The time of the first dose, that of a sample, its time point, and whether it came after the dose.
HOURS = [
    ("10:00", "15", None, True),
    ("10:30", "09", "POST-DOSE", False),
    ("10:30", "10", None, False),
    ("10:30", "10", "POST-DOSE", True),
    ("10", "10:45", "PRE-DOSE", False),
    ("10", "11:00", None, True),
    ("10:00", "", "POST-PRANDIAL", False),
]
for number, (dosed, sampled, point, _) in enumerate(HOURS):
    subject = STUDY.subject(f"hour {number}", doses=())
    STUDY.add("ex", subject, extrt="DRUG", exdose=1, exstdtc=f"{day(1)}T{dosed}", exendtc=1)
    lab(subject, "ALT", (20, "U/L", 5, 40), on=f"{day(1)}T{sampled}".rstrip("T"), lbtpt=point)


@pytest.mark.parametrize("number", range(len(HOURS)))
def test_an_hour_without_minutes_decides_only_what_it_can(values, number):
    assert values(f"hour {number}", "ablfl is null") == [(HOURS[number][3],)]


def test_no_spelling_stands_for_two_units_of_a_quantity():
    with (PROJECT / "seeds" / "units.csv").open(encoding="utf-8") as file:
        spellings = [
            (row["quantity"], spelling.lower().replace(" ", ""))
            for row in csv.DictReader(file)
            for spelling in (row["unit"], *row["other_spellings"].split())
        ]
    assert sorted(spellings) == sorted(set(spellings))
