"""Describes each variable of a dataset."""

import re
from collections.abc import Iterator
from dataclasses import replace

from trialhouse.export.define.codelists import MOST_CATEGORIES, CodeLists
from trialhouse.export.define.contents import Contents, is_iso_text, read_contents
from trialhouse.export.define.model import Item
from trialhouse.export.define.values import value_items
from trialhouse.export.model import SAS_FORMATS, Dataset, Study, Variable
from trialhouse.export.origins import Origin
from trialhouse.wording.study import DescribedStudy


def dataset_items(
    plan: DescribedStudy, study: Study, dataset: Dataset, codelists: CodeLists
) -> list[Item]:
    """The dataset's variables, with their code lists and their value-level metadata."""
    contents = read_contents(plan.connection, dataset)
    items = []
    for variable in dataset.variables:
        own = contents[variable.name]
        data_type, length = _type(variable, own)
        items.append(
            Item(
                oid=dataset.item_oid(variable),
                name=variable.name,
                label=variable.label,
                data_type=data_type,
                length=length,
                decimals=variable.decimals if variable.kind == "float" else None,
                origin=_as_exported(variable.origin, study),
                is_mandatory=variable.required and own.filled == dataset.records,
                has_data=bool(own.filled) or not dataset.records,
                display_format=SAS_FORMATS.get(variable.kind),
                key_sequence=variable.key_sequence,
                codelist=codelists.of(dataset, variable, own),
                comment=" ".join(_comments(dataset, variable, contents)) or None,
            )
        )
    values = value_items(plan, dataset, {item.name: item for item in items}, codelists)
    return [_with_values(item, values.get(item.name, [])) for item in items]


def _with_values(item: Item, values: list[Item]) -> Item:
    """The item with its value-level metadata, and a comment if they hold rules of their own."""
    has_rules = any(value.origin != item.origin for value in values)
    notes = [item.comment, "The value-level metadata give each parameter's rule." * has_rules]
    return replace(item, values=values, comment=" ".join(filter(None, notes)) or None)


def _type(variable: Variable, contents: Contents) -> tuple[str, int | None]:
    if variable.kind in SAS_FORMATS:  # ADaM holds a date or a time as a number.
        return "integer", 8
    if is_iso_text(variable):
        return contents.iso_type, None
    return variable.kind, variable.length


def _as_exported(origin: Origin, study: Study) -> Origin:
    """The origin, with a predecessor in another analysis dataset named as the files name it."""
    copied = re.fullmatch(r"(AD\w+)\.(\w+)", origin.description)
    if origin.type != "Predecessor" or not copied:
        return origin
    variables = [v for each in study.datasets if each.name == copied[1] for v in each.variables]
    names = [v.name for v in variables if v.source == copied[2].lower()]
    names.sort(key=lambda name: name != copied[2])
    if names := names or [v.name for v in variables if v.name == copied[2]]:
        return Origin("Predecessor", f"{copied[1]}.{names[0]}")
    return Origin("Derived", f"{origin.description} of the warehouse, which is not exported.")


def _comments(dataset: Dataset, variable: Variable, contents: dict[str, Contents]) -> Iterator[str]:
    if variable.origin.type in ("Assigned", "Not Available"):
        yield variable.origin.description
    text = contents.get(variable.name[:-1]) if variable.name.endswith("N") else None
    if text and variable.kind in ("integer", "float") and len(text.twins) <= MOST_CATEGORIES:
        codes = sorted((number, value) for value, number in text.twins if number is not None)
        if codes:
            yield f"Codes: {'; '.join(f'{number:.15g} = {value}' for number, value in codes)}."
    if variable.source and variable.source.upper() != variable.name:
        yield f"The plan and the programs call it {variable.source}."
    if dataset.records and not contents[variable.name].filled:
        yield "No record has a value."
