"""A worker that fails, and progress where there is no terminal."""

import os
import signal

import pytest

from trialhouse.cli import progress
from trialhouse.errors import TrialhouseError
from trialhouse.report.workers import shared_tasks


def divides_by_zero(tasks):
    tasks.take("Table 1")
    tasks.hand_in("Table 1", 1 / 0)


def is_killed(tasks):
    tasks.take("Table 1")
    os.kill(os.getpid(), signal.SIGKILL)


@pytest.mark.parametrize(
    ("job", "cause"),
    [(divides_by_zero, "ZeroDivisionError: division by zero"), (is_killed, "ended by signal 9")],
)
def test_a_workers_failure_names_its_output_and_its_cause(job, cause):
    with shared_tasks(1, job) as tasks, pytest.raises(TrialhouseError) as failure:
        tasks.result("Table 1")
    assert "a worker of the report failed at Table 1" in str(failure.value)
    assert cause in str(failure.value)


def test_a_log_gets_a_plain_line_every_ten_seconds(monkeypatch, capsys):
    now = 0
    monkeypatch.setattr(progress, "monotonic", lambda: now)
    with progress.progress_bar(or_lines=True) as show:
        for now in range(25):
            show(f"Table {now}", now / 25)
    assert capsys.readouterr() == ("", " 40% Table 10\n 80% Table 20\n")
