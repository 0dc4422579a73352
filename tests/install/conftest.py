import pytest

from install.environments import PROJECT, UV, install_trialhouse, run


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """The `trialhouse` command of a wheel, installed in a clean environment."""
    folder = tmp_path_factory.mktemp("wheel")
    run(*UV, "build", "--out-dir", folder, cwd=PROJECT)
    return install_trialhouse(folder, next(folder.glob("*.whl")))
