"""What a build says when it ends."""

import shlex

import duckdb

from trialhouse.cli import output
from trialhouse.cli.findings import print_findings
from trialhouse.sql import identifier
from trialhouse.warehouse.datasets import supplied_datasets
from trialhouse.warehouse.rows import Rows, fetch
from trialhouse.warehouse.snapshots import BLINDED, Snapshot, is_blinded

_STUDIES = """
    select
        studyid,
        any_value(studies.title),
        any_value(studies.simulated),
        count(adsl.usubjid),
        count(adsl.randdt),
        count(adsl.trtsdt)
    from meta.studies
    left join adam.adsl using (studyid)
    group by studyid
    order by studyid
"""

# The plan's `pfs`, `os` and `orr`. Without any of them, its first analyses that compare arms.
_HEADLINES = """
    with estimates as (
        select
            ard.*, analyses.position, analyses.confidence, low.value as lower, high.value as upper
        from (select * from results.ard where studyid = $studyid and subgroup is null) as ard
        inner join plan.analyses using (studyid, analysis)
        left join results.ard as low on {same_row_as_low} and low.stat = ard.stat || '_lower'
        left join results.ard as high on {same_row_as_high} and high.stat = ard.stat || '_upper'
        where low.stat is not null and (
            list_contains($effects, ard.stat) and ard.comparator is not null
            or ard.stat in ('median', 'rate') and ard.analysis in ('pfs', 'os', 'orr')
                and (ard.stat = 'rate') = (ard.analysis = 'orr')
        )
    ),
    chosen as (
        select analysis, analysis in ('pfs', 'os', 'orr') as is_main from estimates
        group by analysis
        qualify is_main = bool_or(is_main) over ()
        order by min(position)
        limit 3
    )
    select
        analysis,
        concat_ws(' ', avisit, variable, level, category) as at,
        concat_ws(' vs ', arm, comparator) as arms,
        stat, unit, value, lower, upper, confidence
    from estimates semi join chosen using (analysis)
    where arm <> 'TOTAL' or (select count(distinct arm) = 1 from estimates)
    order by position, comparator nulls first, stat, arm, line_order, category nulls first
"""
_ROW_KEY = (
    "paramcd", "avisit", "subgroup", "arm", "comparator", "variable", "parent_level", "level",
    "category",
)  # fmt: skip
_MOST_HEADLINES = 15
_MOST_AFFECTED = 8
_AFFECTED = """
    select analysis
    from plan.analyses semi join review.affected_analyses using (studyid, analysis)
    where studyid = ?
    order by analysis not in ('pfs', 'os', 'orr'), position
"""


def print_summary(snapshot: Snapshot) -> None:
    """Print each study's subjects, headline results and findings, then the datasets and place."""
    with snapshot.connect() as connection:
        [(cutoff,)] = fetch(connection, "select cutoff from meta.build").values
        for studyid, title, simulated, *counts in fetch(connection, _STUDIES).values:
            output.heading(study_heading(studyid, title, simulated, is_blinded(connection)))
            _print_sources(connection, studyid, counts)
            print_findings(connection, studyid)
            if affected := _affected(connection, studyid):
                output.paragraph(affected)
            if (headlines := _headlines(connection, studyid)).values:
                print()
                output.table(headlines.without_empty_columns(), _MOST_HEADLINES)
        output.heading("ADaM datasets (rows)")
        output.paragraph(_datasets(connection))
    output.heading(f"Published {snapshot.name}" + (f", cut off on {cutoff}" if cutoff else ""))
    output.line(str(snapshot.database))
    output.line(f"Query it: trialhouse sql --snapshot {shlex.quote(output.short(snapshot.folder))}")


