"""The datasets of an open snapshot, and each study's own columns of them."""

from collections import defaultdict
from typing import TYPE_CHECKING, NamedTuple

from duckdb import DuckDBPyConnection

from trialhouse.warehouse.rows import fetch

if TYPE_CHECKING:
    from trialhouse.plan.catalogue import Dataset

# A snapshot that lacks plan.columns tells the studies' columns apart by these two tables.
_ADDED_BY_PLANS = """
    select
        studyid, 'adam' as schema_name, dataset, name, label, null as type,
        'defined' as origin, (layer, position) as position
    from plan.variables
    union all
    select studyid, 'adam', table_name, name, null, null, 'declared', null
    from plan.declared
    inner join duckdb_columns() on column_name = name and schema_name = 'adam'
    anti join (select studyid, name, dataset as table_name from plan.variables)
        using (studyid, name, table_name)
    where (table_name, name) not in (select (dataset, variable) from meta.adam_variables)
"""
_COLUMNS = """
    with added as ({added})
    select
        columns.schema_name,
        columns.table_name,
        columns.column_name,
        coalesce(own.label, columns.comment),
        coalesce(upper(own.type), columns.data_type),
        columns.data_type
    from duckdb_columns() as columns
    left join (select distinct * from added where studyid = $studyid) as own
        on own.schema_name = columns.schema_name and own.dataset = columns.table_name
        and own.name = columns.column_name
    where columns.database_name = current_database() and (
        own.name is not null
        or (columns.schema_name, columns.table_name, columns.column_name)
            not in (select (schema_name, dataset, name) from added where origin <> 'redefined')
    )
    order by if(own.origin = 'declared', null, own.position) nulls first, columns.column_index
"""


class Column(NamedTuple):
    """A column as one study has it."""

    label: str | None
    type: str
    stored_type: str
    """Its type in the table, which is text if the snapshot's studies disagree."""


def datasets(connection: DuckDBPyConnection) -> dict[str, "Dataset"]:
    """The snapshot's catalogue, by name. One without `meta.datasets` has the built-in datasets."""
    # The plan's schema is slow to import, and most commands do not need it.
    from trialhouse.plan import catalogue

    if not has_table(connection, "meta", "datasets"):
        return catalogue.staged_domains() | catalogue.derived_datasets()
    return {
        row["dataset"]: catalogue.Dataset(
            name=row["dataset"],
            origin=row["origin"],
            schema=row["schema_name"],
            table=row["table_name"],
            key=tuple(row["key_columns"]),
            label=row["label"],
            dataset_class=row["dataset_class"],
            topic=row["topic"],
            carries=row["carries"],
        )
        for row in fetch(connection, "from meta.datasets").records()
    }


def study_columns(
    connection: DuckDBPyConnection, studyid: str
) -> dict[tuple[str, str], dict[str, Column]]:
    """By schema and table, the columns that a study would have alone, in their order."""
    added = "from plan.columns" if has_table(connection, "plan", "columns") else _ADDED_BY_PLANS
    tables: dict[tuple[str, str], dict[str, Column]] = defaultdict(dict)
    found = fetch(connection, _COLUMNS.format(added=added), {"studyid": studyid})
    for schema, table, name, *described in found.values:
        tables[schema, table][name] = Column(*described)
    for name, supply in supplied_datasets(connection, studyid).items():
        for column in supply.lacks:
            tables["adam", name].pop(column, None)
    return dict(tables)


class Supply(NamedTuple):
    """An ADaM dataset that a study supplied, as `plan.supplied` describes it."""

    file: str
    replaces_derived: bool
    has_sdtm: bool
    lacks: list[str]
    stand_ins: list[str]


def supplied_datasets(connection: DuckDBPyConnection, studyid: str) -> dict[str, Supply]:
    """The ADaM datasets that a study supplied, by name."""
    if not has_table(connection, "plan", "supplied"):
        return {}
    sql = f"""select dataset, {", ".join(Supply._fields)} from plan.supplied
        where studyid = ? order by dataset <> 'adsl', dataset"""
    return {name: Supply(*row) for name, *row in fetch(connection, sql, [studyid]).values}


def has_table(connection: DuckDBPyConnection, schema: str, table: str) -> bool:
    sql = """from duckdb_tables()
        where database_name = current_database() and schema_name = ? and table_name = ?"""
    return bool(fetch(connection, sql, [schema, table]).values)
