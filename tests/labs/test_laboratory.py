"""Units, results beyond a limit, calculated tests and the faults reported of other graders."""

import pytest
from pydantic import ValidationError
from pytest import approx

from support.scenario import Scenario
from trialhouse.plan.schema.labs import LabSections

DEFAULT = Scenario("LAB-DEFAULT", "test_codes: {GPT: ALT}")
HALVED = Scenario("LAB-HALVED", extends="candor")
NEAR = Scenario("LAB-NEAR", "laboratory: {units: US}", extends="imcgp100")
STUDIES = [DEFAULT, HALVED, NEAR]


def lab(subject, test, result, unit, low=None, high=None, on=8, study=DEFAULT, **more):
    if not any(row["usubjid"] == subject for row in study.domains["dm"]):
        study.subject(subject, age=68, sex="F")
    value = {"lbstresc": result} if isinstance(result, str) else {"lbstresn": result}
    record = {"lbtestcd": test, "lbstresu": unit, "lbstnrlo": low, "lbstnrhi": high, "lbdtc": on}
    study.add("lb", subject, **record, **value, **more)


@pytest.fixture
def values(warehouse):
    def of(subject, columns, study=DEFAULT, **keys):
        table = "(from adam.adlb order by lbseq, paramcd)"
        rows = warehouse.select(table, study.studyid, columns, usubjid=subject, **keys)
        return [tuple(row.values()) if len(row) > 1 else row[columns] for row in rows]

    return of


@pytest.fixture
def findings(warehouse):
    def of(subject):
        rows = warehouse.select("review.findings", DEFAULT.studyid, usubjid=subject, domain="LB")
        return sorted((row["seq"], row["rule"]) for row in rows)

    return of


lab("high baseline", "ALT", 100, "U/L", high=40, on=1)
lab("high baseline", "ALT", 140, "U/L", high=40)


def test_a_baseline_is_not_graded_against_itself(values):
    assert values("high baseline", "atoxgrh, btoxgrh") == [("1", "1"), ("0", "1")]


lab("two ranges", "GPT", 45, "U/L", high=50, on=1)
lab("two ranges", "GPT", 60, "U/L", high=40)


def test_a_baseline_is_judged_by_its_own_range_also_under_the_studys_own_code(values):
    assert values("two ranges", "bnrind, atoxgrh") == [("NORMAL", "0"), ("NORMAL", "1")]


lab("units", "ALB", 36, "g/L", 35, 50, on=1)
lab("units", "ALB", 2.5, "G/DL", 3.5, 5)
lab("units", "ALB", 380, "umol/L", 530, 760)
lab("units", "ALB", 25, None, 35, 50)


def test_units_are_converted_and_an_unknown_one_is_never_guessed(values, findings):
    assert values("units", "aval, anrlo, chg, avalus, atoxgrl, lbstresn") == [
        (36, 35, None, 3.6, "0", 36),
        (25, 35, -11, 2.5, "2", 2.5),
        (None, None, None, None, None, 380),
        (None, None, None, None, None, 25),
    ]
    assert findings("units") == [(3, "unknown_unit"), (4, "unknown_unit")]


lab("ranges", "LYM", 1.5, "10^9/L", 1, 4)
lab("ranges", "LYM", 0.9, "10^9/L")
lab("ranges", "LYM", 0.4, "10^9/L")


def test_normal_is_grade_0_and_no_range_leaves_only_fixed_limits(values, findings):
    assert values("ranges", "atoxgrl") == ["0", None, "3"]
    assert findings("ranges") == [(2, "missing_range")]


lab("ungraded", "XYZ", 1, "U/L", 2, 3)
lab("ungraded", "GLUC", 1, "mmol/L", lbspec="URINE")
lab("ungraded", "PH", 5, None, 5, 8)
lab("ungraded", "BILI", "hemolysed", "umol/L", 3, 21)
lab("ungraded", "K", 4, "mmol/L", 3.5, 5, on="2024-02")


def test_what_is_not_known_has_no_grade(values, findings):
    assert values("ungraded", "atoxgrl, atoxgrh")[:4] == [(None, None)] * 4
    assert findings("ungraded") == [(4, "result_without_number"), (5, "result_without_date")]
    assert findings(None).count((None, "unknown_test")) == 2


