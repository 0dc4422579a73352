"""Proportions and their comparisons against scipy, statsmodels and published examples."""

import numpy as np
import pandas as pd
import pytest
import scipy.stats
from pytest import approx
from scipy.integrate import quad
from statsmodels.stats.contingency_tables import StratifiedTable
from statsmodels.stats.meta_analysis import combine_effects, effectsize_2proportions
from statsmodels.stats.proportion import confint_proportions_2indep, proportion_confint

from stats.tidy import counts, interval, row, trial, value
from trialhouse import stats

BINARY = {"response": "y", "arm": "arm", "control": "C"}
PRIORS = {"prior": (0.41, 0.59), "control_prior": (6.32, 3.68), "margin": 0.17}


@pytest.mark.parametrize(("x", "n"), [(0, 1), (0, 20), (7, 20), (20, 20)])
@pytest.mark.parametrize(("ours", "theirs"), [("clopper_pearson", "exact"), ("wilson", "wilson")])
def test_one_proportion_equals_scipy(x, n, ours, theirs):
    result = stats.proportion(counts(T=(x, n)), response="y", method=ours, confidence=0.9)
    limits = scipy.stats.binomtest(x, n).proportion_ci(0.9, theirs)
    assert interval(result, "rate") == approx([x / n, *limits])


@pytest.mark.parametrize(("x", "n"), [(81, 263), (1, 29), (0, 20), (28, 29)])
def test_wald_limits_of_a_proportion_equal_statsmodels(x, n):
    result = stats.proportion(counts(T=(x, n)), response="y", method="wald")
    assert interval(result, "rate") == approx([x / n, *proportion_confint(x, n, method="normal")])


@pytest.mark.parametrize(("x1", "x2"), [(3, 9), (6, 6), (11, 1)])
def test_fisher_equals_scipy(x1, x2):
    result = stats.fisher(counts(T=(x1, 12), C=(x2, 12)), **BINARY)
    table = [[x1, 12 - x1], [x2, 12 - x2]]
    assert value(result, "fisher_p") == approx(scipy.stats.fisher_exact(table).pvalue)
    assert value(result, "fisher_p_less") == approx(scipy.stats.fisher_exact(table, "less").pvalue)
    limits = scipy.stats.contingency.odds_ratio(table).confidence_interval()
    assert interval(result, "or")[1:] == approx(list(limits))
    assert value(result, "yates_p") == approx(scipy.stats.chi2_contingency(table).pvalue)


def by_site(data):
    return [
        pd.crosstab(part["arm"], part["y"]).to_numpy()[::-1, ::-1]
        for _, part in data.groupby("site")
    ]


def test_cmh_equals_statsmodels_and_ignores_a_stratum_of_one():
    data = trial(1)
    lone = pd.concat([data, data.head(1).assign(site="z")])
    result = stats.cmh(lone, **BINARY, strata=["site"], sides=1)
    table = StratifiedTable(by_site(data))
    assert table.oddsratio_pooled > 1
    assert value(result, "cmh_p") == approx(table.test_null_odds().pvalue / 2)
    expected = [table.oddsratio_pooled, *table.oddsratio_pooled_confint()]
    assert interval(result, "or") == approx(expected)
    assert value(result, "rr") == approx(table.riskratio_pooled)
    assert value(result, "breslow_day_p") == approx(table.test_equal_odds().pvalue)


def test_inverse_variance_difference_is_a_fixed_effect_meta_analysis():
    data = trial(2)
    tables = np.array(by_site(data))
    x, n = tables[:, :, 0], tables.sum(axis=2)
    pooled = combine_effects(*effectsize_2proportions(x[:, 0], n[:, 0], x[:, 1], n[:, 1], "diff"))
    result = stats.risk_difference(data, **BINARY, strata=["site"], method="inverse_variance")
    assert value(result, "diff") == approx(pooled.mean_effect_fe)
    assert value(result, "diff_se") == approx(pooled.sd_eff_w_fe)


@pytest.mark.parametrize("method", ["wald", "mantel_haenszel"])
def test_in_one_stratum_the_normal_limits_of_a_difference_are_walds(method):
    result = stats.risk_difference(counts(T=(56, 70), C=(48, 80)), **BINARY, method=method)
    limits = confint_proportions_2indep(56, 70, 48, 80, method="wald")
    assert interval(result, "diff")[1:] == approx(list(limits))


