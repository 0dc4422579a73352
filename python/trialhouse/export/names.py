"""Finds the exported variable for a column that a plan's SQL names."""

from typing import NamedTuple

from trialhouse.export.model import Dataset, Study
from trialhouse.plan.syntax import OPENING, column_of, expression_tree, nodes, span, tables_in
from trialhouse.sql import identifier, literal
from trialhouse.wording.study import DescribedStudy


class Exported(NamedTuple):
    """A variable of the submission, with SQL for its values under the warehouse's name."""

    dataset: str
    variable: str
    is_text: bool
    values: str


class ExportedNames:
    """A plan's SQL names the warehouse's columns, some of which the files call otherwise."""

    def __init__(self, study: Study, described: DescribedStudy) -> None:
        self._described = described
        self._datasets: dict[str, Dataset] = {each.table: each for each in study.datasets}

    def dataset(self, name: str) -> str | None:
        """The name of a dataset that is exported, or of an SDTM domain."""
        is_sdtm = self._described.dataset(name).schema == "sdtm"
        return name.upper() if is_sdtm or name in self._datasets else None

    def variable(self, column: str | None, dataset: str = "adsl") -> Exported | None:
        """A column of ``dataset``, or else of ADSL. None if the files do not have its values."""
        if not column:
            return None
        if column not in self._described.columns(dataset):
            dataset = "adsl"
        name = identifier(column)
        if (source := self._described.dataset(dataset)).schema == "sdtm":
            rows = f"from {source.relation} where studyid = {literal(self._described.studyid)}"
            is_text = self._described.connection.sql(f"select {name} {rows}").types == ["VARCHAR"]
            return Exported(dataset.upper(), column.upper(), is_text, f"select {name} {rows}")
        exported = self._datasets.get(dataset)
        copies = [each for each in exported.variables if each.source == column] if exported else []
        if not (exported and copies):
            return None
        found = min(copies, key=lambda each: each.column != column)
        values = f"select {identifier(found.column)} as {name} {exported.rows}"
        return Exported(exported.name, found.name, found.kind == "text", values)

    def expression(self, sql: str, dataset: str = "adsl") -> str:
        """An expression on one line, with the exported names in place of the warehouse's."""
        text = (OPENING + sql).encode()
        references = [] if tables_in(sql) else nodes(expression_tree(sql))
        places = {span(node): column_of(node) for node in references if column_of(node)}
        for (first, last), column in sorted(places.items(), reverse=True):
            if found := self.variable(column, dataset):
                text = text[:first] + found.variable.encode() + text[last:]
        lines = text.decode().removeprefix(OPENING).splitlines()
        return " ".join(filter(None, map(str.strip, lines)))
