"""All-or-nothing publishing, with a stand-in for dbt."""

import errno
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pyarrow.parquet
import pytest

from cli.standins import write_standin
from trialhouse.errors import DataError, TrialhouseError, UsageError
from trialhouse.warehouse import building, parse_cache, publishing
from trialhouse.warehouse.dbt_run import Job
from trialhouse.warehouse.publishing import draft_snapshot
from trialhouse.warehouse.seal import HASHES
from trialhouse.warehouse.snapshots import find_snapshot, list_snapshots

# Replaces the snapshot `a`, and is killed just before its Nth step that changes a folder.
KILLED_PUBLISHER = """
import os, signal, sys
from pathlib import Path
from trialhouse.warehouse import publishing

warehouse, steps, can_exchange = Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3] == "True"
if not can_exchange:
    publishing._exchange = lambda first, second: False

def count(event, arguments):
    global steps
    if event in ("os.rename", "os.symlink", "shutil.rmtree"):
        steps -= 1
        if steps == 0:
            os.kill(os.getpid(), signal.SIGKILL)

with publishing.draft_snapshot(warehouse, "a", replace=True) as draft:
    for name in ("warehouse.duckdb", "copy.parquet"):
        (draft.contents / name).write_text("new")
    sys.addaudithook(count)
    draft.publish()
"""


def publish(warehouse, name, text, replace=False, before_publishing=lambda: None):
    with draft_snapshot(warehouse, name, replace=replace) as draft:
        for file in ("warehouse.duckdb", "copy.parquet"):
            (draft.contents / file).write_text(text)
        before_publishing()
        return draft.publish()


def contents(folder):
    return [file.read_text() for file in folder.iterdir() if file.name != HASHES]


def leftovers(warehouse):
    return list((warehouse / ".builds" / "work").iterdir())


@pytest.fixture
def build(tmp_path, monkeypatch):
    """Builds a snapshot whose database is a stand-in, altered by SQL."""

    def run(name, sql="", **options):
        monkeypatch.setattr(building, "run_dbt", lambda _, folder, __: write_standin(folder, sql))
        return building.build_snapshot(
            Job([]), tmp_path / "warehouse", name, replace=True, progress=lambda *_: None, **options
        )

    return run


def test_a_snapshot_without_parquet_copies_is_sealed_like_any_other(build):
    snapshot = build("a", parquet=False)
    assert {file.name for file in snapshot.folder.iterdir()} == {HASHES, "warehouse.duckdb"}
    with snapshot.connect() as connection:
        assert connection.sql("select snapshot from meta.build").fetchall() == [("a",)]
    with pytest.raises(UsageError, match="inside the snapshot"):
        snapshot.check_outside(snapshot.folder / "report")


def test_latest_leads_to_the_last_published_even_after_the_folder_moves(tmp_path):
    publish(tmp_path / "here", "b", "first")
    publish(tmp_path / "here", "a", "second")
    moved = (tmp_path / "here").rename(tmp_path / "there")
    assert contents(moved / "latest") == ["second"] * 2
    assert find_snapshot("latest", moved).name == "a"
    assert [snapshot.name for snapshot in list_snapshots(moved)] == ["a", "b"]


def test_a_name_is_replaced_only_on_request(tmp_path):
    publish(tmp_path, "a", "first")
    with pytest.raises(UsageError, match="--replace"):
        publish(tmp_path, "a", "second")
    assert contents(tmp_path / "a") == ["first"] * 2
    publish(tmp_path, "a", "third", replace=True)
    assert contents(tmp_path / "a") == ["third"] * 2
    assert leftovers(tmp_path) == []


def test_a_folder_that_is_no_snapshot_is_never_replaced(tmp_path):
    (tmp_path / "notes").mkdir()
    with pytest.raises(UsageError, match="not a snapshot"):
        publish(tmp_path, "notes", "new", replace=True)


