"""Recounts the summary, incidence and shift tables."""

from typing import Any

import numpy as np
import pandas as pd

from trialhouse.plan.analyses.descriptive import AT_RISK, NOT_AT_RISK, STRATUM, Descriptive
from trialhouse.plan.analyses.incidence import Incidence
from trialhouse.plan.analyses.shift import Shift
from trialhouse.plan.analyses.summary import Summary
from trialhouse.verify.counts import BLOCK, Tally, subject_cells
from trialhouse.verify.numbers import describe, subject_values
from trialhouse.verify.registry import checks
from trialhouse.verify.selection import Job, texts
from trialhouse.verify.sheet import TOTAL, Key, Sheet
from trialhouse.verify.table_tests import compare_arms

_PARTS = [f"observation.{name}" for name in ("variable", "parent_level", "level", "category")]


@checks(Summary, Incidence, Shift, by="pandas; tests by statsmodels and scipy")
def recount(job: Job, settings: Descriptive, sheet: Sheet) -> None:
    measures = {each["variable"]: each for each in job.plan_rows("measures")}
    columns = f"{texts(*BLOCK, *_PARTS)}, avisitn, observation.value as value"
    records = job.records(columns, "observation is not null")
    strata = records[records["variable"] == STRATUM].set_index("usubjid")["level"]
    records = records[records["variable"].isin(list(measures))]
    is_number = {name: each["kind"] in ("number", "date") for name, each in measures.items()}
    records = records.assign(is_number=records["variable"].map(is_number).astype(bool))
    blocks = _blocks(job, settings, records)
    if AT_RISK in measures:
        records = _at_risk_only(records, blocks, measures)
    numbers = records[records["is_number"]]
    values = subject_values(numbers, measures)
    cells = subject_cells(records[~records["is_number"]], measures, settings)
    tally = Tally(cells, job.members, measures)
    shown = set(blocks[BLOCK].itertuples(index=False, name=None))
    describe(job, settings, sheet, values, numbers, measures)
    for key in job.asked:
        if not key.variable and key.stat == "n":
            # The row that says why a table has nothing to show.
            sheet.values[key] = np.nan
        elif not is_number.get(key.variable, True) and key.stat in tally.STATS:
            sheet.values[key] = tally.statistic(key)
    for key in _lines_to_show(tally, settings):
        if (key.paramcd, key.avisit) in shown and (settings.total or key.arm != TOTAL):
            sheet.values[key] = tally.statistic(key)
            sheet.required.add(key)
    compare_arms(job, settings, sheet, tally, values, strata)


def _blocks(job: Job, settings: Descriptive, records: pd.DataFrame) -> pd.DataFrame:
    """The parameters and visits that the table shows, with the number that sorts each visit."""
    if not (settings.parameter or settings.visit):
        whole = pd.DataFrame({"paramcd": [""], "avisit": [""], "avisitn": [np.nan]})
        return whole if job.has_input else whole[:0]
    named = records[
        ((records["paramcd"] != "") == bool(settings.parameter))
        & ((records["avisit"] != "") == bool(settings.visit))
    ]
    blocks = named.groupby(BLOCK, as_index=False)[["avisitn"]].min()
    if not settings.min_subjects:
        return blocks
    known = named[named["value"].notna() | ~named["is_number"]].merge(job.subjects, on="usubjid")
    sizes = known.groupby([*BLOCK, "arm"])["usubjid"].nunique()
    return blocks.merge(
        sizes[sizes >= settings.min_subjects].reset_index()[BLOCK].drop_duplicates()
    )


def _at_risk_only(
    records: pd.DataFrame, blocks: pd.DataFrame, measures: dict[str, Any]
) -> pd.DataFrame:
    """The records that count, and one for each subject who is at risk or is left out in a block."""
    unit = ["usubjid", *BLOCK]
    risks = records.loc[records["variable"] == AT_RISK, [*unit, "value"]].drop_duplicates()
    reached = []
    for (has_parameter, has_visit), part in risks.groupby([risks[name] != "" for name in BLOCK]):
        named = ["paramcd"] * bool(has_parameter) + ["avisit"] * bool(has_visit)
        part = part[["usubjid", "value", *named]]
        pairs = part.merge(blocks, on=named) if named else part.merge(blocks, how="cross")
        reached.append(pairs.loc[~(pairs["value"] < pairs["avisitn"]), unit])
    at_risk = pd.concat([risks[unit][:0], *reached]).drop_duplicates()
    others = records[records["variable"] != AT_RISK]
    limited = [name for name, each in measures.items() if each["denominator"] == "at_risk"]
    is_out = others["variable"].isin(limited) & ~pd.MultiIndex.from_frame(others[unit]).isin(
        pd.MultiIndex.from_frame(at_risk)
    )
    left_out = others[is_out & ((others["level"] != "") | others["value"].notna())]
    flag = {"parent_level": "", "level": "Y", "category": "", "is_number": False}
    flags = [
        at_risk.assign(variable=AT_RISK, **flag),
        left_out[unit].drop_duplicates().assign(variable=NOT_AT_RISK, **flag),
    ]
    return pd.concat([others[~is_out], *flags], ignore_index=True)


def _lines_to_show(tally: Tally, settings: Descriptive) -> list[Key]:
    """Each count that has a subject. Under thresholds, only the terms' counts that reach one."""
    keys = [Key._make((*cell, "", "n")) for cell in tally.subjects if cell[7]]
    if not (isinstance(settings, Incidence) and settings.thresholds):
        return keys
    return [
        key
        for key in keys
        if not key.subgroup
        and (key.parent_level or len(settings.terms) == 1)
        and any(
            (key.arm == each.arm if each.arm else key.arm != TOTAL)
            and key.category == (each.category or "")
            and tally.statistic(key) >= each.rate * tally.sizes[key[:3]] - 1e-9
            for each in settings.thresholds
        )
    ]
