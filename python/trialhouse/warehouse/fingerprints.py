"""Hashes by which a build knows that it would make the same as an earlier one."""

import hashlib
import os
import platform
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

import trialhouse
from trialhouse.paths import PROJECT_DIR

# Those whose release can change a value in a snapshot.
_LIBRARIES = (
    *("dbt-core", "dbt-duckdb", "duckdb", "ijson", "lifelines", "numpy", "openpyxl", "pandas"),
    *("pyarrow", "pydantic", "pyreadstat", "pyyaml", "scipy", "statsmodels"),
)
_PROJECT_PARTS = ("dbt_project.yml", "profiles.yml", "macros", "models", "seeds")


@cache
def code_hash() -> str:
    """The SHA-256 of Trialhouse's Python, SQL and seeds, and of its libraries' versions."""
    versions = [platform.python_version(), platform.machine(), *map(version, _LIBRARIES)]
    files = files_hash(
        [Path(trialhouse.__file__).parent, *map(PROJECT_DIR.joinpath, _PROJECT_PARTS)]
    )
    return hashlib.sha256(" ".join([*versions, files]).encode()).hexdigest()


def files_hash(paths: Iterable[Path]) -> str:
    """The SHA-256 of files and of the files under folders, with their names in those folders."""
    digest = hashlib.sha256()
    for path in paths:
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if "__pycache__" not in file.parts and file.is_file():
                with file.open("rb") as stream:
                    contents = hashlib.file_digest(stream, "sha256").digest()
                digest.update(os.fsencode(file.relative_to(path)) + b"\0" + contents)
    return digest.hexdigest()
