"""Which rules were run on a study's files, and where they are broken."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from trialhouse.export.conformance.rules import rules
from trialhouse.warehouse.spreadsheets import write_csv

FILE_NAME = "conformance.csv"


class Breach(NamedTuple):
    """A rule that is broken in one place. ``faults`` counts rows, or groups of them."""

    rule: str
    dataset: str | None
    variable: str | None
    faults: int
    example: str | None

    @property
    def place(self) -> str:
        """Such as ``ADLB.PARAM``."""
        return ".".join(filter(None, [self.dataset, self.variable])) or "define.xml"

    @property
    def requirement(self) -> str:
        """What the rule asks for."""
        return rules()[self.rule].says


@dataclass(frozen=True)
class Conformance:
    """``run`` names the rules that had something to check."""

    run: list[str]
    breaches: list[Breach]

    @property
    def broken(self) -> dict[str, list[Breach]]:
        """The breaches of each broken rule."""
        found: dict[str, list[Breach]] = {}
        for breach in self.breaches:
            found.setdefault(breach.rule, []).append(breach)
        return found

    @property
    def summary(self) -> str:
        """One sentence on the outcome."""
        run, count = f"of the {len(self.run)} conformance rules that were run", len(self.broken)
        return f"{count or 'None'} {run} {'are' if count > 1 else 'is'} broken."

    def write(self, folder: Path) -> None:
        """Write a row for each breach, and one for each rule that has none."""
        broken = self.broken
        rows: list[list[object]] = []
        for name, rule in rules().items():
            described = [name, rule.standard, rule.says]
            rows += [[*described, "broken", *breach[1:]] for breach in broken.get(name, [])]
            if name not in broken:
                rows.append([*described, "passed" if name in self.run else "not run", *[None] * 4])
        columns = ["rule", "standard", "requirement", "outcome", *Breach._fields[1:]]
        with (folder / FILE_NAME).open("w", encoding="utf-8", newline="") as file:
            write_csv(file, columns, rows)
