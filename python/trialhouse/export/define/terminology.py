"""The lists of CDISC Controlled Terminology that exported variables take their values from."""

import csv
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from trialhouse.export.define.model import Term

VERSION = "2025-03-28"


@dataclass(frozen=True)
class StandardList:
    """A row of ``codelists.csv``."""

    codelist: str
    code: str
    publishing_set: str
    extensible: str
    name: str
    variables: str
    """A pattern for the names of the variables that use it."""
    always: str
    """The terms that are listed even if no record has them."""

    def term(self, value: str) -> Term:
        """The value with its NCI code, or without one if it is no term of the list."""
        return _terms().get((self.codelist, value), Term(value))


def standard_list(variable: str) -> StandardList | None:
    """The first list that a variable of this name uses."""
    return next((each for each in _lists() if re.fullmatch(each.variables, variable)), None)


@cache
def _lists() -> list[StandardList]:
    return [StandardList(**row) for row in _rows("codelists.csv")]


@cache
def _terms() -> dict[tuple[str, str], Term]:
    return {
        (row["codelist"], row["term"]): Term(row["term"], row["decode"] or None, row["code"])
        for row in _rows("terms.csv")
    }


def _rows(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
