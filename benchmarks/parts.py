"""The parts of the benchmark. Each makes runs, and prints them as they end."""

import json
import shutil
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from benchmarks.clones import clone_pilot
from benchmarks.editing import time_editing
from benchmarks.portfolio import time_portfolio
from benchmarks.targets import COMMANDS, GIB, TRIALS
from benchmarks.usage import Run, measure
from trialhouse.paths import PROJECT_DIR
from trialhouse.warehouse.snapshots import DATABASE

LIMITED_FROM = 100
"""The size from which a clone is built under the memory limit."""

_REPEATS_OF_SHORT_RUNS = 3
_NODES_SHOWN = 10
_TRIALHOUSE = (sys.executable, "-m", "trialhouse")


@dataclass
class Bench:
    """Where to work, at which sizes and memory limit, and the runs so far."""

    folder: Path
    sizes: Sequence[int]
    memory_limit: str
    studies: int = 20
    """How many make up the portfolio."""
    runs: dict[str, Run] = field(default_factory=dict)
    _tries: dict[str, list[Run]] = field(default_factory=dict)

    def variables(self, limited: bool = False) -> dict[str, str]:
        """Gives a command this checkout's code, and a parse cache of the benchmark's own."""
        return {
            "PYTHONPATH": f"{PROJECT_DIR}:{PROJECT_DIR / 'python'}",
            "TRIALHOUSE_CACHE": str(self.folder / "cache"),
            "TRIALHOUSE_MEMORY_LIMIT": self.memory_limit if limited else "",
        }

    def run(self, name: str, *command: object, repeats: int = 1, limited: bool = False) -> None:
        """Time a command."""
        variables = self.variables(limited)
        self.keep(name, [measure(command, self.folder, variables) for _ in range(repeats)])

    def keep(self, name: str, new: list[Run]) -> None:
        """Keep and print the run of median wall time, among all so far of this `name`."""
        runs = self._tries.setdefault(name, [])
        runs += new
        runs.sort(key=lambda run: run.total.wall)
        run = self.runs[name] = next((run for run in runs if run.error), runs[len(runs) // 2])
        rows = {name: run.total} | {f"  {stage}": usage for stage, usage in run.stages.items()}
        for label, usage in rows.items():
            print(f"{label:<28}{usage.wall:>9.2f}{usage.cpu:>9.2f}{usage.peak / GIB:>10.2f}")
        if run.error:
            print(f"  failed: {run.error}")

    def build(self, name: str, *studies: object, repeats: int = 1, limited: bool = False) -> None:
        """Time a fresh `trialhouse build`, which publishes the snapshot `name`."""
        command = (sys.executable, "-m", "benchmarks.staged", "build", *studies)
        options = ("--snapshot", name, "--replace", "--fresh")
        self.run(f"build {name}", *command, *options, repeats=repeats, limited=limited)

    def clone(self, size: int, file_format: str) -> Path:
        """The study of `size` pilots."""
        return clone_pilot(self.folder / f"pilots-{size}-{file_format}", size, file_format)

    def build_clone(self, size: int, file_format: str) -> None:
        """Time the build of a clone and the mere writing of its tables, and free the disk."""
        name, limited = f"{size} {file_format}", size >= LIMITED_FROM
        self.build(name, self.clone(size, file_format), limited=limited)
        snapshot = self.folder / "warehouse" / name
        if snapshot.exists() and not limited:
            rewriting = (sys.executable, "-m", "benchmarks.rewriting")
            self.run(f"write {name} again", *rewriting, snapshot / DATABASE)
        shutil.rmtree(snapshot, ignore_errors=True)


def _pilot(bench: Bench) -> None:
    importing = (sys.executable, "-c", "import dbt.cli.main")
    bench.run("import dbt", *importing, repeats=_REPEATS_OF_SHORT_RUNS)
    bench.build("pilot", "pilot", repeats=_REPEATS_OF_SHORT_RUNS)


def _commands(bench: Bench) -> None:
    for command in COMMANDS:
        query = ["--snapshot", "first", "select count(*) from adam.adsl"] * (command == "sql")
        name = f"trialhouse {command}"
        bench.run(name, *_TRIALHOUSE, command, *query, repeats=_REPEATS_OF_SHORT_RUNS)


def _scale(bench: Bench) -> None:
    for size in bench.sizes:
        files = bench.clone(size, "parquet") / "sdtm"
        bench.run(f"copy {size}", sys.executable, "-m", "benchmarks.copying", files)
        bench.build_clone(size, "parquet")


def _transport(bench: Bench) -> None:
    bench.build_clone(max(bench.sizes), "xpt")


def _trials(bench: Bench) -> None:
    """Also times the report of the trial that has the most subjects."""
    bench.build("five trials", *TRIALS)
    subjects = {}
    for trial in TRIALS:
        bench.build(trial, trial)
        if not bench.runs[f"build {trial}"].error:
            adsl = bench.folder / "warehouse" / trial / "parquet" / "adam" / "adsl.parquet"
            subjects[trial] = len(duckdb.read_parquet(str(adsl)))
    if largest := max(subjects, key=subjects.__getitem__, default=None):
        bench.run(f"report {largest}", *_TRIALHOUSE, "report", largest)


def _profile(bench: Bench) -> None:
    """dbt's own timings, of one node at a time so that none waits for another."""
    builds = {str(size): [str(bench.clone(size, "parquet"))] for size in bench.sizes}
    target = bench.folder / "target"
    for name, studies in (builds | {"five trials": list(TRIALS)}).items():
        shutil.rmtree(target, ignore_errors=True)
        bench.run(
            f"dbt build {name}",
            *(sys.executable, "-m", "dbt.cli.main", "build", "--threads=1", "--quiet"),
            *(f"--project-dir={PROJECT_DIR}", f"--profiles-dir={PROJECT_DIR}"),
            *(f"--target-path={target}", "--log-level-file=none"),
            f"--vars={json.dumps({'studies': studies})}",
        )
        if not bench.runs[f"dbt build {name}"].error:
            _print_timings(target)


def _print_timings(target: Path) -> None:
    nodes = json.loads((target / "manifest.json").read_bytes())["nodes"]
    by_folder: Counter[str] = Counter()
    by_node: Counter[str] = Counter()
    for result in json.loads((target / "run_results.json").read_bytes())["results"]:
        node = nodes[result["unique_id"]]
        kind = node["resource_type"]
        by_folder[f"models/{node['fqn'][1]}" if kind == "model" else kind] += result[
            "execution_time"
        ]
        by_node[node["name"]] += result["execution_time"]
    for name, seconds in by_folder.most_common() + by_node.most_common(_NODES_SHOWN):
        print(f"  {name[:26]:<26}{seconds:>9.2f}")


PARTS: dict[str, Callable[[Bench], None]] = {
    "pilot": _pilot,
    "editing": time_editing,
    "commands": _commands,
    "scale": _scale,
    "transport": _transport,
    "trials": _trials,
    "portfolio": time_portfolio,
    "profile": _profile,
}
