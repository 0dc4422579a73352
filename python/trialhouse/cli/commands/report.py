"""Write the study report: an offline site, every output as RTF, and one PDF."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from trialhouse.cli import options, output
from trialhouse.cli.progress import progress_bar
from trialhouse.errors import UsageError
from trialhouse.paths import builtin_studies
from trialhouse.warehouse.snapshots import LATEST, Snapshot, find_snapshot

if TYPE_CHECKING:
    from trialhouse.plan import Study


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_snapshot_argument(parser)
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help="where to put it (default: ./report/SNAPSHOT)"
    )
    parser.add_argument("--study", metavar="STUDYID", help="write only this study (default: all)")
    parser.add_argument(
        "--shells",
        action="store_true",
        help="draw every output with xx.x in place of numbers; SNAPSHOT may then be a study's"
        " folder or built-in name, which needs no data",
    )
    parser.add_argument(
        "--no-subject-data",
        action="store_true",
        help="leave out listings, profiles and whatever else holds a subject's data",
    )
    parser.add_argument(
        "--open",
        action="store_true",
        help="write the open report of a monitoring committee: arms pooled, and no subject's data"
        " (default --out: ./report/SNAPSHOT-open)",
    )
    parser.add_argument(
        "--jobs", type=int, metavar="N", help="how many processes (default: one for each core)"
    )


def run(arguments: argparse.Namespace) -> None:
    from trialhouse.report import write_report, write_shells

    if arguments.shells and (arguments.open or arguments.no_subject_data):
        raise UsageError("--shells holds no data, so it takes neither --open nor --no-subject-data")
    warnings: list[str] = []
    with progress_bar(or_lines=True) as on_progress:
        if arguments.shells:
            source = _source_of_shells(arguments.snapshot, arguments.warehouse)
            out = arguments.out or Path("report", f"{source.name}-shells")
            index = write_shells(source, out, arguments.study, on_progress)
        else:
            snapshot = find_snapshot(arguments.snapshot, arguments.warehouse)
            out = arguments.out or Path("report", snapshot.name + "-open" * arguments.open)
            index = write_report(
                snapshot,
                out,
                arguments.study,
                on_progress,
                warnings.append,
                subject_data=not arguments.no_subject_data,
                open_report=arguments.open,
                jobs=arguments.jobs,
            )
    for warning in warnings:
        output.line(f"Warning: {warning}")
    output.line(f"Report: {index.resolve()}")


def _source_of_shells(name: str, warehouse: Path) -> "Snapshot | Study":
    """A plan at that path, or else a snapshot, or else a built-in study or the plan at hand."""
    from trialhouse.plan import load_study

    if Path(name).name == "plan.yml" or Path(name, "plan.yml").is_file():
        return load_study(name)
    try:
        return find_snapshot(name, warehouse)
    except UsageError as error:
        if name in builtin_studies():
            return load_study(name)
        if name == LATEST and Path("plan.yml").is_file():
            return load_study(".")
        raise UsageError(f"{error} With --shells, a study's folder or name will do too.") from None
