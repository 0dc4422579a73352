"""Run a query on a snapshot, read-only. With no query, list the ready-made ones.

examples:
  trialhouse sql "select arm, count(*) from adam.adsl group by arm"
  trialhouse sql serious_events --out serious.xlsx
  trialhouse sql subject_labs --set usubjid=01-701-1015 --set paramcd=ALT --csv
  trialhouse sql "from adam.adsl join sites using (siteid)" --with sites=sites.csv
  trialhouse sql sae_reconciliation --with safety=cases.xlsx
  trialhouse sql - < query.sql
  trialhouse sql --interactive
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import duckdb

from trialhouse.cli import options, output
from trialhouse.errors import UsageError
from trialhouse.warehouse.files import replacing
from trialhouse.warehouse.queries import Query, connect_alone, find_query, ready_made, run_query
from trialhouse.warehouse.rows import Rows
from trialhouse.warehouse.snapshots import (
    BLINDED,
    CATALOGUE,
    LATEST,
    Snapshot,
    find_snapshot,
    is_blinded,
)
from trialhouse.warehouse.spreadsheets import write_csv, write_workbook

_ROWS_AT_A_TIME = 10_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "query",
        nargs="?",
        metavar="QUERY",
        help="SQL, a .sql file, a ready-made query's name, or - for standard input",
    )
    parser.add_argument(
        "--with",
        dest="files",
        action="append",
        default=[],
        type=options.assignment,
        metavar="NAME=FILE",
        help="a local file, which the query reads as the table NAME",
    )
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        type=options.assignment,
        metavar="NAME=VALUE",
        help="a value for the query's getvariable('NAME')",
    )
    form = parser.add_mutually_exclusive_group()
    form.add_argument(
        "-i", "--interactive", action="store_true", help="ask for queries at a prompt"
    )
    form.add_argument("--csv", action="store_true", help="print every row as CSV")
    form.add_argument(
        "--out",
        type=options.file_ending(".csv", ".xlsx"),
        metavar="FILE",
        help="write every row to a .csv or .xlsx file",
    )
    options.add_limit(parser, default=200)
    options.add_snapshot(parser)


def run(arguments: argparse.Namespace) -> None:
    if arguments.interactive:
        _converse(arguments)
        return
    if arguments.query is None:
        _list_queries()
        return
    is_piped = arguments.query == "-"
    query = Query(sys.stdin.read().lstrip("\ufeff")) if is_piped else find_query(arguments.query)
    with _connect(arguments, [query]) as connection:
        blinded = _say_if_blinded(connection)
        try:
            _deliver(run_query(connection, query, dict(arguments.set)), arguments, blinded)
        except duckdb.Error as error:
            raise UsageError(str(error)) from None


def _connect(arguments: argparse.Namespace, queries: list[Query]) -> duckdb.DuckDBPyConnection:
    """A file that one of `queries` names is read as text, so that no date is guessed at."""
    named = {table.name for query in queries for table in query.tables}

    def add_files(connection: duckdb.DuckDBPyConnection) -> None:
        from trialhouse.ingest.local_files import add_table

        for name, file in arguments.files:
            add_table(connection, name, Path(file), as_text=name.lower() in named)

    snapshot = _find(arguments.snapshot, arguments.warehouse)
    return connect_alone(snapshot, add_files if arguments.files else None)


def _find(name: str, warehouse: Path) -> Snapshot:
    """A portfolio's folder has no snapshot of its own, and is read through its catalogue."""
    if name == LATEST and (warehouse / CATALOGUE).is_file() and not (warehouse / LATEST).exists():
        name = str(warehouse / CATALOGUE)
    return find_snapshot(name, warehouse)


def _converse(arguments: argparse.Namespace) -> None:
    from trialhouse.cli.prompt import converse

    if arguments.query:
        raise UsageError("--interactive asks for its queries, so it takes no QUERY")

    def answer(text: str) -> None:
        query = find_query(text)
        values = {name: value for name, value in arguments.set if name in query.variables}
        _deliver(run_query(connection, query, values), arguments, blinded)

    with _connect(arguments, [*ready_made().values()]) as connection:
        blinded = _say_if_blinded(connection)
        converse(connection, answer)


def _say_if_blinded(connection: duckdb.DuckDBPyConnection) -> bool:
    if blinded := is_blinded(connection):
        print(BLINDED, file=sys.stderr)  # Standard output may be a CSV file.
    return blinded


def _list_queries() -> None:
    rows = [
        (name, query.purpose, ", ".join(query.variables)) for name, query in ready_made().items()
    ]
    output.table(Rows(["query", "shows", "--set"], rows))


def _deliver(
    cursor: duckdb.DuckDBPyConnection, arguments: argparse.Namespace, blinded: bool
) -> None:
    columns = [column[0] for column in cursor.description]
    out: Path | None = arguments.out
    if arguments.csv:
        write_csv(sys.stdout, columns, _stream(cursor))
    elif out is None:
        shown = cursor.fetchmany(arguments.limit) if arguments.limit else cursor.fetchall()
        output.table(Rows(columns, shown), total=len(shown) + sum(1 for _ in _stream(cursor)))
    elif out.suffix.lower() == ".xlsx":
        mark = {"blinded": Rows(["note"], [(BLINDED,)])} if blinded else {}
        write_workbook(out, {"query": Rows(columns, cursor.fetchall()), **mark})
    else:
        with replacing(out) as partial, partial.open("w", encoding="utf-8", newline="") as stream:
            write_csv(stream, columns, _stream(cursor))


def _stream(cursor: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while rows := cursor.fetchmany(_ROWS_AT_A_TIME):
        yield from rows
