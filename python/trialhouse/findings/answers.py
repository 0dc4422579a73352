"""A study's answers to its findings, from `answers.csv` and `answers.xlsx`."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from trialhouse.errors import DataError
from trialhouse.ingest.readers.cells import shown
from trialhouse.ingest.readers.encoding import text_encoding
from trialhouse.warehouse.findings import PROBLEM_LETTERS, STATUSES

_NAMES = ("answers.csv", "answers.xlsx")
_COLUMNS = ("finding", "status", "comment", "fingerprint", "studyid")
_ID = re.compile(r"[A-Z]{12}")

_Grid = list[tuple[int, list[str]]]
"""Rows of text, each with its number in the file."""


class NotAnswersError(DataError):
    """A file is no table of answers at all."""


@dataclass(frozen=True)
class Answer:
    """One row that gives a status or a comment."""

    finding: str
    status: str | None
    comment: str | None
    fingerprint: str | None
    """Of the values that were answered, if the row says."""
    studyid: str | None
    place: str

    @property
    def problem(self) -> str:
        """The part of the id that does not depend on the finding's values."""
        return self.finding[:PROBLEM_LETTERS] if _ID.fullmatch(self.finding) else self.finding


def answer_files(folder: Path) -> list[Path]:
    """The files of answers in a study's folder."""
    return sorted(path for path in folder.iterdir() if path.name.lower() in _NAMES)


def study_answers(folder: Path, encoding: str | None, studyid: str | None = None) -> list[Answer]:
    """One answer for each finding. Rows that name another study than `studyid` are left to it.

    Raises `DataError` if a file cannot be read, or two rows answer one finding differently.
    """
    by_problem: dict[str, Answer] = {}
    for path in answer_files(folder):
        for answer in read_answers(path, encoding):
            if studyid is None or answer.studyid in (None, studyid):
                first = by_problem.get(answer.problem)
                by_problem[answer.problem] = _merged(first, answer) if first else answer
    return sorted(by_problem.values(), key=lambda answer: answer.finding)


def read_answers(path: Path, encoding: str | None = None) -> list[Answer]:
    """The answered rows of a CSV file, or of each sheet of a workbook that has the columns."""
    grids = (
        _sheets(path) if path.suffix.lower() == ".xlsx" else [(str(path), _text(path, encoding))]
    )
    grids = [(name, grid) for name, grid in grids if any(any(cells) for _, cells in grid)]
    tables = [(name, table) for name, grid in grids if (table := _from_header(grid))]
    if grids and not tables:
        raise NotAnswersError(
            f"{path} has no row that names the columns finding and status."
            " Start it with: finding,status,comment"
        )
    return [answer for name, table in tables for answer in _answers(name, table)]


def _merged(first: Answer, second: Answer) -> Answer:
    """Two rows of one finding. One with a status outranks one that has only a comment."""
    if bool(first.status) != bool(second.status):
        answered = first if first.status else second
        return replace(answered, comment=answered.comment or first.comment or second.comment)
    for name in ("status", "comment", "fingerprint"):
        if len({getattr(first, name), getattr(second, name)} - {None}) > 1:
            raise DataError(
                f"{first.place} and {second.place} both answer the finding {first.finding},"
                f" and differ in {name}. Keep one of them."
            )
    return replace(
        second,
        comment=first.comment or second.comment,
        fingerprint=first.fingerprint or second.fingerprint,
    )


def _names(cells: Iterable[str]) -> list[str]:
    return [cell.strip().lower().replace("comments", "comment") for cell in cells]


def _from_header(grid: _Grid) -> _Grid:
    """The rows from the header on, or none."""
    headers = (i for i, (_, cells) in enumerate(grid) if {"finding", "status"} <= {*_names(cells)})
    return grid[next(headers, len(grid)) :]


def _answers(name: str, table: _Grid) -> Iterator[Answer]:
    (top, header), *rows = table
    names = _names(header)
    while not names[-1]:
        names.pop()
    for column in _COLUMNS:
        if names.count(column) > 1:
            raise DataError(f"{name}, row {top}: there are two columns called {column}")
    for number, cells in rows:
        place = f"{name}, row {number}"
        if any(cell.strip() for cell in cells[len(names) :]):
            raise DataError(
                f"{place} has more values than the header. Put a comment with commas in quotes."
            )
        if _names(cells[: len(names)]) != names:
            row = {key: cell.strip() or None for key, cell in zip(names, cells, strict=False)}
            if row.get("status") or row.get("comment"):
                yield _answer(place, *map(row.get, _COLUMNS))


def _answer(place: str, *values: str | None) -> Answer:
    finding, status, comment, fingerprint, studyid = values
    if not finding:
        raise DataError(f"{place}: the answer has no id in the column finding")
    if status and status.lower() not in STATUSES:
        raise DataError(f"{place}: the status is {status!r}, and must be {' or '.join(STATUSES)}")
    return Answer(
        finding.upper() if _ID.fullmatch(finding.upper()) else finding,
        status and status.lower(),
        comment,
        fingerprint and fingerprint.upper(),
        studyid,
        place,
    )


def _text(path: Path, encoding: str | None) -> _Grid:
    """The rows under whichever separator shows the header."""
    text = path.read_text(encoding=text_encoding(path, encoding)).lstrip("\ufeff").rstrip("\x1a")
    lines = text.splitlines()
    separator = next((each for each in ",;\t|" if _from_header(_split(lines, each))), ",")
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    grid: _Grid = []
    start = 1
    try:
        for cells in reader:
            # An unclosed quote would take the rows after it into one comment.
            if reader.line_num > start and any(_holds_a_row(cell, separator) for cell in cells):
                raise csv.Error("a quotation mark is not closed")
            grid.append((start, cells))
            start = reader.line_num + 1
    except csv.Error as error:
        raise DataError(f"{path}, row {start}: {error}") from None
    return grid


def _split(lines: Sequence[str], separator: str) -> _Grid:
    return [(0, [cell.strip(' "') for cell in line.split(separator)]) for line in lines]


def _holds_a_row(cell: str, separator: str) -> bool:
    later = _split(cell.splitlines()[1:], separator)
    return any(cells[1:] and {*_names(cells)} & {*STATUSES} for _, cells in later)


def _sheets(path: Path) -> list[tuple[str, _Grid]]:
    from openpyxl import load_workbook

    try:
        with (
            warnings.catch_warnings(action="ignore", category=UserWarning),
            closing(load_workbook(path, read_only=True, data_only=True)) as book,
        ):
            sheets = []
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # Some programs record a size that leaves rows out.
                rows = (
                    ["" if value is None else shown(value, None) for value in row]
                    for row in sheet.iter_rows(values_only=True)
                )
                sheets.append((f"{path}, sheet {sheet.title}", list(enumerate(rows, start=1))))
            return sheets
    except (BadZipFile, KeyError, ValueError, ParseError) as error:
        raise NotAnswersError(
            f"{path} is not a workbook, is damaged or has a password: {error}."
        ) from None
