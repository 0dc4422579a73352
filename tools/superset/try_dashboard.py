"""Imports the pilot's dashboard into Superset, opens each tab in Chromium, and checks the numbers.

`make test-superset` runs it. The folder `--work` keeps the warehouse, Superset's state and log, and
a picture of each tab.
"""

import argparse
import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from PIL import Image
from playwright.sync_api import Page, Response, expect, sync_playwright
from server import USER, running

from trialhouse.dashboard.bundle import definition
from trialhouse.paths import PROJECT_DIR
from trialhouse.warehouse.snapshots import LATEST, find_snapshot

_PILOT = PROJECT_DIR / "studies" / "pilot" / "plan.yml"
_ANALYSES = """
analyses:
  teae_by_sex: {like: teae, title: TEAEs by sex, subgroups: [sex]}
  moderate_by_sex:
    {like: teae_by_sex, title: Moderate TEAEs by sex, where: anl01fl = 'Y' and atoxgrn = 2}
"""
_REPORTED = """
    select if(subgroup_level = 'F', 'Female', 'Male'), arm_label, value
    from results.ard
    inner join results.analysis_groups using (studyid, analysis, subgroup, subgroup_level, arm)
    where analysis = ? and variable = 'any' and stat = 'rate' and arm <> 'TOTAL'
"""
_BY_SEX = "Incidence of adverse events by sex"
_OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
_PATIENCE = 120_000  # milliseconds


class Charts:
    """What Superset's chart-data API answers to the charts of an open dashboard."""

    def __init__(self, page: Page, titles: dict[int, str]) -> None:
        self.page, self.titles = page, titles
        self.answers: dict[str, Response] = {}
        page.on("response", self._note)

    def _note(self, response: Response) -> None:
        if "/api/v1/chart/data" in response.url:
            chart = (response.request.post_data_json or {})["form_data"].get("slice_id")
            if chart in self.titles:
                self.answers[self.titles[chart]] = response

    def rows(self, title: str) -> list[dict[str, Any]]:
        for _ in range(_PATIENCE // 200):
            if title in self.answers:
                break
            self.page.wait_for_timeout(200)
        answer = self.answers[title]
        assert answer.ok, f"{title}: {answer.text()}"
        [result] = answer.json()["result"]
        assert result["data"], f"{title} has no rows"
        assert not result["rejected_filters"], f"{title} ignores {result['rejected_filters']}"
        return result["data"]


def trialhouse(work: Path, *arguments: str) -> None:
    subprocess.run([sys.executable, "-m", "trialhouse", *arguments], cwd=work, check=True)


def build(work: Path) -> None:
    """Builds the pilot, and beside it a study of one subject that has nothing to chart."""
    files = {
        "study/plan.yml": f"include: {json.dumps(str(_PILOT))}{_ANALYSES}",
        "new/plan.yml": "title: A study that has just begun",
        "new/sdtm/dm.csv": "STUDYID,USUBJID,SITEID,SEX\nNEW,NEW-1,1,F\n",
    }
    for name, text in files.items():
        (work / name).parent.mkdir(parents=True, exist_ok=True)
        (work / name).write_text(text)
    trialhouse(work, "build", "study", "new")


def import_dashboard(page: Page, bundle: Path) -> tuple[int, dict[int, str]]:
    """Posts the file as Superset's import dialog does. Gives the dashboard's id and its charts."""
    token = page.request.get("/api/v1/security/csrf_token/").json()["result"]
    file = {"name": bundle.name, "mimeType": "application/zip", "buffer": bundle.read_bytes()}
    answer = page.request.post(
        "/api/v1/dashboard/import/",
        headers={"X-CSRFToken": token, "Accept": "application/json"},
        multipart={"formData": file, "overwrite": "true"},  # type: ignore[dict-item]
    )
    assert answer.ok, answer.text()
    [dashboard] = page.request.get("/api/v1/dashboard/").json()["ids"]
    charts = page.request.get(f"/api/v1/dashboard/{dashboard}/charts").json()["result"]
    return dashboard, {chart["id"]: chart["slice_name"] for chart in charts}


def open_tabs(page: Page, charts: Charts, work: Path) -> None:
    for tab, rows in definition("dashboard")["tabs"].items():
        page.get_by_role("tab", name=tab).click()
        for title in (title for row in rows for title in row["charts"]):
            print(f"{tab}: {title}: {len(charts.rows(title))} rows")
        page.mouse.move(0, 0)
        page.wait_for_timeout(3000)  # The charts are drawn with an animation.
        expect(page.locator(".ant-alert-error:visible")).to_have_count(0)
        page.screenshot(path=work / f"{tab.lower()}.png")


def check_incidence(charts: Charts, work: Path, analysis: str) -> None:
    with find_snapshot(LATEST, work / "warehouse").connect() as connection:
        rows = connection.execute(_REPORTED, [analysis]).fetchall()
    reported = {(sex, arm): value for sex, arm, value in rows}
    shown = {
        (row["sex"], arm): value
        for row in charts.rows(_BY_SEX)
        for arm, value in row.items()
        if arm != "sex"
    }
    assert shown == reported != {}, (shown, reported)
    print(
        f"The incidence by sex equals results.ard for {analysis}: {json.dumps([*shown.values()])}"
    )


def choose(page: Page, charts: Charts, name: str, value: str) -> None:
    """Sets a filter as a user does."""
    label = page.get_by_text(name, exact=True).locator("visible=true").first
    label.locator("xpath=following::*[contains(@class, 'ant-select-selector')][1]").click()
    page.locator(".ant-select-dropdown:visible").get_by_text(value, exact=True).last.click()
    page.keyboard.press("Escape")
    page.wait_for_timeout(5000)  # The filters that depend on it fetch their values.
    charts.answers.clear()
    page.get_by_role("button", name="Apply filters").click()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--superset", type=Path, required=True, help="Superset's environment")
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--picture", type=Path, help="where to save the manual's picture")
    arguments = parser.parse_args()
    work = arguments.work.resolve()
    if not (work / "warehouse" / LATEST).exists():
        build(work)
    trialhouse(work, "dashboard")

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    server = running(arguments.superset.resolve(), work / "superset")
    with server as (address, password), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=_OFFLINE)
        page = browser.new_page(base_url=address, viewport={"width": 1500, "height": 1560})
        page.set_default_timeout(_PATIENCE)
        page.goto("/login/")
        page.locator("#username").fill(USER)
        page.locator("#password").fill(password)
        page.keyboard.press("Enter")
        page.wait_for_url("**/welcome/**", wait_until="commit")
        dashboard, titles = import_dashboard(page, work / "dashboard.zip")
        charts = Charts(page, titles)
        page.goto(f"/superset/dashboard/{dashboard}/?standalone=1")
        assert [row["studyid"] for row in charts.rows("Snapshot")] == ["CDISCPILOT01"]
        open_tabs(page, charts, work)
        page.get_by_role("tab", name="Safety").click()
        check_incidence(charts, work, "teae_by_sex")
        choose(page, charts, "Grade", "2")
        check_incidence(charts, work, "moderate_by_sex")
        page.get_by_role("tab", name="Enrolment").click()
        choose(page, charts, "Study", "NEW")
        assert charts.rows("Screened") == [{"subjects": 1}]
        print("The filter picks a study that has no curve")
    if arguments.picture:
        picture = Image.open(work / "safety.png").crop((0, 0, 1500, 930))
        picture.resize((1000, 620), Image.Resampling.LANCZOS).quantize(128).save(arguments.picture)


if __name__ == "__main__":
    main()
