"""Clean environments, and commands run in them. Installing needs a package index."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]
UV = [sys.executable, "-m", "uv", "--quiet"]

# Each installation builds a study, so the two go to different processes.
from_wheel = pytest.mark.xdist_group("wheel")
from_git = pytest.mark.xdist_group("git")


def run(*command, cwd, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        command, cwd=cwd, env=environment | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(folder, *requirements):
    """Makes a clean environment, and returns its bin folder."""
    run(*UV, "venv", "--python", sys.executable, "venv", cwd=folder)
    run(*UV, "pip", "install", "--python", "venv", "--compile-bytecode", *requirements, cwd=folder)
    return folder / "venv" / "bin"


def install_trialhouse(folder, source):
    return install(folder, source, "--constraint", PROJECT / "requirements.txt") / "trialhouse"
