"""Tables that a plan repeats in other analysis sets."""

from typing import ClassVar

from pydantic import Field

from trialhouse.plan.schema.base import Name, Section


class Repeat(Section):
    """Every table of some analysis sets again in others. A copy's id ends in `_` and this key.

    Listings are not repeated, and an entry that the plan has under a copy's id stands.
    """

    key_column: ClassVar[str] = "suffix"

    label: str
    """What follows each title, such as `in older subjects`."""
    populations: dict[Name, Name] = Field(min_length=1)
    """For each analysis set whose tables are repeated, the set that takes its place."""
    section: str | None = None
    """The SAP section that asks for it. By default each table keeps its own."""
    without: list[Name] = Field(default_factory=list)
    """Analyses that are not repeated."""
