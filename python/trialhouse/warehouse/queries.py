"""The ready-made queries of analyses/, and running a user's query without letting it write."""

import difflib
import glob
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import duckdb

from trialhouse.errors import DataError, UsageError
from trialhouse.paths import PROJECT_DIR
from trialhouse.sql import identifier, literal
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import SETTINGS, Snapshot

_READING = ("SELECT", "EXPLAIN", "MULTI")  # DuckDB makes a PIVOT into a MULTI
_TABLE_LINE = re.compile(r"^-- (Needs|May use) the table (\w+): (.+)$", re.MULTILINE)


class Table(NamedTuple):
    """A table that a query names in its opening comment. A column may be `one or other`."""

    name: str
    columns: list[str]
    is_needed: bool


@dataclass(frozen=True)
class Query:
    """A query's SQL. Its opening comment describes it, and `getvariable` reads its settings."""

    sql: str

    @property
    def purpose(self) -> str:
        """The first line of the opening comment."""
        return self.sql.partition("\n")[0].removeprefix("--").strip()

    @property
    def variables(self) -> list[str]:
        """The names that `--set` can give a value to."""
        return sorted(set(re.findall(r"getvariable\(\s*'(\w+)'", self.sql, re.IGNORECASE)))

    @property
    def tables(self) -> list[Table]:
        """What it reads that a snapshot may lack, and that `--with` can give."""
        return [
            Table(name, columns.strip().split(", "), verb == "Needs")
            for verb, name, columns in _TABLE_LINE.findall(self.sql)
        ]


def ready_made() -> dict[str, Query]:
    """The queries that ship with Trialhouse, by name."""
    files = sorted((PROJECT_DIR / "analyses").glob("*.sql"))
    return {file.stem: Query(file.read_text(encoding="utf-8")) for file in files}


def find_query(text: str) -> Query:
    """The ready-made query of that name, the query in that .sql file, or else `text` as SQL."""
    if re.fullmatch(r"[\w-]+", text):
        queries = ready_made()
        if text not in queries:
            [nearest] = difflib.get_close_matches(text, queries, n=1, cutoff=0)
            raise UsageError(f"no query is named {text!r}; did you mean {nearest!r}?")
        return queries[text]
    if not text.lower().endswith(".sql"):
        return Query(text)
    try:
        return Query(Path(text).read_text(encoding="utf-8-sig"))
    except (OSError, UnicodeError) as error:
        raise UsageError(f"cannot read the query in {text}: {error}") from None


def connect_alone(
    snapshot: Snapshot, prepare: Callable[[duckdb.DuckDBPyConnection], None] | None = None
) -> duckdb.DuckDBPyConnection:
    """A read-only connection that can reach no other file, once `prepare` has had its turn.

    That of a portfolio's catalogue can also reach the snapshots that the catalogue shows.
    """
    connection = duckdb.connect(config=SETTINGS)
    if prepare:
        prepare(connection)
    connection.execute(
        f"attach {literal(str(snapshot.database))} as warehouse (read_only); use warehouse"
    )
    if folders := _shown_snapshots(connection):
        # The views name their files by patterns, and DuckDB checks a pattern and what it finds.
        connection.execute("set allowed_directories = ?", [[*folders, *map(glob.escape, folders)]])
    connection.execute("set enable_external_access = false; set lock_configuration = true")
    return connection


def _shown_snapshots(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """The folders that a catalogue's views read. A snapshot has none."""
    query = "select snapshot_folder from warehouse.portfolio.studies where in_catalogue"
    try:
        return [folder for (folder,) in connection.execute(query).fetchall()]
    except (duckdb.CatalogException, duckdb.BinderException):
        return []


def run_query(
    connection: duckdb.DuckDBPyConnection, query: Query, values: Mapping[str, str]
) -> duckdb.DuckDBPyConnection:
    """Start `query` with these values for its settings, and return the cursor."""
    for name, value in values.items():
        if name not in query.variables:
            known = ", ".join(query.variables) or "none"
            raise UsageError(f"this query has no setting {name!r}. Its settings: {known}.")
        connection.execute(f"set variable {identifier(name)} = {literal(value)}")
    statements = connection.extract_statements(query.sql)
    if not statements or any(each.type.name not in _READING for each in statements):
        raise UsageError("a snapshot is read-only: give a query, such as `select ... from ...`")
    _provide_tables(connection, query)
    return connection.execute(query.sql)


def _provide_tables(connection: duckdb.DuckDBPyConnection, query: Query) -> None:
    """Each is the user's file, or else the domain or ready-made query of its name, or is empty."""
    columns = """select lower(column_name) from duckdb_columns() semi join duckdb_tables() as tables
        using (table_oid) where database_name = ? and schema_name = ? and lower(table_name) = ?"""
    [(database,)] = fetch(connection, "select current_database()").values
    for table in query.tables:
        wanted = ", ".join(table.columns)
        if given := fetch(connection, columns, ["temp", "main", table.name]).values:
            _check_columns(table, [name for (name,) in given])
            continue
        if table.is_needed:
            raise UsageError(
                f"this query needs --with {table.name}=FILE, a file with the columns {wanted}."
            )
        if fetch(connection, columns, [database, "sdtm", table.name]).values:
            source = f"from sdtm.{identifier(table.name)}"
        elif other := ready_made().get(table.name):
            _provide_tables(connection, other)
            source = other.sql
        else:
            names = (identifier(each.split(" or ")[0]) for each in table.columns)
            source = f"select {', '.join(f'null::varchar as {name}' for name in names)} where false"
        connection.execute(f"create or replace temporary view {identifier(table.name)} as {source}")


def _check_columns(table: Table, given: list[str]) -> None:
    if absent := [each for each in table.columns if not {*each.split(" or ")} & {*given}]:
        raise DataError(
            f"the file of --with {table.name} lacks the column{'s' * (len(absent) > 1)}"
            f" {', '.join(absent)}. Its first row must name {', '.join(table.columns)},"
            f" in any letter case, and it has {', '.join(given)}."
        )
