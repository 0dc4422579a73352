"""A plan's conditions as the where clauses of ARS.

A clause selects exactly the rows that the SQL does, or it is not given at all. It does so whether
a reader takes a blank as SQL does, to meet no comparison, or as SAS does, to be the lowest value.
"""

from collections.abc import Sequence
from typing import Any

import duckdb

from trialhouse.export.names import Exported, ExportedNames
from trialhouse.plan.syntax import (
    Node,
    as_sql,
    children,
    column_of,
    constant_of,
    expression_tree,
    nodes,
    tables_in,
)
from trialhouse.sql import identifier, level_text

Clause = dict[str, Any]

_MOST_VALUES = 50
_COMPARATORS = {
    "COMPARE_EQUAL": "EQ",
    "COMPARE_NOTEQUAL": "NE",
    "COMPARE_GREATERTHAN": "GT",
    "COMPARE_GREATERTHANOREQUALTO": "GE",
    "COMPARE_LESSTHAN": "LT",
    "COMPARE_LESSTHANOREQUALTO": "LE",
    "COMPARE_IN": "IN",
    "OPERATOR_IS_NULL": "EQ",
    "OPERATOR_IS_NOT_NULL": "NE",
}
_OPPOSITES = {"EQ": "NE", "GT": "LE", "GE": "LT", "IN": "NOTIN"}
_OPPOSITES |= {negative: positive for positive, negative in _OPPOSITES.items()}


class _InexpressibleError(Exception):
    """ARS has no way to say this, as with a comparison of two variables."""


def comparison(of: Exported, comparator: str, values: Sequence[str]) -> Clause:
    """A simple condition. Without values, it compares with a blank."""
    if len(values) < 2:
        comparator = {"IN": "EQ", "NOTIN": "NE"}.get(comparator, comparator)
    condition = {"dataset": of.dataset, "variable": of.variable, "comparator": comparator}
    return {"condition": condition | {"value": list(values)}}


def numbered(clause: Clause, level: int = 1, order: int = 1) -> Clause:
    """The clause with the level and order that ARS requires of it and of each clause within it."""
    if compound := clause.get("compoundExpression"):
        within = enumerate(compound["whereClauses"], start=1)
        inner = [numbered(each, level + 1, place) for place, each in within]
        clause = clause | {"compoundExpression": compound | {"whereClauses": inner}}
    return clause | {"level": level, "order": order}


def _joined(operator: str, clauses: Sequence[Clause]) -> Clause:
    flat: list[Clause] = []
    for clause in clauses:
        compound = clause.get("compoundExpression", {})
        within = (
            compound["whereClauses"] if compound.get("logicalOperator") == operator else [clause]
        )
        flat += [each for each in within if each not in flat]
    compound = {"logicalOperator": operator, "whereClauses": flat}
    return flat[0] if len(flat) == 1 else {"compoundExpression": compound}


class Conditions:
    """Translates the conditions of one study."""

    def __init__(self, con: duckdb.DuckDBPyConnection, names: ExportedNames) -> None:
        self._con, self._names = con, names
        self._known: dict[tuple[str, str], Clause | None] = {}

    def all_of(self, conditions: Sequence[str], dataset: str) -> Clause:
        """A description of the conditions, and their clause if ARS can express every one."""
        texts = [self._names.expression(sql, dataset) for sql in conditions]
        text = " and ".join(f"({each})" if texts[1:] else each for each in texts)
        clauses = [self._clause(sql, dataset) for sql in conditions]
        if all(clauses):
            return {"description": text} | _joined("AND", list(filter(None, clauses)))
        return {"description": f"{text}. ARS cannot state this SQL as a condition."}

    def _clause(self, sql: str, dataset: str) -> Clause | None:
        if (sql, dataset) not in self._known:
            try:
                found = None if tables_in(sql) else self._of(expression_tree(sql), dataset, False)
            except _InexpressibleError:
                found = None
            self._known[sql, dataset] = found
        return self._known[sql, dataset]

    def _of(self, node: Node, dataset: str, negated: bool) -> Clause:
        """The clause for the rows on which ``node`` is true, or false if ``negated``."""
        kind = node["type"]
        if kind == "OPERATOR_NOT":
            return self._of(node["children"][0], dataset, not negated)
        if kind in ("CONJUNCTION_AND", "CONJUNCTION_OR"):
            operator = "AND" if (kind == "CONJUNCTION_AND") != negated else "OR"
            return _joined(operator, [self._of(each, dataset, negated) for each in children(node)])
        if kind == "COMPARE_BETWEEN":
            limits = {"COMPARE_GREATERTHANOREQUALTO": "lower", "COMPARE_LESSTHANOREQUALTO": "upper"}
            sides = [_compared(test, node["input"], node[limit]) for test, limit in limits.items()]
            operator = "OR" if negated else "AND"
            return _joined(operator, [self._of(side, dataset, negated) for side in sides])
        if kind == "COMPARE_IN" and any(map(column_of, node["children"][1:])):
            value, *columns = node["children"]
            tests = [_compared("COMPARE_EQUAL", column, value) for column in columns]
            operator = "AND" if negated else "OR"
            return _joined(operator, [self._of(test, dataset, negated) for test in tests])
        return self._simple(node, dataset, negated) or self._by_values(node, dataset, negated)

    def _simple(self, node: Node, dataset: str, negated: bool) -> Clause | None:
        """A variable against constants of its own type."""
        if not (comparator := _COMPARATORS.get(node["type"])):
            return None
        left, *others = children(node)
        variable = self._names.variable(column_of(left), dataset)
        values = [constant_of(each) or "" for each in others]
        kinds = {each.get("literal", {}).get("kind") for each in others}
        if not variable or not all(values):
            return None
        if not kinds <= ({"STRING"} if variable.is_text else {"INTEGER", "NUMERIC"}):
            return None
        comparator = _OPPOSITES[comparator] if negated else comparator
        clause = comparison(variable, comparator, values)
        if values and comparator in ("NE", "NOTIN", "LT", "LE"):
            return _joined("AND", [clause, comparison(variable, "NE", [])])
        return clause

    def _by_values(self, node: Node, dataset: str, negated: bool) -> Clause:
        """Any other test of one variable, as those of its values in the data that meet it."""
        columns = {column for each in nodes(node) if (column := column_of(each))}
        variable = self._names.variable(min(columns), dataset) if len(columns) == 1 else None
        if not variable:
            raise _InexpressibleError
        name = identifier(min(columns))
        query = f"""
            select distinct {level_text(name)}, typeof({name}) from ({variable.values})
            where {"not " * negated}({as_sql(node)}) order by all limit {_MOST_VALUES + 1}
        """
        try:
            found = self._con.execute(query).fetchall()
        except duckdb.Error:
            raise _InexpressibleError from None
        # A date is a number in one format and text in the other.
        if not 0 < len(found) <= _MOST_VALUES or found[0][1].startswith(("DATE", "TIME", "BOOL")):
            raise _InexpressibleError
        values = [value for value, _ in found if value]
        clauses = [comparison(variable, "IN", values)] * bool(values)
        return _joined(
            "OR", clauses + [comparison(variable, "EQ", [])] * (len(values) < len(found))
        )


def _compared(kind: str, left: Node, right: Node) -> Node:
    return {"class": "COMPARISON", "type": kind, "left": left, "right": right}
