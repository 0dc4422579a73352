"""The open report of a monitoring committee, which pools the arms.

It is written from a database of its own, into which only pooled results are copied. So no page can
show a result by arm or a subject's record, whatever it asks for.
"""

import json
from collections.abc import Callable
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from trialhouse.report.open_plan import OpenPlan
from trialhouse.report.study import Settings
from trialhouse.report.without_subjects import StudyWithoutSubjects
from trialhouse.sql import literal
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import SETTINGS, Snapshot

_OF_KEPT = "studyid = $studyid and list_contains($kept, analysis)"
_TOTALS = Path(__file__).with_name("totals.sql")

# The analyses that have pooled results. The data may show what the settings do not: that all of an
# analysis's subjects are in one arm, or that a row of it is an arm.
_WITH_TOTALS = """
    with subjects as (
        select * from whole.adam.adsl where studyid = $studyid and 'Y' in (ittfl, saffl)
    ),
    arm_names as (
        select distinct upper(unnest([arm, actarm, trt01p, trt01a])) as name from subjects
    )
    select analysis from totals where stat <> 'subjects'
    except
    select analysis from totals
    semi join arm_names on name in (upper(level), upper(parent_level), upper(subgroup_level))
    where length(coalesce(level, subgroup_level)) > 1
    except
    select analysis from whole.results.analysis_subjects
    inner join subjects using (studyid, usubjid)
    group by analysis
    having least(count(distinct armcd), count(distinct coalesce(actarmcd, armcd))) = 1
        and (select count(distinct armcd) from subjects) > 1
"""
# What else is taken from the snapshot. Any other table of results or of records stays empty.
_COPIED = {
    "results.analysis_records": (
        "studyid, analysis, paramcd, variable, value",  # They decide the decimals.
        f"{_OF_KEPT} and value is not null",
    ),
    "results.subject_flow": ("* exclude (usubjids)", "studyid = $studyid and arm = 'TOTAL'"),
    "review.findings": ("columns('^(studyid|severity|rule|status)$')", "studyid = $studyid"),
    "review.affected_analyses": ("*", _OF_KEPT),
    "adam.adperiod": ("distinct studyid, aperiod", "studyid = $studyid"),
    "sdtm.ts": ("*", "studyid = $studyid"),
    "plan.analyses": ("*", _OF_KEPT),
}
_GROUPS = f"""
    insert into results.analysis_groups by name
    select distinct
        studyid, analysis, subgroup, subgroup_level, subgroup_order, totals.value as subjects,
        'TOTAL' as arm, 'Total' as arm_label, 1 as arm_order
    from (from totals where {_OF_KEPT} and stat = 'subjects') as totals
    inner join (
        select studyid, analysis, subgroup_order, (subgroup, subgroup_level) as stratum
        from whole.results.analysis_groups
    ) using (studyid, analysis)
    where stratum is not distinct from (subgroup, subgroup_level)
"""
# With this many subjects in all, a visit reaches `min_subjects` in some arm however they are dealt.
_DROP_SMALL_VISITS = """
    delete from results.ard
    where studyid = $studyid and analysis = $analysis and avisit is not null
        and (coalesce(paramcd, ''), avisit) not in (
            select coalesce(paramcd, ''), avisit from whole.results.analysis_records
            where studyid = $studyid and analysis = $analysis and avisit is not null
            group by all
            having count(distinct usubjid) >= $least
        )
"""
_ARMS = """
    select count(distinct arm) from whole.results.analysis_groups
    where studyid = $studyid and analysis = $analysis and arm <> 'TOTAL'
"""
# Terms that were sorted by their frequency in some arm are sorted by that in all arms.
_SORT_BY_TOTAL = """
    with counted as (
        select
            line_order, paramcd, avisit, parent_level, level,
            coalesce(max(value) filter (stat = 'n' and subgroup is null), 0) as n
        from results.ard
        where studyid = $studyid and analysis = $analysis and level is not null
        group by all
    ),
    sorted as (
        select
            line_order,
            list(line_order) over (
                partition by paramcd, avisit order by line_order
                rows between unbounded preceding and unbounded following
            )[row_number() over (
                partition by paramcd, avisit
                order by
                    if($sorts_classes, class_n, 0) desc, lower(class), class,
                    parent_level is not null, n desc, lower(level), level
            )] as new_order
        from (
            select
                *,
                coalesce(parent_level, level) as class,
                max(n) over (partition by paramcd, avisit, class) as class_n
            from counted
        )
    )
    update results.ard set line_order = new_order from sorted
    where studyid = $studyid and analysis = $analysis and ard.line_order = sorted.line_order
"""


