"""dbt's process can be started before its work is known, and never outlives its use."""

import subprocess

import pytest

from trialhouse.errors import PlanError
from trialhouse.warehouse.dbt_start import dbt_process, started_early


@pytest.fixture
def started(monkeypatch):
    """The processes that are started from now on."""
    processes, start = [], subprocess.Popen

    def noted(*arguments, **options):
        processes.append(start(*arguments, **options))
        return processes[-1]

    monkeypatch.setattr(subprocess, "Popen", noted)
    return processes


def test_a_process_that_was_started_early_serves_one_build(started):
    with started_early():
        [early] = started
        with dbt_process() as first:
            assert first.process is early
        assert early.poll() is not None
        with dbt_process() as second:
            assert second.process is not early
            assert second.process.poll() is None


def test_a_mistake_in_a_plan_ends_it(started):
    with pytest.raises(PlanError), started_early():
        raise PlanError("a mistake")
    [early] = started
    assert early.poll() is not None
    with dbt_process() as later:
        assert later.process is not early


def test_an_order_to_a_process_that_has_ended_is_no_error(tmp_path):
    with dbt_process() as dbt:
        dbt.process.kill()
        dbt.process.wait()
        dbt.run(["build"], tmp_path, {})
        assert list(dbt.process.stdout) == []
