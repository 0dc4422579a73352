"""What changed between two snapshots, as tables."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import duckdb

from trialhouse.sql import literal
from trialhouse.warehouse.diff.findings import compare_findings
from trialhouse.warehouse.diff.records import compare_datasets, compare_results
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import SETTINGS, Snapshot, is_blinded

TABLES = ("snapshots", "events", "settings", "results", "findings", "datasets", "records")

_HERE = Path(__file__).parent


def compare(old: Snapshot, new: Snapshot, file: Path | None = None) -> duckdb.DuckDBPyConnection:
    """A database that holds `TABLES`, in `file` or else in memory. tables.sql describes them."""
    for snapshot in (old, new):
        snapshot.connect().close()  # refuses a file that is not a warehouse of this format
    connection = duckdb.connect(
        file or ":memory:", config=SETTINGS | {"storage_compatibility_version": "v1.0.0"}
    )
    connection.execute((_HERE / "tables.sql").read_text(encoding="utf-8"))
    for side, snapshot in (("old", old), ("new", new)):
        if side == "old" or new != old:
            path = literal(str(snapshot.database))
            connection.execute(f"attach {path} as {side}_snapshot (read_only)")
    catalogs = ("old_snapshot", "old_snapshot" if new == old else "new_snapshot")
    for side, snapshot, catalog in zip(("old", "new"), (old, new), catalogs, strict=True):
        connection.execute(
            f"""
            insert into snapshots
            select
                ?, ?, built_at, cutoff, (select bool_or(simulated) from {catalog}.meta.studies), ?
            from {catalog}.meta.build
            """,
            [side, snapshot.name, is_blinded(connection, catalog)],
        )
    compare_findings(connection, *catalogs)
    if new != old:
        connection.execute((_HERE / "events.sql").read_text(encoding="utf-8"))
        _compare_settings(connection)
        compare_results(connection)
        compare_datasets(connection)
    return connection


def _compare_settings(connection: duckdb.DuckDBPyConnection) -> None:
    studies = fetch(
        connection,
        """
        select studyid, old_plan.settings, new_plan.settings
        from old_snapshot.plan.studies as old_plan
        full join new_snapshot.plan.studies as new_plan using (studyid)
        order by studyid
        """,
    )
    for studyid, *plans in studies.values:
        old, new = (plan and json.loads(plan) for plan in plans)
        for key, *values in _differences((), old, new):
            connection.execute(
                "insert into settings values (?, ?, ?, ?)",
                [studyid, ".".join(key) or "(the whole study)", *map(_setting_text, values)],
            )


def _differences(
    key: tuple[str, ...], old: Any, new: Any
) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    if not (isinstance(old, dict) and isinstance(new, dict)):
        if old != new:
            yield key, old, new
        return
    for name in old | new:
        yield from _differences((*key, name), old.get(name), new.get(name))
    # Order is a setting too: it ranks censoring rules and lays out tables.
    orders = [name for name in old if name in new], [name for name in new if name in old]
    if orders[0] != orders[1]:
        yield (*key, "(order)"), *orders


def _setting_text(value: Any) -> str | None:
    return value if isinstance(value, str | None) else json.dumps(value, ensure_ascii=False)
