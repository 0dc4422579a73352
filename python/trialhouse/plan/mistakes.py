"""A plan's mistakes, and the one error that reports them all."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic import BaseModel

from trialhouse.errors import PlanError
from trialhouse.plan.files import Layers

Key = tuple[str, ...]


@dataclass(frozen=True)
class Mistake:
    """What is wrong with the setting at `key`."""

    key: Key
    text: str
    name: str = ""
    """The name that does not resolve, if that is the mistake."""
    may_be_delivered: bool = False
    """Whether it is a name that a delivery which has not been read could still supply."""


def lines(mistakes: Iterable[Mistake], layers: Layers) -> list[str]:
    """A line for each mistake, with its file and key.

    An entry that only inherits a mistake, as by `like`, gets no line: mending the one place where
    it is written mends it too.
    """
    distinct = list(dict.fromkeys(mistakes))
    written = {(each.key[:1], each.text) for each in distinct if layers.sets(each.key)}
    return [
        ": ".join(filter(None, [str(layers.source_of(each.key)), ".".join(each.key), each.text]))
        for each in distinct
        if layers.sets(each.key) or (each.key[:1], each.text) not in written
    ]


def refuse(messages: Iterable[str]) -> None:
    """Raises one `PlanError` with all these lines, if there are any."""
    if text := "\n".join(dict.fromkeys(messages)):
        raise PlanError(text)


def texts(value: Any, key: Key = ()) -> Iterator[tuple[Key, str]]:
    """Each piece of text in a plan, the ids of entries included, with its key."""
    found: list[tuple[Key, str]] = []
    _add_texts(found, value, key)
    return iter(found)


def _add_texts(found: list[tuple[Key, str]], value: Any, key: Key) -> None:
    if isinstance(value, str):
        found.append((key, value))
    elif isinstance(value, dict):
        for name, child in value.items():
            if isinstance(name, str):
                found.append(((*key, name), name))
            _add_texts(found, child, (*key, str(name)))
    elif isinstance(value, (list, tuple)):
        for child in value:
            _add_texts(found, child, key)
    elif isinstance(value, BaseModel):
        for name, written in settings_of(type(value)):
            if (child := getattr(value, name)) or child == "":
                _add_texts(found, child, (*key, written))


@cache
def settings_of(section: type[BaseModel]) -> list[tuple[str, str]]:
    """The name of each of a section's fields, and its key in a plan."""
    return [(name, field.alias or name) for name, field in section.model_fields.items()]
