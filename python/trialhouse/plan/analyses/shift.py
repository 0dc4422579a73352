"""Shift tables: subjects by one level against another."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from pydantic import Field

from trialhouse.plan.analyses.base import Measure
from trialhouse.plan.analyses.declarations import Layout
from trialhouse.plan.analyses.denominators import (
    DENOMINATOR_NOTES,
    ShiftDenominator,
)
from trialhouse.plan.analyses.descriptive import (
    NOT_ASSESSED,
    Descriptive,
    as_level,
    names_a_grade,
    observation_sql,
)
from trialhouse.plan.schema.base import Sql

_WORST = "Worst after baseline"


class Shift(Descriptive):
    """Subjects by one level against another: worst against baseline, or one assessor
    against another."""

    layout: ClassVar[Layout] = "cross_table"

    method: Literal["shift"]
    baseline: Sql
    """The level shifted from. It is the `category` of `results.ard`."""
    value: Sql
    """The level shifted to. It is the `level` of `results.ard`."""
    levels: list[str] = Field(min_length=1)
    """The levels of `value`, lowest first. Each pair of levels gets a row."""
    baseline_levels: list[str] | None = None
    """The levels of `baseline`, if they differ."""
    baseline_label: str = "Baseline"
    """The name of `baseline` on outputs."""
    label: str = _WORST
    """The name of `value` on outputs. In a table by visit it is by default `At the visit`."""
    per_subject: Literal["highest", "lowest"] = "highest"
    """Which of a subject's values counts. Missing counts only if there is no other."""
    denominator: ShiftDenominator = "population"
    """Rates are out of the analysis set, its subjects `observed` to have a record, those `at_risk`,
    or those with the same `baseline` level. Those of them with no record are `Not assessed`."""

    @property
    def is_graded(self) -> bool:
        """Whether its levels are toxicity grades."""
        return names_a_grade(self.value, ("toxgr",))

    def describe(self, compared: bool) -> Iterator[str]:
        which = "" if self.dataset == "adsl" else f", at the {self.per_subject} level"
        yield f"A subject counts once{which}, as n (%)."
        yield DENOMINATOR_NOTES[self.denominator]
        yield from super().describe(compared)

    def observations(self) -> list[str]:
        return [
            observation_sql("shift", level=as_level(self.value), category=as_level(self.baseline))
        ]

    def own_measures(self) -> dict[str, Measure]:
        return {
            "shift": Measure(
                label="At the visit" if self.visit and self.label == _WORST else self.label,
                kind="category",
                levels=self.levels,
                categories=self.baseline_levels or self.levels,
                per_subject=self.per_subject,
                denominator=self.denominator,
                absent=NOT_ASSESSED if self.denominator in ("population", "at_risk") else None,
                tests=self.suitable_tests("category"),
            )
        }
