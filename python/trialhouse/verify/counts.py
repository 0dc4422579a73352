"""Counts of subjects by level, and their denominators."""

from math import nan
from typing import Any

import pandas as pd

from trialhouse.plan.analyses.descriptive import AT_RISK, Descriptive
from trialhouse.plan.analyses.incidence import Incidence
from trialhouse.verify.selection import COLUMN
from trialhouse.verify.sheet import MISSING, Key

BLOCK = ["paramcd", "avisit"]
MEASURE = [*BLOCK, "variable"]
_LINE = [*MEASURE, "parent_level", "level", "category"]


def subject_cells(
    records: pd.DataFrame, measures: dict[str, Any], settings: Descriptive
) -> pd.DataFrame:
    """A row for each subject and line that the subject counts in, with the number of `records`."""
    by_line = records.groupby(["usubjid", *_LINE], sort=False)["value"]
    cells = pd.DataFrame({"records": by_line.size(), "worst": by_line.max()}).reset_index()
    for name, measure in measures.items():
        if measure["per_subject"] and (is_own := cells["variable"] == name).any():
            cells = pd.concat([cells[~is_own], _one_level(cells[is_own], measure)])
    if isinstance(settings, Incidence) and settings.worst:
        graded = cells[~cells["variable"].str.startswith("_")]
        cells = pd.concat([cells, _by_grade(graded, settings.grades)])
    return cells


def _one_level(cells: pd.DataFrame, measure: dict[str, Any]) -> pd.DataFrame:
    """Each subject's highest or lowest level. An unlisted level comes first, and Missing last."""
    levels = measure["levels"][:: -1 if measure["per_subject"] == "highest" else 1]
    ranks = {level: rank for rank, level in enumerate(levels)} | dict.fromkeys(
        (MISSING, ""), len(levels)
    )
    ranked = cells.assign(rank=cells["level"].map(ranks).fillna(-1))
    ranked = ranked.sort_values(["rank", "level", "category"])
    return ranked.drop_duplicates(["usubjid", *BLOCK]).drop(columns="rank")


def _by_grade(cells: pd.DataFrame, grades: dict[str, list[float | None]]) -> pd.DataFrame:
    def categories(worst: float) -> list[str]:
        grade = None if pd.isna(worst) else worst
        own = MISSING if grade is None else repr(float(grade)).removesuffix(".0")
        return [name for name, listed in grades.items() if grade in listed] or [own]

    return cells.assign(category=cells["worst"].map(categories)).explode("category")


class Tally:
    """The counts of one table among `members`."""

    STATS = ("n", "rate", "denominator", "events")

    def __init__(self, cells: pd.DataFrame, members: pd.DataFrame, measures: dict[str, Any]):
        self.cells, self.measures = cells, measures
        self.sizes = members.groupby(COLUMN).size().to_dict()
        placed = cells.merge(members, on="usubjid")
        by_line = placed.groupby([*COLUMN, *_LINE], sort=False)["records"]
        self.subjects, self._records = by_line.size().to_dict(), by_line.sum().to_dict()
        self._observed = self._all_records = self._by_baseline = dict[Any, Any]()
        if any(each["denominator"] != "population" or each["absent"] for each in measures.values()):
            by_measure = placed.groupby([*COLUMN, *MEASURE], sort=False)
            self._observed = by_measure["usubjid"].nunique().to_dict()
            self._all_records = by_measure["records"].sum().to_dict()
            by_baseline = placed.groupby([*COLUMN, *MEASURE, "category"], sort=False)
            self._by_baseline = by_baseline["usubjid"].nunique().to_dict()

    def statistic(self, key: Key) -> float:
        """One of `STATS`."""
        if key.stat == "events":
            return self._records.get(key[:9], 0)
        if key.stat == "n":
            return self.n(key)
        denominator = self.denominator(key)
        if key.stat == "denominator":
            return denominator
        return self.n(key) / denominator if denominator else nan

    def n(self, key: Key) -> int:
        measure = self.measures[key.variable]
        counts = self._records if measure["denominator"] == "records" else self.subjects
        count = counts.get(key[:9], 0)
        if key.level == measure["absent"] and not key.category:
            count += self.denominator(key) - self._observed.get(key[:6], 0)
        return int(count)

    def denominator(self, key: Key) -> int:
        measure = self.measures[key.variable]
        kind = measure["denominator"]
        if kind == "population" or (kind == "observed" and key.level == measure["absent"]):
            return int(self.sizes.get(key[:3], 0))
        # A term is out of what the table's first line is.
        variable = "any" if measure["kind"] == "term" else key.variable
        place = (*key[:5], AT_RISK if kind == "at_risk" else variable)
        if kind == "baseline":
            return int(self._by_baseline.get((*place, key.category), 0))
        return int((self._all_records if kind == "records" else self._observed).get(place, 0))
