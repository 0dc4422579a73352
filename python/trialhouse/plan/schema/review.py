"""Data checks: the settings of the built-in ones, and a plan's own."""

import csv
from functools import cache
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StringConstraints, field_validator, model_validator

from trialhouse.paths import PROJECT_DIR
from trialhouse.plan.schema.base import Name, Section, Sql, require
from trialhouse.plan.schema.records import record_number


@cache
def built_in_rules() -> list[str]:
    """The names of the built-in rules."""
    with (PROJECT_DIR / "seeds" / "finding_rules.csv").open(encoding="utf-8") as file:
        return [row["rule"] for row in csv.DictReader(file)]


class RuleSetting(Section):
    """How much a rule's findings matter in this study."""

    key_column: ClassVar[str] = "rule"

    severity: Literal["error", "warning", "note", "off"]
    """The severity of its findings. With `off` they are not listed."""
    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
    """Why. `check` and the build's summary repeat it."""

    @field_validator("severity", mode="before")
    @classmethod
    def _read_off(cls, value: object) -> object:
        """YAML may read `off` as a truth value."""
        return "off" if value is False else value


class Review(Section):
    """Settings of the built-in checks."""

    rules: dict[Name, RuleSetting] = Field(default_factory=dict)
    """The rules to turn off or give another severity, by name. A plan's own check is a rule too."""
    visits_after_study_end: list[str] = Field(default=["RETRIEVAL"])
    """The VISITs that the protocol plans for subjects who have left the study. Their tests are not
    reported as `record_after_study_end`."""
    longest_gap_days: int | None = Field(default=None, gt=0)
    """A longer time without a disease assessment is reported. By default no time is."""
    stopped_for_event: Sql = Sql("upper(dsdecod) = 'ADVERSE EVENT'")
    """DS: an end of treatment or of the study for an adverse event."""
    stopped_for_progression: Sql = Sql("upper(dsdecod) = 'PROGRESSIVE DISEASE'")
    """DS: the same, for progression by the response criteria."""
    changed_for_event: Sql = Sql("upper(exadj) = 'ADVERSE EVENT'")
    """EX: a change of dose for an adverse event."""


class Check(Section):
    """A check of the plan's own. Each record that meets `where` is a finding, under its key."""

    key_column: ClassVar[str] = "rule"

    source: Name = Field("adsl", alias="from")
    """The SDTM domain or ADaM dataset to check. Its SQL also sees the columns of `adsl`."""
    where: Sql
    """The condition that a faulty record meets. It may hold window functions and subqueries, which
    know the record as `record`."""
    message: Sql
    """The text of the finding, such as `format('Age is {}', age)`."""
    severity: Literal["error", "warning", "note"] = "warning"
    """An error may make a result wrong; a warning is settled by a rule; a note is for
    information."""
    affects: list[str] = Field(min_length=1)
    """The datasets or analyses that the fault can change."""
    seq: Sql | None = None
    """The number that identifies a record. By default its --SEQ, if it has one."""

    @model_validator(mode="after")
    def _default_seq(self) -> Self:
        self.seq = self.seq or record_number(self.source)
        return self


class ReviewSections(Section):
    """The top-level keys of a plan on this topic."""

    review: Review = Review()
    """Settings of the built-in data checks."""
    checks: dict[Name, Check] = Field(default_factory=dict)
    """Data checks of the plan's own, which add to `review.findings`."""

    @model_validator(mode="after")
    def _check_rule_names(self) -> Self:
        for rule in self.review.rules:
            require(rule, [*built_in_rules(), *self.checks], "review", "rules", rule)
        return self
