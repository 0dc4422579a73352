"""What define.xml says, before it is written as XML."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from trialhouse.export.origins import Origin

Comparator = Literal["EQ", "NE", "LT", "LE", "GT", "GE", "IN", "NOTIN"]


class Term(NamedTuple):
    """A value of a code list. ``code`` is its NCI code, and ``rank`` its numeric twin's value."""

    value: str
    decode: str | None = None
    code: str | None = None
    rank: float | None = None


@dataclass(frozen=True)
class CodeList:
    """The values that a variable takes, or the dictionary that they come from."""

    oid: str
    name: str
    terms: tuple[Term, ...] = ()
    data_type: str = "text"
    code: str | None = None
    """The NCI code of the standard list of which it is a part."""
    publishing_set: str | None = None
    dictionary: str | None = None
    version: str | None = None
    comment: str | None = None


class Check(NamedTuple):
    """A condition on one variable."""

    item_oid: str
    comparator: Comparator
    values: tuple[str, ...]


@dataclass(frozen=True)
class Item:
    """A variable, or its values on the records that meet ``where``."""

    oid: str
    name: str
    label: str
    data_type: str
    length: int | None
    decimals: int | None
    origin: Origin
    is_mandatory: bool = False
    has_data: bool = True
    display_format: str | None = None
    key_sequence: int | None = None
    codelist: CodeList | None = None
    comment: str | None = None
    where: Check | None = None
    values: list["Item"] = field(default_factory=list)
    """Its value-level metadata."""


class Selection(NamedTuple):
    """The records and the variables of one dataset that an analysis uses."""

    dataset_oid: str
    checks: list[Check]
    item_oids: list[str]


@dataclass(frozen=True)
class Result:
    """The analysis results metadata of one analysis of the plan."""

    analysis: str
    title: str
    description: str
    purpose: str
    parameter_oid: str | None
    selections: list[Selection]
    comment: str | None
    """How its records are chosen, where ``selections`` cannot say all of it."""
    documentation: str
    code: str
