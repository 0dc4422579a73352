"""A user's own file of any columns, as a temporary table that a query can join."""

import glob
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING
from zipfile import BadZipFile

import duckdb

from trialhouse.errors import DataError, UsageError
from trialhouse.ingest.readers import read_file
from trialhouse.plan.schema.input import Input
from trialhouse.sql import identifier, literal

if TYPE_CHECKING:
    import pandas as pd

# These are text in the warehouse, even where every value is a number.
_IDENTIFIERS = ("studyid", "usubjid", "subjid", "siteid")


def add_table(con: duckdb.DuckDBPyConnection, name: str, path: Path, as_text: bool = False) -> None:
    """Reads `path` as the table `name`. A text file or a sheet starts with its header.

    With `as_text`, no type is inferred from the values of a text file.
    """
    if not path.is_file():
        raise UsageError(f"{path}: there is no such file")
    create = f"create temporary table {identifier(name)} as from"
    try:
        if path.suffix.lower() in (".csv", ".tsv", ".txt"):
            con.execute(f"{create} {_delimited(con, path, as_text)}")
        elif path.suffix.lower() == ".xlsx":
            con.from_df(_sheet(path)).query("sheet", f"{create} sheet")
        else:
            with tempfile.TemporaryDirectory() as folder:
                staged = read_file(path, Path(folder) / "staged.parquet", Input())
                con.execute(f"{create} read_parquet({_pattern(staged.parquet)})")
    except (duckdb.Error, ValueError, BadZipFile) as error:
        raise DataError(f"{path} cannot be read as the table {name}: {error}") from None


def _pattern(path: Path) -> str:
    return literal(glob.escape(str(path.absolute())))


def _delimited(con: duckdb.DuckDBPyConnection, path: Path, as_text: bool) -> str:
    scan = f"read_csv({_pattern(path)}, header = true, sample_size = -1, all_varchar = {as_text}"
    names = [name for name, *_ in con.execute(f"describe from {scan})").fetchall()]
    texts = [f"{literal(name)}: 'varchar'" for name in names if name.lower() in _IDENTIFIERS]
    return f"{scan}, types = {{{', '.join(texts)}}})" if texts else f"{scan})"


def _sheet(path: Path) -> "pd.DataFrame":
    import pandas as pd

    cells = pd.read_excel(path, dtype=object, keep_default_na=False, na_values=[""])
    texts = {name: "string" for name in cells if str(name).lower() in _IDENTIFIERS}
    return cells.astype(texts).infer_objects()
