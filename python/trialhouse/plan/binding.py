"""Binds a plan to its study's tables: checks each name in it, and confines its SQL to the study."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from graphlib import CycleError, TopologicalSorter
from typing import Any

from pydantic import BaseModel

from trialhouse.plan import syntax
from trialhouse.plan.analyses.base import Analysis
from trialhouse.plan.catalogue import Dataset
from trialhouse.plan.files import suggest
from trialhouse.plan.mistakes import Key, Mistake, settings_of, texts
from trialhouse.plan.model import Plan
from trialhouse.plan.period_views import in_its_period, of_first_period, period_problem, table_for
from trialhouse.plan.planned_arms import kept_arms
from trialhouse.plan.resolving import (
    SUBJECT_KEY,
    Resolved,
    Source,
    resolve_expression,
    resolve_query,
)
from trialhouse.plan.schema.base import Sql
from trialhouse.plan.schema.efficacy import BUILT_IN_MILESTONES
from trialhouse.plan.schema.variables import Variable
from trialhouse.plan.scopes import records_row, rule_row, subject_row
from trialhouse.plan.study_tables import StudyTables, defined_variables
from trialhouse.plan.supplied_needs import is_unused_set, unmet_needs, with_supplied_need
from trialhouse.plan.unknown_names import Unknown, lacking_column, unknown_dataset
from trialhouse.sql import identifier, literal

Read = tuple[str, str]
"""A dataset, and a column of it."""

_MAY_HOLD_SQL = (Sql, dict, list, BaseModel)
_ANY_ANALYSIS = "<analysis>"
_DATASET_KEYS = {
    "analyses": "dataset",
    "figures": "dataset",
    "checks": "from",
    "milestones": "from",
    "intercurrent_events": "from",
}


@dataclass
class BoundVariable:
    """A column that a plan defines, with its SQL confined to the study."""

    variable: Variable
    reads: set[Read]
    has_window: bool
    layer: int = 0


@dataclass
class BoundAnalysis:
    """The SQL that selects an analysis's subjects and records, and what that reads."""

    subjects_sql: str
    arm_sql: str
    kept_arms: tuple[str, ...]
    records_sql: str | None
    same_records_as: str
    reads: set[Read]


@dataclass
class BoundPlan:
    """A plan whose SQL gives the same results whatever other studies are built with it."""

    tables: StudyTables
    plan: Plan
    variables: dict[Read, BoundVariable] = field(default_factory=dict)
    analyses: dict[str, BoundAnalysis] = field(default_factory=dict)
    rule_milestones: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    """By endpoint, the milestones that its rules name in SQL."""
    hidden: set[Read] = field(default_factory=set)
    """Other studies' columns that would hide a column of `adsl` which this plan reads."""
    mistakes: list[Mistake] = field(default_factory=list)

    def sources_of(self, reads: set[Read]) -> set[Read]:
        """`reads`, and all that the plan's variables among them are made from."""
        found = list(reads)
        for read in found:
            if read in self.variables:
                found += self.variables[read].reads.difference(found)
        return set(found)


def bind(plan: Plan, tables: StudyTables) -> BoundPlan:
    """The plan as its study's models are to run it, with every mistake in its names."""
    return _Binder(plan, tables).bound()


def datasets_named(plan: Plan) -> set[str]:
    """Each name that a plan uses for a dataset, in a setting or in a subquery."""
    found = list(texts(plan))
    expressions = [text for _, text in found if isinstance(text, Sql)]
    syntax.parse_together(expressions)
    in_subqueries = {name for sql in set(expressions) for name in syntax.tables_in(sql)}
    return in_subqueries | {text for key, text in found if key[-1] in ("dataset", "from")}


