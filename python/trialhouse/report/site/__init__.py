"""The static site. It loads only its own files, by tags, so it works from a folder."""

import json
import shutil
from itertools import groupby
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from trialhouse.plan.schema.figures import Figure
from trialhouse.report.document import Entry, Grid, Lines, Output, Picture, Prose
from trialhouse.report.site import centres, data
from trialhouse.report.site.glance import Glance
from trialhouse.report.site.grids import SubjectSets, grid_html
from trialhouse.report.study import Study

_HERE = Path(__file__).parent
_TEMPLATES = Environment(
    loader=FileSystemLoader(_HERE / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


class Site:
    """A study's site, written an output at a time. One process adds them all, and finishes."""

    def __init__(
        self, study: Study, entries: list[Entry], figures: dict[str, Figure], folder: Path
    ) -> None:
        self._study, self._entries, self._folder = study, entries, folder
        self._glance = Glance(study, entries, figures)
        self._words: dict[str, list[str]] = {}
        self._has_centres = centres.has_page(study)
        for name in ("data", "figures"):
            (folder / name).mkdir(parents=True, exist_ok=True)

    def write_output(self, output: Output, rtf_files: list[str]) -> list[str]:
        """Write an output's page, with its images and data. Returns its words for the search."""
        entry, sets = output.entry, SubjectSets()
        for number, part in enumerate(output.parts, start=1):
            if isinstance(part, Picture):
                (self._folder / "figures" / f"{entry.file}-{number}.png").write_bytes(part.png)
            elif isinstance(part, Lines):
                data.write_lines(self._study, part, self._folder / "data", entry.file)
        self._write(f"{entry.file}.html", "output.html", sets, output=output, rtf_files=rtf_files)
        return _words(output)

    def write_profiles(self) -> None:
        if self._study.profiles:
            self._write("subject.html", "subject.html", SubjectSets())
            data.write_profiles(self._study, self._folder / "data")

    def write_centres(self) -> None:
        if self._has_centres:
            self._write(
                "sites.html", "sites.html", SubjectSets(), centres=centres.Centres(self._study)
            )

    def add(self, output: Output, words: list[str]) -> None:
        """Note a written output for the first page and the search."""
        self._words[output.entry.file] = words
        self._glance.offer(output)

    def finish(self) -> None:
        """Write the first page, and what the search reads."""
        study = self._study
        shutil.copytree(_HERE / "assets", self._folder / "assets")
        sections = [
            (section, list(entries))
            for section, entries in groupby(self._entries, lambda entry: entry.group)
        ]
        parts = {"glance": self._glance, "sections": sections, "has_sites": self._has_centres}
        self._write("index.html", "index.html", SubjectSets(), **parts)
        index = {
            "sections": [
                {
                    "title": " ".join(section).strip(),
                    "outputs": list(map(self._searchable, entries)),
                }
                for section, entries in sections
            ],
            "subjects": data.subject_summaries(study),
            "profiles": study.profiles,
            "hasSites": self._has_centres,
            "profilesInAFile": data.PROFILES_IN_A_FILE,
            "linesInAFile": data.LINES_IN_A_FILE,
        }
        script = f"const STUDY = {json.dumps(index, separators=(',', ':'))};\n"
        (self._folder / "data" / "study.js").write_text(script, encoding="ascii")

    def _searchable(self, entry: Entry) -> dict[str, object]:
        keys = [entry.id, f"SAP {entry.section}" if entry.section else ""]
        return {
            "name": entry.name,
            "title": entry.title,
            "file": entry.file,
            "keys": " ".join(keys),
            "words": self._words[entry.file],
        }

    def _write(self, name: str, template: str, sets: SubjectSets, **values: object) -> None:
        def grid(part: Grid) -> Markup:
            return grid_html(part, sets)

        page = _TEMPLATES.get_template(template).render(
            study=self._study, grid=grid, sets=sets, **values
        )
        (self._folder / name).write_text(page, encoding="utf-8")


def _words(output: Output) -> list[str]:
    """The terms, parameters and headings in an output, which the search also finds."""
    words: dict[str, None] = {}
    for part in output.parts:
        if isinstance(part, Grid):
            words |= dict.fromkeys([part.caption, *(row.label for row in part.rows)])
        elif isinstance(part, Lines):
            words |= dict.fromkeys(part.headings)
        elif isinstance(part, Picture | Prose):
            words[part.caption] = None
    return list(filter(None, words))


def write_study_list(studies: dict[str, Study], folder: Path) -> None:
    """The first page of a report on several studies, which are keyed by their folders."""
    shutil.copytree(_HERE / "assets", folder / "assets")
    page = _TEMPLATES.get_template("studies.html").render(studies=studies)
    (folder / "index.html").write_text(page, encoding="utf-8")
