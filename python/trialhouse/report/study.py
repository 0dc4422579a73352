"""What the report reads of one study in a snapshot."""

import re
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from trialhouse.plan.schema.figures import Figure
from trialhouse.plan.schema.outputs import Output
from trialhouse.plan.schema.report import Display, Report
from trialhouse.plan.syntax import names_in
from trialhouse.report.document import Subjects
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import BLINDED, is_blinded
from trialhouse.wording.study import DescribedStudy
from trialhouse.wording.study import Settings as Settings

TOTAL = "TOTAL"
SIMULATED = "SIMULATED DATA"

# A pooled analysis has subjects of other studies. They come last, and have no profile.
_NUMBERED_SUBJECTS = """
    create or replace temporary table numbered_subjects as
    select
        usubjid,
        bool_or(is_own) as has_profile,
        row_number() over (order by has_profile desc, usubjid) - 1 as number
    from (
        select usubjid, true as is_own from adam.adsl where studyid = $studyid
        union
        select usubjid, false from results.analysis_subjects where studyid = $studyid
    )
    group by usubjid
"""
_HAS_AFFECTED_ANALYSES = """
    from duckdb_tables()
    where database_name = current_database()
        and schema_name = 'review' and table_name = 'affected_analyses'
"""
_ARMS = """
    select arm, coalesce(min(planned.label), arg_min(arm_label, (source, arm_label)), arm)
    from (
        select studyid, arm, arm_label, 1 as source from results.analysis_groups
        union
        select studyid, armcd, trt01p, 2 from adam.adsl where ittfl = 'Y' or saffl = 'Y'
        union
        select studyid, actarmcd, trt01a, 2 from adam.adsl where saffl = 'Y'
    )
    full join plan.arms as planned using (studyid, arm)
    where studyid = $studyid and arm is not null
    group by arm
    order by arm = 'TOTAL', min(planned.position), arm
"""


class Study(DescribedStudy):
    """A study's plan, names and subjects. A connection serves one study at a time."""

    blinded = False
    has_subject_data = True

    def __init__(self, connection: DuckDBPyConnection, studyid: str) -> None:
        super().__init__(connection, studyid)
        build = "select snapshot, built_at::date::varchar from meta.build"
        [(self.snapshot, self.built_on)] = fetch(connection, build).values
        [(self.simulated, self.cutoff)] = self.rows(
            "select simulated, cutoff from plan.studies where studyid = $studyid"
        )
        self.blinded = is_blinded(connection)
        self._take_plan(self.plan)
        self.arms = dict(self.rows(_ARMS))
        self.rows(_NUMBERED_SUBJECTS)
        numbered = fetch(connection, "from numbered_subjects order by number").values
        self.subjects: list[str] = [usubjid for usubjid, _, _ in numbered]
        self.profiles: int = sum(has_profile for _, has_profile, _ in numbered)
        self.profiles *= not self.hides_arms

    def _take_plan(self, plan: Settings) -> None:
        self.plan = plan
        self.analyses = self.plan["analyses"]
        self.display = Display.model_validate(self.plan["display"])
        self.report = Report.model_validate(self.plan["report"])
        self.figures = {
            name: Figure.model_validate(figure) for name, figure in self.plan["figures"].items()
        }
        self.outputs = {
            name: Output.model_validate(each) for name, each in self.plan.get("outputs", {}).items()
        }

    def subject_sets(self, sql: str, **parameters: object) -> dict[Any, Subjects]:
        """The subjects of each distinct row of a query's columns other than `usubjid`."""
        bits = f"bitstring_agg(number, 0, {max(len(self.subjects) - 1, 1)})::varchar"
        grouped = f"""
            select found.* exclude (usubjid), {bits}
            from ({sql}) as found inner join numbered_subjects using (usubjid)
            group by all
        """
        return {row[:-1]: int(row[-1][::-1], 2) for row in self.rows(grouped, **parameters)}

    @property
    def title(self) -> str:
        return self.plan["title"] or self.studyid

    @property
    def warning(self) -> str:
        """What every printed page must say of the numbers, if anything."""
        marks = [SIMULATED] * self.simulated + [BLINDED] * self.blinded
        return "SHELL" if self.is_shell else "; ".join(marks)

    @property
    def hides_arms(self) -> bool:
        """Whether every analysis set pools the arms, as in a blinded report."""
        arms = (population["arm"] for population in self.plan["populations"].values())
        return not any(map(names_in, arms))

    @cached_property
    def compared(self) -> set[str]:
        """The analyses whose results compare arms."""
        sql = """
            select distinct analysis from results.ard where studyid = $studyid and comparator <> ''
        """
        return {name for (name,) in self.rows(sql)}

    @cached_property
    def decisions(self) -> list[dict[str, Any]]:
        """The rows of `results.decisions`."""
        return self.records("from results.decisions where studyid = $studyid order by line_order")

    @cached_property
    def data_errors(self) -> list[tuple[str, str, int]]:
        """Each analysis, a rule that touches it, and its errors. An older snapshot has none."""
        sql = "select analysis, rule, errors from review.affected_analyses where studyid = $studyid"
        return self.rows(sql) if fetch(self.connection, _HAS_AFFECTED_ANALYSES).values else []

    def is_estimated(self, analysis: str, stat: str) -> bool:
        """Whether an analysis has any value of a statistic."""
        sql = """
            select count(value) from results.ard
            where studyid = $studyid and analysis = $analysis and stat = $stat
        """
        return self.rows(sql, analysis=analysis, stat=stat) != [(0,)]

    def in_words(self, note: str, dataset: str) -> str:
        """A result's note, with the names of the arms and columns that it gives by code."""
        if found := re.fullmatch(r"(?i)(.*\b(?:subjects in|as arm|no usable)) (.+)", note):
            known = {*self.columns(dataset), *self.columns("adsl")}
            names = [
                self.label(code, dataset) if code in known else self.arm(code)
                for code in found[2].split(", ")
            ]
            return f"{found[1]} {', '.join(names)}"
        return note

    @property
    def provenance(self) -> str:
        """The snapshot and cut-off, as every output states them."""
        cutoff = f"Data cut-off {self.cutoff}." if self.cutoff else "No data cut-off."
        snapshot = f"Snapshot {self.snapshot}. " if self.snapshot else "Unpublished build. "
        return self.supplied_note + snapshot + cutoff

    def lacks(self, dataset: str) -> list[str]:
        """The built-in columns that a supplied dataset does not have."""
        return self.supplied[dataset].lacks if dataset in self.supplied else []

    @cached_property
    def supplied_note(self) -> str:
        """Which datasets were supplied, as the source line of every output states it."""
        supplied = self.supplied
        if not any(each.has_sdtm for each in supplied.values()):
            return "All ADaM datasets are as supplied. " if supplied else ""
        names = ", ".join(supplied).upper()
        return f"Supplied ADaM: {names}; the others are derived from SDTM. "
