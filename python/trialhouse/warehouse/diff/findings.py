"""Which findings are new, still open and gone."""

from duckdb import DuckDBPyConnection

from trialhouse.warehouse.findings import (
    BY_SEVERITY,
    COUNTS,
    PROBLEM_LETTERS,
    comparable_findings,
    has_ids,
)
from trialhouse.warehouse.rows import fetch

_SHOWN = "studyid, finding, usubjid, domain, record, rule, severity, status, first_seen, message"


def compare_findings(connection: DuckDBPyConnection, old: str, new: str) -> None:
    """Fill `findings` from two attached snapshots. If either has no ids, records pair them."""
    sql = """select distinct database_name from duckdb_tables()
        where schema_name = 'review' and table_name = 'findings'"""
    if not {(old,), (new,)} <= {*fetch(connection, sql).values}:
        return
    key = "usubjid, domain, record, rule, occurrence"
    if has_ids(connection, old) and has_ids(connection, new):
        key = f"left(finding, {PROBLEM_LETTERS})"
    earlier, later = (
        f"select {_SHOWN}, to_json(row(studyid, {key}))::varchar as key"
        f" from {comparable_findings(connection, catalog)}"
        for catalog in (old, new)
    )
    connection.execute(
        f"""
        insert into findings
        with earlier as ({earlier}),
        later as ({later}),
        compared as (
            select
                case
                    when not ({COUNTS}) then 'accepted'
                    when key in (select key from earlier) then 'still open'
                    else 'new'
                end as change,
                *
            from later
            union all
            select 'gone', * from earlier anti join later using (key)
        )
        select change, {_SHOWN} from compared
        order by
            list_position(['new', 'gone', 'still open', 'accepted'], change),
            studyid, {BY_SEVERITY}, rule, usubjid, record, message
        """
    )
