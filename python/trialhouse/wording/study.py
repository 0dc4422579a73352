"""One study of a snapshot: its plan, and the names of its columns and arms."""

import json
import re
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from trialhouse.plan.analyses import restored
from trialhouse.plan.analyses.base import Analysis
from trialhouse.plan.catalogue import Dataset, other_domain
from trialhouse.warehouse.datasets import Column, Supply, datasets, study_columns, supplied_datasets
from trialhouse.warehouse.rows import fetch
from trialhouse.wording.labels import plain_label

Settings = dict[str, Any]


class DescribedStudy:
    """What it takes to put a study's rules in words."""

    is_shell = False

    def __init__(self, connection: DuckDBPyConnection, studyid: str) -> None:
        self.connection, self.studyid = connection, studyid
        [(settings,)] = self.rows("select settings from plan.studies where studyid = $studyid")
        self.plan: Settings = json.loads(settings)
        self.analyses: dict[str, Settings] = self.plan.get("analyses", {})
        self.arms: dict[str, str] = {
            code: arm["label"] for code, arm in self.plan.get("arms", {}).items()
        }

    def rows(self, sql: str, **parameters: object) -> list[Any]:
        """The rows of a query, which must use `$studyid`."""
        return fetch(self.connection, sql, {"studyid": self.studyid, **parameters}).values

    def records(self, sql: str, **parameters: object) -> list[dict[str, Any]]:
        """Likewise, each as a mapping."""
        return fetch(self.connection, sql, {"studyid": self.studyid, **parameters}).records()

    def label(self, column: str, dataset: str = "adsl") -> str:
        """What a table calls a column of `dataset` or `adsl`."""
        if column in self._strata:
            return self._strata[column]
        if re.fullmatch(r"strat\d", column) and column not in self.plan["variables"].get(
            "adsl", {}
        ):
            recorded = self.column_label(f"c{column}")
            if recorded.endswith(" as Recorded"):
                return recorded.replace(" as Recorded", " as Randomized")
        return plain_label(self.column_label(column, dataset))

    def column_label(self, column: str, dataset: str = "adsl") -> str:
        """The label of a column of `dataset` or `adsl`, or else its name."""
        for name in (dataset, "adsl"):
            if found := self._columns_of(name).get(column):
                return found.label or column.replace("_", " ").capitalize()
        return column.replace("_", " ").capitalize()

    def columns(self, dataset: str) -> list[str]:
        """The columns of a dataset, less those that only other studies have."""
        return list(self._columns_of(dataset))

    def dataset(self, name: str) -> Dataset:
        """The catalogue's entry for a dataset that the plan names."""
        return self._datasets.get(name) or other_domain(name, [])

    def population(self, name: str) -> str:
        return self.plan["populations"][name]["label"]

    def arm(self, code: str) -> str:
        return self.arms.get(code, code)

    @cached_property
    def supplied(self) -> dict[str, Supply]:
        """The ADaM datasets that the study supplied, by name."""
        return {} if self.is_shell else supplied_datasets(self.connection, self.studyid)

    @cached_property
    def declared(self) -> dict[str, Analysis]:
        """Each analysis with what its method declares: its effect, layout, figures and footnote."""
        return {name: restored(settings) for name, settings in self.analyses.items()}

    @cached_property
    def _strata(self) -> dict[str, str]:
        """What the strata stand for, which only the plan's tables of them say."""
        sql = """
            select variable, arg_min(label, (analyses.position, measures.position))
            from plan.measures inner join plan.analyses using (studyid, analysis)
            where studyid = $studyid and variable similar to 'strat[0-9]' and label is not null
            group by variable
        """
        return dict(self.rows(sql))

    def _columns_of(self, name: str) -> dict[str, Column]:
        dataset = self.dataset(name)
        return self._columns.get((dataset.schema, dataset.table or name), {})

    @cached_property
    def _datasets(self) -> dict[str, Dataset]:
        return datasets(self.connection)

    @cached_property
    def _columns(self) -> dict[tuple[str, str], dict[str, Column]]:
        return study_columns(self.connection, self.studyid)
