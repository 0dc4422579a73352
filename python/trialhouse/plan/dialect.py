"""The YAML of plan files."""

import re
from contextlib import suppress
from typing import Any, ClassVar

import yaml


class _Loader(yaml.SafeLoader):
    """YAML in which `N`, `no`, `012` and dates stay text, and no key may be given twice."""

    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {}  # type: ignore[misc]

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        mapping: dict[str, Any] = {}
        for key_node, value_node in node.value:
            key, mark = key_node.value, key_node.start_mark
            if not isinstance(key, str):
                raise yaml.MarkedYAMLError(problem="a key must be plain text", problem_mark=mark)
            if key in mapping:
                raise yaml.MarkedYAMLError(problem=f"{key!r} is given twice", problem_mark=mark)
            if (
                node.flow_style
                and value_node.value == ""
                and not getattr(value_node, "style", None)
            ):
                problem = f"{key!r} has no value; within braces, quote text that holds a comma"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=mark)
            mapping[key] = self.construct_object(value_node, deep=deep)
        return mapping


for _tag, _pattern in {
    "null": r"~|null|",
    "bool": r"true|false",
    "int": r"-?(0|[1-9][0-9]*)",
    "float": r"-?[0-9]+\.[0-9]*[1-9]([eE][-+]?[0-9]+)?|-?[0-9]+[eE]-[0-9]+",
}.items():
    _Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_tag}", re.compile(f"^({_pattern})$"), None)


class _QuickLoader(_Loader):
    """The same, on libyaml's parser. Its composer is not used: deep nesting would crash it."""

    def __init__(self, stream: bytes) -> None:
        super().__init__("")
        parser = yaml.CSafeLoader(stream)
        vars(self).update(
            check_event=parser.check_event, peek_event=parser.peek_event, get_event=parser.get_event
        )


def parse(content: bytes) -> Any:
    """The values in a file. What libyaml refuses is read again, for PyYAML's clearer message."""
    if yaml.__with_libyaml__:
        with suppress(yaml.YAMLError):
            return yaml.load(content, _QuickLoader)
    return yaml.load(content, _Loader)
