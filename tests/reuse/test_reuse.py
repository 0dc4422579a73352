"""A build takes from an earlier snapshot only what it would have made again."""

import shutil
from dataclasses import replace
from datetime import date

import pytest

from trialhouse.loading import Request
from trialhouse.plan import load_study
from trialhouse.reuse import key as keys
from trialhouse.reuse.earlier import KEPT_TABLES, with_key
from trialhouse.reuse.record import read_by
from trialhouse.warehouse.seal import changes
from trialhouse.warehouse.snapshots import DATABASE


def test_the_result_equals_a_fresh_build(edited):
    assert edited.study.differences("narrow", "fresh") == []
    assert changes(edited.study.snapshot("narrow")) == []


def test_the_edits_changed_the_tables(edited):
    changed = set(edited.study.differences("first", "broad"))
    assert {"adam.adsl", "adam.adcm", "adam.adrs", "adam.adtte"} <= changed
    changed = set(edited.study.differences("broad", "narrow"))
    assert {"adam.adsl", "adam.adae", "adam.adaesi", "adam.adlb", "review.findings"} <= changed
    assert {"results.ard", "results.decisions"} <= changed


def test_only_a_later_build_reuses_and_fresh_reuses_nothing(edited):
    reused = edited.reused
    assert reused["first"] == reused["fresh"] == 0 < reused["broad"] < reused["narrow"]


def key_of(folder, **request):
    studies, asked = [load_study(folder)], replace(Request((str(folder),), None), **request)
    return keys.reading_key(studies, asked, keys.data_hashes(studies, asked), None)


def test_other_data_settings_of_reading_or_code_reuse_nothing(edited, tmp_path, monkeypatch):
    folder = shutil.copytree(edited.study.folder, tmp_path / "trial")
    plan = (folder / "plan.yml").read_text()
    found = [key_of(folder), key_of(folder, blind=True), key_of(folder, cutoff=date(2014, 1, 1))]
    (folder / "plan.yml").write_text(f"{plan}input: {{standard_terms: false}}\n")
    found.append(key_of(folder))
    (folder / "sdtm" / "cm.parquet").unlink()
    found.append(key_of(folder))
    (folder / "sdtm" / "notes on ae.csv").write_text("remark\nThis is no domain.\n")
    found.append(key_of(folder))
    monkeypatch.setattr(keys, "code_hash", lambda: "another release")
    found.append(key_of(folder))
    assert len(set(found)) == len(found)


@pytest.mark.parametrize("damage", ["changed", "missing"])
@pytest.mark.parametrize("name", [DATABASE, KEPT_TABLES, "parquet/adam/adsl.parquet", "record"])
def test_a_damaged_file_is_never_used(edited, tmp_path, name, damage):
    copy = shutil.copytree(edited.study.snapshot("fresh"), tmp_path / "copy")
    [record] = copy.glob("reuse/*.json")
    file = record if name == "record" else copy / name
    [whole] = with_key([copy], record.stem)
    assert name == "record" or whole.copy(name, tmp_path / "intact")
    contents = bytearray(file.read_bytes())
    contents[len(contents) // 2] ^= 1
    file.unlink()
    if damage == "changed":
        file.write_bytes(contents)
    usable = [each for each in with_key([copy], record.stem) if each.copy(name, tmp_path / "used")]
    assert usable == [] and not (tmp_path / "used").exists()


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ('from "warehouse"."adam"."adsl" join sdtm.ae', {"adam.adsl", "sdtm.ae"}),
        ('from scratch.delivery."x y"', {"delivery.x y"}),
        ('select settings.a from plan."studies" as settings', {"studyid"}),
        ("-- Its settings\nselect cutoff from plan.studies", {"studyid", "cutoff"}),
        ("select settings -> 'a' from plan.studies", {"studyid", "settings"}),
        ("select s.plan_hash from plan.studies as s", {"studyid", "plan_hash"}),
    ],
)
def test_what_a_statement_reads(sql, expected):
    assert {name.removeprefix("plan.studies.") for name in read_by(sql)} == expected
