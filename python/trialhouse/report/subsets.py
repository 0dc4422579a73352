"""Says in words how `among` narrows an analysis set."""

import re

from trialhouse.report.study import Study

_VALUE = r"(?:'(?:[^']|'')*'|-?\d+(?:\.\d+)?)"
_COLUMN = r"[a-z]\w*"
_VERBS = {
    "=": "is",
    "in": "is",
    "<>": "is not",
    "!=": "is not",
    "not in": "is not",
    "<": "is under",
    "<=": "is at most",
    ">": "is over",
    ">=": "is at least",
    "is null": "is missing",
    "is not null": "is recorded",
}
_ARMS = {"armcd": "planned arm", "actarmcd": "actual arm"}
_CLAUSES = [
    re.compile(rf"{clause}(?: and (?=.)|$)", re.IGNORECASE)
    for clause in (
        rf"(?P<columns>{_COLUMN}) ?(?P<verb>[<>!]?=|<>|<|>) ?(?P<values>{_VALUE})",
        rf"(?P<columns>{_COLUMN}) (?P<verb>(?:not )?in) \((?P<values>{_VALUE}(?:, ?{_VALUE})*)\)",
        rf"(?P<columns>{_COLUMN}) (?P<verb>is (?:not )?null)(?P<values>)",
        rf"(?P<values>{_VALUE}) (?P<verb>in) \((?P<columns>{_COLUMN}(?:, ?{_COLUMN})*)\)",
    )
]


def subset_note(study: Study, among: str) -> str:
    """The footnote of a narrowed analysis set.

    Simple comparisons joined by `and` are put in words. Any other condition is quoted whole, so
    that the note is never less exact than the plan.
    """
    if among == "true":
        return ""
    condition = rest = " ".join(among.split())
    phrases = []
    while rest:
        clause = next(filter(None, (pattern.match(rest) for pattern in _CLAUSES)), None)
        if clause is None or not set(_columns(clause)) <= set(study.columns("adsl")):
            return f"Subset: subjects for whom {condition}."
        phrases.append(_phrase(study, clause))
        rest = rest[clause.end() :]
    return f"Subset: subjects {' and '.join(phrases)}."


def _columns(clause: re.Match[str]) -> list[str]:
    return re.findall(_COLUMN, clause["columns"].lower())


def _phrase(study: Study, clause: re.Match[str]) -> str:
    columns = _columns(clause)
    values = [
        text[1:-1].replace("''", "'") if text.startswith("'") else text
        for text in re.findall(_VALUE, clause["values"])
    ]
    verb = _VERBS[clause["verb"].lower()]
    if verb in ("is", "is not") and all(column.endswith("armcd") for column in columns):
        values = [study.arm(code) for code in values]
    names = " or ".join(_ARMS.get(column) or study.label(column) for column in columns)
    return f"whose {names} {verb} {' or '.join(values)}".rstrip()
