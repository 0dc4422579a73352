"""An analysis's rows of `results.ard`, arranged by subgroup, line and column."""

from collections.abc import Container
from functools import cached_property
from typing import Any, NamedTuple

from trialhouse.plan.analyses.declarations import percent
from trialhouse.plan.syntax import column_named
from trialhouse.report import numbers
from trialhouse.report.document import Subjects
from trialhouse.report.study import TOTAL, Settings, Study
from trialhouse.sql import identifier
from trialhouse.wording.labels import plain_level


class Value(NamedTuple):
    number: float | None
    unit: str | None
    note: str | None
    decimals: int | None = None
    """Those that an output sets, in place of the usual ones."""


class Line(NamedTuple):
    """What a group of statistics is about. A line that compares arms has a `comparator`."""

    paramcd: str | None = None
    avisit: str | None = None
    variable: str | None = None
    parent_level: str | None = None
    level: str | None = None
    comparator: str | None = None


Stats = dict[str, Value]
Columns = dict[tuple[str | None, str | None], Stats]
"""A line's statistics by arm and category. Those of a whole model have no arm."""
Subgroup = tuple[str | None, str | None]
"""A column of `adsl` and one of its levels."""
EVERYONE: Subgroup = (None, None)

_OF_ANALYSIS = "studyid = $studyid and analysis = $analysis"
_RESULTS = f"""
    select
        subgroup, subgroup_level, paramcd, avisit, variable, parent_level, level, comparator,
        arm, category, stat, value, unit, note, param, avisitn
    from results.ard
    where {_OF_ANALYSIS} and stat <> 'subjects'
    order by line_order, comparator nulls first, category nulls first, arm, stat
"""
_GROUPS = f"""
    select subgroup, subgroup_level, arm, arm_label, subjects from results.analysis_groups
    where {_OF_ANALYSIS} order by subgroup_order, arm_order
"""
_MEMBERS = f"""
    select subgroup, subgroup_level, unnest([arm, '{TOTAL}']), usubjid
    from results.analysis_subjects where {_OF_ANALYSIS}
"""
# Each gives the paramcd, avisit, variable, parent_level, level and category of a subject's cells.
_DESCRIBED = f"""
    select paramcd, avisit, variable, parent_level, level, category, usubjid
    from results.analysis_records where {_OF_ANALYSIS}
"""
_RATED = f"""
    select null, null, variable, parent_level, level, null, usubjid
    from results.rate_records where {_OF_ANALYSIS}
"""
_MODELLED = f"""
    select
        paramcd, avisit, null, null, null,
        unnest([null, ['censored', 'events', 'competing'][try_cast(outcome as integer) + 1]]),
        usubjid
    from results.model_records where {_OF_ANALYSIS} and outcome is not null
"""
# A few values, such as means of repeats, may have more decimals than those collected.
_PRECISION = f"""
    select
        paramcd,
        variable,
        quantile_disc(
            case
                when abs(value - round(value)) < 1e-7 then 0
                when abs(value - round(value, 1)) < 1e-8 then 1
                when abs(value - round(value, 2)) < 1e-9 then 2
                when abs(value - round(value, 3)) < 1e-10 then 3
                else 9
            end,
            0.9
        ),
        quantile_disc(abs(value), 0.9),
        bool_and(value in (0, 1))
    from results.analysis_records where {_OF_ANALYSIS} and value is not null
    group by all
"""
_MOST_COLLECTED_DECIMALS = 3
_MOST_COLLECTED_DIGITS = 4
_COMPUTED_DIGITS = 3
_SHARE_DECIMALS = 3


