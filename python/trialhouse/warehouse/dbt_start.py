"""Starts the process in which dbt runs. It imports dbt, and then waits to be told its work."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO


@dataclass(frozen=True)
class DbtProcess:
    """The process, and the file of all that it prints other than events."""

    process: subprocess.Popen[str]
    log: IO[str]

    def run(self, arguments: Sequence[str], folder: Path, variables: Mapping[str, str]) -> None:
        """Has it run dbt in `folder`, with these further environment variables."""
        assert self.process.stdin
        order = {"arguments": arguments, "folder": str(folder), "variables": variables}
        with suppress(OSError):  # It has ended already, and its status and log say why.
            print(json.dumps(order), file=self.process.stdin, flush=True)


_waiting: ContextVar[DbtProcess | None] = ContextVar("waiting", default=None)


@contextmanager
def started_early() -> Iterator[None]:
    """Starts the process of the next build, so that dbt is imported while the plans are checked."""
    with dbt_process() as dbt:
        _waiting.set(dbt)
        try:
            yield
        finally:
            _waiting.set(None)


@contextmanager
def dbt_process() -> Iterator[DbtProcess]:
    """The process that was started early, or a new one. It is ended afterwards."""
    if dbt := _waiting.get():
        _waiting.set(None)
        try:
            yield dbt
        finally:
            _end(dbt.process)
        return
    with TemporaryFile("w+", errors="replace") as log:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "trialhouse.warehouse.dbt_process"],
            env=_environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            text=True,
        )
        try:
            yield DbtProcess(process, log)
        finally:
            _end(process)


def _end(process: subprocess.Popen[str]) -> None:
    process.kill()
    process.wait()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()


def _environment() -> dict[str, str]:
    """This process's variables and modules, less the settings of the user's other dbt projects."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("DBT_") or name.startswith("DBT_ENV_")
    }
    # The folder of scripts is no place to import from: its daff.py would hide the package.
    modules = [Path(entry).resolve() for entry in sys.path]
    modules = [folder for folder in modules if folder != Path(sys.executable).parent.resolve()]
    # A trial's matrices are small, so further threads would only take the cores from DuckDB.
    return (
        {"OPENBLAS_NUM_THREADS": "1"}
        | inherited
        | {"PYTHONPATH": os.pathsep.join(map(str, modules))}
    )
