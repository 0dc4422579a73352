"""The rows of rules.yml, and the checks that each gives on a package."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

import yaml
from duckdb import DuckDBPyConnection

from trialhouse.sql import identifier, literal

_PLACEHOLDER = re.compile(r"\{(#?)((?:\\\d|\w)+)(\??)\}")


class Check(NamedTuple):
    """A rule in one place: the rows of ``source`` for which ``fault`` holds break it."""

    rule: str
    dataset: str | None
    variable: str | None
    source: str
    fault: str
    example: str = "null"


@dataclass(frozen=True)
class Rule:
    """A row of rules.yml, whose opening comment describes the fields."""

    name: str
    standard: str
    says: str
    checks: list[dict[str, str]]


class _NotApplicableError(Exception):
    """The dataset lacks a variable that a check names."""


@cache
def rules() -> dict[str, Rule]:
    """The rules by name, in order."""
    text = Path(__file__).with_name("rules.yml").read_bytes()
    return {
        name: Rule(name, standard, rule["says"], rule.get("checks", []))
        for standard, listed in yaml.safe_load(text).items()
        for name, rule in listed.items()
    }


def rows_of(dataset: str) -> str:
    """The table that holds a dataset's rows while they are checked."""
    return f"adam.{identifier(dataset)}"


def listed_checks(db: DuckDBPyConnection, names: dict[str, list[str]]) -> Iterator[Check]:
    """The checks of rules.yml that apply, given the ``names`` of each dataset's variables."""
    for rule in rules().values():
        for check in rule.checks:
            for dataset, variable, unmet, example in _places(db, check):
                if "must" in check:
                    yield Check(rule.name, dataset, variable, "", unmet, literal(example))
                    continue
                try:
                    yield _on_rows(rule.name, check, dataset, variable, names[dataset])
                except _NotApplicableError:
                    continue


def _places(db: DuckDBPyConnection, check: dict[str, str]) -> list[tuple]:
    """Each dataset or variable that a check is for, and whether it fails the check's ``must``."""
    table = check.get("of", "variables" if "each" in check else "datasets")
    query = f"""
        select dataset, variable, (({check.get("must", "true")}) is not true)::varchar,
            ({check.get("example", "null") if "must" in check else "null"})::varchar
        from {table} as place
        where ({check.get("when", "true")})
            and regexp_full_match(coalesce(variable, ''), {literal(check.get("each", ".*"))})
        order by dataset <> 'ADSL', dataset, variable
    """
    return db.execute(query).fetchall()


def _on_rows(
    rule: str, check: dict[str, str], dataset: str, variable: str | None, names: list[str]
) -> Check:
    matched = re.fullmatch(check.get("each", ".*"), variable or "")

    def named(found: re.Match[str]) -> str:
        as_number, name, optional = found.groups()
        name = variable if name == "v" else matched.expand(name) if matched else name
        if name not in names and not optional:
            raise _NotApplicableError
        column = identifier(name) if name in names else "null"
        return f"try_cast({column} as double)" if as_number else f"{column}::varchar"

    def filled(key: str, default: str = "true") -> str:
        places = {"$dataset": literal(dataset), "$variable": literal(variable)}
        sql = _PLACEHOLDER.sub(named, check.get(key, default))
        return re.sub(r"\$dataset|\$variable", lambda found: places[found[0]], sql)

    if "per" not in check:
        example = filled("example", "{USUBJID?}")
        return Check(rule, dataset, variable, rows_of(dataset), filled("fault"), example)
    per = filled("per")
    fault = filled("fault") if "fault" in check else f"min({filled('one')}) <> max({filled('one')})"
    groups = f"""(
        select concat_ws(', ', {per}) as example from {rows_of(dataset)}
        where {filled("among")} group by {per} having {fault}
    )"""
    return Check(rule, dataset, variable, groups, "true", "example")
