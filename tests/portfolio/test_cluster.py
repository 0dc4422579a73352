"""A real build on a real scheduler and two workers, all on loopback."""

import json
import os
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import suppress
from functools import partial

import psutil
import pytest
from distributed import Client

from cli.standins import run_command
from portfolio.studies import ask, publish_standin, write_study
from trialhouse.portfolio import cluster
from trialhouse.portfolio.catalogue import write_catalogue
from trialhouse.portfolio.refreshing import Outcome
from trialhouse.warehouse.seal import changes
from trialhouse.warehouse.snapshots import list_snapshots

LOOPBACK = "127.0.0.1"
PATIENCE = 600


def wait_for(find):
    deadline = time.monotonic() + PATIENCE
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return found


@pytest.fixture
def scheduler(tmp_path):
    """The address of a scheduler, and its two workers, which nothing starts again if they die."""
    processes, file = [], tmp_path / "scheduler.json"
    environment = os.environ | {
        "TRIALHOUSE_CACHE": str(tmp_path / "cache"),
        # Dask's watch over its own speed would keep the idle processes busy.
        "DASK_DISTRIBUTED__WORKER__PROFILE__ENABLED": "False",
        "DASK_DISTRIBUTED__ADMIN__TICK__INTERVAL": "1s",
    }

    def start(part, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{part}", *options]
        where = ["--host", LOOPBACK, "--no-dashboard", "--dashboard-address", f"{LOOPBACK}:0"]
        processes.append(subprocess.Popen([*command, *where], cwd="/", env=environment))

    def address():
        with suppress(OSError, ValueError):
            return json.loads(file.read_text())["address"]

    try:
        start("scheduler", "--port", "0", "--scheduler-file", file)
        found = wait_for(address)
        for _ in range(2):
            start("worker", found, "--no-nanny", "--nthreads", "1", "--memory-limit", "0")
        with Client(found, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=PATIENCE)
        yield found, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def test_a_killed_workers_study_is_built_again_and_no_snapshot_is_harmed(
    scheduler, tmp_path, monkeypatch, capsys
):
    address, workers = scheduler
    monkeypatch.chdir(tmp_path)
    trialhouse = partial(run_command, capsys)
    warehouse, catalogue = tmp_path / "warehouse/a", tmp_path / "warehouse/catalogue.duckdb"
    write_study(tmp_path / "trials/a", "A")
    write_study(tmp_path / "trials/broken", "B", plan="contrl: A\n")
    first = publish_standin(warehouse, "EARLIER", subjects=1)
    write_catalogue(catalogue, [Outcome("a", "built", "new", first)])

    command = ["portfolio", "trials", "--scheduler", address]
    with subprocess.Popen([sys.executable, "-m", "trialhouse", *command]) as run:
        try:
            # dbt has then begun to write the new database.
            wait_for(lambda: run.poll() or list(warehouse.glob(".builds/work/*/target/*.duckdb")))
            [busy] = [each for each in workers if psutil.Process(each.pid).children()]
            children = psutil.Process(busy.pid).children(recursive=True)
            busy.kill()
            wait_for(lambda: all(map(has_ended, children)))
            assert list_snapshots(warehouse) == [first]
            assert ask(catalogue, "select count(*) from adam.adsl") == [(1,)]
            assert run.wait(PATIENCE) == 1
        finally:
            run.kill()

    older, newer = list_snapshots(warehouse)
    assert older == first
    assert changes(older.folder) == changes(newer.folder) == []
    assert list(warehouse.glob(".builds/work/*")) == []
    outcomes = ask(catalogue, "select outcome, snapshot from portfolio.studies")
    assert outcomes == [("built", newer.name), ("failed", None)]
    assert "Rash" in trialhouse("sql", "select aeterm from adam.adae").out
    check_that_every_relation_is_shown(catalogue, newer)

    status, out, _ = trialhouse("portfolio", "trials", "--exclude", "broken")
    assert status == 0
    assert "1 skipped" in out


def check_that_every_relation_is_shown(catalogue, snapshot):
    names = ask(snapshot.database, "select table_schema, table_name from information_schema.tables")
    counts = " union all ".join(
        f"""select '{schema}.{table}', count(*) from {schema}."{table}" """
        for schema, table in names
        if (schema, table) != ("meta", "build")
    )
    assert sorted(ask(catalogue, counts)) == sorted(ask(snapshot.database, counts))


def test_the_local_cluster_keeps_to_loopback_and_outlasts_work_that_kills_it(monkeypatch):
    def work(name):
        if name == "deadly":
            os._exit(1)
        return name, os.environ["TRIALHOUSE_THREADS"], 1 / len(name)

    monkeypatch.setenv("TRIALHOUSE_THREADS", "3")
    monkeypatch.setitem(cluster._LOCAL_SETTINGS, "distributed.scheduler.allowed-failures", 0)
    before, this = dict(os.environ), psutil.Process()
    with cluster.local_client(1) as client:
        sockets = [each for one in (this, *this.children()) for each in one.net_connections()]
        assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {LOOPBACK}
        port = client.cluster.scheduler.http_server.port
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with pytest.raises(urllib.error.HTTPError, match="404"):
            direct.open(f"http://{LOOPBACK}:{port}/status")
        results = cluster.run_each(client, work, ["deadly", "ok", ""], lambda *failure: failure)
        assert sorted(results) == [
            ("", "ZeroDivisionError: division by zero"),
            ("deadly", "each worker that took it died, as happens when memory runs out"),
            ("ok", "3", 0.5),
        ]
        monkeypatch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 0)
        client.cluster.scale(0)
        wait_for(lambda: not client.nthreads())
        [(_, cause)] = cluster.run_each(client, work, ["ok"], lambda *failure: failure)
        assert "no worker" in cause
    assert dict(os.environ) == before


@pytest.mark.parametrize(
    ("cores", "gib", "limit", "workers"),
    [(2, 24, "", 2), (16, 16, "", 4), (16, 16, "1GiB", 8), (4, 2, "", 1)],
)
def test_the_workers_fit_the_cores_and_the_memory(monkeypatch, cores, gib, limit, workers):
    monkeypatch.setattr(cluster, "CPU_COUNT", cores)
    monkeypatch.setattr(cluster, "MEMORY_LIMIT", gib * 2**30)
    monkeypatch.setenv("TRIALHOUSE_MEMORY_LIMIT", limit)
    assert cluster.default_workers() == workers
