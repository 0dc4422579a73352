"""The site in headless Chromium, opened from its folder. It needs `chromium` on the PATH."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from export.defines import Define
from support.reporting import ODD_SUBJECT, ODD_TERM, TRIAL, output_file, report_of
from trialhouse.report.site import data

STUDIES = [TRIAL, "pilot"]

_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def site(warehouse, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(data, "LINES_IN_A_FILE", 200)
        return report_of(warehouse, tmp_path_factory.mktemp("a site"))


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "these tests need chromium on the PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=_QUIET)


@pytest.fixture
def page(browser, site):
    """A tab. Its test fails on any console message, error, alert, or request beyond the site."""
    page, faults = browser.new_page(), []
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: faults.append(dialog.message) or dialog.dismiss())
    page.on("requestfailed", lambda request: faults.append(f"failed: {request.url}"))
    page.on("request", lambda sent: sent.url.startswith(site.as_uri()) or faults.append(sent.url))
    yield page
    page.close()
    assert faults == []


@pytest.fixture
def small(site):
    return site / "REPORT_1"


def test_the_first_page_leads_to_each_study_at_a_glance(page, site):
    page.goto((site / "index.html").as_uri())
    page.get_by_role("link", name=TRIAL.studyid).click()
    expect(page.locator("h1")).to_have_text("A <small> trial")
    expect(page.locator(".decision .outcome")).to_have_text("Null hypothesis not rejected")
    expect(page.locator("#flow tr", has_text="Screened")).to_contain_text("32")
    expect(page.locator("#primary img")).to_be_visible()
    expect(page.locator("#safety")).to_contain_text("Any adverse event")
    expect(page.locator("#findings h2")).to_have_text("Open findings")


def test_every_link_of_the_contents_opens_its_output(page, small):
    page.goto((small / "index.html").as_uri())
    links = page.locator("#outputs li a").evaluate_all("all => all.map(a => [a.href, a.innerText])")
    assert len(links) == len(list(small.glob("*-*.html")))
    for address, text in links:
        page.goto(address)
        assert page.title().split()[:2] == text.split()[:2]
        assert page.locator("nav [aria-current]").count() == 1
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")


def test_the_search_finds_titles_numbers_terms_and_subjects(page, small):
    page.goto((small / "index.html").as_uri())
    search, found = page.locator("#search"), page.locator("#contents a")
    search.fill("related organ")
    expect(found.first).to_contain_text("Related adverse events by organ class")
    search.fill("table 14.1.1.2")
    expect(found).to_contain_text(["Age"])
    search.fill("頭痛")
    expect(found.first).to_contain_text(ODD_TERM)
    search.fill("no such thing")
    expect(page.locator("#contents")).to_have_text("Nothing matches.")
    search.fill("b07")
    expect(found).to_contain_text(["Draft narratives", "B07"])
    found.last.click()
    expect(page.locator("h1")).to_have_text("B07")


def test_a_count_leads_to_its_subjects_and_on_to_a_profile(page, small):
    page.goto(output_file(small, "table", "teae").as_uri())
    row = page.locator("tr", has_text="Rash")
    row.get_by_role("link", name="2 (12.5)").click()
    expect(page.locator("dialog tbody a")).to_have_text(["A01", "A02"])
    expect(page.locator("dialog p")).to_have_text("Skin · Rash · Active (N=16) · n (%)")
    page.get_by_role("button", name="Close").click()
    row.get_by_role("link", name="1 (6.3)").click()
    page.get_by_role("link", name=ODD_SUBJECT).click()
    expect(page.locator("h1")).to_have_text(ODD_SUBJECT)
    expect(page.locator("svg .adverse.grade-3 title")).to_have_text("Rash, grade 3: day 5")


def test_odd_text_is_shown_as_it_is(page, small):
    page.goto(output_file(small, "table", "teae").as_uri())
    expect(page.get_by_role("rowheader", name=ODD_TERM, exact=True)).to_be_visible()
    page.goto(output_file(small, "listing", "ae_listing").as_uri())
    expect(page.get_by_role("cell", name=ODD_TERM, exact=True).first).to_be_visible()
    page.get_by_role("link", name="A03").click()
    expect(page.locator("#profile")).to_contain_text(f"{ODD_TERM}, grade 2")


def test_a_listing_pages_and_filters_across_its_files(page, site, warehouse):
    lines = warehouse.rows(
        """select usubjid, cells from review.listings
        where studyid = 'CDISCPILOT01' and analysis = 'ae_listing' order by line_order"""
    )
    page.goto(output_file(site / "CDISCPILOT01", "listing", "ae_listing").as_uri())
    for last in (100, 200, 300):
        expect(page.locator("output")).to_have_text(
            f"Lines {last - 99} to {last} of {len(lines):,}"
        )
        expect(page.locator("tbody a").last).to_have_text(lines[last - 1][0])
        page.get_by_role("button", name="Next").click()
    page.get_by_label("Filter lines").fill("dizziness")
    dizzy = sum("DIZZINESS" in " ".join(filter(None, cells)) for _, cells in lines)
    expect(page.locator("output")).to_have_text(f"Lines 1 to {dizzy} of {dizzy}")


def test_the_profiles_of_the_pilot_open(page, site):
    address = (site / "CDISCPILOT01" / "subject.html").as_uri()
    page.goto(address)
    expect(page.locator("#profile tbody tr")).to_have_count(306)
    for usubjid in ("01-701-1015", "01-701-1057", "01-718-1427"):  # The second was never dosed.
        page.goto(f"{address}#{usubjid}")
        expect(page.locator("h1")).to_have_text(usubjid)
    page.goto(f"{address}#nobody")
    expect(page.locator("h1")).to_have_text("There is no subject nobody")


def test_a_profile_plots_each_laboratory_test_and_vital_sign(page, site, small, warehouse):
    page.goto((small / "subject.html").as_uri() + "#A03")
    expect(page.locator(".plots circle title")).to_have_text(["113 on day 1", "116 on day 8"])
    page.goto((site / "CDISCPILOT01" / "subject.html").as_uri() + "#01-701-1015")
    [(results, outside)] = warehouse.rows(
        """select count(*), count(*) filter (where lbnrind <> 'NORMAL') from sdtm.lb
        where studyid = 'CDISCPILOT01' and usubjid = '01-701-1015' and lbtestcd = 'ALT'"""
    )
    plot = page.locator("figure", has_text="Alanine Aminotransferase")
    expect(plot.locator("circle")).to_have_count(results)
    expect(plot.locator("circle.outside")).to_have_count(outside)
    expect(plot.locator(".normal")).to_have_count(1)


def test_the_contents_lead_to_the_page_of_sites(page, site):
    page.goto((site / "CDISCPILOT01" / "index.html").as_uri())
    page.locator("nav").get_by_role("link", name="Sites").click()
    expect(page.locator("#sites tbody tr")).to_have_count(17)
    expect(page.locator("#site-701 td").nth(1)).to_have_text("51")
    expect(page.locator(".scores circle").first).to_be_visible()


def test_define_html_opens_from_its_folder_and_folds_its_values(page, site, warehouse):
    (folder := site / "submission").mkdir()
    page.goto(Define(warehouse, TRIAL.studyid, folder).path.with_suffix(".html").as_uri())
    rule = page.locator("tr.vlm", has_text="censored (CNSR = 1) at the last day known alive").first
    expect(rule).to_be_visible()
    page.get_by_role("button", name="Collapse all VLM").click()
    expect(rule).to_be_hidden()
    assert page.evaluate(
        """[...document.querySelectorAll('a[href^="#"]')]
            .every(link => document.getElementById(link.getAttribute('href').slice(1)))"""
    )
