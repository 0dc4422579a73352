"""A plan's SQL as syntax trees, from DuckDB's own parser.

A tree is the JSON of `json_serialize_sql`: nested mappings in which an expression has a `class`,
such as COLUMN_REF, FUNCTION, WINDOW or SUBQUERY. The trees are shared, so do not change one.
"""

import json
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

import duckdb

from trialhouse.sql import literal

Node = dict[str, Any]

OPENING = "select ("
"""What precedes an expression when it is parsed. The positions in its tree count these bytes."""

_SERIALIZED = """
    select json_serialize_sql(text, skip_null := true, skip_empty := true, skip_default := true)
    from unnest(from_json({}, '["varchar"]')) with ordinality as texts (text, place)
    order by place
"""
_expressions: dict[str, Node] = {}


class SqlSyntaxError(ValueError):
    """Raised for text that DuckDB does not parse as one expression."""


def run(query: str) -> list[Any]:
    """The rows of a query that reads no table."""
    with _database().cursor() as cursor:
        return cursor.execute(query).fetchall()


@cache
def _database() -> duckdb.DuckDBPyConnection:
    settings: dict[str, Any] = {"threads": 1, "autoinstall_known_extensions": False}
    return duckdb.connect(config=settings)


def query_trees(queries: Iterable[str]) -> Iterator[Node]:
    """The tree of each query. That of one which does not parse has only an `error`."""
    for (text,) in run(_SERIALIZED.format(literal(json.dumps(list(queries))))):
        try:
            found = json.loads(text)
        except RecursionError:
            found = {"error": True, "error_message": "it is nested too deeply"}
        yield (
            {"error": found["error_message"]} if found["error"] else found["statements"][0]["node"]
        )


def parse_together(expressions: Iterable[str]) -> None:
    """Parses these for `expression_tree`, which is ten times quicker than parsing each alone."""
    if new := [sql for sql in dict.fromkeys(expressions) if sql not in _expressions]:
        trees = query_trees(f"{OPENING}{sql}\n)" for sql in new)
        _expressions.update(zip(new, trees, strict=True))


def expression_tree(sql: str) -> Node:
    """The tree of one expression. Raises `SqlSyntaxError`."""
    parse_together([sql])
    tree = _expressions[sql]
    if "select_list" not in tree:
        raise SqlSyntaxError(f"not one SQL expression: {tree.get('error', 'it is a query')}")
    return tree["select_list"][0]


def as_sql(expression: Node) -> str:
    """The text of an expression's tree, as DuckDB writes it."""
    [query] = query_trees(["select 1"])
    statement = {"error": False, "statements": [{"node": query | {"select_list": [expression]}}]}
    [(text,)] = run(f"select json_deserialize_sql({literal(json.dumps(statement))})")
    return text.removeprefix("SELECT ")


def children(node: Node) -> list[Node]:
    """The mappings directly within a node, in the order in which they are written."""
    found, values = [], list(node.values())
    for value in values:
        if type(value) is dict:
            found.append(value)
        elif type(value) is list:
            values += value
    return found


def nodes(tree: Node) -> Iterator[Node]:
    """Every node of a tree, each before those within it."""
    waiting = [tree]
    while waiting:
        yield (node := waiting.pop())
        waiting += reversed(children(node))


def span(node: Node) -> tuple[int, int]:
    """The first byte of a node in the text that was parsed, and the byte after its last."""
    return node["query_location"], node["query_location"] + node["query_location_length"]


def column_of(node: Node) -> str | None:
    """The name of the column that a node is, in lower case; None for any other node."""
    return node["column_names"][-1].lower() if node.get("class") == "COLUMN_REF" else None


def constant_of(node: Node) -> str | None:
    """The text or number that a node is, as it is written; None for any other node."""
    return node["literal"].get("text") if node.get("class") == "CONSTANT" else None


def column_named(sql: str | None) -> str | None:
    """The column that an expression is, however it is spelt: `(PARAMCD)` gives `paramcd`."""
    return column_of(expression_tree(sql)) if sql else None


def names_in(sql: str) -> list[str]:
    """The columns that an expression names, as often as it does. Text and comments name none."""
    return list(_names_in(sql))


@cache
def _names_in(sql: str) -> tuple[str, ...]:
    columns = (node for node in nodes(expression_tree(sql)) if column_of(node))
    # The parser repeats the operand of `case x when ...` in each branch.
    return tuple({node.get("query_location"): column_of(node) or "" for node in columns}.values())


def constants_in(sql: str) -> list[str]:
    """The texts and numbers that an expression holds."""
    return list(filter(None, map(constant_of, nodes(expression_tree(sql)))))


def required_values(column: str, condition: str) -> list[str]:
    """The values to which a condition holds a column; none if it does not plainly do so."""
    terms = [expression_tree(condition)]
    for node in terms:
        if node.get("type") == "CONJUNCTION_AND":
            terms += children(node)
        elif node.get("type") in ("COMPARE_EQUAL", "COMPARE_IN"):
            left, *values = children(node)
            if column_of(left) == column:
                return list(filter(None, map(constant_of, values)))
    return []


def tables_in(sql: str) -> list[str]:
    """The tables that an expression's subqueries read, without their schemas."""
    tables = (node for node in nodes(expression_tree(sql)) if node.get("type") == "BASE_TABLE")
    return [table["table_name"].lower() for table in tables]


def subscripts_of(column: str, sql: str) -> list[str]:
    """The constant keys by which an expression reads a map, as in `first_date['death']`."""
    pairs = (
        node["children"]
        for node in nodes(expression_tree(sql))
        if node.get("type") == "ARRAY_EXTRACT"
    )
    return [
        key for whole, part in pairs if column_of(whole) == column and (key := constant_of(part))
    ]


def is_constant(sql: str, value: bool | None) -> bool:
    """Whether an expression is just `true`, `false` or `null`, as `value` says."""
    node = expression_tree(sql)
    written = None if value is None else str(value).lower()
    kind = "NULL_LITERAL" if value is None else "BOOLEAN"
    return node.get("literal", {}).get("kind") == kind and constant_of(node) == written
