"""Spares a build the fits whose settings and records are those of an earlier build."""

import hashlib
import json
from contextlib import suppress
from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection
from pydantic_core import to_json

from trialhouse.inference.fits import fitted_rows
from trialhouse.inference.tasks import RECORDS, Row, Task

# `kept` is attached only by a build that can be reused, or a preview. It is of the same code.
_STORE = """
    select
        not readonly,
        exists (from duckdb_tables() where database_name = 'kept' and table_name = 'fits')
    from duckdb_databases() where database_name = 'kept'
"""


class EarlierFits:
    """The rows of each fit, under a hash of all that the fit is given."""

    def __init__(self, con: DuckDBPyConnection) -> None:
        self._con = con
        [(self._may_write, has_fits)] = con.execute(_STORE).fetchall() or [(False, False)]
        stored = con.execute("select key, rows from kept.main.fits").fetchall() if has_fits else []
        self._earlier: dict[str, str] = dict(stored)
        self._used: dict[str, str] = {}

    def rows(self, task: Task) -> list[Row]:
        """As `fitted_rows` gives them. A fit that rests on other results is always made again."""
        if task.earlier or not (self._may_write or self._earlier):
            return fitted_rows(task)
        key = _key(task)
        if key in self._earlier:
            self._used[key] = self._earlier[key]
            return _decoded(self._earlier[key])
        rows = fitted_rows(task)
        with suppress(TypeError):  # A row holds something that JSON would not give back.
            self._used[key] = _encoded(rows)
        return rows

    def save(self) -> None:
        """Keeps the fits of this build, and no others."""
        if self._may_write:
            with self._con.cursor() as cursor:
                cursor.execute(
                    """create or replace table kept.main.fits as
                    select unnest(?::varchar[]) as key, unnest(?::varchar[]) as rows""",
                    [list(self._used), list(self._used.values())],
                )


def _key(task: Task) -> str:
    study = {each.name: getattr(task.plan, each.name) for each in fields(task.plan)}
    study["analyses"] = [task.plan.analyses[task.name], task.settings]
    columns = {**dict(task.data.items()), "": task.data.index}
    given = (
        [task.name, task.paramcd, task.param, task.problem],
        [(name, _described(values)) for name, values in columns.items()],
        [(name, _described(values)) for name, values in task.subgroups.items()],
    )
    settings = to_json(study, serialize_as_any=True, inf_nan_mode="constants")
    return hashlib.sha256(settings + ascii(given).encode()).hexdigest()


def _described(values: Any) -> tuple[object, ...]:
    is_factor = isinstance(values.dtype, pd.CategoricalDtype)
    return str(values.dtype), is_factor and values.dtype.categories.tolist(), values.tolist()


def _encoded(rows: list[Row]) -> str:
    """Many rows rest on the same records, so each set of records is written once."""
    sets: dict[bytes, int] = {}
    numbered = [
        row | {RECORDS: sets.setdefault(row[RECORDS].astype("<i4").tobytes(), len(sets))}
        for row in rows
    ]
    return json.dumps([[each.hex() for each in sets], numbered], default=_plain)


def _plain(value: object) -> object:
    if isinstance(value, np.number | np.bool_):
        return value.item()
    raise TypeError(f"{type(value).__name__} is not a plain value")


def _decoded(text: str) -> list[Row]:
    written, rows = json.loads(text)
    sets = [np.frombuffer(bytes.fromhex(each), "<i4") for each in written]
    return [row | {RECORDS: sets[row[RECORDS]]} for row in rows]
