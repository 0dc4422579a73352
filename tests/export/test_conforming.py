"""Datasets that ADaM would refuse as the warehouse has them, exported and read back."""

import random
import re
import shutil

import duckdb
import pyreadstat
import pytest

from export.submissions import json_records
from support.scenario import Scenario
from trialhouse.compare import compare_snapshot
from trialhouse.export import export_snapshot
from trialhouse.ingest.supplied import read_supplied
from trialhouse.plan import load_study
from trialhouse.warehouse.snapshots import Snapshot

PLAN = """
arms: {B: Placebo, A: Active}
imputation:
  mh_start: {partial: last_day}
variables:
  adsl:
    agegr1: {label: Age Group, sql: "if(age < 65, 'Young', 'Old')", levels: [Young, Old]}
    mmtype: {label: Myeloma Type, from: mh, sql: max(mmtype)}
    waitdy: {label: Days Waited, type: number, sql: '0', export_as: waited}
"""
RESTORED = {
    "adsl": "usubjid, dthfl, waitdy",
    "adlb": "paramcd, aparamcd, param, parcat1, aval",
    "adab": "paramcd, param, aparam, avalc, basec",
    "admh": "mmtype, astdt, astdtf",
    "advs": "basetype, vspos",
}
study = Scenario("CONFORMING", PLAN)
crowd = Scenario("CROWDED")
STUDIES = [study, crowd]

study.subject("1", arm="A", age=70, sex="F", strat1="High", strat2="Y")
study.subject("2", arm="B", age=50, sex="M", strat1="Low")
study.disposition("2", "DEATH", 40)
study.add("ex", "1", extrt="DRUGIV", exdose=2, exdosu="mg/kg", exstdtc=1, exendtc=1)
study.add("ae", "1", aeterm="Itch", aedecod="Pruritus", aellt="Itch", aelltcd=10023082, aetoxgr=2)
study.add("mh", "1", mhterm="Myeloma", mmtype="IgG", mhstdtc="2020-01-05")
study.add("mh", "1", mhterm="Gout", mhstdtc="2020", mhendtc="2020-03-01")
for on, blood, urine in [(-2, 30, 400), (30, 15, 100)]:
    test = {"lbtestcd": "MCPROT", "lbtest": "M-Protein", "lbdtc": on}
    study.add("lb", "1", lbstresn=blood, lbstresu="g/L", lbspec="SERUM", **test)
    study.add("lb", "1", lbstresn=urine, lbstresu="mg/day", lbspec="URINE", **test)
    study.add("lb", "1", lbtestcd="ODD", lbtest="Odd", lbcat=f"C{on}", lbstresn=1, lbdtc=on)
    for eye in ("LEFT", "RIGHT"):
        test = {"oetestcd": "IOP", "oetest": "Pressure", "oelat": eye, "oedtc": on}
        study.add("oe", "1", oestresn=blood, oestresu="mmHg", **test)
        study.add("oe", "2", oestat="NOT DONE", **test)
    for position in ("SUPINE", "STANDING"):
        test = {"vstestcd": "SYSBP", "vstest": "Systolic", "vsstresu": "mmHg", "vsdtc": on}
        study.add("vs", "1", vsstresn=urine, vspos=position, **test)
for on, result, titer in [(-1, "NEGATIVE", None), (20, "40", 40), (40, "80", 80)]:
    study.add("is", "1", istestcd="ADA_BAB", isstresc=result, isstresn=titer, isdtc=on)

# Long codes that differ in little, so that many are alike once they are shortened.
_random = random.Random(20)
CODES = sorted({"TEST" + "".join(_random.choices("AEIOB1", k=4)) for _ in range(60)})
crowd.subject("1")
for code in CODES:
    for eye in ("LEFT", "RIGHT"):
        crowd.add("oe", "1", oetestcd=code, oetest=code, oelat=eye, oestresn=1, oedtc=2)
crowd.add("oe", "1", oetestcd="LTESTBB1", oetest="Of no eye", oestresn=1, oedtc=2)


@pytest.fixture(scope="module")
def snapshot(warehouse, tmp_path_factory):
    # DuckDB will not open the fixture's file a second time with other settings.
    folder = tmp_path_factory.mktemp("snapshot")
    shutil.copy(warehouse.path, folder / "warehouse.duckdb")
    return Snapshot(folder / "warehouse.duckdb")


@pytest.fixture(scope="module")
def exported(snapshot, tmp_path_factory):
    """The study's folder, and the rules that its files break."""
    out, checked = tmp_path_factory.mktemp("export"), {}
    (out / study.studyid).mkdir()
    (out / study.studyid / "adpc.xpt").write_text("From a delivery that had concentrations")
    [folder] = export_snapshot(snapshot, out, studyid=study.studyid, on_checked=checked.__setitem__)
    return folder, checked[study.studyid].breaches


@pytest.fixture
def values(exported):
    def read(table, names):
        records = json_records(exported[0] / f"{table}.json")
        return {tuple(record[name] for name in names.split()) for record in records}

    return read


