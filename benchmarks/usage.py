"""The time and memory of a command with all its child processes, read from Linux's /proc."""

import os
import subprocess
import tempfile
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

STAGE_MARK = "stage: "
"""A command prints this and a name at the start of a line as it begins a stage."""

_LEAST_PAUSE, _MOST_PAUSE = 0.005, 0.05
_ERROR_LENGTH = 600


@dataclass
class Usage:
    """Seconds by the clock and of CPU, and the most resident bytes at one time."""

    wall: float = 0
    cpu: float = 0
    peak: int = 0

    def add(self, later: "Usage") -> None:
        """Count in work that came afterwards."""
        self.wall += later.wall
        self.cpu += later.cpu
        self.peak = max(self.peak, later.peak)


@dataclass
class Run:
    """One command's usage, in all and by stage. `error` is its last words if it failed."""

    total: Usage = field(default_factory=Usage)
    stages: dict[str, Usage] = field(default_factory=dict)
    error: str | None = None


def measure(command: Sequence[object], folder: Path, variables: Mapping[str, str]) -> Run:
    """Run `command` in `folder`, with `variables` added to its environment."""
    run, stage, printed = Run(), None, ""
    with tempfile.NamedTemporaryFile() as output, Path(output.name).open(errors="replace") as lines:
        clock, running = time.perf_counter(), True
        process = subprocess.Popen(
            [str(part) for part in command],
            cwd=folder,
            env={**os.environ, **variables},
            stdout=output,
            stderr=output,
        )
        while running:
            time.sleep(min(_LEAST_PAUSE + run.total.wall / 100, _MOST_PAUSE))
            # An ended process stays readable until it is waited for.
            running = not os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT)
            cpu, resident = _sample(process.pid)
            step = Usage(
                time.perf_counter() - clock - run.total.wall, cpu - run.total.cpu, resident
            )
            run.total.add(step)
            if stage:
                run.stages.setdefault(stage, Usage()).add(step)
            for line in lines.readlines():
                if line.startswith(STAGE_MARK):
                    stage = line.removeprefix(STAGE_MARK).strip()
                else:
                    printed += line
    if process.wait() != 0:
        run.error = printed.strip()[-_ERROR_LENGTH:] or f"status {process.returncode}"
    return run


def _sample(pid: int) -> tuple[float, int]:
    """The CPU seconds so far, and the resident bytes now, of a process and its descendants."""
    cpu, resident = 0.0, 0
    with suppress(FileNotFoundError, ProcessLookupError):
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
        cpu = sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")  # own, and ended children's
        resident = int(fields[21]) * os.sysconf("SC_PAGE_SIZE")
        for child in _children(pid):
            child_cpu, child_resident = _sample(child)
            cpu, resident = cpu + child_cpu, resident + child_resident
    return cpu, resident


def _children(pid: int) -> set[int]:
    """Linux lists them under the thread that started them, which for Dask is not the first."""
    children: set[int] = set()
    for thread in Path(f"/proc/{pid}/task").iterdir():
        with suppress(FileNotFoundError, ProcessLookupError):
            children.update(map(int, (thread / "children").read_text().split()))
    return children
