"""The arm as treated, last alive, partial progressions and second malignancies, by the SAPs."""

import pytest

from support.course import add_course, add_marker
from support.dosing import dose
from support.scenario import Scenario, day

STUDY = Scenario(
    "READINGS",
    """analyses:
  second: {method: incidence, title: Second, dataset: adaesi, where: egroup like '%malignancy'}""",
    extends="eloquent1",
)
STUDIES = [STUDY]
CYCLES = (1, 29, 57)


def treated(arm, reported, elotuzumab):
    usubjid = STUDY.subject(f"T{len(STUDY.domains['dm'])}", arm, doses=(), actarmcd=reported)
    for drug, days in [("Lenalidomide", CYCLES), ("Elotuzumab", elotuzumab)]:
        for dosed in days:
            STUDY.add("ex", usubjid, extrt=drug, exdose=10, exstdtc=dosed, exendtc=dosed)
    return usubjid


@pytest.mark.parametrize(
    ("subject", "arm", "corrected"),
    [
        (treated("A", "A", CYCLES), "A", False),
        (treated("A", "B", [1]), "A", True),
        (treated("A", "A", []), "B", True),
        (treated("A", "B", []), "B", False),
        (treated("B", "A", [29]), "B", True),
        (treated("B", "B", [1, 29]), "B", False),
        (treated("B", "B", CYCLES), "A", True),
        (STUDY.subject("other drug", "A", actarmcd="B"), "B", False),
    ],
)
def test_the_arm_changes_only_if_wrong_throughout(warehouse, subject, arm, corrected):
    row = warehouse.one("adam.adsl", "READINGS", usubjid=subject)
    assert (row["actarmcd"], row["trt01a"]) == (arm, {"A": "E-Ld", "B": "Ld"}[arm])
    found = warehouse.select(
        "review.findings", "READINGS", usubjid=subject, rule="actual_arm_corrected"
    )
    assert bool(found) == corrected


STUDY.add("cv", STUDY.subject("echo"), cvtestcd="LVEF", cvstresn=60, cvstresu="%", cvdtc=40)


def test_an_echocardiogram_shows_that_the_subject_was_alive(warehouse):
    assert warehouse.one("adam.adsl", "READINGS", usubjid="echo")["lstalvdt"] == day(40)


EARLY = add_course(STUDY, "PD@2024-01")
BELOW_LIMIT = add_course(STUDY, "VGPR@29")
add_marker(STUDY, BELOW_LIMIT, "MCPROT", "<1", 29, 1, lbspec="SERUM", lbstresu="g/L")


@pytest.mark.parametrize(("subject", "ends", "cnsr"), [(EARLY, 2, 0), (BELOW_LIMIT, 29, 1)])
def test_a_vague_date_or_result_still_counts(warehouse, subject, ends, cnsr):
    row = warehouse.one("adam.adtte", "READINGS", usubjid=subject, paramcd="PFS")
    assert (row["adt"], row["cnsr"]) == (day(ends), cnsr)


for name in ["on study", "both"]:
    STUDY.add("ae", STUDY.subject(name), aeterm="Melanoma", aestdtc=20, aespm="Y")
STUDY.subject("later")
for name in ["later", "both"]:
    STUDY.add("ce", name, ceterm="Melanoma", cestdtc=400, cecat="Second Primary Malignancy")
STUDY.add("ce", "echo", ceterm="Fracture", cestdtc=30, cecat="SKELETAL EVENT")


def test_second_malignancies_come_from_both_pages(warehouse):
    assert warehouse.stat("READINGS", "second", "n", arm="TOTAL", variable="any") == 3


STUDY.disposition(STUDY.subject("left"), "LOST TO FOLLOW-UP", 30)
STUDY.subject("died", died=30)


@pytest.mark.parametrize(
    ("subject", "status"), [("echo", "ONGOING"), ("left", None), ("died", None)]
)
def test_treatment_is_not_ongoing_once_the_subject_has_gone(warehouse, subject, status):
    assert warehouse.one("adam.adsl", "READINGS", usubjid=subject)["eotstt"] == status


