"""One study's supplied datasets: read, checked against their keys, and reported on."""

import hashlib
import re
import shutil
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NoReturn

import duckdb
from duckdb import DuckDBPyConnection

from trialhouse.errors import DataError
from trialhouse.ingest.contents import DeliveredFile
from trialhouse.ingest.readers import read_file
from trialhouse.ingest.readers.names import column_name
from trialhouse.ingest.readers.staged import ROW
from trialhouse.ingest.supplied.files import supplied_files
from trialhouse.ingest.supplied.stand_ins import stand_ins
from trialhouse.ingest.supplied.values import TypedFile, typed_file
from trialhouse.plan.exported_names import RESTORED, warehouse_names
from trialhouse.plan.model import Plan
from trialhouse.plan.supplied import Supplied
from trialhouse.sql import identifier, literal

Finding = tuple[str | None, str | None, str, str, str]
"""USUBJID, dataset, rule, severity and message."""

_TEXT_FORMATS = (".csv", ".tsv", ".txt", ".xlsx")
_UNIQUE = {"adsl": ("usubjid",), "adtte": ("usubjid", "paramcd")}
# ADaM lets these repeat, but a repeat is more often a record that was supplied twice.
_USUALLY_UNIQUE = {"adae": "aeseq", "admh": "mhseq"}


@dataclass
class SuppliedStudy:
    """What was read from an `adam` folder."""

    studyid: str
    datasets: dict[str, Supplied] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    files: list[DeliveredFile] = field(default_factory=list)


def read_supplied(
    con: DuckDBPyConnection,
    folder: Path,
    plan: Plan,
    work_dir: Path,
    studyid: str | None = None,
    only_adsl: bool = False,
) -> SuppliedStudy:
    """Reads each dataset into `scratch.supplied`. `studyid` is DM's, if the study has SDTM.

    Raises:
        DataError: A file cannot be read, breaks its key, or has a value of the wrong type.
    """
    key = hashlib.sha256(f"{folder} {studyid}".encode(errors="replace")).hexdigest()[:12]
    work_dir /= f"supplied_{key}"
    shutil.rmtree(work_dir, ignore_errors=True)
    work_dir.mkdir(parents=True)
    contents = supplied_files(folder, work_dir, plan.input)
    if not studyid and "adsl" not in [file.domain for file in contents.files]:
        raise DataError(
            f"ADSL is missing: {folder} has no file such as adsl.xpt, adsl.csv or adsl.parquet. "
            "A study without SDTM needs it."
        )
    con.execute("create schema if not exists scratch.supplied")
    reader = _Reader(con, folder, plan, SuppliedStudy(studyid or ""), has_dm=bool(studyid))
    for remark in contents.remarks:
        reader.note(None, remark.rule, remark.severity, remark.message)
    for file in contents.files[: 1 if only_adsl else None]:
        reader.read(file, f"scratch.supplied.{file.domain}_{key}", work_dir)
    return reader.study


def supplied_studyid(con: DuckDBPyConnection, folder: Path, plan: Plan, work_dir: Path) -> str:
    """The STUDYID of a study that has no SDTM."""
    return read_supplied(con, folder, plan, work_dir, only_adsl=True).studyid


