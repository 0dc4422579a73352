"""The types that every section of a plan is built from."""

from functools import cache
from typing import Annotated, Any, ClassVar, Self

import duckdb
from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, StringConstraints
from pydantic_core import core_schema

from trialhouse.paths import adam_datasets
from trialhouse.plan.catalogue import staged_domains
from trialhouse.plan.docstrings import field_docstrings
from trialhouse.plan.syntax import SqlSyntaxError

Name = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]*$")]
"""An id or a column name: lower-case letters, digits and underscores."""

Code = Annotated[str, StringConstraints(pattern=r"^[A-Z][A-Z0-9_]{0,7}$")]
"""A PARAMCD: up to eight capitals, digits and underscores."""


class Sql(str):
    """One DuckDB SQL expression. Its syntax is checked when the plan is read."""

    @classmethod
    def __get_pydantic_core_schema__(
        cls, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        text = core_schema.no_info_before_validator_function(_as_text, core_schema.str_schema())
        return core_schema.no_info_after_validator_function(cls._checked, text)

    @classmethod
    def _checked(cls, text: str) -> Self:
        text = text.strip()
        if problem := _syntax_problem(text):
            raise SqlSyntaxError(f"not one SQL expression: {problem}")
        # A closing comment must not swallow what follows it in a model.
        return cls(text + "\n" if "--" in text else text)


def _as_text(value: Any) -> Any:
    """YAML reads `true` and `30` as a truth value and a number; both are SQL too."""
    return str(value).lower() if isinstance(value, bool | int | float) else value


@cache
def _syntax_problem(text: str) -> str | None:
    try:
        statements = duckdb.extract_statements(f"select case when true then {text}\n end")
    except duckdb.Error as error:
        return str(error).splitlines()[0].removeprefix("Parser Error: ")
    return None if len(statements) == 1 else "it holds a semicolon"


def sequence_number(source: str) -> Sql:
    """The --SEQ of a delivered domain; null for one that has none, and for an ADaM dataset."""
    if domain := staged_domains().get(source):
        return Sql(domain.sequence_number or "null")
    return Sql("null" if source in adam_datasets() else f"{source}seq")


class Section(BaseModel):
    """A mapping in a plan. The docstring under each field is its reference text."""

    model_config = ConfigDict(
        extra="forbid",
        coerce_numbers_to_str=True,
        allow_inf_nan=False,
        defer_build=True,
    )

    key_column: ClassVar[str] = "id"
    """Where the plan holds a mapping of these, the column of their table that takes the key."""

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        for name, text in field_docstrings(cls).items():
            if (field := cls.model_fields.get(name)) and field.description is None:
                field.description = text


class PlanReferenceError(ValueError):
    """Raised by a validator when the setting at `key` names something that the plan lacks."""

    def __init__(self, key: tuple[str, ...], name: str, choices: list[str]) -> None:
        super().__init__(f"unknown name {name!r}")
        self.key, self.name, self.choices = key, name, choices


class SettingError(PlanReferenceError):
    """A mistake at `key` for which there is no nearest choice."""

    def __init__(self, key: tuple[str, ...], problem: str) -> None:
        super().__init__(key, "", [])
        self.args = (problem,)


def require(name: str | None, choices: Any, *key: str) -> None:
    """Checks that `name`, the setting at `key`, is absent or one of `choices`."""
    if name is not None and name not in choices:
        raise PlanReferenceError(key, name, list(choices))