class PooledStudy(StudyWithoutSubjects):
    """A study in an open report."""

    @property
    def provenance(self) -> str:
        return f"{super().provenance} Open report: the arms are pooled."


def connect_pooled(snapshot: Snapshot) -> DuckDBPyConnection:
    """A database with the snapshot's plans and its other tables empty. It has `whole` attached."""
    snapshot.connect().close()  # It refuses a file that is no warehouse.
    connection = duckdb.connect(config=SETTINGS)
    connection.execute(f"attach {literal(str(snapshot.database))} as whole (read_only)")
    connection.execute("copy from database whole to memory (schema)")
    for table in _tables(connection) - _COPIED.keys() - {"plan.arms"}:
        if table.startswith(("plan.", "meta.")):
            connection.execute(f"insert into {table} from whole.{table}")
    return connection


def pooled_study(
    connection: DuckDBPyConnection, studyid: str, on_warning: Callable[[str], None]
) -> PooledStudy:
    """Copies one study's pooled results, and tells `on_warning` of the tables that have none."""
    study = {"studyid": studyid}
    sql = "select settings from whole.plan.studies where studyid = $studyid"
    plan = json.loads(fetch(connection, sql, study).values[0][0])
    judge, analyses = OpenPlan(plan), plan["analyses"]
    connection.execute(f"set variable studyid = {literal(studyid)}")
    connection.execute(_TOTALS.read_text(encoding="utf-8"))
    with_totals = {name for (name,) in fetch(connection, _WITH_TOTALS, study).values}
    kept = [name for name in analyses if name in with_totals and judge.can_pool(analyses[name])]
    for insert in f"insert into results.ard by name from totals where {_OF_KEPT}", _GROUPS:
        connection.execute(insert, {**study, "kept": kept})
    for table in _COPIED.keys() & _tables(connection):
        columns, condition = _COPIED[table]
        connection.execute(
            f"insert into {table} by name select {columns} from whole.{table} where {condition}",
            study | ({"kept": kept} if "$kept" in condition else {}),
        )
    for name in kept:
        _choose_rows_by_total(connection, study | {"analysis": name}, analyses[name])
    connection.execute(
        "update plan.studies set settings = $settings where studyid = $studyid",
        study | {"settings": json.dumps(judge.settings(kept))},
    )
    if others := [n for n, each in analyses.items() if n not in kept and "columns" not in each]:
        on_warning(
            f"{studyid}: the open report leaves out the analyses that have no total or that "
            f"depend on the treatment: {', '.join(others)}."
        )
    sql = "select usubjid from whole.adam.adsl where studyid = $studyid"
    return PooledStudy(connection, studyid, [id for (id,) in fetch(connection, sql, study).values])


def _choose_rows_by_total(
    connection: DuckDBPyConnection, keys: dict[str, str], settings: Settings
) -> None:
    """Makes an analysis's visits and the order of its terms say nothing of any one arm."""
    if settings.get("min_subjects"):
        [(arms,)] = fetch(connection, _ARMS, keys).values
        least = settings["min_subjects"] * arms
        connection.execute(_DROP_SMALL_VISITS, {**keys, "least": least})
        settings["min_subjects"] = 0
        settings["footnotes"].append(f"A visit is shown if it has at least {least} subjects.")
    if settings.get("order_by", ["TOTAL"]) != ["TOTAL"] and settings["order"] != "alphabetical":
        sorts_classes = settings["order"] == "frequency" or len(settings["terms"]) == 1
        connection.execute(_SORT_BY_TOTAL, {**keys, "sorts_classes": sorts_classes})


def _tables(connection: DuckDBPyConnection) -> set[str]:
    sql = """select schema_name || '.' || table_name from duckdb_tables()
        where database_name = 'whole' and regexp_full_match(table_name, '[a-z_0-9]+')"""
    return {name for (name,) in fetch(connection, sql).values}
