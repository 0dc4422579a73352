"""What the first page shows: the flow, the primary result, key safety and open findings."""

from trialhouse.plan.schema.figures import Figure
from trialhouse.report import contents
from trialhouse.report.document import Entry, Output
from trialhouse.report.study import Study
from trialhouse.report.tables.records import decision_texts, decisions
from trialhouse.warehouse.findings import BY_SEVERITY, open_findings
from trialhouse.wording.primary import primary_analyses

_HEADLINE_KINDS = ("kaplan_meier", "cumulative_incidence", "means")
_FINDINGS = f"""
    select severity, rule, count(*) as findings, min(message) as example
    from {{findings}} where studyid = $studyid
    group by severity, rule
    order by {BY_SEVERITY}, findings desc, rule
"""


class Glance:
    """Keeps the outputs that the first page repeats, as they are made."""

    def __init__(self, study: Study, entries: list[Entry], figures: dict[str, Figure]) -> None:
        self._figures = figures
        self._primary = primary_analyses(study)
        self._safety = contents.key_safety_analyses(study, entries)
        self._kept: dict[tuple[str, str | None], Output] = {}
        shown = {name for entry in entries for name in entry.analyses}
        shown |= {str(figures[entry.figure].analysis) for entry in entries if entry.figure}
        self.unshown = [name for name in study.analyses if name not in shown]
        self.findings = []
        if not study.is_shell:
            self.findings = study.records(
                _FINDINGS.format(findings=open_findings(study.connection))
            )
        self.decisions = [
            {"title": study.analyses[decision["analysis"]]["title"], "met": decision["met"]}
            | decision_texts(study, decision)
            for name in self._primary
            for decision in decisions(study, name)
        ]

    def offer(self, output: Output) -> None:
        entry = output.entry
        if entry.figure:
            figure = self._figures[entry.figure]
            if figure.kind in _HEADLINE_KINDS and figure.analysis in self._primary:
                self._kept.setdefault(("figure", figure.analysis), output)
        elif entry.source in ("flow", "findings"):
            self._kept[entry.source, None] = output
        elif entry.kind == "Table":
            for name in {*entry.analyses} & {*self._primary, *self._safety}:
                self._kept.setdefault(("analysis", name), output)

    def _of(self, keys: list[tuple[str, str | None]]) -> list[Output]:
        """The outputs of those keys that have one, each once."""
        return list(
            {id(self._kept[key]): self._kept[key] for key in keys if key in self._kept}.values()
        )

    @property
    def flow(self) -> Output | None:
        return self._kept.get(("flow", None))

    @property
    def findings_file(self) -> str | None:
        return next((output.entry.file for output in self._of([("findings", None)])), None)

    @property
    def primary(self) -> list[Output]:
        return self._of([(kind, name) for name in self._primary for kind in ("figure", "analysis")])

    @property
    def safety(self) -> list[Output]:
        return self._of([("analysis", name) for name in self._safety])
