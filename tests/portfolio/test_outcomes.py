"""Which studies are built, skipped, failed and removed. Stand-ins replace dbt and the cluster."""

import os
import shutil
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest

import trialhouse.portfolio as package
from cli.standins import run_command
from portfolio.studies import ask, build_standin, publish_standin, write_study
from trialhouse.portfolio import cluster, refreshing, running
from trialhouse.portfolio.folders import find_studies
from trialhouse.portfolio.store import Store

CATALOGUE = Path("warehouse/catalogue.duckdb")
SUBJECTS = "select studyid, count(*) from adam.adsl group by all order by all"
PLAN = "extends: ../base.yml\nevent_groups: {skin: {label: Skin, file: skin.txt}}\n"


@pytest.fixture
def portfolio(tmp_path, monkeypatch, capsys):
    """Runs the command on ./trials, which starts with the study `a`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(refreshing, "build_snapshot", build_standin)
    monkeypatch.setattr(cluster, "local_client", nullcontext)
    monkeypatch.setattr(cluster, "run_each", lambda _, work, orders, failed: map(work, orders))
    write_study(Path("trials/a"), "A", plan=PLAN)
    Path("trials/base.yml").write_text("days_per_month: 30\n")
    Path("trials/a/skin.txt").write_text("RASH\n")
    return lambda *options: run_command(capsys, "portfolio", "trials", *options)


def outcomes():
    rows = ask(CATALOGUE, "select study, outcome, note from portfolio.studies")
    return {study: (outcome, note) for study, outcome, note in rows}


def edit(path, old, new):
    """Keeps the file's times, so that only its contents tell of the change."""
    before = Path(path).stat()
    Path(path).write_text(Path(path).read_text().replace(old, new))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def latest(study="a"):
    return Path("warehouse", study, "latest").resolve()


def test_each_kind_of_change_builds_the_study_once(portfolio, monkeypatch):
    study, options = Path("trials/a"), []
    Path("models").mkdir()
    Path("models/mine.sql").write_text("select 1")
    changes = [
        ("new", lambda: None),
        ("data changed", lambda: edit(study / "sdtm/ae.csv", "Rash", "Itch")),
        ("data changed", lambda: (study / "sdtm/ae_old.csv").write_text("unread, so a finding")),
        ("data changed", lambda: (study / "sdtm/ds.csv").unlink()),
        ("data changed", lambda: (study / "randomization.csv").write_text("USUBJID,ARMCD\n")),
        ("data changed", lambda: (study / "SIMULATED").touch()),
        ("plan changed", lambda: edit(study / "plan.yml", "Skin", "Skim")),
        ("plan changed", lambda: edit("trials/base.yml", "30", "31")),
        ("plan changed", lambda: edit(study / "skin.txt", "RASH", "ITCH")),
        ("answers changed", lambda: (study / "answers.csv").write_text("finding,status,comment\n")),
        ("code changed", lambda: upgrade(monkeypatch, running, refreshing)),
        ("cut-off changed", lambda: options.extend(["--cutoff", "2024-06-30"])),
        ("models changed", lambda: options.extend(["--models", "models"])),
        ("models changed", lambda: edit("models/mine.sql", "1", "2")),
    ]
    for reason, change in changes:
        change()
        assert portfolio(*options).status == 0
        assert outcomes() == {"a": ("built", reason)}
    newest = latest()
    assert portfolio(*options).status == 0
    assert outcomes() == {"a": ("skipped", "unchanged")}
    assert ask(CATALOGUE, "select snapshot from portfolio.studies") == [(newest.name,)]
    portfolio(*options, "--fresh")
    assert outcomes()["a"][0] == "built"


def upgrade(monkeypatch, *modules):
    for module in modules:
        monkeypatch.setattr(module, "code_hash", lambda: "another")


def test_dates_comments_and_a_move_change_nothing(portfolio, tmp_path, monkeypatch):
    portfolio()
    Path("trials/a/sdtm/dm.csv").touch()
    Path("trials/a/plan.yml").write_text(f"# A comment\n{PLAN}")
    for folder in ("trials", "warehouse"):
        shutil.move(folder, tmp_path / "moved" / folder)
    monkeypatch.chdir("moved")
    portfolio()
    assert outcomes() == {"a": ("skipped", "unchanged")}
    assert ask(CATALOGUE, SUBJECTS) == [("A", 2)]


