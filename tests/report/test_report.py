"""The reports of a small trial, whose numbers can be worked out, and of the pilot."""

import re
import time

import pytest
from PIL import Image
from pypdf import PdfReader

from support.pilot import PILOT, published
from support.reporting import (
    EMPTY,
    ODD_SUBJECT,
    ODD_TERM,
    TRIAL,
    Page,
    output_file,
    report_of,
    rtf_text,
)
from trialhouse.report import contents, write_report
from trialhouse.report.document import Cell, Grid
from trialhouse.report.outputs import Outputs
from trialhouse.report.study import Study
from trialhouse.warehouse.snapshots import Snapshot

STUDIES = [TRIAL, EMPTY, "pilot"]


@pytest.fixture(scope="module")
def small(warehouse, tmp_path_factory):
    return report_of(warehouse, tmp_path_factory.mktemp("small"), TRIAL.studyid)


@pytest.fixture(scope="module")
def pilot(warehouse, tmp_path_factory):
    return report_of(warehouse, tmp_path_factory.mktemp("pilot"), PILOT)


def table(folder, name):
    return Page(output_file(folder, "table", name))


def rtf(folder, kind, name):
    return rtf_text(output_file(folder / "rtf", kind, name, "rtf").read_text(encoding="ascii"))


def test_a_summary_has_arms_across_and_steps_its_precision(small):
    page = table(small, "ages")
    assert page.rows[0] == ["", "Active\n(N=16)", "Control\n(N=16)", "Total\n(N=32)"]
    # The variance of 16 whole numbers in a row is 16 x 17 / 12.
    assert page.row("Mean (SD)")[0] == "58.5 (4.76)"
    assert page.row("Q1, Q3")[0] == "54.5, 62.5"
    assert page.row("Min, max")[0] == "51, 66"
    assert page.row("Female") == ["8 (50.0)", "8 (50.0)", "16 (50.0)"]


def test_a_table_states_its_population_method_section_and_cut_off(small):
    for text in (table(small, "ages").text, rtf(small, "table", "ages")):
        for part in (
            "Intent-To-Treat",
            "Percentages are of N",
            "SAP section 9.4",
            "No data cut-off",
        ):
            assert part in text
        assert "SIMULATED" not in text


def test_the_flow_accounts_for_every_subject_of_the_pilot(pilot):
    page = table(pilot, "subject-flow")
    totals = {row[0]: int(row[-1].split()[0]) for row in page.rows[1:]}
    assert (totals["Screened"], totals["Not entered"], totals["Treated"]) == (306, 52, 254)
    assert totals["Completed the study"] + totals["Left the study"] == 254
    assert page.row("Entered")[:3] == ["86", "84", "84"]
    assert page.row("Not entered")[-1] == "52 (17.0)"
    assert page.row("Left the study")[0] == "28 (32.6)"


def test_terms_count_a_subject_once_and_round_halves_up(small):
    assert table(small, "teae").row("Rash") == ["2 (12.5)", "3", "1 (6.3)", "1", "3 (9.4)", "4"]
    assert "Rash|2 (12.5)|3|1 (6.3)|1|3 (9.4)|4|" in rtf(small, "table", "teae")


def test_a_shift_has_baseline_levels_under_each_arm(small):
    # In B, 110 + 2i is high from i = 8 on, and 110 + i only at i = 16.
    assert table(small, "pressure_shift").row("High")[2:4] == ["8 (50.0)", "1 (6.3)"]


def test_a_median_that_is_not_reached_is_ne_with_its_reason(small):
    page = table(small, "os")
    assert page.row("Subjects with an event") == ["4 (25.0)", "8 (50.0)", "12 (37.5)"]
    mark = re.search(r"\[\d+]", page.row("Median, days (95% CI)")[0])[0]
    assert page.row("Median, days (95% CI)")[0].startswith("NE")
    assert f"{mark} Not reached." in page.text
    assert page.row("50 days: event-free, % (95% CI)")[0].startswith("75.0 (")


def test_a_difference_of_rates_is_in_percentage_points(small):
    page = table(small, "died")
    # -0.25, give or take 1.96 x the root of (0.25 x 0.75 + 0.5 x 0.5) / 16.
    assert page.row("Difference in rates, % points (95% CI)") == ["-25.0 (-57.4, 7.4)", "", ""]


def test_an_output_without_data_says_why(small):
    assert "The study has no records in adlb." in table(small, "no_labs").text
    assert "The study has no records in adlb." in rtf(small, "figure", "no_means")
    assert "No records qualify." in rtf(small, "listing", "sae_listing")


def test_a_study_with_no_subject_in_any_set_has_a_report(warehouse, tmp_path):
    folder = report_of(warehouse, tmp_path, EMPTY.studyid)
    assert Page(folder / "index.html").row("Screened") == ["1"]
    assert "no data to draw" in rtf(folder, "figure", "waterfall")
    assert not list(folder.glob("figures/*"))
    pooled = table(folder, "pooled_teae")
    assert pooled.row("RASH")[:4] == ["2 (12.5)", "3", "1 (6.3)", "1"]
    assert any(cell.startswith("6.3 (") for cell in pooled.row("RASH")[4:])


def test_odd_text_is_shown_as_it_is(small):
    assert table(small, "teae").row(ODD_TERM)[0] == "1 (6.3)"
    assert "<script>alert" not in "".join(path.read_text("utf-8") for path in small.glob("*.html"))
    assert f"\n{ODD_TERM}|1 (6.3)|" in rtf(small, "table", "teae")
    assert ODD_TERM in rtf(small, "listing", "ae_listing")
    assert f"\n{ODD_SUBJECT}|" in rtf(small, "listing", "ae_listing")


