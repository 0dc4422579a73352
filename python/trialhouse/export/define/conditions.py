"""An analysis's conditions as Define-XML's where clauses, which hold only plain comparisons."""

import re
from collections.abc import Iterator

from trialhouse.export.define.model import Check, Comparator, Selection
from trialhouse.export.model import Dataset, Study, Variable
from trialhouse.plan.syntax import Node, as_sql, column_of, constant_of, expression_tree
from trialhouse.sql import identifier
from trialhouse.warehouse.rows import fetch
from trialhouse.wording.study import DescribedStudy

_COMPARATORS: dict[str, Comparator] = {
    "COMPARE_EQUAL": "EQ",
    "COMPARE_NOTEQUAL": "NE",
    "COMPARE_DISTINCT_FROM": "NE",
    "COMPARE_LESSTHAN": "LT",
    "COMPARE_LESSTHANOREQUALTO": "LE",
    "COMPARE_GREATERTHAN": "GT",
    "COMPARE_GREATERTHANOREQUALTO": "GE",
    "COMPARE_IN": "IN",
    "COMPARE_NOT_IN": "NOTIN",
}
_LIKES = {"~~": "like", "!~~": "not like", "~~*": "ilike", "!~~*": "not ilike"}


class Conditions:
    """Gathers the conditions on the records of ``table`` and on ADSL."""

    def __init__(self, plan: DescribedStudy, study: Study, table: str) -> None:
        exported = {dataset.table: dataset for dataset in study.datasets}
        self._plan, self._table = plan, table
        self._datasets = [
            exported[name] for name in dict.fromkeys([table, "adsl"]) if name in exported
        ]
        self._checks: dict[str, list[Check]] = {dataset.table: [] for dataset in self._datasets}
        self._unsaid: list[str] = []

    def of_records(self, sql: str) -> None:
        """Add a condition that sees the dataset's columns, and then those of ADSL."""
        self._add(expression_tree(sql), self._datasets)

    def of_subjects(self, sql: str) -> None:
        """Add a condition that sees ADSL alone."""
        self._add(expression_tree(sql), self._datasets[-1:])

    def of_period(self, period: int) -> None:
        """Keep to one treatment period, if there are several. The first has blank APERIOD too."""
        if found := self._find("aperiod", self._datasets[:1]):
            dataset, variable = found
            number = f"try_cast({identifier(variable.column)} as integer)"
            sql = f"select distinct {number} {dataset.rows} where {number} > 1 order by all"
            later = tuple(str(each) for (each,) in fetch(self._plan.connection, sql).values)
            oid = dataset.item_oid(variable)
            if period > 1:
                self._checks[dataset.table].append(Check(oid, "EQ", (str(period),)))
            elif later:
                self._checks[dataset.table].append(Check(oid, "NOTIN", later))

    @property
    def parameter_oid(self) -> str | None:
        """The identifier of the dataset's PARAMCD, if it has one."""
        dataset = self._datasets[0]
        return next((dataset.item_oid(v) for v in dataset.variables if v.name == "PARAMCD"), None)

    def selections(self, columns: list[str]) -> list[Selection]:
        """Each dataset with its conditions, and with those of the analysed columns that it has."""
        found = list(filter(None, (self._find(column, self._datasets) for column in columns)))
        found = found or list(filter(None, [self._find("usubjid", self._datasets)]))
        return [
            Selection(
                dataset.oid,
                list(dict.fromkeys(self._checks[dataset.table])),
                [dataset.item_oid(variable) for holder, variable in found if holder is dataset],
            )
            for dataset in self._datasets
        ]

    def comments(self) -> Iterator[str]:
        """What the where clauses leave unsaid."""
        name = self._table.upper()
        if self._table not in self._checks:
            yield f"The records are those of {name}, which is not among these datasets."
        if self._table != "adsl":
            yield f"{name} is joined to ADSL by USUBJID, and ADSL gives the analysis set."
        if self._unsaid:
            yield f"These conditions apply too: {'; '.join(self._unsaid)}."

    def _add(self, node: Node, datasets: list[Dataset]) -> None:
        if node["type"] == "CONJUNCTION_AND":
            for child in node["children"]:
                self._add(child, datasets)
        elif constant_of(node) != "true" and not self._add_check(node, datasets):
            self._unsaid.append(_readable(as_sql(node)))

    def _add_check(self, node: Node, datasets: list[Dataset]) -> bool:
        """Add a comparison of a column with constants, and say whether the node is one."""
        kind = node["type"]
        if kind == "OPERATOR_NOT" and node["children"][0]["type"] == "COMPARE_IN":
            kind, node = "COMPARE_NOT_IN", node["children"][0]
        if kind not in _COMPARATORS:
            return False
        left, *right = node.get("children") or [node["left"], node["right"]]
        values = tuple(filter(None, map(constant_of, right)))
        found = self._find(column_of(left) or "", datasets)
        if (
            not found
            or len(values) < len(right)
            or found[1].kind not in ("text", "integer", "float")
        ):
            return False
        dataset, variable = found
        check = Check(dataset.item_oid(variable), _COMPARATORS[kind], values)
        if variable.source == "paramcd" and variable.name != "PARAMCD":
            check = self._by_exported_code(dataset, variable, check)
        self._checks[dataset.table].append(check)
        return True

    def _by_exported_code(self, dataset: Dataset, planned: Variable, check: Check) -> Check:
        """A condition on the plan's parameter codes, as one on PARAMCD where that differs."""
        if check.comparator not in ("EQ", "IN") or not self.parameter_oid:
            return check
        chosen = f"list_contains(?, {identifier(planned.column)})"
        sql = f"select distinct paramcd {dataset.rows} where {chosen} order by paramcd"
        codes = tuple(
            code for (code,) in fetch(self._plan.connection, sql, [[*check.values]]).values
        )
        return Check(self.parameter_oid, "IN" if codes[1:] else "EQ", codes) if codes else check

    def _find(self, column: str, datasets: list[Dataset]) -> tuple[Dataset, Variable] | None:
        """The exported variable that holds a column, in the first dataset that has the column."""
        for dataset in datasets:
            holders = [variable for variable in dataset.variables if variable.source == column]
            if holders:
                return dataset, min(holders, key=lambda each: each.name != column.upper())
            if column in self._plan.columns(dataset.table):
                break
        return None


def _readable(sql: str) -> str:
    """SQL as DuckDB writes it, with LIKE by its name and without brackets around it all."""
    parts = re.split(r"('(?:[^']|'')*')", sql)
    for symbol, name in _LIKES.items():
        parts[::2] = [part.replace(f" {symbol} ", f" {name} ") for part in parts[::2]]
    is_enclosed = re.fullmatch(r"\([^()]*\)", "".join(parts[::2]))
    return "".join(parts)[1:-1] if is_enclosed else "".join(parts)
