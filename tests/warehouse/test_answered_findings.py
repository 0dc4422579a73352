"""Two sites of the pilot through several deliveries, with answered findings.

`second` accepts every error of `first` by its id alone. The next delivery is then checked against a
warehouse from which `first` has been deleted.
"""

import shutil

import duckdb
import openpyxl
import pytest

from trialhouse.findings.answers import study_answers
from trialhouse.sql import literal
from trialhouse.warehouse.diff import compare
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import find_snapshot
from warehouse.deliveries import MISTYPED, pilot_records, run_trialhouse, write_study

PLAN = """
extends: pilot
review:
  rules:
    arm_differs: {severity: off, reason: Doses were lowered by design}
    dose_without_end: {severity: error, reason: Exposure is an endpoint}
"""
UNCHANGED, CHANGED, MENDED, FAULTY = "01-701-1192", "01-704-1008", "01-701-1211", "01-701-1015"
EVENTS = f"""
    select * replace (
        100 - aeseq as aeseq,
        if(usubjid = '{CHANGED}' and aeshosp = 'Y', 'Y', aeslife) as aeslife,
        if(usubjid = '{MENDED}', 'Y', aeser) as aeser,
        if(usubjid = '{FAULTY}' and aeterm = 'DIARRHOEA', 'Y', aeshosp) as aeshosp
    ) from {pilot_records("ae")}
"""


def ask(home, snapshot, sql):
    with find_snapshot(snapshot, home / "warehouse").connect() as connection:
        return fetch(connection, sql).values


def sheet(workbook, name):
    header, *rows = openpyxl.load_workbook(workbook)[name].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def not_serious(rows, usubjid):
    return [r for r in rows if (r["usubjid"], r["rule"]) == (usubjid, "serious_event_not_marked")]


@pytest.fixture(scope="module")
def third(home, second, tmp_path_factory):
    """The outcome of checking a delivery whose events are renumbered, mended, changed and new."""
    folder = tmp_path_factory.mktemp("third")
    study = write_study(folder / "study", PLAN)
    (study / "sdtm" / "suppae.parquet").unlink()
    duckdb.execute(f"copy ({EVENTS}) to {literal(str(study / 'sdtm' / 'ae.parquet'))}")
    shutil.copy(home / "second delivery" / "answers.csv", study)
    (folder / "second").mkdir()
    shutil.copy(home / "warehouse" / "second" / "warehouse.duckdb", folder / "second")
    out = folder / "findings.xlsx"
    options = ["--warehouse", folder, "--out", out, "--fail-on", "error"]
    return run_trialhouse(home, "check", study, *options), out


def test_a_cutoff_keeps_ids_and_first_sightings(home, second):
    sql = "from review.findings select usubjid, domain, seq, rule, finding, columns('first_seen')"
    first, cut = (ask(home, name, sql) for name in ("first", "second"))
    shared = {row[:4] for row in first} & {row[:4] for row in cut}
    assert len(shared) > 30
    assert {row for row in cut if row[:4] in shared} <= {*first}
    assert {row[5] for row in first} == {"first"}


def test_accepted_errors_stay_listed_and_stop_counting(home, first, second):
    errors = "select distinct status, comment from review.findings where severity = 'error'"
    assert ask(home, "second", errors) == [("accepted", "Seen, and agreed")]
    marked = "select max(data_errors) > 0 from results.ard"
    assert ask(home, "first", marked) + ask(home, "second", marked) == [(True,), (False,)]
    assert " errors, " in first.stdout
    assert " errors, " not in second.stdout
    assert "4 accepted" in second.stdout
    assert f"unknown findings: '{MISTYPED}'." in second.stderr


def test_diff_says_how_each_finding_stands(home, second):
    with compare(
        *(find_snapshot(name, home / "warehouse") for name in ("first", "second"))
    ) as diff:
        sql = "select distinct usubjid, change from findings where severity = 'error'"
        assert dict(diff.execute(sql).fetchall()) == {
            **dict.fromkeys([UNCHANGED, CHANGED, MENDED], "accepted"),
            "01-704-1445": "gone",  # The subject died after the cut-off.
        }
        assert diff.execute("from findings where change = 'still open'").fetchall()


def test_renumbering_changes_no_id(home, third):
    sql = "select seq, finding from review.findings where rule = 'serious_event_not_marked'"
    rows = not_serious(sheet(third[1], "Findings"), UNCHANGED)
    assert [(100 - row["seq"], row["finding"]) for row in reversed(rows)] == ask(
        home, "first", f"{sql} and usubjid = '{UNCHANGED}' order by seq"
    )
    assert {(row["status"], row["first_seen"]) for row in rows} == {("accepted", "first")}


def test_findings_reopen_go_come_back_and_arise(home, third):
    checked, workbook = third
    listed = sheet(workbook, "Findings")
    [changed], [back], [new] = (not_serious(listed, s) for s in (CHANGED, "01-704-1445", FAULTY))
    assert (changed["reopened"], changed["status"], changed["first_seen"]) == (True, None, "first")
    assert changed["comment"] == "Seen, and agreed"
    assert (changed["finding"],) in ask(home, "first", "select finding from review.findings")
    assert (back["status"], back["first_seen"]) == ("accepted", "first")
    assert (new["status"], new["first_seen"]) == (None, None)
    assert [row["change"] for row in not_serious(sheet(workbook, "Gone"), MENDED)] == ["gone"]
    assert changed["finding"] in checked.stdout
    assert "still open" in checked.stdout


def test_the_plan_sets_severities_and_only_open_errors_fail(third):
    checked, workbook = third
    assert "arm_differs" not in {row["rule"] for row in sheet(workbook, "Findings")}
    assert "The plan sets arm_differs to off: Doses were lowered by design" in checked.stdout
    # They are the reopened one, the new one, and the one dose without an end.
    assert checked.returncode == 1
    assert "findings of severity error: 3" in checked.stderr


def test_the_workbook_can_be_given_back_and_loses_no_answer(home, third, tmp_path):
    book = openpyxl.load_workbook(third[1])
    header, *rows = book["Findings"].rows
    cells = [dict(zip((cell.value for cell in header), row, strict=True)) for row in rows]
    [again] = (row for row in cells if row["reopened"].value)
    again["status"].value = "Accepted"
    book.save(tmp_path / "answers.xlsx")
    answers = {each.finding: each for each in study_answers(tmp_path, None, "CDISCPILOT01")}
    assert answers.keys() == {
        each.finding for each in study_answers(home / "second delivery", None)
    }
    given = answers[again["finding"].value]
    assert (given.status, given.fingerprint) == ("accepted", again["fingerprint"].value)
    refused = run_trialhouse(home, "check", "first delivery", "--out", tmp_path / "answers.xlsx")
    assert "has an answer that the study lacks" in refused.stderr


def test_no_site_gets_a_problem_of_the_plan(trialhouse):
    sent = trialhouse("sql", "site_findings", "--snapshot", "first", "--limit", "0").out
    assert "Mark it as serious" in sent
    assert "test_codes" not in sent
