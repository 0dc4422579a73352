"""Writes `meta.models`, which holds the code that made each table of a snapshot."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from trialhouse.sql import literal

ABOUT = "The code that made this snapshot. One row per dbt model: model."
LABELS = {
    "model": "The model's name",
    "database_name": "`scratch` if its table is not published, and null if it is inlined in others",
    "schema_name": "The schema of its table",
    "table_name": "The name of its table",
    "language": "`sql` or `python`",
    "compiled_sql": "Its query, as it was run for the plans of this build, or its Python",
    "depends_on": "The models and seeds that were built before it for its sake",
}


class ModelCode(NamedTuple):
    """A row of `meta.models`."""

    model: str
    database_name: str | None
    schema_name: str | None
    table_name: str | None
    language: str
    compiled_sql: str
    depends_on: list[str]


def record_code(con: DuckDBPyConnection, models: Sequence[ModelCode]) -> None:
    """Adds these models to `meta.models`, in the place of any earlier rows of theirs."""
    types = dict.fromkeys(LABELS, "varchar") | {"depends_on": "varchar[]"}
    columns = ", ".join(f"{name} {kind}" for name, kind in types.items())
    shape = literal(json.dumps([types]))
    con.execute(f"create table if not exists meta.models ({columns})")
    con.execute(
        f"""create or replace table meta.models as
            with built as (select unnest(from_json(?, {shape}), max_depth := 2))
            (from built union all from meta.models anti join built using (model))
            order by model""",
        [json.dumps([each._asdict() for each in models])],
    )
    comments = [f"comment on table meta.models is {literal(ABOUT)}"] + [
        f"comment on column meta.models.{name} is {literal(text)}" for name, text in LABELS.items()
    ]
    con.execute(";".join(comments))
