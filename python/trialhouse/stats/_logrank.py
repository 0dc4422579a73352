"""Log-rank and Gehan-Wilcoxon tests."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
import pandas as pd

from trialhouse.stats._numeric import (
    Array,
    add_test,
    add_z_test,
    check_choice,
    chisq_stats,
    divide,
    group_score_variance,
    score_test,
)
from trialhouse.stats._risk import RiskTable, risk_table
from trialhouse.stats._rows import Rows
from trialhouse.stats._sample import each_pair, read


def _score(table: RiskTable, test: str) -> tuple[Array, Array]:
    """Each group's weighted observed minus expected events, and their covariance."""
    at_risk, events = table.at_risk.sum(axis=1), table.events.sum(axis=1)
    weight = at_risk if test == "wilcoxon" else np.ones(len(at_risk))
    share = table.at_risk / at_risk[:, None]
    spread = weight**2 * divide(events * (at_risk - events), at_risk - 1)
    variance = group_score_variance(spread, share)
    return weight @ (table.events - events[:, None] * share), variance


def logrank(
    data: pd.DataFrame,
    *,
    time: str,
    event: str,
    arm: str,
    control: object = None,
    strata: Sequence[str] = (),
    sides: Literal[1, 2] = 2,
    test: Literal["logrank", "wilcoxon"] = "logrank",
) -> pd.DataFrame:
    """`logrank_chisq`, `logrank_df` and `logrank_p` (`wilcoxon_*` for that test).

    With a control, each arm is tested against it alone, and `logrank_z` is negative when the
    arm has fewer events than expected: the side that a one-sided test looks for.
    With no control there is one test of all arms.
    """
    check_choice("test", test, ("logrank", "wilcoxon"))
    check_choice("sides", sides, (2,) if control is None else (1, 2))
    rows = Rows()
    sample = read(data, rows, time=time, flag=event, factors=[arm, *strata])
    if control is None:
        with rows.expecting(*chisq_stats(test)):
            table = risk_table(sample[time], sample[event], sample[arm], sample.strata(strata))
            add_test(rows, test, *score_test(*_score(table, test)))
        return rows.frame()
    for pair in each_pair(sample, rows, arm, control):
        with pair.rows.expecting(f"{test}_z", *chisq_stats(test)):
            part, treated = pair.sample, pair.treated().astype(int)
            table = risk_table(part[time], part[event], treated, part.strata(strata))
            score, variance = _score(table, test)
            z = np.sign(score[1]) * score_test(score, variance)[0] ** 0.5
            add_z_test(pair.rows, test, z, sides, benefit=-1)
    return rows.frame()
