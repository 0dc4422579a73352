"""The origin of each variable, from the dbt YAML and the study's plan."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from duckdb import DuckDBPyConnection

from trialhouse.plan.catalogue import built_in
from trialhouse.plan.syntax import is_constant
from trialhouse.warehouse.datasets import Supply, study_columns
from trialhouse.warehouse.rows import fetch
from trialhouse.wording.derivations import setting, study_rules
from trialhouse.wording.study import DescribedStudy
from trialhouse.wording.words import one_line

_ONE_VARIABLE = re.compile(r"[A-Z]{2,8}\.[A-Z][A-Z0-9]{1,7}")
_ASSIGNED = re.compile(r"a?param(cd|n)?|aduru")
# The variables that SDTM names without the code of their domain.
_UNPREFIXED = re.compile(
    r"studyid|domain|u?subjid|visit(num|dy)?|epoch|taetord|rf\w+dtc|dth(dtc|fl)|siteid|inv(id|nam)"
    r"|brthdtc|ageu?|sex|race|ethnic|(act)?arm(cd)?|armnrs|actarmud|country"
)
_PREFIXED_QUALIFIERS = {"aedlt", "aeirr", "aespm", "exacn"}
_INPUTS_TABLE = "from duckdb_tables() where schema_name = 'meta' and table_name = 'inputs'"


@dataclass(frozen=True)
class Origin:
    """Where a variable comes from: the variable that it copies, or how it is derived."""

    type: Literal["Predecessor", "Derived", "Assigned", "Not Available"]
    description: str
    sql: str | None = None


class Origins:
    """The origins of one study's warehouse columns. ``study`` is its row of ``plan.studies``."""

    def __init__(self, con: DuckDBPyConnection, study: Mapping[str, Any]) -> None:
        self._study = DescribedStudy(con, study["studyid"])
        self._domains = {
            table: set(columns)
            for (schema, table), columns in study_columns(con, study["studyid"]).items()
            if schema == "sdtm"
        }
        self._described = {
            (row["dataset"], row["variable"]): row
            for row in fetch(con, "from meta.adam_variables").records()
        }
        self._defined = written_variables(self._study.plan)
        self._delivered: set[str] = set()
        if fetch(con, _INPUTS_TABLE).values:
            sql = "select lower(domain) from meta.inputs where studyid = $studyid"
            self._delivered = {domain for (domain,) in self._study.rows(sql)}

    def of(self, table: str, column: str, is_supplied: bool) -> Origin:
        """The origin of a column of the ``adam`` schema."""
        if is_supplied:
            return supplied_origin(column, self._study.supplied[table])
        origin = self._own(table, column)
        source = origin.description.partition(".")[0].lower()
        if origin.type == "Predecessor" and source in self._study.supplied:
            known = built_in(table)
            takes_supplied = source == "adsl" and known and known.reads_adsl
            if not takes_supplied and column not in ("studyid", "usubjid"):
                text = f"{origin.description} as derived from SDTM, which may not be as supplied."
                return Origin("Derived", text)
        return origin

    def _own(self, table: str, column: str) -> Origin:
        described = self._described.get((table, column), {})
        if variable := self._defined.get((table, column)):
            return plan_origin(variable)
        if derivation := described.get("derivation"):
            return self._derived(table, column, " ".join(derivation.split()).removesuffix("."))
        if described.get("predecessor"):
            return Origin("Predecessor", described["predecessor"])
        return self._copied(table, column)

    def _derived(self, table: str, column: str, derivation: str) -> Origin:
        """A derivation from the YAML, followed by what the study's plan says of it."""
        if _ONE_VARIABLE.fullmatch(derivation):
            source, _, name = derivation.lower().partition(".")
            return self._predecessor(source, name)
        rules = study_rules(self._study, table, column, derivation)
        text = "\n".join([f"{derivation.replace('`', '')}.", *rules.sentences])
        return Origin("Assigned" if _ASSIGNED.fullmatch(column) else "Derived", text, rules.sql)

    def _copied(self, table: str, column: str) -> Origin:
        """The origin of a column that has no derivation: the variable of that name upstream.

        A column that the plan adds to ADSL is no source, since ADSL is built from the datasets.
        """
        carried = self._study.dataset(table).carries
        is_in_adsl = ("adsl", column) in self._described or column in ("studyid", "usubjid")
        if table != "adsl" and is_in_adsl:
            return Origin("Predecessor", f"ADSL.{column.upper()}")
        holders = [domain for domain, names in self._domains.items() if column in names]
        preferred = ["dm" if table == "adsl" else carried, column[:2]]
        source = next((name for name in preferred if name in holders), None)
        source = source or (holders[0] if len(holders) == 1 else None)
        groups = (setting(self._study, "event_groups") or {}).values()
        if table == "adaesi" and source and any(group["from"] == "ce" for group in groups):
            name = column[2:].upper()
            return Origin("Derived", f"AE.AE{name}, or where SRCDOM is CE, CE.CE{name}.")
        if source:
            return self._predecessor(source, column)
        if holders:
            return Origin("Derived", f"{column.upper()} of the row's SDTM record.")
        return Origin("Derived", f"See the SQL of the dbt model {table}.")

    def _predecessor(self, source: str, column: str) -> Origin:
        """A variable of a dataset. One that SDTM does not allow there came from its SUPP--."""
        is_standard = column.startswith(source) or _UNPREFIXED.fullmatch(column)
        is_qualifier = column in _PREFIXED_QUALIFIERS or not is_standard
        if is_qualifier and f"supp{source}" in self._delivered:
            return Origin(
                "Predecessor", f'SUPP{source.upper()}.QVAL where QNAM = "{column.upper()}"'
            )
        return Origin("Predecessor", f"{source}.{column}".upper())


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
    text = f"{'Y if ' if variable['type'] == 'flag' else ''}{one_line(variable['sql'])}"
    if source := variable.get("from"):
        text += f", over the subject's records of {source.upper()}"
        if not is_constant(variable["where"], True):
            text += f" where {one_line(variable['where'])}"
    if not is_constant(variable.get("otherwise", "null"), None):
        text += f"; otherwise {one_line(variable['otherwise'])}"
    return Origin("Derived", f"Defined by the study's plan: {text}.", variable["sql"].strip())


def supplied_origin(column: str, supply: Supply) -> Origin:
    """The origin of a column of a dataset that the study supplied, whose maker alone knows it."""
    for name, _, words in (each.partition(": ") for each in supply.stand_ins):
        if name == column:
            return Origin("Derived", f"The supplied {supply.file} lacks it, so it is {words}.")
    return Origin("Not Available", f"As supplied in {supply.file}. Trialhouse did not derive it.")
