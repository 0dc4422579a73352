"""Entries written in groups that share settings, and plans made of several files."""

import json

import jsonschema
import pytest
import yaml

from trialhouse.errors import PlanError
from trialhouse.plan import load_study
from trialhouse.plan.json_schema import json_schema

GROUPED = """
include: safety
variables:
  adsl:
  - shared: {type: flag, from: adae}
    anyfl: {label: Any, sql: count(*) > 0}
    events: {label: Events, type: number, sql: count(*)}
analyses:
- shared: {section: '9.1', total: false, method: summary, variables: {age: number}}
  ages: {title: Ages}
  sexes: {title: Sexes, total: true, variables: {sex: category}}
  old_sexes: {like: sexes, title: Old, among: age > 65}
- shared: {section: '9.2', population: itt}
  teae: {}
  sae: null
  treated_ages: {like: deaths, title: Deaths of all}
- os: {method: survival, title: Survival, endpoint: OS}
figures:
- shared: {kind: kaplan_meier}
  curves: {title: Curves, analysis: os}
"""
WRITTEN_OUT = """
include: safety
variables:
  adsl:
    anyfl: {label: Any, type: flag, from: adae, sql: count(*) > 0}
    events: {label: Events, type: number, from: adae, sql: count(*)}
analyses:
  ages: {title: Ages, section: '9.1', total: false, method: summary, variables: {age: number}}
  sexes: {title: Sexes, section: '9.1', method: summary, variables: {age: number, sex: category}}
  old_sexes: {like: sexes, title: Old, among: age > 65}
  teae: {section: '9.2', population: itt}
  sae: null
  treated_ages: {like: deaths, title: Deaths of all, section: '9.2', population: itt}
  os: {method: survival, title: Survival, endpoint: OS}
figures:
  curves: {kind: kaplan_meier, title: Curves, analysis: os}
"""


@pytest.fixture
def study(tmp_path):
    def load(text, **files):
        for name, content in (files | {"plan": text}).items():
            (tmp_path / f"{name}.yml").write_text(content)
        return load_study(tmp_path)

    return load


def test_groups_mean_what_the_entries_written_out_mean(study):
    assert study(GROUPED).settings_json == study(WRITTEN_OUT).settings_json


def test_a_plan_changes_the_entries_of_its_parents_groups(study):
    changes = "extends: parent.yml\nanalyses: {sexes: {section: '1'}, ages: null}"
    analyses = study(changes, parent=GROUPED).plan.analyses
    assert analyses["old_sexes"].section == "1"
    assert "ages" not in analyses


def test_an_entry_has_its_place_where_it_is_first_named(study):
    plan = study(
        "include: tables.yml\nanalyses: {os: {method: survival, title: OS, endpoint: OS}}",
        tables="analyses: {os: {}, os_treated: {like: os, population: safety}}",
    ).plan
    assert list(plan.analyses) == ["os", "os_treated"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("analyses: []", "analyses: a list needs a group"),
        ("analyses: [teae]", "analyses, group 1: a group needs entries by id"),
        ("figures: [{a: {}}, {shared: {a: {}}}]", "figures, group 2: a group needs entries by id"),
        ("analyses: [{shared: safety, a: {}}]", "analyses, group 1: shared: must be settings"),
        (
            "variables: {adsl: [{a: {}}, {a: {}}]}",
            "variables.adsl, group 2: 'a' is in an earlier group too",
        ),
        (
            "include: safety\nanalyses: [{shared: {populaton: itt}, teae: {}}]",
            "analyses.teae.populaton: unknown key; did you mean 'population'?",
        ),
    ],
)
def test_a_mistake_in_a_group_names_its_file_and_key(study, text, message):
    with pytest.raises(PlanError) as raised:
        study("include: tables.yml", tables=text)
    assert f"tables.yml: {message}" in str(raised.value)


def test_the_json_schema_knows_groups():
    validator = jsonschema.Draft202012Validator(json.loads(json.dumps(json_schema())))
    validator.validate(yaml.safe_load(GROUPED))
    for setting in "total: false", "kind: kaplan_meier", "type: flag":
        assert not validator.is_valid(yaml.safe_load(GROUPED.replace(setting, f"x{setting}", 1)))
