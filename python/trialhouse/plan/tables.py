"""Writes the plans of a build into the `plan` schema."""

import hashlib
import json
from collections.abc import Mapping
from datetime import date
from types import GenericAlias
from typing import Any

from duckdb import DuckDBPyConnection
from pydantic import BaseModel

from trialhouse.plan.analyses import methods
from trialhouse.plan.analyses.base import Analysis, Measure
from trialhouse.plan.binding import BoundPlan, bind
from trialhouse.plan.compiled import (
    AnalysisRow,
    ColumnRow,
    DatasetRow,
    DeclaredRow,
    HiddenRow,
    ReadRow,
    RuleMilestoneRow,
    StudyRow,
    SuppliedRow,
    VariableRow,
    measures_of,
)
from trialhouse.plan.flatten import STUDY_KEY, Table, flatten
from trialhouse.plan.measurement_tables import measurement_tables
from trialhouse.plan.mistakes import lines, refuse
from trialhouse.plan.model import Plan
from trialhouse.plan.sources import NamedDatasetRow, SourceRow
from trialhouse.plan.statistic_rows import EffectRow, statistics_table
from trialhouse.plan.study import Study
from trialhouse.plan.study_tables import StudyTables, study_tables
from trialhouse.plan.syntax import column_named
from trialhouse.sql import identifier, literal

_NOT_FLATTENED = {
    "title",
    "registry",
    "control",
    "days_per_month",
    "sdtm",
    "adam",
    "input",
    "blinding",
    "analyses",
    "variables",
    "covered_by",
    "measurements",
    "outputs",
}
_WORKED_OUT: dict[str, tuple[Any, str]] = {
    "variables": (VariableRow, "The columns that the plans add to datasets."),
    "columns": (ColumnRow, "Each study's columns, other than those that every study has."),
    "supplied": (SuppliedRow, "The ADaM datasets that each study supplies."),
    "hidden_columns": (HiddenRow, "Other studies' columns that would hide a study's own in adsl."),
    "analyses_reads": (ReadRow, "The datasets and columns that each analysis reads."),
    "analyses_sources": (SourceRow, "What each analysis's numbers come from, at any remove."),
    "analyses_effects": (EffectRow, "The estimates that each analysis tests, main test first."),
    "named_datasets": (NamedDatasetRow, "The datasets that each plan's own settings read."),
    "endpoints_milestones": (RuleMilestoneRow, "The milestones that endpoints' rules name in SQL."),
}


def write_plan_tables(
    con: DuckDBPyConnection,
    studies: dict[str, Study],
    cutoff: date | None,
    tables: dict[str, StudyTables] | None = None,
    present: Mapping[str, str] | None = None,
) -> dict[str, str]:
    """Replaces the `plan` schema, `meta.datasets` and `meta.statistics` for `studies`, by STUDYID.

    `tables` says what each study's SQL can read. Raises `PlanError` if it names anything else.
    Returns the hash of each table's rows. Given those of the tables that are `present`, it writes
    only the tables that differ.
    """
    tables = tables or study_tables({studyid: study.plan for studyid, study in studies.items()})
    bound = {studyid: bind(study.plan, tables[studyid]) for studyid, study in studies.items()}
    refuse(
        line
        for studyid, study in studies.items()
        for line in lines(bound[studyid].mistakes, study.layers)
    )
    written = {f"plan.{name}": table for name, table in _tables(studies, bound, cutoff).items()}
    written["meta.datasets"] = _catalogue(list(tables.values()))
    written["meta.statistics"] = statistics_table(study.plan for study in studies.values())
    rows = {name: _as_json(table) for name, table in written.items()}
    hashes = {name: hashlib.sha256(text.encode()).hexdigest() for name, text in rows.items()}
    new = [name for name in written if not present or present[name] != hashes[name]]
    statements = ["begin", "create schema if not exists meta"]
    statements += [] if present else ["drop schema if exists plan cascade", "create schema plan"]
    for name in new:
        statements += _definition(_quoted(name), written[name])
    con.execute(";\n".join(statements))
    for name in new:
        if written[name].rows:
            _insert(con, _quoted(name), written[name], rows[name])
    con.execute("commit")
    return hashes


def table_descriptions() -> dict[str, str]:
    """The name and description of each table of the `plan` schema."""
    return {name: table.description for name, table in _tables({}, {}, None).items()}


