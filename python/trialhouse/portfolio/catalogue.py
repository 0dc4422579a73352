"""The catalogue: a small database whose views read the Parquet copies of every study's snapshot."""

import re
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from trialhouse.memory import jobs_at_once
from trialhouse.portfolio.layouts import Name, Relation, relations
from trialhouse.portfolio.refreshing import Outcome
from trialhouse.portfolio.stacking import query_of, stacked_tables, stacked_views
from trialhouse.sql import identifier, literal
from trialhouse.warehouse.files import replacing
from trialhouse.warehouse.snapshots import SETTINGS

_FOR_OLD_CLIENTS = {"storage_compatibility_version": "v1.0.0"}  # as in profiles.yml
_READ_ONLY = 0o444
_FACTS = """
    select studyid, title, simulated, blinded, build.cutoff, built_at,
        (select count(*) from adam.adsl)
    from meta.studies cross join meta.build as build
"""

_STUDIES = "One row per study of the portfolio, with the snapshot of it that the views show."
_STUDIES_COLUMNS = {
    "study": ("varchar", "The study's folder, from the portfolio's"),
    "studyid": ("varchar", "Study Identifier, if the study has a snapshot"),
    "title": ("varchar", "The plan's title"),
    "outcome": ("varchar", "What the last run did: built, skipped, failed or removed"),
    "note": ("varchar", "Why it was built, or why it failed"),
    "in_catalogue": ("boolean", "Whether the views show the study"),
    "snapshot": ("varchar", "The name of the snapshot that they show"),
    "snapshot_folder": ("varchar", "Where that snapshot is"),
    "built_at": ("timestamp", "When it was built, in UTC"),
    "cutoff": ("date", "Its data cut-off"),
    "blinded": ("boolean", "Whether its arms are dummy arms"),
    "simulated": ("boolean", "Whether its data are simulated"),
    "subjects": ("bigint", "The number of its subjects in ADSL"),
    "refreshed_at": ("timestamp", "When this catalogue was written, in UTC"),
}
_MIXED = "One row per column of a study that has another type in the catalogue than in the study."
_MIXED_COLUMNS = {
    "schema_name": ("varchar", "The table's schema"),
    "table_name": ("varchar", "The table"),
    "column_name": ("varchar", "The column"),
    "catalogue_type": ("varchar", "Its type in the catalogue"),
    "studyid": ("varchar", "Study Identifier"),
    "study_type": ("varchar", "Its type in the study's snapshot"),
}


@dataclass(frozen=True)
class Entry:
    """A study's outcome, with the facts of its snapshot if it has one."""

    outcome: Outcome
    studyid: str | None = None
    title: str | None = None
    simulated: bool | None = None
    blinded: bool | None = None
    cutoff: date | None = None
    built_at: datetime | None = None
    subjects: int | None = None
    relations: dict[Name, Relation] = field(default_factory=dict)


def write_catalogue(path: Path, outcomes: Sequence[Outcome]) -> list[Entry]:
    """Replaces the catalogue in one step, and returns its entries in order of name."""
    in_order = sorted(outcomes, key=lambda outcome: outcome.study)
    with ThreadPoolExecutor(jobs_at_once()) as pool:
        entries = _without_shared_ids(list(pool.map(_entry, in_order)))
    with replacing(path) as partial:
        with duckdb.connect(partial, config=SETTINGS | _FOR_OLD_CLIENTS) as connection:
            connection.execute("begin; create schema portfolio")
            mixed = _create_views(connection, entries)
            now = datetime.now(UTC).replace(tzinfo=None)
            rows = [_row(entry, now) for entry in entries]
            _create_table(connection, "studies", _STUDIES, _STUDIES_COLUMNS, rows)
            _create_table(connection, "mixed_types", _MIXED, _MIXED_COLUMNS, mixed)
            connection.execute("commit")
            connection.execute("checkpoint")
        # A client that opened it for writing would lock the other readers out.
        partial.chmod(partial.stat().st_mode & _READ_ONLY)
    return entries


def _entry(outcome: Outcome) -> Entry:
    if outcome.snapshot is None:
        return Entry(outcome)
    with outcome.snapshot.connect() as connection:
        [facts] = connection.execute(_FACTS).fetchall()
        found = relations(connection, outcome.snapshot, studyid=facts[0])
    return replace(Entry(outcome, *facts), relations=found)


def _without_shared_ids(entries: list[Entry]) -> list[Entry]:
    """Two studies with one STUDYID would count its subjects twice, and nothing says which is right.

    So both fail, and the views show neither.
    """
    holders = defaultdict(list)
    for entry in entries:
        holders[entry.studyid].append(entry.outcome.study)

    def judged(entry: Entry) -> Entry:
        outcome = entry.outcome
        others = [study for study in holders[entry.studyid] if study != outcome.study]
        if entry.studyid is None or not others:
            return entry
        note = (
            f"its STUDYID, {entry.studyid}, is also that of {', '.join(others)}. Each has its "
            "warehouse, but the catalogue shows none of them. Leave all but one out with --exclude."
        )
        note = f"{outcome.note}\nAlso, {note}" if outcome.state == "failed" else note
        return Entry(replace(outcome, state="failed", note=note, snapshot=None), entry.studyid)

    return list(map(judged, entries))


