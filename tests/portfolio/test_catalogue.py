"""The catalogue's views over snapshots that differ, and who can read them."""

import random
from datetime import datetime

import duckdb
import pytest

from cli.standins import run_command
from portfolio.studies import ask, publish_standin
from trialhouse.portfolio import catalogue as writing
from trialhouse.portfolio.refreshing import Outcome

FIRST = """
    create table adam.adx as select 'A' as studyid, 9::integer as dose, 701.0::double as site,
        date '2024-01-02' as seen, null::varchar as score, 'x' as only_a;
    comment on column adam.adx.dose is 'Dose';
    create table standards.units as select 'mg' as unit;
    create table custom.totals as select 1 as n;
    create view review.doses as select studyid, dose * 2 as twice from adam.adx;
    create view review.above as select studyid, twice + 1 as more from review.doses;
    create view review.mixed as select studyid, n from adam.adsl, custom.totals;
"""
SECOND = """
    create table adam.adx as select 'B' as studyid, 10.5::double as score, 'X1' as site,
        2.5::double as dose, timestamp '2024-03-04 05:06' as seen;
    create table standards.units as select 'mg' as unit;
    create table custom.totals as select 2 as n;
    create view review.doses as select studyid, dose * 10 as twice from adam.adx;
    create table review.above as select 'B' as studyid, 7 as more;
"""


def write(folder, **changes):
    outcomes = [
        Outcome(studyid, "built", "new", publish_standin(folder / studyid, studyid, sql))
        for studyid, sql in changes.items()
    ]
    writing.write_catalogue(folder / "catalogue.duckdb", outcomes)
    return folder / "catalogue.duckdb"


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    """Its folder's name would break careless quoting, and DuckDB could take it for a pattern."""
    return write(tmp_path_factory.mktemp("store") / "o'brien [1]" / "site=9", A=FIRST, B=SECOND)


def test_columns_are_matched_by_name_and_no_value_is_lost(catalogue):
    assert ask(
        catalogue, "select dose, site, seen, score, only_a from adam.adx order by studyid"
    ) == [
        (9.0, "701", datetime(2024, 1, 2), None, "x"),
        (2.5, "X1", datetime(2024, 3, 4, 5, 6), 10.5, None),
    ]


def test_each_changed_type_is_listed(catalogue):
    assert ask(catalogue, "from portfolio.mixed_types") == [
        ("adam", "adx", "dose", "DOUBLE", "A", "INTEGER"),
        ("adam", "adx", "seen", "TIMESTAMP", "A", "DATE"),
        ("adam", "adx", "site", "VARCHAR", "A", "DOUBLE"),
    ]


def test_standards_stand_once_and_other_tables_gain_their_study(catalogue):
    assert ask(catalogue, "from standards.units") == [("mg",)]
    assert ask(catalogue, "from custom.totals order by all") == [("A", 1), ("B", 2)]


def test_each_study_keeps_its_own_definition_of_a_view(catalogue):
    assert ask(catalogue, "from review.doses order by all") == [("A", 18), ("B", 25)]
    assert ask(catalogue, "from review.above order by all") == [("A", 19), ("B", 7)]


def test_a_view_that_would_mix_studies_is_left_out(catalogue):
    assert ask(catalogue, "from duckdb_views() where view_name = 'mixed'") == []


def test_it_holds_labels_and_no_data(catalogue):
    label = "select comment from duckdb_columns() where table_name = 'adx' and column_name = 'dose'"
    assert ask(catalogue, label) == [("Dose",)]
    assert ask(catalogue, "select distinct schema_name from duckdb_tables()") == [("portfolio",)]


def test_sql_reads_it_from_any_folder_and_reads_no_other_file(
    catalogue, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    query = "select count(*) as n from adam.adsl"
    for option in (["--warehouse", catalogue.parent], ["--snapshot", catalogue]):
        assert run_command(capsys, "sql", query, "--csv", *option).out.split() == ["n", "4"]
    (tmp_path / "other.csv").write_text("a\n1\n")
    assert run_command(capsys, "sql", "from 'other.csv'", "--snapshot", catalogue).status == 2


def test_a_failure_while_it_is_written_leaves_the_old_one(tmp_path, monkeypatch):
    catalogue = write(tmp_path, A="")
    monkeypatch.setattr(writing, "_row", None)
    with pytest.raises(TypeError):
        write(tmp_path, B="")
    assert ask(catalogue, "select distinct studyid from adam.adsl") == [("A",)]
    assert not list(tmp_path.glob(".partial*"))


def test_a_reader_keeps_the_one_that_it_opened(tmp_path):
    catalogue = write(tmp_path, A="")
    with duckdb.connect(catalogue, read_only=True) as reader:
        write(tmp_path, B="")
        assert reader.execute("select distinct studyid from adam.adsl").fetchall() == [("A",)]
    assert ask(catalogue, "select distinct studyid from adam.adsl") == [("B",)]


def test_random_columns_in_any_order_keep_their_values(tmp_path):
    chance, expected, changes = random.Random(7), [], {}
    for studyid in "ABCDEFG":
        values = {name: chance.randrange(100) for name in chance.sample("pqrst", 3)}
        kinds = ["integer", "bigint", "double", "decimal(9, 2)", "varchar"]
        columns = ", ".join(f"{n}::{chance.choice(kinds)} as {c}" for c, n in values.items())
        changes[studyid] = f"create table adam.adx as select '{studyid}' as studyid, {columns}"
        expected.append((studyid, *map(values.get, "pqrst")))
    numbers = ", ".join(f"{name}::double" for name in "pqrst")
    query = f"select studyid, {numbers} from adam.adx order by studyid"
    assert ask(write(tmp_path, **changes), query) == expected
