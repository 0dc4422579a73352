"""Reads the description of each study's datasets from a snapshot."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from duckdb import DuckDBPyConnection

from trialhouse.errors import DataError
from trialhouse.export.limits import LABEL_BYTES
from trialhouse.export.model import Dataset, Kind, Study, Variable
from trialhouse.export.origins import Origins
from trialhouse.sql import identifier, literal
from trialhouse.warehouse.datasets import study_columns, supplied_datasets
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
            blinded=study.get("blinded", False),
        )
        for study in studies
        if study["studyid"] in studyids
    ]


def _datasets(con: DuckDBPyConnection, study: Record) -> list[Dataset]:
    """The study's ADaM datasets, without the columns that only other studies have."""
    studyid = study["studyid"]
    own, origins = study_columns(con, studyid), Origins(con, study)
    described = {
        (row["dataset"], row["variable"]): row
        for row in fetch(con, "from meta.adam_variables").records()
    }
    names = [table for schema, table in own if schema == "adam"]
    supplied = supplied_datasets(con, studyid)
    sql = "select dataset, name from plan.columns where studyid = ? and origin like '%defined'"
    added = set(fetch(con, sql, [studyid]).values) if supplied else set()
    found = []
    for table in sorted(names, key=lambda name: (name != "adsl", name)):
        columns = []
        for name, column in own["adam", table].items():
            record = defaultdict(lambda: None, described.get((table, name), {}))
            record |= column._asdict() | {"name": name}
            if is_supplied := table in supplied and (table, name) not in added:
                record |= {"optional": False, "required": False, "key_sequence": None}
                record["dataset_description"] = f"As supplied in {supplied[table].file}."
            record["origin"] = origins.of(table, name, is_supplied)
            columns.append(record)
        found.append(_dataset(con, study, table, columns))
    return found


def _dataset(
    con: DuckDBPyConnection, study: Record, table: str, columns: Sequence[Record]
) -> Dataset:
    rows = f"from ({_select(study['studyid'], table, columns)})"
    if optional := [column["name"] for column in columns if column["optional"]]:
        counts = ", ".join(f"count({identifier(name)})" for name in optional)
        [filled] = fetch(con, f"select {counts} {rows}").values
        empty = {name for name, count in zip(optional, filled, strict=True) if not count}
        columns = [column for column in columns if column["name"] not in empty]
    [(records,)] = fetch(con, f"select count(*) {rows}").values
    variables = [_variable(column) for column in columns]
    described = next((column for column in columns if column["dataset_description"]), columns[0])
    label = described["dataset_label"] or table.upper()
    return Dataset(
        studyid=study["studyid"],
        table=table,
        label=_marked(label, table, study),
        adam_class=described["dataset_class"] or _class_of({each.column for each in variables}),
        structure=(described["dataset_description"] or label).removeprefix(f"{label}. "),
        records=records,
        variables=measured(con, rows, variables) if records else variables,
        parameters=parameters_of(con, rows, variables) if records else {},
        sql=_select(study["studyid"], table, columns),
    )


def _class_of(names: set[str]) -> str:
    """The class of a dataset that has no model, by the variables that each class must have."""
    if {"paramcd", "param"} <= names and {"aval", "avalc"} & names:
        return "BASIC DATA STRUCTURE"
    is_of_occurrences = any(re.fullmatch(r"[a-z]{2}(term|trt|decod)", name) for name in names)
    is_by_value = {"param", "aval", "avalc"} & names
    return "OCCURRENCE DATA STRUCTURE" if is_of_occurrences and not is_by_value else "ADAM OTHER"


def _select(studyid: str, table: str, columns: Sequence[Record]) -> str:
    """A study's rows. A column stored as text for another study's sake gets its own type."""
    values = (
        identifier(each["name"])
        if each["type"] == each["stored_type"]
        else f"try_cast({identifier(each['name'])} as {each['type']}) as {identifier(each['name'])}"
        for each in columns
    )
    relation = f"adam.{identifier(table)}"
    return f"select {', '.join(values)} from {relation} where studyid = {literal(studyid)}"


def _marked(label: str, table: str, study: Record) -> str:
    """A label that says if the data are simulated or blinded, and still fits a transport file."""
    marks = ", ".join(mark for mark in ("Simulated", "Blinded") if study.get(mark.lower()))
    if not marks:
        return label
    marked = f"{label.removesuffix(' Analysis Dataset')} ({marks})"
    return marked if len(marked.encode()) <= LABEL_BYTES else f"{table.upper()} ({marks})"


def _kind(column: Record) -> Kind:
    matches = (kind for types, kind in _KINDS.items() if re.fullmatch(types, column["type"]))
    return next(matches, "text")


def measured(con: DuckDBPyConnection, rows: str, variables: Sequence[Variable]) -> list[Variable]:
    """The variables with the lengths and decimals that they have in `rows`, a from clause."""
    if not variables:
        return []
    [sizes] = fetch(con, f"select {', '.join(map(_size, variables))} {rows}").values
    return [
        replace(variable, length=length or 1, decimals=decimals or 0)
        for variable, (length, decimals) in zip(variables, sizes, strict=True)
    ]


def parameters_of(
    con: DuckDBPyConnection, rows: str, variables: Sequence[Variable]
) -> dict[str, str]:
    """The PARAM of each PARAMCD in `rows`. A code that has several is given them all."""
    if not {"paramcd", "param"} <= {variable.column for variable in variables}:
        return {}
    query = f"""select paramcd, coalesce(string_agg(param, ' or ' order by param), paramcd)
        from (select distinct paramcd, param {rows} where paramcd is not null)
        group by paramcd order by paramcd"""
    return dict(fetch(con, query).values)


def _size(variable: Variable) -> str:
    """SQL for a variable's length and its number of decimals."""
    value = identifier(variable.column)
    if variable.kind not in ("integer", "float"):
        return f"[max(strlen({value}::varchar)), 0]"
    digits = f"strlen(printf('%.0f', trunc(max(abs({value}::double)))))"
    if variable.kind == "integer":
        return f"[{digits}, 0]"
    places = r"lambda each: strlen(regexp_extract(each::varchar, '\.(\d*[1-9])', 1))"
    decimals = f"list_max(list_transform(list(distinct {value}), {places}))"
    return f"[{digits} + {decimals}, {decimals}]"


def _variable(column: Record) -> Variable:
    return Variable(
        column=column["name"],
        label=column["label"] or column["name"].upper(),
        kind=_kind(column),
        length=1,
        decimals=0,
        key_sequence=column["key_sequence"],
        required=bool(column["required"]),
        origin=column["origin"],
        source=column["name"],
    )
