"""Build every study under a folder into its own warehouse, and write a catalogue across them.

A study is a folder with a plan.yml, and its name is its path from FOLDER. Its warehouse is
DIR/NAME. A study that has not changed is skipped, and one that fails does not stop the others.

examples:
  trialhouse portfolio studies --warehouse portfolio
  trialhouse sql "select studyid, count(*) from adam.adsl group by all" --warehouse portfolio
"""

import argparse
import sys
import textwrap
from collections import Counter
from collections.abc import Sequence
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING

from trialhouse.cli import options, output
from trialhouse.errors import TrialhouseError
from trialhouse.warehouse.rows import Rows
from trialhouse.warehouse.snapshots import BLINDED, CATALOGUE

if TYPE_CHECKING:
    from trialhouse.portfolio.catalogue import Entry
    from trialhouse.portfolio.refreshing import Outcome

_COLUMNS = ["study", "STUDYID", "outcome", "snapshot shown", "subjects", "seconds", "note"]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="the folder of the studies")
    parser.add_argument(
        "--warehouse",
        type=Path,
        default=Path("warehouse"),
        metavar="DIR",
        help="the folder for their warehouses and the catalogue (default: ./warehouse)",
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--workers",
        type=_count,
        metavar="N",
        help="studies to build at once here (default: one for each core, if memory allows)",
    )
    where.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="build on this Dask cluster, whose machines share a file system with this one",
    )
    parser.add_argument("--fresh", action="store_true", help="build every study, and reuse nothing")
    options.add_cutoff(parser)
    options.add_models(parser)
    options.add_blind(parser)
    for flag, purpose in {
        "--blind-study": "build only these studies blinded",
        "--unblind": "let these studies, last built blinded, be built with the true arms",
        "--exclude": "leave these studies out",
    }.items():
        parser.add_argument(
            flag,
            action="append",
            default=[],
            metavar="NAME",
            help=f"{purpose}; it can be repeated, and * in NAME stands for any text",
        )


def run(arguments: argparse.Namespace) -> None:
    from trialhouse.portfolio.running import Portfolio, refresh_portfolio

    portfolio = Portfolio(
        arguments.folder,
        arguments.warehouse,
        arguments.cutoff,
        arguments.models,
        blind=["*"] if arguments.blind else arguments.blind_study,
        unblind=arguments.unblind,
        exclude=arguments.exclude,
        fresh=arguments.fresh,
        workers=arguments.workers,
        scheduler=arguments.scheduler,
    )
    entries = refresh_portfolio(portfolio, _tell)
    _print_outcomes(entries, arguments.warehouse / CATALOGUE)
    if failures := [entry.outcome.study for entry in entries if entry.outcome.state == "failed"]:
        raise TrialhouseError(f"{len(failures)} of {len(entries)} studies failed")


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _tell(outcome: "Outcome", done: int, total: int) -> None:
    with redirect_stdout(sys.stderr):
        output.line(f"[{done}/{total}] {outcome.study}: {outcome.state}")


def _print_outcomes(entries: Sequence["Entry"], catalogue: Path) -> None:
    for entry in entries:
        if entry.outcome.state == "failed":
            output.heading(f"{entry.outcome.study} failed")
            output.line(textwrap.indent(entry.outcome.note, "  "))
    output.heading("Outcomes")
    output.table(Rows(_COLUMNS, [_row(entry) for entry in entries]))
    states = Counter(entry.outcome.state for entry in entries)
    counts = ", ".join(f"{states[state]} {state}" for state in sorted(states))
    shown = sum(entry.outcome.snapshot is not None for entry in entries)
    output.line(f"\n{counts}. {catalogue} shows {shown} of {len(entries)}.")


def _row(entry: "Entry") -> tuple[object, ...]:
    outcome = entry.outcome
    note = outcome.note
    if outcome.state == "failed":
        note = "an earlier snapshot is shown" if outcome.snapshot else "not in the catalogue"
    marks = [BLINDED] * bool(entry.blinded) + ["simulated"] * bool(entry.simulated)
    return (
        *(outcome.study, entry.studyid, outcome.state, outcome.snapshot and outcome.snapshot.name),
        entry.subjects,
        None if outcome.seconds is None else round(outcome.seconds, 1),
        "; ".join([note, *marks]),
    )
