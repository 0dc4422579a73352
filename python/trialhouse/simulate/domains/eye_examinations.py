"""OE and PR: eye examinations, graded for keratopathy and visual acuity, and cataract surgery."""

import numpy as np
import pandas as pd
from pydantic import Field

from trialhouse.simulate.chance import between, happens, pick
from trialhouse.simulate.domains._measures import UNSCHEDULED
from trialhouse.simulate.records import findings, records
from trialhouse.simulate.settings import Section, Share
from trialhouse.simulate.trial import Trial

_MILD_DAYS_AFTER_EPISODE = 40
# The Snellen lines of a chart in steps of 0.1 logMAR, from 20/16.
_CHART = np.array(
    [f"20/{feet}" for feet in (16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 320, 400)]
)
# Each sign's name, and its chance at a corneal grade of 0 to 4.
_CORNEAL_SIGNS = {
    "HAZE": ("Subepithelial Haze", [0, 0.02, 0.2, 0.6, 0.6]),
    "STROMOP": ("Stromal Opacity", [0, 0, 0.03, 0.2, 0.4]),
    "EPIEDEMA": ("Epithelial Edema", [0, 0.01, 0.05, 0.1, 0.3]),
    "EROSION": ("Corneal Erosion", [0, 0, 0, 0, 0.9]),
    "ULCER": ("Corneal Ulcer", [0, 0, 0, 0, 0.2]),
    "NEOVASC": ("Corneal Neovascularization", [0.002, 0.002, 0.01, 0.02, 0.05]),
    "SPK": ("Superficial Punctate Keratopathy", [0, 0.9, 0.95, 1, 1]),
}
# Each lasting finding's name, its abnormal result, and the share of eyes that have it at screening.
_LASTING_FINDINGS = {
    "VITNORM": ("Vitreous Normal in Appearance", "N", 0.08),
    "PVD": ("Posterior Vitreous Detachment", "Y", 0.15),
    "VITCELL": ("Vitreous Cell", "Y", 0.01),
    "VITHAZE": ("Vitreous Haze", "Y", 0.01),
    "NERVNORM": ("Optic Nerve Normal in Appearance", "N", 0.04),
    "RETNORM": ("Retina Normal in Appearance", "N", 0.12),
    "CATARACT": ("Cataract", "Y", 0.4),
}


class Settings(Section):
    """Corneal episodes of grade 2 or more lie behind each change of dose for `reason`."""

    reason: str = "CORNEAL EVENT"
    episodes_a_dose: dict[str, Share] = Field(default_factory=dict)
    """For each arm, the chance of a further episode, which is over before the next dose."""
    grades: dict[int, float] = Field({2: 55, 3: 41, 4: 4})
    cataract_surgery: Share = 0.04
    office_arms: list[str] = Field(default_factory=list)
    """The arms in which the oncologist tests acuity too, before each dose."""


