"""A beta-binomial comparison of two event rates, by numerical integration."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from trialhouse.errors import UsageError
from trialhouse.stats._exact import exact_limits
from trialhouse.stats._numeric import Array, binomial_pmf, check_probability
from trialhouse.stats._rows import Rows, label, with_limits
from trialhouse.stats._sample import each_pair, read
from trialhouse.stats._tables import Tables

Prior = tuple[float, float]

# Tanh-sinh quadrature on (0, 1), which is exact to many digits despite singular ends.
_GRID = np.linspace(-3, 3, 97)
_NODES = special.expit(np.pi * np.sinh(_GRID))
_WEIGHTS = (_GRID[1] - _GRID[0]) * np.pi * np.cosh(_GRID) * _NODES * (1 - _NODES)


@dataclass(frozen=True)
class _Comparison:
    prior: Prior
    control_prior: Prior
    margin: float

    def __post_init__(self) -> None:
        if min(*self.prior, *self.control_prior) <= 0:
            raise UsageError("the parameters of a beta prior must be positive")

    def posterior(self, x1: int, n1: int, x2: int, n2: int) -> float:
        """P(control's rate - arm's rate > margin), integrated over the arm's quantiles."""
        arm = (self.prior[0] + x1, self.prior[1] + n1 - x1)
        control = (self.control_prior[0] + x2, self.control_prior[1] + n2 - x2)
        # Outside these rates of the arm, the control is surely above or surely not.
        ends = special.betaincinv(*control, np.array([1e-13, 1 - 1e-13])) - self.margin
        low, high = special.betainc(*arm, np.clip(ends, 0, 1))
        quantiles = np.clip(low + (high - low) * _NODES, 1e-15, 1 - 1e-15)
        rates = special.betaincinv(*arm, quantiles)
        above = 1 - special.betainc(*control, np.clip(rates + self.margin, 0, 1))
        return float(low + (high - low) * (_WEIGHTS @ above))


def posterior_difference(
    data: pd.DataFrame,
    *,
    response: str,
    arm: str,
    control: object,
    prior: Prior = (1.0, 1.0),
    control_prior: Prior = (1.0, 1.0),
    margin: float = 0.0,
    threshold: float | None = None,
    lower_limit_above: float | None = None,
    stopped: Sequence[object] = (),
    confidence: float = 0.95,
    undecided: Sequence[object] = (),
) -> pd.DataFrame:
    """`posterior_prob` that the control's event rate exceeds each arm's by more than `margin`.

    `diff` is the control's rate minus the arm's, with Chan-Zhang exact limits. With a
    `threshold`, `accepted` is 1 if the probability exceeds it, and `improved` is 1 if the arm
    also is neither `stopped` nor `undecided` and has a lower limit above `lower_limit_above`.
    `best` marks the improved arm of highest probability.
    """
    rows, comparison = Rows(), _Comparison(prior, control_prior, margin)
    sample = read(data, rows, flag=response, factors=[arm])
    decisions = () if threshold is None else ("accepted", "improved", "best")
    results: list[tuple[Rows, float, bool]] = []
    for pair in each_pair(sample, rows, arm, control):
        with pair.rows.expecting("posterior_prob", *with_limits("diff"), *decisions):
            x1, n1, x2, n2 = Tables.of(pair, response).counts()
            probability = comparison.posterior(x1, n1, x2, n2)
            lower, upper = exact_limits(x2, n2, x1, n1, "chan_zhang", confidence)
            pair.rows.add("posterior_prob", probability)
            pair.rows.interval("diff", x2 / n2 - x1 / n1, lower, upper, "control minus arm")
            if threshold is None:
                continue
            objections = {
                f"posterior probability not above {threshold:g}": probability <= threshold,
                "lower limit too low": lower_limit_above is not None and lower <= lower_limit_above,
                "stopped for futility": pair.level in [label(each) for each in stopped],
                "futility undecided": pair.level in [label(each) for each in undecided],
            }
            note = "; ".join(text for text, holds in objections.items() if holds) or None
            pair.rows.add("accepted", probability > threshold)
            pair.rows.add("improved", note is None, note)
            results.append((pair.rows, probability, note is None))
    highest = max((probability for _, probability, improved in results if improved), default=None)
    for out, probability, improved in results:
        out.add("best", improved and probability == highest)
    return rows.frame()


def posterior_design(
    *,
    n: int,
    rates: Sequence[tuple[float, float]],
    threshold: float,
    prior: Prior = (1.0, 1.0),
    control_prior: Prior = (1.0, 1.0),
    margin: float = 0.0,
) -> pd.DataFrame:
    """`acceptance_prob` with `n` subjects an arm, at each pair of true (control, arm) rates.

    Every outcome is enumerated.
    """
    check_probability("threshold", threshold)
    rows, accepted = Rows(), _accepted(_Comparison(prior, control_prior, margin), n, threshold)
    for control, arm in rates:
        chance = binomial_pmf(n, control) @ accepted @ binomial_pmf(n, arm)
        scenario = f"control {label(control)}, arm {label(arm)}"
        rows.at(variable="rates", level=scenario).add("acceptance_prob", chance)
    return rows.frame()


def _accepted(comparison: _Comparison, n: int, threshold: float) -> Array:
    """Flags by the control's and the arm's events. More of the first allow more of the second."""
    accepted, allowed = np.zeros((n + 1, n + 1)), 0
    for control_events in range(n + 1):
        while allowed <= n and comparison.posterior(allowed, n, control_events, n) > threshold:
            allowed += 1
        accepted[control_events, :allowed] = 1
    return accepted
