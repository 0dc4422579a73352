"""What the file formats cannot hold. It is refused by name, and never cut or rounded."""

import re
from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from trialhouse.export.model import Dataset, Variable
from trialhouse.sql import identifier
from trialhouse.warehouse.rows import fetch

SAS_NAME = re.compile(r"[A-Z_][A-Z0-9_]{0,7}")
LABEL_BYTES = 40
_VALUE_BYTES = 200


def transport_problems(con: DuckDBPyConnection, dataset: Dataset) -> Iterator[str]:
    """The names, labels and values of a dataset that SAS transport v5 cannot hold."""
    yield from _naming_problems(dataset.name, dataset.name, dataset.label)
    for variable in dataset.variables:
        place = f"{dataset.name}.{variable.name}"
        yield from _naming_problems(place, variable.name, variable.label)
        value = identifier(variable.column)
        if variable.kind == "text" and variable.length > _VALUE_BYTES:
            problem = f"has up to {variable.length} bytes, and the limit is {_VALUE_BYTES}"
            condition = f"strlen({value}::varchar) > {_VALUE_BYTES}"
        elif variable.kind == "float":
            problem = "is outside the range of a transport file's numbers, 5.4e-79 to 7.2e75"
            condition = f"{value} <> 0 and abs({value}::double) not between 5.4e-79 and 7.2e75"
        elif variable.kind == "integer" and variable.length > 15:
            problem = "has more digits than a transport file's numbers hold"
            condition = f"abs({value}) > {2**53}"
        else:
            continue
        yield from _value_problem(con, dataset, variable, condition, problem)


def json_problems(con: DuckDBPyConnection, dataset: Dataset) -> Iterator[str]:
    """The values of a dataset that JSON cannot hold."""
    for variable in dataset.variables:
        if variable.kind == "float":
            condition = f"not isfinite({identifier(variable.column)}::double)"
            yield from _value_problem(con, dataset, variable, condition, "is not a finite number")


def _naming_problems(place: str, name: str, label: str) -> Iterator[str]:
    if not SAS_NAME.fullmatch(name):
        yield f"{place}: a name in a transport file has at most 8 letters, digits or underscores"
    if (size := len(label.encode())) > LABEL_BYTES:
        yield f"{place}: the label {label!r} has {size} bytes, and the limit is {LABEL_BYTES}"


def _value_problem(
    con: DuckDBPyConnection, dataset: Dataset, variable: Variable, condition: str, problem: str
) -> Iterator[str]:
    has_subject = any(other.column == "usubjid" for other in dataset.variables)
    [(count, subject)] = fetch(
        con,
        f"""select count(*), min({"usubjid" if has_subject else "null"})
            {dataset.rows} where {condition}""",
    ).values
    if count:
        whose = f", the first of subject {subject}" if subject else ""
        yield f"{dataset.name}.{variable.name}: the value {problem} (on {count} of the rows{whose})"
