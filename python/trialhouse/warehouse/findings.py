"""Reading `review.findings`, in which a snapshot of an earlier release has no ids or answers."""

from duckdb import DuckDBPyConnection

from trialhouse.sql import identifier, literal
from trialhouse.warehouse.rows import fetch

SEVERITIES = ["error", "warning", "note"]
BY_SEVERITY = f"list_position({SEVERITIES}, severity)"
"""SQL that sorts the most severe first."""
STATUSES = ["accepted", "queried"]
COUNTS = "status is distinct from 'accepted'"
"""SQL for whether a finding counts."""
PROBLEM_LETTERS = 8
"""How many letters of an id say which problem it is. The rest stand for its first values."""
WAREHOUSE_VARIABLE = "TRIALHOUSE_WAREHOUSE"
"""Tells dbt's process which folder of snapshots holds the history of findings."""

_ADDED = ("finding", "owner", "first_seen", "status", "comment")


def _columns(
    connection: DuckDBPyConnection, schema: str, catalog: str | None = None
) -> dict[str, list[str]]:
    sql = """select table_name, list(column_name) from duckdb_columns()
        semi join duckdb_tables() using (database_name, schema_name, table_name)
        where database_name = coalesce(?, current_database()) and schema_name = ? group by all"""
    return dict(fetch(connection, sql, [catalog, schema]).values)


def has_ids(connection: DuckDBPyConnection, catalog: str | None = None) -> bool:
    """Whether the findings of an open or attached snapshot have ids and answers."""
    return "finding" in _columns(connection, "review", catalog).get("findings", [])


def all_findings(connection: DuckDBPyConnection, catalog: str | None = None) -> str:
    """A subquery for the findings, with nulls for the id, owner and answer where it lacks them."""
    lacking = (
        ""
        if has_ids(connection, catalog)
        else "".join(f", null::varchar as {name}" for name in _ADDED)
    )
    return f"(select *{lacking} from {f'{catalog}.' if catalog else ''}review.findings)"


def open_findings(connection: DuckDBPyConnection) -> str:
    """A subquery for the findings that count: those that are not accepted."""
    return f"(from {all_findings(connection)} where {COUNTS})"


def comparable_findings(connection: DuckDBPyConnection, catalog: str | None = None) -> str:
    """A subquery for the findings, with what pairs them where there are no ids.

    That is the study, subject, domain, `record`, rule and `occurrence`.
    """
    findings = all_findings(connection, catalog)
    if not has_ids(connection, catalog):
        findings = f"""{findings} left join ({_records(connection, catalog)})
            using (studyid, usubjid, domain, seq)"""
    return f"""(
        select *, row_number() over (
            partition by studyid, usubjid, domain, record, rule order by message, seq
        ) as occurrence
        from {findings}
    )"""


def _records(connection: DuckDBPyConnection, catalog: str | None) -> str:
    """A query for each SDTM record's topic and date, as the macro `record_keys` words them."""
    parts = ["select '' as studyid, '' as usubjid, '' as domain, 0 as seq, '' as record"]
    for domain, columns in sorted(_columns(connection, "sdtm", catalog).items()):
        topic, start, seq = (
            next((identifier(domain + end) for end in ends if domain + end in columns), None)
            for ends in (("testcd", "term", "trt"), ("stdtc", "dtc"), ("seq",))
        )
        if topic and start and seq and "usubjid" in columns:
            parts.append(
                f"""select studyid, usubjid, {literal(domain.upper())}, {seq},
                    concat_ws(', ', {topic}, {start})
                from {f"{catalog}." if catalog else ""}sdtm.{identifier(domain)}"""
            )
    return " union all ".join(parts)


def stamp_first_seen(connection: DuckDBPyConnection, snapshot: str) -> None:
    """Gives the snapshot's name and time to the findings that no earlier one has shown.

    The models leave them null, so that the same inputs always make the same tables.
    """
    for schema in ("review", "bi"):
        for table, columns in _columns(connection, schema).items():
            if {"first_seen", "first_seen_at", "rule"} <= {*columns}:
                connection.execute(
                    f"""update {schema}.{identifier(table)} set first_seen = ?,
                        first_seen_at = (select date_trunc('second', built_at) from meta.build)
                    where first_seen is null and rule is not null""",
                    [snapshot],
                )
