"""Imports run one way: each part of the package may use only what is listed for it."""

import ast

import pytest

from trialhouse.paths import PROJECT_DIR

PACKAGE = PROJECT_DIR / "python" / "trialhouse"
FOR_ALL = {"__version__", "errors", "functions", "memory", "paths", "sql"}
MAY_IMPORT = {
    "stats": set(),
    "simulate": set(),
    "plan": set(),
    "manual": {"plan"},
    "ingest": {"plan"},
    "inference": {"plan", "stats"},
    "blinding": {"plan", "ingest"},
    "findings": {"plan", "ingest", "warehouse"},
    "loading": {"plan", "ingest", "simulate", "blinding", "findings"},
    "rebuilding": {"plan", "ingest", "loading", "blinding"},
    "reuse": {"plan", "loading", "rebuilding", "blinding", "warehouse"},
    "dbt_plugin": {"plan", "loading", "rebuilding", "dbt_shortcuts", "reuse", "warehouse"},
    "scaffold": {"plan", "ingest"},
    "dbt_shortcuts": set(),
    "warehouse": {"plan", "dbt_shortcuts"},
    "wording": {"plan", "warehouse"},
    "export": {"plan", "warehouse", "wording"},
    "report": {"plan", "warehouse", "wording"},
    "compare": {"plan", "ingest", "warehouse", "export"},
    "verify": {"plan", "warehouse"},
    "dashboard": {"warehouse"},
    "portfolio": {"plan", "findings", "loading", "rebuilding", "warehouse"},
    "preview": {"plan", "loading", "findings", "reuse", "warehouse", "report"},
    "cli": {
        "preview",
        "portfolio",
        "plan",
        "ingest",
        "findings",
        "loading",
        "simulate",
        "scaffold",
        "warehouse",
        "export",
        "report",
        "compare",
        "verify",
        "dashboard",
    },
    "__main__": {"cli"},
}
PARTS = sorted(
    {file.relative_to(PACKAGE).parts[0].removesuffix(".py") for file in PACKAGE.rglob("*.py")}
)


def imports(part):
    """The dotted names that a part imports, anywhere in its files."""
    for file in [*PACKAGE.glob(f"{part}.py"), *PACKAGE.glob(f"{part}/**/*.py")]:
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".") for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{file} has a relative import"
                yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)


@pytest.mark.parametrize("part", PARTS)
def test_direction(part):
    used = {name[1] for name in imports(part) if name[0] == "trialhouse" and len(name) > 1}
    assert used - FOR_ALL - {part} <= MAY_IMPORT.get(part, set())


@pytest.mark.parametrize(
    ("part", "libraries"),
    [
        ("stats", {"dbt", "duckdb"}),
        ("simulate", {"dbt"}),
        ("report", {"dbt", "scipy", "statsmodels"}),
    ],
)
def test_libraries_that_a_part_does_without(part, libraries):
    assert not {name[0] for name in imports(part)} & libraries


def test_the_second_program_loads_none_of_the_first():
    """Not even by way of another part."""
    reached, waiting = set(), ["verify"]
    while waiting:
        reached.add(part := waiting.pop())
        waiting += MAY_IMPORT[part] - reached
    assert not reached & {"stats", "inference"}
