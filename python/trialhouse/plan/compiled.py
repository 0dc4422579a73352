"""The rows of the `plan` tables that are worked out from a plan rather than copied from it."""

import json
from datetime import date
from typing import ClassVar, Self

from trialhouse.plan.analyses.base import Analysis, AnalysisSettings, Measure
from trialhouse.plan.binding import BoundPlan
from trialhouse.plan.catalogue import Dataset
from trialhouse.plan.model import Plan
from trialhouse.plan.period_views import in_its_period, subjects_in
from trialhouse.plan.schema.base import Section
from trialhouse.plan.schema.variables import Variable
from trialhouse.plan.scopes import withheld_columns
from trialhouse.plan.study import Study


class StudyRow(Section):
    name: str
    """The study's folder or built-in name."""
    title: str | None
    """The trial's title."""
    registry: str | None
    """The trial's registry or protocol number."""
    control: str | None
    """ARMCD of the control arm."""
    days_per_month: float
    """The length of a month."""
    cutoff: date | None
    """The cut-off of this build."""
    simulated: bool
    """Whether the data are simulated."""
    plan_hash: str
    """SHA-256 of `settings`."""
    settings: str
    """Every setting in force, as JSON."""
    blinded: bool
    """Whether the arms are dummies, and what reveals the true ones is masked."""
    vocabulary: str
    """The plan's `input.vocabulary`, as JSON."""

    @classmethod
    def of(cls, study: Study, cutoff: date | None) -> Self:
        plan = study.plan
        return cls(
            name=study.name,
            title=plan.title,
            registry=plan.registry,
            control=plan.control,
            days_per_month=plan.days_per_month,
            cutoff=cutoff,
            simulated=study.simulated,
            plan_hash=study.plan_hash,
            settings=study.settings_json,
            blinded=study.blinded,
            vocabulary=json.dumps(plan.input.vocabulary),
        )


class AnalysisRow(AnalysisSettings):
    key_column: ClassVar[str] = "analysis"

    method: str
    """The kind of analysis."""
    subjects_from: str
    """`adam.adsl`, or the query that stands for it in the analysis's treatment period."""
    subjects_sql: str
    """The condition on `adam.adsl` that selects its subjects."""
    arm_sql: str
    """The expression on `adam.adsl` that gives a subject's arm."""
    every_arm: bool
    """Whether each arm of the plan gets a column, even with no subject."""
    records_kind: str | None
    """Which shape `records_sql` returns."""
    records_sql: str | None
    """The query that selects its records."""
    settings: str
    """All its settings, as JSON."""
    kept_arms: list[str]
    """The arms of the plan that get a column even with no subject."""
    same_records_as: str
    """The study's first analysis that selects the same records."""

    @classmethod
    def of(cls, name: str, plan: Plan, bound: BoundPlan) -> Self:
        analysis, sql = in_its_period(plan.analyses[name], plan), bound.analyses[name]
        return cls.model_construct(
            **{key: getattr(analysis, key) for key in AnalysisSettings.model_fields},
            method=analysis.method,
            subjects_from=subjects_in(analysis.period),
            subjects_sql=sql.subjects_sql,
            arm_sql=sql.arm_sql,
            every_arm=0 < len(sql.kept_arms) == len(plan.arms),
            records_kind=analysis.records_kind,
            records_sql=sql.records_sql,
            settings=analysis.model_dump_json(by_alias=True),
            kept_arms=list(sql.kept_arms),
            same_records_as=sql.same_records_as,
        )


class ReadRow(Section):
    analysis: str
    """The analysis's id in the plan."""
    dataset: str
    """A dataset that it reads."""
    column: str
    """A column of that dataset."""
    is_direct: bool
    """False if it reads the column only by way of one of the plan's variables."""

    @classmethod
    def all_of(cls, bound: BoundPlan) -> list[Self]:
        return [
            cls.model_construct(
                analysis=name, dataset=read[0], column=read[1], is_direct=read in analysis.reads
            )
            for name, analysis in bound.analyses.items()
            for read in sorted(bound.sources_of(analysis.reads))
        ]


class RuleMilestoneRow(Section):
    paramcd: str
    """The endpoint."""
    milestone: str
    """A milestone whose first date one of its rules reads."""

    @classmethod
    def all_of(cls, bound: BoundPlan) -> list[Self]:
        named = bound.rule_milestones.items()
        return [cls(paramcd=code, milestone=name) for code, each in named for name in sorted(each)]


def measures_of(analysis: Analysis, plan: Plan) -> dict[str, Measure]:
    """The analysis's measures. A category that lists no levels has those of the plan's column."""
    columns = plan.variables.get("adsl", {}) | plan.variables.get(analysis.dataset, {})
    measures = analysis.measures()
    for name, measure in measures.items():
        if measure.kind == "category" and not measure.levels and name in columns:
            measure.levels = columns[name].levels
    return measures


