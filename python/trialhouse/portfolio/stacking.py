"""The query that stacks one table of many studies, whose columns and types may differ."""

import glob
import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

import duckdb

from trialhouse.portfolio.layouts import Relation
from trialhouse.sql import identifier, literal

_WHOLE = {"TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER"}
_NUMBER = re.compile(r"U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\(.*\)")

_Types = dict[str, str]
"""The type of each column, by its name in lower case."""


class MixedType(NamedTuple):
    """A study's type for a column, where the catalogue gives the column another."""

    column: str
    catalogue_type: str
    studyid: str
    study_type: str


def stacked_tables(
    connection: duckdb.DuckDBPyConnection, tables: Sequence[Relation]
) -> tuple[str, list[MixedType]]:
    """A query of the tables' Parquet copies. A study has null in a column that it lacks.

    Studies with the same columns share one scan, so DuckDB opens only one of their files to plan
    a query. A table without `studyid` gains it.
    """
    alike: dict[object, list[Relation]] = defaultdict(list)
    for table in tables:
        layout = tuple((column.name, column.type) for column in table.columns)
        alike[layout, table.has_studyid or table.studyid].append(table)
    groups = list(alike.values())
    holders: dict[str, list[tuple[str, list[Relation]]]] = defaultdict(list)
    for group in groups:
        for column in group[0].columns:
            holders[column.name.lower()].append((column.type, group))
    types, mixed = {}, []
    for name, held in holders.items():
        if len({kind for kind, _ in held}) > 1:
            # An empty column has a type only by chance, which must not make text of numbers.
            held = [each for each in held if _has_values(connection, each[1], name)] or held[:1]
        common = types[name] = common_type({kind for kind, _ in held})
        mixed += [
            MixedType(name, common, table.studyid, kind)
            for kind, group in held
            for table in group
            if kind != common
        ]
    return _union([_select(group, types) for group in groups]), mixed


def stacked_views(connection: duckdb.DuckDBPyConnection, held: Sequence[Relation]) -> str:
    """A query that applies each study's own definition of a view to the catalogue's tables.

    A snapshot of another version of Trialhouse may have a table in the view's place.
    """
    studies = defaultdict(list)
    for view in held:
        if not view.file:
            studies[query_of(view)].append(literal(view.studyid))
    queries = [
        f"from ({query}) where studyid in ({', '.join(studyids)})"
        for query, studyids in studies.items()
    ]
    if tables := [each for each in held if each.file]:
        queries.append(stacked_tables(connection, tables)[0])
    return _union(queries)


def query_of(view: Relation) -> str:
    return (view.definition or "").partition(" AS ")[2].rstrip().removesuffix(";")


def common_type(types: Collection[str]) -> str:
    """The type that can hold the values of all these, which is text if no other can."""
    if len(types) == 1:
        return next(iter(types))
    if set(types) <= _WHOLE:
        return "BIGINT"
    if all(map(_NUMBER.fullmatch, types)):
        return "DOUBLE"
    return "TIMESTAMP" if set(types) == {"DATE", "TIMESTAMP"} else "VARCHAR"


def _scan(group: Sequence[Relation]) -> str:
    files = ", ".join(literal(glob.escape(str(table.file))) for table in group)
    return f"read_parquet([{files}], hive_partitioning = false)"


def _has_values(connection: duckdb.DuckDBPyConnection, group: list[Relation], name: str) -> bool:
    query = f"select 1 from {_scan(group)} where {identifier(name)} is not null limit 1"
    return bool(connection.execute(query).fetchall())


def _select(group: Sequence[Relation], types: _Types) -> str:
    first = group[0]
    values = [] if first.has_studyid else [f"{literal(first.studyid)} as studyid"]
    for column in first.columns:
        name, common = identifier(column.name), types[column.name.lower()]
        if column.type == common:
            values.append(name)
        elif (column.type, common) == ("DOUBLE", "VARCHAR"):  # Site 701.0 is site '701'.
            values.append(f"regexp_replace({name}::varchar, '[.]0$', '') as {name}")
        else:
            values.append(f"{name}::{common} as {name}")
    return f"select {', '.join(values)} from {_scan(group)}"


def _union(queries: Sequence[str]) -> str:
    """Nested by halves, since DuckDB limits how deep a query may be."""
    if len(queries) == 1:
        return queries[0]
    half = len(queries) // 2
    return f"({_union(queries[:half])}) union all by name ({_union(queries[half:])})"
