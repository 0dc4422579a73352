"""The flow of subjects from screening to the end of the study."""

from itertools import groupby
from typing import NamedTuple

from trialhouse.report import numbers
from trialhouse.report.document import Cell, Grid, Row
from trialhouse.report.study import TOTAL, Study
from trialhouse.report.tables.arms import linked
from trialhouse.wording.labels import plain_level

SCREENED, NOT_ENTERED, ENTERED = "Screened", "Not entered", "Entered"
ARMS = "Arms are as in the intent-to-treat set. Entered: in that set, or treated."
SHARES = "Percentages are of the subjects entered, or for those not entered, of those screened."

_FLOW = "from results.subject_flow where studyid = $studyid"
_SETS = """
    select population, sizes.arm, min(subjects)
    from results.analysis_groups as sizes
    inner join plan.analyses as analyses using (studyid, analysis)
    where
        studyid = $studyid and subgroup is null and among = 'true' and not pool
        and population <> 'screened' and analyses.arm is null
    group by all
"""


class Step(NamedTuple):
    """A step of the flow, or a reason for it, with its subjects in each arm."""

    name: str
    reason: str | None
    counts: dict[str, int]

    @property
    def label(self) -> str:
        return plain_level(None, self.reason) if self.reason else self.name


class Flow:
    """A study's steps in order, and the arms that they have, with the total last."""

    def __init__(self, study: Study, steps: list[Step], sets: dict[str, dict[str, int]]) -> None:
        self._study, self.steps, self.sets = study, steps, sets
        present = {arm for step in steps for arm in step.counts}
        arms = [arm for arm in dict.fromkeys([*study.arms, *sorted(present)]) if arm in present]
        self.arms = sorted(arms, key=lambda arm: arm == TOTAL)
        self._totals = {step.name: step.counts for step in steps if not step.reason}

    @classmethod
    def read(cls, study: Study) -> "Flow":
        """With the size of each analysis set that some analysis uses whole."""
        sql = f"select step, reason, arm, subjects {_FLOW} order by step_order, reason nulls first"
        steps = [
            Step(name, reason, {arm: subjects for _, _, arm, subjects in own})
            for (name, reason), own in groupby(study.rows(sql), lambda row: row[:2])
        ]
        sizes = study.rows(_SETS)
        sets = {
            study.population(name): own
            for name in study.plan["populations"]
            if (own := {arm: size for population, arm, size in sizes if population == name})
        }
        return cls(study, steps, sets)

    def text(self, step: Step, arm: str) -> str:
        """A count, and its percentage."""
        count, base = step.counts.get(arm, 0), SCREENED if step.name == NOT_ENTERED else ENTERED
        if step.name in (SCREENED, ENTERED) or not count:
            return str(count)
        return f"{count} ({numbers.percent(count / self._totals[base][arm], self._study.display)})"

    def grid(self) -> Grid:
        study, rows = self._study, []
        sets = study.subject_sets(f"select step, reason, arm, unnest(usubjids) as usubjid {_FLOW}")
        for step in self.steps:
            cells = []
            for arm in self.arms:
                subjects = sets.get((step.name, step.reason, arm), 0)
                text = self.text(step, arm) if len(step.counts) > 1 or arm == TOTAL else ""
                cells.append(linked(text, step.counts.get(arm), subjects, subjects))
            rows.append(Row(step.label, int(bool(step.reason)), tuple(cells), not step.reason))
        return Grid(
            [[Cell("Total" if arm == TOTAL else study.arm(arm)) for arm in self.arms]], rows
        )
