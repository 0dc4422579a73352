"""One analysis of a plan as analyses of ARS.

An ARS analysis has one variable, and all of its results are grouped alike. The rows of
``results.ard`` are therefore divided by their variable, their subgroup, and the columns they fill.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from trialhouse.export.names import ExportedNames
from trialhouse.export.results.components import Component, Components
from trialhouse.export.results.conditions import Conditions, comparison
from trialhouse.plan.syntax import column_named, is_constant
from trialhouse.sql import identifier, literal
from trialhouse.wording.footnotes import method_note
from trialhouse.wording.study import DescribedStudy

_TOTAL, _MISSING = "TOTAL", "Missing"
_MOST_NOTES = 10
_FACTORS = {
    "arm": "Treatment",
    "comparator": "Comparator",
    "subgroup_level": "Subgroup",
    "paramcd": "Parameter",
    "avisit": "Visit",
    "parent_level": "Class",
    "level": "Level",
    "category": "Category",
}
_RESULTS = f"""
    select
        variable, subgroup, stat, unit, regexp_replace(value::varchar, '\\.0$', ''), note,
        {", ".join(_FACTORS)}
    from results.ard where studyid = $studyid and analysis = $analysis
    order by line_order, {", ".join(_FACTORS)}, variable, subgroup, stat
"""
_ARMS = """
    select arm, min(arm_label) from results.analysis_groups
    where studyid = $studyid and analysis = $analysis group by arm order by min(arm_order), arm