def test_numbers_follow_from_the_data_that_an_output_reads(small):
    sections = {
        ("table", "ages"): "14-1-1",
        ("table", "died"): "14-3-2",
        ("table", "teae"): "14-3-1",
        ("table", "no_labs"): "14-3-4",
        ("table", "pressure"): "14-3-5",
        ("figure", "os-kaplan_meier"): "14-2-1",
        ("listing", "ae_listing"): "16-2-7",
    }
    for (kind, name), section in sections.items():
        assert output_file(small, kind, name).name.startswith(f"{kind}-{section}-")


def test_every_kind_of_figure_is_drawn_and_the_usual_ones_need_no_entry(small):
    drawn = {re.sub(r"^figure[-\d]+|-\d+\.png", "", path.name) for path in small.glob("figures/*")}
    planned = {"censoring", "means", "boxes", "shares", "changes", "pairs", "courses", "events"}
    usual = {
        f"os-{kind}" for kind in ("kaplan_meier", "forest", "hazard_diagnostics", "boundaries")
    }
    assert drawn == {
        *planned,
        *usual,
        "first_death-cumulative_incidence",
        "flow-consort",
        "rising",
        "ends",
        "timed",
    }
    assert "no value to draw: 1 (One visit only, 1)" in rtf(small, "figure", "changes")


def behind(study, cell):
    subjects = cell.subjects[0] & cell.subjects[1]
    return [usubjid for bit, usubjid in enumerate(study.subjects) if subjects >> bit & 1]


def first_grid(study, name):
    [entry] = [
        entry
        for entry in contents.numbered_entries(study, {})
        if (entry.id, entry.source) == (name, "analysis")
    ]
    return {row.label: row.cells for row in Outputs(study, {}).make(entry).parts[0].rows}


def test_a_count_leads_to_its_subjects(study):
    assert behind(study, first_grid(study, "teae")["Rash"][0]) == ["A01", "A02"]
    assert behind(study, first_grid(study, "ae_rates")["Rash"][4]) == [ODD_SUBJECT]
    deaths = first_grid(study, "os")["Subjects with an event"][0]
    assert behind(study, deaths) == ["A01", "A02", "A03", "A04"]


def test_every_count_of_the_pilot_leads_to_as_many_subjects(warehouse):
    with Snapshot(warehouse.path).connect() as connection:
        study = Study(connection, PILOT)
        entries = [each for each in contents.numbered_entries(study, {}) if each.kind == "Table"]
        parts = [part for entry in entries for part in Outputs(study, {}).make(entry).parts]
    cells: list[Cell] = [
        cell for part in parts if isinstance(part, Grid) for row in part.rows for cell in row.cells
    ]
    counts = [cell for cell in cells if re.fullmatch(r"[1-9]\d*(/\d+)? \([<>]?[\d.]+\)", cell.text)]
    assert len(counts) > 1000
    for cell in counts:
        assert len(behind(study, cell)) == int(re.match(r"\d+", cell.text)[0])


def test_the_pilots_ages_are_those_of_its_published_dataset(pilot, warehouse):
    ages = dict(
        warehouse.rows(
            f"""select armcd, printf('%.1f (%.2f)', avg(age), stddev(age))
            from {published("pharmaverseadam.adsl")} group by all"""
        )
    )
    expected = [ages[arm] for arm in ("Pbo", "Xan_Lo", "Xan_Hi")]
    assert table(pilot, "demographics").row("Mean (SD)")[:3] == expected


def test_every_output_of_the_pilot_is_linked_and_has_its_rtf(pilot, warehouse):
    index = Page(pilot / "index.html")
    pages = sorted(pilot.glob("*-*.html"))
    assert len(pages) > len(warehouse.select("plan.analyses", PILOT))
    assert {page.name for page in pages} <= set(index.files)
    for page in [index, *map(Page, pages)]:
        assert all((pilot / file).is_file() for file in page.files)
    assert {page.stem for page in pages} == {path.stem for path in pilot.glob("rtf/*.rtf")}


def test_a_listing_has_every_line_in_rtf(pilot, warehouse):
    lines = warehouse.select("review.listings", PILOT, analysis="ae_listing")
    pages = rtf(pilot, "listing", "ae_listing").split("\f")
    assert sum(page.count("|\n") - 1 for page in pages) == len(lines) > 1000


def test_two_processes_write_the_files_that_one_does(warehouse, small, tmp_path):
    steps, deadline = [], time.monotonic() + 120

    def hold_back(step, share):
        """The main process begins once the worker has drawn a figure."""
        steps.append(share)
        while not list(tmp_path.glob(".partial-*/figures/*")):
            assert time.monotonic() < deadline
            time.sleep(0.05)

    def files(folder):
        found = (path for path in folder.rglob("*") if path.is_file())
        return {path.relative_to(folder): path.read_bytes() for path in found}

    write_report(Snapshot(warehouse.path), tmp_path, TRIAL.studyid, hold_back, jobs=2)
    alone, shared = files(small), files(tmp_path)
    assert [name for name in alone | shared if alone.get(name) != shared.get(name)] == []
    assert steps == sorted(steps) and (steps[0], steps[-1]) == (0, 1)


def test_the_pdf_holds_the_pixels_of_a_figure(small):
    pages = PdfReader(small / "report.pdf").pages
    embedded = next(image for page in pages for image in page.images).image
    [file] = small.glob("figures/*-flow-consort-1.png")
    assert embedded.tobytes() == Image.open(file).tobytes()
