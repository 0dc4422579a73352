"""When blood is drawn around the doses of a drug."""

from typing import Literal

import numpy as np
import pandas as pd
from pydantic import Field, PositiveFloat

from trialhouse.simulate.course.cycles import label_visits
from trialhouse.simulate.settings import Section
from trialhouse.simulate.trial import MINUTES_A_DAY, Trial

_VISIT_MINUTE = 10 * 60


class Occasion(Section):
    """The samples around the dose on these `days` of these `cycles`. A number is hours after."""

    cycles: list[int]
    days: list[int] = Field(default_factory=lambda: [1])
    times: list[Literal["predose", "end of infusion"] | PositiveFloat] = Field(["predose"])


class Sampling(Section):
    """Samples around doses, and at `visits` after treatment, by name."""

    drug: str
    occasions: list[Occasion] = Field(min_length=1)
    visits: list[str] = Field(default_factory=list)


def draw_samples(trial: Trial, plan: Sampling, rng: np.random.Generator) -> pd.DataFrame:
    """One row a sample: subject, visitnum, visit, day, minute, point, order and planned hours.

    A sample that would fall after the next dose, or after the subject's last day, is not taken.
    """
    doses = trial.doses[(trial.doses.drug == plan.drug) & (trial.doses.amount > 0)]
    doses = doses.assign(next_day=doses.groupby("subject").day.shift(-1).fillna(np.inf))
    parts = [
        _around(doses[doses.cycle.isin(each.cycles) & doses.cycle_day.isin(each.days)], time, rng)
        for each in plan.occasions
        for time in each.times
    ]
    visits = trial.visits
    later = visits[visits.visit.isin(plan.visits) & visits.subject.isin(doses.subject)]
    samples = pd.concat([*parts, later.assign(minute=_VISIT_MINUTE)])
    samples = samples[samples.day <= trial.of(samples, "last_day")]
    columns = ["subject", "visitnum", "visit", "day", "minute", "point", "order", "hours"]
    return samples[columns].sort_values(["subject", "day", "minute"], ignore_index=True)


def _around(doses: pd.DataFrame, time: str | float, rng: np.random.Generator) -> pd.DataFrame:
    size = len(doses)
    if time == "predose":
        minutes = -rng.integers(5, 45, size)
        return doses.assign(minute=doses.minute + minutes, point="PREDOSE", order=0.0, hours=0.0)
    if isinstance(time, str):
        minute = doses.minute + doses.minutes + rng.integers(0, 6, size)
        return doses.assign(minute=minute, point="END OF INFUSION", order=0.5, hours=np.nan)
    late = np.round(rng.normal(0, min(2 * time, 60), size))
    days, minute = np.divmod(doses.minute + 60 * time + late, MINUTES_A_DAY)
    samples = doses.assign(
        day=doses.day + days,
        minute=minute,
        cycle_day=doses.cycle_day + int(time // 24),
        point=f"{time:g} H POSTDOSE",
        order=float(time),
        hours=float(time),
    )
    return label_visits(samples[samples.day < samples.next_day])
