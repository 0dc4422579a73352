"""The reference of every key of a plan, from the schema's docstrings."""

import re
from inspect import cleandoc
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from trialhouse.manual.markdown import page, table
from trialhouse.plan import Plan
from trialhouse.plan.analyses import methods
from trialhouse.plan.analyses.base import Analysis
from trialhouse.plan.messages import sections
from trialhouse.plan.schema.base import Sql

_INTRODUCTION = """# Plan reference

Every key of `plan.yml` but `extends`, `include` and `shared`. [Plans](plans.md) explains those,
and how the keys fit together. For completion in an editor, save what `trialhouse schema` prints and
point the editor at it."""
_SPELLINGS = {"Mrd": "MRD", "Dose limiting toxicity": "Dose-limiting toxicity"}
_SCALARS = {Sql: "SQL", bool: "true or false", int: "whole number", float: "number", str: "text"}


def plan_reference() -> str:
    by_method = methods()
    kinds = [model for model in sections() if not issubclass(model, Analysis)]
    blocks = [_INTRODUCTION, "## Top level", _keys(Plan, ordered=True), "## Analysis"]
    blocks += [
        "Every entry of `analyses` has these keys, and those of its `method`.",
        _keys(Analysis),
    ]
    for name, model in by_method.items():
        blocks += [f"### method: {name}", _summary(model), _keys(model, skip=Analysis)]
    blocks.append("## Other mappings")
    for kind in sorted(kinds[1:], key=_title):
        blocks += [f"### {_title(kind)}", _summary(kind), _keys(kind)]
    return page(*blocks)


def _title(model: type[BaseModel]) -> str:
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", model.__name__).capitalize()
    return _SPELLINGS.get(words, words)


def _summary(model: type[BaseModel]) -> str:
    return cleandoc(model.__doc__ or "")


def _keys(model: type[BaseModel], skip: type[BaseModel] = BaseModel, ordered: bool = False) -> str:
    inherited = {} if skip is BaseModel else skip.model_fields
    rows = [
        [
            f"`{field.alias or name}`",
            _type(field.annotation),
            _default(field),
            field.description or "",
        ]
        for name, field in model.model_fields.items()
        if name not in inherited or (name != "method" and field.default != inherited[name].default)
    ]
    headings = ["Key", "Value", "Default", "Meaning"]
    return table(headings, sorted(rows) if ordered else rows) if rows else ""


def _type(annotation: Any) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _type(arguments[0])
    if origin is Literal:
        return ", ".join(f"`{choice}`" for choice in arguments)
    if origin in (Union, UnionType):
        return " or ".join(dict.fromkeys(_type(kind) for kind in arguments if kind is not NoneType))
    if origin in (list, tuple, dict):
        return f"{'mapping to' if origin is dict else 'list of'} {_type(arguments[origin is dict])}"
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        title = "Analysis" if issubclass(annotation, Analysis) else _title(annotation)
        return f"[{title}](#{title.lower().replace(' ', '-')})"
    return _SCALARS.get(annotation, "text")


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    value = field.get_default(call_default_factory=True, validated_data={})
    if isinstance(value, BaseModel):
        changed = value.model_dump(exclude_defaults=True, by_alias=True)
        return "; ".join(f"{key}: {_brief(setting)}" for key, setting in changed.items())
    return "" if value in (None, [], {}) else f"`{_plain(value)}`"


def _brief(setting: Any) -> str:
    """A mapping of entries is given by their names: in full it would not fit a cell."""
    names = setting if isinstance(setting, dict) else [_plain(setting)]
    return ", ".join(f"`{name}`" for name in names)


def _plain(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_plain, value))}]"
    if isinstance(value, BaseModel):
        return _plain(value.model_dump(exclude_defaults=True, by_alias=True))
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_plain(entry)}" for key, entry in value.items()) + "}"
    return str(value).lower() if isinstance(value, bool) else str(value)
