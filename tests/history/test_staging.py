"""Myeloma stages and risk groups, against each SAP's definitions."""

import itertools

import pytest

from history.subjects import (
    B2M_AT,
    adsl,
    candor,
    dreamm14,
    eloquent1,
    lab,
    staged,
)

STUDIES = [candor, dreamm14, eloquent1]

ISS = {  # beta-2 microglobulin in mg/L, albumin in g/dL. CANDOR's SAP, section 5.
    (3.4, 3.5): "I",
    (3.4, 3.4): "II",
    (3.5, 4.0): "II",
    (5.4, None): "II",
    (5.5, None): "III",
    (3.4, None): None,
    (None, 3.0): None,
}
for b2m, albumin in ISS:
    candor.subject(subject := f"iss {b2m} {albumin}")
    lab(candor, subject, "B2MICG", b2m, "mg/L")
    lab(candor, subject, "ALB", albumin, "g/dL")


@pytest.mark.parametrize(("b2m", "albumin"), ISS)
def test_iss(warehouse, b2m, albumin):
    assert adsl(warehouse, candor, f"iss {b2m} {albumin}", "iss") == ISS[b2m, albumin]


THREE_WAYS = [True, False, None]


def certain(rule, *facts):
    """The rule's answer if it is the same whatever the unknown facts are."""
    choices = [[True, False] if fact is None else [fact] for fact in facts]
    answers = {rule(*filled) for filled in itertools.product(*choices)}
    return answers.pop() if len(answers) == 1 else None


R_ISS = list(itertools.product(B2M_AT, THREE_WAYS, THREE_WAYS, THREE_WAYS))
for case in R_ISS:
    stage, t414, del17p, high_ldh = case
    staged(candor, f"riss {case}", stage, {"T4_14": t414, "T14_16": False, "DEL17P": del17p})
    lab(candor, f"riss {case}", "LDH", {True: 251, False: 250}.get(high_ldh), "U/L", lbstnrhi=250)


def test_revised_iss_and_genetic_risk_are_given_exactly_when_the_data_settle_them(warehouse):
    for case in R_ISS:
        stage, *facts = case
        when_adverse, otherwise = {"I": ("II", "I"), "II": ("II", "II"), "III": ("III", "II")}[
            stage
        ]
        adverse = certain(lambda *known: any(known), *facts)
        riss = certain({True: when_adverse, False: otherwise}.get, adverse)
        risk = certain(lambda *known: "High" if any(known) else "Standard", *facts[:2])
        expected = (riss, risk or "Unknown")
        assert adsl(warehouse, candor, f"riss {case}", "riss", "cytorisk") == expected, case


RISKS = list(itertools.product(B2M_AT, [54, 55], THREE_WAYS, THREE_WAYS))
for case in RISKS:
    stage, age, t414, gain = case
    fish = {"T4_14": t414, "DEL17P": False, "GAIN1Q": gain}
    staged(eloquent1, f"risk {case}", stage, fish, age=age)


def eloquent1_risk(stage, age, t414, gain):
    """Section 7.3.3."""
    if stage != "I" and t414:
        return "High"
    return "Low" if stage != "III" and not t414 and not gain and age < 55 else "Standard"


def test_eloquent1_risk_is_given_exactly_when_the_data_settle_it(warehouse):
    for case in RISKS:
        expected = certain(eloquent1_risk, *case) or "Not evaluable"
        assert adsl(warehouse, eloquent1, f"risk {case}", "mmrisk") == expected, case


staged(dreamm14, "restaged", "I", {}, arm="E")
lab(dreamm14, "restaged", "ALB", 30, "g/L", on=1)


def test_dreamm14_stages_with_the_albumin_of_screening(warehouse):
    assert adsl(warehouse, dreamm14, "restaged", "albbl", "iss") == (30, "I")
