"""Writes each study's files, once it is known that all of them can be written."""

import tempfile
from collections.abc import Callable, Collection
from datetime import UTC, datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from trialhouse.errors import DataError, UsageError
from trialhouse.export.conformance import Conformance, check_package
from trialhouse.export.conforming import submitted_studies
from trialhouse.export.dataset_json import write_dataset_json
from trialhouse.export.define import write_define
from trialhouse.export.guide import reserve_guide, write_guide
from trialhouse.export.limits import json_problems, transport_problems
from trialhouse.export.model import Study
from trialhouse.export.programs import write_programs
from trialhouse.export.results import write_results
from trialhouse.export.transport import write_transport
from trialhouse.warehouse.files import folder_names
from trialhouse.warehouse.snapshots import Snapshot

_UNSAFE_IN_A_FOLDER = r"^\.|[^\w.-]"
_PROBLEMS = {"xpt": transport_problems, "json": json_problems}


def export_snapshot(
    snapshot: Snapshot,
    out: Path,
    formats: Collection[str] = ("xpt", "json"),
    studyid: str | None = None,
    on_dataset: Callable[[str], None] = lambda name: None,
    on_checked: Callable[[str, Conformance], None] = lambda studyid, conformance: None,
) -> list[Path]:
    """Write ``out/STUDYID/`` for each study, or only for ``studyid``, and return those folders.

    Each has its ADaM datasets in each of ``formats``, and a ``define.xml``. ``on_dataset`` is
    told of each dataset as it starts. A failure leaves the files of an earlier export as they were.
    ``on_checked`` is given each study's conformance, which ``conformance.csv`` also holds.

    Raises:
        DataError: A format cannot hold a name, a label or a value.
    """
    if not formats or not set(formats) <= _PROBLEMS.keys():
        raise UsageError(f"the formats are {' and '.join(_PROBLEMS)}")
    snapshot.check_outside(out)
    with snapshot.connect() as con:
        studies = submitted_studies(con, studyid)
        _refuse_what_does_not_fit(con, studies, formats)
        folders = folder_names((study.studyid for study in studies), _UNSAFE_IN_A_FOLDER)
        out.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".partial-", dir=out) as partial:
            for study, folder in zip(studies, folders, strict=True):
                conformance = _write_study(con, study, Path(partial, folder), formats, on_dataset)
                on_checked(study.studyid, conformance)
            for file in sorted(filter(Path.is_file, Path(partial).rglob("*"))):
                target = out / file.relative_to(partial)
                target.parent.mkdir(parents=True, exist_ok=True)
                file.replace(target)
    for study, folder in zip(studies, folders, strict=True):
        _remove_earlier_files(study, out / folder)
    return [out / folder for folder in folders]


def _remove_earlier_files(study: Study, folder: Path) -> None:
    """An earlier export may have written a dataset that has no rows in this one."""
    for table in study.empty_tables:
        for name in (f"{table}.xpt", f"{table}.json", f"programs/{table}.sql"):
            (folder / name).unlink(missing_ok=True)


def _refuse_what_does_not_fit(
    con: DuckDBPyConnection, studies: list[Study], formats: Collection[str]
) -> None:
    problems = [
        f"  {study.studyid}, {problem}"
        for study in studies
        for dataset in study.datasets
        for file_format in formats
        for problem in _PROBLEMS[file_format](con, dataset)
    ]
    if problems:
        advice = (
            ["Dataset-JSON (--format json) has no limits of length."] if "xpt" in formats else []
        )
        raise DataError(
            "\n".join(["Nothing was exported, as these do not fit:", *problems, *advice])
        )


def _write_study(
    con: DuckDBPyConnection,
    study: Study,
    folder: Path,
    formats: Collection[str],
    on_dataset: Callable[[str], None],
) -> Conformance:
    folder.mkdir()
    created = datetime.now(UTC)
    for dataset in study.datasets:
        on_dataset(f"{study.studyid} {dataset.name}")
        if "xpt" in formats:
            write_transport(con, dataset, folder / f"{dataset.table}.xpt")
        if "json" in formats:
            write_dataset_json(con, study, dataset, created, folder / f"{dataset.table}.json")
    write_results(con, study, folder)
    programs = write_programs(con, study, folder)
    reserve_guide(con, folder)
    write_define(
        con, study, ".xpt" if "xpt" in formats else ".json", created, folder / "define.xml"
    )
    conformance = check_package(con, study.studyid, folder)
    conformance.write(folder)
    write_guide(con, study, programs, conformance, folder)
    return conformance
