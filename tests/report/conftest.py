import pytest

from support.reporting import (
    TRIAL,
)
from trialhouse.report.study import Study
from trialhouse.warehouse.snapshots import Snapshot


@pytest.fixture
def study(warehouse):
    with Snapshot(warehouse.path).connect() as connection:
        yield Study(connection, TRIAL.studyid)