class Results:
    """The results of one analysis."""

    def __init__(self, study: Study, analysis: str) -> None:
        self.study, self.analysis = study, analysis
        self.settings: Settings = study.analyses[analysis]
        self.method: str = self.settings["method"]
        self.declared = study.declared[analysis]
        self.level = percent(self.declared.confidence)
        self.display, self.arm_names = study.display, study.arms
        self.renamed: Container[str] = ()
        self.arms: dict[str, str] = {}
        self.sizes: dict[Subgroup, dict[str, int]] = {EVERYONE: {}}
        self.params: dict[str | None, str] = {}
        self.visit_numbers: dict[tuple[str | None, str | None], float | None] = {}
        self.lines: dict[Subgroup, dict[Line, Columns]] = {EVERYONE: {}}
        self._read()

    def _rows(self, sql: str) -> list[Any]:
        return self.study.rows(sql, analysis=self.analysis)

    def _read(self) -> None:
        for subgroup, level, arm, label, subjects in self._rows(_GROUPS):
            self.arms[arm] = label
            self.sizes.setdefault((subgroup, level), {})[arm] = subjects
        place, columns = None, {}
        for row in self._rows(_RESULTS):
            if row[:8] != place:
                place, line = row[:8], Line._make(row[2:8])
                columns = self.lines.setdefault(row[:2], {}).setdefault(line, {})
                self.params.setdefault(line.paramcd, row[14] or line.paramcd or "")
                self.visit_numbers.setdefault(row[2:4], row[15])
            value = Value(row[11], row[12], self._note(row[13]))
            columns.setdefault(row[8:10], {})[row[10]] = value
        self._refine_shares()

    def _note(self, note: str | None) -> str | None:
        return note and self.study.in_words(note, self.settings["dataset"])

    def _refine_shares(self) -> None:
        """The mean of zeros and ones is a share, which one decimal would hide."""
        for lines in self.lines.values() if self.indicators else []:
            for line, columns in lines.items():
                is_share = (line.paramcd, line.variable) in self.indicators
                for stats in columns.values() if is_share else []:
                    for stat in stats.keys() & {"mean", "mean_lower", "mean_upper"}:
                        stats[stat] = stats[stat]._replace(decimals=_SHARE_DECIMALS)

    def stats(self, line: Line, arm: str | None, subgroup: Subgroup = EVERYONE) -> Stats:
        return self.lines.get(subgroup, {}).get(line, {}).get((arm, None), {})

    @cached_property
    def comparator(self) -> str | None:
        """The arm with which the others are compared, if they are."""
        return next(iter(self.comparators), None)

    @cached_property
    def comparators(self) -> list[str]:
        """Each arm with which another is compared, the control first."""
        found = {line.comparator for line in self.lines[EVERYONE] if line.comparator}
        control = self.settings.get("control") or self.study.plan["control"]
        return [arm for arm in dict.fromkeys([control, *self.arms, *sorted(found)]) if arm in found]

    @cached_property
    def measures(self) -> dict[str | None, Settings]:
        """What a descriptive analysis counts or summarises, by variable."""
        sql = f"from plan.measures where {_OF_ANALYSIS} order by position"
        return {row["variable"]: row for row in self.study.records(sql, analysis=self.analysis)}

    def kind(self, line: Line) -> str | None:
        """How a descriptive analysis treats a line's variable."""
        if self.declared.layout == "rates":
            return "flag" if line.variable == "any" else "term"
        return self.measures.get(line.variable, {}).get("kind")

    def arm_name(self, arm: str) -> str:
        """The name of any arm of the study, whether or not it has a column here."""
        return self.arms.get(arm) or self.arm_names.get(arm, arm)

    def level_name(self, variable: str | None, level: str) -> str:
        """A value in words. One that an output renames keeps its code until it is renamed."""
        return level if level in self.renamed else plain_level(variable, level)

    @cached_property
    def has_one_visit(self) -> bool:
        """Whether a model of repeated measures has one visit, and so is an ordinary linear one."""
        visits = {visit for _, visit in self.visit_numbers if visit}
        return self.declared.overall_visit in visits and len(visits) == 2

    @property
    def shows_events(self) -> bool:
        """Whether an incidence table has a column of events, as one of adverse events does."""
        topic = self.study.dataset(self.settings["dataset"]).topic
        return topic == "adverse_events" and self.settings["denominator"] != "records"

    def variable_label(self, variable: str) -> str:
        own = self.measures.get(variable, {}).get("label")
        return own or self.study.label(variable, self.settings["dataset"])

    @cached_property
    def decimals(self) -> dict[tuple[str | None, str | None], int]:
        """The decimals of each parameter's and variable's data: as collected, or else enough."""
        found = {row[:2]: self._decimals_of(*row[2:4]) for row in self._precision}
        for paramcd, variable in found:
            if variable in ("chg", "base") and (paramcd, "aval") in found:
                found[paramcd, variable] = found[paramcd, "aval"]
        return found

    def _decimals_of(self, collected: int, size: float) -> int:
        most = min(numbers.decimals_for(size, _MOST_COLLECTED_DIGITS), _MOST_COLLECTED_DECIMALS)
        if collected < _MOST_COLLECTED_DECIMALS or collected <= most:
            return collected
        if self.settings["dataset"] == "adtte":
            return self.display.time_decimals
        # A scale that ends at 100 keeps the decimals of those that fall short of it.
        return numbers.decimals_for(0.999 * size, _COMPUTED_DIGITS)

    @cached_property
    def indicators(self) -> set[tuple[str | None, str | None]]:
        """The parameters and variables whose SQL gives only zeros and ones."""
        variables = self.settings.get("variables", {})
        return {
            (paramcd, variable)
            for paramcd, variable, _, _, is_binary in self._precision
            if is_binary and not column_named(variables[variable]["sql"] or identifier(variable))
        }

    @cached_property
    def _precision(self) -> list[Any]:
        has_numbers = any(each["kind"] == "number" for each in self.measures.values())
        return self._rows(_PRECISION) if has_numbers else []

    @cached_property
    def members(self) -> dict[tuple[str | None, str | None, str], Subjects]:
        """The subjects of each subgroup, level and arm."""
        return self.study.subject_sets(_MEMBERS, analysis=self.analysis)

    @cached_property
    def behind(self) -> dict[tuple[str | None, ...], Subjects]:
        """The subjects of each line and category, in all arms. A model's category is an outcome."""
        other = _RATED if self.declared.layout == "rates" else _MODELLED
        return self.study.subject_sets(
            _DESCRIBED if self.measures else other, analysis=self.analysis
        )
