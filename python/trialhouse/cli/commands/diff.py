"""Show what changed between two snapshots.

First come events that vanished or changed date. Then the plan settings that changed, the results
that moved, the findings that are new, still open and gone, and the records added, removed and
changed in each dataset.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

from duckdb import DuckDBPyConnection

from trialhouse.cli import options, output
from trialhouse.errors import UsageError
from trialhouse.warehouse.diff import TABLES, compare
from trialhouse.warehouse.files import replacing
from trialhouse.warehouse.findings import BY_SEVERITY
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import BLINDED, DATABASE, find_snapshot
from trialhouse.warehouse.spreadsheets import shortened, write_workbook

_SECTIONS = {
    "Events that vanished or changed date": "from events",
    "Plan settings that changed": "from settings",
    "Results that moved, by analysis": """
        select
            studyid,
            analysis,
            count(*) filter (where change = 'added') as added,
            count(*) filter (where change = 'removed') as removed,
            count(*) filter (where change = 'changed') as changed
        from results group by all order by all
    """,
    "Results that moved": """
        from results
        order by
            change <> 'changed',
            stat not in ('hr', 'or', 'diff') and not ends_with(stat, '_p'),
            analysis not in ('pfs', 'os', 'orr'),
            rowid
    """,
    "Findings, by rule": f"""
        select
            studyid,
            severity,
            rule,
            count(*) filter (where change = 'new') as new,
            count(*) filter (where change = 'still open') as "still open",
            count(*) filter (where change = 'accepted') as accepted,
            count(*) filter (where change = 'gone') as gone
        from findings
        group by studyid, severity, rule
        order by bool_or(change in ('new', 'gone')) desc, studyid, {BY_SEVERITY}, rule
    """,
    "Findings that are new or gone": """
        select change, finding, usubjid, record, rule, message from findings
        where change in ('new', 'gone') order by rowid
    """,
}
_RECORDS = """
    select * exclude (dataset) from records where dataset = ?
    order by change = 'added', change, rowid
"""
_LONGEST_VALUE = 80


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help=options.SNAPSHOT_HELP)
    parser.add_argument("new", metavar="NEW", help="likewise")
    options.add_warehouse(parser)
    options.add_limit(parser, default=10)
    parser.add_argument(
        "--out",
        type=options.file_ending(".duckdb", ".xlsx"),
        metavar="FILE",
        help="save every change, as a .duckdb file to query or an .xlsx workbook",
    )


def run(arguments: argparse.Namespace) -> None:
    old, new = (find_snapshot(name, arguments.warehouse) for name in (arguments.old, arguments.new))
    out: Path | None = arguments.out
    if out is None or out.suffix.lower() == ".xlsx":
        with compare(old, new) as changes:
            if out:
                sheets = {name: shortened(fetch(changes, f"from {name}")) for name in TABLES}
                write_workbook(out, sheets)
            _print(changes, arguments.limit)
    elif out.name.lower() == DATABASE or out.resolve() in (old.database, new.database):
        raise UsageError(f"{out} is a snapshot's name. Save the changes under another.")
    else:
        with replacing(out) as partial, compare(old, new, partial) as changes:
            _print(changes, arguments.limit)
    if out:
        output.line(f"\nSaved to {out}: {', '.join(TABLES)}")


def _print(changes: DuckDBPyConnection, limit: int | None) -> None:
    for side, name, _, cutoff, simulated, blinded in fetch(changes, "from snapshots").values:
        notes = (f", cut off on {cutoff}" if cutoff else "") + (" (SIMULATED DATA)" * simulated)
        output.line(f"{side}: {name}{notes}" + f" ({BLINDED})" * blinded)
    for title, sql in _SECTIONS.items():
        _section(changes, title, sql, limit)
    _section(changes, "Datasets that changed", "from datasets", None)
    for (dataset,) in fetch(changes, "select dataset from datasets").values:
        _section(changes, dataset, _RECORDS, limit, [dataset])


def _section(
    changes: DuckDBPyConnection,
    title: str,
    sql: str,
    limit: int | None,
    parameters: Sequence[str] = (),
) -> None:
    [(total,)] = fetch(changes, f"select count(*) from ({sql})", parameters).values
    output.heading(title if total else f"{title}: none")
    if total:
        rows = fetch(changes, f"{sql} limit {limit or total}", parameters)
        shown = rows.without_empty_columns(keep=("old_value", "new_value"))
        output.table(shown, total=total, longest=_LONGEST_VALUE)
