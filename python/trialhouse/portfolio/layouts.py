"""The tables, views and columns of a snapshot, which the catalogue needs in order to stack them."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import duckdb

from trialhouse.warehouse.snapshots import Snapshot

Name = tuple[str, str]
"""A schema, and a table or view in it."""

_RELATIONS = """
    with relations as (
        select database_name, schema_name, table_name, comment, null as definition
        from duckdb_tables()
        union all
        select database_name, schema_name, view_name, comment, sql
        from duckdb_views() where not internal
    )
    select
        schema_name,
        table_name,
        any_value(relations.comment),
        any_value(definition),
        list([column_name, data_type, columns.comment] order by column_index)
    from relations
    inner join duckdb_columns() as columns using (database_name, schema_name, table_name)
    where database_name = current_database()
    group by schema_name, table_name
    order by schema_name, table_name
"""


class Column(NamedTuple):
    name: str
    type: str
    label: str | None


@dataclass(frozen=True, slots=True)
class Relation:
    """One study's table or view."""

    studyid: str
    description: str | None
    columns: tuple[Column, ...]
    file: Path | None
    """Its Parquet copy. Trialhouse's own views have none."""
    definition: str | None
    """The statement that made it, if it is a view."""

    @property
    def has_studyid(self) -> bool:
        return any(column.name.lower() == "studyid" for column in self.columns)


def relations(
    connection: duckdb.DuckDBPyConnection, snapshot: Snapshot, studyid: str
) -> dict[Name, Relation]:
    """Those of an open snapshot."""
    found = {}
    for schema, table, text, definition, columns in connection.execute(_RELATIONS).fetchall():
        file = snapshot.folder / "parquet" / schema / f"{table}.parquet"
        shared = _shared(tuple(map(tuple, columns)))
        found[schema, table] = Relation(
            studyid, text, shared, file if file.is_file() else None, definition
        )
    return found


@lru_cache(maxsize=2048)
def _shared(columns: tuple[tuple[str, str, str | None], ...]) -> tuple[Column, ...]:
    """Most tables are alike in all studies, so hundreds of studies can share one description."""
    return tuple(Column(*column) for column in columns)
