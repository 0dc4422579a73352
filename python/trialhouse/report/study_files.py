"""Writes the files of one study's report, as tasks that any process can do."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from trialhouse.report import contents
from trialhouse.report.document import Entry, Notes, Output
from trialhouse.report.outputs import Outputs
from trialhouse.report.pages import frame_of, sheets_of
from trialhouse.report.pages.paper import Sheet
from trialhouse.report.pdf import PDF_FILE, Book
from trialhouse.report.rtf import write_rtf
from trialhouse.report.shells.outputs import Shells
from trialhouse.report.site import Site
from trialhouse.report.study import Study
from trialhouse.report.without_subjects import StudyWithoutSubjects


class Written(NamedTuple):
    """What the files of the whole study need of an output whose own files are written."""

    excerpt: Output
    """The output with its first part alone, which the first page may repeat."""
    notes: Notes
    words: list[str]
    sheets: list[Sheet] | None
    """Its pages, if it belongs in the PDF."""


class StudyFiles:
    """The report of one study, in `folder`."""

    def __init__(self, study: Study, folder: Path) -> None:
        self._study, self._folder = study, folder
        figures = contents.all_figures(study)
        self._entries = contents.numbered_entries(study, figures)
        if isinstance(study, StudyWithoutSubjects):
            self._entries = [entry for entry in self._entries if study.may_show(entry, figures)]
        self._outputs = (Shells if study.is_shell else Outputs)(study, figures)
        self._site = Site(study, self._entries, figures, folder)

    def tasks(self) -> dict[str, Callable[[], Written | None]]:
        """Each task by its name. The longest come first, so that the processes end together."""
        listings_first = sorted(self._entries, key=lambda entry: entry.kind != "Listing")
        return {
            f"{self._study.studyid} subject profiles": self._site.write_profiles,
            f"{self._study.studyid} sites": self._site.write_centres,
            **{self._task(entry): partial(self._write_output, entry) for entry in listings_first},
        }

    def finish(self, done: dict[str, Written], on_warning: Callable[[str], None]) -> None:
        """Write the PDF and the first page, from the tasks' results."""
        study = self._study
        titles = [
            study.studyid,
            "Shells" if study.is_shell else "Tables and figures",
            study.plan["title"],
            study.provenance,
        ]
        book = Book(frame_of(study), list(filter(None, titles)))
        unmatched: dict[
            str, str | None
        ] = {}  # Outputs share keys, so one match anywhere is enough.
        for entry in self._entries:
            excerpt, notes, words, sheets = done[self._task(entry)]
            for warning in notes.warnings:
                on_warning(f"{self._name(entry)}: {warning}")
            for key, is_matched in notes.keys.items():
                unmatched[key] = None if is_matched else unmatched.get(key, self._name(entry))
            if sheets is not None:
                book.add(" ".join(entry.group).strip(), entry, frame_of(study, entry), sheets)
            self._site.add(excerpt, words)
        for key, name in unmatched.items():
            if name:
                on_warning(f"{name}: {key} names nothing in any output that has it.")
        book.write(self._folder / PDF_FILE)
        self._site.finish()

    def _name(self, entry: Entry) -> str:
        return f"{self._study.studyid} {entry.name}"

    def _task(self, entry: Entry) -> str:
        return f"{self._name(entry)} ({entry.id})"

    def _write_output(self, entry: Entry) -> Written:
        study, output = self._study, self._outputs.make(entry)
        notes, frame = output.notes, frame_of(study, entry)
        if isinstance(study, StudyWithoutSubjects):
            output = study.cleared(output)
        sheets: Iterable[Sheet] = sheets_of(study, output, frame)
        kept = list(sheets) if entry.kind != "Listing" or study.is_shell else None
        rtf_files = write_rtf(frame, kept or sheets, self._folder / "rtf", entry.file)
        words = self._site.write_output(output, rtf_files)
        return Written(replace(output, parts=output.parts[:1]), notes, words, kept)
