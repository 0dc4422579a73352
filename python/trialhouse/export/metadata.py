"""Reads the description of each study's datasets from a snapshot."""

import json
import re
from collections import defaultdict
from typing import Any

from duckdb import DuckDBPyConnection

from trialhouse.errors import DataError
from trialhouse.export.limits import LABEL_BYTES
from trialhouse.export.model import Dataset, Kind, Origin, Study, Variable, rows_of
from trialhouse.export.origins import copied_origin, described_origin, plan_origin
from trialhouse.sql import identifier
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import chosen_studies

Record = dict[str, Any]

_KINDS: dict[str, Kind] = {
    r"U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?|BOOLEAN": "integer",
    r"FLOAT|DOUBLE|DECIMAL.*": "float",
    r"DATE": "date",
    r"TIMESTAMP(_S|_MS)?": "datetime",
    r"TIME": "time",
}
# Each column of the adam schema that one study has. A column that the YAML does not describe came
# from a plan, and is left out if that was only another study's.
_COLUMNS = """
    with planned as (
        select studyid, dataset, name from plan.variables
        union all
        select studyid, null, name from plan.declared
    )
    select
        columns.table_name, columns.column_name, columns.data_type, columns.comment,
        described.* exclude (dataset, variable),
        case when own.name is not null then own end as plan_variable
    from duckdb_columns() as columns
    left join meta.adam_variables as described
        on described.dataset = columns.table_name and described.variable = columns.column_name
    left join plan.variables as own
        on own.studyid = $studyid and own.dataset = columns.table_name
        and own.name = columns.column_name
    where columns.schema_name = 'adam' and (described.variable is not null or (
        select coalesce(bool_or(planned.studyid = $studyid), true) from planned
        where planned.name = columns.column_name
            and coalesce(planned.dataset = columns.table_name, true)
    ))
    order by columns.table_name <> 'adsl', columns.table_name, columns.column_index
"""


def read_studies(con: DuckDBPyConnection, studyid: str | None) -> list[Study]:
    """Each study of the snapshot, or the one named, with its datasets, ADSL first."""
    stored = "from duckdb_tables() where schema_name = 'meta' and table_name = 'adam_variables'"
    if not fetch(con, stored).values:
        raise DataError("The snapshot lacks meta.adam_variables. Build all of its models.")
    [(built_at,)] = fetch(con, "select built_at from meta.build").values
    studies = fetch(con, "from plan.studies order by studyid").records()
    studyids = chosen_studies(con, studyid)
    return [
        Study(
            studyid=study["studyid"],
            title=study["title"],
            registry=study["registry"],
            simulated=study["simulated"],
            cutoff=study["cutoff"],
            built_at=built_at,
            datasets=_datasets(con, study),
        )
        for study in studies
        if study["studyid"] in studyids
    ]


def _datasets(con: DuckDBPyConnection, study: Record) -> list[Dataset]:
    upstream = """select table_name, list(column_name) from duckdb_columns()
        where schema_name = 'sdtm' or (schema_name = 'adam' and table_name = 'adsl') group by all"""
    names = {table: set(columns) for table, columns in fetch(con, upstream).values}
    settings = json.loads(study["settings"])
    tables: dict[str, list[Record]] = defaultdict(list)
    for column in fetch(con, _COLUMNS, {"studyid": study["studyid"]}).records():
        column["origin"] = _origin(column, settings, names)
        tables[column["table_name"]].append(column)
    return [_dataset(con, study, table, columns) for table, columns in tables.items()]


def _origin(column: Record, settings: Record, upstream: dict[str, set[str]]) -> Origin:
    if column["plan_variable"]:
        return plan_origin(column["plan_variable"])
    if column["derivation"]:
        return described_origin(column["derivation"], settings)
    if column["predecessor"]:
        return Origin("Predecessor", column["predecessor"])
    return copied_origin(column["table_name"], column["column_name"], upstream)


def _dataset(con: DuckDBPyConnection, study: Record, table: str, columns: list[Record]) -> Dataset:
    rows = rows_of(study["studyid"], table)
    [(records, *sizes)] = fetch(
        con, f"select count(*), {', '.join(map(_size, columns))} {rows}"
    ).values
    described = next((column for column in columns if column["dataset_description"]), columns[0])
    label = described["dataset_label"] or table.upper()
    parameters = []
    if {"paramcd", "param"} <= {column["column_name"] for column in columns}:
        query = f"select paramcd, coalesce(min(param), paramcd) {rows} and paramcd is not null"
        parameters = fetch(con, f"{query} group by paramcd order by paramcd").values
    return Dataset(
        studyid=study["studyid"],
        table=table,
        label=_simulated(label, table) if study["simulated"] else label,
        adam_class=described["dataset_class"] or "ADAM OTHER",
        structure=(described["dataset_description"] or label).removeprefix(f"{label}. "),
        records=records,
        variables=[_variable(column, *size) for column, size in zip(columns, sizes, strict=True)],
        parameters=dict(parameters),
    )


def _simulated(label: str, table: str) -> str:
    """A label that says that the data are simulated, and still fits a transport file."""
    marked = f"{label.removesuffix(' Analysis Dataset')} (Simulated)"
    return marked if len(marked.encode()) <= LABEL_BYTES else f"{table.upper()} (Simulated)"


def _kind(column: Record) -> Kind:
    matches = (kind for types, kind in _KINDS.items() if re.fullmatch(types, column["data_type"]))
    return next(matches, "text")


def _size(column: Record) -> str:
    """SQL for a column's length and its number of decimals."""
    value = identifier(column["column_name"])
    if _kind(column) not in ("integer", "float"):
        return f"[max(strlen({value}::varchar)), 0]"
    digits = f"max(strlen(printf('%.0f', trunc(abs({value}::double)))))"
    if _kind(column) == "integer":
        return f"[{digits}, 0]"
    decimals = rf"max(strlen(regexp_extract({value}::varchar, '\.(\d*[1-9])', 1)))"
    return f"[{digits} + {decimals}, {decimals}]"


def _variable(column: Record, length: int | None, decimals: int | None) -> Variable:
    planned = column["plan_variable"]
    return Variable(
        column=column["column_name"],
        label=planned["label"] if planned else column["comment"] or column["column_name"].upper(),
        kind=_kind(column),
        length=length or 1,
        decimals=decimals or 0,
        key_sequence=column["key_sequence"],
        required=bool(column["required"]),
        origin=column["origin"],
    )
