"""The names that warehouse columns take in submission files, where ADaM has another use for theirs.

The export renames by these, and a supplied dataset is named back by them.
"""

from collections.abc import Collection, Mapping

from trialhouse.plan.catalogue import built_in
from trialhouse.plan.model import Plan

RESTORED = "as Trialhouse exported it"
"""How `plan.supplied` ends its words for a column that was named back."""

CONFORMING = {"paramcd": "aparamcd", "param": "aparam"}
"""The warehouse column that is exported in the place of each of these."""

_RENAMED = {
    "adab": {"basec": "adablres"},  # It is on summary rows, which have no baseline record.
    "adcqt": {"base": "egbase"},  # Its baseline record is in ADEG.
    "adoeep": {"aseq": "episode"},  # It counts within a parameter, and ASEQ within a subject.
    "adqs": {"complfl": "cmpfrmfl"},  # COMPLFL is the completers population flag.
    "adqscomp": {"complfl": "cmpfrmfl"},
}
_AS_IMPUTED = {
    f"{side}{part}": f"{side}i{part}" for side in ("ast", "aen") for part in ("dt", "dtf", "dy")
}


def renamed_columns(dataset: str, export_as: Mapping[str, str | None]) -> dict[str, str]:
    """The exported name of each column that always has another. `export_as` is the plan's."""
    return _RENAMED.get(dataset, {}) | {name: new for name, new in export_as.items() if new}


def kept_name(column: str) -> str:
    """The name under which a column is kept where its own name must hold other values."""
    if column in _AS_IMPUTED:
        return _AS_IMPUTED[column]
    if len(column) < 8:
        return f"x{column}"
    has_meaning = column.endswith(("fl", "fn", "dt", "dy", "tm")) or column[-1].isdigit()
    return f"x{column[:5]}{column[-2:]}" if has_meaning else f"x{column[:7]}"


def warehouse_names(dataset: str, variables: Collection[str], plan: Plan) -> dict[str, str | None]:
    """For the `variables` of an exported file, the warehouse name of each that has another.

    None marks a variable that the export worked out in the place of a column.
    """
    if not (model := built_in(dataset)):
        return {}
    defined = plan.variables.get(dataset, {})
    declared = plan.input.variables.get(model.carries or "", {})
    columns = [*(model.columns or ()), *declared, *defined]
    renamed = renamed_columns(dataset, {name: each.export_as for name, each in defined.items()})
    names: dict[str, str | None] = {}
    for column in columns:
        new = renamed.get(column, column)
        if (kept := kept_name(new)) in variables and kept not in columns:
            names[kept] = column
            if new in variables:
                conforming = CONFORMING.get(column)
                names[new] = conforming if conforming in columns else None
        elif new in variables and new not in columns and column not in variables:
            names[new] = column
    return names
