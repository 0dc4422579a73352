"""The tutorial's `sh` blocks run from an installed wheel, and print what its `text` blocks show."""

import os
import re

import duckdb
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from install.environments import PROJECT, from_wheel, run

pytestmark = from_wheel

PAGE = (PROJECT / "docs" / "tutorial.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```(sh|text)\n(.*?)^```$", PAGE, re.MULTILINE | re.DOTALL)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tutorial")


@pytest.fixture(scope="module")
def followed(installed, folder, tmp_path_factory):
    """Each `text` block, with the output of the commands before it."""
    variables = {
        "PATH": f"{installed.parent}{os.pathsep}{os.defpath}",
        "TRIALHOUSE_CACHE": str(tmp_path_factory.mktemp("cache")),
    }
    pairs, printed = [], ""
    for kind, block in BLOCKS:
        if kind == "sh":
            printed = run("sh", "-e", "-c", block, cwd=folder, **variables)
        else:
            pairs.append((block, printed))
    return pairs


def lines(text):
    return {" ".join(line.split()) for line in text.splitlines()}


def test_the_commands_print_what_the_page_shows(followed):
    assert followed
    for shown, printed in followed:
        assert lines(shown) - lines(printed) == set(), printed


def test_the_report_has_the_primary_analysis_and_says_simulated(followed, folder):
    pages = [page.read_text(encoding="utf-8") for page in folder.glob("report/first/**/*.html")]
    assert (folder / "report/first/index.html").is_file()
    assert all("simulated" in page.lower() for page in pages)
    assert any("Change in systolic blood pressure" in page for page in pages)


def test_the_analysis_of_covariance_equals_least_squares_on_the_delivered_files(followed, folder):
    readings = pd.read_csv(folder / "sdtm/vs.csv")
    weeks = readings.pivot(index="USUBJID", columns="VISITNUM", values="VSSTRESN")
    subjects = pd.read_csv(folder / "sdtm/dm.csv", index_col="USUBJID")
    subjects = subjects.assign(base=weeks[0], change=weeks[12] - weeks[0])
    fit = smf.ols("change ~ base + C(ARMCD, Treatment('PBO'))", subjects).fit()
    term = "C(ARMCD, Treatment('PBO'))[T.D20]"
    with duckdb.connect(folder / "warehouse/second/warehouse.duckdb", read_only=True) as warehouse:
        ours = warehouse.execute(
            """select value from results.ard
            where analysis = 'sbp_ancova' and arm = 'D20' and avisit = 'Week 12'
                and stat in ('diff', 'diff_lower', 'diff_upper')
            order by stat"""
        ).fetchall()
    expected = [fit.params[term], *fit.conf_int().loc[term]]
    assert [value for (value,) in ours] == pytest.approx(expected, abs=1e-5)
