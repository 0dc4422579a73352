"""SQL conditions that match records to a row of `results.ard`."""

from collections.abc import Mapping, Sequence
from typing import Any

from trialhouse.sql import literal

Row = Mapping[str, Any]


def same_as(row: Row, keys: Sequence[str], table: str = "records") -> list[str]:
    """That `table` has the row's value, or its null, in each of `keys`."""
    return [
        f"{table}.{key} " + ("is null" if row[key] is None else f"= {literal(row[key])}")
        for key in keys
    ]