def test_a_failed_build_changes_nothing(tmp_path):
    def fail():
        raise DataError("bad")

    publish(tmp_path, "a", "first")
    for name in ("a", "b"):
        with pytest.raises(DataError):
            publish(tmp_path, name, "second", replace=True, before_publishing=fail)
    assert sorted(path.name for path in tmp_path.iterdir()) == [".builds", "a", "latest"]
    assert contents(tmp_path / "latest") == ["first"] * 2
    assert leftovers(tmp_path) == []


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_kill_at_any_step_leaves_the_old_snapshot_or_the_new(tmp_path, can_exchange):
    for step in range(1, 10):
        warehouse = tmp_path / str(step)
        publish(warehouse, "a", "old")
        arguments = map(str, (warehouse, step, can_exchange))
        status = subprocess.run([sys.executable, "-c", KILLED_PUBLISHER, *arguments]).returncode
        if can_exchange and sys.platform == "linux":
            assert contents(warehouse / "a") in (["old"] * 2, ["new"] * 2)
        publish(warehouse, "next", "next")
        assert contents(warehouse / "a") in (["old"] * 2, ["new"] * 2)
        assert leftovers(warehouse) == []
        if status != -signal.SIGKILL:
            break
    assert (status, contents(warehouse / "a")) == (0, ["new"] * 2)
    assert step > 3


def test_builds_at_once_without_names_are_all_published(tmp_path):
    together = Barrier(4, timeout=30)
    with ThreadPoolExecutor(4) as pool:
        snapshots = list(
            pool.map(lambda n: publish(tmp_path, None, n, False, together.wait), "1234")
        )
    assert [contents(snapshot.folder) for snapshot in snapshots] == [[n, n] for n in "1234"]
    assert find_snapshot("latest", tmp_path) in snapshots


def test_the_second_build_of_one_name_is_refused_and_harms_nothing(tmp_path):
    def start_another():
        with pytest.raises(UsageError, match="another build"):
            publish(tmp_path, "a", "second", replace=True)
        assert list_snapshots(tmp_path) == []

    publish(tmp_path, "a", "first", before_publishing=start_another)
    assert contents(tmp_path / "a") == ["first"] * 2


def test_a_disk_that_fills_at_the_last_moment_changes_nothing(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    publish(tmp_path, "a", "first")
    monkeypatch.setattr(publishing.os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        publish(tmp_path, "a", "second", replace=True)
    assert contents(tmp_path / "latest") == ["first"] * 2
    assert leftovers(tmp_path) == []


def test_a_reader_keeps_its_snapshot_while_it_is_replaced(build):
    with build("a").connect() as reader:
        replaced = build("a", "delete from adam.adsl")
        assert reader.execute("select count(*) from adam.adsl").fetchall() == [(2,)]
    with replaced.connect() as reader:
        assert reader.execute("select count(*) from adam.adsl").fetchall() == [(0,)]


def test_a_view_of_an_outside_file_is_not_published(build, tmp_path):
    (tmp_path / "outside.csv").write_text("a\n1\n")
    with pytest.raises(TrialhouseError, match=r"outside\.csv"):
        build("a", f"create view adam.outside as from '{tmp_path}/outside.csv'")
    assert list_snapshots(tmp_path / "warehouse") == []


def test_parquet_copies_carry_their_labels(build):
    snapshot = build("it's {a} name", "comment on column adam.adsl.age is 'Subject''s âge'")
    copy = pyarrow.parquet.ParquetFile(snapshot.folder / "parquet" / "adam" / "adsl.parquet")
    assert copy.read()["age"].to_pylist() == [60, 70]
    assert json.loads(copy.metadata.metadata[b"labels"])["age"] == "Subject's âge"


@pytest.mark.parametrize(("folder", "kept"), [("cache", True), ("file/cache", False)])
def test_the_parse_cache_is_kept_only_where_it_can_be(tmp_path, monkeypatch, folder, kept):
    (tmp_path / "file").touch()
    monkeypatch.setenv("TRIALHOUSE_CACHE", str(tmp_path / folder))
    first = parse_cache.ParseCache(tmp_path / "first", None)
    first.restore()
    (tmp_path / "first" / "partial_parse.msgpack").write_text("parsed")
    first.save()
    parse_cache.ParseCache(tmp_path / "second", None).restore()
    assert contents(tmp_path / "second") == ["parsed"] * kept
