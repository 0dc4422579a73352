"""What `check` and `build` say of a study's findings and answers."""

import sys

from duckdb import DuckDBPyConnection

from trialhouse.cli import output
from trialhouse.warehouse.findings import COUNTS, SEVERITIES
from trialhouse.warehouse.rows import fetch

_MOST_WARNINGS = 10
_STATES = f"""
    select
        count(*) filter (where change = 'new' and is_open),
        count(*) filter (where change = 'still open' and is_open),
        count(*) filter (where change = 'gone'),
        count(*) filter (where reopened),
        count(*) filter (where listed.status = 'queried'),
        count(*) filter (where listed.status = 'accepted'),
        bool_or(change in ('still open', 'gone', 'gone earlier'))
    from review.finding_history
    left join (select finding, reopened, status, {COUNTS} as is_open from review.findings) as listed
        using (finding)
    where studyid = ?
"""


def print_findings(connection: DuckDBPyConnection, studyid: str) -> None:
    """Print how many findings count, how they stand, and the rules that the plan has reset."""
    sql = f"""select severity, count(*) from review.findings
        where studyid = ? and {COUNTS} group by severity"""
    counts = dict(fetch(connection, sql, [studyid]).values)
    found = [(counts[severity], severity) for severity in SEVERITIES if severity in counts]
    counted = ", ".join(f"{n:,} {severity}{'s' * (n > 1)}" for n, severity in found)
    output.line(f"Findings: {counted or 'none'}")
    [(new, still_open, gone, *answered, has_history)] = fetch(connection, _STATES, [studyid]).values
    if has_history:
        output.line(
            f"Since the last snapshot: {new:,} new, {still_open:,} still open, {gone:,} gone"
        )
    states = ("reopened as their values changed", "queried", "accepted and not counted")
    if any(answered):
        parts = (f"{n:,} {state}" for n, state in zip(answered, states, strict=True) if n)
        output.line(f"Answers: {', '.join(parts)}")
    sql = "select rule, severity, reason from plan.review_rules where studyid = ? order by position"
    for rule, severity, reason in fetch(connection, sql, [studyid]).values:
        output.line(f"The plan sets {rule} to {severity}: {reason}")
    _warn_of_unknown_ids(connection, studyid)


def _warn_of_unknown_ids(connection: DuckDBPyConnection, studyid: str) -> None:
    sql = "select finding from review.finding_history where studyid = ? and change = 'unknown'"
    ids = sorted(finding for (finding,) in fetch(connection, sql, [studyid]).values)
    if ids:
        shown = ", ".join(map(repr, ids[:_MOST_WARNINGS]))
        more = f" and {len(ids) - _MOST_WARNINGS:,} more" if ids[_MOST_WARNINGS:] else ""
        print(
            f"trialhouse: warning: the answers of {studyid} name unknown findings: {shown}{more}."
            " Each id is mistyped, or its finding is gone. The answers are kept.",
            file=sys.stderr,
        )