class _Binder:
    def __init__(self, plan: Plan, tables: StudyTables) -> None:
        self._plan, self._tables = plan, tables
        self._bound = BoundPlan(tables, plan)
        self._reported: set[tuple[Key, str]] = set()
        self._reads: dict[Key, set[Read]] = defaultdict(set)
        self._joined: set[str] = set()
        self._queries: dict[str, str | None] = {}
        self._on_subjects: dict[tuple[str, bool], Resolved] = {}

    def bound(self) -> BoundPlan:
        plan, bound = self._plan, self._bound
        syntax.parse_together(text for _, text in texts(plan) if isinstance(text, Sql))
        self._bind_variables()
        self._check_sources()
        self._bind_analyses()
        bound.plan = _mapped(plan, (), self._setting)
        for name, analysis in bound.analyses.items():
            analysis.reads |= self._reads["analyses", name]
        self._find_hidden_columns()
        for key, unknown in unmet_needs(plan, self._tables, self._analysis_reads()):
            self._report(key, unknown)
        return bound

    def _analysis_reads(self) -> dict[str, set[Read]]:
        bound = self._bound
        return {name: bound.sources_of(each.reads) for name, each in bound.analyses.items()}

    def _report(self, key: Key, unknown: Unknown) -> None:
        if (key, unknown.name) not in self._reported:
            self._reported.add((key, unknown.name))
            mistake = Mistake(key, unknown.message, unknown.name, unknown.may_be_delivered)
            self._bound.mistakes.append(mistake)

    def _resolve(self, key: Key, sql: str, row: Source, pool: bool = False) -> Resolved:
        resolved = resolve_expression(sql, row, self._tables, pool)
        for unknown in resolved.unknown:
            self._report(key, unknown)
        return resolved

    def _check_order(self, key: Key, names: set[str], is_ready: Callable[[Dataset], bool]) -> None:
        """Reports the datasets among `names` that are built too late for the setting at `key`."""
        for name in sorted(names):
            if (table := self._tables.find(name)) and not is_ready(table.dataset):
                self._report(key, Unknown(name, f"{name!r} is not yet built when this is needed"))

    def _check_source(self, key: Key, name: str) -> None:
        """Checks that `name` is a dataset whose records can be joined to their subjects."""
        self._joined.add(name)
        if not (table := self._tables.find(name)):
            self._report(key, unknown_dataset(name, self._tables))
        elif not table.is_open and "usubjid" not in table.columns:
            self._report(key, Unknown("usubjid", f"{name!r} has no USUBJID, and so no subjects"))

    def _check_sources(self) -> None:
        for section, setting in _DATASET_KEYS.items():
            for key, name in texts(getattr(self._plan, section), (section,)):
                if key[-1] == setting and name != setting and _is_setting(self._plan, key):
                    self._check_source(key, name)
                    if section in ("milestones", "intercurrent_events"):
                        self._check_order(
                            key,
                            {name},
                            lambda dataset: dataset.name == "adsl" or not dataset.reads_adsl,
                        )

    def _bind_variables(self) -> None:
        flags = {each.flag: name for name, each in self._plan.populations.items()}
        keys: dict[Read, Key] = {}
        for (dataset, name), variable in defined_variables(self._plan).items():
            population = flags.get(name) if dataset == "adsl" else None
            key = keys[dataset, name] = (
                ("populations", population, "flag") if population else ("variables", dataset, name)
            )
            table = self._tables.find(dataset)
            column = table.added.get(name) if table else None
            if table and name in table.overruled:  # It still gives the order of the levels.
                self._bound.variables[dataset, name] = BoundVariable(variable, set(), False)
            elif table and not (column and column.origin in ("defined", "redefined")):
                text = f"{dataset} has a column {name!r} already; choose another name"
                self._report(key, Unknown("", text))
            else:
                self._bound.variables[dataset, name] = self._variable(key, dataset, variable)
        self._layer_variables(keys)

    def _variable(self, key: Key, dataset: str, variable: Variable) -> BoundVariable:
        target = self._tables.find(dataset)
        is_late = bool(target and target.dataset.reads_adsl)

        def is_ready(other: Dataset) -> bool:
            is_after_adsl = other.reads_adsl or other.name == "adsl"
            return (
                other.name != dataset and other.origin != "own" and (is_late or not is_after_adsl)
            )

        sources = [dataset]
        if source := variable.source:
            sources.insert(0, source)
            self._check_source((*key, "from"), source)
            self._check_order(
                (*key, "from"),
                {source},
                lambda other: is_ready(other) and (dataset == "adsl" or other.schema == "sdtm"),
            )
        parts = {}
        for setting, seen in {"sql": sources, "where": sources, "otherwise": [dataset]}.items():
            place = (*key, setting) if key[0] == "variables" else (*key[:2], "where")
            row = records_row(self._tables, *seen)
            parts[setting] = self._resolve(place, getattr(variable, setting), row)
            self._check_order(place, parts[setting].subqueries_read, is_ready)
        reads = {read for part in parts.values() for read in part.reads}
        if source:
            parts["where"].sql = of_first_period(parts["where"].sql, source, reads)
        return BoundVariable(
            variable.model_copy(update={name: Sql(part.sql) for name, part in parts.items()}),
            reads | ({(source, "usubjid")} if source else set()),
            has_window=parts["otherwise"].has_window or (parts["sql"].has_window and not source),
        )

    def _layer_variables(self, keys: dict[Read, Key]) -> None:
        """Puts each variable one layer above the highest of those in its dataset that it uses."""
        variables = self._bound.variables
        uses = {
            key: {read for read in variable.reads if read[0] == key[0] and read in variables}
            for key, variable in variables.items()
        }
        while True:
            try:
                order = list(TopologicalSorter(uses).static_order())
                break
            except CycleError as error:
                cycle = error.args[1][::-1]
                names = " -> ".join(name for _, name in cycle)
                self._report(keys[cycle[0]], Unknown("", f"depends on itself: {names}"))
                uses[cycle[0]] = set()
        for key in order:
            variables[key].layer = 1 + max((variables[used].layer for used in uses[key]), default=0)

    def _bind_analyses(self) -> None:
        """Analyses that select the same records share one query, which is resolved once."""
        studyid, plan = self._tables.studyid, self._plan
        analyses = {
            name: with_supplied_need(in_its_period(each, plan), self._tables)
            for name, each in plan.analyses.items()
        }
        self._queries = {
            name: analysis.records_sql(studyid, _ANY_ANALYSIS)
            for name, analysis in analyses.items()
        }
        firsts: dict[object, str] = {}
        alike = {
            name: firsts.setdefault((query, analyses[name].period), name)
            for name, query in self._queries.items()
        }
        queries = {name: query for name in firsts.values() if (query := self._queries[name])}
        trees = syntax.query_trees(list(queries.values()))
        records = {
            name: resolve_query(
                query, tree, self._tables, analyses[name].pool, partial(table_for, analyses[name])
            )
            for (name, query), tree in zip(queries.items(), trees, strict=True)
        }
        for name, first in alike.items():
            self._bound.analyses[name] = self._analysis(
                name, analyses[name], records.get(first, Resolved("")), first
            )

    def _analysis(
        self, name: str, analysis: Analysis, records: Resolved, first_alike: str
    ) -> BoundAnalysis:
        key = ("analyses", name)
        if problem := period_problem(analysis, {column for _, column in records.reads}):
            self._report((*key, "dataset"), Unknown("", problem))
        population = self._plan.populations[analysis.population]
        of_set = ("populations", analysis.population)
        where = self._of_subjects((*of_set, "where"), population.where, analysis.pool)
        among = self._of_subjects((*key, "among"), analysis.among, analysis.pool)
        arm_key = (*key, "arm") if analysis.arm else (*of_set, "arm")
        arm = self._of_subjects(arm_key, analysis.arm or population.arm, analysis.pool)
        reads = records.reads | where.reads | among.reads | arm.reads
        for unknown in records.unknown:
            self._blame(analysis, key, unknown)
        for column in analysis.subgroups:
            row = records_row(self._tables, "adsl")
            reads |= self._resolve((*key, "subgroups"), identifier(column), row).reads
        condition = f"({where.sql}) and ({among.sql})"
        keeps_arms = not (where.unknown or among.unknown or arm.unknown or analysis.period)
        return BoundAnalysis(
            subjects_sql=condition,
            arm_sql=arm.sql,
            kept_arms=kept_arms(tuple(self._plan.arms), arm.sql, condition) if keeps_arms else (),
            records_sql=records.sql.replace(literal(_ANY_ANALYSIS), literal(name)) or None,
            same_records_as=first_alike,
            reads=reads,
        )

    def _of_subjects(self, key: Key, sql: str, pool: bool = False) -> Resolved:
        if (sql, pool) not in self._on_subjects:
            row = subject_row(self._tables)
            self._on_subjects[sql, pool] = resolve_expression(sql, row, self._tables, pool)
        for unknown in self._on_subjects[sql, pool].unknown:
            self._report(key, unknown)
        return self._on_subjects[sql, pool]

    def _blame(self, analysis: Analysis, key: Key, unknown: Unknown) -> None:
        """Reports a name in an analysis's query at the settings that put it there."""
        found = [
            place
            for place, text in texts(analysis, key)
            if place[2] not in ("among", "arm", "like", "subgroups", "title")
            and _mentions(text, unknown.name)
        ]
        for place in found:
            if not any(other[: len(place)] == place != other for other in found):
                self._report(place, unknown)
        if not found:
            text = f"{unknown.message} (the method {analysis.method} needs it)"
            self._report((*key, "dataset"), Unknown(unknown.name, text, unknown.may_be_delivered))

    def _setting(self, key: Key, sql: Sql, entry: Any) -> str:
        """The SQL of one setting of `entry`, checked and confined."""
        tables = self._tables
        match key:
            case ("variables", *_) | ("analyses", _, "among" | "arm"):
                return sql
            case ("populations", name, *_) if is_unused_set(name, sql, self._plan, tables):
                return sql
            case ("populations", *_) | ("figures", _, "among"):
                resolved = self._of_subjects(key, sql)
            case ("analyses", name, *_):
                return self._setting_of_method(key, sql, name)
            case ("checks" | "milestones" | "intercurrent_events", _, "seq") if self._is_absent_seq(
                sql, entry.source
            ):
                return "null"
            case ("intercurrent_events", _, "value") | ("estimands", *_):
                resolved = self._resolve(key, sql, records_row(tables, "adsl"))
            case ("checks" | "milestones" | "intercurrent_events", *_):
                resolved = self._resolve(key, sql, records_row(tables, entry.source, "adsl"))
            case ("figures", _, "series", *_):
                resolved = self._resolve(key, sql, records_row(tables, entry.dataset, "adsl"))
                if key[-1] == "where":
                    resolved.sql = of_first_period(resolved.sql, entry.dataset, resolved.reads)
            case ("endpoints", paramcd, *_):
                resolved = self._resolve(key, sql, rule_row([tables.adsl]))
                self._note_milestones(key, sql, paramcd)
            case _:
                known = [table for table in tables.tables if table.dataset.origin != "own"]
                return self._resolve(key, sql, rule_row(known)).sql
        if key[0] in ("milestones", "endpoints"):
            self._check_order(key, resolved.subqueries_read, lambda other: not other.reads_adsl)
        self._reads[key[:1]] |= resolved.reads
        return resolved.sql

    def _setting_of_method(self, key: Key, sql: Sql, name: str) -> str:
        """A model may evaluate a method's setting on `adsl`, outside the query of its records."""
        row = rule_row([self._tables.adsl])
        # A setting that the method wrote into that query has been checked there.
        row.is_open = key[2:] == ("where",) or sql in (self._queries[name] or "")
        resolved = self._resolve(key, sql, row, self._plan.analyses[name].pool)
        if not row.is_open:
            self._reads["analyses", name] |= resolved.reads
            for column in sorted({*syntax.names_in(sql)} & {*self._tables.adsl.lacks}):
                self._report(key, lacking_column(column, self._tables.adsl))
        return resolved.sql

    def _is_absent_seq(self, sql: str, source: str) -> bool:
        """Whether `sql` is the default --SEQ of a dataset that turns out to have none."""
        table = self._tables.find(source)
        return sql == f"{source}seq" and not (table and sql in table.columns)

    def _note_milestones(self, key: Key, sql: str, paramcd: str) -> None:
        known = [*BUILT_IN_MILESTONES, *self._plan.milestones]
        for name in syntax.subscripts_of("first_date", sql):
            self._bound.rule_milestones[paramcd].add(name)
            if name not in known:
                text = f"unknown milestone {name!r}; {suggest(name, known)}"
                self._report(key, Unknown(name, text))

    def _find_hidden_columns(self) -> None:
        reads = [self._reads[section,] for section in ("populations", "figures", "checks")]
        reads += [
            self._reads["milestones",],
            self._reads["intercurrent_events",],
            *(each.reads for each in self._bound.variables.values()),
        ]
        names = {name for each in reads for _, name in each} - {*SUBJECT_KEY}
        for table in filter(None, map(self._tables.find, self._joined - {"adsl"})):
            self._bound.hidden |= {
                (table.name, name)
                for name in names
                if table.is_foreign(name) or name in table.lacks
            }


