"""Simulates several trials at once: one in this process, the others in processes of their own."""

import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from trialhouse.memory import jobs_at_once
from trialhouse.simulate import simulate


def simulate_each(settings_files: dict[Path, Path]) -> Iterator[Path]:
    """Fill each folder afresh from its file of settings, and yield the folders in turn."""
    this_process = threading.Lock()

    def run(folder: Path) -> Path:
        # One that fails elsewhere is tried here, which raises its error.
        if not (this_process.locked() and _simulated_elsewhere(settings_files[folder], folder)):
            with this_process:
                _simulate_afresh(settings_files[folder], folder)
        return folder

    with ThreadPoolExecutor(jobs_at_once()) as pool:
        yield from pool.map(run, settings_files)


def _simulated_elsewhere(settings_file: Path, folder: Path) -> bool:
    """Not by `multiprocessing`, which would run the caller's main script again."""
    process = subprocess.run(
        [sys.executable, "-P", "-m", __name__, settings_file, folder],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    return process.returncode == 0


def _simulate_afresh(settings_file: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for stale in folder.glob("*.parquet"):
        stale.unlink()
    simulate(settings_file, folder)


if __name__ == "__main__":
    _simulate_afresh(*map(Path, sys.argv[1:]))
