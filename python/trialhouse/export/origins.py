"""The origin of each variable, from the dbt YAML and the study's plan."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from duckdb import DuckDBPyConnection

from trialhouse.plan.syntax import is_constant
from trialhouse.warehouse.datasets import Supply, datasets, study_columns, supplied_datasets
from trialhouse.warehouse.rows import fetch

_PLAN_KEY = re.compile(r"(?<=plan's )[a-z_]+(?:\.[a-z_]+)*")


@dataclass(frozen=True)
class Origin:
    """Where a variable comes from: the variable that it copies, or how it is derived."""

    type: Literal["Predecessor", "Derived"]
    description: str
    sql: str | None = None


class Origins:
    """The origins of one study's warehouse columns. ``study`` is its row of ``plan.studies``."""

    def __init__(self, con: DuckDBPyConnection, study: Mapping[str, Any]) -> None:
        studyid = study["studyid"]
        self._settings = json.loads(study["settings"])
        self._catalogue = datasets(con)
        self._upstream = {
            table: set(columns)
            for (schema, table), columns in study_columns(con, studyid).items()
            if schema == "sdtm" or (schema, table) == ("adam", "adsl")
        }
        self._described = {
            (row["dataset"], row["variable"]): row
            for row in fetch(con, "from meta.adam_variables").records()
        }
        self._defined = written_variables(self._settings)
        self._supplied = supplied_datasets(con, studyid)

    def of(self, table: str, column: str, is_supplied: bool) -> Origin:
        """The origin of a column of the ``adam`` schema."""
        described = self._described.get((table, column), {})
        if is_supplied:
            return supplied_origin(table, column, self._supplied[table])
        if variable := self._defined.get((table, column)):
            return plan_origin(variable)
        if described.get("derivation"):
            return described_origin(described["derivation"], self._settings)
        if described.get("predecessor"):
            return Origin("Predecessor", described["predecessor"])
        domain = self._catalogue[table].carries if table in self._catalogue else None
        return copied_origin(table, column, self._upstream, domain)


def described_origin(derivation: str, settings: Mapping[str, Any]) -> Origin:
    """A derivation from the YAML, followed by the value of each plan setting that it names."""
    lines = [derivation.strip()]
    for key in dict.fromkeys(_PLAN_KEY.findall(derivation)):
        value: Any = settings
        for part in key.split("."):
            value = value.get(part) if isinstance(value, dict) else None
        if value not in (None, {}, []):
            lines.append(f"In this study's plan, {key} is {json.dumps(value, ensure_ascii=False)}.")
    return Origin("Derived", "\n".join(lines))


def written_variables(settings: Mapping[str, Any]) -> dict[tuple[str, str], Mapping[str, Any]]:
    """The columns that a plan defines, by dataset and name, as the plan writes them."""
    variables = {
        (dataset, name): variable
        for dataset, columns in settings["variables"].items()
        for name, variable in columns.items()
    }
    for population in settings["populations"].values():
        if population["flag"]:
            variables["adsl", population["flag"]] = {"type": "flag", "sql": population["where"]}
    return variables


def plan_origin(variable: Mapping[str, Any]) -> Origin:
    """The origin of a column that the plan defines."""
    sql = variable["sql"].strip()
    text = f"{'Y if ' if variable['type'] == 'flag' else ''}{sql}"
    if source := variable.get("from"):
        text += f", over the subject's records of {source.upper()}"
        if not is_constant(variable["where"], True):
            text += f" where {variable['where'].strip()}"
    if not is_constant(variable.get("otherwise", "null"), None):
        text += f"; otherwise {variable['otherwise'].strip()}"
    return Origin("Derived", f"Defined by the study's plan: {text}.", sql)


def supplied_origin(table: str, column: str, supply: Supply) -> Origin:
    """The origin of a column of a dataset that the study supplied."""
    for name, _, words in (each.partition(": ") for each in supply.stand_ins):
        if name == column:
            return Origin("Derived", f"The supplied {supply.file} lacks it, so it is {words}.")
    return Origin("Predecessor", f"{table}.{column}".upper() + f", as supplied in {supply.file}")


def copied_origin(
    table: str, column: str, columns: Mapping[str, set[str]], domain: str | None = None
) -> Origin:
    """The origin of a column that has no derivation: the variable of that name upstream.

    ``columns`` holds the study's column names in ADSL and in each SDTM domain, and ``domain`` is
    the one that the table carries. ADaM and SDTM names hold the code of their domain.
    """
    preferred = ["dm"] if table == "adsl" else ["adsl", domain or table[2:], column[:2]]
    holders = [name for name, names in columns.items() if column in names and name != table]
    source = next((name for name in preferred if name in holders), None)
    if source or len(holders) == 1:
        return Origin("Predecessor", f"{source or holders[0]}.{column}".upper())
    if holders:
        return Origin("Derived", f"{column.upper()} of the row's SDTM record.")
    return Origin("Derived", f"See the SQL of the dbt model {table}.")