def generate(trial: Trial, settings: Settings, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    """Both eyes are examined at each clinic visit, and when an episode begins."""
    episodes = _episodes(trial, settings, rng)
    operations = _operations(trial, settings, rng)
    eyes = _examinations(trial, episodes).merge(
        pd.DataFrame({"eye": ["LEFT", "RIGHT"]}), how="cross"
    )
    eyes["series"] = 2 * eyes.subject.astype(int) + (eyes.eye == "RIGHT")
    milder = (eyes.series % 2 == eyes.subject % 2) & happens(rng, 0.25, len(eyes))
    mild = (eyes.day > 14) & happens(rng, 0.1, len(eyes))
    eyes["grade"] = np.maximum(eyes.grade - milder, mild).astype(int)
    surgery_day = eyes.merge(operations, how="left", on=["subject", "eye"]).surgery_day
    eyes["operated"] = eyes.day > surgery_day

    tests = [
        *_cornea(trial, eyes, rng),
        *_acuity(trial, eyes, settings, rng),
        *_lasting(trial, eyes, rng),
    ]
    surgery = records(
        operations,
        PRTRT="CATARACT EXTRACTION",
        PRDECOD="Cataract operation",
        PRCAT="OTHER SURGERY",
        PRLAT=operations.eye,
        PRSTDTC=trial.dtc(operations.subject, operations.surgery_day),
    )
    return {"OE": pd.concat(tests), "PR": surgery}


def _episodes(trial: Trial, settings: Settings, rng: np.random.Generator) -> pd.DataFrame:
    """Spells of grade 2 or more: subject, onset, end_day, grade. Nobody is dosed during one."""
    doses = trial.doses[trial.doses.amount > 0].drop_duplicates(["subject", "day"])
    following = doses.groupby("subject")[["day", "reason"]].shift(-1)
    is_last = following.day.isna()
    arm = pd.Series(trial.of(doses, "actual_arm"), index=doses.index)
    changed = following.reason == settings.reason
    stopped = is_last & (trial.of(doses, "stop_cause") == settings.reason)
    by_chance = happens(rng, arm.map(settings.episodes_a_dose).astype(float).fillna(0), len(doses))

    # An episode that delays a dose is there on the day when the dose is due.
    due = doses.day + arm.map({code: each.cycle_days for code, each in trial.settings.arms.items()})
    limit = (following.day - 1).fillna(np.inf).mask(stopped, trial.of(doses, "stop_day"))
    onset = np.minimum(due - rng.integers(0, 8, len(doses)), limit).clip(lower=doses.day + 1)
    natural_end = onset + rng.exponential(50, len(doses)).round()
    episodes = doses[["subject"]].assign(
        onset=onset,
        end_day=natural_end.where(is_last, limit),
        grade=pick(rng, settings.grades, len(doses)),
    )
    return episodes[(changed | stopped | by_chance) & (onset <= trial.of(doses, "last_day"))]


def _examinations(trial: Trial, episodes: pd.DataFrame) -> pd.DataFrame:
    """One row for each subject and day, with the corneal grade of the worse eye."""
    planned = trial.visits[trial.visits.kind != "ASSESSMENT"]
    extra = episodes[["subject"]].assign(day=episodes.onset, **UNSCHEDULED, kind="UNSCHEDULED")
    exams = pd.concat([planned, extra]).drop_duplicates(["subject", "day"])
    exams = exams.sort_values(["subject", "day"], ignore_index=True)
    pairs = exams[["subject", "day"]].reset_index().merge(episodes)
    fading = pairs.day.between(pairs.onset, pairs.end_day + _MILD_DAYS_AFTER_EPISODE)
    grade = pairs.grade.where(pairs.day <= pairs.end_day, 1)[fading].groupby(pairs["index"]).max()
    return exams.assign(grade=grade.reindex(exams.index, fill_value=0))


def _operations(trial: Trial, settings: Settings, rng: np.random.Generator) -> pd.DataFrame:
    subjects = trial.subjects[trial.subjects.last_dose_day > 1]
    operated = subjects[happens(rng, settings.cataract_surgery, len(subjects))]
    return (
        operated[["subject"]]
        .reset_index(drop=True)
        .assign(
            eye=pick(rng, {"LEFT": 1, "RIGHT": 1}, len(operated)),
            surgery_day=between(rng, 1, operated.last_dose_day - 1),
        )
    )


def _test(
    trial: Trial,
    eyes: pd.DataFrame,
    code: str,
    name: str,
    result: np.ndarray,
    by: str = "OPHTHALMOLOGIST",
) -> pd.DataFrame:
    return findings(trial, eyes, "OE", code, name, result, OELAT=eyes.eye, OEEVAL=by)


def _cornea(trial: Trial, eyes: pd.DataFrame, rng: np.random.Generator) -> list[pd.DataFrame]:
    grade = eyes.grade.to_numpy()
    deposits = (grade - rng.integers(0, 2, len(eyes))).clip(0, 3)
    tests = [
        _test(trial, eyes, "KVACORN", "KVA Corneal Examination Grade", grade),
        _test(
            trial, eyes, "EPITHEL", "Corneal Epithelium", np.where(grade > 0, "ABNORMAL", "NORMAL")
        ),
        _test(trial, eyes, "MICROCYS", "Microcyst-like Deposits", np.where(deposits > 0, "Y", "N")),
        _test(trial, eyes, "MICROGR", "Microcyst-like Deposits Grade", deposits),
    ]
    for code, (name, chances) in _CORNEAL_SIGNS.items():
        seen = happens(rng, np.array(chances)[grade], len(eyes))
        tests.append(_test(trial, eyes, code, name, np.where(seen, "Y", "N")))
    return tests


def _acuity(
    trial: Trial, eyes: pd.DataFrame, settings: Settings, rng: np.random.Generator
) -> list[pd.DataFrame]:
    """Lines lost follow the corneal grade: one is grade 1, two or three grade 2, more grade 3."""
    usual = pick(rng, {1: 50, 2: 25, 3: 15, 4: 7, 5: 3}, 2 * len(trial.screened))[eyes.series]
    grade = (eyes.grade.clip(upper=3) - pick(rng, {0: 50, 1: 30, 2: 20}, len(eyes))).clip(lower=0)
    lost = between(rng, np.array([0, 1, 2, 4])[grade], np.array([0, 1, 3, 6])[grade]).astype(int)
    line = np.where(eyes.operated, 0, usual) + lost
    in_office = np.isin(trial.of(eyes, "actual_arm"), settings.office_arms)
    in_office &= ((eyes.kind == "SCREENING") | (eyes.cycle_day == 1)).to_numpy()
    read = _CHART[line + rng.integers(0, 2, len(eyes))][in_office]
    return [
        _test(trial, eyes, "BCVA", "Best Corrected Visual Acuity", _CHART[line]),
        _test(trial, eyes, "KVAVA", "KVA Visual Acuity Grade", grade.to_numpy()),
        _test(
            trial, eyes[in_office], "VAOFFICE", "Visual Acuity in the Office", read, "ONCOLOGIST"
        ),
    ]


def _lasting(trial: Trial, eyes: pd.DataFrame, rng: np.random.Generator) -> list[pd.DataFrame]:
    """The lens and the fundus, at screening and after treatment. Findings slowly accrue."""
    seen = eyes[eyes.kind.isin(["SCREENING", "END OF TREATMENT", "FOLLOW-UP"])]
    tests = []
    for code, (name, abnormal, share) in _LASTING_FINDINGS.items():
        resistance = rng.random(2 * len(trial.screened))[seen.series]
        has = resistance < share + 0.1 * seen.day.clip(lower=0) / 365
        if code == "CATARACT":
            has &= ~seen.operated
        normal = "N" if abnormal == "Y" else "Y"
        tests.append(_test(trial, seen, code, name, np.where(has, abnormal, normal)))
    return tests
