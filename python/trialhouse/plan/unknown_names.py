"""What to say of a name in a plan's SQL that does not resolve."""

from collections.abc import Collection
from dataclasses import dataclass
from difflib import get_close_matches

from trialhouse.plan.study_tables import StudyTable, StudyTables


@dataclass(frozen=True)
class Unknown:
    """A name that does not resolve, and what to say of it."""

    name: str
    message: str
    may_be_delivered: bool = False
    """Whether a delivery that has not been read could still supply it."""


def nearest(name: str, choices: Collection[str]) -> str:
    """The end of a message about a wrong name, where the choices are too many to list."""
    close = get_close_matches(name, choices, n=1, cutoff=0)
    return f"; did you mean {close[0]!r}?" if close else ""


def lacking_column(name: str, table: StudyTable) -> Unknown:
    """What to say of a built-in column that a supplied dataset does not have."""
    file = f" ({table.supplied.file})" if table.supplied else ""
    return Unknown(
        name,
        f"the supplied {table.name.upper()}{file} has no column {name!r}; use another, or define "
        f"it under variables.{table.name}",
    )


def unknown_dataset(name: str, study: StudyTables, schema: str = "") -> Unknown:
    """What to say of a dataset that the study lacks."""
    if elsewhere := study.find(name):
        return Unknown(name, f"{name!r} is in {elsewhere.dataset.schema}, not in {schema}", True)
    names = [table.name for table in study.tables]
    message = f"unknown dataset {name!r}{nearest(name, names)}"
    if not get_close_matches(name, names, cutoff=0.7):
        message += " A model of your own needs --models, or with dbt the variable `datasets`."
    return Unknown(name, message, may_be_delivered=True)
