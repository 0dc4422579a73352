"""Writes a study's guide as a PDF, and as HTML for a word processor."""

from pathlib import Path

from duckdb import DuckDBPyConnection
from jinja2 import Environment

from trialhouse.export.conformance import Conformance
from trialhouse.export.guide import assurance, considerations, datasets, protocol
from trialhouse.export.guide.blocks import numbered
from trialhouse.export.guide.pdf import write_pdf
from trialhouse.export.guide.subject import GuidedStudy
from trialhouse.export.model import Study
from trialhouse.export.programs import Program
from trialhouse.warehouse.datasets import has_table
from trialhouse.warehouse.rows import fetch

FILE_NAME = "adrg.pdf"

_TITLE = "Analysis Data Reviewer's Guide"


def reserve_guide(con: DuckDBPyConnection, folder: Path) -> None:
    """Make an empty guide for define.xml to link to. The guide reports on it, so comes later."""
    if has_table(con, "results", "ard"):
        (folder / FILE_NAME).touch()


def write_guide(
    con: DuckDBPyConnection,
    study: Study,
    programs: dict[str, Program],
    conformance: Conformance,
    folder: Path,
) -> None:
    """Write ``adrg.pdf`` and ``adrg.html``, unless the snapshot was built without results."""
    if not has_table(con, "results", "ard"):
        return
    guided = GuidedStudy(con, study, programs)
    chapters = [
        protocol.introduction(guided),
        protocol.protocol(guided),
        considerations.considerations(guided),
        datasets.processing(guided),
        datasets.descriptions(guided),
        assurance.conformance_summary(guided, conformance),
        assurance.programs(guided),
    ]
    blocks = list(numbered(block for chapter in chapters for block in chapter))
    [(snapshot,)] = fetch(con, "select snapshot from meta.build").values
    marks = ["DRAFT", *["SIMULATED DATA"] * study.simulated, *["BLINDED"] * study.blinded]
    subtitles = [
        f"{', '.join(marks)}: study {study.studyid}",
        *filter(None, [study.title, snapshot and f"Snapshot {snapshot}"]),
        *["The build is blinded, and its arms are dummies."] * study.blinded,
    ]
    write_pdf(_TITLE, subtitles, blocks, folder / FILE_NAME)
    template = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    page = Environment(autoescape=True).from_string(template)
    text = page.render(title=_TITLE, subtitles=subtitles, blocks=blocks)
    (folder / FILE_NAME).with_suffix(".html").write_text(text, encoding="utf-8", newline="\n")