def screened(*results, diagnosis=None):
    """Each result is (laboratory, specimen, value, unit, day)."""
    usubjid = STUDY.subject(f"M{len(STUDY.domains['dm'])}")
    for laboratory, specimen, value, unit, on in results:
        lb = {"lbnam": f"{laboratory} laboratory", "lbspec": specimen, "lbstresu": unit}
        add_marker(STUDY, usubjid, "MCPROT", value, on, 0, **lb)
    if diagnosis:
        STUDY.add("mh", usubjid, mhterm="Myeloma", mhcat="PRIMARY DIAGNOSIS", mmtype=diagnosis)
    return usubjid


LOCAL = ("Local", "SERUM", 0.5, "g/dL", -2)


@pytest.mark.parametrize(
    ("subject", "deviates"),
    [
        (screened(LOCAL), "N"),
        (screened(("Central", "SERUM", 4.9, "g/L", -9), LOCAL), "Y"),
        (screened(("Central", "SERUM", "NOT DETECTED", None, -9), LOCAL), "Y"),
        (screened(("Central", "SERUM", 4.9, "g/L", -60), LOCAL), "N"),  # 61 days before
        (screened(("Central", "SERUM", 5, "g/L", -9), ("Local", "SERUM", 1, "g/L", -2)), "N"),
        (screened(("Central", "SERUM", 1, "g/L", -9), ("Local", "URINE", 0.2, "g/day", 1)), "N"),
        (screened(("Central", "URINE", 199, "mg/24h", -9)), "Y"),
        (screened(("Central", "SERUM", 0.05, "g/dL", -9), diagnosis="IgD"), "N"),
        (screened(), "Y"),
    ],
)
def test_a_local_result_shows_measurable_disease_only_without_a_central_one(
    warehouse, subject, deviates
):
    assert warehouse.one("adam.adsl", "READINGS", usubjid=subject)["rpd2fl"] == deviates


def split_visit(response, serum, urine):
    usubjid = add_course(STUDY, f"{response}@30")
    for specimen, on in {"SERUM": serum, "URINE": urine}.items():
        add_marker(STUDY, usubjid, "MCPROT", 1, on, 1, lbspec=specimen)
    return usubjid


@pytest.mark.parametrize(
    ("subject", "misdated"),
    [
        (split_visit("PD", 30, 32), False),
        (split_visit("PD", 30, 28), True),
        (split_visit("SD", 30, 28), False),
        (split_visit("SD", 30, 32), True),
        (split_visit("NE", 30, 32), False),
        (split_visit("SD", 29, 29), False),
    ],
)
def test_a_split_visit_dates_progression_first_and_others_last(warehouse, subject, misdated):
    found = warehouse.select(
        "review.findings", "READINGS", usubjid=subject, rule="split_visit_date"
    )
    assert len(found) == 2 * misdated  # one for each assessor


def changed(action, reason):
    usubjid = STUDY.subject(f"R{len(STUDY.domains['dm'])}", doses=(), actarmcd="A")
    drug = "ELOTUZUMAB" if action.startswith("INFUSION") else "DEXAMETHASONE"
    dose(STUDY, usubjid, drug, 8, 1, 1, exroute="INTRAVENOUS", exacn=action, exadj=reason)
    return usubjid


@pytest.mark.parametrize(
    ("subject", "group"),
    [
        (changed("DOSE DELAYED", "Haematologic toxicity"), "Hematologic toxicity"),
        (changed("DOSE DELAYED", "NON-HEMATOLOGIC TOXICITY"), "Non-hematologic toxicity"),
        (changed("DOSE REDUCED", "Adverse event"), "AE"),
        (changed("DOSE REDUCED", "Dosing error"), "Dosing error"),
        (changed("DOSE DELAYED", "Holiday"), "Other"),
        (changed("DOSE DELAYED", None), "Unknown"),
        (changed("INFUSION INTERRUPTED", "Infusion reaction"), "Infusion reaction"),
        (
            changed("INFUSION STOPPED", "Infusion administration issues"),
            "Infusion administration issues",
        ),
        (changed("INFUSION INTERRUPTED", "Adverse event"), "Other"),
    ],
)
def test_reasons_for_dose_changes_fall_in_the_groups_of_the_sap(warehouse, subject, group):
    row = warehouse.one("adam.adex", "READINGS", usubjid=subject, parcat2="CHANGE")
    assert row["reasgr1"] == group
