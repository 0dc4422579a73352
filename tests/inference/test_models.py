"""From SDTM and a plan to the rows of results.ard, against statsmodels on the same subjects."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.stats import fisher_exact, norm, ttest_ind
from statsmodels.duration.hazard_regression import PHReg
from statsmodels.duration.survfunc import SurvfuncRight, survdiff
from statsmodels.stats.contingency_tables import StratifiedTable

from stats.tidy import trial
from support.scenario import Scenario
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.trace.results import subjects_sql

PLAN = """
arms: {T: Test, C: Control}
control: C
days_per_month: 30
variables:
  adsl:
    nothing: {label: Never Known, sql: 'null'}
    patchy: {label: Often Unknown, type: number, sql: 'if(age % 7 > 0, age, null)'}
hypotheses:
  os: {analysis: os, alpha: 0.025, looks: [40, 400], passes_to: {response: 1}}
  response: {analysis: response}
  final: {analysis: os_final, alpha: 0.025, passes_to: {harm: 1}}
  harm: {analysis: response, benefit: lower}
  early: {analysis: early, alpha: 0.025}
analyses:
  os:
    method: survival
    title: Survival
    endpoint: OS
    strata: [strat1, strat2]
    min_stratum_share: 0.05
    sides: 1
    landmarks: [0.5]
    follow_up: true
    restricted_mean: 1
    piecewise: [0.3]
    checks: [proportional_hazards, gail_simon]
    adjusted_limits: true
    subgroups: [sex]
  os_final:
    like: os
    covariates: [age]
    ties: efron
    subgroup_model: interaction
    subgroup_strata: false
  young: {method: survival, title: Young, endpoint: OS, among: age < 60, required_below: 0.9}
  stepwise: {method: survival, title: Stepwise, endpoint: OS, selection: {candidates: [age, armcd]}}
  no_endpoint: {method: survival, title: No endpoint, endpoint: PFS}
  no_stratum: {like: no_endpoint, endpoint: OS, strata: [nothing], required_if: count(*) < 5}
  repeats: {method: survival, title: Repeats, dataset: advs, event: true}
  nobody: {method: survival, title: Nobody, endpoint: OS, among: false, subgroups: [sex]}
  incidence:
    method: cumulative_incidence
    title: Incidence
    endpoint: OS
    event: cnsr = 0 and sex = 'F'
    competing: cnsr = 0
    unit: days
    landmarks: [5]
  response:
    method: binary
    title: Response
    dataset: ae
    response: aeterm = 'RESPONSE'
    strata: [strat1]
    sides: 1
    difference: inverse_variance
    exact_below: 100
    subgroups: [sex]
  early: {like: response, subgroups: [], limits: wald, required_if: count(*) > 160}
  undelivered: {method: binary, title: Undelivered, response: false, needs: rs}
  weight:
    method: mmrm
    title: Weight
    dataset: advs
    response: aval
    visit: visitnum
    visit_order: visitnum
    covariates: []
    min_subjects: 10
  weight_patchy: {like: weight, covariates: [patchy]}
  os_patchy: {like: os, covariates: [patchy], adjusted_limits: false}
