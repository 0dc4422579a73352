"""The parts of a reporting event that its analyses refer to, each kept once."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from trialhouse.export.results.conditions import numbered
from trialhouse.plan.analyses.base import Analysis
from trialhouse.plan.analyses.declarations import percent
from trialhouse.plan.statistics import vocabulary

Component = dict[str, Any]

_LIMIT = re.compile(r"(.+)_(lower|upper)")
_UNITS = {"date": "days since 1970-01-01"}


class Components:
    """Gives each distinct component an identifier, such as ``AS.1``."""

    def __init__(self) -> None:
        self.lists: dict[str, list[Component]] = defaultdict(list)
        self._known: dict[str, Component] = {}

    def analysis_set(self, clause: Component) -> str:
        return self._clause("analysisSets", "AS", clause)

    def data_subset(self, clause: Component) -> str:
        return self._clause("dataSubsets", "DS", clause)

    def grouping(self, factor: Component) -> Component:
        """A grouping factor, with its groups numbered within it."""
        kept = self._kept("analysisGroupings", "GF", factor)
        if "groups" in factor:
            kept["groups"] = [
                {"id": f"{kept['id']}.{order}"} | numbered(group, order=order)
                for order, group in enumerate(factor["groups"], start=1)
            ]
        return kept

    def method(
        self, analysis: Analysis, description: str, stats: Iterable[tuple[str, str | None]]
    ) -> tuple[str, dict[tuple[str, str | None], str]]:
        """A method's identifier, and that of its operation for each statistic and unit."""
        stats = list(stats)
        operations = [_operation(analysis, *each) for each in stats]
        method = {"name": analysis.method, "description": description, "operations": operations}
        kept = self._kept("methods", "MT", method)
        kept["operations"] = [
            {"id": f"{kept['id']}.{order}.{operation['label']}", "order": order} | operation
            for order, operation in enumerate(operations, start=1)
        ]
        identifiers = [operation["id"] for operation in kept["operations"]]
        return kept["id"], dict(zip(stats, identifiers, strict=True))

    def _clause(self, listed: str, prefix: str, clause: Component) -> str:
        kept = self._kept(listed, prefix, clause)
        if "order" not in kept:
            kept |= numbered(clause, order=len(self.lists[listed]))
        return kept["id"]

    def _kept(self, listed: str, prefix: str, component: Component) -> Component:
        key = json.dumps([prefix, component])
        if key not in self._known:
            self._known[key] = {"id": f"{prefix}.{len(self.lists[listed]) + 1}"} | component
            self.lists[listed].append(self._known[key])
        return self._known[key]


def _operation(analysis: Analysis, stat: str, unit: str | None) -> Component:
    """Its label is the statistic's name in ``results.ard``."""
    limit = _LIMIT.fullmatch(stat)
    estimate = limit[1] if limit else stat
    own, shared = analysis.vocabulary().get(estimate), vocabulary()["statistics"].get(estimate)
    name, form = (own.label, own.form) if own else shared or (estimate, "")
    notes = []
    if form == "rate":
        name = re.sub(r",? \(?%\)?$", "", name)
        notes.append("A proportion, not a percentage.")
    if limit and estimate.endswith("_adjusted"):
        name = f"{name}: {limit[2]} confidence limit at the hypothesis's nominal level"
    elif limit:
        name = f"{name}: {limit[2]} {percent(analysis.confidence)} confidence limit"
    if unit:
        notes.append(f"In {_UNITS.get(unit, unit)}.")
    return {"name": name, "label": stat} | ({"description": " ".join(notes)} if notes else {})