@dataclass
class _Reader:
    con: DuckDBPyConnection
    folder: Path
    plan: Plan
    study: SuppliedStudy
    has_dm: bool
    name: str = ""
    place: str = ""
    table: str = ""

    def note(self, dataset: str | None, rule: str, severity: str, message: str) -> None:
        self.study.findings.append((None, dataset, rule, severity, message))

    def read(self, file: DeliveredFile, table: str, work_dir: Path) -> None:
        name, source, settings = file.domain, file.source, self.plan.input
        top = self.folder if self.folder.is_dir() else self.folder.parent
        self.name, self.place, self.table = name, str(top / source.name), table
        staged = read_file(file.path, work_dir / f"{name}.parquet", settings, source.sheet)
        is_text = file.path.suffix.lower() in _TEXT_FORMATS
        try:
            typed = typed_file(self.con, self.place, staged, is_text, settings)
            self.con.execute(f"create or replace table {table} as {typed.query}")
        except (duckdb.DataError, duckdb.InvalidInputException, duckdb.IOException) as error:
            raise DataError(f"{self.place} cannot be read: {error}") from error
        types = typed.types
        labels = {column_name(column): label for column, label in staged.labels.items()}
        made = self._restore_names(str(source.name), types, labels)
        self._check_identifiers(types)
        self._check_keys(types)
        self._report_assumptions(str(source.name), typed, staged.doubts, staged.assumed_encoding)
        for each in stand_ins(name, list(types), self._arm_codes(types) if name == "adsl" else {}):
            self._add(each.name, each.sql, types)
            made[each.name] = each.words
            text = f"{source.name} has no {each.name.upper()}, so it is taken as {each.words}."
            self.note(name, "supplied_stand_in", "note", text)
        self._add("__place", f"{literal(self.place + ', row ')} || {ROW}", {})
        [(records,)] = self._rows(f"select count(*) from {table}")
        self.study.datasets[name] = Supplied(
            name, str(source.name), table, records, types, labels, made
        )
        self.study.files.append(file)
        self._report_subjects(types)

    def _restore_names(
        self, file: str, types: dict[str, str], labels: dict[str, str]
    ) -> dict[str, str]:
        """Gives an export's variables their names in the warehouse, which the plan uses.

        Returns:
            In words, what each of those columns was taken from.
        """
        names = warehouse_names(self.name, types, self.plan)
        if not names:
            return {}
        kept = {old: new for old in types if (new := names.get(old, old))}
        values = ", ".join(f"{identifier(old)} as {identifier(new)}" for old, new in kept.items())
        self.con.execute(
            f"create or replace table {self.table} as "
            f"select {values}, {ROW} from {self.table} order by {ROW}"
        )
        moved = {old: new for old, new in names.items() if new}
        # The label of a kept column names only the variable that took its place.
        labels |= {
            new: labels[old] for old, new in moved.items() if old in labels and new not in types
        }
        restored = {new: types[old] for old, new in kept.items()}
        types.clear()
        types.update(restored)
        pairs = ", ".join(f"{new.upper()} from {old.upper()}" for old, new in moved.items())
        text = f"{file} was exported by Trialhouse, so the plan reads {pairs}."
        self.note(self.name, "supplied_stand_in", "note", text)
        return {new: f"{old.upper()}, {RESTORED}" for old, new in moved.items()}

    def _rows(self, query: str) -> list[tuple[Any, ...]]:
        return self.con.execute(query).fetchall()

    def _add(self, name: str, sql: str, types: dict[str, str]) -> None:
        self.con.execute(
            f"create or replace table {self.table} as "
            f"select *, ({sql})::varchar as {identifier(name)} from {self.table} order by {ROW}"
        )
        types[name] = "varchar"

    def _refuse(self, row: int, cause: str) -> NoReturn:
        raise DataError(f"{self.place}, row {row}: {cause}.")

    def _check_identifiers(self, types: dict[str, str]) -> None:
        study = self.study
        required = ["usubjid"] if study.studyid else ["studyid", "usubjid"]
        if missing := [name for name in required if name not in types]:
            raise DataError(f"{self.place} lacks {' and '.join(missing).upper()}.")
        if odd := [name for name in types if not re.fullmatch(r"\w+", name)]:
            raise DataError(f"{self.place}: {odd[0]!r} is not the name of a variable.")
        if "studyid" not in types:
            self._add("studyid", literal(study.studyid), types)
        rows = f"from {self.table} where {{}} order by {ROW} limit 1"
        for name in ("studyid", "usubjid"):
            for (row,) in self._rows(f"select {ROW} {rows.format(f'{name} is null')}"):
                self._refuse(row, f"{name.upper()} is blank")
        if not study.studyid:
            if not (first := self._rows(f"select studyid {rows.format('true')}")):
                raise DataError(f"{self.place} has no subjects.")
            study.studyid = first[0][0]
        is_other = f"studyid <> {literal(study.studyid)}"
        for row, other in self._rows(f"select {ROW}, studyid {rows.format(is_other)}"):
            self._refuse(row, f"STUDYID is {other}, and the study is {study.studyid}")

    def _repeats(self, key: tuple[str, ...]) -> list[tuple[Any, ...]]:
        """For each repeated key: its subject, its second row, and the repeat in words."""
        values = " || ' and ' || ".join(
            f"'{name.upper()} ' || regexp_replace({name}::varchar, '\\.0$', '')" for name in key
        )
        return self._rows(
            f"""select usubjid, list_sort(list({ROW}))[2] as second,
                    {values} || ' is in row ' || min({ROW}) || ' too'
                from {self.table} where {" and ".join(f"{name} is not null" for name in key)}
                group by {", ".join(key)} having count(*) > 1 order by second"""
        )

    def _check_keys(self, types: dict[str, str]) -> None:
        key = _UNIQUE.get(self.name, ())
        if self.name == "adtte":  # A parameter may be there once for each assessor or event.
            key += tuple(name for name in ("parqual", "parcat1", "aseq") if name in types)
            key = tuple(name for name in key if not self._has_blank(name, types))
        if key and set(_UNIQUE[self.name]) <= set(key):
            for _, row, words in self._repeats(key)[:1]:
                self._refuse(row, f"{words}, but {self.name.upper()} has one row for each")
        sequence = "aseq" if "aseq" in types else _USUALLY_UNIQUE.get(self.name)
        if sequence and sequence in types:
            self.study.findings += [
                (usubjid, self.name, "supplied_key_repeated", "warning",
                 f"{Path(self.place).name}, row {row}: {words}. Both records count.")
                for usubjid, row, words in self._repeats(("usubjid", sequence))
            ]  # fmt: skip

    def _has_blank(self, name: str, types: dict[str, str]) -> bool:
        return name not in types or bool(
            self._rows(f"from {self.table} where {name} is null limit 1")
        )

    def _report_assumptions(
        self, file: str, typed: TypedFile, doubts: dict[str, str], encoding: str | None
    ) -> None:
        settings, notes = self.plan.input, dict(doubts)
        if encoding:
            notes["assumed_encoding"] = f"is not UTF-8 and was read as {encoding}."
        if typed.counted_dates and not settings.date_numbers:
            notes["supplied_date_numbers"] = (
                f"has numbers with no date format in {', '.join(typed.counted_dates).upper()}. "
                "They are counted from 1960, as in SAS. "
                "Set input.date_numbers to confirm or change that."
            )
        if typed.blank_words and settings.missing_words is None:
            notes["supplied_blanks"] = (
                "has no empty cell, so NA is read as a blank. "
                "Set input.missing_words to change that."
            )
        for rule, text in notes.items():
            self.note(self.name, rule, "warning", f"{file} {text}")

    def _arm_codes(self, types: dict[str, str]) -> dict[str, str]:
        """The code of each arm's name: as ADSL itself pairs them, else as the plan or DM does."""
        arms = self.plan.arms
        codes: dict[str, str] = {}
        if self.has_dm:
            codes |= self._pairs("arm", "armcd", f"(from scratch.delivery.dm where {self._own})")
        for name in "trt01a", "trt01p":
            if {name, f"{name}n"} <= types.keys():
                numbered = self._pairs(name, f"printf('%g', {name}n)", self.table)
                codes |= {label: code for label, code in numbered.items() if code in arms}
        codes |= {arm.label: code for code, arm in arms.items()} | {code: code for code in arms}
        for name in "arm", "trt01p":
            if {name, "armcd"} <= types.keys():
                codes |= self._pairs(name, "armcd", self.table)
        return codes

    def _pairs(self, label: str, code: str, table: str) -> dict[str, str]:
        """Each label that goes with one code only."""
        code = f"regexp_replace({code}::varchar, '\\.0$', '')"
        return dict(
            self._rows(
                f"""select {label}::varchar, min({code}) from {table} where {label} is not null
                    group by all having count(distinct {code}) = 1 order by all"""
            )
        )

    @property
    def _own(self) -> str:
        return f"studyid = {literal(self.study.studyid)}"

    def _report_subjects(self, types: dict[str, str]) -> None:
        """Reports a subject who is not in ADSL, or whose arm is not in the plan."""
        adsl, file = self.study.datasets.get("adsl"), Path(self.place).name
        subjects = adsl.relation if adsl else f"(from scratch.delivery.dm where {self._own})"
        self.study.findings += [
            (usubjid, self.name, "supplied_subject_unknown", "error",
             f"{file}, row {row}: the subject is not in ADSL, "
             f"so {count:,} record(s) are in no analysis.")
            for usubjid, row, count in self._rows(
                f"""select usubjid, min({ROW}), count(*) from {self.table}
                    anti join {subjects} as subjects using (usubjid) group by usubjid"""
            )
        ]  # fmt: skip
        if self.name != "adsl" or not self.plan.arms:
            return
        planned = ", ".join(map(literal, self.plan.arms))
        for arm, flag in ("armcd", "ittfl"), ("actarmcd", "saffl"):
            if {arm, flag} <= types.keys():
                code = f"coalesce(regexp_replace({arm}::varchar, '\\.0$', ''), '(blank)')"
                self.study.findings += [
                    (usubjid, "adsl", "unknown_arm", "error",
                     f"{file}, row {row}: the arm {value} is not among the plan's arms")
                    for usubjid, row, value in self._rows(
                        f"""select usubjid, {ROW}, {code} as code from {self.table}
                            where {flag}::varchar = 'Y' and code not in ({planned})"""
                    )
                ]  # fmt: skip
