"""One delivered file as typed records."""

import glob
import threading
from dataclasses import replace

import duckdb

from trialhouse.errors import DataError
from trialhouse.ingest.cleaning import clean_records
from trialhouse.ingest.columns import Column, describe_column
from trialhouse.ingest.delivery import DeliveredFile
from trialhouse.ingest.dictionary import required_variables
from trialhouse.ingest.readers import read_file
from trialhouse.ingest.readers.staged import ROW
from trialhouse.ingest.workspace import FILE, Records, Workspace
from trialhouse.plan.schema.input import Input
from trialhouse.sql import identifier, literal

_QUALIFIER_VARIABLES = ["usubjid", "qnam", "qval"]
# The readers are Python, which threads do not speed up, and one alters the warnings filter.
_ONE_READER = threading.Lock()


def file_records(
    workspace: Workspace, number: int, file: DeliveredFile, settings: Input
) -> Records:
    """Read the file of that number, check its required variables, and type its values."""
    try:
        relation, columns = _scan(workspace, number, file, settings)
        _check_required(file, columns)
        records = clean_records(workspace, file.domain, relation, columns, settings)
        return _without_empty_rows(workspace, records)
    except (duckdb.InvalidInputException, duckdb.IOException, duckdb.ConversionException) as error:
        raise DataError(f"{file.path} cannot be read: {error}") from error


def _scan(
    workspace: Workspace, number: int, file: DeliveredFile, settings: Input
) -> tuple[str, list[Column]]:
    with _ONE_READER:
        staged = read_file(file.path, workspace.folder / f"delivered_{number}.parquet", settings)
    if staged.assumed_encoding:
        message = (
            f"{file.path.name} is not UTF-8 and was read as {staged.assumed_encoding}. "
            "Set input.encoding to confirm that, or to name another code page."
        )
        query = f"select null, null, {literal(message)}"
        workspace.report(file.domain, "assumed_encoding", "warning", query)

    pattern = literal(glob.escape(str(staged.parquet.absolute())))
    scan = f"read_parquet({pattern}, hive_partitioning = false)"
    types = {name: kind for name, kind, *_ in workspace.rows(f"describe from {scan}")}
    row = "" if types.pop(ROW, None) else f", file_row_number + 1 as {ROW}"
    relation = workspace.create("view", f"select *, {number} as {FILE}{row} from {scan}")
    return relation, [
        describe_column(file.domain, name, kind, staged.labels.get(name), settings)
        for name, kind in types.items()
    ]


def _check_required(file: DeliveredFile, columns: list[Column]) -> None:
    is_supplement = file.domain.startswith("supp")
    required = _QUALIFIER_VARIABLES if is_supplement else required_variables(file.domain)
    present = [column.variable.name for column in columns]
    if missing := [name for name in required if name not in present]:
        raise DataError(
            f"{file.path} lacks {', '.join(missing).upper()}, which {file.domain.upper()} "
            f"requires. Its variables are {', '.join(present).upper()}."
        )


def _without_empty_rows(workspace: Workspace, records: Records) -> Records:
    """Leave out rows with no value at all. The filter is added only if a row may need it."""
    names = [identifier(name) for name in records.variables]
    if not workspace.rows(f"select 1 from {records.relation} where {names[0]} is null limit 1"):
        return records
    has_value = " or ".join(f"{name} is not null" for name in names)
    view = workspace.create("view", f"from {records.relation} where {has_value}")
    return replace(records, relation=view)
