"""DV and IE: the deviations that the trial's course implies, and others that monitors find."""

from typing import Literal

import numpy as np
import pandas as pd
from pydantic import Field

from trialhouse.simulate.chance import between, happens
from trialhouse.simulate.records import findings, records
from trialhouse.simulate.settings import Section, Share
from trialhouse.simulate.trial import Trial

_AT_ENTRY = {"ELIGIBILITY CRITERIA", "INFORMED CONSENT"}


class Deviation(Section):
    """A deviation, and the share of subjects who have it."""

    category: Literal[
        "ASSESSMENT",
        "ELIGIBILITY CRITERIA",
        "INFORMED CONSENT",
        "PROHIBITED THERAPY",
        "STRATIFICATION",
        "STUDY TREATMENT",
    ]
    share: Share = 0.01
    important: bool = True
    criterion: str | None = Field(default=None, pattern=r"^(IN|EX)CL\w{1,4}$")
    """The IETESTCD under which IE records it too, such as INCL03."""


class Settings(Section):
    """The deviations that monitors find, by standard term."""

    found: dict[str, Deviation] = Field(default={})


def generate(trial: Trial, settings: Settings, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    """One record a deviation."""
    subjects = trial.subjects

    def entries(
        term: str, deviation: Deviation, affected: pd.Series | np.ndarray, day: pd.Series
    ) -> pd.DataFrame:
        return records(
            subjects[affected],
            DVTERM=term.capitalize(),
            DVDECOD=term,
            DVCAT=deviation.category,
            DVSCAT="IMPORTANT" if deviation.important else "NOT IMPORTANT",
            DVSTDTC=trial.dtc(subjects.subject[affected], day[affected]),
        )

    parts = [
        entries(
            "INCORRECT STRATIFICATION",
            Deviation(category="STRATIFICATION"),
            subjects.misstratified,
            subjects.entry_day,
        ),
        entries(
            "TREATMENT OTHER THAN ASSIGNED",
            Deviation(category="STUDY TREATMENT"),
            subjects.dosed & (subjects.actual_arm != subjects.arm),
            pd.Series(0, index=subjects.index),
        ),
        entries(
            "ANTI-CANCER THERAPY DURING STUDY TREATMENT",
            Deviation(category="PROHIBITED THERAPY"),
            subjects.therapy_day <= subjects.last_dose_day,
            subjects.therapy_day,
        ),
    ]
    unmet = []
    for term, deviation in settings.found.items():
        on_treatment = between(rng, 0, np.minimum(subjects.stop_day, subjects.last_day))
        day = subjects.entry_day if deviation.category in _AT_ENTRY else pd.Series(on_treatment)
        affected = happens(rng, deviation.share, len(subjects))
        parts.append(entries(term, deviation, affected, day))
        if deviation.criterion:
            unmet.append(_unmet(trial, deviation.criterion, subjects.subject[affected]))
    return {"DV": pd.concat(parts)} | ({"IE": pd.concat(unmet)} if unmet else {})


def _unmet(trial: Trial, criterion: str, subjects: pd.Series) -> pd.DataFrame:
    """The answer at screening that should have kept each of `subjects` out."""
    visits = trial.visits
    rows = visits[(visits.kind == "SCREENING") & visits.subject.isin(subjects)]
    category, answer = ("INCLUSION", "N") if criterion.startswith("IN") else ("EXCLUSION", "Y")
    test = f"{category.capitalize()} criterion {criterion[4:].lstrip('0')}"
    return findings(trial, rows, "IE", criterion, test, answer, IECAT=category)
