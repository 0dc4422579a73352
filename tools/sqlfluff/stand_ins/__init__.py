"""What sqlfluff renders in place of the project's macros, most of which need a built warehouse.

A macro stands in as a call of a SQL function of its own name, which fits wherever an expression
does. One that writes anything else is listed below. A name that is no macro stays an error.
"""

import gc
import json
import re
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace

# Each of sqlfluff's processes would spend a third of its time in collecting garbage.
gc.set_threshold(200_000)

_MACROS = Path(__file__).resolve().parents[3] / "macros"

_QUERIES = """
    analysis_records calculated_lab_tests calculated_records ctcae_grades event_dates
    event_groups grade_limits in_one_unit measured_records measurements stack_models window_days
    absolute_counts arm_names contested_reads record_keys unit_spellings with_normal_ranges
    with_parameter_codes
    with_assessor with_derived_records with_episodes with_plan_variables with_standard_test
"""
_NAMES = """
    collected_columns converted_columns dataset_table date_range event_columns finding
    measurement_columns pk_profile plan reported_columns responses
"""


class _Relation(str):
    """A table's name, as `ref` gives it."""

    def include(self, **_: bool) -> "_Relation":
        return self


class _Row:
    """A row of a plan table, so that a loop over such rows is rendered once."""

    def __getattr__(self, column: str) -> str:
        if column.startswith("_") or column in ("unsafe_callable", "alters_data"):
            raise AttributeError(column)
        return f"plan_{column}"


def _returning(value: object) -> Callable[..., object]:
    return lambda *_, **__: value


def _query(*arguments: object, **_: object) -> str:
    """A query that reads each table named in `arguments`, so that its CTE counts as used."""
    tables = [name for name in arguments if isinstance(name, str) and name.isidentifier()]
    return "select * from " + " cross join ".join(tables or ["macro_rows"])


def _macro_names() -> list[str]:
    sources = (path.read_text(encoding="utf-8") for path in _MACROS.rglob("*.sql"))
    return [name for source in sources for name in re.findall(r"{%-? macro (\w+)", source)]


_RESULTS: dict[str, object] = {
    **{name: f"{name}()" for name in _macro_names()},
    **{name: f"{name}_result" for name in _NAMES.split()},
    "adam_metadata": [],
    "after_datasets": "",
    "contact_domains": {"ae": ["aestdtc", "aeendtc"]},
    "declared_columns": ", declared_columns_result",
    "with_results_read": "select * from results_read",
    "differential_cells": ["NEUT"],
    "dated_records": "select * from dated_records",
    "domain_datasets": {"ae": ["adae"], "dm": ["adsl"]},
    "domain_variables": [{"name": name} for name in ("aestat", "aeoccur", "aestresc", "nactdt")],
    "left_out_reasons": {"cutoff": "After the cut-off"},
    "measured_domain": "measured as (select * from records)",
    "own_check_identity": {"about": "", "shown": ""},
    "period_column": "period_column_result",
    "period_numbers": [1, 2],
    "population_flags": "population_flags_result as ittfl",
    "plan_rows": [_Row()],
    "plan_table": [_Row()],
    "plan_variables": [_Row()],
    "staged_domain": "select * from delivered",
    "tested_keys": [SimpleNamespace(schema="adam", table="adsl", key=["studyid"])],
}

globals().update({name: _returning(result) for name, result in _RESULTS.items()})
globals().update(dict.fromkeys(_QUERIES.split(), _query))
# A model of another project calls the macros by the package's name.
trialhouse = SimpleNamespace(**{name: globals()[name] for name in _RESULTS})
execute = True
tojson = json.dumps


def ref(name: str) -> _Relation:
    return _Relation(f"ref_{name}")


def source(schema: str, name: str) -> _Relation:
    return _Relation(f"{schema}_{name}")
