"""Shows the progress of long work."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from rich.console import Console
from rich.progress import (
    BarColumn,
    Progress,
    SpinnerColumn,
    TaskProgressColumn,
    TextColumn,
    TimeElapsedColumn,
)

_SECONDS_BETWEEN_LINES = 10


@contextmanager
def progress_bar(or_lines: bool = False) -> Iterator[Callable[[str, float], None]]:
    """Give a function to call with the current step and the share of the work that is over.

    Only a terminal gets a bar. With `or_lines`, a log gets a plain line every ten seconds.
    """
    console = Console(stderr=True)
    if or_lines and not console.is_interactive:
        yield _line_writer()
        return
    with Progress(
        SpinnerColumn(finished_text=" "),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
        console=console,
        transient=True,
        refresh_per_second=4,
        disable=not console.is_terminal,
    ) as bar:
        task = bar.add_task("", total=1.01)  # short of the end, so that the clock keeps going
        yield lambda step, share: bar.update(task, description=step, completed=share)


def _line_writer() -> Callable[[str, float], None]:
    last = monotonic()

    def write(step: str, share: float) -> None:
        nonlocal last
        if monotonic() - last >= _SECONDS_BETWEEN_LINES:
            last = monotonic()
            print(f"{share:4.0%} {step}", file=sys.stderr, flush=True)

    return write
