"""Turns the plan as it is now into outputs, as often as it is asked."""

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection

from trialhouse.loading import read_studies
from trialhouse.plan import Study
from trialhouse.preview.choosing import Needs, needs_of, only, titles
from trialhouse.preview.datasets import Datasets
from trialhouse.preview.models import Models, published_results
from trialhouse.preview.outputs import Shown, make_outputs
from trialhouse.preview.source import Asked, Source, find_source
from trialhouse.warehouse.dbt_run import Progress
from trialhouse.warehouse.own_models import as_datasets, read_by_plans
from trialhouse.warehouse.rows import fetch


@dataclass
class Preview:
    """The outputs that were asked for, and what a reader must know of them."""

    studyid: str
    warning: str
    """That the data are simulated or blinded, if they are."""
    titles: dict[str, str]
    """Every id that the plan offers."""
    outputs: list[Shown] = field(default_factory=list)


class Session:
    """Keeps its copy of the datasets from one preview to the next."""

    def __init__(
        self, asked: Asked, folder: Path, say: Callable[[str], None], progress: Progress
    ) -> None:
        self.asked, self._progress = asked, progress
        self.datasets = Datasets(folder, asked, say)
        self._source: Source | None = None
        self._published: dict[str, dict[str, object]] = {}

    def forget_snapshot(self) -> None:
        """The next preview looks for a snapshot again."""
        self._source = None
        self.datasets.close()

    def preview(self, ids: Sequence[str] | None, limit: int | None) -> Preview:
        """The outputs of `ids`, or of the entries that differ from the snapshot's if it is None.

        No `ids` at all stands for every analysis. A listing has at most `limit` lines.
        """
        own = as_datasets(self.asked.own_models)
        source = self._source or self._find_source()
        studies = read_studies(source.request, own)
        place = [study.folder for study in studies].index(self.asked.study)
        plan = studies[place].plan
        needs_of(plan, ids or [])  # so that a mistaken id is told before any long work
        con, studyids = self.datasets.agree_with(studies, source, self._progress)
        studyid = studyids[place]
        chosen = self._edited(con, studyid) if ids is None else list(ids or plan.analyses)
        offered = titles(plan)
        chosen = [name for name in chosen if name in offered]
        self._compute(con, studyid, needs_of(plan, chosen), studies)
        warning, outputs = make_outputs(con, studyid, chosen, self.datasets.origin, limit)
        return Preview(studyid, warning, offered, outputs)

    def _find_source(self) -> Source:
        self._source, self._published = find_source(self.asked), {}
        if snapshot := self._source.snapshot:
            with snapshot.connect() as connection:
                query = "select settings from plan.studies where name = ?"
                for (settings,) in fetch(connection, query, [self.asked.study.name]).values:
                    self._published = json.loads(settings)
        return self._source

    def _edited(self, con: DuckDBPyConnection, studyid: str) -> list[str]:
        query = "select settings from plan.studies where studyid = ?"
        [(text,)] = fetch(con, query, [studyid]).values
        settings = json.loads(text)
        return [
            name
            for section in ("analyses", "figures", "outputs", "designs")
            for name, entry in settings[section].items()
            if self._published and entry != self._published.get(section, {}).get(name)
        ]

    def _compute(
        self, con: DuckDBPyConnection, studyid: str, needs: Needs, studies: Sequence[Study]
    ) -> None:
        names = [name for name in published_results() if name != "design" or needs.has_designs]
        with only(con, studyid, needs):
            Models(con, studies, read_by_plans(self.asked.own_models, studies)).make(names)


@contextmanager
def open_session(
    asked: Asked,
    say: Callable[[str], None] = lambda text: None,
    progress: Progress = lambda step, share: None,
) -> Iterator[Session]:
    """A session whose private files are removed afterwards. `say` is told of each rebuild."""
    with TemporaryDirectory(prefix="trialhouse-preview-") as folder:
        session = Session(asked, Path(folder), say, progress)
        try:
            yield session
        finally:
            session.datasets.close()
