"""Each model analysis of a build, with its settings and its records."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from trialhouse import stats
from trialhouse.plan.analyses import methods
from trialhouse.plan.analyses.models import Inferential
from trialhouse.plan.schema.inference import Design, Hypothesis
from trialhouse.sql import literal

# The columns of a task's data. A plan's own are in lower case, so they cannot clash.
ARM, SUBJECT, TIME, OUTCOME, VISIT, SUBGROUP = (
    "ARM",
    "USUBJID",
    "TIME",
    "OUTCOME",
    "AVISIT",
    "SUBGROUP",
)
OUTCOME_TIME = "OUTCOME_TIME"
TOTAL, MISSING = "TOTAL", "Missing"

Row = dict[str, Any]


@dataclass(frozen=True)
class StudyPlan:
    """What inference needs of one study's plan."""

    studyid: str
    control: str | None
    days_per_month: float
    designs: dict[str, Design]
    hypotheses: dict[str, Hypothesis]
    analyses: dict[str, Inferential]


def read_plans(con: DuckDBPyConnection) -> list[StudyPlan]:
    kinds = {name: kind for name, kind in methods().items() if issubclass(kind, Inferential)}
    plans = []
    for studyid, text in con.execute(
        "select studyid, settings from plan.studies order by all"
    ).fetchall():
        plan = json.loads(text)
        designs = {name: Design.model_validate(each) for name, each in plan["designs"].items()}
        tests = {name: Hypothesis.model_validate(each) for name, each in plan["hypotheses"].items()}
        analyses = {
            name: kinds[each["method"]].model_validate(each)
            for name, each in plan["analyses"].items()
            if each["method"] in kinds
        }
        plans.append(
            StudyPlan(studyid, plan["control"], plan["days_per_month"], designs, tests, analyses)
        )
    return plans


@dataclass(frozen=True)
class Task:
    """One analysis of one parameter. If there is a `problem`, `data` is empty."""

    plan: StudyPlan
    name: str
    paramcd: str | None
    param: str | None
    data: pd.DataFrame
    subgroups: dict[str, pd.Categorical]
    problem: str | None

    @property
    def settings(self) -> Inferential:
        return self.plan.analyses[self.name]

    @property
    def control(self) -> str | None:
        """The arm to compare with, or None if arms are not compared."""
        return (self.settings.control or self.plan.control) if self.settings.compare else None

    @property
    def arms(self) -> dict[str, Any]:
        return {"arm": ARM, "control": self.control}

    def run(self, method: Callable[..., pd.DataFrame], /, **options: Any) -> list[Row]:
        """The rows of a method of `trialhouse.stats`. Its count of excluded rows bears its name."""
        result = method(self.data, **options)
        names = list(result.columns)
        rows = [dict(zip(names, values, strict=True)) for values in result.to_numpy().tolist()]
        cause = self.problem
        for row in rows:
            if row["stat"] == "excluded":
                row.update(variable=method.__name__, level=None)
                cause = f"only {row['note']}" if row["value"] == len(self.data) else cause
        for row in rows:
            if self.problem or (cause and pd.isna(row["value"])):
                row.update(value=None, note=cause)
        return rows

    def by_arm(self, method: Callable[..., pd.DataFrame], /, **options: Any) -> list[Row]:
        """The rows of a one-arm method for each arm, and for all together if the plan asks."""
        rows = self.run(method, arm=ARM, **options)
        if self.settings.total:
            rows += labelled(
                [r for r in self.run(method, **options) if r["stat"] != "excluded"], arm=TOTAL
            )
        return rows

    def strata(self) -> tuple[list[str], list[Row]]:
        """The factors to stratify by, and a row on each if the plan may drop some."""
        planned, share = (
            getattr(self.settings, "strata", []),
            getattr(self.settings, "min_stratum_share", 0),
        )
        used = stats.usable_strata(self.data, strata=planned, min_share=share)
        dropped = f"a level has under {share:.0%} of the subjects"
        rows = [
            {"variable": name, "stat": "stratum_used", "value": name in used}
            | {"note": None if name in used else dropped}
            for name in planned
        ]
        return used, rows if share and self.control and not self.problem else []

    def levels(self, subgroup: str) -> Iterator[tuple[Row, "Task"]]:
        """The labels and the task of each level of a subgroup."""
        values = self.subgroups[subgroup]
        for level in values.categories:
            labels = {"subgroup": subgroup, "subgroup_level": level}
            yield labels, replace(self, data=self.data[values == level])

    def interaction(
        self, method: Callable[..., pd.DataFrame], subgroup: str, **options: Any
    ) -> list[Row]:
        """The rows of an interaction model, on the subjects whose level is known."""
        values = self.subgroups[subgroup]
        known = values.set_categories([level for level in values.categories if level != MISSING])
        task = replace(self, data=self.data.assign(**{SUBGROUP: known}))
        return labelled(
            task.run(method, subgroup=SUBGROUP, **self.arms, **options), subgroup=subgroup
        )


