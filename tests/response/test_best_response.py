"""Confirmation and best response, worked out from the SAPs."""

import pytest

from support.course import add_course, add_lesion, add_marker
from support.scenario import Scenario, day

CONFIRMED = """
include: oncology
responses:
  BOR: {stable_days: 42}
  CBOR: {like: BOR, label: Confirmed, confirm_days: 28}
"""
STUDY = {
    plan: Scenario(f"BOR-{plan}", extends=plan)
    for plan in ["dreamm14", "eloquent1", "candor", "magnetismm2", "imcgp100"]
}
STUDY["interim"] = Scenario(
    "BOR-interim", "response: {count_unconfirmed: true}", extends="dreamm14"
)
STUDY["recist"] = Scenario("BOR-recist", CONFIRMED)
STUDIES = list(STUDY.values())
RESPONSES = ["sCR", "CR", "VGPR", "PR", "MR"]

# dreamm14 Table 3: the row, the first response, what follows it, and the first after confirmation.
TABLE_3 = [
    (1, ["sCR"], ["sCR@43"], "sCR"),
    (2, ["sCR"], ["CR@43"], "CR"),
    (3, ["CR"], ["sCR@43", "CR@43"], "CR"),
    (4, ["sCR", "CR"], ["VGPR@43"], "VGPR"),
    (5, ["VGPR"], ["sCR@43", "CR@43", "VGPR@43"], "VGPR"),
    (6, RESPONSES[:3], ["PR@43"], "PR"),
    (7, ["PR"], ["sCR@43", "CR@43", "VGPR@43", "PR@43", "NE@43 PR@64", "PR@43 therapy@43"], "PR"),
    (8, RESPONSES[:4], ["MR@43"], "MR"),
    (9, ["MR"], [f"{response}@43" for response in RESPONSES], "MR"),
    (10, RESPONSES, ["SD@43"], "SD"),
    (
        11,
        ["sCR", "MR"],
        ["PD@43", "PD!@43", "death@30", "withdrew@30", "therapy@30", "therapy@30 CR@43"],
        "SD",
    ),
    (12, ["PD"], ["PD@43", "therapy@30 PD@43", "pd_death@30", "therapy@25 pd_death@30"], "PD"),
    (13, ["PD"], ["CR@43", "SD@43", "death@30", "withdrew@30", "SD@43 pd_death@50"], "NE"),
    (14, [*RESPONSES, "PD"], ["", "NE@43"], "NE"),
    (15, ["SD"], ["", "CR@43", "PD@43"], "SD"),
    (16, ["PD!"], ["", "CR@43"], "PD"),
    (17, ["NE", ""], ["", "CR@43"], "NE"),
]


@pytest.mark.parametrize(
    ("subject", "expected"),
    [
        pytest.param(
            add_course(STUDY["dreamm14"], f"{first}@22 {then}"),
            expected,
            id=f"{row}: {first} {then}",
        )
        for row, firsts, sequels, expected in TABLE_3
        for first in firsts
        for then in sequels
    ],
)
def test_dreamm14_table_3(warehouse, subject, expected):
    row = warehouse.one("adam.adrs", "BOR-dreamm14", usubjid=subject, rsseq=1)
    assert row["confresp"] == expected


def case(plan, course, paramcd, expected, reason=None, **subject):
    usubjid = add_course(STUDY[plan], course, **subject)
    return pytest.param(
        f"BOR-{plan}", usubjid, paramcd, expected, reason, id=f"{plan} {paramcd}: {course}"
    )


@pytest.mark.parametrize(
    ("studyid", "subject", "paramcd", "expected", "reason"),
    [
        case("dreamm14", "PR@22 VGPR@43 CR@64", "BOR", "VGPR"),
        case("dreamm14", "PR@22", "BOR", "NE", "Not confirmed"),
        case("dreamm14", "PR@22 PR@43", "BOR", "NE", "No assessment in the period", doses=()),
        case("dreamm14", "PD!@22 CR@43 CR@64", "BOR", "PD"),
        case("dreamm14", "SD@22 switch@30 PR@43 PR@64", "BOR", "SD"),
        case("dreamm14", "SD@22 switch@30 PR@43 PR@64", "BORSW", "PR"),
        case("dreamm14", "PR@22 switch@30 PR@43", "BOR", "SD"),
        case("dreamm14", "PR@22 PR@43 switch@43", "BOR", "PR"),
        case("interim", "PR@22", "BOR", "PR"),
        case("interim", "MR@22", "BOR", "NE", "Not confirmed"),
        case("eloquent1", "SD@29 therapy@40 CR@57", "BOR", "CR"),
        case("eloquent1", "SD@29 therapy@40 CR@57", "BORNT", "SD"),
        case("candor", "SD@29 therapy@57 CR@57", "BOR", "CR"),
        case("candor", "CR@29 SD@29", "BOR", "SD"),
        case("candor", "NE@29 PR@29", "BOR", "PR"),
        case("candor", "cr@29", "BOR", "CR"),
        case("candor", "CR@1", "BOR", "NE", "No assessment after baseline"),
        case("candor", "MAYBE@29", "BOR", "NE", "All assessments NE"),
        case("imcgp100", "SD@77", "BOR", "NE", "SD too early"),
        case("imcgp100", "SD@78", "BOR", "SD"),
        case("imcgp100", "SD@77 PD@160", "BOR", "PD"),
        case(
            "imcgp100", "therapy@85 PR@85", "BOR", "NE", "New therapy before the first assessment"
        ),
        case("imcgp100", "SD@85 SD@161", "DCR", "N"),
        case("imcgp100", "SD@85 SD@162", "DCR", "Y"),
        case("imcgp100", "SD@85 SD@161", "DCR77", "Y"),
        case("imcgp100", "PR@40", "DCR", "Y"),
        case("recist", "CR@43 CR@71", "CBOR", "CR"),
        case("recist", "CR@43 CR@70", "CBOR", "SD"),
        case("recist", "CR@43 NE@64 CR@85", "CBOR", "CR"),
        case(
            "recist", "CR@43 NE@64 NE@85 CR@106", "CBOR", "SD"
        ),  # Two NE are not filtered out first.
        case("recist", "PR@43 CR@85", "CBOR", "PR"),
        case("recist", "PR@43 SD@64 PR@85", "CBOR", "SD"),
        case("recist", "PR@43 CR@64 PR@85", "CBOR", "SD"),
        case("recist", "PR@22 PD@50", "CBOR", "PD"),
        case("recist", "PR@43 therapy@50 PR@85", "CBOR", "SD"),
        case("recist", "NON-CR/NON-PD@43", "BOR", "NON-CR/NON-PD"),
    ],
)
def test_best_response(warehouse, studyid, subject, paramcd, expected, reason):
    row = warehouse.one("adam.adrs", studyid, usubjid=subject, paramcd=paramcd)
    assert (row["avalc"], row["reason"]) == (expected, reason)


