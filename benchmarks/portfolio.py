"""The part that times a portfolio: on one worker, on two, and when nothing has changed."""

import shutil
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import yaml

from benchmarks.usage import Run
from trialhouse.paths import STUDIES_DIR
from trialhouse.simulate import simulate

if TYPE_CHECKING:
    from benchmarks.parts import Bench

_SUBJECTS = 40
_ESTIMATED_STUDIES = 500
_RUNS = ("on 1 worker", "on 2 workers", "unchanged")
_PLAN = """\
arms: {A: Active, P: Placebo}
control: P
analyses:
  age: {method: summary, title: Age, variables: {age: number}}
  teae:
    method: incidence
    title: Adverse events
    population: safety
    dataset: adae
    where: trtemfl = 'Y'
    terms: [aebodsys, aedecod]
"""


def write_studies(folder: Path, count: int) -> int:
    """Writes small simulated studies, each with its own STUDYID, and returns their records."""
    settings = yaml.safe_load((STUDIES_DIR / "crossover" / "simulation.yml").read_bytes())
    records = 0
    for number in range(1, count + 1):
        study = folder / f"study-{number:03}"
        (study / "sdtm").mkdir(parents=True)
        (study / "plan.yml").write_text(_PLAN, encoding="utf-8")
        (study / "SIMULATED").touch()
        file = study / "simulation.yml"
        own = settings | {"studyid": study.name.upper()}
        file.write_text(yaml.safe_dump(own, sort_keys=False), encoding="utf-8")
        records += sum(simulate(file, study / "sdtm", _SUBJECTS, seed=number).values())
    return records


def time_portfolio(bench: "Bench") -> None:
    """Each build is the first of its warehouse, so it reuses nothing."""
    folder, count = bench.folder / "portfolio", bench.studies
    shutil.rmtree(folder, ignore_errors=True)
    records = write_studies(folder / "studies", count)
    print(
        f"{count} simulated studies of {_SUBJECTS} subjects and about {records // count:,} records"
    )
    command = (sys.executable, "-m", "trialhouse", "portfolio", folder / "studies")
    for name, workers in zip(_RUNS, (1, 2, 2), strict=True):
        warehouses = folder / f"warehouses-{workers}"
        bench.run(f"portfolio {name}", *command, "--warehouse", warehouses, "--workers", workers)
    for name, minutes in estimates(bench.runs, count).items():
        print(
            f"  Estimate, not measured: {_ESTIMATED_STUDIES} such studies {name}, {minutes:.0f} min"
        )
    shutil.rmtree(folder)


def estimates(runs: Mapping[str, Run], count: int) -> dict[str, float]:
    """Minutes for many studies, in proportion to those measured.

    That repeats the cluster's start for every `count` studies, so it errs on the long side.
    """
    return {
        name: run.total.wall / count * _ESTIMATED_STUDIES / 60
        for name in _RUNS
        if not (run := runs[f"portfolio {name}"]).error
    }
