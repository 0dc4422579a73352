"""The files of an earlier build, which are used only if they are as they were published."""

import hashlib
import shutil
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pydantic import TypeAdapter

from trialhouse.reuse.record import Record
from trialhouse.warehouse.seal import published_hashes
from trialhouse.warehouse.snapshots import REUSE

KEPT_TABLES = f"{REUSE}/scratch.db"


@dataclass(frozen=True)
class Earlier:
    """A snapshot of the same data and code, with its files' hashes as they were first read."""

    folder: Path
    record: Record
    hashes: dict[str, str]

    def copy(self, name: str, destination: Path) -> bool:
        """Copies one of its files. False, with no copy left, if it is missing or damaged."""
        with suppress(OSError):
            destination.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(self.folder / name, destination)
            if self._is_intact(name, destination):
                return True
        destination.unlink(missing_ok=True)
        return False

    def has_intact(self, name: str) -> bool:
        """Whether one of its files is as it was published."""
        with suppress(OSError):
            return self._is_intact(name, self.folder / name)
        return False

    def _is_intact(self, name: str, file: Path) -> bool:
        with file.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest() == self.hashes.get(name)


def with_key(folders: Iterable[Path], key: str) -> Iterator[Earlier]:
    """Those of the snapshots in `folders` that have an undamaged record with this key."""
    name = _record_file(key)
    for folder in folders:
        try:
            text, hashes = (folder / name).read_bytes(), published_hashes(folder) or {}
        except OSError:
            continue
        if hashlib.sha256(text).hexdigest() == hashes.get(name):
            yield Earlier(folder, _json().validate_json(text), hashes)


def save_record(record: Record, folder: Path, key: str) -> None:
    """Writes a build's record where `with_key` will look for it."""
    (folder / _record_file(key)).write_bytes(_json().dump_json(record))


def _record_file(key: str) -> str:
    return f"{REUSE}/{key}.json"


@cache
def _json() -> TypeAdapter[Record]:
    return TypeAdapter(Record)
