"""What a dataset's records hold, as far as define.xml describes it."""

import re
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from trialhouse.export.model import Dataset, Variable
from trialhouse.sql import identifier
from trialhouse.warehouse.rows import fetch

# Identifiers, reported text and results have no code list, however few their values are.
_UNCODED = re.compile(
    r"(STUDY|U?SUBJ|SITE|INV|PLAN|..(GRP|SP|REF|LNK))ID|INVNAM|.*DTC|..(TERM|TRT|INDC|ORRES|STRESC)"
    r"|AVALC|BASEC|SRCSEQS|DC[ST]REASP"
)
_ISO_TYPES = {
    "date": r"9999-99-99",
    "partialDate": r"9999(-99(-99)?)?",
    "datetime": r"9999-99-99T99:99:99(\.9+)?",
    "partialDatetime": r"9999(-99(-99(T99(:99(:99(\.9+)?)?)?)?)?)?",
}


class Contents(NamedTuple):
    """One variable's part of the records."""

    filled: int
    """The number of records on which it has a value."""
    values: list[Any]
    """Its distinct values, if it could have a code list. For ISO 8601 text, their shapes."""
    twins: list[tuple[str, Any]]
    """Each of its values beside each value that its twin has on the same record."""

    @property
    def iso_type(self) -> str:
        """The narrowest Define-XML data type that holds these dates and times."""
        for name, shape in _ISO_TYPES.items():
            if all(re.fullmatch(shape, each) for each in self.values):
                return name
        return "incompleteDatetime"


def text_of(variable: Variable) -> str:
    """SQL for a text variable as a transport file has it, without trailing blanks."""
    return f"nullif(rtrim({identifier(variable.column)}::varchar), '')"


def is_iso_text(variable: Variable) -> bool:
    """Whether a variable is a date or a time in ISO 8601 text."""
    return variable.kind == "text" and variable.name.endswith("DTC")


def twin_of(dataset: Dataset, variable: Variable) -> Variable | None:
    """The number that codes a text, as TRT01PN does TRT01P; or the text that decodes a code."""
    if variable.kind != "text":
        return None
    twins = {variable.name + "N": ("integer", "float"), variable.name.removesuffix("CD"): ("text",)}
    others = (each for each in dataset.variables if each is not variable)
    return next((each for each in others if each.kind in twins.get(each.name, ())), None)


def read_contents(con: DuckDBPyConnection, dataset: Dataset) -> dict[str, Contents]:
    """The contents of each variable, by name, from one pass over the records."""
    columns = [sql for variable in dataset.variables for sql in _aggregates(dataset, variable)]
    [row] = fetch(con, f"select {', '.join(columns)} {dataset.rows}").values
    found = {}
    for variable, counts, pairs in zip(dataset.variables, row[::2], row[1::2], strict=True):
        if isinstance(counts, int):
            found[variable.name] = Contents(counts, [], [])
            continue
        filled = {value: count for value, count in (counts or {}).items() if value.rstrip(" ")}
        values = {value.rstrip(" ") for value in filled}
        twins = {(value.rstrip(" "), twin) for value, twin in pairs or [] if value in filled}
        found[variable.name] = Contents(sum(filled.values()), sorted(values), list(twins))
    return found


def _aggregates(dataset: Dataset, variable: Variable) -> tuple[str, str]:
    """SQL for the count of its values, or of each value, and for its pairs with its twin."""
    column = identifier(variable.column)
    if variable.kind != "text":
        return f"count({column})", "null"
    if is_iso_text(variable):
        return f"histogram(translate({column}::varchar, '012345678', '999999999'))", "null"
    if _UNCODED.fullmatch(variable.name):
        return f"count({text_of(variable)})", "null"
    twin = twin_of(dataset, variable)
    pairs = f"list(distinct row({column}::varchar, {identifier(twin.column)}))" if twin else "null"
    return f"histogram({column}::varchar)", pairs
