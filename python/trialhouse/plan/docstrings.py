"""The docstrings under the fields of a class, which Python itself discards.

pydantic's `use_attribute_docstrings` finds them too, but takes ten times as long at each start.
"""

import ast
import inspect
from functools import cache
from itertools import pairwise
from pathlib import Path


def field_docstrings(cls: type) -> dict[str, str]:
    """By field, for a class at the top level of its module."""
    return _of_file(inspect.getfile(cls)).get(cls.__qualname__, {})


@cache
def _of_file(file: str) -> dict[str, dict[str, str]]:
    classes = [n for n in ast.parse(Path(file).read_bytes()).body if isinstance(n, ast.ClassDef)]
    found: dict[str, dict[str, str]] = {node.name: {} for node in classes}
    for node in classes:
        for statements in pairwise(node.body):
            match statements:
                case ast.AnnAssign(ast.Name(field)), ast.Expr(ast.Constant(str(text))):
                    found[node.name][field] = inspect.cleandoc(text)
    return found
