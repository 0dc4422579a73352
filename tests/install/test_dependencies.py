"""pyproject.toml declares what the source imports, and requirements.txt locks what it declares."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

PROJECT = Path(__file__).parents[2]
SETTINGS = tomllib.loads((PROJECT / "pyproject.toml").read_text())
LISTS = [
    SETTINGS["project"]["dependencies"],
    *SETTINGS["project"]["optional-dependencies"].values(),
]
NEEDED = [Requirement(text) for texts in LISTS for text in texts]
FOR_DEVELOPMENT = [Requirement(text) for text in SETTINGS["dependency-groups"]["dev"]]


def imported_modules(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            yield node.module.partition(".")[0]


def test_every_import_is_a_declared_dependency():
    files = [*PROJECT.glob("python/**/*.py"), *PROJECT.glob("models/**/*.py")]
    modules = {module for file in files for module in imported_modules(file)}
    declared = {canonicalize_name(each.name) for each in NEEDED} | {"pydantic-core"}
    providers = packages_distributions()
    assert {
        module
        for module in modules - sys.stdlib_module_names - {"trialhouse"}
        if declared.isdisjoint(map(canonicalize_name, providers.get(module, [])))
    } == set()


def test_the_lock_satisfies_every_dependency():
    lines = (PROJECT / "requirements.txt").read_text().splitlines()
    locked = dict(line.split()[0].split("==") for line in lines if not line.startswith("#"))
    assert [
        str(each)
        for each in NEEDED + FOR_DEVELOPMENT
        if (name := canonicalize_name(each.name)) not in locked
        or locked[name] not in each.specifier
    ] == []