"""


class Part(NamedTuple):
    """What the rows of one ARS analysis have in common."""

    variable: str | None
    subgroup: str | None
    factors: tuple[str, ...]
    counts_the_set: bool


class Context(NamedTuple):
    """What the analyses of one study share."""

    study: DescribedStudy
    names: ExportedNames
    conditions: Conditions
    components: Components


class PlannedAnalysis:
    """An entry of the plan's ``analyses``, with its results."""

    def __init__(self, context: Context, name: str) -> None:
        self._study, self._names, self._conditions, self._components = context
        self._name, self._settings = name, context.study.analyses[name]
        self._declared, self._dataset = context.study.declared[name], self._settings["dataset"]
        [self._stored] = self._study.records(
            "from plan.analyses where studyid = $studyid and analysis = $analysis", analysis=name
        )
        self._parts: dict[Part, list[tuple[Any, ...]]] = defaultdict(list)
        self._arms: dict[str, str] = dict(self._study.rows(_ARMS, analysis=name))
        for variable, subgroup, *row in self._study.rows(_RESULTS, analysis=name):
            filled = {f: value for f, value in zip(_FACTORS, row[4:], strict=True) if value}
            is_count = row[0] == "subjects" and variable is None
            part = Part(variable, subgroup, tuple(filled), is_count)
            self._parts[part].append((*row[:4], *filled.values()))
            for arm in filter(None, row[4:6]):
                self._arms.setdefault(arm, self._study.arm(arm))
        # The subjects of a pool or of a period are not rows of this study's ADSL.
        self._is_on_adsl = not self._settings["pool"] and not self._stored.get("period")

    def analyses(self) -> Iterator[Component]:
        """Its ARS analyses, without their reason and purpose. Those of subgroups come last."""
        compared = any("comparator" in part.factors for part in self._parts)
        note = "A listing, whose rows are in the report."
        if self._declared.is_table:
            note = method_note(self._study, self._settings, compared)
        analysis_set = self._components.analysis_set(self._analysis_set())
        parts = sorted(self._parts, key=lambda part: (bool(part.subgroup), not part.counts_the_set))
        for number, part in enumerate(parts, start=1):
            rows = self._parts[part]
            stats = dict.fromkeys(row[:2] for row in rows)
            method, operations = self._components.method(self._declared, note, stats)
            factors = [self._components.grouping(self._factor(part, f)) for f in part.factors]
            dataset, variable = self._variable(part)
            analysis = {
                "id": f"AN.{self._name}.{number}",
                "name": self._title(part),
                "label": part.variable,
                "description": " ".join(self._notes(part)),
                "dataset": dataset,
                "variable": variable,
                "analysisSetId": analysis_set,
                "dataSubsetId": self._subset(part),
                "methodId": method,
                "orderedGroupings": [
                    {"order": order, "groupingId": factor["id"], "resultsByGroup": True}
                    for order, factor in enumerate(factors, start=1)
                ],
                "results": self._results(rows, operations, factors),
            }
            yield {key: value for key, value in analysis.items() if value}

    def _results(
        self, rows: list[tuple[Any, ...]], operations: dict[Any, str], factors: list[Component]
    ) -> list[Component]:
        groups = []
        for place, factor in enumerate(factors, start=4):
            named = {each["label"]: {"groupId": each["id"]} for each in factor.get("groups", [])}
            groups.append(
                {
                    value: {"groupingId": factor["id"]} | named.get(value, {"groupValue": value})
                    for value in {row[place] for row in rows}
                }
            )
        return [
            {
                "operationId": operations[stat, unit],
                "resultGroups": list(map(dict.get, groups, values)),
                **({"formattedValue": "NE"} if value is None else {"rawValue": value}),
            }
            for stat, unit, value, _, *values in rows
        ]

    def _title(self, part: Part) -> str:
        details = ["subjects in the analysis set"] * part.counts_the_set
        details += [self._label(part.variable)] if part.variable else []
        details += ["comparisons"] * ("comparator" in part.factors)
        details += [f"by {self._study.label(part.subgroup)}"] if part.subgroup else []
        return ": ".join(filter(None, [self._settings["title"], ", ".join(details)]))

    def _label(self, variable: str) -> str:
        measure = self._declared.measures().get(variable)
        return (measure and measure.label) or self._study.label(variable, self._dataset)

    def _notes(self, part: Part) -> list[str]:
        notes = list(dict.fromkeys(row[3] for row in self._parts[part] if row[3]))
        said = [f"Note on a result: {note.rstrip('.')}." for note in notes[:_MOST_NOTES]]
        said += ["The snapshot's results.ard has further notes."] * (len(notes) > _MOST_NOTES)
        if sql := self._measure(part).get("sql"):
            said.insert(0, f"The value is {self._names.expression(sql, self._dataset)}.")
        if estimand := self._settings.get("estimand"):
            said.insert(0, f"The strategies of the estimand {estimand} are applied to the records.")
        return said

    def _measure(self, part: Part) -> dict[str, Any]:
        """The plan's entry for a variable of a summary."""
        return self._settings.get("variables", {}).get(part.variable, {})

    def _analysis_set(self) -> Component:
        population = self._study.plan["populations"][self._settings["population"]]
        conditions = _stated([population["where"], self._settings["among"]])
        clause = self._conditions.all_of(conditions or ["usubjid is not null"], "adsl")
        subset = "" if is_constant(self._settings["among"], True) else " (subset)"
        named = {"name": population["label"] + subset, "label": self._settings["population"]}
        if self._is_on_adsl:
            return named | clause
        scope = f"Of those who entered treatment period {self._stored.get('period')}"
        if self._settings["pool"]:
            scope = "In each study of the pool"
        elif self._stored["period"] == "all":
            scope = "Once for each treatment that a subject received"
        return named | {"description": f"{scope}: {clause['description']}"}

    def _subset(self, part: Part) -> str | None:
        conditions = [self._settings["where"], self._measure(part).get("where", "true")]
        if endpoint := self._settings.get("endpoint"):
            conditions.append(f"paramcd = {literal(endpoint)}")
        period = re.search(r"coalesce\(aperiod, 1\) = \d+", self._stored["records_sql"] or "")
        if period and self._has_later_periods():
            conditions.append(period[0])
        if part.counts_the_set or not (conditions := _stated(conditions)):
            return None
        clause = self._conditions.all_of(conditions, self._dataset)
        return self._components.data_subset(
            {"name": f"Records of {self._dataset.upper()}"} | clause
        )

    def _has_later_periods(self) -> bool:
        if "aperiod" not in self._study.columns(self._dataset):
            return False
        rows = f"from {self._study.dataset(self._dataset).relation} where studyid = $studyid"
        later = self._study.rows(f"select 1 {rows} and try_cast(aperiod as double) > 1 limit 1")
        return bool(later) or self._stored.get("period") not in (None, "1")

    def _variable(self, part: Part) -> tuple[str | None, str | None]:
        """The dataset and the variable that is analysed. Counts are of USUBJID."""
        if part.counts_the_set:
            return "ADSL", "USUBJID"
        sql = self._settings.get("time") or self._settings.get("response") or "usubjid"
        if measure := self._measure(part):
            sql = "usubjid" if "level" in part.factors else measure["sql"] or _quoted(part.variable)
        found = self._names.variable(column_named(sql), self._dataset)
        return found[:2] if found else (self._names.dataset(self._dataset), None)

    def _factor(self, part: Part, factor: str) -> Component:
        """The grouping by a column of ``results.ard``, whose name is its label."""
        named = {"name": _FACTORS[factor], "label": factor}
        if factor in ("arm", "comparator"):
            return named | self._by_arm()
        sql, dataset = self._grouped_by(part, factor), self._dataset
        if factor == "subgroup_level":
            named["name"], dataset = self._study.label(part.subgroup or ""), "adsl"
        place = 4 + part.factors.index(factor)
        notes = [f"{_MISSING} stands for a blank."] * any(
            row[place] == _MISSING for row in self._parts[part]
        )
        if factor == "subgroup_level" and self._settings["combine_below"]:
            notes.append('A value such as "A or B" combines small levels.')
        measure = self._declared.measures().get(part.variable or "")
        if factor in ("level", "category") and measure and measure.absent:
            notes.append(f"{measure.absent} counts the subjects who have no record.")
        if found := self._names.variable(column_named(sql), dataset):
            named |= {"groupingDataset": found.dataset, "groupingVariable": found.variable}
        elif sql:
            notes.insert(0, f"The value of {self._names.expression(sql, dataset)}.")
        return named | {"dataDriven": True} | ({"description": " ".join(notes)} if notes else {})

    def _grouped_by(self, part: Part, factor: str) -> str | None:
        """The expression whose values a column of the results holds, if the plan has one."""
        settings, terms = self._settings, self._settings.get("terms", [])
        if factor == "subgroup_level":
            return _quoted(part.subgroup)
        if factor == "paramcd":
            return settings.get("parameter") or "paramcd"
        if factor == "avisit":
            return settings.get("visit")
        if part.variable in terms and factor != "category":
            place = terms.index(part.variable) - (factor == "parent_level")
            return _quoted(terms[place]) if place >= 0 else None
        if self._declared.layout == "cross_table" and part.variable == "shift":
            return settings.get({"level": "value", "category": "baseline"}.get(factor, ""))
        if (measure := self._measure(part)) and factor == "level":
            return measure["sql"] or _quoted(part.variable)
        return None

    def _by_arm(self) -> Component:
        """Each group's label is the arm's code."""
        population = self._study.plan["populations"][self._settings["population"]]
        sql = self._settings["arm"] or population["arm"]
        found = self._names.variable(column_named(sql)) if self._is_on_adsl else None
        groups: list[Component] = []
        for code, label in self._arms.items():
            group: Component = {"name": label or code, "label": code}
            if found and code == _TOTAL:
                everyone = found._replace(variable="USUBJID")
                group |= comparison(everyone, "NE", [])
            elif found:
                group |= comparison(found, "EQ", [] if code == _MISSING else [code])
            groups.append(group)
        if found:
            source = {"groupingDataset": found.dataset, "groupingVariable": found.variable}
        else:
            of = "" if self._is_on_adsl else ", in the analysis's period or pool"
            source = {"description": f"The value of {self._names.expression(sql)}{of}."}
        return source | {"dataDriven": False, "groups": groups}


def _stated(conditions: list[str]) -> list[str]:
    return [sql for sql in dict.fromkeys(conditions) if not is_constant(sql, True)]


def _quoted(column: str | None) -> str:
    return identifier(column or "")
