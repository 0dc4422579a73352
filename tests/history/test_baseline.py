"""The plans' baseline measures and disease history, against each SAP's definitions."""

from datetime import date

import pytest

from history.subjects import PRIOR, adsl, candor, dreamm14, eloquent1, imcgp100, lab, magnetismm2

STUDIES = [candor, dreamm14, eloquent1, imcgp100, magnetismm2]

candor.subject("body", sex="F", age=67, brthdtc="1956-01-01")
candor.add("vs", "body", vstestcd="HEIGHT", vsstresn=160, vsstresu="cm", vsdtc=-5)
candor.add("vs", "body", vstestcd="WEIGHT", vsstresn=80, vsstresu="kg", vsdtc=-9)
candor.add("vs", "body", vstestcd="WEIGHT", vsstresn=72, vsstresu="kg", vsdtc=-5)
lab(candor, "body", "CREAT", 1.2, "mg/dL")
lab(candor, "body", "CA", 10.8, "mg/dL")
lab(candor, "body", "ALB", 3.0, "g/dL")
candor.subject("odd unit")
lab(candor, "odd unit", "B2MICG", 6, "furlongs")


def test_body_size_clearance_and_calcium(warehouse):
    values = adsl(warehouse, candor, "body", "aage", "bsabl", "bmibl", "cacorbl")
    assert values == pytest.approx((68, (160 * 72 / 3600) ** 0.5, 28.125, 11.6), rel=1e-4)
    clearance = (140 - 67) * 72 / (72 * 1.2) * 0.85
    assert adsl(warehouse, candor, "body", "crclbl") == pytest.approx(clearance)


def test_what_is_unknown_stays_missing(warehouse):
    columns = ("b2mbl", "iss", "bsabl", "crclgr1", "agegr1", "region1", "iggfl")
    assert adsl(warehouse, candor, "odd unit", *columns) == (None,) * len(columns)


LINES = [
    (1, "Bortezomib", "CR"),
    (1, "Lenalidomide", "CR"),
    (2, "Ixazomib citrate", "SD"),
    (2, "Thalidomide", "SD"),
    (3, "Daratumumab;Hyaluronidase", "PD"),
]
for subject, lines in {"penta": LINES, "one line": LINES[:2], "untreated": []}.items():
    magnetismm2.subject(subject, randomized=None)
    for line, drug, best in lines:
        therapy = {"cmtrt": drug, "cmdecod": drug, "line": line, "bestresp": best}
        magnetismm2.add("cm", subject, cmcat=PRIOR, **therapy)


@pytest.mark.parametrize(
    ("subject", "lines", "last", "flags"),
    [
        ("penta", 3, "PD", "YNYYYYNY"),
        ("one line", 1, "CR", "YNNNNNNN"),
        ("untreated", 0, None, "NNNNNNNN"),
    ],
)
def test_exposure_and_refractoriness_by_class(warehouse, subject, lines, last, flags):
    names = ("borfl", "borrfl", "bixrfl", "triplefl", "triprfl", "pentafl", "pentarfl", "lastrfl")
    found = adsl(warehouse, magnetismm2, subject, "plines", "lastresp", *names)
    assert found == (lines, last, *flags)


for study in STUDIES:
    for onset in ("2023-03", "2023"):
        study.subject(onset)
        study.add("mh", onset, mhterm="CANCER", mhcat="PRIMARY DIAGNOSIS", mhstdtc=onset)


@pytest.mark.parametrize(
    ("study", "without_day", "without_month"),
    [
        (eloquent1, date(2023, 3, 15), None),  # 8.3
        (imcgp100, date(2023, 3, 15), date(2023, 7, 1)),  # 3.5
        (dreamm14, date(2023, 3, 1), date(2023, 1, 1)),  # 6.3.6
    ],
    ids=lambda value: getattr(value, "studyid", None),
)
def test_partial_dates_of_diagnosis(warehouse, study, without_day, without_month):
    assert adsl(warehouse, study, "2023-03", "diagdt") == without_day
    assert adsl(warehouse, study, "2023", "diagdt") == without_month


def test_months_since_diagnosis(warehouse):
    assert adsl(warehouse, eloquent1, "2023-03", "diagmon") == pytest.approx(293 / 30.4375)
    assert adsl(warehouse, magnetismm2, "2023", "diagmon") == pytest.approx(365 / 30.4375)


def test_dreamm14_counts_no_months_from_an_imputed_diagnosis(warehouse):
    assert adsl(warehouse, dreamm14, "2023-03", "diagdtc", "diagmon") == ("2023-03", None)


for name in ("Central", "Local"):
    dreamm14.subject(name)
    lab(dreamm14, name, "MCPROT", 30, "g/L", lbspec="SERUM", lbnam=f"{name} laboratory")


def test_dreamm14_measures_disease_at_the_central_laboratory_only(warehouse):
    assert adsl(warehouse, dreamm14, "Central", "spepbl") == 30
    assert adsl(warehouse, dreamm14, "Local", "spepbl") is None


dreamm14.subject("drops", doses=(1, 22))
for start, end in [(-3, 7), (5, 10), (40, None)]:
    drops = {"cmtrt": "DROPS", "cmdecod": "PREDNISOLONE ACETATE", "cmcat": "EYE PROPHYLAXIS"}
    dreamm14.add("cm", "drops", cmstdtc=start, cmendtc=end, **drops)


def test_dreamm14_counts_each_day_on_steroid_drops_once_and_within_exposure(warehouse):
    assert adsl(warehouse, dreamm14, "drops", "dropdays") == 10 + 3  # days 1 to 10, and 40 to 42


LESIONS = {
    "3 cm": ([("LIVER", 30)], "<=3.0 cm"),
    "8 cm": ([("LIVER", 31), ("LUNG", 80)], "3.1 to 8.0 cm"),
    "8.1 cm": ([("LIVER", 81)], ">=8.1 cm"),
    "primary only": ([("EYE", 35)], "<=3.0 cm"),
}
for subject, (lesions, _) in LESIONS.items():
    imcgp100.subject(subject, arm="B", age=60)
    for number, (place, size) in enumerate(lesions):
        imcgp100.add(
            "tu", subject, tutestcd="TUMIDENT", tulnkid=number, tuloc=place, tueval="INVESTIGATOR"
        )
        result = {"trtestcd": "LDIAM", "trgrpid": "TARGET", "trstresn": size, "trstresu": "mm"}
        imcgp100.add("tr", subject, trlnkid=number, treval="INVESTIGATOR", trdtc=-5, **result)


@pytest.mark.parametrize("subject", LESIONS)
def test_imcgp100_largest_metastatic_lesion(warehouse, subject):
    assert adsl(warehouse, imcgp100, subject, "lesiongr") == LESIONS[subject][1]


imcgp100.subject("ldh", doses=(3,))
lab(imcgp100, "ldh", "LDH", 250, "U/L", on=-5)
lab(imcgp100, "ldh", "LDH", 400, "U/L", on=3)


def test_imcgp100_takes_the_stratum_from_ldh_before_randomization(warehouse):
    assert adsl(warehouse, imcgp100, "ldh", "ldhbl", "cstrat1") == (250, "<=ULN")


def test_imcgp100_outputs_can_be_repeated_in_the_rash_set(warehouse):
    assert warehouse.stat(imcgp100.studyid, "ages", "subjects", arm="TOTAL") == len(LESIONS)
