"""The study that a guide describes."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from trialhouse.export.model import Dataset, Study, Variable
from trialhouse.export.names import ExportedNames
from trialhouse.export.programs import Program
from trialhouse.warehouse.datasets import has_table
from trialhouse.warehouse.rows import fetch
from trialhouse.wording.study import DescribedStudy


def rule_of(variable: Variable) -> str:
    """How define.xml says that a variable is derived, for a reader who is not looking at it."""
    text = variable.origin.description.removeprefix("Defined by the study's plan: ")
    return text.replace("given as a formal expression", "given in define.xml")


class GuidedStudy(DescribedStudy):
    """A study's plan and snapshot, with its datasets as they are exported."""

    def __init__(self, con: DuckDBPyConnection, study: Study, programs: dict[str, Program]) -> None:
        super().__init__(con, study.studyid)
        self.exported, self.programs = study, programs
        self.names = ExportedNames(study, self)
        self.files = {dataset.table: dataset for dataset in study.datasets}

    def rows_of(self, table: str, sql: str) -> list[Any]:
        """The rows of a query of ``table``, which the snapshot of an earlier release may lack."""
        schema, name = table.split(".")
        return self.rows(sql) if has_table(self.connection, schema, name) else []

    def select(self, dataset: Dataset, values: str, rest: str = "") -> list[Any]:
        """A query of a dataset's exported rows."""
        return fetch(self.connection, f"select {values} {dataset.rows} {rest}").values

    def of_subjects(self, columns: list[str], values: str, rest: str = "") -> list[Any]:
        """A query of the exported ADSL, which has no rows if ADSL lacks one of ``columns``."""
        adsl = self.files.get("adsl")
        if not adsl or not set(columns) <= {variable.column for variable in adsl.variables}:
            return []
        return self.select(adsl, values, rest)

    def title(self, dataset: Dataset) -> str:
        """A dataset's label, without the marks that its files carry."""
        return self.dataset(dataset.table).label or dataset.label

    def rules(self, column: str, datasets: Iterable[Dataset]) -> dict[str, list[str]]:
        """Each way in which the datasets derive a variable, with the datasets that do so."""
        found: dict[str, list[str]] = {}
        for dataset in datasets:
            for variable in dataset.variables:
                if variable.column == column and variable.origin.type == "Derived":
                    found.setdefault(rule_of(variable), []).append(dataset.name)
        return found

    @cached_property
    def domains(self) -> dict[str, int]:
        """The number of the study's records in each SDTM domain that has any."""
        staged = """select table_name from duckdb_columns() where database_name = current_database()
            and schema_name = 'sdtm' and column_name = 'studyid' order by all"""
        counts = {
            name: self.rows(
                f"select count(*) from {self.dataset(name).relation} where studyid = $studyid"
            )[0][0]
            for (name,) in fetch(self.connection, staged).values
        }
        return {name: count for name, count in counts.items() if count}
