"""The keys of a dataset that states none, as a supplied one does not."""

import re

from trialhouse.export.conforming.draft import Draft

# What may tell a subject's rows apart, in the order in which it is tried.
_CANDIDATES = (
    r"paramcd",
    r"aseq",
    r"avisitn?",
    r"atptn?",
    r"aperiod|basetype|dtype",
    r"\w*seq",
    r"adtm?|astdtm?|visitnum",
    r".*",
)


def find_keys(draft: Draft) -> None:
    """Takes variables in turn until the rows are unique, passing over any that add nothing.
    A dataset with two equal rows gets no keys."""
    if any(variable.key_sequence for variable in draft.variables.values()):
        return
    keys = [name for name in ("studyid", "usubjid") if draft.has(name)]
    distinct = _distinct(draft, keys) if keys else 1
    candidates = (
        name for pattern in _CANDIDATES for name in draft.variables if re.fullmatch(pattern, name)
    )
    for name in dict.fromkeys(candidates):
        if distinct == draft.dataset.records:
            break
        if name not in keys and (found := _distinct(draft, [*keys, name])) > distinct:
            keys, distinct = [*keys, name], found
    if distinct == draft.dataset.records:
        for position, name in enumerate(keys, start=1):
            draft.update(name, key_sequence=position)


def _distinct(draft: Draft, names: list[str]) -> int:
    [(count,)] = draft.select(f"count(distinct row({', '.join(draft[name] for name in names)}))")
    return int(count)
