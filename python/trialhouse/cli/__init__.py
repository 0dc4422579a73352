"""The `trialhouse` command. Each module of `commands` is one of its subcommands."""

import argparse
import importlib
import os
import pkgutil
import signal
import sys
from collections.abc import Sequence

import duckdb

from trialhouse import __version__
from trialhouse.cli import commands
from trialhouse.errors import TrialhouseError
from trialhouse.memory import collect_garbage_less_often

_INTERRUPTED = 128 + signal.SIGINT


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Returns 0, 1 if the build or the data failed, or 2 for wrong usage."""
    collect_garbage_less_often()
    arguments = _parser().parse_args(argv)
    try:
        arguments.run(arguments)
        sys.stdout.flush()
    except TrialhouseError as error:
        return _fail(str(error), error.exit_status)
    except duckdb.Error as error:
        return _fail(str(error), 1)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 1)
    except KeyboardInterrupt:
        return _fail("interrupted", _INTERRUPTED)
    except RuntimeError as error:
        if str(error) != "Query interrupted":  # This is how DuckDB passes on Ctrl-C.
            raise
        return _fail("interrupted", _INTERRUPTED)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="trialhouse",
        description="Turn a clinical trial's SDTM data and its plan into a DuckDB warehouse.",
        epilog="`trialhouse COMMAND --help` describes a command.",
    )
    parser.add_argument("--version", action="version", version=f"trialhouse {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        command = importlib.import_module(f"{commands.__name__}.{found.name}")
        description = command.__doc__ or ""
        subparser = subparsers.add_parser(
            found.name,
            help=description.partition("\n")[0],
            description=description,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    return parser


def _fail(message: str, status: int) -> int:
    print(f"trialhouse: {message}", file=sys.stderr)
    return status