@pytest.mark.parametrize(
    "harm",
    [lambda folder: (folder / "parquet/adam/adsl.parquet").unlink(), shutil.rmtree],
    ids=["damaged", "gone"],
)
def test_a_harmed_snapshot_is_built_again(portfolio, harm):
    portfolio()
    harm(latest())
    portfolio()
    assert "damaged or gone" in outcomes()["a"][1]
    assert ask(CATALOGUE, SUBJECTS) == [("A", 2)]


def test_a_snapshot_built_by_hand_is_not_the_one_shown(portfolio):
    portfolio()
    publish_standin(Path("warehouse/a"), "A", subjects=9)
    portfolio()
    assert ask(CATALOGUE, SUBJECTS) == [("A", 2)]


def test_data_that_change_during_a_build_are_not_taken_as_built(portfolio, monkeypatch):
    def delivered_meanwhile(*arguments, **options):
        edit("trials/a/sdtm/ae.csv", "Rash", "Itch")
        return build_standin(*arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(refreshing, "build_snapshot", delivered_meanwhile)
        portfolio()
    edit("trials/a/sdtm/ae.csv", "Itch", "Rash")
    portfolio()
    assert outcomes() == {"a": ("built", "it changed during its last build")}


def test_a_failed_study_stops_no_other_and_keeps_its_last_snapshot(portfolio):
    portfolio()
    good = latest().name
    edit("trials/a/plan.yml", "label", "lable")
    write_study(Path("trials/b"), "B", subjects=3)
    Path("trials/no data").mkdir()
    Path("trials/no data/plan.yml").touch()
    status, out, err = portfolio()
    assert status == 1
    assert "2 of 3 studies failed" in err
    assert "did you mean 'label'" in out
    assert f"a A failed {good} 2" in " ".join(out.split())
    assert ask(CATALOGUE, "select study, outcome, in_catalogue from portfolio.studies") == [
        ("a", "failed", True),
        ("b", "built", True),
        ("no data", "failed", False),
    ]
    assert ask(CATALOGUE, SUBJECTS) == [("A", 2), ("B", 3)]


def test_a_removed_study_leaves_the_catalogue_and_keeps_its_warehouse(portfolio):
    write_study(Path("trials/phase 1/b.2"), "B")
    portfolio()
    shutil.rmtree("trials/phase 1")
    assert portfolio().status == 0
    assert outcomes()["phase 1/b.2"][0] == "removed"
    assert ask(CATALOGUE, SUBJECTS) == [("A", 2)]
    assert latest("phase 1/b.2").is_dir()
    shutil.rmtree("warehouse/phase 1")
    portfolio()
    assert list(outcomes()) == ["a"]


def test_two_studies_of_one_id_are_never_counted_twice(portfolio):
    write_study(Path("trials/b"), "B")
    write_study(Path("trials/copy"), "A", subjects=3)
    assert portfolio().status == 1
    assert "also that of copy" in outcomes()["a"][1]
    assert ask(CATALOGUE, SUBJECTS) == [("B", 2)]
    assert portfolio("--exclude", "cop*").status == 0
    assert outcomes()["a"] == ("skipped", "unchanged")
    assert ask(CATALOGUE, SUBJECTS) == [("A", 2), ("B", 2)]


def test_a_blinded_study_is_unblinded_only_on_request(portfolio):
    blinded = "select blinded from portfolio.studies order by study"
    write_study(Path("trials/b"), "B")
    assert "BLINDED" in portfolio("--blind-study", "a").out
    assert portfolio().status == 1
    assert "--unblind a" in outcomes()["a"][1]
    assert ask(CATALOGUE, blinded) == [(True,), (False,)]
    shutil.rmtree("warehouse/.portfolio")
    assert portfolio().status == 1
    assert portfolio("--unblind", "a").status == 0
    assert ask(CATALOGUE, blinded) == [(False,), (False,)]
    portfolio("--blind")
    assert outcomes()["a"] == ("built", "blinding changed")


def test_true_arms_do_not_stand_in_for_a_blinded_build_that_failed(portfolio):
    portfolio()
    edit("trials/a/plan.yml", "label", "lable")
    assert portfolio("--blind").status == 1
    assert ask(CATALOGUE, "select in_catalogue from portfolio.studies") == [(False,)]


def test_an_interruption_keeps_the_catalogue_and_what_was_finished(portfolio, monkeypatch):
    def first_only(_, work, orders, failed):
        yield work(orders[0])
        raise KeyboardInterrupt

    portfolio()
    before = CATALOGUE.read_bytes()
    edit("trials/base.yml", "30", "31")
    write_study(Path("trials/b"), "B")
    with monkeypatch.context() as patch:
        patch.setattr(cluster, "run_each", first_only)
        assert portfolio().status == 130
    assert CATALOGUE.read_bytes() == before
    portfolio()
    assert outcomes() == {"a": ("skipped", "unchanged"), "b": ("built", "new")}


def test_a_build_stops_when_its_run_has_ended(portfolio, monkeypatch):
    def outlives_the_run(*arguments, **options):
        shutil.rmtree("warehouse/.portfolio/runs")
        return build_standin(*arguments, **options)

    monkeypatch.setattr(refreshing, "build_snapshot", outlives_the_run)
    write_study(Path("trials/b"), "B")
    portfolio()
    assert outcomes()["a"] == ("failed", "the run was interrupted")
    assert "its worker does not see" in outcomes()["b"][1]


def test_a_worker_with_other_code_builds_nothing(portfolio, monkeypatch):
    upgrade(monkeypatch, refreshing)
    assert portfolio().status == 1
    assert "another version" in outcomes()["a"][1]


def test_no_warehouse_is_made_inside_a_snapshot(portfolio):
    snapshot = publish_standin(Path("warehouse"), "S")
    write_study(Path("trials", snapshot.name), "B")
    write_study(Path("trials/latest"), "C")
    before = sorted(snapshot.folder.rglob("*"))
    assert "2 of 3 studies failed" in portfolio().err
    assert sorted(snapshot.folder.rglob("*")) == before


def test_a_second_run_refuses_to_start(portfolio):
    with Store(Path("warehouse").resolve()).running() as sign:
        status, _, err = portfolio()
        assert sign.exists()
    assert status == 2
    assert "another `trialhouse portfolio`" in err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--blind-study", "aa"], "matches no study; did you mean 'a'"),
        (["--blind", "--unblind", "a"], "both to be blinded"),
        (["--exclude", "*"], "leaves no study"),
        (["--warehouse", "."], "holds a study"),
        (["--warehouse", "trials/base.yml"], "is a file"),
        (["--models", "nowhere"], "expected a folder of dbt models"),
        (["--workers", "0"], "above 0"),
        (["--scheduler", ""], "needs an address"),
    ],
)
def test_wrong_usage_names_its_cause(portfolio, options, cause):
    status, _, err = portfolio(*options)
    assert status == 2
    assert cause in err


def test_an_empty_folder_does_not_empty_the_catalogue(portfolio):
    portfolio()
    shutil.rmtree("trials/a")
    assert portfolio().status == 2
    assert ask(CATALOGUE, SUBJECTS) == [("A", 2)]


def test_without_dask_it_says_what_to_install(portfolio, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    for name in ("cluster", "running"):
        monkeypatch.delitem(sys.modules, f"{package.__name__}.{name}")
        monkeypatch.delattr(package, name)
    status, _, err = portfolio()
    assert status == 2
    assert "[portfolio]" in err


def test_studies_are_found_at_any_depth_and_through_links(tmp_path):
    top = tmp_path / "trials"
    for name in ("a", "a/variant", "x/y/b", ".hidden", "warehouse/c", "../elsewhere"):
        (top / name).mkdir(parents=True)
        (top / name / "plan.yml").touch()
    (top / "linked").symlink_to(tmp_path / "elsewhere")
    (top / "x/loop").symlink_to(top)
    assert list(find_studies(top, top / "warehouse")) == ["a", "a/variant", "linked", "x/y/b"]
    assert list(find_studies(top / "x/y/b", top / "warehouse")) == ["b"]
