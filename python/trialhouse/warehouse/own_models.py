"""Joins a folder of the user's own dbt models to a private copy of the project."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import yaml

from trialhouse.errors import UsageError
from trialhouse.paths import PROJECT_DIR
from trialhouse.plan import Study
from trialhouse.plan.binding import datasets_named
from trialhouse.plan.catalogue import OWN_SCHEMA, Dataset, own_model

SCHEMA = OWN_SCHEMA

_PROJECT_FOLDERS = ("models", "macros", "seeds")
_MODEL_FILES = (".sql", ".py", ".yml", ".yaml", ".md")


def as_datasets(own_models: Path | None) -> list[Dataset]:
    """The models in a user's folder, each of which a plan can read."""
    files = sorted(own_models.rglob("*")) if own_models else []
    return [own_model(file.stem) for file in files if file.suffix in (".sql", ".py")]


def read_by_plans(own_models: Path | None, studies: Sequence[Study]) -> list[str]:
    """The names of those of the user's models that a plan reads."""
    own = {dataset.name for dataset in as_datasets(own_models)}
    return sorted({name for study in studies if own for name in datasets_named(study.plan) & own})


def project_with(own_models: Path, copy: Path) -> Path:
    """Make `copy` a dbt project that also builds `own_models`, into the schema `custom`."""
    files = [
        file.relative_to(own_models)
        for file in own_models.rglob("*")
        if file.suffix in _MODEL_FILES and file.is_file()
    ]
    if not any(file.suffix in (".sql", ".py") for file in files):
        raise UsageError(f"{own_models}: expected a folder of dbt models (.sql or .py files)")
    for folder in _PROJECT_FOLDERS:
        for file in (PROJECT_DIR / folder).rglob("*.*"):
            _copy(file, copy / file.relative_to(PROJECT_DIR))
    for file in files:
        _copy(own_models / file, copy / "models" / SCHEMA / file)
    settings = yaml.safe_load((PROJECT_DIR / "dbt_project.yml").read_bytes())
    settings["models"]["trialhouse"][SCHEMA] = {"+schema": SCHEMA}
    (copy / "dbt_project.yml").write_text(yaml.safe_dump(settings), encoding="utf-8")
    return copy


def _copy(source: Path, destination: Path) -> None:
    destination.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, destination)
