"""Runs `dbt build` in a private folder."""

import json
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from trialhouse.memory import SCRATCH_VARIABLE, memory_settings
from trialhouse.paths import CACHE_VARIABLE, PROJECT_DIR, cache_folder
from trialhouse.plan import Study
from trialhouse.plan.dbt_files import dataset_lists, lists_are_current
from trialhouse.warehouse.dbt_start import dbt_process
from trialhouse.warehouse.failures import Failure, explain
from trialhouse.warehouse.findings import WAREHOUSE_VARIABLE
from trialhouse.warehouse.own_models import project_with, read_by_plans
from trialhouse.warehouse.parse_cache import ParseCache
from trialhouse.warehouse.snapshots import DATABASE

Progress = Callable[[str, float], None]
"""Told what is being done, and the share of the work that is over."""

REUSE_VARIABLE = "_TRIALHOUSE_REUSE"
REUSED_FILE = "reused.json"
"""Left beside the database: the snapshot that was reused, the tables taken from it, and all."""

_OPTIONS = (
    "--log-level=none",
    "--log-level-file=none",
    "--no-write-json",
    "--no-send-anonymous-usage-stats",
    "--indirect-selection=cautious",
)


@dataclass(frozen=True)
class Job:
    """What to build."""

    studies: Sequence[Study]
    cutoff: date | None = None
    own_models: Path | None = None
    select: Sequence[str] = ()
    """dbt's selectors. None means the whole project."""
    blind: bool = False
    warehouse: Path | None = None
    """The folder of snapshots whose findings the build carries on."""
    earlier: Sequence[Path] | None = None
    """The snapshots whose tables it may reuse, the best first. Unless this is None, the build
    also leaves what a later one needs to reuse its own."""


def run_dbt(job: Job, workspace: Path, progress: Progress) -> Path:
    """Build `job` under `workspace`, and return the database. Stops at the first failure."""
    target = workspace / "target"
    cache = ParseCache(target, job.own_models)
    cache.restore()
    progress("Reading the project", 0)
    with dbt_process() as dbt:
        dbt.run(_arguments(job, workspace), workspace, _environment(job))
        failure = _follow(dbt.process, cache, progress)
        if failure is None and dbt.process.wait() != 0:
            dbt.log.seek(0)
            failure = Failure.of_crash(dbt.process.returncode, dbt.log.read())
    if failure is not None:
        raise explain(failure, job.studies, target)
    return target / DATABASE


def _follow(
    process: subprocess.Popen[str], cache: ParseCache, progress: Progress
) -> Failure | None:
    for line in process.stdout or ():
        details = json.loads(line)
        match details.pop("event"):
            case "parsed":
                cache.save()
                progress("Reading the data", 0)
            case "started":
                progress(details["node"], (details["index"] - 1) / details["total"])
            case "failed":
                return Failure(**details)
    return None


def _arguments(job: Job, workspace: Path) -> list[str]:
    project = project_with(job.own_models, workspace / "project") if job.own_models else PROJECT_DIR
    return [
        "build",
        *_OPTIONS,
        f"--project-dir={project}",
        f"--profiles-dir={PROJECT_DIR}",
        f"--target-path={workspace / 'target'}",
        f"--log-path={workspace / 'logs'}",
        # Models that run at once would have to share a limited memory.
        *(["--threads=1"] if memory_settings() else []),
        *(f"--select={selector}" for selector in job.select),
        *([f"--vars={json.dumps(variables)}"] if (variables := _variables(job)) else []),
    ]


def _variables(job: Job) -> dict[str, object]:
    """What dbt must know before it reads the plans: which of the user's models they read, and any
    dataset that its generated lists lack. A variable makes dbt parse the whole project again, so
    none is given without need."""
    read = read_by_plans(job.own_models, job.studies)
    variables = {"datasets": read, "catalogue": not lists_are_current() and dataset_lists()}
    return {name: value for name, value in variables.items() if value}


def _environment(job: Job) -> dict[str, str]:
    """The variables that tell the plugin what to build."""
    request = {
        "studies": [str(study.folder) for study in job.studies],
        "cutoff": job.cutoff and job.cutoff.isoformat(),
        "blind": job.blind,
    }
    reuse = {"earlier": job.earlier, "own_models": job.own_models}
    return {
        REUSE_VARIABLE: "" if job.earlier is None else json.dumps(reuse, default=str),
        "TRIALHOUSE_REQUEST": json.dumps(request),
        # To show the rows of a user's failed test, its query is run again, and may read `scratch`.
        SCRATCH_VARIABLE: "disk" if job.own_models or memory_settings() else "memory",
        WAREHOUSE_VARIABLE: str(job.warehouse.resolve()) if job.warehouse else "",
        CACHE_VARIABLE: str(cache_folder().absolute()),
    }
