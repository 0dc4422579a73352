"""What writing a report replaces, and what it refuses."""

import json
from urllib.parse import unquote

import pytest

from support.reporting import (
    TRIAL,
    Page,
    report_of,
)
from trialhouse.cli import main
from trialhouse.errors import UsageError
from trialhouse.plan import load_study
from trialhouse.report import contents, study_files, writing
from trialhouse.report.shells.study import PlannedStudy

STUDIES = [TRIAL]


@pytest.fixture
def quickly(monkeypatch):
    """Reports without figures."""
    monkeypatch.setattr(contents, "all_figures", lambda study: {})


def test_the_command_replaces_an_earlier_report_and_nothing_else(
    warehouse, tmp_path, capsys, quickly
):
    command = ["report", str(warehouse.path), "--study", TRIAL.studyid, "--out", str(tmp_path)]
    command += ["--jobs", "1"]
    (tmp_path / "notes.txt").write_text("mine")
    assert main(command) == 0
    assert str(tmp_path / "index.html") in capsys.readouterr().out
    (tmp_path / "rtf" / "stale.rtf").touch()
    assert main(command) == 0
    assert not (tmp_path / "rtf" / "stale.rtf").exists()
    assert (tmp_path / "notes.txt").read_text() == "mine"


@pytest.mark.parametrize("name", ["index.html", "data"])
def test_a_file_of_the_users_is_never_replaced(warehouse, tmp_path, name, quickly):
    (tmp_path / name).write_text("mine")
    with pytest.raises(UsageError, match="is not part of an earlier report"):
        report_of(warehouse, tmp_path, TRIAL.studyid)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_failure_leaves_the_earlier_report(warehouse, tmp_path, monkeypatch, quickly):
    folder = report_of(warehouse, tmp_path, TRIAL.studyid)
    before = sorted(folder.rglob("*"))
    monkeypatch.setattr(study_files, "write_rtf", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        report_of(warehouse, folder, TRIAL.studyid)
    assert sorted(folder.rglob("*")) == before


def test_an_unknown_study_is_refused(warehouse, tmp_path):
    with pytest.raises(UsageError, match=r"no study 'REPORT/'\. Nearest: 'REPORT/1'"):
        report_of(warehouse, tmp_path, "REPORT/")


def test_a_studys_folder_keeps_the_letters_of_any_script(tmp_path):
    (tmp_path / "plan.yml").write_text("report: {automatic: false}")
    plan = json.loads(load_study(tmp_path).settings_json)
    out, silent = tmp_path / "out", lambda *_: None
    writing._write(["試験", "治験/1"], lambda name: PlannedStudy(name, plan), out, silent, silent)
    links = [unquote(file) for file in Page(out / "index.html").files]
    assert links[1:] == ["試験/index.html", "治験_1/index.html"]
    assert all((out / file).is_file() for file in links)
