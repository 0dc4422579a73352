"""A plan and a warehouse that the release saved open whole, and its tables are still made."""

import lzma
import shutil
from pathlib import Path

import duckdb
import pytest

from cli.standins import run_command
from support.building import Warehouse

HERE = Path(__file__).parent
STUDIES = [HERE / "study"]
COLUMNS = """
    select schema_name, table_name, column_name, data_type from duckdb_columns()
    where database_name = current_database() and not internal
"""
NUMBERS = """
    select analysis, subgroup, subgroup_level, arm, comparator, variable, level, category, stat,
        round(value, 8)
    from results.ard where studyid = 'RELEASED' and value is not null
"""


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A warehouse whose snapshot `old` was built by the release."""
    folder = tmp_path_factory.mktemp("released") / "warehouse"
    (folder / "old").mkdir(parents=True)
    content = lzma.decompress((HERE / "released.duckdb.xz").read_bytes())
    (folder / "old" / "warehouse.duckdb").write_bytes(content)
    return folder


@pytest.fixture(scope="module")
def released(home):
    return Warehouse(shutil.copy(home / "old" / "warehouse.duckdb", home.parent))


@pytest.fixture
def trialhouse(home, monkeypatch, capsys):
    monkeypatch.chdir(home.parent)

    def run(*arguments):
        outcome = run_command(capsys, *arguments)
        assert outcome.status == 0, outcome.err
        return outcome.out

    return run


def test_every_released_table_and_column_is_still_made_with_its_type(warehouse, released):
    assert sorted(set(released.rows(COLUMNS)) - set(warehouse.rows(COLUMNS))) == []


def test_the_released_plan_still_gives_its_numbers(warehouse, released):
    assert len(released.rows(NUMBERS)) > 300
    assert set(released.rows(NUMBERS)) - set(warehouse.rows(NUMBERS)) == set()


def test_sql_and_snapshots_open_it(trialhouse):
    assert "old" in trialhouse("snapshots")
    assert "S12" in trialhouse("sql", "select max(usubjid) from adam.adsl", "--snapshot", "old")


def test_report_opens_it(trialhouse, tmp_path):
    trialhouse("report", "old", "--out", tmp_path / "report")
    pages = " ".join(file.read_text() for file in (tmp_path / "report").rglob("*.html"))
    for words in "Overall survival by age", "Onset by age", "Early events", "sex is female":
        assert words in pages


def test_export_opens_it(trialhouse, tmp_path):
    trialhouse("export", "old", "--out", tmp_path / "export")
    [define] = (tmp_path / "export").rglob("define.xml")
    assert "IT.ADSL.OLDFL" in define.read_text()
    assert "IT.ADSL.FRAILTY" in define.read_text()
    for name in ("ars.json", "adrg.html"):
        assert "Overall survival" in define.with_name(name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["result", "os", "stat=events", "arm=A", "subgroup="], "S11"),
        (["result", "ages", "variable=age", "stat=n", "arm=B"], "S10"),
        (["subject", "S02", "TTAE"], "Rash"),
    ],
)
def test_trace_opens_it(trialhouse, arguments, words):
    assert words in trialhouse("trace", *arguments, "--snapshot", "old")


def test_diff_compares_it_with_a_new_one(trialhouse, warehouse, home):
    (home / "new").mkdir()
    shutil.copy(warehouse.path, home / "new" / "warehouse.duckdb")
    with duckdb.connect(home / "new" / "warehouse.duckdb") as con:
        con.execute("delete from adam.adae where studyid = 'RELEASED' and usubjid = 'S02'")
    assert "adam.adae" in trialhouse("diff", "old", "new")