def _print_sources(connection: duckdb.DuckDBPyConnection, studyid: str, counts: list[int]) -> None:
    """The subjects and records, and which datasets were supplied and which derived."""
    supplied = supplied_datasets(connection, studyid)
    adsl = supplied.get("adsl")
    lacks = adsl.lacks if adsl else []
    parts = {"": f"in {'ADSL' if adsl else 'DM'}", "randdt": "randomized", "trtsdt": "dosed"}
    shown = zip(counts, parts.items(), strict=True)
    output.line(
        "Subjects: " + ", ".join(f"{n:,} {text}" for n, (of, text) in shown if of not in lacks)
    )
    has_sdtm = not adsl or adsl.has_sdtm
    if has_sdtm:
        output.line(f"Records: {_records(connection, studyid)}")
    if not supplied:
        return
    output.paragraph(f"Supplied ADaM: {', '.join(supplied)}")
    if replaced := [name for name, each in supplied.items() if each.replaces_derived]:
        output.paragraph(f"In place of the derived: {', '.join(replaced)}")
    sql = """select dataset from plan.analyses_reads inner join meta.datasets using (dataset)
        where studyid = ? and origin = 'built_in'"""
    derived = sorted({name for (name,) in fetch(connection, sql, [studyid]).values} - {*supplied})
    if derived and has_sdtm:
        output.paragraph(f"Analyses also read these, derived from SDTM: {', '.join(derived)}")
    for name, each in supplied.items():
        if each.stand_ins:
            output.paragraph(f"Stand-ins in {name}: {'; '.join(each.stand_ins)}")


def study_heading(studyid: str, title: str | None, simulated: bool, blinded: bool) -> str:
    """A study's name on an output, which says so if its data are simulated or blinded."""
    marks = " (SIMULATED DATA)" * simulated + f" ({BLINDED})" * blinded
    return studyid + marks + (f": {title}" if title else "")


def _records(connection: duckdb.DuckDBPyConnection, studyid: str) -> str:
    sql = "select sum(delivered), sum(used), sum(left_out) from review.accounting where studyid = ?"
    [counts] = fetch(connection, sql, [studyid]).values
    return "{:,} delivered, {:,} used, {:,} left out (see review.accounting)".format(*counts)


def _affected(connection: duckdb.DuckDBPyConnection, studyid: str) -> str | None:
    names = [name for (name,) in fetch(connection, _AFFECTED, [studyid]).values]
    if not names:
        return None
    more = f" and {len(names) - _MOST_AFFECTED:,} more" if names[_MOST_AFFECTED:] else ""
    return (
        f"Errors in the data may change the results of {', '.join(names[:_MOST_AFFECTED])}{more}"
        " (see review.affected_analyses)."
    )


def _headlines(connection: duckdb.DuckDBPyConnection, studyid: str) -> Rows:
    from trialhouse.plan.analyses import methods
    from trialhouse.plan.analyses.declarations import percent

    effects = [each.effect for each in methods().values() if each.effect]
    # Where methods share the name of an effect, its shortest label is true of them all.
    effects.sort(key=lambda effect: -len(effect.label))
    names = {effect.name: effect.label.lower() for effect in effects} | {"diff": "difference"}
    sql = _HEADLINES.format(same_row_as_low=_same_row("low"), same_row_as_high=_same_row("high"))
    found = fetch(connection, sql, {"studyid": studyid, "effects": list(names)}).values
    levels = {row[-1] for row in found}
    rows = [
        (
            analysis,
            at or None,
            arms,
            names.get(stat, stat) + (f" ({unit})" if unit else ""),
            "{} ({}, {})".format(*map(_rounded, estimate))
            + (f" at {percent(level)}" if len(levels) > 1 else ""),
        )
        for analysis, at, arms, stat, unit, *estimate, level in found
    ]
    limits = f"{percent(levels.pop())} limits" if len(levels) == 1 else "limits"
    return Rows(["analysis", "at", "arms", "statistic", f"estimate ({limits})"], rows)


def _same_row(other: str) -> str:
    keys = ("studyid", "analysis", *_ROW_KEY)
    return " and ".join(f"{other}.{key} is not distinct from ard.{key}" for key in keys)


def _rounded(value: float | None) -> str:
    if value is None:
        return "NE"
    return f"{value:.0f}" if abs(value) >= 999.5 else f"{value:#.4g}"


def _datasets(connection: duckdb.DuckDBPyConnection) -> str:
    tables = "select table_name from duckdb_tables() where schema_name = 'adam' order by all"
    sizes = {
        name: fetch(connection, f"select count(*) from adam.{identifier(name)}").values[0][0]
        for (name,) in fetch(connection, tables).values
    }
    return ", ".join(f"{name}={rows:,}" for name, rows in sizes.items() if rows)
