"""A whole comparison: which files go with which datasets, and what it found."""

import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from trialhouse.compare import findings
from trialhouse.compare.datasets import DatasetComparison, Ours
from trialhouse.compare.files import Theirs, data_files, paired_files, read_results, read_theirs
from trialhouse.compare.findings import Attribute, Findings
from trialhouse.compare.results import EQUAL, compare_results
from trialhouse.errors import UsageError
from trialhouse.export.conforming import submitted_study
from trialhouse.export.metadata import read_studies
from trialhouse.export.model import Dataset, Study, Variable
from trialhouse.plan.exported_names import CONFORMING
from trialhouse.plan.schema.input import Input
from trialhouse.sql import identifier, literal
from trialhouse.warehouse.rows import Rows, fetch
from trialhouse.warehouse.snapshots import Snapshot

DEFAULT_TOLERANCE = 1e-8
_RESULT_NAMES = ("results", "ard")
_ROW_TYPES = {
    "datasets": findings.DatasetSummary,
    "variables": findings.VariableSummary,
    "values": findings.ValueDifference,
    "rows": findings.LoneRow,
    "attributes": findings.Attribute,
    "results": findings.ResultComparison,
}


@dataclass(frozen=True)
class Comparison:
    """The outcome of comparing a snapshot with another program's files."""

    snapshot: str
    folder: Path
    studies: list[Study]
    tolerance: float
    findings: Findings

    @property
    def differs(self) -> bool:
        """Whether a shared value, a row or a result differs."""
        found = self.findings
        unequal = any(each.outcome != EQUAL for each in found.results)
        return bool(found.variables or found.rows or unequal)

    def tables(self) -> dict[str, Rows]:
        """The findings by the name of their sheet."""
        return {
            name: Rows(list(row._fields), list(getattr(self.findings, name)))  # type: ignore[attr-defined]
            for name, row in _ROW_TYPES.items()
        }


def compare_snapshot(
    snapshot: Snapshot,
    folder: Path,
    *,
    results: Path | None = None,
    studyid: str | None = None,
    tolerance: float = DEFAULT_TOLERANCE,
    datasets: Mapping[str, Sequence[str]] | None = None,
    keys: Mapping[str, Sequence[str]] | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Compares the ADaM files in `folder`, and a file of `results`, with the snapshot.

    `datasets` names the files that hold one of the snapshot's datasets, where their names differ.
    `keys` names the variables that pair a dataset's rows.
    """
    files, copies = data_files(folder)
    found, settings, keys = Findings(), Input(encoding=encoding), keys or {}
    with snapshot.connect() as con, tempfile.TemporaryDirectory() as temporary:
        names = [name for (name,) in fetch(con, _DATASETS).values]
        paired = paired_files(files, names, datasets or {})
        if results is None and folder.is_file() and not paired:
            results = folder
        results = results or next((files[name] for name in _RESULT_NAMES if name in files), None)
        if not paired and results is None:
            raise UsageError(
                f"{folder} holds no file that is named as a dataset of the snapshot, such as"
                " adsl.xpt, and no results.csv. --dataset pairs files of other names."
            )
        if unknown := [name for name in keys if name not in paired]:
            raise UsageError(f"--key: {unknown[0]} is not among the datasets that are compared")
        theirs = {
            name: read_theirs(con, paths, Path(temporary), settings)
            for name, paths in paired.items()
        }
        studies = _studies(con, studyid, list(theirs.values()))
        submitted = [submitted_study(con, study, theirs) for study in studies if theirs]
        for name, dataset in theirs.items():
            ours = _as_exported(name, submitted, dataset) or _as_stored(con, name, studies)
            comparison = DatasetComparison(con, ours, dataset, found)
            comparison.run(keys.get(name), tolerance)
        if results:
            their_results = read_theirs(con, [results], Path(temporary), settings, read_results)
            studyids = [study.studyid for study in studies]
            found.results += compare_results(con, their_results, studyids, tolerance)
    used = {results, *(path for paths in paired.values() for path in paths)}
    found.attributes += _lone_datasets(studies if paired else [], list(paired), files, used)
    found.attributes += [
        Attribute(path.stem.lower(), None, "not read: a second file of the name", None, str(path))
        for path in copies
    ]
    return Comparison(snapshot.name, folder, studies, tolerance, found)


_DATASETS = """
    select table_name from duckdb_tables()
    where database_name = current_database() and schema_name = 'adam'
    order by table_name <> 'adsl', table_name
"""


def _studies(con: DuckDBPyConnection, studyid: str | None, theirs: list[Theirs]) -> list[Study]:
    """The study that was asked for; or those that the files hold; or else all."""
    known = [name for (name,) in fetch(con, "select studyid from plan.studies").values]
    held = {
        name
        for dataset in theirs
        if "studyid" in dataset.types
        for (name,) in fetch(
            con, f"select distinct studyid::varchar from {dataset.relation}"
        ).values
    }
    chosen = [studyid] if studyid else sorted(held.intersection(known) or known)
    return [study for each in chosen for study in read_studies(con, each)]


def _as_exported(name: str, studies: list[Study], theirs: Theirs) -> Ours | None:
    """The dataset as it is exported, if their file is laid out so."""
    exported = [each for study in studies for each in study.datasets if each.table == name]
    if not any(_is_laid_out_as(each, theirs) for each in exported):
        return None
    sql = " union all by name ".join(f"({each.sql})" for each in exported)
    return Ours(name, sql, _variables(exported), [each.column for each in exported[0].keys])


def _as_stored(con: DuckDBPyConnection, name: str, studies: list[Study]) -> Ours:
    stored = [each for study in studies for each in study.datasets if each.table == name]
    studyids = ", ".join(literal(study.studyid) for study in studies)
    sql = f"from adam.{identifier(name)} where studyid in ({studyids})"
    key = "select unnest(key_columns) from meta.keys where schema_name = 'adam' and table_name = ?"
    columns = [column for (column,) in fetch(con, key, [name]).values]
    return Ours(name, sql, _variables(stored), columns)


def _is_laid_out_as(exported: Dataset, theirs: Theirs) -> bool:
    """Whether the file has all that the export has, or a name that only the export gives."""
    names = {variable.column for variable in exported.variables}
    given = {
        variable.column
        for variable in exported.variables
        if variable.source not in (None, variable.column, *CONFORMING.values())
    }
    return names <= theirs.types.keys() or not given.isdisjoint(theirs.types)


def _variables(datasets: list[Dataset]) -> dict[str, Variable]:
    return {variable.column: variable for each in datasets for variable in each.variables}


def _lone_datasets(
    studies: list[Study], paired: list[str], files: dict[str, Path], used: set[Path | None]
) -> list[Attribute]:
    ours = {each.table: each.label for study in studies for each in study.datasets if each.records}
    return [
        Attribute(name, None, "only ours", label, None)
        for name, label in ours.items()
        if name not in paired
    ] + [
        Attribute(name, None, "only theirs", None, path.name)
        for name, path in sorted(files.items())
        if path not in used
    ]
