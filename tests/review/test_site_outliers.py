"""The ready-made query `site_outliers`."""

import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from support.pilot import PILOT
from support.questions import ask
from support.sites import EVENTS, SITES
from trialhouse.warehouse.queries import ready_made, run_query

STUDIES = [SITES, "pilot"]


def test_the_planted_sites_are_the_outliers(warehouse):
    found = ask(warehouse, SITES.studyid, "indicator siteid outlier observed", "site_outliers")
    assert [row for row in found if row[2]] == [
        ("Adverse events", "QUIET", "Low", "1"),
        ("Deviations", "2", "High", "24"),
        ("Missing results", "3", "High", "24"),
    ]


def test_the_scores_are_those_of_a_poisson_regression(warehouse):
    subjects = pd.DataFrame(
        [(site, days, n) for site, (days, counts) in EVENTS.items() for n in counts],
        columns=["site", "days", "n"],
    )

    def fit(counts, design, days):
        return sm.GLM(counts, design, sm.families.Poisson(), exposure=days).fit()

    sites = pd.get_dummies(subjects.site, dtype=float)
    within = fit(subjects.n, sites, subjects.days)
    dispersion = within.pearson_chi2 / within.df_resid / (1 + np.mean(within.resid_working))
    shown = "indicator siteid expected z dispersion"
    found = {row[:2]: row[2:] for row in ask(warehouse, SITES.studyid, shown, "site_outliers")}
    for site in EVENTS:
        own = subjects[subjects.site == site]
        others = subjects[~subjects.site.isin([site, "QUIET"])]
        expected = own.days.sum() * others.n.sum() / others.days.sum()
        counts, days = np.array([[each.n.sum(), each.days.sum()] for each in (own, others)]).T
        excess = fit(counts, np.ones(2), days).resid_response[0]
        shift = np.clip(excess, -dispersion / 2, dispersion / 2) * np.array([1, -1])
        z = np.sign(excess) * np.sqrt(
            abs(fit(counts - shift, np.ones(2), days).deviance) / dispersion
        )
        ours = [float(each) for each in found["Adverse events", site]]
        assert ours == pytest.approx([expected, z, dispersion], abs=0.005), site


def test_the_pilots_counts_are_those_of_its_datasets(warehouse):
    found = ask(warehouse, PILOT, "indicator siteid observed", "site_outliers")
    counted = warehouse.rows(
        """select adsl.siteid, count(*)::varchar
        from adam.adae inner join adam.adsl using (studyid, usubjid)
        where studyid = ? and trtemfl = 'Y' group by adsl.siteid""",
        PILOT,
    )
    assert {row[1:] for row in found if row[0] == "Adverse events"} == {*counted}
    missed = sum(int(row[2]) for row in found if row[0] == "Missed visits")
    assert missed == len(ask(warehouse, PILOT, "usubjid", "missed_visits"))


def test_chance_makes_few_outliers_and_a_site_that_reports_a_fifth_is_found(warehouse):
    """Forty trials of 25 sites, which opened at different times. Events come early, and in runs."""
    random = np.random.default_rng(19)
    sites = pd.DataFrame({"studyid": np.repeat(range(40), 25), "siteid": np.tile(range(25), 40)})
    sites["open_for"] = np.where(sites.siteid == 0, 400, random.integers(10, 700, len(sites)))
    sizes = np.where(sites.siteid == 0, 20, random.geometric(1 / 8, len(sites)))
    subjects = sites.loc[sites.index.repeat(sizes)].reset_index(drop=True)
    subjects["usubjid"] = subjects.index
    subjects["days"] = random.integers(1, subjects.open_for + 1)
    rates = random.gamma(2, 0.3, len(subjects)) * np.where(subjects.siteid == 0, 0.2, 1)
    events = subjects.loc[subjects.index.repeat(random.poisson(rates * np.sqrt(subjects.days)))]
    events = events.assign(onset=(events.days * random.random(len(events)) ** 2).astype(int))
    with duckdb.connect() as con:
        con.execute(f"attach '{warehouse.path}' as built (read_only); create schema adam")
        con.execute("create temp table missed_visits (studyid text, usubjid text, due date)")
        con.execute("create schema sdtm")
        domains = [f"sdtm.{name}" for name in ("dv", "sv", "lb", "vs", "eg", "qs")]
        for table in ["adam.adsl", "adam.adae", *domains]:
            con.execute(f"create table {table} as from built.{table} limit 0")
        con.execute(
            """insert into adam.adsl by name select studyid, usubjid, siteid, 'Y' as saffl,
                date '2024-01-01' as trtsdt, trtsdt + days::integer - 1 as lstalvdt from subjects;
            insert into adam.adae by name select studyid, usubjid, 'Y' as trtemfl,
                date '2024-01-01' + onset::integer as astdt from events"""
        )
        found = run_query(con, ready_made()["site_outliers"], {}).df()
    planted, others = found[found.siteid == "0"], found[found.siteid != "0"]
    assert len(others) == 960
    assert others.outlier.notna().mean() < 0.01
    assert (planted.outlier == "Low").mean() > 0.9
