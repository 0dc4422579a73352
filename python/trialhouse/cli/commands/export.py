"""Write each study's submission package, and check it against the conformance rules."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from rich.console import Console
from rich.text import Text

from trialhouse.cli import options, output
from trialhouse.errors import DataError
from trialhouse.warehouse.snapshots import find_snapshot

if TYPE_CHECKING:
    from trialhouse.export.conformance import Conformance

_FORMATS = ["xpt", "json"]
_PLACES_SHOWN = 5
_LONGEST_EXAMPLE = 60


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_snapshot_argument(parser)
    parser.add_argument(
        "--out",
        type=Path,
        metavar="DIR",
        help="where to put a folder for each study (default: ./export/SNAPSHOT)",
    )
    parser.add_argument("--format", choices=_FORMATS, help="write only this format (default: both)")
    parser.add_argument("--study", metavar="STUDYID", help="write only this study (default: all)")
    parser.add_argument(
        "--strict", action="store_true", help="exit with status 1 if a conformance rule is broken"
    )


def run(arguments: argparse.Namespace) -> None:
    from trialhouse.export import export_snapshot, programs

    snapshot = find_snapshot(arguments.snapshot, arguments.warehouse)
    checked: dict[str, Conformance] = {}
    with Console(stderr=True).status("Checking names and values") as status:
        folders = export_snapshot(
            snapshot,
            arguments.out or Path("export", snapshot.name),
            [arguments.format] if arguments.format else _FORMATS,
            arguments.study,
            on_dataset=lambda name: status.update(Text(f"Writing {name}")),
            on_checked=checked.__setitem__,
        )
    for folder, conformance in zip(folders, checked.values(), strict=True):
        output.line(f"Exported {folder}")
        _show(conformance, folder)
    with snapshot.connect() as con:
        if not programs.has_programs(con):
            output.line(programs.MISSING)
    broken = [studyid for studyid, conformance in checked.items() if conformance.breaches]
    if arguments.strict and broken:
        raise DataError(f"the files are written, but break conformance rules: {', '.join(broken)}")


def _show(conformance: "Conformance", folder: Path) -> None:
    output.line(f"  {conformance.summary}")
    for rule, breaches in conformance.broken.items():
        output.line(f"  Broken: {breaches[0].requirement} [{rule}]")
        for breach in breaches[:_PLACES_SHOWN]:
            count = f", {breach.faults:,} times" if breach.faults > 1 else ""
            example = f": {breach.example[:_LONGEST_EXAMPLE]}" if breach.example else ""
            output.line(f"    {breach.place}{count}{example}")
        if more := breaches[_PLACES_SHOWN:]:
            output.line(f"    and {len(more)} more, in {folder / 'conformance.csv'}")
