"""`trialhouse build` and `check`, run for real."""

import hashlib
import os
import pty
import resource
import select
import shutil
import subprocess
import sys
import time
from datetime import date
from pathlib import Path

import duckdb
import openpyxl
import pytest
import yaml

from trialhouse import __version__
from trialhouse.paths import PROJECT_DIR
from trialhouse.plan import load_study
from trialhouse.sql import literal
from trialhouse.warehouse.diff import compare
from trialhouse.warehouse.publishing import draft_snapshot
from trialhouse.warehouse.snapshots import find_snapshot
from warehouse.deliveries import (
    CUTOFF,
    SECOND_PLAN,
    TRIALHOUSE,
    environment,
    pilot_records,
    run_trialhouse,
    write_study,
)


def published(home):
    """Every published file, with its hash."""
    return {
        file: hashlib.sha256(file.read_bytes()).digest()
        for file in (home / "warehouse").glob("[!.]*/**/*.*")
    }


def count(records, condition="true"):
    return duckdb.execute(f"select count(*) from {records} where {condition}").fetchall()[0][0]


def test_the_summary_gives_subjects_datasets_results_findings_and_place(home, first):
    subjects, randomized = (
        count(pilot_records("dm")),
        count(pilot_records("dm"), "armcd <> 'Scrnfail'"),
    )
    assert f"Subjects: {subjects} in DM, {randomized} randomized" in first.stdout
    assert f"adae={count(pilot_records('ae'))}" in first.stdout
    assert "hazard ratio" in first.stdout
    assert "Findings: " in first.stdout
    assert str(home / "warehouse" / "first" / "warehouse.duckdb") in first.stdout
    assert "SIMULATED" not in first.stdout
    assert first.stderr == ""


def test_meta_says_what_was_built_from_what(home, reader):
    study = home / "first delivery"
    facts = "select format_version, snapshot, cutoff, trialhouse_version from meta.build"
    assert reader.execute(facts).fetchall() == [(1, "first", None, __version__)]
    assert reader.execute("select plan_hash from meta.studies").fetchall() == [
        (load_study(study).plan_hash,)
    ]
    assert dict(reader.execute("select file, sha256 from meta.inputs").fetchall()) == {
        file.name: hashlib.sha256(file.read_bytes()).hexdigest() for file in study.glob("sdtm/*")
    }


def test_a_connected_reader_neither_blocks_a_build_nor_is_disturbed(home, reader, second):
    assert reader.execute("select snapshot from meta.build").fetchall() == [("first",)]
    assert (home / "warehouse" / "latest").resolve().name == "second"


def test_diff_shows_what_a_cutoff_and_a_new_setting_did(home, second):
    old, new = (find_snapshot(name, home / "warehouse") for name in ("first", "second"))
    later_events = count(pilot_records("ae"), f"aestdtc > '{CUTOFF}'")
    with compare(old, new) as changes:

        def ask(sql):
            return changes.execute(sql).fetchall()

        assert ask("select cutoff from snapshots") == [(None,), (date.fromisoformat(CUTOFF),)]
        assert ask("select setting, new_value from settings") == [("days_per_month", "30.0")]
        assert later_events > 0
        assert ask(
            f"select count(*) from events where kind = 'adverse event' and old_date > '{CUTOFF}'"
        ) == [(later_events,)]
        assert ask("select added from datasets where dataset = 'sdtm.ae'") == [(0,)]
        assert ask("select count(*) > 0 from results where stat = 'hr'") == [(True,)]


def test_the_users_own_model_is_built_tested_and_published(home, second):
    snapshot = find_snapshot("second", home / "warehouse")
    with snapshot.connect() as connection:
        [(own, standard, key)] = connection.execute(
            """
            select
                (select sum(emergent_events) from custom.event_burden),
                (select count(*) from adam.adae where trtemfl = 'Y'),
                (select key_columns from meta.keys where table_name = 'event_burden')
            """
        ).fetchall()
    assert own == standard > 0
    assert key == ["studyid", "usubjid"]
    assert (snapshot.folder / "parquet" / "custom" / "event_burden.parquet").is_file()


def test_the_users_own_model_gets_the_plans_visit_windows(home, second):
    with find_snapshot("second", home / "warehouse").connect() as connection:
        [(windows, misplaced)] = connection.execute(
            """
            select count(distinct avisit), count(*) filter (avisit is distinct from case
                when ady > 140 then 'Week 24' when ady > 84 then 'Week 16'
                when ady > 1 then 'Week 8'
            end)
            from custom.samples_by_window
            """
        ).fetchall()
    assert (windows, misplaced) == (3, 0)


