"""The least that any build could take: writes a snapshot's finished tables again, deriving nothing.

It uses a build's settings and makes a build's files, the database and each table's Parquet copy.
"""

import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb
import yaml

from trialhouse.memory import jobs_at_once
from trialhouse.paths import PROJECT_DIR
from trialhouse.sql import identifier, literal


def write_again(snapshot: Path, folder: Path) -> None:
    """Copy each table of the database `snapshot` into `folder`, the largest first."""
    profile = yaml.safe_load((PROJECT_DIR / "profiles.yml").read_bytes())
    settings = profile["trialhouse"]["outputs"]["warehouse"]["config_options"]
    with duckdb.connect(folder / "copy.duckdb", config=settings) as connection:
        connection.execute(f"attach {literal(str(snapshot))} as snapshot (read_only)")
        tables = connection.execute(
            """select schema_name, table_name from duckdb_tables() where database_name = 'snapshot'
               order by estimated_size * column_count desc"""
        ).fetchall()

        def write(schema: str, table: str) -> None:
            name = f"{schema}_{table}"
            with connection.cursor() as cursor:
                source = f"snapshot.{identifier(schema)}.{identifier(table)}"
                cursor.execute(f"create table {identifier(name)} as from {source}")
                cursor.execute(f"copy {identifier(name)} to {literal(f'{folder / name}.parquet')}")

        with ThreadPoolExecutor(jobs_at_once()) as pool:
            list(pool.map(write, *zip(*tables, strict=True)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(dir=".") as scratch:
        write_again(Path(sys.argv[1]), Path(scratch))
