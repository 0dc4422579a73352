"""The report's own tables and figures for the ids of a preview."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from duckdb import DuckDBPyConnection

from trialhouse.plan.schema.figures import Figure
from trialhouse.report import contents
from trialhouse.report.document import Cell, Entry, Grid, Lines, Message, Output, Part, Row
from trialhouse.report.outputs import Outputs
from trialhouse.report.study import Study


@dataclass
class Shown:
    """An output whose listings have been read into tables."""

    id: str
    output: Output


class _PreviewedStudy(Study):
    origin = ""

    @property
    def provenance(self) -> str:
        cutoff = f"Data cut-off {self.cutoff}." if self.cutoff else "No data cut-off."
        return f"{self.supplied_note}Preview of the plan as it is now. {self.origin} {cutoff}"


def make_outputs(
    con: DuckDBPyConnection, studyid: str, ids: Sequence[str], origin: str, limit: int | None
) -> tuple[str, list[Shown]]:
    """What every page must say of the study's data, and each output that shows one of `ids`."""
    study = _PreviewedStudy(con, studyid)
    study.origin = origin
    figures = contents.all_figures(study)
    entries = contents.numbered_entries(study, figures)
    chosen: dict[tuple[str, str], tuple[str, Entry]] = {}
    for name in ids:
        for entry in [each for each in entries if _shows(each, name)] or [
            _alone(study, figures, name)
        ]:
            chosen.setdefault((entry.source, entry.id), (name, entry))
    outputs, shown = Outputs(study, figures), []
    for name, entry in chosen.values():
        if entry.source == "figure" and entry.figure not in figures:
            output = Output(entry, parts=[Message("The analysis has no estimate to draw.")])
        else:
            output = outputs.make(entry)
        parts = [each for part in output.parts for each in _in_hand(study, part, limit)]
        shown.append(Shown(name, replace(output, parts=parts)))
    return study.warning, shown


def _shows(entry: Entry, name: str) -> bool:
    return name in (entry.id, entry.figure, *entry.analyses)


def _alone(study: Study, figures: dict[str, Figure], name: str) -> Entry:
    """The entry of something that the plan leaves out of its report."""
    if name in study.analyses:
        settings, is_table = study.analyses[name], study.declared[name].is_table
        about = (name, settings["title"], "", "analysis", settings["section"])
        return Entry("Table" if is_table else "Listing", *about)  # type: ignore[arg-type]
    if name in study.plan["designs"]:
        return Entry("Table", name, study.plan["designs"][name]["title"], "", "design")
    return Entry("Figure", name, figures[name].title if name in figures else name, "", "figure")


def _in_hand(study: Study, part: Part, limit: int | None) -> list[Part]:
    """A listing's first lines as a table. Any other part is as it was."""
    if not isinstance(part, Lines):
        return [part]
    lines = study.rows(
        f"select usubjid, arm, cells from ({part.sql}) order by line_order limit $most", most=limit
    )
    rows = [
        Row(usubjid or "", cells=tuple(Cell(text or "") for text in (arm, *cells)))
        for usubjid, arm, cells in lines
    ]
    grid = Grid([[Cell(text) for text in ("Arm", *part.headings)]], rows, "Subject")
    more = part.count - len(rows)
    return [grid, Message(f"... and {more:,} more")] if more else [grid]
