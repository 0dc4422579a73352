"""Tiny studies, and snapshots that stand in for theirs where a real build would add nothing."""

import csv

import duckdb

from support.scenario import Scenario
from trialhouse.sql import identifier, literal
from trialhouse.warehouse.publishing import draft_snapshot
from trialhouse.warehouse.snapshots import DATABASE

_LAYOUT = """
    create schema meta; create schema plan; create schema adam; create schema standards;
    create schema review; create schema custom;
    create table meta.build as select 1 as format_version, {cutoff}::date as cutoff,
        now()::timestamp as built_at;
    create table meta.studies as
        select {studyid} as studyid, 'A title' as title, false as simulated, {blind} as blinded;
    create table plan.studies as select studyid, blinded from meta.studies;
    create table adam.adsl as
        select {studyid} as studyid, range::varchar as usubjid from range({subjects});
"""


def write_study(folder, studyid, subjects=2, plan=""):
    study = Scenario(studyid, plan)
    for number in range(subjects):
        study.subject(f"{studyid}-{number}", arm="AB"[number % 2])
    study.add("ae", f"{studyid}-0", aeterm="Rash", aedecod="RASH", aestdtc=3)
    return study.write(folder)


def publish_standin(warehouse, studyid, changes="", subjects=2, blind=False, cutoff=None):
    """Publishes a snapshot with a few tables and their Parquet copies, altered by `changes`."""
    facts = {"studyid": literal(studyid), "cutoff": literal(cutoff and str(cutoff))}
    with draft_snapshot(warehouse, None) as draft:
        with duckdb.connect(draft.contents / DATABASE) as connection:
            connection.execute(_LAYOUT.format(**facts, blind=blind, subjects=subjects) + changes)
            tables = connection.execute("select schema_name, table_name from duckdb_tables()")
            for schema, table in tables.fetchall():
                file = draft.contents / "parquet" / schema / f"{table}.parquet"
                file.parent.mkdir(parents=True, exist_ok=True)
                connection.execute(f"copy {schema}.{identifier(table)} to {literal(str(file))}")
        return draft.publish()


def build_standin(job, warehouse, name, **options):
    """Takes the place of `build_snapshot`."""
    [study] = job.studies
    with (study.sdtm_folder / "dm.csv").open() as file:
        records = list(csv.DictReader(file))
    options["progress"]("adsl", 0.5)
    studyid = records[0]["STUDYID"]
    return publish_standin(warehouse, studyid, "", len(records), job.blind, job.cutoff)


def ask(catalogue, query):
    """The answer that a plain DuckDB connection gets."""
    with duckdb.connect(catalogue, read_only=True) as connection:
        return connection.execute(query).fetchall()