def test_no_rule_for_datasets_is_broken(exported):
    assert [breach for breach in exported[1] if breach.dataset] == []


def test_an_empty_dataset_has_no_file(exported):
    assert not list(exported[0].glob("adpc.*"))


def test_a_specimen_is_a_parameter_and_the_plans_code_is_kept(values):
    assert values("adlb", "PARAMCD PARAM PARAMN XPARAMCD BASE") == {
        ("MCPROT", "M-Protein (g/L)", 1, "MCPROT", 30),
        ("ODD", "Odd", 2, "ODD", 1),
        ("UMCPROT", "M-Protein, urine (mg/day)", 3, "MCPROT", 400),
    }


def test_an_eye_is_a_parameter_whether_or_not_it_was_measured(values):
    assert values("adoe", "PARAMCD PARAM") == {
        ("LIOP", "Pressure, left eye (mmHg)"),
        ("RIOP", "Pressure, right eye (mmHg)"),
    }


def test_drugs_that_start_alike_have_their_own_letters(values):
    assert values("adex", "PARAMCD PARAM XPARAMCD") >= {
        ("DOSEDUG", "Dose Given, DRUG (mg)", "DOSE"),
        ("DOSEDIV", "Dose Given, DRUGIV (mg/kg)", "DOSE"),
    }


def test_crowded_codes_stay_apart(warehouse):
    codes = warehouse.rows(
        "select distinct aparamcd, paramcd, eye from adam.adoe where studyid = 'CROWDED'"
    )
    assert len({code for code, *_ in codes}) == len(codes) == 2 * len(CODES) + 1
    assert all(re.fullmatch("[A-Z][A-Z0-9_]{0,7}", code) for code, *_ in codes)
    assert ("LTESTBB1", "LTESTBB1", "UNKNOWN") in codes


def test_each_position_has_its_own_type_of_baseline(values):
    assert values("advs", "PARAMCD BASETYPE") == {("SYSBP", "SUPINE"), ("SYSBP", "STANDING")}


def test_a_result_is_not_the_text_of_a_titer(values):
    rows = values("adab", "PARAMCD AVAL AVALC XAVALC")
    assert {row[1:] for row in rows if row[0] == "ADARESLT"} == {
        (None, "NEGATIVE", "NEGATIVE"),
        (40, None, "POSITIVE"),
        (80, None, "POSITIVE"),
    }


def test_subjects_have_numbers_strata_and_the_plans_names(values):
    assert values("adsl", "TRT01P TRT01PN AGEGR1N STRAT1R STRATAR WAITED") == {
        ("Active", 2, 2, "High", "High, Y", 0),
        ("Placebo", 1, 1, "Low", "Low, ", 0),
    }
    assert values("adae", "TRTAN AELLT AELLTCD AESOC ATOXGR") == {(2, "Itch", 10023082, None, "2")}


def test_a_name_of_sdtm_or_adsl_has_its_values(values):
    assert values("adsl", "USUBJID DTHFL XDTHFL") == {("1", None, None), ("2", None, "Y")}
    assert values("admh", "MHTERM XMMTYPE") == {("Myeloma", "IgG"), ("Gout", None)}


def test_a_start_that_was_imputed_after_the_end_is_set_aside(values):
    assert values("admh", "ASTDT ASTDTF ASTIDT") == {
        ("2020-01-05", None, "2020-01-05"),
        (None, None, "2020-12-31"),
    }


def test_labels_are_the_guides(exported):
    def label(table, name):
        path = exported[0] / f"{table}.xpt"
        return pyreadstat.read_xport(path, metadataonly=True)[1].column_names_to_labels[name]

    assert label("adsl", "AGEGR1") == "Pooled Age Group 1"
    assert label("adex", "PARCAT1") == "Parameter Category 1: Drug"
    assert label("adae", "EXSEQ") == "Sequence Number"


@pytest.fixture
def sent(exported, tmp_path):
    """A study folder whose ADaM is the exported datasets that differ most from the warehouse's."""
    (tmp_path / "adam").mkdir()
    for table in RESTORED:
        shutil.copy(exported[0] / f"{table}.xpt", tmp_path / "adam")
    (tmp_path / "plan.yml").write_text(PLAN)
    return tmp_path


def test_an_export_compares_equal_with_its_snapshot(snapshot, sent):
    found = compare_snapshot(snapshot, sent / "adam").findings
    assert (found.variables, found.rows) == ([], [])
    assert [each for each in found.attributes if each.variable] == []
    assert {each.dataset for each in found.datasets} == set(RESTORED)


def test_a_supplied_export_has_the_warehouses_columns(warehouse, sent):
    with duckdb.connect() as con:
        con.execute("attach ':memory:' as scratch")
        read = read_supplied(con, sent / "adam", load_study(sent).plan, sent / "work")
        for table, names in RESTORED.items():
            supplied = con.execute(f"select {names} from {read.datasets[table].relation}")
            stored = warehouse.rows(
                f"select {names} from adam.{table} where studyid = ?", study.studyid
            )
            assert set(supplied.fetchall()) == set(stored), table
