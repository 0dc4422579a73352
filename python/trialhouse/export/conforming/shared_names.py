"""ADaM's rule that a variable with the name of one in SDTM or ADSL has its values."""

import re
from collections.abc import Mapping

from trialhouse.export.conforming.draft import Draft
from trialhouse.export.origins import Origin
from trialhouse.sql import identifier, literal
from trialhouse.warehouse.datasets import Column

Domains = Mapping[str, Mapping[str, Column]]
"""The study's columns of each SDTM domain."""

_NUMBER = re.compile(r"U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?|FLOAT|DOUBLE|DECIMAL.*")
_HIERARCHY = {
    "llt": "Lowest Level Term",
    "lltcd": "Lowest Level Term Code",
    "ptcd": "Preferred Term Code",
    "hlt": "High Level Term",
    "hltcd": "High Level Term Code",
    "hlgt": "High Level Group Term",
    "hlgtcd": "High Level Group Term Code",
    "bdsycd": "Body System or Organ Class Code",
    "soc": "Primary System Organ Class",
    "soccd": "Primary System Organ Class Code",
}


def add_hierarchy(draft: Draft, domains: Domains) -> None:
    """Copies the MedDRA hierarchy to ADAE and ADMH. The occurrence guide requires all of ADAE's,
    so those are there even if they are blank."""
    domain = draft.table[2:]
    if domain not in ("ae", "mh") or not draft.has(f"{domain}seq", f"{domain}bodsys"):
        return
    after = f"{domain}bodsys"
    for suffix, label in _HIERARCHY.items():
        name = domain + suffix
        if (column := domains.get(domain, {}).get(name)) and not draft.has(name):
            _join(draft, domain)
            value = f"sdtm_{domain}.{name}"
            if domain == "ae" or draft.select("true", f"where {value} is not null limit 1"):
                origin = Origin("Predecessor", f"{domain}.{name}".upper())
                is_number = _NUMBER.fullmatch(column.stored_type)
                draft.add(name, label, "integer" if is_number else "text", value, origin, after)
                after = name


def agree_with_sdtm(draft: Draft, domains: Domains) -> None:
    """Gives SDTM's values to each variable that has SDTM's name and differs from it.

    A score or a summary names only the first of its records, and that record's result would
    mislead there. A findings variable therefore gives up its name instead.
    """
    for domain, columns in domains.items():
        keys = _keys(domain)
        if not draft.has(*keys) or not set(keys) <= columns.keys():
            continue
        if domain == "dm" and draft.table != "adsl":
            continue
        is_own = draft.table in ("adsl", f"ad{domain}")
        shared = [
            name
            for name in draft.variables
            if name in columns
            and name not in ("studyid", *keys)
            and (is_own or name.startswith(domain))
        ]
        for name in _differing(draft, domain, {name: columns[name] for name in shared}):
            if draft.has("paramcd") and name.startswith(domain):
                draft.move_aside(name)
            else:
                _copy(draft, domain, name, columns[name])


def agree_with_adsl(draft: Draft, adsl: Draft) -> None:
    """A variable with the name of one in ADSL takes its label or, if it differs, another name."""
    shared = [name for name in draft.variables if adsl.has(name)]
    names = [name for name in shared if name not in ("studyid", "usubjid")]
    if names and draft.has("usubjid"):
        values = ", ".join(f"{adsl[name]} as {identifier(name)}" for name in ["usubjid", *names])
        join = draft.join_clause("adsl", f"(select {values} {adsl.rows()})", "usubjid")
        tests = (
            draft.differs(
                name, f"adsl.{identifier(name)}", adsl.variables[name].kind in ("integer", "float")
            )
            for name in names
        )
        any_differs = ", ".join(f"bool_or({test})" for test in tests)
        [found] = draft.select(any_differs, "where adsl.usubjid is not null", join)
        for name, differs in zip(names, found, strict=True):
            if differs:
                draft.move_aside(name)
    for name in filter(draft.has, shared):
        draft.update(name, label=adsl.variables[name].label)


def _differing(draft: Draft, domain: str, columns: Mapping[str, Column]) -> list[str]:
    if not columns:
        return []
    tests = []
    for name, column in columns.items():
        is_number = bool(_NUMBER.fullmatch(column.stored_type))
        test = draft.differs(name, f"source.{identifier(name)}", is_number)
        if draft.has("dtype"):  # A derived row may leave it blank.
            test += f" and ({draft['dtype']} is null or {draft[name]} is not null)"
        tests.append(f"bool_or({test})")
    join = draft.join_clause("source", _records(draft, domain), *_keys(domain))
    [found] = draft.select(", ".join(tests), "where source.usubjid is not null", join)
    return [name for name, differs in zip(columns, found, strict=True) if differs]


def _copy(draft: Draft, domain: str, name: str, column: Column) -> None:
    _join(draft, domain)
    theirs, kind = f"sdtm_{domain}.{identifier(name)}", draft.variables[name].kind
    if (kind in ("integer", "float")) != bool(_NUMBER.fullmatch(column.stored_type)):
        draft.move_aside(name)
        return
    sql = f"if(sdtm_{domain}.usubjid is null, {draft[name]}, {theirs})"
    draft.substitute(name, sql, Origin("Predecessor", f"{domain}.{name}".upper()))
    if kind == "integer" and "INT" not in column.stored_type:
        draft.update(name, kind="float")


def _join(draft: Draft, domain: str) -> None:
    draft.join(f"sdtm_{domain}", _records(draft, domain), *_keys(domain))


def _records(draft: Draft, domain: str) -> str:
    return f"(from sdtm.{identifier(domain)} where studyid = {literal(draft.dataset.studyid)})"


def _keys(domain: str) -> list[str]:
    return ["usubjid"] if domain == "dm" else ["usubjid", f"{domain}seq"]
