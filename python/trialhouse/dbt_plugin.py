"""The dbt-duckdb plugin: gives SQL the functions that need Python, and the `scratch` database."""

import json
import os
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from trialhouse import dbt_shortcuts
from trialhouse.errors import TrialhouseError, UsageError
from trialhouse.functions import register_functions
from trialhouse.loading import Request, load
from trialhouse.memory import SCRATCH_VARIABLE, memory_settings, thread_settings
from trialhouse.plan.catalogue import own_model
from trialhouse.plan.dbt_files import dataset_lists
from trialhouse.rebuilding import Selection, start_build
from trialhouse.reuse.in_dbt import Joined
from trialhouse.sql import literal
from trialhouse.warehouse.dbt_run import REUSE_VARIABLE

# In DuckDB 2.0.1 this optimizer can return wrong rows when a subquery appears twice.
_FAULTY_OPTIMIZER = "common_subplan"


class Plugin(BasePlugin):
    """Registers `load_studies(request)` and `t_quantile(p, df)` on dbt's connection."""

    def initialize(self, plugin_config: dict[str, Any]) -> None:
        dbt_shortcuts.install()

    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        database = Path(creds.path).resolve()
        self._has_scratch = any(each.alias == "scratch" for each in creds.attach or ())
        # In a user's own project, the working files keep to a folder beside the database.
        self._work_dir = database.parent
        if not self._has_scratch:
            self._work_dir /= f"{database.stem.strip(':')}_scratch"
        self._work_dir.mkdir(parents=True, exist_ok=True)
        self._joined = Joined(database) if os.environ.get(REUSE_VARIABLE) else None
        config.update(memory_settings() | thread_settings())
        disabled = config.get("disabled_optimizers", "")
        if _FAULTY_OPTIMIZER not in disabled:
            config["disabled_optimizers"] = f"{disabled},{_FAULTY_OPTIMIZER}".strip(",")

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        if os.environ.get(SCRATCH_VARIABLE) == "memory":
            # dbt then leaves out the profile's file of that name.
            conn.execute("attach ':memory:' as scratch")
        elif not self._has_scratch:
            file = literal(str(self._work_dir / "scratch.db"))
            conn.execute(f"attach if not exists {file} as scratch")

        if self._joined:
            self._joined.connection = conn

        def load_studies(dbt_vars: str) -> str:
            """Returns a user's mistake as text, since DuckDB adds a traceback to what is raised."""
            try:
                with conn.cursor() as cursor:
                    self._load(cursor, dbt_vars)
            except TrialhouseError as error:
                return f"{type(error).__name__}: {error}"
            return ""

        register: Any = conn.create_function
        register("load_studies", load_studies, ["varchar"], "varchar", side_effects=True)
        register_functions(conn)

    def _load(self, con: DuckDBPyConnection, dbt_vars: str) -> None:
        """`dbt_vars` is the JSON that the macro `load_studies` writes."""
        facts = json.loads(dbt_vars)
        if facts.get("catalogue", dataset_lists()) != dataset_lists():
            raise UsageError(
                "the lists of datasets that dbt reads are out of date: run `make docs`"
            )
        own = [own_model(**each) for each in facts.get("own_models", [])]
        if self._joined:
            self._joined.build.load(con, own, self._joined.selected)
        # `trialhouse check` starts from an empty folder, which no later build sees.
        elif SCRATCH_VARIABLE in os.environ or "selection" not in facts:
            load(con, Request.of_build(dbt_vars), self._work_dir, own)
        else:
            selection = Selection(**facts["selection"])
            start_build(con, Request.if_given(dbt_vars), selection, self._work_dir, own)
