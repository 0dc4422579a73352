"""The pilot's exports read back equal to the warehouse, and meet CDISC's schemas and rules."""

import json
import shutil
import subprocess
import sys
from collections import Counter
from datetime import date
from functools import cache
from pathlib import Path

import duckdb
import jsonschema
import pandas as pd
import pyreadstat
import pytest

from export.results_files import ard_query, recounted, results
from export.submissions import NAMESPACES, json_records, text_of, valid_define
from trialhouse.export import export_snapshot
from trialhouse.export.conformance.files import load_transport
from trialhouse.export.conforming import submitted_studies
from trialhouse.export.metadata import read_studies
from trialhouse.warehouse.snapshots import Snapshot

STUDIES = ["pilot"]
STUDYID = "CDISCPILOT01"
SHARED = Path(__file__).parents[3] / "shared"
SCHEMA = SHARED / "reference/formats/dataset.schema.json"


@pytest.fixture(scope="module")
def exported(warehouse, tmp_path_factory):
    out = tmp_path_factory.mktemp("export")
    # DuckDB will not open the fixture's file a second time with other settings.
    copy = shutil.copy(warehouse.path, tmp_path_factory.mktemp("snapshot"))
    return export_snapshot(Snapshot(Path(copy)), out, studyid=STUDYID)[0]


@pytest.fixture(scope="module")
def study(warehouse):
    with warehouse.con.cursor() as con:
        return submitted_studies(con, STUDYID)[0]


@pytest.fixture(scope="module")
def tables(warehouse):
    """Those in which the pilot has rows."""
    query = "select table_name from duckdb_tables() where schema_name = 'adam'"
    has_rows = "select count(*) from adam.{} where studyid = ?"
    return [
        name for (name,) in warehouse.rows(query) if warehouse.value(has_rows.format(name), STUDYID)
    ]


def comparable(value):
    if pd.isna(value) or value == "":
        return None
    return value.isoformat() if isinstance(value, date) else value


def test_the_files_hold_every_value_of_the_warehouse(warehouse, exported, study):
    for dataset in study.datasets:
        sources = {each.name: each.source for each in dataset.variables if each.source}
        records = json_records(exported / f"{dataset.table}.json")
        written = Counter(tuple(record[name] for name in sources) for record in records)
        names = ", ".join(f'"{name}"' for name in sources.values())
        query = f"select {names} from adam.{dataset.table} where studyid = ?"
        stored = Counter(tuple(map(comparable, row)) for row in warehouse.rows(query, STUDYID))
        assert stored == written, dataset.table


def test_no_column_is_lost(warehouse, study):
    with warehouse.con.cursor() as con:
        stored = {each.table: each.variables for each in read_studies(con, STUDYID)[0].datasets}
    for dataset in study.datasets:
        lost = {each.column for each in stored[dataset.table]}
        lost -= {each.source for each in dataset.variables}
        assert lost <= {"aparamcd", "aparam"}, dataset.table


@pytest.mark.parametrize("table", ["adsl", "adae", "adpc", "adpp"])
def test_the_formats_agree_to_the_last_bit(exported, table):
    records = [tuple(record.values()) for record in json_records(exported / f"{table}.json")]
    columns, _ = pyreadstat.read_xport(exported / f"{table}.xpt", output_format="dict")
    transport = zip(*(map(comparable, column) for column in columns.values()), strict=True)
    assert list(transport) == records


def test_a_second_reading_of_the_standards_finds_nothing(warehouse, exported, tmp_path):
    """It also compares the transport files with the JSON, and both with SDTM."""
    domains = "select table_name from duckdb_tables() where schema_name = 'sdtm'"
    for (domain,) in warehouse.rows(domains):
        records = f"from sdtm.\"{domain}\" where studyid = '{STUDYID}'"
        warehouse.con.sql(records).write_parquet(str(tmp_path / f"{domain}.parquet"))
    command = [sys.executable, SHARED / "adam_rules.py", exported, tmp_path]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr


def test_dataset_json_passes_the_schema(exported, tables):
    schema = json.loads(SCHEMA.read_text())
    for table in tables:
        document = json.loads((exported / f"{table}.json").read_text(encoding="utf-8"))
        jsonschema.validate(document | {"rows": document["rows"][:100]}, schema)


def test_define_describes_every_dataset(exported, tables):
    root = valid_define(exported / "define.xml")
    datasets = root.findall(".//ItemGroupDef", NAMESPACES)
    assert sorted(dataset.get("Name").lower() for dataset in datasets) == sorted(tables)
    assert text_of(root, "ItemDef", "IT.ADSL.AGE", "def:Origin/") == "DM.AGE"
    assert "imputation.death is" in text_of(root, "MethodDef", "MT.ADSL.DTHDT")


@pytest.fixture(scope="module")
def event(exported):
    return json.loads((exported / "ars.json").read_text(encoding="utf-8"))


def test_the_results_file_passes_the_schema_and_equals_the_warehouse(warehouse, event):
    first = [analysis | {"results": analysis["results"][:25]} for analysis in event["analyses"]]
    schema = json.loads(SCHEMA.with_name("ars_ldm.json").read_text(encoding="utf-8"))
    # The schema's root allows any attribute, and its ReportingEvent does not.
    jsonschema.validate(event | {"analyses": first}, schema | schema["$defs"]["ReportingEvent"])
    assert results(event) == Counter(warehouse.rows(ard_query(STUDYID)))


def test_the_conditions_give_the_same_counts_from_the_files(exported, event):
    db = duckdb.connect()

    @cache
    def table(name):
        load_transport(db, exported / f"{name.lower()}.xpt", name)
        return name

    def count(dataset, condition):
        joined = "" if dataset == "ADSL" else f"inner join {table(dataset)} using (usubjid)"
        query = f"select count(distinct usubjid) from {table('ADSL')} {joined} where {condition}"
        return db.execute(query).fetchall()[0][0]

    counts = list(recounted(event, count))
    assert len(counts) > 150
    assert [each for each in counts if each[1] != each[2]] == []
