"""A connection that runs the models as the profile's does."""

from pathlib import Path

import duckdb
import yaml
from duckdb import DuckDBPyConnection

from trialhouse.functions import register_functions
from trialhouse.memory import memory_settings, thread_settings
from trialhouse.paths import PROJECT_DIR


def connect(database: Path) -> DuckDBPyConnection:
    """Opens a private copy of a snapshot, with an empty `scratch`."""
    profile = yaml.safe_load((PROJECT_DIR / "profiles.yml").read_bytes())
    settings = profile["trialhouse"]["outputs"]["warehouse"]["config_options"]
    con = duckdb.connect(database, config=settings | memory_settings() | thread_settings())
    con.execute(
        """set enable_progress_bar = false;
        pragma disable_checkpoint_on_shutdown;
        attach ':memory:' as scratch;
        create schema if not exists results"""
    )
    register_functions(con)
    return con
