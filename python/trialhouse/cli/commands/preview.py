"""Compute analyses or figures from the plan as it is now, and publish nothing.

The datasets are those of the newest snapshot that has the study, with its cut-off and blinding.
If the plan or the data no longer agree with them, what is needed is rebuilt, and this is said.
"""

import argparse
import signal
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from trialhouse.cli import options, output

if TYPE_CHECKING:
    from trialhouse.preview.source import Asked

_LINES_SHOWN = 50


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "study", metavar="STUDY", help="a folder with a plan.yml, or a built-in name"
    )
    parser.add_argument(
        "ids",
        nargs="*",
        metavar="ID",
        help="an analysis, figure, output or design (default: every analysis; with --watch, those"
        " that you have edited)",
    )
    parser.add_argument(
        "--watch",
        action="store_true",
        help="serve the pages to this machine, and refresh them whenever the plan is saved",
    )
    parser.add_argument(
        "--port", type=int, default=0, help="the port for --watch (default: any that is free)"
    )
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("preview"),
        metavar="DIR",
        help="where to put the figures (default: ./preview)",
    )
    options.add_limit(parser, _LINES_SHOWN)
    options.add_cutoff(parser)
    options.add_blind(parser)
    options.add_models(parser)
    options.add_snapshot(parser)


def run(arguments: argparse.Namespace) -> None:
    from trialhouse.cli.progress import progress_bar
    from trialhouse.cli.tables import print_output
    from trialhouse.plan.study import find_folder
    from trialhouse.preview.session import open_session
    from trialhouse.preview.source import Asked

    asked = Asked(
        find_folder(arguments.study).resolve(),
        arguments.warehouse,
        arguments.snapshot,
        arguments.cutoff,
        arguments.blind,
        arguments.models,
    )
    # The private copy of the datasets is then removed however the command is stopped.
    with suppress(ValueError):  # This is not the main thread.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    if arguments.watch:
        _watch(asked, arguments)
        return
    with progress_bar() as progress, open_session(asked, _say, progress) as session:
        preview = session.preview(arguments.ids, arguments.limit)
    if preview.warning:
        output.line(f"{preview.warning}: these are not the trial's results")
    for shown in preview.outputs:
        print_output(shown.id, shown.output, arguments.out)
    if not preview.outputs:
        output.line("The plan has no analyses.")


def _say(text: str) -> None:
    for line in text.splitlines():
        output.line(line)
    sys.stdout.flush()


def _watch(asked: "Asked", arguments: argparse.Namespace) -> None:
    from trialhouse.preview.server import Pages, Server
    from trialhouse.preview.session import open_session

    def say(text: str) -> None:
        pages.working = text
        _say(text)

    with open_session(asked, say) as session, suppress(KeyboardInterrupt):
        pages = Pages(session, arguments.ids, arguments.limit, _say)
        with Server(pages, arguments.port) as server:
            _say(f"Open {server.address} and edit the plan. Ctrl-C ends the preview.")
            server.watch()
