"""One dataset on its way from the warehouse to the files."""

from dataclasses import replace
from itertools import count
from typing import Any

from duckdb import DuckDBPyConnection

from trialhouse.export.metadata import measured, parameters_of
from trialhouse.export.model import Dataset, Kind, Variable
from trialhouse.export.origins import Origin
from trialhouse.plan.exported_names import kept_name
from trialhouse.sql import identifier, level_text
from trialhouse.warehouse.rows import fetch

_NUMBERS = ("integer", "float")


class Draft:
    """The variables of a dataset, each with its SQL on the warehouse's rows, called `records`.

    No change loses a column: one whose name is given other values is kept under `kept_name`.
    """

    def __init__(self, con: DuckDBPyConnection, dataset: Dataset) -> None:
        self.con, self.dataset, self.table = con, dataset, dataset.table
        self.variables = {variable.column: variable for variable in dataset.variables}
        self._values = {name: f"records.{identifier(name)}" for name in self.variables}
        self._stored = {self[name]: variable for name, variable in self.variables.items()}
        self._joins: dict[str, str] = {}

    def __getitem__(self, name: str) -> str:
        """The SQL of a variable."""
        return self._values[name]

    def has(self, *names: str) -> bool:
        """Whether it has all of these variables."""
        return all(name in self.variables for name in names)

    def rows(self, join: str = "") -> str:
        """A from clause for the variables' SQL, with one further `join`."""
        return " ".join([self.dataset.rows, *self._joins.values(), join]).strip()

    def select(self, values: str, clauses: str = "", join: str = "") -> list[tuple[Any, ...]]:
        """The rows of a query on the dataset."""
        return fetch(self.con, f"select {values} {self.rows(join)} {clauses}").values

    def join(self, alias: str, relation: str, *keys: str) -> None:
        """Lets the variables read `relation`, which has at most one row for each of `keys`."""
        self._joins[alias] = self.join_clause(alias, relation, *keys)

    def join_clause(self, alias: str, relation: str, *keys: str) -> str:
        """SQL that joins `relation` by `keys`."""
        on = " and ".join(f"{alias}.{identifier(key)} = {self[key]}" for key in keys)
        return f"left join {relation} as {alias} on {on}"

    def differs(self, name: str, other: str, is_number: bool) -> str:
        """SQL for whether a variable differs from the SQL `other`. Two blanks agree."""
        ours = self[name]
        if is_number and self.variables[name].kind in _NUMBERS:
            return f"{ours}::double is distinct from {other}::double"
        if self.variables[name].kind in _NUMBERS or is_number:
            return f"{level_text(ours)} is distinct from {level_text(other)}"
        return f"concat({ours}) <> concat({other})"

    def add(self, name: str, label: str, kind: Kind, sql: str, origin: Origin, after: str) -> None:
        """Adds a variable after another, unless there is one of that name."""
        if not self.has(name):
            self._insert(Variable(name, label, kind, 1, 0, None, False, origin, None), sql, after)

    def drop(self, name: str) -> None:
        """Leaves out a variable whose values another has."""
        del self.variables[name]

    def rename(self, name: str, new: str) -> None:
        """Gives a variable another name."""
        self._insert(replace(self.variables[name], column=new), self[name], name)
        self.drop(name)

    def move_aside(self, name: str) -> None:
        """Frees a name that ADaM has another use for."""
        self.rename(name, self._kept_name(name))

    def substitute(self, name: str, sql: str, origin: Origin, source: str | None = None) -> None:
        """Gives a variable other values, and keeps the warehouse's beside it."""
        old = self.variables[name]
        if old.source == name or not self.has(kept_name(name)):
            kept = replace(
                old,
                column=self._kept_name(name),
                label=f"{old.name} as Analysed",
                key_sequence=None,
                required=False,
            )
            self._insert(kept, self[name], name)
        if old.source != name and origin.type == "Derived" == old.origin.type:
            origin = Origin("Derived", f"{old.origin.description} {origin.description}")
        self.variables[name] = replace(old, origin=origin, source=source)
        self._values[name] = sql

    def update(self, name: str, **changes: Any) -> None:
        """Changes what is said of a variable."""
        self.variables[name] = replace(self.variables[name], **changes)

    def finished(self) -> Dataset:
        """The dataset as it is exported."""
        values = ",\n    ".join(f"{self[name]} as {identifier(name)}" for name in self.variables)
        dataset = replace(self.dataset, sql=f"select\n    {values}\n{self.rows()}")
        new = [each for name, each in self.variables.items() if self[name] not in self._stored]
        sized = {each.column: each for each in measured(self.con, dataset.rows, new)}
        variables = []
        for name, variable in self.variables.items():
            size = sized.get(name) or self._stored[self[name]]
            variables.append(replace(variable, length=size.length, decimals=size.decimals))
        return replace(
            dataset,
            variables=variables,
            parameters=parameters_of(self.con, dataset.rows, variables),
        )

    def _kept_name(self, name: str) -> str:
        kept = kept_name(name)
        numbered = (f"{kept[:6]}{number}" for number in count(2))
        return next(each for each in numbered if not self.has(each)) if self.has(kept) else kept

    def _insert(self, variable: Variable, sql: str, after: str) -> None:
        listed = list(self.variables.values())
        listed.insert(list(self.variables).index(after) + 1, variable)
        self.variables = {each.column: each for each in listed}
        self._values[variable.column] = sql
