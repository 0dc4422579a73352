"""Time builds of the pilot, its clones and the simulated trials, and judge them by the targets.

It runs on Linux, and needs an idle machine. A missed target is reported; a failed run is an error.
"""

import argparse
import os
import platform
import sys
import tempfile
from pathlib import Path

import duckdb

from benchmarks.parts import LIMITED_FROM, PARTS, Bench
from benchmarks.targets import GIB, judge


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "--parts",
        nargs="+",
        choices=PARTS,
        default=[part for part in PARTS if part != "profile"],
        help="what to measure (default: all but profile)",
    )
    parser.add_argument(
        "--sizes",
        nargs="+",
        type=int,
        default=[1, 10, 40, 100],
        metavar="N",
        help="copies of the pilot; transport takes the largest (default: 1 10 40 100)",
    )
    parser.add_argument(
        "--memory-limit",
        default="2GB",
        metavar="SIZE",
        help=f"for builds of {LIMITED_FROM} pilots or more (default: 2GB)",
    )
    parser.add_argument(
        "--studies",
        type=int,
        default=20,
        metavar="N",
        help="studies in the portfolio (default: 20)",
    )
    parser.add_argument(
        "--repeats",
        type=int,
        default=1,
        metavar="N",
        help="go through the parts this often, and judge by the medians (default: 1)",
    )
    parser.add_argument(
        "--keep", type=Path, metavar="DIR", help="work here, and keep the clones for the next run"
    )
    return parser.parse_args()


def _machine() -> str:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / GIB
    return (
        f"{len(os.sched_getaffinity(0))} cores ({platform.machine()}), {memory:.0f} GiB,"
        f" Python {platform.python_version()}, DuckDB {duckdb.__version__}"
    )


def _run(bench: Bench, parts: list[str]) -> None:
    print(f"{_machine()}\nFrom {LIMITED_FROM} pilots the memory limit is {bench.memory_limit}\n")
    print(f"{'Run':<28}{'Wall, s':>9}{'CPU, s':>9}{'Peak, GiB':>10}")
    if not (bench.folder / "warehouse" / "first").exists():
        bench.build("first", "pilot")  # fills the parse cache
    for part in parts:
        PARTS[part](bench)
    print(f"\n{'Target':<36}{'Figure':>9}{'Limit':>7}")
    for verdict in judge(bench.runs):
        figure = "failed" if verdict.figure is None else f"{verdict.figure:.2f}"
        print(f"{verdict.target:<36}{figure:>9}{verdict.limit:>7}  {verdict.outcome}")


def main() -> int:
    """Returns 1 if a run failed."""
    arguments = _arguments()
    with tempfile.TemporaryDirectory(prefix="trialhouse-bench-") as temporary:
        folder = Path(arguments.keep or temporary).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        bench = Bench(folder, arguments.sizes, arguments.memory_limit, arguments.studies)
        # In rounds, so that a slow spell of the machine falls on a run and its baseline alike.
        _run(bench, arguments.parts * arguments.repeats)
    return int(any(run.error for run in bench.runs.values()))


if __name__ == "__main__":
    sys.exit(main())
