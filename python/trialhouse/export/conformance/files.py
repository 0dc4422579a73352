"""Reads exported datasets back into DuckDB as SAS would see them.

Text loses its trailing blanks and is null if it is empty. Numbers and dates are doubles.
"""

import json
import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyreadstat
from duckdb import DuckDBPyConnection
from pyarrow import csv

from trialhouse.sql import identifier

_CHUNK_BYTES = 64_000_000
_VERSION_5 = b"HEADER RECORD*******LIBRARY HEADER RECORD"
_ROWS_HEADER = re.compile(rb"HEADER RECORD\*{7}OBS(V8|  )   HEADER RECORD.{39}", re.DOTALL)
_FROM_JSON = {
    "string": "nullif(rtrim({}, ' '), '')",
    "date": "({}::date - date '1960-01-01')::double",
    "datetime": "epoch({}::timestamp) - epoch(timestamp '1960-01-01')",
    "time": "epoch({}::time)",
}
# JSON has no control character outside an escape, so each line is one field.
_A_ROW_A_LINE = (
    csv.ReadOptions(column_names=["line"], block_size=_CHUNK_BYTES // 8, use_threads=False),
    csv.ParseOptions(delimiter="\x01", quote_char=False),
)
_CELLS = """
    select from_json(if(line like '%,', line[:-2], line), '["varchar"]') as cells
    from lines where starts_with(line, '[')
"""


class StoredVariable(NamedTuple):
    """A variable as a file describes it."""

    variable: str
    label: str
    is_text: bool
    width: int | None
    format: str


class Header(NamedTuple):
    """A dataset as its file describes it. Only Dataset-JSON states its number of ``records``."""

    name: str
    label: str
    variables: list[StoredVariable]
    records: int | None = None
    is_version_5: bool = False


def load_transport(db: DuckDBPyConnection, path: Path, table: str) -> Header:
    """Read a transport file into ``table``.

    The rows are decoded here a column at a time, which is several times quicker than pyreadstat,
    and does not rely on the library that wrote them.
    """
    _, found = pyreadstat.read_xport(path, metadataonly=True)
    variables = [
        StoredVariable(
            name,
            found.column_names_to_labels[name] or "",
            found.readstat_variable_types[name] == "string",
            found.variable_storage_width[name],
            found.original_variable_types[name] or "",
        )
        for name in found.column_names
    ]
    content = np.memmap(path, mode="r")
    rows = _rows(content, sum(each.width or 0 for each in variables))
    step = max(_CHUNK_BYTES // rows.shape[1], 1)
    for first in range(0, len(rows) or 1, step):
        db.register("chunk", _columns(rows[first : first + step], variables))
        action = f"insert into {table}" if first else f"create table {table} as"
        db.execute(f"{action} from chunk")
    db.unregister("chunk")
    is_version_5 = bytes(content[:80]).startswith(_VERSION_5) and len(content) % 80 == 0
    return Header(
        found.table_name or "", found.file_label or "", variables, is_version_5=is_version_5
    )


def _rows(content: np.ndarray, width: int) -> np.ndarray:
    """The bytes of each row, without the blanks that pad the file to a multiple of 80."""
    header = _ROWS_HEADER.search(content.data)
    body = content[header.end() if header else len(content) :]
    count = len(body) // width
    while count and len(body) - (count - 1) * width < 80:
        if (body[(count - 1) * width :] != ord(" ")).any():
            break
        count -= 1
    return body[: count * width].reshape(count, width)


def _columns(rows: np.ndarray, variables: list[StoredVariable]) -> pa.Table:
    columns, start = {}, 0
    for each in variables:
        cells = np.ascontiguousarray(rows[:, start : (start := start + (each.width or 0))])
        if each.is_text:
            buffers = [None, pa.py_buffer(cells.tobytes())]
            texts = pa.Array.from_buffers(pa.binary(each.width), len(rows), buffers)
            coded = texts.dictionary_encode()
            terms = [term.rstrip(b" ").decode() or None for term in coded.dictionary.to_pylist()]
            columns[each.variable] = pa.array(terms, pa.string()).take(coded.indices)
        else:
            columns[each.variable] = _numbers(cells)
    return pa.table(columns)


def _numbers(cells: np.ndarray) -> pa.Array:
    """IBM doubles: a sign, a power of 16 in excess of 64, and a fraction of 56 bits."""
    bits = cells.view(">u8").ravel()
    first, fraction = cells[:, 0].astype(np.int32), bits & np.uint64(2**56 - 1)
    size = np.ldexp(fraction.astype(float), 4 * ((first & 0x7F) - 64) - 56)
    is_missing = (fraction == 0) & (first & 0x7F != 0)
    return pa.array(np.where(first & 0x80, -size, size), mask=is_missing)


def is_dataset_json(path: Path) -> bool:
    """Whether a JSON file holds a dataset, as opposed to the results."""
    with path.open("rb") as file:
        return b'"datasetJSON' in file.read(80)


def load_json(db: DuckDBPyConnection, path: Path, table: str) -> Header:
    """Read into ``table`` a Dataset-JSON file that has its metadata and each row on a line."""
    with path.open(encoding="utf-8", newline="\n") as file:
        document: dict[str, Any] = json.loads(file.readline() + "]}")
    columns = document["columns"]
    values = ", ".join(
        _FROM_JSON.get(column["dataType"], "{}::double").format(f"cells[{place}]")
        + f" as {identifier(column['name'])}"
        for place, column in enumerate(columns, start=1)
    )
    with path.open("rb") as file:
        db.register("lines", csv.open_csv(file, *_A_ROW_A_LINE))
        db.execute(f"create or replace table {table} as select {values} from ({_CELLS})")
        db.unregister("lines")
    variables = [
        StoredVariable(
            column["name"],
            column["label"],
            column["dataType"] == "string",
            column.get("length"),
            column.get("displayFormat", ""),
        )
        for column in columns
    ]
    return Header(document["name"], document["label"], variables, document["records"])
