"""Write a dashboard of a snapshot, to import into Apache Superset."""

import argparse
from pathlib import Path

from trialhouse.cli import options, output
from trialhouse.warehouse.snapshots import DATABASE, find_snapshot


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_snapshot_argument(parser)
    parser.add_argument(
        "--out",
        type=options.file_ending(".zip"),
        default=Path("dashboard.zip"),
        metavar="FILE",
        help="the file to write (default: ./dashboard.zip)",
    )
    parser.add_argument(
        "--path",
        metavar="FILE",
        help="the path of warehouse.duckdb where Superset runs, if it differs, as in a container",
    )


def run(arguments: argparse.Namespace) -> None:
    from trialhouse.dashboard import write_dashboard

    snapshot = find_snapshot(arguments.snapshot, arguments.warehouse)
    # The link `latest` stays in the path, so that the dashboard follows each new build.
    named = arguments.warehouse.resolve() / arguments.snapshot / DATABASE
    path = arguments.path or str(named.absolute() if named.is_file() else snapshot.database)
    write_dashboard(snapshot, path, arguments.out)
    output.line(f"Wrote {arguments.out}, which reads {path}")
    output.line("In Superset, choose Dashboards and then Import dashboards.")
