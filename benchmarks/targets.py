"""The targets, and whether a benchmark's runs meet them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from benchmarks.usage import Run

GIB = 2**30
TRIALS = ("candor", "dreamm14", "eloquent1", "imcgp100", "magnetismm2")
COMMANDS = ("--help", "snapshots", "sql")


@dataclass(frozen=True)
class Verdict:
    """A figure against its limit. It has none if a run that it needs failed."""

    target: str
    figure: float | None
    limit: float

    @property
    def outcome(self) -> str:
        """`pass` or `miss`."""
        return "pass" if self.figure is not None and self.figure <= self.limit else "miss"


def judge(runs: Mapping[str, Run]) -> Iterator[Verdict]:
    """A verdict on each target whose runs were all made."""

    def ratio(target: str, limit: float, name: str, *baselines: str) -> Iterator[Verdict]:
        if {name, *baselines} <= runs.keys():
            failed = any(runs[each].error for each in (name, *baselines))
            slowest = max(runs[each].total.wall for each in baselines)
            yield Verdict(target, None if failed else runs[name].total.wall / slowest, limit)

    def amount(target: str, limit: float, name: str, measure: str, unit: int) -> Iterator[Verdict]:
        if run := runs.get(name):
            yield Verdict(target, None if run.error else getattr(run.total, measure) / unit, limit)

    yield from ratio("A preview / importing dbt", 2.5, "preview", "import dbt, editing")
    yield from ratio("The same under --watch", 1, "preview --watch", "import dbt, editing")
    yield from ratio(
        "Build after two edits / fresh", 0.5, "build after two edits", "build before edits"
    )
    yield from ratio("The pilot / importing dbt", 7, "build pilot", "import dbt")
    yield from ratio("40 pilots / copying their files", 9, "build 40 parquet", "copy 40")
    yield from ratio("100 pilots / 10 pilots", 10, "build 100 parquet", "build 10 parquet")
    for kind in ("parquet", "xpt"):
        yield from amount(f"100 pilots from {kind}, GiB", 4, f"build 100 {kind}", "peak", GIB)
    alone = [f"build {trial}" for trial in TRIALS]
    yield from ratio("Five trials / the slowest alone", 2, "build five trials", *alone)
    for command in COMMANDS:
        yield from amount(f"trialhouse {command}, seconds", 1, f"trialhouse {command}", "wall", 1)
    for trial in TRIALS:
        yield from ratio(f"Report of {trial} / its build", 1, f"report {trial}", f"build {trial}")
