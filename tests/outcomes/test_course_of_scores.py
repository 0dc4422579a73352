"""Change, recovery, compliance and sustained deterioration, by the rules of two built-in plans."""

import pytest

from support.scenario import Scenario, day

melanoma = Scenario("QOLDET", extends="imcgp100")
myeloma = Scenario("QOLOSDI", extends="dreamm14")
STUDIES = [melanoma, myeloma]
CLOSING = "END OF TREATMENT"


def answer(usubjid, on, level, visit="VISIT"):
    """A QLQ-C30 with dyspnoea and both items of role functioning at `level`, and insomnia."""
    for item, given in {"06": level, "07": level, "08": level, "11": 1}.items():
        melanoma.add(
            "qs", usubjid, qscat="EORTC QLQ-C30", qstestcd=f"EOR01{item}", qsstresn=given,
            qsdtc=on, visit=visit, visitnum=on,
        )  # fmt: skip


def patient(usubjid, levels, last_dose=170, stopped=None, **dm):
    """Forms are due on days 43, 85, 169 and 253."""
    melanoma.subject(usubjid, doses=(1, last_dose), **dm)
    for on, level in levels.items():
        answer(usubjid, on, level)
    if stopped:
        melanoma.disposition(usubjid, stopped, last_dose + 1, dsscat="STUDY TREATMENT")


patient("twice", {-3: 2, 43: 2, 87: 3, 169: 4})
patient("apart", {-3: 2, 43: 3, 85: 2, 169: 3})
patient("missed-next", {-3: 2, 43: 3, 169: 1})
patient("missed-first", {-3: 2, 85: 3, 169: 1})
patient("missed-once", {-3: 2, 43: 2, 169: 2})
patient("unscored", {-3: 2, 43: 3, 85: None, 169: 1})
patient("no-baseline", {43: 3, 85: 4, 169: 4})
patient("only-baseline", {-3: 2})
patient("closing", {-3: 2, 43: 2}, last_dose=60, stopped="ADVERSE EVENT")
answer("closing", 65, 3, CLOSING)
answer("closing", 150, 3, "FOLLOW-UP 1")
patient("progressed", {-3: 2, 43: 2}, last_dose=60, stopped="PROGRESSIVE DISEASE")
melanoma.add(
    "rs", "progressed", rstestcd="OVRLRESP", rsstresc="PD", rseval="INVESTIGATOR", rsdtc=59
)
answer("progressed", 65, 3, CLOSING)
answer("progressed", 150, 3, "FOLLOW-UP 1")
patient("withdrew", {-3: 2, 43: 2}, last_dose=60, stopped="WITHDRAWAL BY SUBJECT")
melanoma.disposition("withdrew", "WITHDRAWAL BY SUBJECT", 61, dsscat="STUDY")
patient("died", {-3: 2, 43: 3}, last_dose=60, stopped="DEATH", died=61)

# Treatment ends on day 61, so forms are due on days 145, 229 and 313, each give or take 42.
FOLLOWED = {
    "missed-two": ({313: 2}, None),
    "missed-one": ({187: 2, 313: 2}, None),
    "worse-then-missed": ({150: 3, 272: 2}, None),
    "missed-after-progression": ({313: 2}, 228),
}
for usubjid, (levels, progressed) in FOLLOWED.items():
    patient(usubjid, {-3: 2, 43: 2}, last_dose=60, stopped="ADVERSE EVENT")
    answer(usubjid, 65, 2, CLOSING)
    for on, level in levels.items():
        answer(usubjid, on, level, f"FOLLOW-UP ON DAY {on}")
    if progressed:
        scan = {"rstestcd": "OVRLRESP", "rseval": "INVESTIGATOR", "rsdtc": progressed}
        melanoma.add("rs", usubjid, rsstresc="PD", **scan)


@pytest.mark.parametrize("paramcd", ["DY", "RF2"])
@pytest.mark.parametrize(
    ("usubjid", "days", "censored", "visit"),
    [
        ("twice", 87, 0, "Cycle 5"),
        ("apart", 169, 1, None),
        ("missed-next", 43, 0, "Cycle 3"),
        ("missed-first", 43, 0, "Cycle 3"),
        ("missed-once", 169, 1, None),
        ("unscored", 43, 0, "Cycle 3"),
        ("no-baseline", 1, 1, None),
        ("only-baseline", 1, 1, None),
        ("closing", 65, 0, CLOSING),
        ("progressed", 65, 1, None),
        ("withdrew", 61, 0, CLOSING),
        ("died", 43, 1, None),
        ("missed-two", 145, 0, "Missed follow-up 1"),
        ("missed-one", 313, 1, None),
        ("worse-then-missed", 150, 0, "FOLLOW-UP ON DAY 150"),
        ("missed-after-progression", 65, 1, None),
    ],
)
def test_sustained_deterioration(warehouse, paramcd, usubjid, days, censored, visit):
    row = warehouse.one("adam.adqstte", "QOLDET", usubjid=usubjid, paramcd=paramcd)
    assert (row["aval"], row["cnsr"], row["avisit"]) == (days, censored, visit)


def test_forms_are_due_while_on_treatment_and_at_its_end(warehouse):
    def visits(usubjid):
        rows = warehouse.select("adam.adqscomp", "QOLDET", usubjid=usubjid)
        return {row["avisit"]: (row["duefl"], row["returnfl"]) for row in rows}

    given, missed = ("Y", "Y"), ("Y", None)
    early = {"Baseline": given, "Cycle 3": given}
    assert visits("missed-next") == early | {"Cycle 5": missed, "Cycle 9": given}
    assert visits("closing") == early | {CLOSING: given, "FOLLOW-UP 1": (None, "Y")}
    assert visits("withdrew") == early | {CLOSING: missed}
    assert visits("died") == early
    assert visits("no-baseline")["Baseline"] == missed


def test_phases(warehouse):
    for usubjid, last in {"closing": "Pre-progression", "progressed": "Survival follow-up"}.items():
        rows = warehouse.select("adam.adqs", "QOLDET", usubjid=usubjid, paramcd="DY")
        phases = [row["aphase"] for row in sorted(rows, key=lambda row: row["adt"])]
        assert phases == ["Baseline", "Treatment", "Treatment", last]


# The sum of the three ocular symptoms, whose threshold is two points of twelve.
SYMPTOMS = {-2: (1, 1, 1), 22: (1, 1, 2), 43: (1, 2, 2), 64: (3, 3, 2), 85: (3, 2, 2)}
SYMPTOMS |= {106: (2, 2, 2), 127: (0, 0, 1)}
myeloma.subject("eyes", doses=(1, 130))
for on, answers in SYMPTOMS.items():
    for item, given in enumerate(answers, 1):
        myeloma.add("qs", "eyes", qscat="OSDI", qstestcd=f"OSDI0{item}", qsstresn=given, qsdtc=on)


def test_meaningful_change_worst_score_and_recovery(warehouse):
    rows = warehouse.select("adam.adqs", "QOLOSDI", paramcd="OSDISYM")
    rows.sort(key=lambda row: row["adt"])
    assert [row["chgcat1"] for row in rows] == [None, "Stable", *["Worsened"] * 4, "Improved"]
    assert [row["adt"] for row in rows if row["worstfl"]] == [day(64)]
    assert [row["adt"] for row in rows if row["lastfl"]] == [day(127)]
    assert [(row["adt"], row["recovdur"]) for row in rows if row["recovdur"]] == [(day(106), 64)]
