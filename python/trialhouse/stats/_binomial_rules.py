"""Rules on a count of subjects in one arm, and their exact operating characteristics."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from trialhouse.errors import UsageError
from trialhouse.stats._numeric import binomial_pmf, check_probability
from trialhouse.stats._rows import Rows, label


def _at_rate(rows: Rows, rate: float) -> Rows:
    if not 0 <= rate <= 1:
        raise UsageError(f"a rate is {rate!r}; it must be from 0 to 1")
    return rows.at(variable="rate", level=label(rate))


def futility_design(*, n: int, max_responders: int, rates: Sequence[float]) -> pd.DataFrame:
    """`stop_prob`: the chance of at most `max_responders` among `n`, at each true rate."""
    rows = Rows()
    for rate in rates:
        _at_rate(rows, rate).add("stop_prob", binomial_pmf(n, rate)[: max_responders + 1].sum())
    return rows.frame()


def two_stage_design(
    *, first: int, second: int, max_events: int, rates: Sequence[float]
) -> pd.DataFrame:
    """The chances of a dose-confirmation rule such as 3+3, at each true rate of toxicity.

    No event among the `first` subjects confirms the dose, and more than `max_events` fail it.
    Otherwise `second` more are treated, and the total is held against `max_events`.
    """
    rows = Rows()
    for rate in rates:
        out = _at_rate(rows, rate)
        early, late = binomial_pmf(first, rate), binomial_pmf(second, rate)
        going_on = np.append(0.0, early[1 : max_events + 1])
        total = np.convolve(going_on, late)
        confirm = (early[0], total[: max_events + 1].sum())
        fail = (early[max_events + 1 :].sum(), total[max_events + 1 :].sum())
        out.put(confirm_first_prob=confirm[0], confirm_second_prob=confirm[1])
        out.put(fail_first_prob=fail[0], fail_second_prob=fail[1])
        out.put(confirm_prob=sum(confirm), fail_prob=sum(fail))
        out.add("expected_n", first + second * going_on.sum())
    return rows.frame()


def _stopping_count(n: int, null_rate: float, alpha: float) -> int:
    """The fewest events among `n` with an exact one-sided p of at most `alpha`; n + 1 if none."""
    return int((binomial_pmf(n, null_rate)[::-1].cumsum() > alpha).sum())


def toxicity_boundary(
    *, null_rate: float, alpha: float, min_n: int, max_n: int, rates: Sequence[float] = ()
) -> pd.DataFrame:
    """`stop_at`: the events that stop an arm, for each number dosed from `min_n` to `max_n`.

    Each look is an exact one-sided test at `alpha`. `stop_prob` is the chance, at each of the
    true `rates`, that monitoring after every subject ever stops the arm.
    """
    check_probability("null_rate", null_rate)
    check_probability("alpha", alpha)
    rows = Rows()
    counts = {n: _stopping_count(n, null_rate, alpha) for n in range(min_n, max_n + 1)}
    for n, count in counts.items():
        with_note = (count, None) if count <= n else (None, "no count is significant")
        rows.at(variable="n", level=str(n)).add("stop_at", *with_note)
    for rate in rates:
        running = np.ones(1)
        for n in range(1, max_n + 1):
            running = np.convolve(running, [1 - rate, rate])[: counts.get(n, n + 1)]
        _at_rate(rows, rate).add("stop_prob", 1 - running.sum())
    return rows.frame()
