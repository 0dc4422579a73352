"""Where the dbt project and the built-in plans are, in a checkout or in an installed wheel."""

import os
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

_PACKAGE = Path(__file__).resolve().parent
_PACKAGED_PROJECT = _PACKAGE / "project"

PROJECT_DIR = _PACKAGED_PROJECT if _PACKAGED_PROJECT.is_dir() else _PACKAGE.parents[1]
STUDIES_DIR = PROJECT_DIR / "studies"
BLOCKS_DIR = STUDIES_DIR / "blocks"
CACHE_VARIABLE = "TRIALHOUSE_CACHE"


def cache_folder() -> Path:
    """Where builds keep what they have learnt of the project. It holds no trial data."""
    return Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("trialhouse"))


def adam_datasets() -> list[str]:
    """The names of the built-in ADaM datasets."""
    return list(_adam_datasets())


@cache
def _adam_datasets() -> list[str]:
    files = (PROJECT_DIR / "models" / "adam").iterdir()
    return sorted(file.stem for file in files if file.suffix in (".sql", ".py"))


def builtin_studies() -> list[str]:
    """The names of the plans that ship with Trialhouse."""
    return sorted(plan.parent.name for plan in STUDIES_DIR.glob("*/plan.yml"))
