"""The variables that ADaM has in pairs, one of text and one of numbers."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from trialhouse.export.conforming.draft import Draft
from trialhouse.export.limits import LABEL_BYTES
from trialhouse.export.origins import Origin
from trialhouse.sql import level_text, literal

_TREATMENT = re.compile(r"trt(\d\d)?[pa]")
_GROUPING = re.compile(r"\w{1,4}gr\d|region\d")


def add_number(
    draft: Draft, text: str, name: str, label: str, order: Sequence[str | None], words: str
) -> None:
    """Adds `name`, which is the place in `order` of the variable `text`."""
    places = enumerate((value for value in order if value is not None), start=1)
    if cases := " ".join(f"when {literal(value)} then {place}" for place, value in places):
        sql, after = f"case {draft[text]} {cases} end", "param" if text == "paramcd" else text
        draft.add(name, label, "integer", sql, Origin("Assigned", words), after)


def treatment_order(adsl: Draft, settings: Mapping[str, Any]) -> list[str]:
    """The plan's arms by their labels, and then ADSL's other treatments. It is empty if ADSL
    numbers its treatments itself."""
    if any(
        _TREATMENT.fullmatch(name.removesuffix("n")) for name in adsl.variables if name[-1] == "n"
    ):
        return []
    planned = [arm["label"] for arm in settings.get("arms", {}).values()]
    return _with_others(adsl, list(filter(_TREATMENT.fullmatch, adsl.variables)), planned)


def number_treatments(draft: Draft, order: Sequence[str]) -> None:
    """Adds TRT01PN, TRTAN and the like, which number a treatment alike in every dataset."""
    names = list(filter(_TREATMENT.fullmatch, draft.variables)) if order else []
    for name in names:
        label, words = f"{name.upper()} (N)", f"The place of {name.upper()} among the plan's arms."
        add_number(draft, name, f"{name}n", label, _with_others(draft, [name], order), words)


def number_groupings(adsl: Draft, defined: Mapping[str, Any]) -> None:
    """Adds AGEGR1N and the like, for each grouping whose levels the plan puts in order."""
    for name, variable in defined.items():
        is_text = adsl.has(name) and adsl.variables[name].kind == "text"
        if is_text and _GROUPING.fullmatch(name) and variable.get("levels"):
            label = adsl.variables[name].label
            label = f"{label if len(label.encode()) <= LABEL_BYTES - 4 else name.upper()} (N)"
            order = _with_others(adsl, [name], variable["levels"])
            words = f"The place of {name.upper()} among the plan's levels."
            add_number(adsl, name, f"{name}n", label, order, words)


def add_texts(draft: Draft, adsl: Draft) -> None:
    """A numeric variable that ends in N may not stand without its text."""
    if draft.has("atoxgrn"):
        sql, origin = level_text(draft["atoxgrn"]), Origin("Derived", "ATOXGRN as text.")
        draft.add("atoxgr", "Analysis Toxicity Grade", "text", sql, origin, "atoxgrn")
    if draft.has("sexn") and adsl.has("sex") and not draft.has("sex"):
        subjects = f"(select {adsl['usubjid']} as usubjid, {adsl['sex']} as sex {adsl.rows()})"
        draft.join("subjects", subjects, "usubjid")
        draft.add("sex", "Sex", "text", "subjects.sex", Origin("Predecessor", "ADSL.SEX"), "sexn")


def _with_others(draft: Draft, names: Sequence[str], order: Sequence[str]) -> list[str]:
    """`order`, followed by the other values of these variables in alphabetical order."""
    found = {value for name in names for (value,) in draft.select(f"distinct {draft[name]}")}
    return list(dict.fromkeys([*order, *sorted(map(str, found - {None}))]))