# magnetismm2 3.2.6. The baseline of these subjects has a lesion.
UNSCANNED = add_course(STUDY["magnetismm2"], "PR@22 PR@43 PR@64")
RESCANNED = add_course(STUDY["magnetismm2"], "PR@22 PR@43 PR@64")
add_lesion(STUDY["magnetismm2"], RESCANNED, "T01", 10, day=50, visitnum=9)
NO_LESION = add_course(STUDY["magnetismm2"], "PR@22 PR@43", baseline=False)


@pytest.mark.parametrize(
    ("subject", "first"), [(UNSCANNED, None), (RESCANNED, day(50)), (NO_LESION, day(22))]
)
def test_extramedullary_disease_must_be_assessed_before_a_response(warehouse, subject, first):
    assert (
        warehouse.one("adam.adrs", "BOR-magnetismm2", usubjid=subject, paramcd="RSP")["adt"]
        == first
    )


def mrd(course, samples, paramcd, expected):
    usubjid = add_course(STUDY["candor"], course)
    for on, cells in samples.items():
        add_marker(STUDY["candor"], usubjid, "MRD", cells, on, on, lbstresu="/10^6")
    return pytest.param(usubjid, paramcd, expected, id=f"{paramcd}: {course} {samples}")


# candor 5: month 8 is reached on day 244 (244 / 30.4 = 8.03) and month 13 is passed after day 395.
@pytest.mark.parametrize(
    ("subject", "paramcd", "expected"),
    [
        mrd("CR@200", {244: 9.9}, "MRDCR", "Y"),
        mrd("CR@200", {395: 0}, "MRDCR", "Y"),
        mrd("CR@200", {243: 0, 396: 0}, "MRDCR", "No sample: other"),
        mrd("CR@200", {360: 10}, "MRDCR", "Positive"),
        mrd("CR@200", {360: "<10"}, "MRDCR", "Y"),
        mrd("CR@200", {360: "< 1e0"}, "MRDCR", "Y"),
        mrd("CR@200", {360: "<10.1"}, "MRDCR", "Indeterminate"),
        mrd("CR@200", {360: "<LOD"}, "MRDCR", "Indeterminate"),
        mrd("CR@200", {360: "INDETERMINATE"}, "MRDCR", "Indeterminate"),
        mrd("VGPR@200", {360: 0}, "MRDCR", "Negative without the response"),
        mrd("VGPR@200", {360: 0}, "MRD12", "Y"),
        mrd("CR@200 PD@300", {360: 0}, "MRDCR", "Negative after progression"),
        mrd("PD@100", {}, "MRD12", "No sample: progressed"),
        mrd("death@100", {}, "MRD12", "No sample: died"),
        mrd("CR@200", {300: 0, 664: 0}, "MRDSUS", "Y"),
        mrd("CR@200", {300: 0, 663: 0}, "MRDSUS", "Not sustained"),
        mrd("CR@200", {300: 0, 500: 50, 700: 0}, "MRDSUS", "Not sustained"),
    ],
)
def test_minimal_residual_disease(warehouse, subject, paramcd, expected):
    row = warehouse.one("adam.adrs", "BOR-candor", usubjid=subject, paramcd=paramcd)
    assert (row["avalc"], row["reason"]) == (("Y", None) if expected == "Y" else ("N", expected))


BOUNDED = add_course(STUDY["candor"], "CR@200")
add_marker(STUDY["candor"], BOUNDED, "MRD", "<0.001", 360, 9, lbstresu="%", lbstresn=0.001)


def test_residual_disease_under_a_limit_is_negative_though_the_limit_is_its_number(warehouse):
    def row(paramcd):
        return warehouse.one("adam.adrs", "BOR-candor", usubjid=BOUNDED, paramcd=paramcd)

    assert (row("MRD")["aval"], row("MRD")["avalc"], row("MRDCR")["avalc"]) == (10, "<0.001", "Y")
    assert not warehouse.select(
        "review.findings", "BOR-candor", usubjid=BOUNDED, rule="unusable_disease_marker"
    )
