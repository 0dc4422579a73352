"""From studies to a published snapshot."""

import dataclasses
import json
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb

from trialhouse.errors import TrialhouseError
from trialhouse.memory import jobs_at_once, memory_settings, thread_settings
from trialhouse.sql import identifier, literal
from trialhouse.warehouse import own_models
from trialhouse.warehouse.dbt_run import REUSED_FILE, Job, Progress, run_dbt
from trialhouse.warehouse.findings import stamp_first_seen
from trialhouse.warehouse.publishing import draft_snapshot
from trialhouse.warehouse.snapshots import (
    BLINDED,
    DATABASE,
    REUSE,
    SETTINGS,
    Snapshot,
    is_blinded,
    newest_first,
)

_NO_REWRITING = {"max_vacuum_tasks": 0}  # as in profiles.yml
_RELATIONS = """
    select
        schema_name,
        table_name,
        map_from_entries(list((column_name, comment) order by column_index)),
        bool_or(table_oid in (select view_oid from duckdb_views())) as is_view
    from duckdb_columns()
    left join (select table_oid, estimated_size from duckdb_tables()) using (table_oid)
    where database_name = current_database() and not internal
    group by schema_name, table_name
    order by count(*) * any_value(estimated_size) desc  -- so that no large copy runs last and alone
"""


def build_snapshot(
    job: Job,
    warehouse: Path,
    name: str | None,
    *,
    replace: bool,
    progress: Progress,
    fresh: bool = False,
    parquet: bool = True,
    on_reuse: Callable[[str, int, int], None] = lambda snapshot, reused, tables: None,
) -> Snapshot:
    """Build and test `job`, and publish it only if all of it passes.

    Unless `fresh`, it takes the tables that would not change from an earlier snapshot, and tells
    `on_reuse` that snapshot's name, the number of those tables, and the number of all. Without
    `parquet`, the snapshot has no Parquet copies.
    """
    with draft_snapshot(warehouse, name, replace=replace) as draft:
        earlier = [] if fresh else newest_first(warehouse)
        job = dataclasses.replace(job, warehouse=warehouse, earlier=earlier)
        database = run_dbt(job, draft.workspace, progress)
        progress("Publishing", 1)
        kept = (REUSE, "parquet") if parquet else (REUSE,)
        for folder in filter(Path.exists, map(database.with_name, kept)):
            folder.rename(draft.contents / folder.name)
        if (reused := database.with_name(REUSED_FILE)).exists():
            on_reuse(*json.loads(reused.read_bytes()))
        try:
            _finish(database, draft.name, draft.contents / "parquet" if parquet else None)
        except duckdb.Error as error:
            raise TrialhouseError(f"could not write the snapshot: {error}") from None
        database.rename(draft.contents / DATABASE)
        return draft.publish()


def _finish(database: Path, name: str, parquet_folder: Path | None) -> None:
    """Name the snapshot, and copy its tables and the user's own views if there is a folder.

    Nothing else is attached or readable here, so a view that does not stand alone fails the build.
    """
    settings = SETTINGS | _NO_REWRITING | memory_settings() | thread_settings()
    with (
        duckdb.connect(database, config=settings) as connection,
        # DuckDB copies a table of under 122,880 rows on one thread.
        ThreadPoolExecutor(jobs_at_once()) as pool,
    ):
        connection.execute("update meta.build set snapshot = ?", [name])
        stamp_first_seen(connection, name)
        is_blind = is_blinded(connection)
        connection.execute("checkpoint")
        if parquet_folder:
            connection.execute("set allowed_directories = ?", [[str(parquet_folder)]])
        connection.execute("set enable_external_access = false")
        copies = []
        for schema, table, labels, is_view in connection.execute(_RELATIONS).fetchall():
            relation = f"{identifier(schema)}.{identifier(table)}"
            if not parquet_folder or (is_view and schema != own_models.SCHEMA):
                connection.execute(f"describe from {relation}")
            elif not (file := parquet_folder / schema / f"{table}.parquet").exists():
                notes = {"labels": json.dumps(labels)} | ({"blinded": BLINDED} if is_blind else {})
                copies.append(pool.submit(_copy, connection.cursor(), relation, notes, file))
        try:
            for copy in copies:
                copy.result()
        finally:
            pool.shutdown(cancel_futures=True)


def _copy(
    cursor: duckdb.DuckDBPyConnection, relation: str, notes: dict[str, str], file: Path
) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    metadata = ", ".join(f"{key}: {literal(text)}" for key, text in notes.items())
    with cursor:
        cursor.execute(
            f"copy {relation} to {literal(str(file))} (format parquet, kv_metadata {{{metadata}}})"
        )
