"""The versions of the coding dictionaries, from the plan or from TS."""

import re

from trialhouse.wording.study import DescribedStudy

_NAMES = {
    "meddra": re.compile(r"meddra", re.IGNORECASE),
    "who_drug": re.compile(r"who.?(drug|dd\b)( dictionary)?", re.IGNORECASE),
    "ctcae": re.compile(r"(nci.)?ctc.?ae", re.IGNORECASE),
}
_OPENING = re.compile(r"^[\s,:-]*(version|v(?=[ .\d]))?[\s.]*", re.IGNORECASE)


def versions(study: DescribedStudy) -> dict[str, str | None]:
    """The version of `meddra`, `who_drug` and `ctcae`, or None where nothing gives it."""
    has_summary = {"tsparmcd", "tsval"} <= set(study.columns("ts"))
    rows = (
        study.records("from sdtm.ts where studyid = $studyid order by all") if has_summary else []
    )
    planned = study.plan.get("report", {}).get("dictionaries", {})
    return {
        key: planned.get(key) or _from_trial_summary(name, rows) for key, name in _NAMES.items()
    }


def _from_trial_summary(name: re.Pattern[str], rows: list[dict[str, object]]) -> str | None:
    """A parameter that names the dictionary, or else the version of a term coded with it."""
    stated, cited = [], []
    for row in rows:
        code, label, value, source, version = (
            str(row.get(key) or "")
            for key in ("tsparmcd", "tsparm", "tsval", "tsvcdref", "tsvcdver")
        )
        if (name.search(f"{code} {label}") or name.match(value)) and re.search(r"\d", value):
            stated.append(_OPENING.sub("", name.sub("", value)).strip())
        elif name.search(source) and version:
            cited.append(version)
    return " and ".join(dict.fromkeys(stated or cited)) or None
