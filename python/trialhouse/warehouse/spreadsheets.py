"""CSV files and workbooks in which no value can act as a formula."""

import csv
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any, TextIO

from trialhouse.errors import DataError
from trialhouse.warehouse.files import replacing
from trialhouse.warehouse.rows import Rows

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"[+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")

# Excel's limits.
_MOST_ROWS = 1_048_576
_LONGEST_TEXT = 32_767
_EARLIEST_YEAR = 1900


def write_csv(stream: TextIO, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write CSV. Text that a spreadsheet would run as a formula gains a leading apostrophe."""
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(_defused, columns))
    writer.writerows(map(_defused, row) for row in rows)


def _defused(value: object) -> object:
    if isinstance(value, str) and _FORMULA_START.match(value):
        return value if _SIGNED_NUMBER.fullmatch(value) else f"'{value}"
    return value


def shortened(rows: Rows) -> Rows:
    """The rows, with any text that is too long for a cell cut to fit. Its end then says so."""

    def fitted(value: object) -> object:
        if not isinstance(value, str) or len(value) <= _LONGEST_TEXT:
            return value
        ending = f"... (cut from {len(value):,} characters)"
        return value[: _LONGEST_TEXT - len(ending)] + ending

    return Rows(rows.columns, [tuple(map(fitted, row)) for row in rows.values])


def write_workbook(
    path: Path, sheets: Mapping[str, Rows], choices: Mapping[str, list[str]] | None = None
) -> None:
    """Write a sheet for each entry, with a frozen header and filters.

    With `choices` it is a form: the columns of those names offer them in a list, and times are
    cells that can be sorted and filtered.
    """
    import xlsxwriter

    with replacing(path) as partial, xlsxwriter.Workbook(partial) as workbook:
        formats = {
            "header": workbook.add_format({"bold": True, "bottom": 1}),
            "date": workbook.add_format({"num_format": "yyyy-mm-dd"}),
        }
        if choices:
            formats["time"] = workbook.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"})
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            _write_sheet(sheet, rows, formats)
            for column, heading in enumerate(rows.columns):
                if choices and heading in choices and rows.values:
                    offered = {"validate": "list", "source": choices[heading]}
                    sheet.data_validation(1, column, len(rows.values), column, offered)


def _write_sheet(sheet: Any, rows: Rows, formats: Mapping[str, Any]) -> None:
    if len(rows.values) >= _MOST_ROWS:
        raise DataError(f"{len(rows.values):,} rows do not fit on the sheet {sheet.name!r}")
    for column, name in enumerate(rows.columns):
        sheet.write_string(0, column, name, formats["header"])
    for row, values in enumerate(rows.values, start=1):
        for column, value in enumerate(values):
            if value is not None:
                _write_cell(sheet, row, column, value, formats)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows.values), len(rows.columns) - 1)
    sheet.autofit(600)


def _write_cell(
    sheet: Any, row: int, column: int, value: object, formats: Mapping[str, Any]
) -> None:
    if isinstance(value, bool):
        sheet.write_boolean(row, column, value)
    elif isinstance(value, int | float | Decimal) and math.isfinite(value):
        sheet.write_number(row, column, value)
    elif (
        isinstance(value, date) and not isinstance(value, datetime) and value.year >= _EARLIEST_YEAR
    ):
        sheet.write_datetime(row, column, value, formats["date"])
    elif isinstance(value, datetime) and "time" in formats:
        sheet.write_datetime(row, column, value, formats["time"])
    elif len(text := str(value)) <= _LONGEST_TEXT:
        sheet.write_string(row, column, text)
    else:
        raise DataError(
            f"row {row + 1} of the sheet {sheet.name!r} has a text of {len(text):,} characters,"
            f" and a cell holds {_LONGEST_TEXT:,}"
        )
