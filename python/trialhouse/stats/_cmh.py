"""The Cochran-Mantel-Haenszel test and the Mantel-Haenszel ratios."""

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
    normal_quantile,
    require_variance,
    score_test,
)
from trialhouse.stats._rows import NotEstimable, Rows, with_limits
from trialhouse.stats._sample import each_pair, read
from trialhouse.stats._tables import Tables


def cmh(
    data: pd.DataFrame,
    *,
    response: str,
    arm: str,
    control: object = None,
    strata: Sequence[str] = (),
    sides: Literal[1, 2] = 2,
    confidence: float = 0.95,
) -> pd.DataFrame:
    """`cmh_chisq` and `cmh_p`, without continuity correction.

    With a control, each arm is compared with it alone, which adds `cmh_z`, the common odds ratio
    `or`, the risk ratio `rr` and the Breslow-Day test. A one-sided test looks for a higher rate
    in the arm. With no control there is one test of all arms.
    """
    check_choice("sides", sides, (2,) if control is None else (1, 2))
    rows, z = Rows(), normal_quantile(confidence)
    sample = read(data, rows, flag=response, factors=[arm, *strata])
    if control is None:
        with rows.expecting(*chisq_stats("cmh")):
            score = _score(sample[response], sample[arm], sample.strata(strata))
            add_test(rows, "cmh", *score_test(*score))
        return rows.frame()
    for pair in each_pair(sample, rows, arm, control):
        out, part = pair.rows, pair.sample
        with out.expecting("cmh_z", *chisq_stats("cmh")):
            score = _score(part[response], pair.treated().astype(int), part.strata(strata))
            add_z_test(out, "cmh", np.sign(score[0][1]) * score_test(*score)[0] ** 0.5, sides, 1)
        homogeneity = chisq_stats("breslow_day") if strata else ()
        with out.expecting(*with_limits("or"), *homogeneity):
            tables = Tables.of(pair, response, strata)
            ratio, variance = _odds_ratio(tables)
            _add_ratio(out, "or", ratio, variance, z)
            if strata:
                add_test(out, "breslow_day", *_breslow_day(tables, ratio))
        with out.expecting(*with_limits("rr")):
            _add_ratio(out, "rr", *_risk_ratio(Tables.of(pair, response, strata)), z)
    return rows.frame()


def _score(y: Array, group: Array, strata: Array) -> tuple[Array, Array]:
    """Each group's observed minus expected responders, and their covariance."""
    if not y.any():
        raise NotEstimable("no responders")
    sizes = np.zeros((strata.max() + 1, group.max() + 1))
    np.add.at(sizes, (strata, group), 1)
    n, responders = sizes.sum(axis=1), np.bincount(strata, y)
    share, spread = sizes / n[:, None], divide(responders * (n - responders), n - 1)
    return np.bincount(group, y) - responders @ share, group_score_variance(spread, share)


def _add_ratio(rows: Rows, stat: str, ratio: float, log_variance: float, z: float) -> None:
    rows.add(stat, ratio)
    require_variance(log_variance)
    rows.add(f"{stat}_lower", ratio * np.exp(-z * log_variance**0.5))
    rows.add(f"{stat}_upper", ratio * np.exp(z * log_variance**0.5))


def _odds_ratio(tables: Tables) -> tuple[float, float]:
    """With the Robins-Breslow-Greenland variance of its logarithm."""
    x1, n1, x2, n2 = tables
    n = n1 + n2
    top, bottom, agree = x1 * (n2 - x2) / n, x2 * (n1 - x1) / n, (x1 + n2 - x2) / n
    if not (top.any() and bottom.any()):
        raise NotEstimable("no finite estimate: a zero cell in every stratum")
    shares = top / top.sum() + bottom / bottom.sum()
    variance = shares @ (agree / top.sum() + (1 - agree) / bottom.sum()) / 2
    return top.sum() / bottom.sum(), variance


def _risk_ratio(tables: Tables) -> tuple[float, float]:
    """With the Greenland-Robins variance of its logarithm."""
    x1, n1, x2, n2 = tables
    n = n1 + n2
    top, bottom = (x1 * n2 / n).sum(), (x2 * n1 / n).sum()
    if not (top and bottom):
        raise NotEstimable("no finite estimate: an arm has no responders")
    return top / bottom, ((n1 * n2 * (x1 + x2) - x1 * x2 * n) / n**2).sum() / (top * bottom)


def _breslow_day(tables: Tables, ratio: float) -> tuple[float, int]:
    responders = tables.x1 + tables.x2
    varied = (responders > 0) & (responders < tables.n1 + tables.n2)
    if varied.sum() < 2:
        raise NotEstimable("fewer than two strata hold both outcomes")
    x1, n1, n2, m = tables.x1[varied], tables.n1[varied], tables.n2[varied], responders[varied]
    # The expected count e solves e (n2 - m + e) = ratio (n1 - e) (m - e).
    linear, constant = n2 - m + ratio * (n1 + m), ratio * n1 * m
    e = 2 * constant / (linear + np.sqrt(linear**2 + 4 * (1 - ratio) * constant))
    precision = 1 / e + 1 / (n1 - e) + 1 / (m - e) + 1 / (n2 - m + e)
    return float((x1 - e) ** 2 @ precision), len(m) - 1
