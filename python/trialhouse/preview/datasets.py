"""A private database that holds the present plan, and datasets that agree with it."""

import shutil
from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from trialhouse.errors import DataError, PlanError
from trialhouse.loading import load_plans
from trialhouse.plan import Study
from trialhouse.preview.connection import connect
from trialhouse.preview.source import Asked, Source
from trialhouse.reuse import kept
from trialhouse.reuse.earlier import KEPT_TABLES, Earlier, with_key
from trialhouse.reuse.key import data_hashes, reading_key
from trialhouse.reuse.record import input_hashes
from trialhouse.warehouse.dbt_run import Job, Progress, run_dbt
from trialhouse.warehouse.own_models import SCHEMA, as_datasets, read_by_plans
from trialhouse.warehouse.seal import seal
from trialhouse.warehouse.snapshots import DATABASE, REUSE

_DERIVATIONS = ("+int_error_reach", "+adam", "+meta", "resource_type:seed")
"""dbt's selectors for all that the results are made from, and the tables that those stand for."""
_DERIVED_TABLES = ("adam.", "sdtm.", "intermediate.int_error_reach")
_HISTORY = "findings.earlier"  # When a finding was first seen changes no result.


class Datasets:
    """Starts from a copy of a snapshot, and lets dbt rebuild whatever an edit outdates."""

    def __init__(self, folder: Path, asked: Asked, say: Callable[[str], None]) -> None:
        self._folder, self._say = folder, say
        self._warehouse, self._own_models = asked.warehouse, asked.own_models
        self._numbers = count()
        self._key = ""
        self._open: tuple[Earlier, DuckDBPyConnection] | None = None
        self._rebuilt: list[Path] = []

    @property
    def origin(self) -> str:
        """Where the open datasets come from, as a sentence."""
        assert self._open
        if (folder := self._open[0].folder) in self._rebuilt:
            return "Datasets were rebuilt for this preview, and are in no snapshot."
        return f"The datasets are those of the snapshot {folder.name}."

    def close(self) -> None:
        """Closes the database, and removes it."""
        if self._open:
            self._open[1].close()
        self._open = None
        shutil.rmtree(self._folder / "open", ignore_errors=True)

    def agree_with(
        self, studies: Sequence[Study], source: Source, progress: Progress
    ) -> tuple[DuckDBPyConnection, list[str]]:
        """The database for the plans of `studies`, and their STUDYIDs."""
        data = data_hashes(studies, source.request)
        key = reading_key(studies, source.request, data, self._own_models)
        folders = [*self._rebuilt, *([source.snapshot.folder] if source.snapshot else [])]
        if key != self._key or not self._open:
            self._key = key
            self._open_first(folders)
        if not self._open:
            self._say(f"{_why_no_use(source)}, so every dataset is being built for this preview.")
            self._rebuild(studies, source, folders, progress)
        elif stale := self._load(studies, source):
            self._say(f"The edit changes a derivation, so {_listed(stale)} being rebuilt.")
            self._rebuild(studies, source, folders, progress)
        assert self._open
        return self._open[1], self._loaded.studyids

    def _open_first(self, folders: list[Path]) -> None:
        """Opens a copy of the first undamaged snapshot that has the present key, if one has."""
        self.close()
        place = self._folder / "open"
        for earlier in with_key(folders, self._key):
            if all(earlier.copy(name, place / name) for name in (DATABASE, KEPT_TABLES)):
                con = connect(place / DATABASE)
                kept.attach_kept(con, place / KEPT_TABLES, read_only=True)
                kept.restore_inputs(con, earlier.record)
                self._open, self._loaded = (earlier, con), earlier.record.loaded
                return

    def _load(self, studies: Sequence[Study], source: Source) -> list[str]:
        """Loads the plans, and lists the derived tables that they outdate."""
        assert self._open
        earlier, con = self._open
        record, own = earlier.record, as_datasets(self._own_models)
        try:
            self._loaded = load_plans(con, source.request, studies, self._loaded, own)
        except PlanError:  # It is raised before any table is written.
            raise
        except BaseException:
            self.close()
            raise
        inputs = input_hashes(con, self._loaded) | {_HISTORY: record.inputs[_HISTORY]}
        custom = {f"{SCHEMA}.{name}" for name in read_by_plans(self._own_models, studies)}
        return sorted(
            table
            for name in record.stale_nodes(con, inputs)
            for table in record.nodes[name].writes
            if table.startswith(_DERIVED_TABLES) or table in custom
        )

    def _rebuild(
        self, studies: Sequence[Study], source: Source, earlier: list[Path], progress: Progress
    ) -> None:
        workspace = self._folder / f"rebuilt-{next(self._numbers)}"
        workspace.mkdir()
        select = [*_DERIVATIONS, *(f"+{name}" for name in read_by_plans(self._own_models, studies))]
        cutoff, blind = source.request.cutoff, source.request.blind
        job = Job(studies, cutoff, self._own_models, select, blind, self._warehouse, earlier)
        made = self._folder / f"{workspace.name}-snapshot"
        try:
            database = run_dbt(job, workspace, progress)
            duckdb.connect(database).close()  # which moves its log into the file
            made.mkdir()
            for name in (DATABASE, REUSE):
                database.with_name(name).rename(made / name)
        finally:
            shutil.rmtree(workspace, ignore_errors=True)
        seal(made)
        for folder in self._rebuilt:
            shutil.rmtree(folder, ignore_errors=True)
        self._rebuilt = [made]
        self._open_first(self._rebuilt)
        if not self._open:
            raise DataError("the study's files changed while they were being read. Try again.")
        self._load(studies, source)


def _why_no_use(source: Source) -> str:
    if source.snapshot is None:
        return "No snapshot has this study"
    return f"The snapshot {source.snapshot.name} is of other data or code, or is damaged"


def _listed(tables: list[str]) -> str:
    names = [table.split(".")[1] for table in tables if table.startswith(("adam.", "custom."))]
    return f"{', '.join(names).upper()} and the findings are" if names else "the findings are"