# Newcombe 1998, Statistics in Medicine 17:873-890, Table II, as the tests of the Python package
# mergeron quote it.
@pytest.mark.parametrize(
    ("first", "second", "method", "limits"),
    [
        ((56, 70), (48, 80), "mee", (0.0533, 0.3377)),
        ((56, 70), (48, 80), "miettinen_nurminen", (0.0528, 0.3382)),
        ((56, 70), (48, 80), "newcombe", (0.0524, 0.3339)),
        ((0, 10), (0, 20), "newcombe", (-0.1611, 0.2775)),
        ((0, 10), (0, 20), "miettinen_nurminen", (-0.1658, 0.2844)),
        ((10, 10), (0, 20), "miettinen_nurminen", (0.7156, 1)),
    ],
)
def test_differences_equal_newcombes_table(first, second, method, limits):
    result = stats.risk_difference(counts(T=first, C=second), **BINARY, method=method)
    assert interval(result, "diff")[1:] == approx(limits, abs=5e-5)


@pytest.mark.parametrize(
    ("method", "side"), [("chan_zhang", "greater"), ("agresti_min", "two-sided")]
)
def test_an_exact_limit_is_zero_at_the_level_of_barnards_test(method, side):
    p = scipy.stats.barnard_exact([[9, 3], [5, 12]], side, n=256).pvalue
    level = 1 - p * (2 if side == "greater" else 1)
    data = counts(T=(9, 14), C=(3, 15))
    result = stats.risk_difference(data, **BINARY, method=method, confidence=level + 1e-7)
    assert value(result, "diff_lower") == approx(0, abs=1e-4)


@pytest.mark.parametrize("method", ["chan_zhang", "santner_snell"])
def test_exact_limits_never_cover_less_than_they_claim(method):
    tables = [(x1, x2) for x1 in range(5) for x2 in range(4)]
    results = [
        stats.risk_difference(counts(T=(x1, 4), C=(x2, 3)), **BINARY, method=method)
        for x1, x2 in tables
    ]
    _, lower, upper = np.array([interval(result, "diff") for result in results]).T
    (x1, x2), grid = np.array(tables).T, np.linspace(0.01, 0.99, 40)
    p1, p2 = grid[:, None, None], grid[:, None]
    chance = scipy.stats.binom.pmf(x1, 4, p1) * scipy.stats.binom.pmf(x2, 3, p2)
    coverage = (chance * ((lower <= p1 - p2) & (p1 - p2 <= upper))).sum(axis=-1)
    assert 0.95 <= coverage.min() < 0.98


@pytest.mark.parametrize("margin", [0.17, -0.1])
@pytest.mark.parametrize(("arm", "control"), [((14, 40), (26, 40)), ((0, 3), (300, 900))])
def test_posterior_equals_adaptive_quadrature(arm, control, margin):
    data = counts(T=arm, C=control)
    result = stats.posterior_difference(data, **BINARY, **PRIORS | {"margin": margin})
    tested = scipy.stats.beta(0.41 + arm[0], 0.59 + arm[1] - arm[0])
    usual = scipy.stats.beta(6.32 + control[0], 3.68 + control[1] - control[0])
    expected, _ = quad(lambda p: usual.pdf(p) * tested.cdf(p - margin), *usual.interval(1 - 1e-10))
    assert value(result, "posterior_prob") == approx(expected, abs=1e-7)


def test_the_best_arm_is_the_likeliest_that_meets_every_condition():
    data = counts(C=(30, 40), B=(24, 40), D=(14, 40), E=(17, 40), F=(5, 40))
    rule = {"threshold": 0.7, "lower_limit_above": 0.025, "stopped": ["F"]}
    result = stats.posterior_difference(data, **BINARY, **PRIORS, **rule)
    assert [value(result, "improved", arm=arm) for arm in "BDEF"] == [0, 1, 1, 0]
    assert [value(result, "best", arm=arm) for arm in "BDEF"] == [0, 1, 0, 0]
    assert row(result, "improved", arm="F")["note"] == "stopped for futility"
    assert value(result, "diff", arm="D") == approx(0.4)
