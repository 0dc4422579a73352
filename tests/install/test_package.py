"""Trialhouse as a dbt package in a user's own project: docs/examples/own_project."""

import json
import shutil
from datetime import date

import pytest

from install.environments import PROJECT, from_wheel, run
from support.building import Warehouse
from support.scenario import Scenario

pytestmark = from_wheel

study = Scenario(
    "PACKAGED",
    """
imputation: {ae_start: {no_day: first_day}}
treatment_emergence: {through: trtedt + 30}
measurements: {adqs: {windows: {Week 4: {first: 2, last: 42, target: 28}}}}
analyses:
  taken: {method: incidence, title: Taken, dataset: medications, where: is_emergent and age > 50}
  survival: {method: survival, title: Survival, endpoint: OS}
""",
)
study.subject("S1", age=60, doses=(1, 20), died=100)
study.add("cm", "S1", cmtrt="ASPIRIN", cmstdtc="2024-02")
study.add("cm", "S1", cmtrt="STATIN", cmstdtc=80)
study.subject("S2", age=40)
study.add("cm", "S2", cmtrt="ASPIRIN", cmstdtc=3)

# The user's macros bear names that Trialhouse uses too, and each project must keep its own.
OWN_MACROS = """
{% macro text(value) %}'mine'{% endmacro %}
{% macro generate_schema_name(custom_schema_name, node) %}my_{{ custom_schema_name }}{% endmacro %}
"""
OWN_TABLE = """
{{ config(materialized='table', indexes=[{'columns': ['usubjid']}]) }}
select usubjid, {{ text('x') }} as whose from {{ ref('adsl') }}
"""


@pytest.fixture(scope="module")
def project(installed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package") / "own_project"
    shutil.copytree(PROJECT / "docs" / "examples" / "own_project", folder)
    (folder / "macros").mkdir()
    (folder / "macros" / "own.sql").write_text(OWN_MACROS)
    (folder / "models" / "indexed.sql").write_text(OWN_TABLE)
    study.write(folder / "trial")
    where = "from trialhouse.paths import PROJECT_DIR; print(PROJECT_DIR)"
    package = run(installed.with_name("python"), "-c", where, cwd=folder).strip()
    variables = {"TRIALHOUSE_PROJECT": package, "DO_NOT_TRACK": "1"}
    for command in ["deps"], ["build", "--vars", "{studies: [trial]}"]:
        run(installed.with_name("dbt"), *command, cwd=folder, **variables)
    return folder


@pytest.fixture(scope="module")
def built(project):
    return Warehouse(project / "trials.duckdb")


def test_a_users_model_calls_the_three_rule_macros(built):
    assert built.rows(
        "select cmtrt, astdt, avisit, is_emergent from my_marts.medications order by usubjid, cmseq"
    ) == [
        ("ASPIRIN", date(2024, 2, 1), "Week 4", True),
        ("STATIN", date(2024, 3, 20), None, False),
        ("ASPIRIN", date(2024, 1, 3), "Week 4", True),
    ]


def test_an_analysis_reads_that_model_by_a_dbt_edge(built, project):
    assert built.stat("PACKAGED", "taken", "n", arm="A", variable="any") == 1
    children = json.loads((project / "target" / "manifest.json").read_text())["child_map"]
    assert "model.trialhouse.int_analysis_inputs" in children["model.own_project.medications"]


def test_labels_seeds_and_python_models_are_there(built):
    label = "select comment from duckdb_columns() where table_name = ? and column_name = ?"
    label += " and schema_name <> 'bi'"
    assert built.value(label, "adsl", "trtsdt") == "Date of First Exposure to Treatment"
    assert built.value(label, "curves", "studyid") == "Study Identifier"
    assert built.value("select count(*) from standards.ctcae") > 0
    assert built.stat("PACKAGED", "survival", "events", arm="A") == 1


def test_the_users_materializations_schemas_and_macros_stand(built):
    own = "select table_name, table_type from information_schema.tables where table_schema = ?"
    assert dict(built.rows(own, "my_marts")) == {"indexed": "BASE TABLE", "medications": "VIEW"}
    assert built.rows("select table_name from duckdb_indexes()") == [("indexed",)]
    assert built.value("select distinct whose from my_marts.indexed") == "mine"