def labelled(rows: list[Row], **labels: Any) -> list[Row]:
    return [row | labels for row in rows]


def find(rows: list[Row], stat: str, **labels: Any) -> list[Row]:
    """The rows of `stat` with these labels."""
    return [
        row for row in rows
        if row["stat"] == stat and all(row.get(name) == value for name, value in labels.items())
    ]  # fmt: skip


def read_tasks(plan: StudyPlan, relations: dict[str, Any], kind: Any = Inferential) -> list[Task]:
    """The tasks of one `kind` of analysis. `relations` has a DuckDB relation for each source."""
    names = [name for name, settings in plan.analyses.items() if isinstance(settings, kind)]
    if not names:
        return []
    own = f"studyid = {literal(plan.studyid)} and analysis in ({', '.join(map(literal, names))})"

    def read(source: str, where: str, order: str) -> pd.DataFrame:
        return relations[source].filter(f"{own} and {where}").order(order).df()

    sources = (
        read("records", "true", "usubjid, avisitn"),
        read("groups", f"arm <> {literal(TOTAL)}", "subgroup_order, arm_order"),
        read("subjects", "subgroup is not null", "usubjid"),
    )
    notes = read("inputs", "note is not null", "analysis").set_index("analysis")["note"]
    tasks: list[Task] = []
    for name in names:
        records, groups, members = (each[each["analysis"] == name] for each in sources)
        tasks += _tasks(plan, name, records, groups, members, notes.get(name))
    return tasks


def _tasks(
    plan: StudyPlan,
    name: str,
    records: pd.DataFrame,
    groups: pd.DataFrame,
    members: pd.DataFrame,
    input_note: str | None,
) -> Iterator[Task]:
    settings = plan.analyses[name]
    arms = groups["arm"].unique()
    parts = [part for _, part in records.groupby("paramcd", dropna=False)] or [records]
    for part in parts:
        paramcd, param = (
            part[c].dropna().min() if part[c].notna().any() else None for c in ("paramcd", "param")
        )
        problem = input_note or (_problem(part) if groups["subjects"].any() else None)
        data = _data(part.head(0) if problem else part, settings, arms)
        subgroups = {}
        for subgroup in settings.subgroups:
            own = members[members["subgroup"] == subgroup].set_index("usubjid")["subgroup_level"]
            levels = groups.loc[groups["subgroup"] == subgroup, "subgroup_level"].unique()
            subgroups[subgroup] = pd.Categorical(own.reindex(data[SUBJECT]), levels)
        paramcd = paramcd or getattr(settings, "endpoint", None)
        yield Task(plan, name, paramcd, param, data, subgroups, problem)


def _problem(records: pd.DataFrame) -> str | None:
    if not records["has_record"].any():
        return "No records qualify"
    repeated = records.loc[records.duplicated(["usubjid", "avisit"]), "usubjid"]
    if len(repeated):
        return f"Subject {repeated.iloc[0]} has more than one record where the model needs one"
    return None


def _data(records: pd.DataFrame, settings: Inferential, arms: Any) -> pd.DataFrame:
    terms = [json.loads(text) for text in records["terms"]]
    visits = records.dropna(subset="avisit").sort_values(["avisitn", "avisit"])["avisit"].unique()
    columns = {name: _term([each[name] for each in terms]) for name in settings.columns()}
    columns |= {
        SUBJECT: records["usubjid"].to_numpy(),
        ARM: pd.Categorical(records["arm"], arms),
        VISIT: pd.Categorical(records["avisit"], visits),
        TIME: records["time"].to_numpy(),
        OUTCOME: records["outcome"].to_numpy(),
        OUTCOME_TIME: records["outcome_time"].to_numpy(),
        "AVISITN": records["avisitn"].to_numpy(),
        "REQUIRED": records["required"].array,
    }
    return pd.DataFrame(columns)


def _term(values: list[Any]) -> Any:
    """Numbers stay numbers. Anything else is a factor."""
    if all(value is None or type(value) in (int, float) for value in values):
        return pd.array(values, dtype="Float64")
    return pd.Categorical(values)
