"""The findings that a warehouse's snapshots have shown.

Each snapshot's `review.finding_history` carries on that of the one before, so a study's newest
snapshot is enough. Snapshots without that table are read one by one.
"""

from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb

from trialhouse.errors import DataError
from trialhouse.warehouse.findings import comparable_findings, has_ids
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import Snapshot, is_blinded, list_snapshots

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
    select * exclude (change), change in ('new', 'open') as was_listed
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
    snapshots = _newest_first(warehouse, blinded)
    return [
        row
        for studyid in sorted(studyids)
        for row in _of_study(studyid, [each for each, has in snapshots if studyid in has])
    ]


def _newest_first(warehouse: Path, blinded: bool) -> list[tuple[Snapshot, list[str]]]:
    """The snapshots of this kind, with their studies. One that cannot be read is passed over."""
    found = []
    for snapshot in list_snapshots(warehouse):
        with suppress(DataError, duckdb.Error), snapshot.connect() as connection:
            if is_blinded(connection) == blinded:
                sql = "select built_at, (select list(studyid) from plan.studies) from meta.build"
                [(built_at, studyids)] = fetch(connection, sql).values
                found.append((built_at, snapshot, studyids))
    found.sort(key=lambda each: each[0], reverse=True)
    return [(snapshot, studyids) for _, snapshot, studyids in found]


def _of_study(studyid: str, newest_first: list[Snapshot]) -> list[_Row]:
    without_ids: dict[tuple[object, ...], _Row] = {}
    for snapshot in newest_first:
        with snapshot.connect() as connection:
            if has_ids(connection):
                return fetch(connection, _CARRIED, [studyid]).records()
            sql = f"""select findings.*, date_trunc('second', built_at) as first_seen_at
                from {comparable_findings(connection)} as findings, meta.build
                where studyid = ? order by all"""
            for row in fetch(connection, sql, [studyid]).records():
                row["was_listed"] = snapshot == newest_first[0]
                kept = without_ids.setdefault(tuple(row[name] for name in _LIKENESS), row)
                kept.update(first_seen=snapshot.name, first_seen_at=row["first_seen_at"])
    return list(without_ids.values())