def _catalogue(studies: list[StudyTables]) -> Table:
    """One row for each name. It stands for the first dataset that has it, as it does in a plan."""
    by_name = {t.name: t.dataset for study in reversed(studies) for t in reversed(study.tables)}
    supplies = sorted((study.studyid, table.name) for study in studies for table in study.supplied)
    rows: list[Any] = [
        ({}, DatasetRow.of(by_name[name], [studyid for studyid, each in supplies if each == name]))
        for name in sorted(by_name)
    ]
    text = "The datasets that a plan can read. One row per dataset."
    return flatten("datasets", DatasetRow, text, {}, rows)["datasets"]


def _tables(
    studies: dict[str, Study], bound: dict[str, BoundPlan], cutoff: date | None
) -> dict[str, Table]:
    def of_each(name: str, annotation: Any, text: str, values: list[Any]) -> dict[str, Table]:
        keys = [{"studyid": studyid} for studyid in studies]
        return flatten(name, annotation, text, STUDY_KEY, list(zip(keys, values, strict=True)))

    plans = {studyid: each.plan for studyid, each in bound.items()}
    rows = [StudyRow.of(study, cutoff) for study in studies.values()]
    tables = of_each("studies", StudyRow, "The studies of this build.", rows)
    for name, info in Plan.model_fields.items():
        if name not in _NOT_FLATTENED:
            values = [getattr(plan, name) for plan in plans.values()]
            tables |= of_each(name, info.annotation, info.description or name, values)
    _add_date_columns(tables["milestones"], studies)
    tables |= measurement_tables(plans)
    for name, (row, text) in _WORKED_OUT.items():
        tables |= of_each(
            name, GenericAlias(list, row), text, list(map(row.all_of, bound.values()))
        )
    tables |= of_each(
        "analyses",
        dict[str, AnalysisRow],
        "The analyses, with the SQL that selects their records.",
        [
            {name: AnalysisRow.of(name, study.plan, bound[studyid]) for name in study.plan.analyses}
            for studyid, study in studies.items()
        ],
    )
    tables |= of_each(
        "declared",
        list[DeclaredRow],
        "The SDTM variables that the plans declare, which ADaM datasets carry.",
        [DeclaredRow.all_of(plan) for plan in plans.values()],
    )
    measures = [
        ({"studyid": studyid, "analysis": name}, measures_of(analysis, plan))
        for studyid, plan in plans.items()
        for name, analysis in plan.analyses.items()
    ]
    keys = STUDY_KEY | {"analysis": ("VARCHAR", "The analysis's id in the plan")}
    text = "What each descriptive analysis counts or summarises."
    tables |= flatten("measures", dict[str, Measure], text, keys, measures)
    for method, settings in methods().items():
        entries = [
            ({"studyid": studyid, "analysis": name}, analysis)
            for studyid, plan in plans.items()
            for name, analysis in plan.analyses.items()
            if analysis.method == method
        ]
        text = f"The settings that only analyses of the method `{method}` have."
        tables |= flatten(
            f"method_{method}", settings, text, keys, entries, skip=Analysis.model_fields
        )
    return tables


def _add_date_columns(milestones: Table, studies: dict[str, Study]) -> None:
    milestones.columns["date_column"] = ("VARCHAR", "The column that `date` is, if it is just one.")
    for row in milestones.rows:
        written = studies[row["studyid"]].plan.milestones[row["milestone"]].date
        row["date_column"] = column_named(written)


def _definition(name: str, table: Table) -> list[str]:
    columns = ", ".join(
        f"{identifier(column)} {kind}" for column, (kind, _) in table.columns.items()
    )
    return [
        f"create or replace table {name} ({columns})",
        f"comment on table {name} is {literal(table.description)}",
        *(
            f"comment on column {name}.{identifier(column)} is {literal(' '.join(text.split()))}"
            for column, (_, text) in table.columns.items()
        ),
    ]


def _quoted(name: str) -> str:
    return ".".join(map(identifier, name.split(".")))


def _as_json(table: Table) -> str:
    rows = [{key: row[key] for key in table.columns} for row in table.rows]
    return json.dumps(rows, default=_plain)


def _insert(con: DuckDBPyConnection, name: str, table: Table, rows: str) -> None:
    shape = json.dumps([{column: kind for column, (kind, _) in table.columns.items()}])
    con.execute(
        f"insert into {name} select unnest(from_json_strict(?, {literal(shape)}), max_depth := 2)",
        [rows],
    )


def _plain(value: Any) -> Any:
    return value.model_dump(mode="json") if isinstance(value, BaseModel) else str(value)
