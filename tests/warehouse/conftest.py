"""Two real snapshots, built once by the installed command, of a study cut from the pilot."""

from functools import partial

import duckdb
import pytest

from cli.standins import run_command
from warehouse.deliveries import (
    CUTOFF,
    MISTYPED,
    OWN_MODELS,
    SECOND_PLAN,
    run_trialhouse,
    write_study,
)


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    """The working directory. Its name would break careless quoting in SQL, Jinja or a shell."""
    folder = tmp_path_factory.mktemp("home") / "o'brien {{ trial }} 1"
    write_study(folder / "first delivery")
    write_study(folder / "second delivery", plan=SECOND_PLAN)
    return folder


@pytest.fixture(scope="session")
def first(home):
    """The outcome of building the snapshot `first`."""
    built = run_trialhouse(home, "build", "first delivery", "--snapshot", "first")
    assert built.returncode == 0, built.stderr
    return built


@pytest.fixture(scope="session")
def reader(home, first):
    """A connection to `first`, opened through `latest` as a BI tool would, and held throughout."""
    with duckdb.connect(home / "warehouse/latest/warehouse.duckdb", read_only=True) as connection:
        yield connection


@pytest.fixture(scope="session")
def second(home, reader):
    """The outcome of building `second`: another plan, a cut-off, answers and the user's models."""
    errors = reader.execute("select finding from review.findings where severity = 'error'")
    rows = [f'{finding},accepted,"Seen, and agreed"' for (finding,) in errors.fetchall()]
    answers = ["finding,status,comment", *rows, f"{MISTYPED},queried,Asked"]
    (home / "second delivery" / "answers.csv").write_text("\n".join(answers))
    arguments = ["--snapshot", "second", "--cutoff", CUTOFF, "--models", OWN_MODELS]
    built = run_trialhouse(home, "build", "second delivery", *arguments)
    assert built.returncode == 0, built.stderr
    return built


@pytest.fixture
def trialhouse(home, first, monkeypatch, capsys):
    """Runs a quick command in this process, beside the snapshots."""
    monkeypatch.chdir(home)
    return partial(run_command, capsys)
