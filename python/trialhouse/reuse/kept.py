"""The small tables of `scratch`, which are saved beside a snapshot to spare a later build."""

from collections.abc import Iterable
from pathlib import Path

from duckdb import DuckDBPyConnection

from trialhouse.reuse.record import Record, qualified
from trialhouse.sql import literal

# To write a larger table in every build would cost more than to make it again in some.
_MOST_ROWS = 100_000
_SMALL_TABLES = f"""
    select schema_name || '.' || table_name from duckdb_tables()
    where database_name = 'scratch' and (
        estimated_size <= {_MOST_ROWS}
        or schema_name in ('delivery', 'findings')
        or table_name = 'int_error_reach'  -- which a preview cannot make
    )
"""


def attach_kept(con: DuckDBPyConnection, file: Path, *, read_only: bool = False) -> None:
    """Opens the saved tables as the database `kept`, or starts an empty one."""
    if not read_only:
        file.parent.mkdir(parents=True, exist_ok=True)
    # It needs no log, since `save_tables` ends with a checkpoint.
    options = "read_only" if read_only else "storage_version 'latest', recovery_mode no_wal_writes"
    con.execute(f"attach if not exists {literal(str(file))} as kept ({options})")


def restore_inputs(con: DuckDBPyConnection, record: Record) -> None:
    """Puts back what reading the deliveries found. The delivered records are not among it."""
    for name in record.inputs.keys() & record.kept:
        con.execute(f"create schema if not exists scratch.{name.split('.')[0]}")
        con.execute(f"create or replace table {qualified(name)} as from {_saved(name)}")


def show_kept(con: DuckDBPyConnection, names: Iterable[str]) -> None:
    """Makes saved tables readable under the names that they have in `scratch`."""
    for name in names:
        con.execute(f"create or replace view {qualified(name)} as from {_saved(name)}")


def save_tables(con: DuckDBPyConnection, made: set[str]) -> list[str]:
    """Saves those of `made` that are small tables of `scratch`, and lists all that are saved."""
    listed = "select schema_name || '.' || table_name from duckdb_tables() where database_name = ?"
    earlier = {name for (name,) in con.execute(listed, ["kept"]).fetchall()}
    small = made & {name for (name,) in con.execute(_SMALL_TABLES).fetchall()}
    statements = [
        *(f"drop table {_saved(name)}" for name in made & earlier),
        *(f"create schema if not exists kept.{each}" for each in {n.split(".")[0] for n in small}),
        *(f"create table {_saved(name)} as from {qualified(name)}" for name in small),
    ]
    con.execute(";".join(["begin", *statements, "commit", "checkpoint kept"]))
    return sorted(earlier - made | small)


def _saved(name: str) -> str:
    return qualified(name).replace("scratch.", "kept.", 1)
