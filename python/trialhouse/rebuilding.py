"""Keeps a warehouse that dbt builds again and again to one request.

`dbt run --select adtte` reads tables that an earlier build made. So the last request is
remembered, with a hash of each plan and delivery, and a partial build that differs is refused.
"""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, Self

from duckdb import DuckDBPyConnection

from trialhouse.blinding import find_list
from trialhouse.errors import UsageError
from trialhouse.ingest.delivery import open_delivery
from trialhouse.ingest.supplied import supplied_files
from trialhouse.loading import Request, delivery_of, load, read_studies
from trialhouse.plan import Study
from trialhouse.plan.catalogue import Dataset
from trialhouse.plan.study import find_folder

_MEMORY = "scratch.main.last_build"
# Those of the domains that have no model are not among a selection's tables.
_STAGED = """
    select 'sdtm."' || table_name || '"' from duckdb_tables()
    where database_name = current_database() and schema_name = 'sdtm'
"""
_ADVICE = "Build every model, or add --full-refresh to drop the earlier build's tables."


@dataclass(frozen=True)
class Selection:
    """What a dbt command is about to build."""

    extent: Literal["all", "part", "none"]
    """How many of Trialhouse's models it selects."""
    tables: Sequence[str]
    """The tables of all those models, selected or not."""
    full_refresh: bool = False


@dataclass(frozen=True)
class _Inputs:
    """What a build was made from. The hashes are keyed by the study's folder."""

    cutoff: str | None
    plans: dict[str, str]
    deliveries: dict[str, str]
    blind: bool = False

    @classmethod
    def of(cls, studies: Sequence[Study], request: Request) -> Self:
        return cls(
            request.cutoff.isoformat() if request.cutoff else None,
            {str(study.folder): study.plan_hash for study in studies},
            {str(study.folder): delivery_hash(study, request.blind) for study in studies},
            request.blind,
        )

    @property
    def request(self) -> Request:
        cutoff = date.fromisoformat(self.cutoff) if self.cutoff else None
        return Request(tuple(self.plans), cutoff, self.blind)


def start_build(
    con: DuckDBPyConnection,
    request: Request | None,
    selection: Selection,
    work_dir: Path,
    own_models: Sequence[Dataset],
) -> None:
    """Loads what the selected models need. `request` is None if the command names no study and no
    cut-off. Raises `UsageError` if the models would mix with those of another request."""
    has_tables = _has_tables(con)
    last = _recall(con) if has_tables else None
    is_partial = selection.extent != "all" and has_tables
    if request is None:
        request = last.request if last and is_partial else Request.of_build("{}")
    keeps_tables = is_partial and not (selection.full_refresh and selection.extent == "part")
    if keeps_tables:
        _check_request(request, last)
    if selection.extent == "none":
        return
    studies = read_studies(request, own_models)
    inputs = _Inputs.of(studies, request)
    if keeps_tables and last:
        _check_contents(inputs, last)
    load(con, request, work_dir, own_models, studies)
    if inputs != last:
        # If this build stops halfway, a partial one must not find the earlier tables.
        tables = [*selection.tables, *(name for (name,) in con.execute(_STAGED).fetchall())]
        con.execute(";".join(f"drop table if exists {table}" for table in tables))
    con.execute(
        f"create or replace table {_MEMORY} as select ? as inputs", [json.dumps(asdict(inputs))]
    )


def _has_tables(con: DuckDBPyConnection) -> bool:
    """Whether the database holds a build. Raises `UsageError` if a first build would replace or
    drop tables that the user has there."""
    query = """
        select schema_name || '.' || table_name from duckdb_tables()
        where database_name = current_database() and schema_name in ('plan', 'sdtm', 'adam')
        order by all
    """
    tables = [name for (name,) in con.execute(query).fetchall()]
    if tables and "plan.studies" not in tables:
        raise UsageError(
            f"the database has a table {tables[0]} that Trialhouse did not make. A build replaces "
            "what the schemas plan, sdtm and adam hold, so move such tables to another schema."
        )
    return bool(tables)


def _recall(con: DuckDBPyConnection) -> _Inputs | None:
    query = "from duckdb_tables() where database_name = 'scratch' and table_name = 'last_build'"
    if not con.execute(query).fetchall():
        return None
    [(text,)] = con.execute(f"select inputs from {_MEMORY}").fetchall()
    return _Inputs(**json.loads(text))


def _check_request(request: Request, last: _Inputs | None) -> None:
    if last is None:
        raise UsageError(
            "this build selects only some models, and nothing says what the others were built "
            f"from. {_ADVICE}"
        )
    folders = tuple(str(find_folder(name).resolve()) for name in request.studies)
    if (
        set(folders) != set(last.plans)
        or replace(request, studies=tuple(last.plans)) != last.request
    ):
        asked = _in_words(replace(request, studies=folders))
        raise UsageError(
            f"this build selects only some models, for {asked}. "
            f"The others were built for {_in_words(last.request)}. {_ADVICE}"
        )


def _check_contents(inputs: _Inputs, last: _Inputs) -> None:
    changed = [
        f"the {what} of {folder}"
        for what, new, old in (
            ("plan", inputs.plans, last.plans),
            ("data", inputs.deliveries, last.deliveries),
        )
        for folder in new
        if new[folder] != old[folder]
    ]
    if changed:
        raise UsageError(
            f"this build selects only some models, and {' and '.join(changed)} changed after the "
            f"others were built. {_ADVICE}"
        )


def _in_words(request: Request) -> str:
    cutoff = f"the cut-off {request.cutoff}" if request.cutoff else "no cut-off"
    return f"{', '.join(request.studies)} with {cutoff}{', blinded' * request.blind}"


def delivery_hash(study: Study, blind: bool) -> str:
    """The SHA-256 of the files that a study's data come from, and of their names.

    It also covers what a build says of the files that it does not read, since those are findings.
    """
    digest = hashlib.sha256()
    with TemporaryDirectory(prefix="trialhouse-") as work:
        named, opened = [], []
        if study.simulation_file:
            named.append(("simulation.yml", study.simulation_file))
        elif study.has_sdtm:
            opened.append(open_delivery(delivery_of(study, study.sdtm_folder), Path(work)))
        if study.adam_folder:
            opened.append(supplied_files(study.adam_folder, Path(work, "adam"), study.plan.input))
        for remark in (remark for contents in opened for remark in contents.remarks):
            digest.update(remark.message.replace(work, "").encode(errors="replace"))
        named += [
            (str(file.source.name), path)
            for contents in opened
            for file in contents.files
            for path in file.source.parts or [file.path]
        ]
        if not blind and (listed := find_list(study)):
            named.append((listed.name, listed))
        for name, path in named:
            digest.update(name.encode(errors="replace"))
            with path.open("rb") as stream:
                hashlib.file_digest(stream, lambda: digest)
    return digest.hexdigest()