def _mentions(text: str, name: str) -> bool:
    """Whether a setting uses `name`: as a column, table or function in SQL, or as itself."""
    if not isinstance(text, Sql):
        return name in text.split("*")
    try:
        parts = list(syntax.nodes(syntax.expression_tree(text)))
    except syntax.SqlSyntaxError:
        return False
    return any(
        name in map(str.lower, part.get("column_names") or part.get("using_columns") or [])
        or name == (part.get("table_name") or part.get("function_name", "")).lower()
        for part in parts
    )


def _is_setting(plan: Plan, key: Key) -> bool:
    """Whether `key` ends in a section's own key, and not in an id that is spelt like one."""
    value: Any = plan
    for part in key[:-1]:
        value = value.get(part) if isinstance(value, dict) else getattr(value, part, None)
    return isinstance(value, BaseModel)


def _mapped(value: Any, key: Key, change: Callable[[Key, Sql, Any], str], entry: Any = None) -> Any:
    """`value` with `change` applied to each SQL setting. What does not change is not copied."""
    if isinstance(value, Sql):
        changed = change(key, value, entry)
        return value if changed == value else Sql(changed)
    changes = {
        place: new
        for place, part, child in _parts(value)
        if (new := _mapped(child, (*key, *part), change, _entry(value, entry))) is not child
    }
    if not changes:
        return value
    if isinstance(value, BaseModel):
        return value.model_copy(update=changes)
    if isinstance(value, dict):
        return value | changes
    return [changes.get(index, child) for index, child in enumerate(value)]


def _entry(value: Any, outer: Any) -> Any:
    return value if isinstance(value, BaseModel) else outer


def _parts(value: Any) -> Iterator[tuple[Any, Key, Any]]:
    """What a value holds: each part's place in it, its part of a setting's key, and the part."""
    if isinstance(value, BaseModel):
        for name, written in settings_of(type(value)):
            if isinstance(child := getattr(value, name), _MAY_HOLD_SQL):
                yield name, (written,), child
    elif isinstance(value, dict):
        yield from ((name, (str(name),), child) for name, child in value.items())
    elif isinstance(value, list):
        yield from ((index, (), child) for index, child in enumerate(value))
