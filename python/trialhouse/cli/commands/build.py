"""Build the warehouse from one or more studies, test it, and publish it as a snapshot.

The snapshot is DIR/NAME/warehouse.duckdb, with Parquet copies beside it, and DIR/latest leads
to it. A build that fails publishes nothing. Tables whose data, settings and code are those of an
earlier snapshot in DIR are taken from it.
"""

import argparse

from trialhouse.cli import options, output
from trialhouse.warehouse.dbt_start import started_early

_REUSED = "Reused {1} of {2} tables from the snapshot {0}. Add --fresh to make them all again."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_studies(parser)
    options.add_cutoff(parser)
    options.add_blind(parser)
    parser.add_argument(
        "--snapshot", metavar="NAME", help="the name to publish under (default: the time, in UTC)"
    )
    parser.add_argument(
        "--replace", action="store_true", help="replace a published snapshot of the same name"
    )
    parser.add_argument(
        "--fresh", action="store_true", help="reuse no table of an earlier snapshot"
    )
    parser.add_argument(
        "--no-parquet", action="store_true", help="leave out the Parquet copies, to save time"
    )
    options.add_models(parser)
    options.add_warehouse(parser)


@started_early()
def run(arguments: argparse.Namespace) -> None:
    from trialhouse.cli.progress import progress_bar
    from trialhouse.cli.summary import print_summary
    from trialhouse.loading import checked_studies
    from trialhouse.warehouse.building import build_snapshot
    from trialhouse.warehouse.dbt_run import Job
    from trialhouse.warehouse.own_models import as_datasets

    studies = checked_studies(arguments.studies, as_datasets(arguments.models))
    job = Job(studies, arguments.cutoff, arguments.models, blind=arguments.blind)
    notes: list[str] = []
    with progress_bar() as progress:
        snapshot = build_snapshot(
            job,
            arguments.warehouse,
            arguments.snapshot,
            replace=arguments.replace,
            progress=progress,
            fresh=arguments.fresh,
            parquet=not arguments.no_parquet,
            on_reuse=lambda *counts: notes.append(_REUSED.format(*counts)),
        )
    for note in notes:
        output.line(note)
    print_summary(snapshot)
