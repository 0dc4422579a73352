"""Writes the report of each study, and puts it in place once it is whole."""

import json
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from trialhouse import plan
from trialhouse.errors import UsageError
from trialhouse.report.pooling import connect_pooled, pooled_study
from trialhouse.report.shells.study import PlannedStudy
from trialhouse.report.site import write_study_list
from trialhouse.report.study import Study
from trialhouse.report.study_files import StudyFiles
from trialhouse.report.without_subjects import StudyWithoutSubjects
from trialhouse.report.workers import Tasks, shared_tasks, usual_processes
from trialhouse.warehouse.files import folder_names
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import Snapshot, chosen_studies

_UNSAFE_IN_A_LINK = r"[^\w-]"
_MANIFEST = ".trialhouse-report"
"""Names what a report put in its folder, which is all that the next one may replace."""
_ANALYSES_FOR_A_PROCESS = 12
"""Fewer are written in about the time that a worker takes to start."""
_ANALYSES = """select count(*) from plan.analyses where list_contains($studyids, studyid)"""

Progress = Callable[[str, float], None]


class _Source(NamedTuple):
    """What a process needs to read the studies of a report."""

    snapshot: Snapshot
    subject_data: bool
    open_report: bool

    @contextmanager
    def connect(self) -> Iterator[DuckDBPyConnection]:
        with connect_pooled(self.snapshot) if self.open_report else self.snapshot.connect() as con:
            con.execute("set enable_progress_bar = false")
            yield con

    def study(
        self, connection: DuckDBPyConnection, on_warning: Callable[[str], None], studyid: str
    ) -> Study:
        if self.open_report:
            return pooled_study(connection, studyid, on_warning)
        return (Study if self.subject_data else StudyWithoutSubjects)(connection, studyid)


def write_report(
    snapshot: Snapshot,
    out: Path,
    studyid: str | None = None,
    on_progress: Progress = lambda step, share: None,
    on_warning: Callable[[str], None] = lambda text: None,
    *,
    subject_data: bool = True,
    open_report: bool = False,
    jobs: int | None = None,
) -> Path:
    """Write the site, RTF and PDF under ``out``, and return the path of ``index.html``.

    Several studies get a folder each, unless ``studyid`` chooses one. ``on_progress`` is told of
    each output as it starts, with the share of the work that is over. ``on_warning`` is told of
    whatever an output asks for and the results lack. An earlier report in ``out`` is replaced;
    nothing else there is, and a failure leaves all as it was.

    Without ``subject_data``, no file holds a subject's identifier or record. An ``open_report``
    holds none either, and pools the arms. ``jobs`` is the number of processes, which changes no
    file. By default there is one for each core, if the report is large enough.
    """
    if jobs is not None and jobs < 1:
        raise UsageError(f"--jobs is {jobs}, and must be 1 or more")
    snapshot.check_outside(out)
    _check_folder(out)
    with snapshot.connect() as connection:
        studyids = chosen_studies(connection, studyid)
        [(analyses,)] = fetch(connection, _ANALYSES, {"studyids": studyids}).values
    jobs = jobs or max(min(usual_processes(), analyses // _ANALYSES_FOR_A_PROCESS), 1)
    source = _Source(snapshot, subject_data, open_report)
    with source.connect() as connection:
        study_of = partial(source.study, connection, on_warning)
        return _write(studyids, study_of, out, on_progress, on_warning, source, jobs - 1)


def write_shells(
    source: Snapshot | plan.Study,
    out: Path,
    studyid: str | None = None,
    on_progress: Progress = lambda step, share: None,
) -> Path:
    """Likewise write each output's shell, from a study's plan or the plans of a snapshot.

    A plan does not hold its STUDYID, so ``studyid`` gives it. By default it is the study's name.
    """
    _check_folder(out)
    if isinstance(source, Snapshot):
        source.check_outside(out)
        with source.connect() as connection:
            stored = dict(fetch(connection, "select studyid, settings from plan.studies").values)
            plans = {name: stored[name] for name in chosen_studies(connection, studyid)}
    else:
        plans = {studyid or source.name: source.settings_json}

    def study(name: str) -> Study:
        return PlannedStudy(name, json.loads(plans[name]))

    return _write(list(plans), study, out, on_progress, lambda text: None)


def _check_folder(out: Path) -> None:
    if out.exists() and not out.is_dir():
        raise UsageError(f"{out} is a file, and --out needs a folder")
    _refuse_to_replace(out, ["index.html"])


def _write(
    studyids: list[str],
    study_of: Callable[[str], Study],
    out: Path,
    on_progress: Progress,
    on_warning: Callable[[str], None],
    source: _Source | None = None,
    workers: int = 0,
) -> Path:
    names = folder_names(studyids, _UNSAFE_IN_A_LINK, reserved=["assets"])
    folders = dict(zip(studyids, names if len(names) > 1 else [""], strict=True))
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=out) as unfinished:
        paths = {studyid: Path(unfinished, name).absolute() for studyid, name in folders.items()}
        studies = {}
        with shared_tasks(workers, partial(_help, source, paths) if source else None) as tasks:
            for place, (studyid, name) in enumerate(folders.items()):
                studies[name] = study = study_of(studyid)
                progress = _part_of(on_progress, place, len(studyids))
                files = StudyFiles(study, paths[studyid])
                done = _do_tasks(files, tasks, progress)
                progress(f"{studyid} PDF", 1)
                files.finish(done, on_warning)
        if len(studies) > 1:
            write_study_list(studies, Path(unfinished))
        _move_in(Path(unfinished), out)
    return out / "index.html"


def _part_of(on_progress: Progress, place: int, parts: int) -> Progress:
    return lambda step, share: on_progress(step, (place + share) / parts)


def _do_tasks(files: StudyFiles, tasks: Tasks, on_progress: Progress) -> dict[str, Any]:
    """Does each of a study's tasks that no worker has taken, and returns the results of all."""
    todo, own = files.tasks(), {}
    for place, (name, task) in enumerate(todo.items()):
        on_progress(name, place / len(todo))
        if tasks.take(name):
            own[name] = task()
    return {name: own[name] if name in own else tasks.result(name) for name in todo}


def _help(source: _Source, folders: dict[str, Path], tasks: Tasks) -> None:
    """A worker's part. The main process gives every warning."""
    with source.connect() as connection:
        connection.execute("set threads = 1")
        for studyid, folder in folders.items():
            study = source.study(connection, lambda text: None, studyid)
            for name, task in StudyFiles(study, folder).tasks().items():
                if tasks.take(name):
                    tasks.hand_in(name, task())


def _earlier_report(out: Path) -> list[Path]:
    manifest = out / _MANIFEST
    names = manifest.read_text(encoding="utf-8").split() if manifest.is_file() else []
    return [path for path in out.iterdir() if path.name in names] if names else []


def _refuse_to_replace(out: Path, names: list[str]) -> None:
    earlier = _earlier_report(out)
    for path in (out / name for name in names):
        if (path.exists() or path.is_symlink()) and path not in earlier:
            raise UsageError(f"{path} is not part of an earlier report. Choose another --out.")


def _move_in(partial: Path, out: Path) -> None:
    names = sorted(path.name for path in partial.iterdir())
    _refuse_to_replace(out, names)
    for path in _earlier_report(out):
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()
    (out / _MANIFEST).write_text("\n".join(names) + "\n", encoding="utf-8")
    for name in names:
        (partial / name).rename(out / name)
