"""QS: questionnaires. Items carry numbers only, never an instrument's wording."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from pydantic import Field, PositiveInt

from trialhouse.simulate.chance import happens
from trialhouse.simulate.domains._measures import grade_during
from trialhouse.simulate.records import findings
from trialhouse.simulate.settings import Section, Share
from trialhouse.simulate.trial import Trial

_SURVIVAL_VISITNUM = 21000
_SYMPTOM_ITEMS = (
    "03A 03B 07A 08A 08B 09A 09B 10A 10B 15A 16A 17A 17B 17C 19A 19B 20A 20B 28A "
    "39A 39B 41A 41B 44A 44B 53A 53B 61A 74A 74B 78A 78B"
)


@dataclass(frozen=True)
class _Items:
    """Items whose answers run from `best` to `worst`, and lie that `typical` share of the way."""

    numbers: list[str]
    best: int
    worst: int
    typical: float = 0.25


def _numbered(first: int, last: int) -> list[str]:
    return [f"{number:02}" for number in range(first, last + 1)]


# Each instrument's QSCAT, the start of its test codes, and its items.
_INSTRUMENTS = {
    "qlq_c30": (
        "EORTC QLQ-C30",
        "EOR01",
        [_Items(_numbered(1, 28), 1, 4), _Items(["29", "30"], 7, 1)],
    ),
    "qlq_my20": ("EORTC QLQ-MY20", "MY", [_Items(_numbered(31, 50), 1, 4)]),
    "osdi": ("OSDI", "OSDI", [_Items(_numbered(1, 12), 0, 4, 0.12)]),
    "eq_5d_5l": (
        "EQ-5D-5L",
        "EQ5D02",
        [_Items(_numbered(1, 5), 1, 5, 0.15), _Items(["06"], 100, 0)],
    ),
    "pro_ctcae": (
        "PRO-CTCAE",
        "PT010",
        [
            _Items(_SYMPTOM_ITEMS.split(), 0, 4, 0.12),
            _Items(["29A", "42A", "43A", "73A"], 0, 1, 0.12),
        ],
    ),
    "fact_gp5": ("FACT-GP5", "GP", [_Items(["5"], 0, 4)]),
    "pgis": ("PGIS", "PGIS", [_Items(["01"], 1, 5, 0.35)]),
    "pgic": ("PGIC", "PGIC", [_Items(["01"], 1, 7, 0.4)]),
    "bpi_sf": (
        "BPI SHORT FORM",
        "BPI2",
        [_Items(_numbered(3, 6) + [f"09{part}" for part in "ABCDEFG"], 0, 10)],
    ),
}
Instrument = Literal[
    "qlq_c30", "qlq_my20", "osdi", "eq_5d_5l", "pro_ctcae", "fact_gp5", "pgis", "pgic", "bpi_sf"
]


class Settings(Section):
    """The instruments, all of which are due at screening, on treatment and at its end."""

    instruments: list[Instrument]
    cycles: list[PositiveInt] | None = None
    """The cycles on whose first day they are due. By default, at each disease assessment."""
    follow_up_days: PositiveInt | None = None
    """How often they are due after treatment, until progression."""
    until_death: list[Instrument] = Field(default_factory=list)
    """Those that go on after progression too."""
    worsened_by: dict[Instrument, list[str]] = Field(default_factory=dict)
    """For an instrument, the adverse events during which its answers are worse."""
    missed_forms: Share = 0.08
    missed_items: Share = 0.01


def generate(trial: Trial, settings: Settings, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    """Answers follow a subject's own level of ill health, which rises around progression."""
    visits = pd.concat([_clinic_visits(trial, settings), _follow_up(trial, settings)])
    visits = visits.reset_index(drop=True)
    progressed = visits.day >= trial.of(visits, "progression_day") - 21
    frailty = rng.normal(0, 0.6, len(trial.screened))[visits.subject.to_numpy(dtype=int)]
    visits["burden"] = frailty + 0.4 * progressed + rng.normal(0, 0.3, len(visits))
    after_progression = (visits.kind == "SURVIVAL") & progressed

    forms = []
    for name in settings.instruments:
        due = ~after_progression | (name in settings.until_death)
        due &= (visits.day > 0) | (name != "pgic")
        rows = visits[due & ~happens(rng, settings.missed_forms, len(visits))]
        troubled = grade_during(trial, rows, settings.worsened_by.get(name, [])) > 0
        forms.append(
            _answer(trial, name, rows.assign(burden=rows.burden + 1.5 * troubled), settings, rng)
        )
    return {"QS": pd.concat(forms)} if forms else {}


def _clinic_visits(trial: Trial, settings: Settings) -> pd.DataFrame:
    visits = trial.visits
    if settings.cycles is None:
        treated = (visits.kind == "ASSESSMENT") & (visits.day < trial.of(visits, "stop_day"))
    else:
        treated = visits.cycle.isin(settings.cycles) & (visits.cycle_day == 1)
    due = treated | visits.kind.isin(["SCREENING", "END OF TREATMENT"])
    return visits.loc[due, ["subject", "visitnum", "visit", "day", "kind"]]


def _follow_up(trial: Trial, settings: Settings) -> pd.DataFrame:
    """Contacts at a fixed interval from the end of treatment."""
    stopped = trial.subjects[trial.subjects.dosed & np.isfinite(trial.subjects.stop_day)]
    interval = settings.follow_up_days or np.inf
    contacts = ((stopped.last_day - stopped.stop_day) // interval).clip(lower=0).astype(int)
    rows = stopped.loc[stopped.index.repeat(contacts), ["subject", "stop_day"]].reset_index(
        drop=True
    )
    number = rows.groupby("subject").cumcount() + 1
    return rows[["subject"]].assign(
        visitnum=_SURVIVAL_VISITNUM + number,
        visit="SURVIVAL FOLLOW-UP " + number.astype("str"),
        day=rows.stop_day + number * interval,
        kind="SURVIVAL",
    )


def _answer(
    trial: Trial, name: str, forms: pd.DataFrame, settings: Settings, rng: np.random.Generator
) -> pd.DataFrame:
    """One record for each item of each form, less the follow-on questions that are skipped."""
    category, prefix, groups = _INSTRUMENTS[name]
    items = pd.DataFrame(
        [
            (prefix + number, f"{category} item {number}", group.best, group.worst, group.typical)
            for group in groups
            for number in group.numbers
        ],
        columns=["testcd", "test", "best", "worst", "typical"],
    )
    rows = forms.merge(items, how="cross")
    log_odds = (
        np.log(rows.typical / (1 - rows.typical)) + rows.burden + rng.normal(0, 0.3, len(rows))
    )
    span = rows.worst - rows.best
    steps = pd.Series(rng.binomial(span.abs(), 1 / (1 + np.exp(-log_odds))))
    answer = (rows.best + np.sign(span) * steps).mask(
        happens(rng, settings.missed_items, len(rows))
    )
    if name == "pro_ctcae":
        symptom = rows.testcd.str.endswith("A").cumsum()
        absent = steps == 0
        asked = absent.groupby(symptom).cumsum() - absent == 0
        rows, answer = rows[asked], answer[asked]
    return findings(trial, rows, "QS", rows.testcd, rows.test, answer, QSCAT=category)
