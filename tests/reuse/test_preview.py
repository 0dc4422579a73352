"""A preview shows what the next build's report will, and publishes nothing."""

import threading
from contextlib import contextmanager
from http.client import HTTPConnection

import duckdb
import pytest

from cli.standins import run_command
from reuse.conftest import PREVIEWED
from trialhouse.preview.outputs import make_outputs
from trialhouse.preview.server import Pages, Server
from trialhouse.preview.session import open_session
from trialhouse.preview.source import Asked, find_source
from trialhouse.report.document import Grid, Picture
from trialhouse.warehouse.snapshots import DATABASE, Snapshot
from warehouse.deliveries import pilot_records


def shown(outputs):
    """All that a reader sees, but for the line that names the source."""

    def seen(part):
        if isinstance(part, Grid):
            lines = [*part.header, *(row.cells for row in part.rows)]
            return [row.label for row in part.rows], [[c.text for c in line] for line in lines]
        return part.png if isinstance(part, Picture) else part

    return {
        each.id: (
            each.output.entry.title,
            [*map(seen, each.output.parts)],
            each.output.notes.lines()[:-1],
        )
        for each in outputs
    }


def test_it_equals_the_report_of_a_fresh_build(edited):
    with Snapshot(edited.study.snapshot("fresh") / DATABASE).connect() as connection:
        _, reported = make_outputs(connection, "CDISCPILOT01", PREVIEWED, "", None)
    assert list(shown(reported)) == PREVIEWED
    assert shown(edited.preview.outputs) == shown(reported)


def test_it_names_the_datasets_that_it_rebuilds(edited):
    [said] = edited.said
    assert "ADSL" in said and "ADLB" in said and "ADEX" not in said


@contextmanager
def plan_restored(study):
    plan = study.plan
    try:
        yield
    finally:
        study.plan = plan
        study.set("{}")


def files_of(warehouse):
    return {file: file.stat().st_mtime_ns for file in warehouse.rglob("*")}


def test_an_edited_analysis_is_printed_and_nothing_is_published(edited, capsys, monkeypatch):
    study = edited.study
    monkeypatch.chdir(study.home)
    before = files_of(study.home / "warehouse")
    with plan_restored(study):
        study.set("{title: Another, analyses: {ages: {among: age > 80, title: The old}}}")
        status, out, _ = run_command(capsys, "preview", "trial", "ages", "ttde_curves")
    assert status == 0 and "ages: The old" in out and "rebuilt" not in out
    dm = pilot_records("dm")
    [(old,)] = duckdb.sql(
        f"select count(*) from {dm} where age > 80 and armcd <> 'Scrnfail'"
    ).fetchall()
    assert f"(N={old})" in out
    assert (study.home / "preview" / "ttde_curves.png").read_bytes().startswith(b"\x89PNG")
    assert files_of(study.home / "warehouse") == before


def test_an_unknown_id_is_refused_with_the_nearest(edited, capsys, monkeypatch):
    monkeypatch.chdir(edited.study.home)
    status, _, err = run_command(capsys, "preview", "trial", "ae_overveiw")
    assert status == 2 and "'ae_overview'" in err


def test_it_takes_the_newest_snapshot_that_has_the_study(edited, tmp_path):
    asked = Asked(edited.study.folder, edited.study.home / "warehouse")
    assert find_source(asked).snapshot.name == "fresh"
    assert find_source(Asked(tmp_path / "other", asked.warehouse)).snapshot is None


@pytest.fixture
def get(edited):
    """Asks a watching preview for a page."""
    with (
        open_session(Asked(edited.study.folder, edited.study.home / "warehouse")) as session,
        Server(Pages(session, [], 5, lambda text: None), 0) as server,
        plan_restored(edited.study),
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        assert server.socket.getsockname()[0] == "127.0.0.1"

        def request(path, **headers):
            connection = HTTPConnection(*server.socket.getsockname())
            connection.request("GET", path, headers=headers)
            response = connection.getresponse()
            return response.status, response.read().decode()

        yield request
        server.shutdown()


def test_watching_refreshes_after_each_save_and_shows_a_mistake(edited, get):
    assert "<table" not in get("/")[1]
    assert "<table" in get("/ae_listing")[1]
    version = get("/state/")
    edited.study.set("analyses: {ages: {title: Ages <b>}}")
    page = get("/")[1]
    assert "<h1>Ages &lt;b&gt;</h1>" in page and page.count("<h1>") == 1
    assert get("/state/") != version
    edited.study.set("analyses: {ages: {among: aeg > 1}}")
    for path in ("/", "/ae_listing"):
        page = get(path)[1]
        assert "analyses.ages.among" in page and "aeg" in page and "<table" not in page
    edited.study.set("analyses: {ages: {among: 'sex::integer > 1'}}")
    assert 'class="mistake"' in get("/")[1]
    edited.study.set("analyses: {ages: {among: age > 1}}")
    assert "<table" in get("/")[1]
    assert get("/nothing")[0] == 404
    assert get("/", Host="example.test")[0] == 403
