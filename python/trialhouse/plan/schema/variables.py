"""Columns, analysis sets and arms that a plan defines."""

from typing import Any, ClassVar, Literal

from pydantic import Field, model_validator

from trialhouse.plan.schema.base import Name, Section, Sql
from trialhouse.plan.schema.periods import PeriodChoice


class Variable(Section):
    """A column that the plan adds to a dataset. It may use the plan's other columns."""

    label: str
    """The column's label."""
    type: Literal["text", "number", "date", "flag"] = "text"
    """A `flag` takes a condition. It is Y or N in `adsl`, and Y or null elsewhere."""
    sql: Sql
    """Its value, from the row's other columns. With `from`, an aggregate such as `max(aval)`."""
    source: Name | None = Field(default=None, alias="from")
    """For `adsl`: the dataset or SDTM domain whose records of the subject `sql` aggregates."""
    where: Sql = Sql("true")
    """With `from`: which records count."""
    otherwise: Sql = Sql("null")
    """The value where `sql` gives none."""
    levels: list[str] = Field(default_factory=list)
    """Its values in the order in which subgroups and summaries show them."""
    export_as: Name | None = None
    """Its name in submission files, if its own is too long or has another meaning in ADaM."""


class Population(Section):
    """An analysis set."""

    key_column: ClassVar[str] = "population"

    label: str
    """Its name on outputs."""
    where: Sql
    """The condition on `adsl` that its subjects meet."""
    arm: Sql = Sql("armcd")
    """The arm in which a subject is analysed: `armcd` as planned, `actarmcd` as treated."""
    period: PeriodChoice | None = None
    """The treatment period that its analyses cover, by number, or `all` to count each period under
    its own treatment. `armcd` and `actarmcd` then stand for the period's treatments. By default
    they cover the first."""
    flag: Name | None = None
    """The name of a Y/N column to add to `adsl` for it."""
    section: str | None = None
    """The SAP section that defines it."""


class Arm(Section):
    """An arm, or a group that an analysis shows in place of one. Text alone is its label."""

    key_column: ClassVar[str] = "arm"

    label: str
    """Its name on outputs."""

    @model_validator(mode="before")
    @classmethod
    def _from_label(cls, value: Any) -> Any:
        return {"label": value} if isinstance(value, str) else value
