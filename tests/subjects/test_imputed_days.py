"""dreamm14's appendices: no days from an imputed date (6.3.6), ECG limits (6.3.1), IE (6.1.3)."""

import pytest

from support.dosing import changes
from support.scenario import Scenario, day, outputs

TABLES = outputs("dreamm14", analyses=["ae_rates", "eligibility_deviations"])
STUDY = Scenario("IMPUTED-DAYS", TABLES, extends="dreamm14")
STUDIES = [STUDY]
THERAPY = {"cmtrt": "NEXT", "cmcat": "SUBSEQUENT ANTI-CANCER THERAPY"}


def one(warehouse, table, usubjid, **keys):
    return warehouse.one(f"adam.{table}", STUDY.studyid, usubjid=usubjid, **keys)


def dry_eye(usubjid, start, end):
    term = {"aeterm": "Dry eye", "aedecod": "Dry eye", "aetoxgr": 2}
    STUDY.add("ae", usubjid, aestdtc=start, aeendtc=end, **term)


# Each of these is alone in its arm, and has one dose on day 1.
dry_eye(STUDY.subject("dated", "B"), 10, 14)
dry_eye(STUDY.subject("onset", "C"), "2024-02", 45)
STUDY.add("vs", STUDY.subject("death", "D", died="2024-02"), vstestcd="PULSE", vsdtc=20)


@pytest.mark.parametrize(("arm", "subjects", "days"), [("B", 1, 10), ("C", 1, 71), ("D", 0, 20)])
def test_an_imputed_date_ends_no_time_at_risk(warehouse, arm, subjects, days):
    def stat(name):
        return warehouse.stat(STUDY.studyid, "ae_rates", name, arm=arm, variable="any")

    assert (stat("n"), stat("person_years")) == (subjects, pytest.approx(days / 365.25))


def test_nor_does_it_give_toxicity_over_time(warehouse):
    assert one(warehouse, "adaesum", "dated", egroup="dry_eye")["toxauc"] == 2 * 5
    assert one(warehouse, "adaesum", "onset", egroup="dry_eye")["toxauc"] is None


dry_eye(STUDY.subject("end", died=40), 10, "2024-02")


def test_a_partial_end_is_the_last_of_its_month(warehouse):
    row = one(warehouse, "adae", "end")
    assert (row["aendt"].isoformat(), row["adurn"]) == ("2024-02-29", None)


STUDY.subject("therapy", doses=(), actarmcd="A")
STUDY.add("ex", "therapy", extrt="BELANTAMAB MAFODOTIN", exdose=200, exstdtc=1, exendtc=1)
STUDY.add("cm", "therapy", cmstdtc="2024-03", **THERAPY)
STUDY.add("vs", "therapy", vstestcd="PULSE", vsdtc=200)
STUDY.add("cm", STUDY.subject("dated therapy"), cmstdtc=61, **THERAPY)


def test_the_imputed_start_of_a_therapy_is_used_but_not_stored(warehouse):
    row = one(warehouse, "adcm", "therapy")
    assert (row["cmstdtc"], row["astdt"], row["astdtf"]) == ("2024-03", None, None)
    assert one(warehouse, "adsl", "therapy")["nactdt"] == day(61)
    assert one(warehouse, "adcm", "dated therapy")["astdt"] == day(61)


def test_a_delay_that_it_ends_has_no_length(warehouse):
    assert changes(warehouse, STUDY, "therapy", "DELAY") == [(None, "UNKNOWN")]


DROPS = {"cmtrt": "DROPS", "cmdecod": "PREDNISOLONE", "cmcat": "EYE PROPHYLAXIS"}
STUDY.add("cm", STUDY.subject("drops"), cmstdtc=1, cmendtc="2024-01", **DROPS)


def test_eye_drops_with_a_partial_date_count_as_used_for_no_known_days(warehouse):
    row = one(warehouse, "adsl", "drops")
    assert (row["dropfl"], row["dropdays"]) == ("Y", None)


# QTc is graded by CTCAE 4.03: 450 to 480, 481 to 500, and 501 or more.
TRACINGS = [
    ("QRSAG", 74, "Low"), ("QRSAG", 75, "Normal"), ("QRSAG", 110, "Normal"), ("QRSAG", 111, "High"),
    ("QTCFAG", 449, "Grade 0"), ("QTCFAG", 450, "Grade 1"), ("QTCFAG", 480, "Grade 1"),
    ("QTCFAG", 481, "Grade 2"), ("QTCBAG", 500, "Grade 2"), ("QTCBAG", 501, "Grade 3"),
    ("EGHRMN", 59, "Low"), ("EGHRMN", 100, "Normal"),
]  # fmt: skip
STUDY.subject("ecg")
for on, (test, value, _) in enumerate(TRACINGS, start=2):
    unit = "beats/min" if test == "EGHRMN" else "msec"
    STUDY.add("eg", "ecg", egtestcd=test, egstresn=value, egstresu=unit, egdtc=on)


@pytest.mark.parametrize(("test", "value", "category"), TRACINGS)
def test_ecg_values_of_potential_clinical_importance(warehouse, test, value, category):
    assert one(warehouse, "adeg", "ecg", paramcd=test, aval=value)["avalcat1"] == category


for usubjid, code in [("ecg", "INCL01"), ("ecg", "INCL02"), ("drops", "INCL02")]:
    STUDY.add("ie", usubjid, ietestcd=code, ietest=code, iecat="INCLUSION", iestresc="N")
STUDY.add("dv", "end", dvterm="Too young", dvcat="ELIGIBILITY CRITERIA", dvscat="IMPORTANT")


@pytest.mark.parametrize(("level", "subjects"), [("Y", 2), ("INCL01", 1), ("INCL02", 2)])
def test_eligibility_deviations_are_those_of_ie(warehouse, level, subjects):
    found = warehouse.stat(STUDY.studyid, "eligibility_deviations", "n", arm="A", level=level)
    assert found == subjects