def test_plain_dbt_on_shuffled_rows_and_one_thread_gives_the_same_rows(home, second, tmp_path):
    study = write_study(tmp_path / "second delivery", SECOND_PLAN, order="hash(record)")
    shutil.copy(home / "second delivery" / "answers.csv", study)
    profile = yaml.safe_load((PROJECT_DIR / "profiles.yml").read_text())
    output = profile["trialhouse"]["outputs"]["warehouse"]
    output["threads"] = 1
    output.setdefault("settings", {})["threads"] = 1
    (tmp_path / "profiles.yml").write_text(yaml.safe_dump(profile))
    subprocess.run(
        [
            *(Path(sys.executable).with_name("dbt"), "build", "--quiet"),
            *("--project-dir", PROJECT_DIR, "--profiles-dir", tmp_path),
            *("--target-path", tmp_path / "target", "--log-path", tmp_path / "logs"),
            *("--vars", f"{{studies: ['{study}'], cutoff: {CUTOFF}}}"),
        ],
        cwd=tmp_path,
        check=True,
    )
    with duckdb.connect() as connection:
        for name, folder in (("a", tmp_path / "target"), ("b", home / "warehouse" / "second")):
            file = literal(str(folder / "warehouse.duckdb"))
            connection.execute(f"attach {file} as {name} (read_only)")
        tables = connection.execute(
            """select format('{}."{}"', schema_name, table_name) from duckdb_tables()
            where database_name = 'a' and schema_name <> 'meta'
                and table_name <> 'finding_history'"""
        ).fetchall()
        # Only a warehouse of snapshots knows when a finding was first seen.
        rows = "select columns(lambda name: name not like 'first_seen%') from"
        differing = [
            table
            for (table,) in tables
            if connection.execute(
                f"({rows} a.{table} except all {rows} b.{table})"
                f" union all ({rows} b.{table} except all {rows} a.{table}) limit 1"
            ).fetchall()
        ]
    assert len(tables) > 50
    assert differing == []


def test_a_build_shows_progress_on_a_terminal_and_harms_nothing_if_killed(home, first):
    before = published(home)
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [*TRIALHOUSE, "build", "second delivery", "--snapshot", "first", "--replace"],
        cwd=home,
        env=environment(home) | {"TERM": "xterm"},
        stderr=terminal,
    ) as process:
        shown = b""
        while b"int_" not in shown and process.poll() is None:  # an intermediate model is running
            if select.select([screen], [], [], 1)[0]:
                shown += os.read(screen, 4096)
        process.kill()
    os.close(screen)
    os.close(terminal)
    workspace = home / "warehouse" / ".builds" / "work" / "first"
    assert process.returncode < 0
    assert published(home) == before
    assert wait_until_unlocked(workspace / "target" / "warehouse.duckdb"), "dbt outlived the build"
    with draft_snapshot(home / "warehouse", "next"):
        assert not workspace.exists()


def wait_until_unlocked(database):
    for _ in range(20):
        try:
            duckdb.connect(database).close()
            return True
        except duckdb.IOException:
            time.sleep(0.2)
    return False


def test_a_disk_that_takes_no_more_fails_the_build_and_harms_nothing(home, first):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000))

    before = published(home)
    arguments = ["build", "first delivery", "--snapshot", "first", "--replace"]
    failed = run_trialhouse(home, *arguments, preexec_fn=limit_files)
    assert failed.returncode == 1
    assert "File too large" in failed.stderr
    assert "Traceback" not in failed.stderr
    assert published(home) == before


@pytest.mark.parametrize(
    ("plan", "files", "status", "cause"),
    [
        ("", ["ae"], 1, "DM"),
        ("populations: {old: {label: Old, flag: oldfl, where: agee > 80}}", ["dm"], 2, "agee"),
    ],
)
def test_a_failure_names_its_cause_and_publishes_nothing(
    home, tmp_path, plan, files, status, cause
):
    study = write_study(tmp_path / "study", plan, files=files)
    failed = run_trialhouse(home, "build", study, "--warehouse", tmp_path / "out")
    assert failed.returncode == status
    assert cause in failed.stderr
    assert len(failed.stderr.splitlines()) == 1
    assert {path.name for path in tmp_path.glob("out/*")} <= {".builds"}


def test_check_finds_what_a_build_finds_and_writes_a_workbook(home, reader, tmp_path):
    workbook = tmp_path / "findings.xlsx"
    checked = run_trialhouse(
        home, "check", "first delivery", "--out", workbook, "--fail-on", "note"
    )
    findings = reader.execute("from review.findings").fetchall()
    assert checked.returncode == 1
    assert f": {len(findings):,}" in checked.stderr
    assert all(rule in checked.stdout for _, _, _, _, rule, *_ in findings)
    _, *rows = openpyxl.load_workbook(workbook)["Findings"].values
    assert sorted(rows, key=str) == sorted(findings, key=str)
