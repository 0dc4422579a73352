"""The SQL that made each dataset, as the snapshot recorded it when it was built."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from trialhouse.export.model import Dataset, Study
from trialhouse.export.other_studies import without_studies, words
from trialhouse.warehouse.datasets import has_table, supplied_datasets
from trialhouse.warehouse.files import folder_names
from trialhouse.warehouse.rows import fetch

FOLDER = "programs"
MISSING = (
    "The snapshot does not hold its SQL, so the programs are missing. Build it again for them."
)
SHARED_BUILD = (
    "The build had other studies too. Their rules and STUDYIDs are taken out, but the names of the"
    " columns that they add remain."
)

_NOT_RULES = ("blinding", "sdtm", "adam")


class Program(NamedTuple):
    """A dbt model, its file in the study's folder, and the models whose tables it reads."""

    model: str
    schema: str
    table: str
    file: str
    code: str
    reads: list[str]


def has_programs(con: DuckDBPyConnection) -> bool:
    """False for a snapshot that was built before its SQL was kept."""
    return has_table(con, "meta", "models")


def other_studies(con: DuckDBPyConnection, studyid: str) -> list[str]:
    """The STUDYIDs of the rest of the build."""
    query = "select studyid from plan.studies where studyid <> ?"
    return [other for (other,) in fetch(con, query, [studyid]).values]


def write_programs(con: DuckDBPyConnection, study: Study, folder: Path) -> dict[str, Program]:
    """Write the program of each derived dataset, and of each model that one reads in turn.

    Returns them by model, each after those that it reads.
    """
    if not has_programs(con):
        return {}
    supplied = supplied_datasets(con, study.studyid)
    derived = {each.table: each for each in study.datasets if each.table not in supplied}
    others = other_studies(con, study.studyid)
    programs = _Models(con, others, derived).needed()
    for program in programs.values():
        dataset = derived.get(program.table) if program.schema == "adam" else None
        text = "\n".join(_lines(study, program, programs, dataset, bool(others)))
        (folder / program.file).parent.mkdir(parents=True, exist_ok=True)
        (folder / program.file).write_text(text + "\n", encoding="utf-8", newline="\n")
    if programs:
        query = "select settings from plan.studies where studyid = ?"
        [(settings,)] = fetch(con, query, [study.studyid]).values
        rules = {key: each for key, each in json.loads(settings).items() if key not in _NOT_RULES}
        text = json.dumps(rules, ensure_ascii=False, indent=1)
        (folder / FOLDER / "plan.json").write_text(text + "\n", encoding="utf-8", newline="\n")
    return programs


class _Models:
    """The rows of ``meta.models`` that have a table. The others are inlined in these."""

    def __init__(self, con: DuckDBPyConnection, others: list[str], derived: dict[str, Dataset]):
        rows = fetch(con, "from meta.models where table_name is not null order by model").records()
        self._rows = {row["model"]: row for row in rows}
        self._stems = dict(zip(self._rows, folder_names(self._rows, r"^\.|[^\w.-]"), strict=True))
        self._by_table = {(row["schema_name"], row["table_name"]): row["model"] for row in rows}
        self._others, self._derived = others, derived
        self._found: dict[str, Program] = {}
        self._begun: set[str] = set()

    def needed(self) -> dict[str, Program]:
        for table in self._derived:
            if model := self._by_table.get(("adam", table)):
                self._add(model)
        return self._found

    def _add(self, model: str) -> None:
        if model in self._begun:
            return
        self._begun.add(model)
        row = self._rows[model]
        schema, table, code = row["schema_name"], row["table_name"], row["compiled_sql"]
        if is_python := row.get("language") == "python":
            reads = sorted(self._rows.keys() & set(row["depends_on"]))
        else:
            code = without_studies(code, self._others)
            reads = sorted(set(self._read_by(code)) - {model})
        for each in reads:
            self._add(each)
        is_dataset = schema == "adam" and table in self._derived
        stem = table if is_dataset else f"models/{self._stems[model]}"
        file = f"{FOLDER}/{stem}.{'py' if is_python else 'sql'}"
        self._found[model] = Program(model, schema, table, file, code.strip(), reads)

    def _read_by(self, sql: str) -> Iterator[str]:
        """The models that some SQL names. dbt's own edges also order models that it never reads."""
        names = [each.word.strip('"') for each in words(sql)]
        for schema, dot, table in zip(names, names[1:], names[2:], strict=False):
            if dot == "." and (
                model := self._by_table.get((schema.replace("derived", "adam"), table))
            ):
                yield model


def _lines(
    study: Study,
    program: Program,
    programs: dict[str, Program],
    dataset: Dataset | None,
    is_shared: bool,
) -> Iterator[str]:
    is_sql = program.file.endswith(".sql")
    notes = [
        f"{program.schema}.{program.table} of {study.studyid}{', simulated' * study.simulated}",
        f"The dbt model {program.model}, as it was run for the build of {study.built_at:%Y-%m-%d}.",
        "The tables of the schema `plan` hold the settings in programs/plan.json.",
        *[SHARED_BUILD] * is_shared,
        *(f"Depends on {programs[model].file}" for model in program.reads),
    ]
    yield from (f"{'--' if is_sql else '#'} {' '.join(note.split())}" for note in notes)
    yield f"\n{program.code}"
    if is_sql and dataset:
        yield f";\n\n-- The export writes these rows and variables of that table.\n{dataset.sql}\n;"
