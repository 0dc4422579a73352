"""What summary, incidence and shift tables share, and their records, which SQL counts."""

import importlib
from collections.abc import Iterator, Sequence
from typing import Any, ClassVar, Self

from pydantic import model_validator

from trialhouse.plan.analyses.base import Analysis, Measure
from trialhouse.plan.analyses.comparisons import STATS, UNPRINTED, Comparisons, suits
from trialhouse.plan.analyses.declarations import Stat
from trialhouse.plan.analyses.denominators import (
    AtRisk,
)
from trialhouse.plan.analyses.strategies import before_event
from trialhouse.plan.schema.base import Sql
from trialhouse.plan.syntax import column_named, names_in
from trialhouse.sql import identifier, level_text, literal

MISSING = "Missing"
NOT_ASSESSED = "Not assessed"
AT_RISK, NOT_AT_RISK, STRATUM = "_at_risk", "_not_at_risk", "_stratum"
"""Values of `variable` that say who is in a table. No name in a plan starts with an underscore."""


def as_level(sql: str) -> str:
    return f"coalesce({level_text(sql)}, {literal(MISSING)})"


def term_lines(terms: Sequence[str]) -> list[tuple[str, str, str]]:
    """For a term, or a class and its term: its `variable`, and SQL for its parent and its level."""
    fallbacks = ["class", "term"][2 - len(terms) :]
    levels = [as_level(term) for term in terms]
    return [
        (term if term.isidentifier() else fallback, parent, level)
        for term, fallback, parent, level in zip(
            terms, fallbacks, ["null", *levels], levels, strict=False
        )
    ]


def names_a_grade(sql: str | None, stems: tuple[str, ...]) -> bool:
    return any(stem in name for name in names_in(sql or "null") for stem in stems)


def observation_sql(
    variable: str, level: str = "null", parent: str = "null", category: str = "null",
    value: str = "null", when: str = "true",
) -> str:  # fmt: skip
    """What one record says about one measure, as a SQL struct; null unless `when` holds."""
    return (
        f"if(({when}), {{'variable': {literal(variable)}, 'parent_level': {parent}::varchar,\n"
        f"        'level': {level}::varchar, 'category': {category}::varchar,\n"
        f"        'value': {value}::double}}, null)"
    )


