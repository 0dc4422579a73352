"""`visit_window` in a user's own query. Its macros are rendered as dbt renders a package's."""

from types import SimpleNamespace

import duckdb
import pytest
import yaml
from jinja2 import Environment, StrictUndefined

from support.building import PROJECT
from trialhouse.plan import Plan
from trialhouse.plan.measurement_tables import measurement_tables

ONE = """
adqs:
  windows:
    Week 8: {first: 2, last: 84, target: 56}
    Week 24: {first: 141, target: 168}
  parameters:
    NPTOT:
      windows:
        Week {week}: {first: 22, last: 35, target: 28, every: 14, times: 2}
diary:
  windows:
    Run-in: {first: -14, last: -1, target: -7}
    "Subject's cycle {n}": {first: 1, last: 20, target: 1, every: 28}
"""
OTHER = "adqs: {windows: {Month 1: {first: 2, last: 45, target: 30}}}"
USING, ON = "using (studyid, usubjid)", "on own.studyid = adsl.studyid"


class Returned(Exception):
    """What dbt's `return` raises."""


def _raise(error):
    raise error


def package(**plans):
    """The namespace `trialhouse`, over the plan tables of studies with these `measurements`."""
    tables = measurement_tables(
        {name: Plan(measurements=yaml.safe_load(text)) for name, text in plans.items()}
    )
    rows = {name: table.rows for name, table in tables.items()}
    macros = SimpleNamespace(plan_table=rows.get, built_studies=lambda: list(plans))
    context = {
        "trialhouse": macros,
        "return": lambda value: _raise(Returned(value)),
        "exceptions": SimpleNamespace(raise_compiler_error=lambda text: _raise(ValueError(text))),
    }

    def returning(macro):
        def call(*arguments, **named):
            try:
                return macro(*arguments, **named)
            except Returned as returned:
                return returned.args[0]

        return call

    environment = Environment(extensions=["jinja2.ext.do"], undefined=StrictUndefined)
    for file in ("dbt/text", "measurements/rule_sets", "measurements/visit_window"):
        source = (PROJECT / "macros" / f"{file}.sql").read_text()
        module = environment.from_string(source).make_module(context)
        for name, macro in vars(module).items():
            if not name.startswith("_"):
                setattr(macros, name, returning(macro))
    return macros


def evaluate(sql, days, studyid="ONE", join=USING):
    query = f"""select {sql}
        from (select $studyid as studyid, 1 as usubjid, unnest($days)::double as fady) as own
        inner join (select $studyid as studyid, 1 as usubjid, $studyid as planid) as adsl
        {join} order by fady"""
    return [
        value for (value,) in duckdb.execute(query, {"studyid": studyid, "days": days}).fetchall()
    ]


@pytest.mark.parametrize("join", [USING, ON])
def test_a_day_gets_its_window_and_a_day_in_none_gets_null(join):
    macros, days = package(ONE=ONE), [-1, 1, 2, 84, 85, 141, 9000, None]
    names = [None, None, "Week 8", "Week 8", None, "Week 24", "Week 24", None]
    assert evaluate(macros.visit_window("fady"), days, join=join) == names
    assert evaluate(macros.visit_window_target("fady + 1"), [1, 140], join=join) == [56, 168]


def test_a_set_of_the_plans_own_may_start_before_day_1():
    sql = package(ONE=ONE).visit_window("fady", windows="diary")
    assert evaluate(sql, [-15, -14, 20, 21, 29]) == [
        None,
        "Run-in",
        "Subject's cycle 1",
        None,
        "Subject's cycle 2",
    ]


def test_a_parameter_has_its_own_windows():
    macros, days, names = package(ONE=ONE), [21, 22, 49, 50], [None, "Week 4", "Week 6", None]
    assert evaluate(macros.visit_window("fady", parameter="'NPTOT'"), days) == names
    assert evaluate(macros.visit_window("fady", windows="adqs.NPTOT"), days) == names
    assert evaluate(macros.visit_window("fady", parameter="'ACTOT'"), days) == ["Week 8"] * 4


def test_each_study_has_its_own_windows():
    macros = package(ONE=ONE, OTHER=OTHER)
    assert evaluate(macros.visit_window("fady"), [30], "ONE") == ["Week 8"]
    sql = macros.visit_window("fady", parameter="'NPTOT'", studyid="adsl.studyid")
    assert evaluate(sql, [30], "OTHER", join=ON) == ["Month 1"]
    assert evaluate(macros.visit_window("fady", windows="diary"), [5], "OTHER") == [None]


def test_an_unknown_set_is_refused_with_the_known_ones():
    with pytest.raises(ValueError, match=r"'dairy'.*adqs, adqs.NPTOT, adre, advs, all, diary"):
        package(ONE=ONE).visit_window("fady", windows="dairy")
