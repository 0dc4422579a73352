"""The labels that the ADaM Implementation Guide 1.3 gives to its variables."""

import re
from functools import cache
from pathlib import Path

import yaml

from trialhouse.export.conforming.draft import Draft
from trialhouse.export.limits import LABEL_BYTES

_INDEX = re.compile(r"\d+")


def standard_label(name: str) -> str | None:
    """The guide's label for a variable, if the guide has it."""
    if re.fullmatch("[A-Z]{2}SEQ", name):
        return "Sequence Number"
    label, index = _labels().get(_INDEX.sub("%", name)), _INDEX.search(name)
    return label.replace("%", index[0]) if label and index else label


def apply_labels(draft: Draft) -> None:
    """Gives each standard variable its label, and one to a variable that came with none."""
    for name, variable in list(draft.variables.items()):
        if label := standard_label(variable.name):
            draft.update(name, label=_with_own_words(label, variable.name, variable.label))
        elif variable.label.upper() == variable.name and variable.label.isupper():
            draft.update(name, label=f"Sponsor Variable {variable.name}"[:LABEL_BYTES])


def _with_own_words(standard: str, name: str, own: str) -> str:
    """The guide lets a numbered category or flag say what it is: `Parameter Category 1: Drug`."""
    if not re.search(r"(CAT|GR|REGION)\d$|^ANL\d", name):
        return standard
    longer = own if own.startswith(standard) else f"{standard}: {own}"
    repeats = longer != own and not {name, *standard.upper().split()}.isdisjoint(
        own.upper().split()
    )
    return standard if repeats or len(longer.encode()) > LABEL_BYTES else longer


@cache
def _labels() -> dict[str, str]:
    text = Path(__file__).with_name("labels.yml").read_text(encoding="utf-8")
    return dict(yaml.safe_load(text))
