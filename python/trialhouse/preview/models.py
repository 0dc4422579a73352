"""Runs the models that make results, each when it is first needed."""

import runpy
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from trialhouse.paths import PROJECT_DIR
from trialhouse.plan import Study
from trialhouse.plan.catalogue import OWN_SCHEMA
from trialhouse.preview.templates import Renderer
from trialhouse.sql import schema_of
from trialhouse.warehouse.failures import Failure, explain

_MODELS = PROJECT_DIR / "models"
_OF_REVIEW = ("review/affected_analyses.sql", "review/listings.sql")
_EPHEMERAL = "materialized='ephemeral'"


@cache
def _files() -> dict[str, Path]:
    """The models that follow from the analyses' settings, by name."""
    files = [*(_MODELS / "results").rglob("*.*"), *map(_MODELS.joinpath, _OF_REVIEW)]
    return {file.stem: file for file in files if file.suffix in (".sql", ".py")}


def _table(name: str) -> str:
    folder = _files()[name].parent.name
    return f'temp."{name}"' if folder == "parts" else f'{folder}."{name}"'


def published_results() -> list[str]:
    """The names of those of the models that make a table of a snapshot."""
    return [name for name in _files() if not _table(name).startswith("temp.")]


class Models:
    """One run of the models, on the plan tables as they are."""

    def __init__(
        self, con: DuckDBPyConnection, studies: Sequence[Study], own_datasets: list[str]
    ) -> None:
        self._con, self._studies, self._own = con, studies, own_datasets
        self._made: set[str] = set()
        self._renderer = Renderer(
            ref=self._ref,
            run_query=lambda sql: con.execute(str(sql)).fetchall(),
            var={"datasets": own_datasets}.get,
        )

    def make(self, names: Iterable[str]) -> None:
        """Replaces these tables, and whatever results they are made from."""
        for name in names:
            self._ref(name)

    def _ref(self, name: str) -> str:
        if name not in _files():
            return self._derived(name)
        if name not in self._made:
            try:
                self._run(name, _files()[name])
            except duckdb.Error as error:
                raise explain(Failure(str(error), name), self._studies, Path()) from None
            self._made.add(name)
        return _table(name)

    def _derived(self, name: str) -> str:
        """The table of a model that is not run here."""
        if name in self._own:
            return f'{OWN_SCHEMA}."{name}"'
        if name.startswith("int_"):
            return f'kept.intermediate."{name}"'
        is_seed = any((PROJECT_DIR / "seeds").rglob(f"{name}.csv"))
        return f'{"standards" if is_seed else schema_of(name)}."{name}"'

    def _run(self, name: str, file: Path) -> None:
        con, table = self._con, _table(name)
        create = "create or replace temp" if table.startswith("temp.") else "create or replace"
        if file.suffix == ".py":
            dbt = SimpleNamespace(ref=lambda model: con.sql(f"from {self._ref(model)}"))
            con.register("python_model", runpy.run_path(str(file))["model"](dbt, con))
            con.execute(f"{create} table {table} as from python_model")
            con.unregister("python_model")
            return
        code = file.read_text(encoding="utf-8")
        model: dict[str, Any] = {
            "name": name,
            "raw_code": code,
            "resource_type": "model",
            "package_name": "trialhouse",
            "fqn": ["trialhouse", *file.relative_to(_MODELS).with_suffix("").parts],
        }
        sql = self._renderer.render(file, model=model, this=SimpleNamespace(identifier=name))
        kind = "view" if _EPHEMERAL in code else "table"
        con.execute(f"{create} {kind} {table} as {sql}\n")
