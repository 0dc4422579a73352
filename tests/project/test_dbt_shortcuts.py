"""Each replacement of a part of dbt gives what that part gives."""

import subprocess
import sys
from types import SimpleNamespace

import pytest
from dbt import compilation
from dbt.clients.jinja import MacroStack
from dbt.context.macros import MacroNamespaceBuilder
from dbt.contracts.graph.nodes import InjectedCTE
from dbt.contracts.project import Project
from dbt_common.clients import agate_helper, jinja

from trialhouse import dbt_shortcuts

CTES = [InjectedCTE("a", " a as (\nselect 1\n)"), InjectedCTE("b", " b as (\nselect 2\n)")]


@pytest.mark.parametrize("ctes", [[], CTES[:1], CTES])
@pytest.mark.parametrize("comment", ["", "\n  ", "-- with this\n", "/* select\n with */ -- x\n\n"])
@pytest.mark.parametrize(
    "query",
    [
        "select * from a",
        "from a",
        "select * from (with c as (select 3) select * from c)",
        "with c as (select 3) select * from c",
        "WITH\n  RECURSIVE c as (select 3) select * from c",
        "with recursive_steps as (select 3) select * from recursive_steps",
        "(select 1) union all (select 2)",
    ],
)
def test_ephemeral_models_go_where_dbt_puts_them(ctes, comment, query):
    expected = compilation.inject_ctes_into_sql(comment + query, ctes)
    assert dbt_shortcuts.inject_ctes(comment + query, ctes).split() == expected.split()


@pytest.fixture
def render(tmp_path, monkeypatch):
    """Renders a template as a new process would, with `tmp_path` as the cache."""
    monkeypatch.setenv("TRIALHOUSE_CACHE", str(tmp_path))

    def rendered(source, native=False):
        monkeypatch.setattr(dbt_shortcuts, "_templates", {})
        environment = jinja.get_environment(native=native)
        code = dbt_shortcuts.compile_template(environment, source)
        return environment.template_class.from_code(environment, code, {}).render({"n": 2})

    return rendered


def test_a_template_is_compiled_once(render, monkeypatch):
    assert render("{{ n + 1 }} rows") == "3 rows"
    assert render("{{ n + 2 }} rows") == "4 rows"
    monkeypatch.setattr(dbt_shortcuts, "_compile", None)
    assert render("{{ n + 1 }} rows") == "3 rows"


def test_a_template_of_a_value_is_kept_apart_from_one_of_text(render):
    assert render("{{ '1' | as_text }}{{ n }}", native=True) == "12"
    assert render("{{ '1' | as_bool }} ") == "1 "
    assert render("{{ '1' | as_number }}", native=True) == 1


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda saved: saved[:-9], lambda saved: saved.replace(b"rows", b"cows")],
)
def test_a_damaged_template_is_compiled_again(render, tmp_path, damage):
    render("{{ n }} rows")
    [file] = (tmp_path / "templates").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert render("{{ n }} rows") == "2 rows"


def test_a_cache_that_cannot_be_written_is_done_without(render, tmp_path):
    (tmp_path / "templates").write_text("not a folder")
    assert render("{{ n }} rows") == "2 rows"


def test_a_saved_schema_is_the_one_that_dbt_makes(tmp_path, monkeypatch):
    monkeypatch.setenv("TRIALHOUSE_CACHE", str(tmp_path))
    in_a_new_process = dbt_shortcuts.json_schema.__wrapped__
    in_a_new_process(Project)
    monkeypatch.setattr(dbt_shortcuts, "_new_json_schema", None)
    assert in_a_new_process(Project) == Project.json_schema()


@pytest.mark.parametrize("package", ["root", "trialhouse", "dbt", "no_macros"])
def test_a_name_calls_the_macro_that_dbt_would_call(package):
    defined = {
        "dbt": ["everywhere", "built_in", "adapted"],
        "dbt_duckdb": ["everywhere", "adapted"],
        "trialhouse": ["everywhere", "packaged"],
        "root": ["everywhere", "own", "built_in"],
    }
    macros = {
        owner: {
            name: SimpleNamespace(
                name=name,
                package_name=owner,
                unique_id=f"{owner}.{name}",
                macro_sql=f"{{% macro {name}(x) %}}{owner} {{{{ x + n }}}}{{% endmacro %}}",
            )
            for name in names
        }
        for owner, names in defined.items()
    }

    def called(entry, x):
        return entry(x) if callable(entry) else {name: called(entry[name], x) for name in entry}

    def results(build):
        builder = MacroNamespaceBuilder("root", package, MacroStack(), ["dbt_duckdb", "dbt"])
        context = {"n": 10}
        namespace = build(builder, macros, context)
        first = called(namespace, 1)
        context["n"] = 20
        found = [
            namespace.get_from_package(each, "everywhere")(3) for each in (None, "dbt", "root")
        ]
        return first, called(namespace, 2), found

    assert results(dbt_shortcuts.build_namespace) == results(MacroNamespaceBuilder.build_namespace)


@pytest.mark.parametrize("nulls", [(), ("null", "")])
@pytest.mark.parametrize("text_columns", [[], ["code"], ["code", "day"]])
def test_a_result_has_the_types_that_dbt_gives_it(text_columns, nulls):
    names, rows = ["code", "day", "n"], [["005", "2024-01-31", 1], ["null", "", None]]

    def types(tester):
        return [(type(each), each.null_values) for each in tester.run(rows, names)]

    expected = types(agate_helper.build_type_tester(text_columns, nulls))
    for _ in range(2):
        assert types(dbt_shortcuts.type_tester(text_columns, nulls)) == expected


def test_a_debug_event_has_the_message_that_dbt_gives_it():
    """In a process of its own, since the other tests compare with dbt as it is."""
    script = """
from dbt.adapters.events.types import SQLQuery
from trialhouse import dbt_shortcuts

def events():
    made = [SQLQuery(conn_name="main", sql="select 1", node_info={"node_name": "a"}) for _ in "123"]
    made[2].sql = "select 2"
    return made[0].message(), made[1].to_dict(), made[2].to_json()

expected = events()
dbt_shortcuts.install()
assert "pb_msg" not in vars(SQLQuery(sql=""))
assert events() == expected
"""
    subprocess.run([sys.executable, "-c", script], check=True)
