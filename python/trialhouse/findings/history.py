"""The findings that a warehouse's snapshots have shown.

Each snapshot's `review.finding_history` carries on that of the one before, so a study's newest
snapshot is enough. Snapshots without that table are read one by one.
"""

import glob
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb

from trialhouse.errors import DataError
from trialhouse.sql import literal
from trialhouse.warehouse.findings import comparable_findings, has_ids
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import (
    SETTINGS,
    Snapshot,
    chosen_studies,
    is_blinded,
    list_snapshots,
)

EARLIER_COLUMNS = {
    **dict.fromkeys(
        ["studyid", "finding", "usubjid", "domain", "record", "rule", "severity", "message"],
        "varchar",
    ),
    "occurrence": "bigint",
    "first_seen": "varchar",
    "first_seen_at": "timestamp",
    **dict.fromkeys(["fingerprint", "status", "comment", "answered_for"], "varchar"),
    "was_listed": "boolean",
}
_CARRIED = """
    select * exclude (change), change in ('new', 'still open') as was_listed
    from review.finding_history
    where studyid = ? and finding is not null and change <> 'unknown'
    order by finding
"""
_LIKENESS = ("usubjid", "domain", "record", "rule", "occurrence")

_Row = dict[str, Any]


def earlier_findings(warehouse: Path, studyids: Collection[str], blinded: bool) -> list[_Row]:
    """Every finding that these studies have had, in `EARLIER_COLUMNS`.

    Blinded snapshots have a history of their own, since the others' findings can tell the arms.
    """
    carried: dict[str, list[_Row]] = {}
    without_ids: dict[str, dict[tuple[object, ...], _Row]] = {}
    for snapshot in _newest_first(warehouse):
        if not (wanted := {*studyids} - carried.keys()):
            break
        # A snapshot that cannot be read, or is being deleted, is passed over.
        with suppress(DataError, duckdb.Error), snapshot.connect() as connection:
            if is_blinded(connection) != blinded:
                continue
            for studyid in wanted.intersection(chosen_studies(connection, None)):
                if has_ids(connection):
                    carried[studyid] = fetch(connection, _CARRIED, [studyid]).records()
                else:
                    _add_without_ids(connection, snapshot.name, studyid, without_ids)
    found = {studyid: [*rows.values()] for studyid, rows in without_ids.items()} | carried
    return [row for studyid in sorted(found) for row in found[studyid]]


def _newest_first(warehouse: Path) -> list[Snapshot]:
    """The snapshots by when they were built. Their files' times would change with a copy."""
    times = {}
    with duckdb.connect(config=SETTINGS) as reader:
        for snapshot in list_snapshots(warehouse):
            # The Parquet copy opens far sooner than the database.
            copy = snapshot.folder / "parquet" / "meta" / "build.parquet"
            with suppress(DataError, duckdb.Error):
                if copy.is_file():
                    sql = f"select built_at from read_parquet({literal(glob.escape(str(copy)))})"
                    times[snapshot] = fetch(reader, sql).values
                else:
                    with snapshot.connect() as connection:
                        times[snapshot] = fetch(
                            connection, "select built_at from meta.build"
                        ).values
    return sorted(times, key=times.__getitem__, reverse=True)


def _add_without_ids(
    connection: duckdb.DuckDBPyConnection,
    snapshot: str,
    studyid: str,
    found: dict[str, dict[tuple[object, ...], _Row]],
) -> None:
    """Adds a snapshot's findings to those `found` in later ones, and moves their first sighting."""
    is_newest = studyid not in found
    rows = found.setdefault(studyid, {})
    sql = f"""select findings.*, date_trunc('second', built_at) as first_seen_at
        from {comparable_findings(connection)} as findings, meta.build
        where studyid = ? order by all"""
    for row in fetch(connection, sql, [studyid]).records():
        kept = rows.setdefault(tuple(map(row.get, _LIKENESS)), row | {"was_listed": is_newest})
        kept.update(first_seen=snapshot, first_seen_at=row["first_seen_at"])
