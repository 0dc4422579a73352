"""Report the data problems in one or more studies, without the statistics.

Nothing is published. The findings are those of review.findings in a full build, and are compared
with those of the study's last snapshot. It also says how each delivery is laid out, and prints any
settings that the plan needs for that layout.
"""

import argparse
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from trialhouse.cli import options, output
from trialhouse.cli.findings import print_findings
from trialhouse.cli.summary import study_heading
from trialhouse.errors import DataError, UsageError
from trialhouse.warehouse.dbt_start import started_early
from trialhouse.warehouse.findings import BY_SEVERITY, COUNTS, SEVERITIES, STATUSES
from trialhouse.warehouse.rows import Rows, fetch
from trialhouse.warehouse.snapshots import Snapshot, is_blinded
from trialhouse.warehouse.spreadsheets import shortened, write_workbook

if TYPE_CHECKING:
    from trialhouse.plan import Study
    from trialhouse.scaffold.draft import Draft

_RULES = f"""
    select
        studyid,
        severity,
        rule,
        count(*) filter (where {COUNTS}) as findings,
        count(distinct usubjid) filter (where {COUNTS}) as subjects,
        string_agg(distinct affects, '; ' order by affects) as affects,
        min(concat_ws(': ', usubjid, message)) as example,
        count(*) filter (where is_new and {COUNTS}) as new,
        count(*) filter (where status = 'accepted') as accepted
    from review.findings
    inner join (select finding, change = 'new' as is_new from review.finding_history)
        using (finding)
    group by studyid, severity, rule
    order by studyid, {BY_SEVERITY}, rule
"""
_CHANGES = f"""
    select if(reopened, 'reopened', change) as change, finding, usubjid, record, rule, message
    from review.finding_history
    left join (select finding, reopened, status as standing from review.findings) using (finding)
    where studyid = $studyid and (
        reopened or change = 'gone'
        or change = 'new' and standing is distinct from 'accepted' and exists (
            from review.finding_history where studyid = $studyid and first_seen is not null
        )
    )
    order by change desc, {BY_SEVERITY}, rule, usubjid, record, message
"""
_MOST_CHANGES = 20
_SHEETS = {
    "Summary": _RULES,
    "Findings": f"""
        select * from review.findings
        order by studyid, {BY_SEVERITY}, usubjid, domain, seq, rule, message
    """,
    # It carries the answers that no listed finding has, so that a workbook given back loses none.
    "Gone": """
        select * exclude (fingerprint, answered_for, status, comment),
            coalesce(answered_for, fingerprint) as fingerprint, status, comment
        from review.finding_history
        where change = 'gone'
            or change in ('gone earlier', 'unknown') and coalesce(status, comment) is not null
        order by studyid, change, rule, usubjid, finding
    """,
    "Studies": """
        select studies.*, build.cutoff, build.built_at as checked_at_utc
        from meta.studies, meta.build order by studyid
    """,
    "Files": "select * from meta.inputs order by all",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_studies(parser)
    options.add_cutoff(parser)
    options.add_blind(parser)
    options.add_models(parser)
    options.add_warehouse(parser)
    parser.add_argument(
        "--out",
        type=options.file_ending(".xlsx"),
        metavar="FILE",
        help="write every finding to an .xlsx workbook, which can come back as answers.xlsx",
    )
    parser.add_argument(
        "--fail-on",
        choices=SEVERITIES,
        help="exit with status 1 if any finding that is not accepted is this severe or more",
    )


@started_early()
def run(arguments: argparse.Namespace) -> None:
    from trialhouse.cli.progress import progress_bar
    from trialhouse.loading import checked_studies
    from trialhouse.warehouse.dbt_run import Job, run_dbt
    from trialhouse.warehouse.own_models import as_datasets

    studies = checked_studies(arguments.studies, as_datasets(arguments.models))
    if arguments.out:
        _keep_answers(arguments.out, studies)
    job = Job(
        studies,
        arguments.cutoff,
        arguments.models,
        ["+findings", "finding_history", "meta"],
        arguments.blind,
        warehouse=arguments.warehouse,
    )
    with tempfile.TemporaryDirectory(prefix="trialhouse-") as workspace:
        with progress_bar() as progress:
            database = run_dbt(job, Path(workspace), progress)
        with Snapshot(database).connect() as connection:
            layouts = _layouts(connection)
            _print(connection, layouts)
            if arguments.out:
                sheets = {name: shortened(fetch(connection, sql)) for name, sql in _SHEETS.items()}
                write_workbook(
                    arguments.out, sheets | {"Layout": _layout_rows(layouts)}, {"status": STATUSES}
                )
                output.line(f"\nWrote {arguments.out}")
            if arguments.fail_on:
                _fail_on(connection, arguments.fail_on)


def _keep_answers(out: Path, studies: "list[Study]") -> None:
    """Refuse to write over a study's answers, or over answers that no study has been given."""
    from trialhouse.findings.answers import (
        NotAnswersError,
        answer_files,
        read_answers,
        study_answers,
    )

    if not out.is_file():
        return
    if any(out.samefile(file) for study in studies for file in answer_files(study.folder)):
        raise UsageError(f"{out} holds the study's answers. Choose another --out.")
    given = {
        (answer.problem, status, answer.comment)
        for study in studies
        for answer in study_answers(study.folder, study.plan.input.encoding)
        for status in (answer.status, None)  # A reopened finding is written without its status.
    }
    try:
        written = read_answers(out)
    except NotAnswersError:
        return
    for answer in written:
        if (answer.problem, answer.status, answer.comment) not in given:
            raise UsageError(
                f"{answer.place} has an answer that the study lacks. Save the workbook as"
                " answers.xlsx in the study's folder, delete it, or choose another --out."
            )


def _layouts(connection: duckdb.DuckDBPyConnection) -> "dict[str, Draft]":
    from trialhouse.scaffold import describe_layout
    from trialhouse.scaffold.draft import Draft

    sql = """select studyid, studyid in (select studyid from plan.supplied where not has_sdtm)
        from meta.studies order by studyid"""
    return {
        studyid: Draft() if has_no_sdtm else describe_layout(connection, studyid)
        for studyid, has_no_sdtm in fetch(connection, sql).values
    }


def _layout_rows(layouts: "dict[str, Draft]") -> Rows:
    rows: list[tuple[str, ...]] = []
    for studyid, layout in layouts.items():
        rows += [(studyid, "found", text) for text in layout.found]
        if layout.settings:
            rows.append((studyid, "add to the plan", "\n".join(layout.setting_lines()).strip()))
    return Rows(["studyid", "kind", "text"], rows)


def _print_layout(layout: "Draft") -> None:
    if layout.found:
        output.line("\nLayout:")
    for text in layout.found:
        output.line(f"- {text}")
    if layout.settings:
        output.line("\nFor this layout, add to the plan:")
    for line in layout.setting_lines():
        output.line(line)


def _print(connection: duckdb.DuckDBPyConnection, layouts: "dict[str, Draft]") -> None:
    studies = "select studyid, title, simulated from meta.studies order by studyid"
    for studyid, title, simulated in fetch(connection, studies).values:
        output.heading(study_heading(studyid, title, simulated, is_blinded(connection)))
        sql = f"""select severity, rule, findings, new, nullif(accepted, 0) as accepted, subjects,
            affects, example from ({_RULES}) where studyid = ?"""
        if (rules := fetch(connection, sql, [studyid])).values:
            output.table(rules.without_empty_columns(), longest=120)
        else:
            output.line("No findings.")
        if (changes := fetch(connection, _CHANGES, {"studyid": studyid})).values:
            print()
            output.table(changes.without_empty_columns(), _MOST_CHANGES, longest=120)
        print()
        print_findings(connection, studyid)
        _print_layout(layouts[studyid])


def _fail_on(connection: duckdb.DuckDBPyConnection, severity: str) -> None:
    failing = SEVERITIES[: SEVERITIES.index(severity) + 1]
    sql = f"select count(*) from review.findings where list_contains(?, severity) and {COUNTS}"
    if count := fetch(connection, sql, [failing]).values[0][0]:
        raise DataError(f"findings of severity {' or '.join(failing)}: {count:,}")