class DeclaredRow(Section):
    domain: str
    """The SDTM domain."""
    name: str
    """The variable."""

    @classmethod
    def all_of(cls, plan: Plan) -> list[Self]:
        declared = plan.input.variables.items()
        return [cls(domain=domain, name=name) for domain, names in declared for name in names]


class VariableRow(Variable):
    dataset: str
    """The dataset that gets the column."""
    name: str
    """The column's name."""
    layer: int
    """One more than the highest layer among the plan's columns that it uses."""
    has_window: bool
    """Whether its SQL has a window function over the dataset's rows."""

    @classmethod
    def all_of(cls, bound: BoundPlan) -> list[Self]:
        return [
            cls.model_construct(
                **dict(each.variable),
                dataset=dataset,
                name=name,
                layer=each.layer,
                has_window=each.has_window,
            )
            for (dataset, name), each in bound.variables.items()
        ]


class ColumnRow(Section):
    schema_name: str
    """The schema of the dataset."""
    dataset: str
    """The dataset."""
    name: str
    """The column."""
    label: str
    """The study's label for it."""
    origin: str
    """Whether it is `delivered`, `supplied`, `declared` under input.variables, or `defined` by the
    plan; or `redefined`, if it is a built-in column that a supplied dataset lacks."""
    type: str
    """The study's type for it."""
    stored_type: str
    """Its type in the table. That is `varchar` if the studies of the build disagree."""
    is_withheld: bool
    """Whether the built-in derivations do not see it, as they have their own use for its name."""

    @classmethod
    def all_of(cls, bound: BoundPlan) -> list[Self]:
        """The columns in the order in which the study alone would have them."""
        layers = {key: variable.layer for key, variable in bound.variables.items()}
        withheld = withheld_columns(bound.plan, bound.tables)
        return [
            cls.model_construct(
                **vars(column),
                schema_name=table.dataset.schema,
                dataset=table.name,
                is_withheld=(table.name, column.name) in withheld,
            )
            for table in bound.tables.tables
            for column in sorted(
                table.added.values(), key=lambda each: layers.get((table.name, each.name), 0)
            )
        ]


class DatasetRow(Section):
    dataset: str
    """Its name in a plan."""
    origin: str
    """Whether it is `built_in`, `delivered`, the user's `own` model, or `supplied` ADaM that has
    no model."""
    schema_name: str
    """The schema of its table."""
    table_name: str
    """The name of its table."""
    label: str | None
    """Its label."""
    dataset_class: str | None
    """Its ADaM or SDTM class."""
    topic: str
    """The part of the report that its outputs belong to."""
    key_columns: list[str]
    """The columns that identify a record, if they are known."""
    carries: str | None
    """The SDTM domain that its records come from, and whose declared variables it carries."""
    supplied_by: list[str]
    """The studies that supply it as ADaM. plan.supplied has their files."""

    @classmethod
    def of(cls, dataset: Dataset, supplied_by: list[str]) -> Self:
        return cls(
            supplied_by=supplied_by,
            dataset=dataset.name,
            origin=dataset.origin,
            schema_name=dataset.schema,
            table_name=dataset.table or dataset.name,
            label=dataset.label,
            dataset_class=dataset.dataset_class,
            topic=dataset.topic,
            key_columns=list(dataset.key),
            carries=dataset.carries,
        )


class SuppliedRow(Section):
    dataset: str
    """The ADaM dataset."""
    file: str
    """The file that it was read from."""
    records: int
    """The number of its records."""
    replaces_derived: bool
    """Whether it takes the place of a dataset that would be derived from the study's SDTM."""
    has_sdtm: bool
    """Whether the study has SDTM, from which its other datasets are derived."""
    lacks: list[str]
    """The columns of the built-in dataset that it does not have."""
    stand_ins: list[str]
    """The columns that were made from its others, each as `name: how`."""
    relation: str
    """Where the build holds its records as they were read."""

    @classmethod
    def all_of(cls, bound: BoundPlan) -> list[Self]:
        has_sdtm = bound.tables.has_sdtm
        return [
            cls(
                dataset=table.name,
                file=given.file,
                records=given.records,
                replaces_derived=has_sdtm and table.dataset.origin == "built_in",
                has_sdtm=has_sdtm,
                lacks=list(table.lacks),
                stand_ins=[f"{name}: {words}" for name, words in given.stand_ins.items()],
                relation=given.relation,
            )
            for table in bound.tables.tables
            if (given := table.supplied)
        ]


class HiddenRow(Section):
    dataset: str
    """A dataset that the study's SQL joins to `adsl`."""
    name: str
    """The column to leave out of it."""

    @classmethod
    def all_of(cls, bound: BoundPlan) -> list[Self]:
        return [cls(dataset=dataset, name=name) for dataset, name in sorted(bound.hidden)]
