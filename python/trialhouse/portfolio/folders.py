"""Finding the studies under a folder."""

import os
from collections.abc import Collection, Iterable, Iterator
from fnmatch import fnmatchcase
from pathlib import Path

from trialhouse.errors import UsageError
from trialhouse.plan.files import suggest


def find_studies(folder: Path, warehouses: Path) -> dict[str, Path]:
    """Each folder that has a plan.yml, by its path from `folder`, which is the study's name."""
    if not folder.is_dir():
        raise UsageError(f"{folder} is not a folder")
    top = folder.resolve()
    studies: dict[str, Path] = {}
    for found in _with_plans(top, (warehouses.resolve(),)):
        name = found.relative_to(top).as_posix() if found != top else top.name
        if name in studies:
            raise UsageError(f"{top} and {found} would share one warehouse. Rename one.")
        studies[name] = found
    if not studies:
        raise UsageError(f"{folder} holds no study: no folder under it has a plan.yml")
    return dict(sorted(studies.items()))


def _with_plans(folder: Path, avoided: tuple[Path, ...]) -> Iterator[Path]:
    """Links are followed, unless they lead back to a folder that is being searched."""
    try:
        entries = list(os.scandir(folder))
    except OSError:
        yield folder  # It may be a study, and must then fail rather than seem to be removed.
        return
    if any(entry.name == "plan.yml" for entry in entries):
        yield folder
    avoided = (*avoided, folder.resolve())
    for entry in entries:
        path = Path(entry.path)
        if entry.is_dir() and not entry.name.startswith(".") and path.resolve() not in avoided:
            yield from _with_plans(path, avoided)


def matching(names: Collection[str], patterns: Iterable[str], option: str) -> set[str]:
    """The names that match a pattern. One that matches none is refused, as it may be misspelt."""
    found = set()
    for pattern in (each.rstrip("/") for each in patterns):
        matches = {name for name in names if name == pattern or fnmatchcase(name, pattern)}
        if not matches:
            raise UsageError(f"{option} {pattern} matches no study; {suggest(pattern, names)}")
        found |= matches
    return found
