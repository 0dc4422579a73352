"""The snapshot whose datasets a preview starts from, and how that snapshot was built."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from trialhouse.errors import TrialhouseError
from trialhouse.loading import Request
from trialhouse.reuse.earlier import folders_built_into
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import (
    DATABASE,
    LATEST,
    Snapshot,
    find_snapshot,
    is_blinded,
    newest_first,
)


@dataclass(frozen=True)
class Asked:
    """What the command line says. The snapshot decides whatever it leaves unsaid."""

    study: Path
    warehouse: Path
    snapshot: str = LATEST
    cutoff: date | None = None
    blind: bool = False
    own_models: Path | None = None


@dataclass(frozen=True)
class Source:
    """A request like that of `snapshot`, which is None if no snapshot has the study."""

    snapshot: Snapshot | None
    request: Request


def find_source(asked: Asked) -> Source:
    """The named snapshot, or else the newest that has a study of this name.

    The request has that snapshot's cut-off and blinding, and the studies that were built with this
    one, since a pooled analysis draws on them.
    """
    if asked.snapshot != LATEST:
        snapshot = find_snapshot(asked.snapshot, asked.warehouse)
        return _source_in(snapshot, asked, any_study=True) or _no_source(asked)
    for folder in newest_first(asked.warehouse):
        with suppress(TrialhouseError):  # It is damaged, or of a later format.
            if found := _source_in(Snapshot(folder / DATABASE), asked):
                return found
    return _no_source(asked)


def _no_source(asked: Asked) -> Source:
    return Source(None, Request((str(asked.study),), asked.cutoff, asked.blind))


def _source_in(snapshot: Snapshot, asked: Asked, *, any_study: bool = False) -> Source | None:
    with snapshot.connect() as connection:
        cutoffs = dict(fetch(connection, "select name, cutoff from plan.studies").values)
        blind = is_blinded(connection)
    if asked.study.name not in cutoffs and not any_study:
        return None
    folders = folders_built_into(snapshot.folder) if len(cutoffs) > 1 else []
    studies = [each for each in folders if Path(each, "plan.yml").is_file()]
    studies = studies if str(asked.study) in studies else [str(asked.study)]
    cutoff = asked.cutoff or next(iter(cutoffs.values()))
    return Source(snapshot, Request(tuple(studies), cutoff, asked.blind or blind))
