"""Incidence tables: subjects with any record, and by term."""

from collections.abc import Iterator
from typing import Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from trialhouse.plan.analyses.base import Measure
from trialhouse.plan.analyses.comparisons import Difference
from trialhouse.plan.analyses.declarations import Layout, percent
from trialhouse.plan.analyses.denominators import (
    DENOMINATOR_NOTES,
    Denominator,
)
from trialhouse.plan.analyses.descriptive import (
    MISSING,
    Descriptive,
    names_a_grade,
    observation_sql,
    term_lines,
)
from trialhouse.plan.schema.base import Name, Section, Sql, require

_ORDERS = {
    "frequency": "Terms are in descending order of frequency.",
    "alphabetical": "Terms are in alphabetical order.",
    "class_alphabetical": "Classes are in alphabetical order, and terms in order of frequency.",
}


class Threshold(Section):
    """A term is kept if it reaches any one of these."""

    rate: float = Field(ge=0, le=1)
    """The least share of subjects, unrounded."""
    arm: str | None = None
    """The arm, or `TOTAL`, in which to reach it. By default any arm."""
    category: str | None = None
    """The entry of `grades` in which to reach it. By default all grades together."""

    def in_words(self) -> str:
        grade = f" at grade {self.category}" if self.category else ""
        arm = {None: "any arm", "TOTAL": "all arms together"}.get(self.arm, f"arm {self.arm}")
        return f"{percent(self.rate)}{grade} in {arm}"


class Incidence(Descriptive):
    """Subjects with any record, and by term. A subject counts once in each row, at the
    worst grade."""

    layout: ClassVar[Layout] = "terms"
    figures = ("shares",)

    method: Literal["incidence"]
    terms: list[Sql] = Field(default_factory=list, max_length=2)
    """One term, or a class and the term within it: `[aebodsys, aedecod]`."""
    any_label: str = "Any"
    """The label of the first row, which counts subjects with any record."""
    worst: Sql | None = None
    """A grade, as a number. Each row is then split by the subject's highest; Missing if
    none has one."""
    grades: dict[str, list[float | None]] = Field(default_factory=dict)
    """The columns of that split, each with its grades: `{3-4: [3, 4], Missing: [null]}`. By default
    one for each grade."""
    thresholds: list[Threshold] = Field(default_factory=list)
    """Keeps only common terms, and the classes that hold them."""
    order: Literal["frequency", "alphabetical", "class_alphabetical"] = "frequency"
    """Descending frequency and then by name; by name; or classes by name and their
    terms by frequency."""
    order_by: list[str] = Field(default=["TOTAL"])
    """The arms whose frequencies sort the rows, in turn."""
    denominator: Denominator = "population"
    """Rates are out of the analysis set, its subjects `observed` to have any record, those
    `at_risk`, or all `records`. With `records` the counts are of records too."""
    difference: Difference = "mantel_haenszel"
    """The method for the confidence limits of the risk difference from `comparator` in each row."""
    stratified_by: Name | None = None
    """One of `subgroups`, whose levels are strata as those of `strata` are."""

    @model_validator(mode="after")
    def _check_grades(self) -> Self:
        if self.grades and not self.worst:
            raise ValueError("`grades` needs `worst`")
        require(self.stratified_by, self.subgroups, "stratified_by")
        if self.worst and self.denominator == "records":
            raise ValueError("`worst` counts subjects, so it cannot have `denominator: records`")
        for threshold in self.thresholds:
            if threshold.category is not None and threshold.category not in self.grades:
                raise ValueError(
                    f"the threshold's category {threshold.category!r} is not in `grades`"
                )
        return self

    @property
    def is_graded(self) -> bool:
        """Whether `worst` is a grade or a severity, and not another rank such as relationship."""
        is_numbered = all(name[:1].isdigit() or name == MISSING for name in self.grades)
        return is_numbered or names_a_grade(self.worst, ("toxgr", "sev"))

    def describe(self, compared: bool) -> Iterator[str]:
        rank = "worst grade" if self.is_graded else "highest category"
        worst = f", at the {rank}" if self.worst else ""
        if self.denominator != "records":
            yield f"A subject counts once in each row{worst}, as n (%)."
        yield DENOMINATOR_NOTES[self.denominator]
        if self.terms:
            has_no_classes = self.order == "class_alphabetical" and len(self.terms) == 1
            yield _ORDERS["frequency" if has_no_classes else self.order]
        if self.thresholds:
            reached = ", or ".join(threshold.in_words() for threshold in self.thresholds)
            yield f"A term is shown if it reaches {reached}."
        yield from super().describe(compared)

    def observations(self) -> list[str]:
        grade = f"({self.worst or 'null'})"
        return [observation_sql("any", level="'Y'", value=grade)] + [
            observation_sql(name, level=level, parent=parent, value=grade)
            for name, parent, level in term_lines(self.terms)
        ]

    def own_measures(self) -> dict[str, Measure]:
        shared: dict[str, Any] = {
            "categories": list(self.grades),
            "statistics": [] if self.denominator == "records" else ["events"],
            "denominator": self.denominator,
            "tests": self.suitable_tests("flag"),
        }
        return {"any": Measure(kind="flag", label=self.any_label, levels=["Y"], **shared)} | {
            name: Measure(kind="term", **shared) for name, _, _ in term_lines(self.terms)
        }
