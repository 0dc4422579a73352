"""The page of the trial's sites: enrolment, open findings and outliers. It reads no arm."""

from typing import Any

from trialhouse.report import numbers
from trialhouse.report.study import Study
from trialhouse.warehouse.findings import open_findings
from trialhouse.warehouse.queries import ready_made, run_query
from trialhouse.warehouse.rows import Rows

_INDICATORS = ("Adverse events", "Serious events", "Deviations", "Missed visits", "Missing results")
_LIMIT = 3.09
_HAS_SITES = "select count(siteid) > 0 from adam.adsl where studyid = $studyid"
_COUNTS = """
    select
        siteid,
        string_agg(distinct country, ', ' order by country) as country,
        count(*) as screened,
        count(*) filter (where 'Y' in (ittfl, saffl)) as enrolled,
        count(*) filter (where saffl = 'Y') as dosed,
        count(*) filter (where 'Y' in (ittfl, saffl) and eosstt = 'DISCONTINUED') as left_study,
        coalesce(sum(found.errors), 0) as errors,
        coalesce(sum(found.warnings), 0) as warnings
    from adam.adsl
    left join (
        select
            usubjid,
            count(*) filter (where severity = 'error') as errors,
            count(*) filter (where severity = 'warning') as warnings
        from {findings} where studyid = $studyid
        group by usubjid
    ) as found using (usubjid)
    where studyid = $studyid
    group by siteid
    order by try_cast(siteid as double), siteid
"""


def has_page(study: Study) -> bool:
    """A small site's counts are its subjects' data, so a report without those has no such page."""
    return study.has_subject_data and study.rows(_HAS_SITES) == [(True,)]


class Centres:
    """What the page shows. Its comparisons are those of the ready-made query `site_outliers`."""

    limit = _LIMIT

    def __init__(self, study: Study) -> None:
        settings = {"study": study.studyid, "limit": str(_LIMIT)}
        cursor = run_query(study.connection, ready_made()["site_outliers"], settings)
        scores = Rows([column[0] for column in cursor.description], cursor.fetchall()).records()
        for score in scores:
            score["expected"] = numbers.fixed(score["expected"], 1)
        self.counts = study.records(_COUNTS.format(findings=open_findings(study.connection)))
        self.outliers = [score for score in scores if score["outlier"]]
        self.reach = max([_LIMIT + 1, *(abs(score["z"]) for score in scores)])
        """The score at either end of the plot."""
        by_indicator: dict[str, dict[str, Any]] = {name: {} for name in _INDICATORS}
        for score in scores:
            by_indicator[score["indicator"]][score["siteid"]] = score
        self.scores = {name: own for name, own in by_indicator.items() if own}
        self.uncompared = [name for name in _INDICATORS if name not in self.scores]
