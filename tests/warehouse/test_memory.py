"""The limits on a build's memory and threads."""

import duckdb
import pytest

from trialhouse.errors import UsageError
from trialhouse.memory import jobs_at_once, memory_settings, thread_settings


@pytest.mark.parametrize(("limit", "shown"), [("2GiB", "2.0 GiB"), (" 1.5 gb ", "1.3 GiB")])
def test_duckdb_takes_the_limit(monkeypatch, limit, shown):
    monkeypatch.setenv("TRIALHOUSE_MEMORY_LIMIT", limit)
    with duckdb.connect(config=memory_settings()) as connection:
        assert connection.execute("select current_setting('memory_limit')").fetchall() == [(shown,)]


def test_a_blank_limit_is_none(monkeypatch):
    monkeypatch.setenv("TRIALHOUSE_MEMORY_LIMIT", "")
    assert memory_settings() == {}


@pytest.mark.parametrize("limit", ["2", "lots", "-1GB", "2G"])
def test_a_limit_that_is_no_size_is_refused(monkeypatch, limit):
    monkeypatch.setenv("TRIALHOUSE_MEMORY_LIMIT", limit)
    with pytest.raises(UsageError, match="must be a size such as 2GB"):
        memory_settings()


def test_duckdb_and_the_jobs_keep_to_the_threads(monkeypatch):
    monkeypatch.setenv("TRIALHOUSE_THREADS", "1")
    with duckdb.connect(config=thread_settings()) as connection:
        assert connection.execute("select current_setting('threads')").fetchall() == [(1,)]
    assert jobs_at_once() == 1


@pytest.mark.parametrize("limit", ["0", "-1", "all", "1.5"])
def test_threads_that_are_no_count_are_refused(monkeypatch, limit):
    monkeypatch.setenv("TRIALHOUSE_THREADS", limit)
    with pytest.raises(UsageError, match="whole number above 0"):
        thread_settings()