"""


def simulate():
    study, data = Scenario("INFERENCE", PLAN), trial(1, n=160, hr=0.4)
    data["age"] = data["age"].round()
    data[[9, 10]] = np.random.default_rng(1).normal(70, 5, (160, 2)).round(1)
    for number, row in data.iterrows():
        day, name = int(row["time"]), f"S{number:03}"
        strata = {"strat1": row["site"], "strat2": "rare" if number < 3 else "usual"}
        person = {"age": row["age"], "sex": row["sex"], **strata}
        study.subject(name, row["arm"], died=day if row["event"] else None, **person)
        study.add("ss", name, sstestcd="SURVSTAT", ssstresc="ALIVE", ssdtc=day)
        if row["y"]:
            study.add("ae", name, aeterm="RESPONSE", aestdtc=1)
        for visit in (9, 10, 11)[: 3 if number < 12 else 2]:
            weight = {"vstestcd": "WEIGHT", "vsstresn": row.get(visit, 70 + number)}
            study.add("vs", name, visitnum=visit, vsdtc=1, **weight)
    return study, data


STUDY, DATA = simulate()
STUDIES = [STUDY]


@pytest.fixture
def row(warehouse):
    def find(analysis, stat, **keys):
        keys = {"subgroup": None} | keys
        return warehouse.one("results.ard", STUDY.studyid, analysis=analysis, stat=stat, **keys)

    return find


def cox(data, columns=("treated",), **options):
    return PHReg(data["time"], data[list(columns)], data["event"], **options).fit()


def test_a_small_stratum_is_dropped_and_the_rest_are_used(row):
    assert [row("os", "stratum_used", variable=f"strat{i}")["value"] for i in (1, 2)] == [1, 0]
    assert row("os", "log_hr")["value"] == approx(cox(DATA, strata=DATA["site"]).params[0])
    _, p = survdiff(DATA["time"], DATA["event"], DATA["arm"], strata=DATA["site"])
    assert row("os", "logrank_p")["value"] == approx(p / 2)


def test_times_are_in_the_plans_months(row, warehouse):
    curve = SurvfuncRight(DATA["time"], DATA["event"])
    median = row("os", "median", arm="TOTAL")
    assert (median["value"], median["unit"]) == (approx(curve.quantile(0.5) / 30), "months")
    control = DATA[DATA["arm"] == "C"]
    curve = SurvfuncRight(control["time"], control["event"])
    expected = curve.surv_prob[curve.surv_times <= 15][-1]
    assert row("os", "rate", arm="C", level="0.5 months")["value"] == approx(expected)
    plotted = warehouse.select(
        "results.curves", "INFERENCE", analysis="os", curve="kaplan_meier", arm="C"
    )
    assert [point["value"] for point in plotted if point["events"]] == approx(curve.surv_prob)


def test_subgroups_by_subset_and_by_interaction(row):
    men, labels = DATA[DATA["sex"] == "M"], {"subgroup": "sex", "subgroup_level": "M"}
    assert row("os", "log_hr", **labels)["value"] == approx(cox(men, strata=men["site"]).params[0])
    assert row("os", "events", arm="TOTAL", **labels)["value"] == men["event"].sum()
    data = DATA.assign(female=(DATA["sex"] == "F") * 1).eval("both = female * treated")
    fit = cox(data, ["treated", "female", "both", "age"], ties="efron")
    assert row("os_final", "log_hr", **labels)["value"] == approx(fit.params[0])
    assert row("os_final", "interaction_p", subgroup="sex")["value"] == approx(fit.pvalues[2])


def test_a_subject_without_a_record_is_a_non_responder(row):
    cross = pd.crosstab([DATA["site"], DATA["arm"]], DATA["y"]).to_numpy().reshape(3, 2, 2)
    assert row("response", "rate", arm="TOTAL")["value"] == approx(DATA["y"].mean())
    assert row("response", "or")["value"] == approx(StratifiedTable(list(cross)).oddsratio_pooled)
    assert row("response", "fisher_p")["value"] == approx(fisher_exact(cross.sum(axis=0)).pvalue)


def test_cumulative_incidence_before_any_censoring_is_a_share(row):
    early = (DATA["time"] <= 5) & (DATA["event"] == 1) & (DATA["sex"] == "F")
    assert row("incidence", "rate", arm="TOTAL", level="5 days")["value"] == approx(early.mean())


def test_mmrm_leaves_out_a_thin_visit_and_orders_the_rest(row):
    assert row("weight", "visit_used", avisitn=11)["value"] == 0
    test = ttest_ind(*(DATA.loc[DATA["arm"] == arm, 10] for arm in "TC"))
    assert row("weight", "diff_p", avisitn=10)["value"] == approx(test.pvalue)
    assert (
        row("weight", "diff", avisitn=9)["line_order"]
        < row("weight", "diff", avisitn=10)["line_order"]
    )


def test_stepwise_selection_finds_the_arm(row):
    assert [row("stepwise", "selected", variable=v)["value"] for v in ("age", "armcd")] == [0, 1]


def test_conditional_analyses_say_whether_they_are_required(row):
    assert [row(name, "required")["value"] for name in ("young", "no_stratum")] == [1, 0]


@pytest.mark.parametrize(
    ("analysis", "stat", "note"),
    [
        ("no_endpoint", "hr", "No records qualify"),
        ("nobody", "hr", "no subjects in T"),
        ("undelivered", "or", "No records qualify"),
        ("no_stratum", "hr", "only rows with no usable nothing"),
        ("repeats", "hr", "Subject S000 has more than one record where the model needs one"),
    ],
)
def test_missing_input_gives_a_note(row, analysis, stat, note):
    assert (row(analysis, stat)["value"], row(analysis, stat)["note"]) == (None, note)


def test_the_boundary_is_at_the_events_observed(warehouse, row):
    # The look at 40 events spent next to nothing, so the level is all that is spent by now.
    events = DATA["event"].sum()
    level = 2 * norm.sf(norm.isf(0.0125) / (events / 400) ** 0.5)
    decision = warehouse.one("results.decisions", STUDY.studyid, decision="os")
    assert (decision["events"], decision["look"]) == (events, "interim, after looks at 40 events")
    assert decision["nominal_level"] == approx(level, rel=1e-5)
    assert decision["met"] == (row("os", "logrank_p")["value"] <= level)
    fit = cox(DATA, strata=DATA["site"])
    upper = np.exp(fit.params[0] + norm.isf(level) * fit.bse[0])
    assert row("os", "hr_adjusted_upper")["value"] == approx(upper, rel=1e-5)


def test_a_hypothesis_waits_for_the_condition_of_its_analysis(warehouse, row):
    decision = warehouse.one("results.decisions", STUDY.studyid, decision="early")
    assert not decision["tested"] and "condition" in decision["outcome"]
    rate = DATA["y"].mean()
    upper = rate + norm.isf(0.025) * (rate * (1 - rate) / len(DATA)) ** 0.5
    assert row("early", "rate_upper", arm="TOTAL")["value"] == approx(upper)


def test_alpha_passes_on_but_the_wrong_direction_rejects_nothing(warehouse):
    final, harm = (
        warehouse.one("results.decisions", STUDY.studyid, decision=d) for d in ("final", "harm")
    )
    assert (final["met"], final["outcome"]) == (True, "rejected")
    assert (harm["tested"], harm["alpha"], harm["met"]) == (True, 0.025, False)


def traced(warehouse, row):
    return fetch(warehouse.con, subjects_sql(warehouse.con, row)).records()


def test_every_count_of_a_model_traces_to_as_many_subjects_or_records(warehouse):
    of_records = ["model_records", "excluded"]
    of_subjects = ["n", "events", "censored", "competing", "at_risk", "interval_events"]
    of_subjects += ["model_n", "model_events", "look_events"]
    rows = warehouse.select("results.ard", STUDY.studyid)
    counts = [row for row in rows if row["stat"] in of_records + of_subjects and row["value"]]
    assert {row["stat"] for row in counts} == {*of_records, *of_subjects}
    for row in counts:
        found = [record["usubjid"] for record in traced(warehouse, row)]
        assert len(found if row["stat"] in of_records else set(found)) == row["value"], row


def test_only_a_method_that_uses_a_covariate_loses_the_subjects_who_lack_it(row, warehouse):
    known = (DATA["age"] % 7 > 0).sum()
    assert len(traced(warehouse, row("os_patchy", "hr"))) == known < len(DATA)
    assert len(traced(warehouse, row("os_patchy", "logrank_p"))) == len(DATA)
