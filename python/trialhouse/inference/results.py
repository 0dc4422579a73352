"""The rows that models and tests add to `results.ard`."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from trialhouse.inference.arm_terms import with_arm_terms
from trialhouse.inference.earlier_fits import EarlierFits
from trialhouse.inference.fits import fitted_rows
from trialhouse.inference.hypotheses import hypothesis_rows
from trialhouse.inference.tasks import (
    RECORDS,
    Row,
    StudyPlan,
    Task,
    labelled,
    read_plans,
    read_tasks,
)

_TEXT = (
    "studyid", "analysis", "paramcd", "param", "avisit", "subgroup", "subgroup_level", "arm",
    "comparator", "variable", "level", "stat", "unit", "note",
)  # fmt: skip
_SCHEMA = pa.schema(
    [(name, pa.string()) for name in _TEXT]
    + [("value", pa.float64()), ("avisitn", pa.float64()), ("line", pa.list_(pa.int64()))]
    + [("stats", pa.list_(pa.string())), (RECORDS, pa.list_(pa.int32()))]
)
_LINE = ("paramcd", "avisit", "variable", "level", "stat")
_PLACE = [name for name in _TEXT if name not in ("stat", "param", "unit", "note")]


def model_results(con: DuckDBPyConnection, **relations: Any) -> pa.Table:
    """`relations` are the dbt models that `read_tasks` reads."""
    rows, fits = [], EarlierFits(con)
    for plan in read_plans(con):
        own = study_rows(plan, read_tasks(plan, relations), fits.rows)
        rows += labelled(own, studyid=plan.studyid)
    fits.save()
    lines: dict[tuple, int] = {}
    for row in rows:
        row["value"] = None if pd.isna(row["value"]) else float(row["value"])
        line = (row["studyid"], row["analysis"], *(row.get(name) for name in _LINE))
        row["line"] = [lines.setdefault(line, len(lines) + 1)]
    _share_records(rows)
    return pa.Table.from_pylist(rows, _SCHEMA)


def _share_records(rows: list[Row]) -> None:
    """Of the rows of one place that rest on the same records, only the first keeps them, and it
    lists the `stats` of all. Those are the rows of `results.model_trace`."""
    first: dict[tuple, Row] = {}
    for row in rows:
        records = row.pop(RECORDS).astype("int32")
        holder = first.setdefault((*map(row.get, _PLACE), records.tobytes()), row)
        holder[RECORDS] = records
        holder.setdefault("stats", []).append(row["stat"])


def study_rows(
    plan: StudyPlan, tasks: list[Task], fit: Callable[[Task], list[Row]] = fitted_rows
) -> list[Row]:
    """The results of one study's tasks, and the decisions on its hypotheses."""
    rows: list[Row] = []
    tasks = [with_arm_terms(task) for task in tasks]
    for task in sorted(tasks, key=lambda task: bool(task.settings.rests_on())):
        needed = task.settings.rests_on()
        earlier = [row for row in rows if row["analysis"] in needed] if needed else []
        rows += _placed(task, _required(task) + fit(replace(task, earlier=earlier)))
    return rows + hypothesis_rows(plan, rows, tasks)


def _placed(task: Task, rows: list[Row]) -> list[Row]:
    return labelled(rows, analysis=task.name, paramcd=task.paramcd, param=task.param)


def _required(task: Task) -> list[Row]:
    settings = task.settings
    if not (settings.required_if or settings.required_below) or task.data.empty:
        return []
    required = bool(task.data["REQUIRED"].any())
    note = None if required else "the plan's condition for this analysis does not hold"
    return task.traced([{"stat": "required", "value": required, "note": note}])
