"""Quicker ways to do some of dbt's own work, for which dbt has no setting.

Each replacement gives the result that dbt would give, which `tests/project/test_dbt_shortcuts.py`
checks against the installed version.
"""

import hashlib
import marshal
import re
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from tempfile import NamedTemporaryFile
from types import CodeType
from typing import Any

from dbt import compilation
from dbt.clients.jinja import MacroGenerator
from dbt.context.macros import MacroNamespace, MacroNamespaceBuilder
from dbt_common.clients import agate_helper, jinja
from dbt_common.dataclass_schema import dbtClassMixin
from dbt_common.events.base_types import BaseEvent, DebugLevel

from trialhouse.memory import collect_garbage_less_often
from trialhouse.paths import cache_folder

_FIRST_WORD = re.compile(
    r"(?>\s+|--[^\r\n]*|/\*.*?\*/)*+(?P<word>with(\s+recursive)?|select|from)\b",
    re.IGNORECASE | re.DOTALL,
)
_LIBRARIES = ("dbt-adapters", "dbt-common", "dbt-core", "dbt-duckdb", "jinja2", "mashumaro")
_DIGEST_BYTES = hashlib.sha256().digest_size

_parse_and_inject = compilation.inject_ctes_into_sql
_compile = jinja.MacroFuzzEnvironment.compile
_new_json_schema = vars(dbtClassMixin)["json_schema"].__func__
_new_type_tester = agate_helper.build_type_tester
_templates: dict[str, CodeType] = {}


def install() -> None:
    """Puts the replacements in place, for the rest of this process."""
    schema: Any = json_schema
    replacements: tuple[tuple[object, str, object], ...] = (
        (compilation, "inject_ctes_into_sql", inject_ctes),
        (jinja.MacroFuzzEnvironment, "compile", compile_template),
        (dbtClassMixin, "json_schema", classmethod(schema)),
        (MacroNamespaceBuilder, "build_namespace", build_namespace),
        (agate_helper, "empty_table", cache(agate_helper.empty_table)),
        (agate_helper, "build_type_tester", type_tester),
        (DebugLevel, "__init__", _keep_event_fields),
        (DebugLevel, "__getattr__", _event_field),
        (DebugLevel, "__setattr__", _set_event_field),
    )
    for owner, name, replacement in replacements:
        setattr(owner, name, replacement)
    collect_garbage_less_often()


def inject_ctes(sql: str, ctes: list[Any]) -> str:
    """Puts ephemeral models at the head of a query. dbt parses all of the query to find the place,
    which takes seconds for the largest."""
    start = _FIRST_WORD.match(sql)
    if not ctes or not start:
        return _parse_and_inject(sql, ctes)
    joined = ", ".join(cte.sql for cte in ctes)
    if start["word"].lower().startswith("with"):
        return f"{sql[: start.end()]}{joined}, {sql[start.end() :]}"
    return f"with{joined} {sql}"


def compile_template(environment: Any, source: Any, *args: Any, **kwargs: Any) -> Any:
    """The code of a Jinja template. dbt compiles every model and macro anew in each run."""
    if args or kwargs or not isinstance(source, str) or jinja.MACRO_DEBUGGING:
        return _compile(environment, source, *args, **kwargs)
    key = f"{type(environment).__name__} {source}"
    if key not in _templates:
        _templates[key] = _saved("templates", key, lambda: _compile(environment, source))
    return _templates[key]


@cache
def json_schema(cls: type) -> Any:
    """The schema by which dbt validates a class. They take a fifth of the time of a first parse."""
    if cls.__module__.partition(".")[0] not in ("dbt", "dbt_common") or "<" in cls.__qualname__:
        return _new_json_schema(cls)
    return _saved("schemas", f"{cls.__module__} {cls.__qualname__}", lambda: _new_json_schema(cls))


def _saved(kind: str, key: str, make: Callable[[], Any]) -> Any:
    """The value of `key` in the cache folder. If it is missing or damaged, it is made and saved."""
    name = hashlib.sha256(f"{_releases()} {key}".encode(errors="surrogatepass")).hexdigest()
    file = cache_folder() / kind / name
    with suppress(OSError):
        contents = file.read_bytes()
        digest, saved = contents[:_DIGEST_BYTES], contents[_DIGEST_BYTES:]
        if hashlib.sha256(saved).digest() == digest:
            return marshal.loads(saved)
    value = make()
    with suppress(OSError, ValueError):  # The latter is for a value that cannot be saved.
        saved = marshal.dumps(value)
        file.parent.mkdir(parents=True, exist_ok=True)
        with NamedTemporaryFile(dir=file.parent, delete=False) as partial:
            partial.write(hashlib.sha256(saved).digest() + saved)
        Path(partial.name).replace(file)
    return value


@cache
def _releases() -> str:
    return " ".join([sys.version, *map(version, _LIBRARIES)])


class _Macro(MacroGenerator):
    """A macro of one node. It is quick to make, and runs its definition only at its first call."""

    _defined = None

    def __init__(self, macro: Any, context: Any, node: Any, stack: Any) -> None:
        self.macro, self.context, self.node, self.stack = macro, context, node, stack

    def get_macro(self) -> Any:
        self._defined = self._defined or super().get_macro()
        return self._defined


class _Namespace(dict[str, Any], MacroNamespace):
    """A node's macros as a real dictionary, which is quick to copy into its context."""

    def __init__(self, *scopes: Any) -> None:
        MacroNamespace.__init__(self, *scopes)
        for scope in reversed(list(self._search_order())):
            self.update(scope)


def build_namespace(builder: Any, macros: dict[str, dict[str, Any]], context: Any) -> Any:
    """The macros that a node can call. dbt lists all 700 of them at least twice for each node."""
    node, stack = builder.node, builder.thread_ctx
    packages = {
        package: {name: _Macro(macro, context, node, stack) for name, macro in named.items()}
        for package, named in macros.items()
    }
    built_in: dict[str, _Macro] = {}
    for package in reversed(builder.internal_package_names_order):
        built_in |= packages.pop(package, {})
    root, local = builder.root_package, builder.search_package
    of_root = packages.get(root, {}) if root != local else {}
    return _Namespace(dict(of_root), dict(packages.get(local, {})), built_in, packages)


def type_tester(
    text_columns: Iterable[str], string_null_values: Iterable[str] | None = ("null", "")
) -> Any:
    """What finds the types of a query's result. dbt makes three date parsers for each query."""
    nulls = None if string_null_values is None else tuple(string_null_values)
    return _kept_type_tester(frozenset(text_columns), nulls)


_kept_type_tester = cache(_new_type_tester)


def _keep_event_fields(event: Any, *args: Any, **kwargs: Any) -> None:
    """A debug event makes its message when it is first read, since most are never read."""
    vars(event)["fields"] = args, kwargs


def _event_field(event: Any, name: str) -> Any:
    if fields := vars(event).pop("fields", None):
        BaseEvent.__init__(event, *fields[0], **fields[1])
    return BaseEvent.__getattr__(event, name)


def _set_event_field(event: Any, name: str, value: Any) -> None:
    if name != "pb_msg":
        _event_field(event, "pb_msg")
    BaseEvent.__setattr__(event, name, value)
