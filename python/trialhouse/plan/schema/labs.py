"""Laboratory tests, vital signs and ECGs."""

import csv
from functools import cache
from typing import ClassVar, Literal, Self

from pydantic import Field, model_validator

from trialhouse.paths import PROJECT_DIR
from trialhouse.plan.schema.base import Code, Section, Sql, require
from trialhouse.plan.schema.measurements import Measurements


class Laboratory(Section):
    """How laboratory results are read and graded. Its SQL sees a record of LB."""

    ctcae: Literal["3.0", "4.03", "5.0", "6.0"] = "5.0"
    """The version of CTCAE that grades results. Quote it."""
    units: Literal["reported", "SI", "US"] = "reported"
    """The units of `aval`. With `reported`, a test that comes in several units is given in SI."""
    below_limit: float | None = Field(default=None, ge=0, le=1)
    """A result such as `<3` is this many times its limit. By default it has no number."""
    above_limit: float | None = Field(default=None, ge=1)
    """Likewise for a result such as `>500`."""
    grade_beyond_limit: bool = True
    """Whether such a result, if it has no number, gets the range and grade that its limit shows."""
    judge_by: Literal["original", "standard"] = "original"
    """Whether the laboratory's own result, range and unit decide ranges and grades where the
    standard ones, which are rounded, would give others."""
    grade_before_baseline: bool = False
    """Whether results of the baseline period are graded against the baseline too, as in admiral."""
    absolute_counts: bool = True
    """Whether white cells that are reported as a share of the leukocytes also get a count."""
    fasting: Sql = Sql("upper(lbfast) = 'Y'")
    """Which samples were taken fasting."""
    symptomatic: Sql = Sql("false")
    """Which results came with the symptoms or consequences that raise a grade."""
    anticoagulated: Sql = Sql("false")
    """Which samples were taken on anticoagulation, so that INR is graded against baseline."""


class LiverCriterion(Section):
    """A form of Hy's law, as a parameter of `adlbhy`. Limits are multiples of the ULN."""

    key_column: ClassVar[str] = "paramcd"

    label: str
    """Its name on outputs."""
    enzymes: list[Literal["ALT", "AST"]] = Field(default=["ALT", "AST"], min_length=1)
    """The aminotransferases, any one of which may be raised."""
    enzyme: float = Field(3, gt=0)
    """The limit of an aminotransferase."""
    bilirubin: float = Field(2, gt=0)
    """The limit of total bilirubin."""
    at_limit: bool = True
    """Whether a result exactly at one of those two limits is raised."""
    direct_share: float | None = Field(None, ge=0, le=1)
    """Bilirubin counts only if more than this share is direct, where that was measured that day."""
    inr: float | None = Field(None, gt=0)
    """An INR above this counts in place of raised bilirubin."""
    days_before: int | None = Field(None, ge=0)
    """How long before the aminotransferase the bilirubin may be. By default any time."""
    days_after: int | None = Field(None, ge=0)
    """How long after it. By default any time."""
    alp: float | None = Field(None, gt=0)
    """ALP must be below this on the day of either result, or in the `alp_days` before."""
    alp_days: int = Field(0, ge=0)
    """How long before either result that ALP may be."""
    lasting_days: int = Field(0, ge=0)
    """Both must still be raised this many days after the later one, with none lower between."""


class LabSections(Section):
    """The top-level keys of a plan on this topic."""

    measurements: Measurements = Field(default_factory=Measurements)
    """Baselines and analysis visits."""
    test_codes: dict[Code, Code] = Field(default_factory=dict)
    """The standard code (see `standards.measured_tests`) of each test code of the study's own."""
    laboratory: Laboratory = Field(default_factory=Laboratory)
    """Laboratory units and grades."""
    liver_criteria: dict[Code, LiverCriterion] = Field(default_factory=dict)
    """The definitions of possible drug-induced liver injury."""

    @model_validator(mode="after")
    def _check_test_codes(self) -> Self:
        for code, standard in self.test_codes.items():
            require(standard, _standard_tests(), "test_codes", code)
        return self


@cache
def _standard_tests() -> list[str]:
    with (PROJECT_DIR / "seeds" / "measured_tests.csv").open(encoding="utf-8") as file:
        return [row["test"] for row in csv.DictReader(file)]
