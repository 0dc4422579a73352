"""What the methods declare of their statistics, as tables that `bi.results` joins."""

import re
from collections.abc import Iterable
from typing import Self

from trialhouse.plan.analyses import methods
from trialhouse.plan.analyses.declarations import Stat
from trialhouse.plan.binding import BoundPlan
from trialhouse.plan.flatten import Table
from trialhouse.plan.model import Plan
from trialhouse.plan.schema.base import Section
from trialhouse.plan.statistics import vocabulary

_PERCENT = re.compile(r",? ?%( points)?$")
_COLUMNS = {
    "method": ("VARCHAR", "The kind of analysis"),
    "layout": ("VARCHAR", "The shape of the method's table"),
    "stat": ("VARCHAR", "The statistic, as in results.ard"),
    "label": ("VARCHAR", "Its name in words"),
    "form": ("VARCHAR", "How it is printed, such as count, ratio or p. A rate is a proportion"),
}


class EffectRow(Section):
    analysis: str
    """The analysis's id in the plan."""
    stat: str
    """The estimate, as in `results.ard`."""
    p: str
    """The statistic that holds the p-value of a test of it."""

    @classmethod
    def all_of(cls, bound: BoundPlan) -> list[Self]:
        return [
            cls.model_construct(analysis=name, stat=effect.name, p=effect.p)
            for name, analysis in bound.plan.analyses.items()
            for effect in analysis.effects()
            if effect.p and effect.has_limits
        ]


def statistics_table(plans: Iterable[Plan]) -> Table:
    used = {analysis.method for plan in plans for analysis in plan.analyses.values()}
    rows = [
        {"method": method, "layout": methods()[method].layout}
        | {"stat": stat.name, "label": _standing_alone(stat), "form": stat.form}
        for method in sorted(used)
        for stat in _printed(method)
    ]
    text = "The statistics that a report can print. One row per method of the build and statistic."
    return Table(text, _COLUMNS, rows)


def _printed(method: str) -> list[Stat]:
    shared = vocabulary()["statistics"].items()
    known = {name: Stat(name, *entry) for name, entry in shared if "." not in name}
    return [stat for stat in (known | methods()[method].vocabulary()).values() if stat]


def _standing_alone(stat: Stat) -> str:
    """The label of a table's row as a name. The warehouse holds a percentage as a proportion."""
    label = (_PERCENT.sub("", stat.label) or "Rate") if stat.form == "rate" else stat.label
    return label if re.match(r"n\b|p-", label) else label[:1].upper() + label[1:]