for study in (HALVED, NEAR):
    lab("beyond", "PLAT", "<40", "10^9/L", 150, 400, study=study)
    lab("beyond", "ALT", ">= 800", "U/L", 5, 40, study=study)
    lab("beyond", "ALT", "<LLOQ", "U/L", 5, 40, study=study, lblloq=4)
    lab("beyond", "ALT", "<5 hemolysed", "U/L", 5, 40, study=study)
    lab("above", "ALT", ">ULOQ", "U/L", 5, 40, study=study, lbuloq=800)
    lab("above", "ALT", "≥ULOQ", "U/L", 5, 40, study=study)


def test_results_beyond_a_limit_follow_each_plan(values):
    columns = "aval, coalesce(atoxgrl, atoxgrh)"
    assert values("beyond", columns, HALVED) == [(20, "4"), (800, "3"), (2, "0"), (None, None)]
    assert values("beyond", columns, NEAR) == [(39.6, "3"), (808, "4"), (3.96, "0"), (None, None)]
    assert values("beyond", "avalc", NEAR)[0] == "<40"
    assert values("above", columns, NEAR) == [(808, "4"), (None, None)]


lab("US", "GLUC", 5.551, "mmol/L", study=NEAR)


def test_a_plan_may_ask_for_us_units(values):
    assert values("US", "aval, avalu, avalsi", NEAR) == [(approx(100), "mg/dL", 5.551)]


lab("calcium", "CA", 10.8, "mg/dL", 8.5, 10.3, lbnam="CENTRAL")
lab("calcium", "ALB", 40, "g/L", lbnam="LOCAL")
lab("calcium", "ALB", 30, "g/L", lbnam="CENTRAL")
lab("calcium", "CA", 9, "mg/dL", 8.5, 10.3, on=9)
for test, value, unit in [("CA", 9, "mg/dL"), ("ALB", 30, "g/L"), ("CACR", 9.7, "mg/dL")]:
    lab("calcium", test, value, unit, on=10)
lab("SI calcium", "CA", 2.0, "mmol/L", study=HALVED)
lab("SI calcium", "ALB", 3.2, "g/dL", study=HALVED)


def test_calcium_is_corrected_by_that_days_albumin_unless_the_laboratory_did(values):
    assert values("calcium", "aval, dtype, atoxgrh", paramcd="CACR") == [
        (11.6, "CALCULATION", "2"),
        (9.7, None, None),
    ]
    assert values("SI calcium", "aval", HALVED, paramcd="CACR") == [2.16]


lab("clearance", "CREAT", 2, "mg/dL")
for on, pounds in [(1, 200), (5, 110), (9, 300)]:
    DEFAULT.add("vs", "clearance", vstestcd="WEIGHT", vsstresn=pounds, vsstresu="LB", vsdtc=on)


def test_cockcroft_gault_takes_the_latest_weight(values):
    expected = (140 - 68) * 49.8951607 / (72 * 2) * 0.85
    assert values("clearance", "aval, atoxgrl", paramcd="CREATCLR") == [(approx(expected), "3")]


lab("sums", "UREA", 7.14, "mmol/L", 2.5, 7.14)
lab("sums", "NEUTSG", 0.8, "10^9/L")
lab("sums", "NEUTB", 300, "/mm3")


def test_urea_nitrogen_and_total_neutrophils(values):
    assert values("sums", "aval, avalu, anrind", paramcd="BUN") == [(approx(20), "mg/dL", "NORMAL")]
    assert values("sums", "aval, atoxgrl", paramcd="NEUT") == [(1.1, "2")]


lab("one clearance", "CREATCLR", 70, "mL/min", on=-3, lbspec="URINE")
lab("one clearance", "CREATCLR", 50, "mL/min", lbspec="SERUM")
lab("one clearance", "CREAT", 9, "mmol/L", lbspec="URINE", lbcat="Chemistry")


def test_clearance_is_one_series_and_urine_stays_out_of_the_blood_panel(values):
    assert values("one clearance", "chg, parcat1") == [
        (None, "CHEMISTRY"),
        (-20, "CHEMISTRY"),
        (None, "CHEMISTRY, URINE"),
    ]


def test_a_test_code_must_stand_for_a_known_test():
    with pytest.raises(ValidationError, match="unknown name 'ALTT'"):
        LabSections(test_codes={"GPT": "ALTT"})
