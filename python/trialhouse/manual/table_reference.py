"""The list of published tables, from the dbt YAML."""

from collections.abc import Iterator
from typing import Any

import yaml

from trialhouse.manual.markdown import page, table
from trialhouse.paths import PROJECT_DIR

_INTRODUCTION = """# Tables

Every table and column of a warehouse has its description as a comment. To see a table's columns:

```sql
select column_name, data_type, comment from duckdb_columns() where table_name = 'adtte'
```

`dbt docs generate` gives the same with each column's derivation and the lineage. Besides the
schemas below, `sdtm` has a table for each [delivered domain](deliveries.md), `plan` has the
[settings in force](plans.md#the-plan-schema), and `meta.inputs` has the
[hash of each delivered file](snapshots.md#what-was-built-from-what). `meta.models` has the
code of each model, and `meta.statistics` the name of each statistic. A key is given where the build
tests one."""
_SCHEMAS = {
    "adam": "models/adam",
    "results": "models/results",
    "review": "models/review",
    "bi": "models/bi",
    "meta": "models/meta",
    "standards": "seeds",
}


def table_reference() -> str:
    blocks = [_INTRODUCTION]
    for schema, folder in _SCHEMAS.items():
        nodes = sorted(_nodes(folder), key=_name)
        rows = [[f"`{_name(node)}`", node["description"], _key(node)] for node in nodes]
        blocks += [f"## {schema}", table(["Table", "Holds", "Key"], rows)]
    return page(*blocks)


def _nodes(folder: str) -> Iterator[dict[str, Any]]:
    for file in (PROJECT_DIR / folder).glob("**/*.yml" if folder == "seeds" else "*.yml"):
        properties = yaml.safe_load(file.read_text(encoding="utf-8"))
        yield from properties.get("models", []) + properties.get("seeds", [])


def _name(node: dict[str, Any]) -> str:
    return node.get("config", {}).get("alias", node["name"])


def _key(node: dict[str, Any]) -> str:
    contracts = [
        test["table_contract"] for test in node.get("data_tests", []) if "table_contract" in test
    ]
    return ", ".join(contracts[0]["arguments"]["key"]) if contracts else ""