class Descriptive(Comparisons, Analysis):
    """The settings of summary, incidence and shift tables."""

    records_kind: ClassVar[str] = "descriptive"
    strategies_met = ("hypothetical", "while_on_treatment")
    stats: ClassVar[tuple[Stat, ...]] = STATS
    unprinted: ClassVar[tuple[str, ...]] = UNPRINTED

    parameter: Sql | None = None
    """Repeats the table for each value of this, usually `paramcd`."""
    parameter_label: Sql | None = None
    """The parameter's name on outputs. With `parameter: paramcd` it is `param`."""
    visit: Sql | None = None
    """Repeats the table for each value of this, usually `avisit`, or any period of time."""
    visit_order: Sql | None = None
    """A number that sorts the visits. With `visit: avisit` it is `avisitn`."""
    min_subjects: int = 0
    """Leaves out a visit at which no arm has this many subjects with a record."""
    at_risk: AtRisk | None = None
    """Who is at risk, for `denominator: at_risk`. By default, the subjects who have any of the
    table's records for that parameter and visit."""

    @model_validator(mode="after")
    def _check_denominators_and_tests(self) -> Self:
        measures = self.own_measures().values()
        if self.at_risk and not self._counts_at_risk():
            raise ValueError("`at_risk` needs `denominator: at_risk`")
        for key, needed in (("parameter",) * 2, ("visit",) * 2, ("through", "visit_order")):
            if getattr(self.at_risk, key, None) and not self._blocks()[needed]:
                raise ValueError(f"`at_risk.{key}` needs the table's `{needed}`")
        for test in self.tests:
            if not any(suits(test, measure.kind) for measure in measures):
                raise ValueError(f"the test {test!r} suits none of the table's variables")
        is_chosen = self.difference != type(self).model_fields["difference"].default
        if is_chosen and self.difference != "none" and not self.comparator:
            raise ValueError("`difference` needs `comparator`")
        for measure in measures:
            if measure.denominator == "records" and self._is_compared(measure):
                raise ValueError("arms cannot be compared with `denominator: records`")
            if measure.denominator == "records" and (measure.per_subject or measure.absent):
                raise ValueError("`denominator: records` cannot have `per_subject` or `absent`")
        return self

    def observations(self) -> list[str]:
        """SQL for what a record says about each measure."""
        raise NotImplementedError

    def describe(self, compared: bool) -> Iterator[str]:
        if self.min_subjects:
            yield f"A visit is shown if an arm has at least {self.min_subjects} subjects at it."
        measures = self.own_measures().values()
        tests = dict.fromkeys(test for measure in measures for test in measure.tests)
        yield from self.describe_comparisons(list(tests))

    def own_measures(self) -> dict[str, Measure]:
        """The method's measures. Those of the subjects at risk are added to them."""
        raise NotImplementedError

    def suitable_tests(self, kind: str) -> list[str]:
        return [test for test in self.tests if suits(test, kind)]

    def measures(self) -> dict[str, Measure]:
        measures = self.own_measures()
        for measure in measures.values():
            measure.is_compared = self._is_compared(measure)
        if not self._counts_at_risk():
            return measures
        return {
            AT_RISK: Measure(kind="flag", label=(self.at_risk or AtRisk()).label, levels=["Y"]),
            NOT_AT_RISK: Measure(kind="flag", label="Left out: with a record, but not at risk"),
        } | measures

    def _counts_at_risk(self) -> bool:
        return any(measure.denominator == "at_risk" for measure in self.own_measures().values())

    def _is_compared(self, measure: Measure) -> bool:
        is_counted = measure.kind not in ("number", "date")
        return bool(measure.tests or (is_counted and self.comparator and self.difference != "none"))

    def records_sql(self, studyid: str, name: str) -> str:
        observations, risk = self.observations(), self.at_risk or AtRisk()
        if self._counts_at_risk() and not risk.has_own_records:
            observations = [*observations, observation_sql(AT_RISK, level="'Y'")]
        queries = [self._select_observations(studyid, name, observations)]
        if risk.has_own_records:
            at_risk = observation_sql(
                AT_RISK,
                level="'Y'",
                value=f"({risk.through or 'null'})",
                when=f"({risk.through}) is not null" if risk.through else "true",
            )
            queries.append(self._reading(risk)._select_observations(studyid, name, [at_risk]))
        if self.strata:
            crossed = " || '/' || ".join(level_text(identifier(each)) for each in self.strata)
            stratum = observation_sql(STRATUM, level=f"({crossed})")
            queries.append(self._reading(AtRisk())._select_observations(studyid, name, [stratum]))
        return "\nunion all\n".join(queries)

    def _reading(self, source: AtRisk) -> Self:
        """This analysis, reading other records."""
        keys = ("dataset", "where", "parameter", "visit", "visit_order")
        return self.model_copy(
            update={key: getattr(source, key) for key in keys}
            | {"parameter_label": None, "estimand": None}
        )

    def _blocks(self) -> dict[str, str | None]:
        """The settings that repeat the table, with their defaults."""
        label = self.parameter_label or (
            "param" if column_named(self.parameter) == "paramcd" else self.parameter
        )
        order = self.visit_order or ("avisitn" if column_named(self.visit) == "avisit" else None)
        given = {"parameter": self.parameter, "visit": self.visit}
        return given | {"parameter_label": label, "visit_order": order}

    def _select_observations(self, studyid: str, name: str, observations: list[str]) -> str:
        blocks, listed = self._blocks(), ",\n        ".join(observations)
        columns = {
            "paramcd": as_level(self.parameter) if self.parameter else "null::varchar",
            "param": f"({blocks['parameter_label'] or 'null'})::varchar",
            "avisit": as_level(self.visit) if self.visit else "null::varchar",
            "avisitn": f"({blocks['visit_order'] or 'null'})::double",
            "observation": f"unnest([\n        {listed}])",
        }
        counts = before_event(self.estimand, self.dataset) if self.estimand else "true"
        return self.select(studyid, name, columns, counts)


def __getattr__(name: str) -> Any:
    """These classes can be imported from here too, although their modules import this one."""
    modules = {"Threshold": "incidence", "Incidence": "incidence", "Shift": "shift"}
    if name not in modules:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__package__}.{modules[name]}"), name)
