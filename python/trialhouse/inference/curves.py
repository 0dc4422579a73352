"""The points of `results.curves`."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from trialhouse import stats
from trialhouse.inference.survival import COMPETING, TIMED, in_unit
from trialhouse.inference.tasks import ARM, OUTCOME, Task, read_plans, read_tasks
from trialhouse.plan.analyses.models import CumulativeIncidence, Survival

_SCHEMA = pa.schema(
    [(name, pa.string()) for name in ("studyid", "analysis", "paramcd", "curve", "arm")]
    + [("path", pa.int32()), ("time", pa.float64()), ("unit", pa.string())]
    + [(name, pa.float64()) for name in ("value", "lower", "upper")]
    + [(name, pa.int32()) for name in ("at_risk", "events", "censored")]
)
_NAMES = {"rate": "value", "rate_lower": "lower", "rate_upper": "upper", "series": "curve"}


def curve_points(con: DuckDBPyConnection, **relations: Any) -> pa.Table:
    """`relations` are the dbt models that `read_tasks` reads."""
    tables = [_SCHEMA.empty_table()]
    for plan in read_plans(con):
        for task in read_tasks(plan, relations, Survival | CumulativeIncidence):
            settings = task.settings
            assert isinstance(settings, Survival | CumulativeIncidence)
            labels = {"studyid": plan.studyid, "analysis": task.name, "paramcd": task.paramcd}
            for points in _curves(in_unit(task, settings), settings):
                tables.append(_table(points, {"path": 0, "unit": settings.unit, **labels}))
    return pa.concat_tables(tables)


def _table(points: pd.DataFrame, labels: dict[str, Any]) -> pa.Table:
    """The points in the shape of `results.curves`. A column that they lack is a label, or null."""
    own = {_NAMES.get(str(name), name): values for name, values in points.items()}
    columns = [
        pa.array(own[column.name], from_pandas=True).cast(column.type)
        if column.name in own
        else pa.repeat(pa.scalar(labels.get(column.name), column.type), len(points))
        for column in _SCHEMA
    ]
    return pa.Table.from_arrays(columns, schema=_SCHEMA)


def _curves(task: Task, settings: Survival | CumulativeIncidence) -> Iterator[pd.DataFrame]:
    data = task.data
    if data.empty:
        return
    if isinstance(settings, CumulativeIncidence):
        yield stats.incidence_curve(data, **COMPETING, arm=ARM).assign(curve="cumulative_incidence")
        return
    survival = stats.survival_curve(data, **TIMED, arm=ARM)
    yield survival.assign(curve="kaplan_meier")
    if settings.follow_up:
        reversed_data = data.assign(**{OUTCOME: 1 - data[OUTCOME]})
        yield stats.survival_curve(reversed_data, **TIMED, arm=ARM).assign(curve="follow_up")
    if "proportional_hazards" in settings.checks and task.control:
        steps = survival[(survival["events"] > 0) & (survival["rate"] > 0) & (survival["time"] > 0)]
        yield steps[["arm", "time"]].assign(
            curve="log_hazard", value=np.log(-np.log(steps["rate"]))
        )
        model: dict[str, Any] = {"strata": task.strata()[0], "ties": settings.ties}
        yield stats.hazard_diagnostics(data, **TIMED, **task.arms, **model)
