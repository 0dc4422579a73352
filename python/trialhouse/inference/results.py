"""The rows that models and tests add to `results.ard`."""

from typing import Any

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from trialhouse.inference.binary import bayesian_rows, binary_rows, logistic_rows
from trialhouse.inference.concentration import concentration_rows
from trialhouse.inference.hypotheses import hypothesis_rows
from trialhouse.inference.repeated import mmrm_rows
from trialhouse.inference.stopping import stopping_rows
from trialhouse.inference.survival import adjusted_limits, incidence_rows, survival_rows
from trialhouse.inference.tasks import Row, StudyPlan, Task, find, labelled, read_plans, read_tasks
from trialhouse.plan.analyses.models import Bayesian, Survival

_TEXT = (
    "studyid", "analysis", "paramcd", "param", "avisit", "subgroup", "subgroup_level", "arm",
    "comparator", "variable", "level", "stat", "unit", "note",
)  # fmt: skip
_SCHEMA = pa.schema(
    [(name, pa.string()) for name in _TEXT]
    + [("value", pa.float64()), ("avisitn", pa.float64()), ("line", pa.list_(pa.int64()))]
)
_LINE = ("paramcd", "avisit", "variable", "level", "stat")
_METHODS: dict[str, Any] = {
    "survival": survival_rows,
    "cumulative_incidence": incidence_rows,
    "binary": binary_rows,
    "logistic": logistic_rows,
    "mmrm": mmrm_rows,
    "stopping_rule": stopping_rows,
    "concentration_effect": concentration_rows,
}


def model_results(con: DuckDBPyConnection, **relations: Any) -> pa.Table:
    """`relations` are the dbt models that `read_tasks` reads."""
    rows = []
    for plan in read_plans(con):
        rows += labelled(_study_rows(plan, read_tasks(plan, relations)), studyid=plan.studyid)
    lines: dict[tuple, int] = {}
    for row in rows:
        row["value"] = None if pd.isna(row["value"]) else float(row["value"])
        line = (row["studyid"], row["analysis"], *(row.get(name) for name in _LINE))
        row["line"] = [lines.setdefault(line, len(lines) + 1)]
    return pa.Table.from_pylist(rows, _SCHEMA)


def _study_rows(plan: StudyPlan, tasks: list[Task]) -> list[Row]:
    rows: list[Row] = []
    # A Bayesian decision waits for the stopping rules, and adjusted limits for the hypotheses.
    for task in sorted(tasks, key=lambda task: isinstance(task.settings, Bayesian)):
        rows += _placed(task, _required(task) + _task_rows(task, rows))
    rows += hypothesis_rows(plan, rows)
    for task in tasks:
        if isinstance(task.settings, Survival) and task.settings.adjusted_limits and task.control:
            rows += _placed(task, _adjusted(task, task.settings, rows))
    return rows


def _placed(task: Task, rows: list[Row]) -> list[Row]:
    return labelled(rows, analysis=task.name, paramcd=task.paramcd, param=task.param)


def _task_rows(task: Task, earlier: list[Row]) -> list[Row]:
    settings = task.settings
    if isinstance(settings, Bayesian):
        verdicts = find(earlier, "stop", analysis=settings.stopped_by)
        return bayesian_rows(task, settings, {row["arm"]: row["value"] for row in verdicts})
    return _METHODS[settings.method](task, settings)


def _required(task: Task) -> list[Row]:
    settings = task.settings
    if not (settings.required_if or settings.required_below) or task.data.empty:
        return []
    required = bool(task.data["REQUIRED"].any())
    note = None if required else "the plan's condition for this analysis does not hold"
    return [{"stat": "required", "value": required, "note": note}]


def _adjusted(task: Task, settings: Survival, rows: list[Row]) -> list[Row]:
    """Each arm's limits at the level of the first hypothesis that tests it."""
    place = {"analysis": task.name, "paramcd": task.paramcd}
    untested: Row = {"value": None, "note": "no hypothesis tests it"}
    adjusted = []
    for ratio in find(rows, "hr", **place, subgroup=None):
        test = [*find(rows, "nominal_level", **place, arm=ratio["arm"]), untested][0]
        level = None if pd.isna(test["value"]) else test["value"] * 2 / settings.sides
        note = test["note"] or "no alpha to spend at this look"
        limits = adjusted_limits(task, settings, level, note)
        adjusted += [row for row in limits if row["arm"] == ratio["arm"]]
    return adjusted
