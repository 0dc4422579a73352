"""Value-level metadata: a variable's type, terms and derivation for each parameter."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from trialhouse.export.define.codelists import MOST_CATEGORIES, CodeLists
from trialhouse.export.define.contents import text_of
from trialhouse.export.define.model import Check, Item, Term
from trialhouse.export.model import Dataset, Variable
from trialhouse.export.origins import Origin
from trialhouse.plan.ordering import natural
from trialhouse.sql import identifier
from trialhouse.warehouse.rows import fetch
from trialhouse.wording.censoring import endpoint_rules, endpoint_start
from trialhouse.wording.derivations import setting
from trialhouse.wording.parameters import CALCULATIONS, parameter_rules
from trialhouse.wording.study import DescribedStudy
from trialhouse.wording.words import listed

Parameter = dict[str, Any]

_VALUES = ("AVAL", "AVALC")
_OF_AN_ENDPOINT = ("STARTDT", "ADT", "CNSR")


def value_items(
    plan: DescribedStudy, dataset: Dataset, items: dict[str, Item], codelists: CodeLists
) -> dict[str, list[Item]]:
    """By variable, an item for each parameter on whose records it has values."""
    variables = {variable.name: variable for variable in dataset.variables}
    is_of_endpoints = dataset.table == "adtte" and "adtte" not in plan.supplied
    names = [*_VALUES, *(_OF_AN_ENDPOINT if is_of_endpoints else ())]
    described = [variables[name] for name in names if name in variables]
    if "PARAMCD" not in variables or not described:
        return {}
    found: dict[str, list[Item]] = defaultdict(list)
    for place, parameter in enumerate(_parameters(plan, dataset, described), start=1):
        code = parameter["code"]
        # The style sheet makes anchors of the identifiers, so they hold nothing but a name.
        suffix = code if re.fullmatch(r"[A-Za-z]\w*", code, re.ASCII) else str(place)
        for variable in described:
            if not parameter[f"{variable.name}_filled"]:
                continue
            whole = items[variable.name]
            item = replace(
                whole,
                oid=f"{whole.oid}.{suffix}",
                label=dataset.parameters.get(code) or code,
                origin=_origin(plan, dataset, variable, parameter) or whole.origin,
                is_mandatory=False,
                key_sequence=None,
                where=Check(items["PARAMCD"].oid, "EQ", (code,)),
            )
            found[variable.name].append(_measured(item, variable, parameter, codelists))
    return found


def _parameters(
    plan: DescribedStudy, dataset: Dataset, described: list[Variable]
) -> list[Parameter]:
    """What each parameter's records hold, and the code by which the plan knows it."""
    by_source = {variable.source: identifier(variable.column) for variable in dataset.variables}
    [paramcd] = (variable for variable in dataset.variables if variable.name == "PARAMCD")
    result = by_source.get(f"{plan.dataset(dataset.table).carries}stresn")
    dtype, value = by_source.get("dtype", "null::varchar"), by_source.get("aval", "null")
    columns = {
        "code": text_of(paramcd),
        "planned_code": f"min({by_source.get('paramcd', text_of(paramcd))})",
        "test": f"min({by_source.get('atestcd', 'null')})",
        "dtypes": f"list(distinct {dtype}) filter (where {dtype} is not null)",
        "collected": f"count({value}) filter (where {dtype} is null)",
        "changed": f"count_if({dtype} is null and {value} is distinct from {result})"
        if result and dataset.table not in plan.supplied
        else "null",
    }
    for variable in described:
        columns |= {f"{variable.name}_{key}": sql for key, sql in _measures(variable).items()}
    named = ", ".join(f"{sql} as {identifier(name)}" for name, sql in columns.items())
    query = (
        f"select {named} {dataset.rows} where {columns['code']} is not null group by 1 order by 1"
    )
    return fetch(plan.connection, query).records()


def _measures(variable: Variable) -> dict[str, str]:
    if variable.kind == "text":
        text = text_of(variable)
        return {
            "filled": f"count({text})",
            "length": f"max(strlen({text}))",
            "terms": f"list(distinct {text}) filter (where {text} is not null)",
            "has_numbers": f"bool_or(regexp_matches({text}, '^[<>=≤≥ .+-]*[0-9][0-9./:e+-]*$'))",
        }
    value = identifier(variable.column)
    if variable.kind != "float":
        return {"filled": f"count({value})"}
    return {
        "filled": f"count({value})",
        "digits": f"max(strlen(printf('%.0f', trunc(abs({value}::double)))))",
        "is_whole": f"bool_and({value} = trunc({value}))",
        "decimals": rf"max(strlen(regexp_extract({value}::varchar, '\.(\d*[1-9])', 1)))",
    }


def _measured(item: Item, variable: Variable, parameter: Parameter, codelists: CodeLists) -> Item:
    """The item with the type, the length and the terms of this parameter's values."""
    own = {key: parameter[f"{variable.name}_{key}"] for key in _measures(variable)}
    if variable.kind == "float":
        if own["is_whole"]:
            return replace(item, data_type="integer", length=own["digits"], decimals=None)
        decimals = own["decimals"] or variable.decimals
        return replace(item, length=own["digits"] + decimals, decimals=decimals)
    if variable.kind != "text":
        return item
    codelist = None
    if not own["has_numbers"] and len(own["terms"]) <= MOST_CATEGORIES:
        terms = map(Term, sorted(sorted(own["terms"]), key=natural))
        place = item.oid.removeprefix("IT.")
        codelist = codelists.own(f"CL.{variable.name}", variable.label, terms, place)
    return replace(item, length=own["length"], codelist=codelist)


def _origin(
    plan: DescribedStudy, dataset: Dataset, variable: Variable, parameter: Parameter
) -> Origin | None:
    """The origin of one parameter's values, if more is known of it than of the variable's."""
    code = parameter["planned_code"]
    if dataset.table in plan.supplied or variable.source not in (variable.column, None):
        return None
    if variable.name in _OF_AN_ENDPOINT:
        if code not in (setting(plan, "endpoints") or {}):
            return None
        is_start = variable.name == "STARTDT"
        sentences = [endpoint_start(plan, code)] if is_start else endpoint_rules(plan, code)
    else:
        sentences = parameter_rules(plan, dataset.table, code)
    if not sentences and variable.name == "AVAL" and parameter["changed"] is not None:
        domain = (plan.dataset(dataset.table).carries or "").upper()
        result = f"{domain}.{domain}STRESN"
        if not parameter["changed"] and not parameter["dtypes"]:
            return Origin("Predecessor", result)
        sentences = list(_measurement(result, parameter))
    return Origin("Derived", "\n".join(sentences)) if sentences else None


def _measurement(result: str, parameter: Parameter) -> Iterator[str]:
    dtypes = sorted(parameter["dtypes"] or [])
    if parameter["changed"]:
        yield f"{result}, or else the number in the text result, in the unit of the parameter."
    elif parameter["collected"]:
        yield f"{result} where DTYPE is null."
    formula = CALCULATIONS.get(parameter["test"] or parameter["planned_code"])
    if formula and "CALCULATION" in dtypes:
        dtypes.remove("CALCULATION")
        yield f"Where DTYPE is CALCULATION: {formula}."
    if dtypes:
        yield f"Where DTYPE is {listed(dtypes, 'or')}, see the method of DTYPE."
