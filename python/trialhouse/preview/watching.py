"""Tells when the files that a preview is made from have been saved."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from trialhouse.errors import TrialhouseError
from trialhouse.findings.answers import answer_files
from trialhouse.plan import load_study
from trialhouse.plan.files import read_layers
from trialhouse.preview.source import Asked
from trialhouse.warehouse.snapshots import DATABASE, LATEST

Stamp = tuple[tuple[str, int, int], ...]


class Watch:
    """A study's plan, the files that it names, and its data."""

    def __init__(self, asked: Asked) -> None:
        self._asked = asked
        self._paths = {asked.study / "plan.yml", *filter(None, [asked.own_models])}

    def learn_files(self) -> None:
        """Adds those that the plan names now. A plan with a mistake keeps those that it had."""
        with suppress(TrialhouseError, OSError):
            self._paths.update(
                file for file, _ in read_layers(self._asked.study / "plan.yml").files
            )
            self._paths.update(self._named())

    def _named(self) -> Iterator[Path]:
        study = load_study(self._asked.study)
        yield from filter(None, [study.sdtm_folder, study.adam_folder, study.simulation_file])
        for name, group in study.plan.event_groups.items():
            if group.file:
                yield study.layers.source_of(("event_groups", name, "file")).parent / group.file

    def files(self) -> Stamp:
        """A value that differs once any of the files has."""
        paths = set(self._paths)
        with suppress(OSError):
            paths.update(answer_files(self._asked.study))
            for path in self._paths - {self._asked.study}:
                paths.update(path.iterdir() if path.is_dir() else ())
        return _stamp(paths)

    def snapshot(self) -> Stamp:
        """A value that differs once a snapshot has been published."""
        return _stamp({self._asked.warehouse / LATEST / DATABASE})


def _stamp(paths: set[Path]) -> Stamp:
    found = []
    for path in sorted(paths):
        with suppress(OSError):
            if not path.is_dir():
                found.append((str(path), path.stat().st_mtime_ns, path.stat().st_size))
    return tuple(found)
