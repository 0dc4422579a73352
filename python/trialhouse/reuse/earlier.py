"""The files of an earlier build, which are used only if they are as they were published."""

import hashlib
import json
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
            with destination.open("rb") as stream:
                if hashlib.file_digest(stream, "sha256").hexdigest() == self.hashes.get(name):
                    return True
        destination.unlink(missing_ok=True)
        return False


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


def folders_built_into(snapshot: Path) -> list[str]:
    """The folders of a snapshot's studies, if it has a record that says so."""
    for file in (snapshot / REUSE).glob("*.json"):
        with suppress(OSError, ValueError, LookupError, TypeError):
            return [str(each) for each in json.loads(file.read_bytes())["loaded"]["folders"]]
    return []


def save_record(record: Record, folder: Path, key: str) -> None:
    """Writes a build's record where `with_key` will look for it."""
    (folder / _record_file(key)).write_bytes(_json().dump_json(record))


def _record_file(key: str) -> str:
    return f"{REUSE}/{key}.json"


@cache
def _json() -> TypeAdapter[Record]:
    return TypeAdapter(Record)
