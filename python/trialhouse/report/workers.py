"""Shares a report's tasks among processes, through a private folder.

Every process goes through the same tasks in order, and does those whose file it is the first to
create. A worker leaves each result in the folder. The workers are new interpreters, because a
process with DuckDB's threads cannot safely fork, and `multiprocessing` would run the user's script
again in each.
"""

import gc
import os
import pickle
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from hashlib import sha256
from pathlib import Path
from typing import Any

from trialhouse.errors import TrialhouseError
from trialhouse.memory import memory_settings

_START = "import sys; from trialhouse.report.workers import work; work(*sys.argv[1:])"
_WORK = "work.pickle"
_SECONDS_BETWEEN_LOOKS = 0.02
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


class Tasks:
    """One process's view of the tasks, which are known by their names."""

    def __init__(self, folder: Path, own_name: str = "main") -> None:
        self._folder, self._own_name = folder, own_name
        self._workers: dict[str, subprocess.Popen[bytes]] = {}
        self._parent = os.getppid()

    def take(self, task: str) -> bool:
        """Whether this process is to do `task`, because no other has taken it."""
        self._check_workers()
        try:
            self._file(task, "taken").touch(exist_ok=False)
        except FileExistsError:
            return False
        (self._folder / f"{self._own_name}.task").write_text(task, encoding="utf-8")
        return True

    def hand_in(self, task: str, result: object) -> None:
        """Leave a worker's result for the main process. If that has died, end."""
        self._file(task, "partial").write_bytes(pickle.dumps(result, pickle.HIGHEST_PROTOCOL))
        self._file(task, "partial").rename(self._file(task, "done"))
        if os.getppid() != self._parent:
            raise SystemExit

    def result(self, task: str) -> Any:
        """Wait for the result of a task that a worker took."""
        done = self._file(task, "done")
        while not done.exists():
            if not self._check_workers() and not done.exists():
                raise TrialhouseError(f"the report's workers ended without writing {task}")
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        result = pickle.loads(done.read_bytes())
        done.unlink()
        return result

    @contextmanager
    def worker(self, name: str) -> Iterator[None]:
        """Run a worker, which imports the same code as this process, until the block ends."""
        with (self._folder / f"{name}.log").open("wb") as log:
            self._workers[name] = process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START, str(self._folder), name],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            )
        try:
            yield
        finally:
            process.kill()
            process.wait()

    def _check_workers(self) -> bool:
        """Whether any is still at work. Raises an error if one has failed."""
        statuses = {name: process.poll() for name, process in self._workers.items()}
        for name, status in statuses.items():
            if status:
                raise TrialhouseError(self._failure(name, status))
        return None in statuses.values()

    def _failure(self, name: str, status: int) -> str:
        last, log = self._folder / f"{name}.task", self._folder / f"{name}.log"
        when = f"at {last.read_text(encoding='utf-8')}" if last.exists() else "as it started"
        if status < 0:
            cause = f"It was ended by signal {-status}, perhaps for lack of memory."
        else:
            cause = log.read_text(errors="replace").strip() or f"Its exit status was {status}."
        return (
            f"a worker of the report failed {when}. {cause}\n"
            "No file was replaced. `--jobs 1` writes the report in one process."
        )

    def _file(self, task: str, state: str) -> Path:
        return self._folder / f"{sha256(task.encode()).hexdigest()[:32]}.{state}"


def usual_processes() -> int:
    """One for each core. Under a memory limit, one."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return 1 if memory_settings() else cores or 1


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """A table's cells are many small objects, which the garbage collector would search in vain."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@contextmanager
def shared_tasks(workers: int = 0, job: Callable[[Tasks], None] | None = None) -> Iterator[Tasks]:
    """The main process's view of the tasks, while so many workers each call `job` with theirs."""
    with tempfile.TemporaryDirectory(prefix="trialhouse-report-") as name, ExitStack() as running:
        Path(name, _WORK).write_bytes(pickle.dumps(job))
        tasks = Tasks(Path(name))
        for number in range(workers):
            running.enter_context(tasks.worker(f"worker-{number}"))
        with _seldom_collecting():
            yield tasks


def work(folder: str, name: str) -> None:
    """The whole life of a worker."""
    try:
        with _seldom_collecting():
            pickle.loads(Path(folder, _WORK).read_bytes())(Tasks(Path(folder), name))
    except Exception as error:
        sys.exit(f"{type(error).__name__}: {error}")
