"""Finding and opening published snapshots."""

import difflib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from trialhouse.errors import DataError, UsageError
from trialhouse.sql import literal
from trialhouse.warehouse.rows import fetch, nearest
from trialhouse.warehouse.seal import HASHES

DATABASE = "warehouse.duckdb"
CATALOGUE = "catalogue.duckdb"  # of a portfolio
LATEST = "latest"
REUSE = "reuse"
"""The folder of a snapshot that holds what only a later build needs."""
BLINDED = "BLINDED: DUMMY ARMS"

# Rises when a reader written for the earlier layout could misread a snapshot.
FORMAT_VERSION = 1

# For every connection. DuckDB would otherwise download an extension when a query mentions one,
# and in 2.0.1 `common_subplan` can return wrong rows when a subquery appears twice.
SETTINGS: dict[str, Any] = {
    "autoinstall_known_extensions": False,
    "disabled_optimizers": "common_subplan",
}


@dataclass(frozen=True)
class Snapshot:
    """One build's database file."""

    database: Path

    @property
    def folder(self) -> Path:
        """The folder that holds the database and its Parquet copies."""
        return self.database.parent

    @property
    def name(self) -> str:
        """The name under which it is published."""
        return self.folder.name

    def connect(self) -> duckdb.DuckDBPyConnection:
        """Open it read-only, which any number of processes can do at once."""
        try:
            connection = duckdb.connect(self.database, read_only=True)
        except duckdb.Error as error:
            raise DataError(f"cannot open {self.database}: {error}") from None
        # As options above, they would clash with the process's other connections to the file.
        for name, value in SETTINGS.items():
            connection.execute(f"set {name} = {literal(str(value))}")
        try:
            self._check_format(connection)
        except DataError:
            connection.close()
            raise
        return connection

    def check_outside(self, out: Path) -> None:
        """Refuse to write to `out` if it lies within a published snapshot's folder."""
        # The first release wrote no hashes, and a build can leave out the Parquet copies.
        is_published = any((self.folder / name).exists() for name in ("parquet", HASHES))
        if is_published and out.resolve().is_relative_to(self.folder):
            raise UsageError(
                f"{out} is inside the snapshot, which never changes. Choose another --out."
            )

    def _check_format(self, connection: duckdb.DuckDBPyConnection) -> None:
        try:
            [(version,)] = connection.execute("select format_version from meta.build").fetchall()
        except (duckdb.Error, ValueError):
            raise DataError(f"{self.database} is not a finished Trialhouse warehouse") from None
        if version > FORMAT_VERSION:
            raise DataError(
                f"{self.database} has format {version}, and this Trialhouse reads up to"
                f" format {FORMAT_VERSION}. Upgrade Trialhouse."
            )


def list_snapshots(warehouse: Path) -> list[Snapshot]:
    """The published snapshots, by name."""
    return [
        Snapshot(database.parent.resolve() / DATABASE)
        for database in sorted(warehouse.glob(f"[!.]*/{DATABASE}"))
        if database.parent.name != LATEST
    ]


def newest_first(warehouse: Path) -> list[Path]:
    """The folders of the published snapshots, `latest` first and then by their files' times."""
    times = {}
    for snapshot in list_snapshots(warehouse):
        with suppress(OSError):  # Someone may be deleting it.
            times[snapshot.folder] = snapshot.database.stat().st_mtime_ns
    latest = (warehouse / LATEST).resolve()
    return sorted(times, key=lambda folder: (folder == latest, times[folder]), reverse=True)


def find_snapshot(name: str, warehouse: Path) -> Snapshot:
    """The snapshot of that name in `warehouse`, or else the folder or file at that path."""
    for database in (warehouse / name / DATABASE, Path(name) / DATABASE, Path(name)):
        if name and database.is_file():
            return Snapshot(database.resolve())
    names = [snapshot.name for snapshot in list_snapshots(warehouse)]
    if not names:
        raise UsageError(
            f"{warehouse} holds no snapshot. Run `trialhouse build`, or name another --warehouse."
        )
    close = difflib.get_close_matches(name, names, n=3, cutoff=0)
    raise UsageError(f"{warehouse} holds no snapshot {name!r}. Nearest: {', '.join(close)}.")


def is_blinded(connection: duckdb.DuckDBPyConnection, catalog: str | None = None) -> bool:
    """Whether an open or attached snapshot has dummy arms. One of release 0.1.0 never has."""
    marked = """from duckdb_columns()
        where database_name = coalesce(?, current_database())
            and (schema_name, table_name, column_name) = ('plan', 'studies', 'blinded')"""
    studies = f"{catalog}.plan.studies" if catalog else "plan.studies"
    return bool(
        fetch(connection, marked, [catalog]).values
        and fetch(connection, f"from {studies} where blinded").values
    )


def chosen_studies(connection: duckdb.DuckDBPyConnection, studyid: str | None) -> list[str]:
    """The STUDYIDs of an open snapshot in order: all of them, or only `studyid`."""
    known = fetch(connection, "select studyid from plan.studies order by studyid")
    if studyid is not None and (studyid,) not in known.values:
        raise UsageError(f"the snapshot has no study {studyid!r}{nearest(studyid, known)}")
    return [name for (name,) in known.values if studyid in (None, name)]
