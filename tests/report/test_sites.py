"""The report's page of sites."""

import re

import pytest

from support.reporting import Page, report_of
from support.sites import ODD_SITE, SITES
from trialhouse.report import write_report
from trialhouse.warehouse.snapshots import Snapshot

STUDIES = [SITES]


@pytest.fixture(scope="module")
def folder(warehouse, tmp_path_factory):
    return report_of(warehouse, tmp_path_factory.mktemp("sites"), SITES.studyid)


def test_each_site_has_its_subjects_and_its_counts_against_the_others(folder):
    page = Page(folder / "sites.html")
    assert "sites.html" in Page(folder / "index.html").files
    assert page.rows[1][-3:] == ["Adverse events", "Deviations", "Missing results"]
    # The other sites have 117 events in 726 days, and this one has 240 days.
    assert page.row("QUIET")[1:5] == ["8", "8", "8", "0"]
    assert page.row("QUIET")[7] == f"1 / {240 * 117 / 726:.1f} Low"
    assert page.row("EMPTY")[1:5] + page.row("EMPTY")[7:] == ["1", "0", "0", "0", "", "", ""]
    assert re.findall(r"Site (\w+) has (\w+ [a-z ]+) than", page.text) == [
        ("QUIET", "fewer adverse events"),
        ("2", "more deviations"),
        ("3", "more missing results"),
    ]
    assert "lack of records or of sites: serious events, missed visits." in page.text


def test_the_page_names_no_arm_and_keeps_odd_text_as_text(folder):
    html = (folder / "sites.html").read_text(encoding="utf-8")
    assert not re.search(f"Wonderdrug|Sugar|{ODD_SITE}", html)
    assert Page(folder / "sites.html").row(ODD_SITE)[1] == "4"


def test_a_report_without_subject_data_has_no_such_page(warehouse, tmp_path):
    write_report(Snapshot(warehouse.path), tmp_path, SITES.studyid, subject_data=False)
    assert not (tmp_path / "sites.html").exists()
    assert "sites.html" not in Page(tmp_path / "index.html").files