def _create_views(
    connection: duckdb.DuckDBPyConnection, entries: Sequence[Entry]
) -> list[tuple[str, ...]]:
    """Makes a view of each table and view of the snapshots, and returns the mixed types."""
    by_name: dict[Name, list[Relation]] = defaultdict(list)
    for entry in sorted(entries, key=lambda entry: entry.built_at or datetime.min, reverse=True):
        for name, relation in entry.relations.items():
            by_name[name].append(relation)
    # portfolio.studies takes its place, so that no command takes the catalogue for a snapshot.
    by_name.pop(("meta", "build"), None)
    mixed, views, altered = [], {}, {("meta", "build")}
    for name, held in by_name.items():
        if not all(relation.file for relation in held):
            views[name] = held
        elif name[0] == "standards":  # They come with Trialhouse, so the newest serves for all.
            scan, _ = stacked_tables(connection, held[:1])
            _create_view(connection, name, f"select * exclude (studyid) from ({scan})", held)
        else:
            query, types = stacked_tables(connection, held)
            _create_view(connection, name, query, held)
            mixed += [(*name, *each) for each in types]
            altered |= set() if held[0].has_studyid else {name}
    _create_views_of_views(connection, views, altered)
    return sorted(mixed)


def _create_views_of_views(
    connection: duckdb.DuckDBPyConnection, views: dict[Name, list[Relation]], altered: set[Name]
) -> None:
    """A snapshot's view has no Parquet copy, so its query is put to the catalogue's tables.

    It is left out if its rows belong to no study, or if it reads a table that is `altered` here.
    """
    waiting = dict(views)
    while ready := [name for name, held in waiting.items() if not _reads(held, set(waiting))]:
        for name in ready:
            held = waiting.pop(name)
            is_whole = all(each.has_studyid and (each.file or each.definition) for each in held)
            if is_whole and not _reads(held, altered):
                _create_view(connection, name, stacked_views(connection, held), held)
            else:
                altered = altered | {name}


def _reads(views: Sequence[Relation], names: set[Name]) -> bool:
    queries = {query_of(view).replace('"', "") for view in views}
    return any(not names.isdisjoint(re.findall(r"(\w+)\.(\w+)", query)) for query in queries)


def _create_view(
    connection: duckdb.DuckDBPyConnection, name: Name, query: str, held: Sequence[Relation]
) -> None:
    """The view and its columns take their descriptions from the newest snapshot that has them."""
    schema, table = map(identifier, name)
    connection.execute(f"create schema if not exists {schema}")
    connection.execute(f"create view {schema}.{table} as {query}")
    layouts = {id(each.columns): each.columns for each in held}.values()
    labels = {
        each.name: each.label for columns in reversed(layouts) for each in columns if each.label
    }
    _describe(connection, "view", f"{schema}.{table}", held[0].description, labels)


def _create_table(
    connection: duckdb.DuckDBPyConnection,
    name: str,
    description: str,
    columns: dict[str, tuple[str, str]],
    rows: Sequence[Sequence[Any]],
) -> None:
    definitions = ", ".join(f"{column} {kind}" for column, (kind, _) in columns.items())
    connection.execute(f"create table portfolio.{name} ({definitions})")
    if rows:
        connection.register(
            "given", pa.table(dict(zip(columns, zip(*rows, strict=True), strict=True)))
        )
        connection.execute(f"insert into portfolio.{name} from given")
        connection.unregister("given")
    labels = {column: label for column, (_, label) in columns.items()}
    _describe(connection, "table", f"portfolio.{name}", description, labels)


def _describe(
    connection: duckdb.DuckDBPyConnection,
    kind: str,
    relation: str,
    description: str | None,
    labels: dict[str, str],
) -> None:
    statements = [f"comment on {kind} {relation} is {literal(description)}"] + [
        f"comment on column {relation}.{identifier(column)} is {literal(label)}"
        for column, label in labels.items()
    ]
    connection.execute(";".join(statements))


def _row(entry: Entry, now: datetime) -> tuple[object, ...]:
    outcome, snapshot = entry.outcome, entry.outcome.snapshot
    return (
        *(outcome.study, entry.studyid, entry.title, outcome.state, outcome.note),
        *((True, snapshot.name, str(snapshot.folder)) if snapshot else (False, None, None)),
        *(entry.built_at, entry.cutoff, entry.blinded, entry.simulated, entry.subjects, now),
    )
