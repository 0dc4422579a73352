"""Writing a file or a folder so that a failure leaves things as they were."""

import re
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from trialhouse.errors import UsageError

_LONGEST_FOLDER_NAME = 60


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a path to write to, which takes the place of `path` if all goes well."""
    if path.is_dir():
        raise UsageError(f"{path} is a folder, and a file's name is needed")
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=path.parent) as folder:
        partial = Path(folder) / path.name
        yield partial
        partial.replace(path)


@contextmanager
def filling(folder: Path) -> Iterator[Path]:
    """Give a folder to write in, whose contents move into `folder` if all goes well."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    beside = folder if folder.is_dir() else folder.parent
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=beside) as partial:
        yield Path(partial)
        folder.mkdir(exist_ok=True)
        for path in sorted(Path(partial).iterdir()):
            path.rename(folder / path.name)


def folder_names(names: Iterable[str], unsafe: str, reserved: Iterable[str] = ()) -> list[str]:
    """A folder for each name, distinct on any file system, with `_` for the pattern `unsafe`."""
    taken, folders = set(reserved), []
    for name in names:
        folder = re.sub(unsafe, "_", name)[:_LONGEST_FOLDER_NAME]
        while folder.casefold() in taken:
            folder += "_"
        taken.add(folder.casefold())
        folders.append(folder)
    return folders
