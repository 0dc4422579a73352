"""The part that times the wait after an edit to the plan of a simulated trial."""

import os
import shutil
import subprocess
import sys
import time
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from benchmarks.usage import Run, Usage
from trialhouse.paths import STUDIES_DIR

if TYPE_CHECKING:
    from benchmarks.parts import Bench

# Twelve other analyses are `like: pfs`, so an edit of that one would change thirteen.
_TRIAL, _TABLE, _MODEL = "candor", "ae_overview", "os"
_REPEATS = 3
_TRIALHOUSE = (sys.executable, "-m", "trialhouse")


def time_editing(bench: "Bench") -> None:
    """Each edit narrows an analysis to subjects over another age, so none is ever repeated."""
    study, warehouse = bench.folder / "edited", bench.folder / "edited-warehouse"
    study.mkdir(exist_ok=True)
    shutil.copyfile(STUDIES_DIR / _TRIAL / "simulation.yml", study / "simulation.yml")
    place, ages = (study, "--warehouse", warehouse), count(40)

    def edit(*analyses: str) -> None:
        changes = ", ".join(f"{name}: {{among: age > {next(ages)}}}" for name in analyses)
        (study / "plan.yml").write_text(f"extends: {_TRIAL}\nanalyses: {{{changes}}}\n")

    edit()
    bench.run("build before edits", *_TRIALHOUSE, "build", *place, "--fresh")
    for _ in range(_REPEATS):
        bench.run("import dbt, editing", sys.executable, "-c", "import dbt.cli.main")
        edit(_TABLE)
        bench.run("preview", *_TRIALHOUSE, "preview", study, _TABLE, *place[1:])
    with _watching(bench, study, warehouse) as process:
        try:
            _wait_for_refresh(process)
            for _ in range(_REPEATS):
                started = time.perf_counter()
                edit(_TABLE)
                error = _wait_for_refresh(process)
                bench.keep(
                    "preview --watch", [Run(Usage(time.perf_counter() - started), {}, error)]
                )
        finally:
            process.terminate()
    edit(_TABLE, _MODEL)
    bench.run("build after two edits", *_TRIALHOUSE, "build", *place)
    shutil.rmtree(warehouse, ignore_errors=True)


def _watching(bench: "Bench", study: Path, warehouse: Path) -> "subprocess.Popen[str]":
    return subprocess.Popen(
        [*_TRIALHOUSE, "preview", study, _TABLE, "--watch", "--warehouse", warehouse],
        env=os.environ | bench.variables(),
        stdout=subprocess.PIPE,
        text=True,
    )


def _wait_for_refresh(process: "subprocess.Popen[str]") -> str | None:
    """Returns what went wrong, if the next thing that the preview does is not a refresh."""
    said = next((line for line in process.stdout or () if not line.startswith("Open ")), "it ended")
    return None if said.startswith("Refreshed") else said
