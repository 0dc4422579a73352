"""The `warehouse` fixture: one `dbt build` of all the studies that the collected modules list.

A module lists `STUDIES`: built-in names, folders, or objects with `studyid` and `write(folder)`,
such as `support.scenario.Scenario`. Modules that set `CUTOFF` share a build for each cut-off.
"""

import os

import pytest

from support.building import build

# On small matrices, further threads only spin and take the cores from the other tests.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
from trialhouse.memory import collect_garbage_less_often

collect_garbage_less_often()


def pytest_addoption(parser):
    parser.addoption("--dbt-select", help="build only these dbt nodes, such as +adlb")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keeps the tests of one costly fixture in one process: by default, those of a folder."""
    for item in items:
        if "warehouse" in item.fixturenames:
            group = f"warehouse-{getattr(item.module, 'CUTOFF', None)}"
            item.add_marker(pytest.mark.xdist_group(group))
        elif not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(item.path.parent.name))


@pytest.fixture(scope="session")
def _builds():
    return {}


@pytest.fixture(scope="module")
def warehouse(request, tmp_path_factory, _builds):
    cutoff = getattr(request.module, "CUTOFF", None)
    if cutoff not in _builds:
        _builds[cutoff] = None
        folder = tmp_path_factory.mktemp("warehouse")
        modules = dict.fromkeys(
            item.module
            for item in request.session.items
            if "warehouse" in item.fixturenames and getattr(item.module, "CUTOFF", None) == cutoff
        )
        studies = dict.fromkeys(study for module in modules for study in module.STUDIES)
        paths = [s.write(folder / s.studyid) if hasattr(s, "write") else s for s in studies]
        _builds[cutoff] = build(folder, paths, cutoff, request.config.getoption("--dbt-select"))
    assert _builds[cutoff], "the build failed: see the first error"
    return _builds[cutoff]
