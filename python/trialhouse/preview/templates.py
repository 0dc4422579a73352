"""Renders the project's models with Jinja alone, since dbt takes too long to start.

It offers the few of dbt's names that the macros of `models/results` use. Any other is an error.
"""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader

from trialhouse.errors import TrialhouseError
from trialhouse.paths import PROJECT_DIR, cache_folder

_MACRO = re.compile(r"{%-?\s*macro\s+(\w+)")


class _ReturnedError(Exception):
    """How dbt's `return` gives a macro a value other than its text."""


def _return(value: object) -> None:
    raise _ReturnedError(value)


def _refuse(message: str) -> None:
    raise TrialhouseError(message)


@cache
def _environment() -> Environment:
    compiled, folder = None, cache_folder() / "preview"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        compiled = _Cache(str(folder))
    return Environment(
        loader=FileSystemLoader(PROJECT_DIR),
        extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"],
        bytecode_cache=compiled,
        auto_reload=False,
    )


class _Cache(FileSystemBytecodeCache):
    """Jinja's cache of compiled templates, which a preview can do without."""

    def dump_bytecode(self, bucket: Any) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


@cache
def _macro_files() -> dict[str, Path]:
    files = sorted((PROJECT_DIR / "macros").rglob("*.sql"))
    return {name: file for file in files for name in _MACRO.findall(file.read_text("utf-8"))}


class Renderer(Mapping[str, Any]):
    """The names that a template sees: the project's macros, and then `names`."""

    def __init__(self, **names: Any) -> None:
        self._modules: dict[Path, Any] = {}
        self.names = _environment().globals | names
        self.names |= {
            "builtins": SimpleNamespace(ref=names["ref"]),
            "config": lambda **settings: "",
            "exceptions": SimpleNamespace(raise_compiler_error=_refuse),
            "execute": True,
            "flags": SimpleNamespace(WHICH="run"),
            "fromjson": json.loads,
            "graph": {},
            "modules": SimpleNamespace(re=re),
            "return": _return,
            "tojson": json.dumps,
            "trialhouse": self,
        }

    def render(self, file: Path, **own: Any) -> str:
        """A model's SQL. While it is rendered, the macros see the names in `own` too."""
        outer = self.names
        self.names = outer | own
        try:
            return str(self._module(file))
        finally:
            self.names = outer

    def _module(self, file: Path) -> Any:
        template = _environment().get_template(file.relative_to(PROJECT_DIR).as_posix())
        return template.make_module(self, shared=True)  # type: ignore[arg-type]

    def _macro(self, name: str) -> Callable[..., Any]:
        file = _macro_files()[name]
        if file not in self._modules:
            self._modules[file] = self._module(file)
        return partial(_call, getattr(self._modules[file], name))

    def __getitem__(self, name: str) -> Any:
        return self._macro(name) if name in _macro_files() else self.names[name]

    def __getattr__(self, name: str) -> Any:
        if name not in _macro_files():
            raise AttributeError(name)
        return self._macro(name)

    def __iter__(self) -> Iterator[str]:
        return iter(_macro_files().keys() | self.names.keys())

    def __len__(self) -> int:
        return len(_macro_files().keys() | self.names.keys())


def _call(macro: Callable[..., str], /, *args: Any, **kwargs: Any) -> Any:
    try:
        return macro(*args, **kwargs)
    except _ReturnedError as returned:
        return returned.args[0]
