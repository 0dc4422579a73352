"""The folder of a portfolio's warehouses, and what it remembers of each study's last good build."""

import json
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from trialhouse.errors import UsageError
from trialhouse.warehouse.files import replacing
from trialhouse.warehouse.fingerprints import files_hash
from trialhouse.warehouse.seal import HASHES, changes
from trialhouse.warehouse.snapshots import CATALOGUE, DATABASE, LATEST, Snapshot

_PRIVATE = ".portfolio"


@dataclass(frozen=True)
class LastBuild:
    """A study's snapshot, and the hashes of what it was built from."""

    snapshot: str
    seal: str
    """The hash of the snapshot's list of hashes, which tells if another has taken its name."""
    blind: bool
    inputs: dict[str, str]


@dataclass(frozen=True)
class Store:
    """A folder with a warehouse for each study, under the study's name. Its path is absolute."""

    folder: Path

    @property
    def catalogue(self) -> Path:
        return self.folder / CATALOGUE

    def warehouse(self, study: str) -> Path:
        """A study's warehouse. Raises `UsageError` if it would lie in something else's place."""
        path = self.folder
        for part in study.split("/"):
            path /= part
            if part.lower() in (LATEST, CATALOGUE) or (path / DATABASE).exists():
                raise UsageError(
                    f"{path} cannot hold a warehouse, since that name belongs to a snapshot or to "
                    "the catalogue. Rename the study's folder."
                )
        return path

    def last_build(self, study: str) -> LastBuild | None:
        """None if the study was never built here, or if the record of that cannot be read."""
        try:
            return LastBuild(**json.loads(self._record(study).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None

    def remember(self, study: str, snapshot: Snapshot, blind: bool, inputs: dict[str, str]) -> None:
        build = LastBuild(snapshot.name, files_hash([snapshot.folder / HASHES]), blind, inputs)
        with replacing(self._record(study)) as partial:
            partial.write_text(json.dumps(asdict(build)), encoding="utf-8")

    def intact_snapshot(self, study: str, build: LastBuild) -> Snapshot | None:
        """The snapshot of that build, if each of its files is as it was published."""
        folder = self.folder / study / build.snapshot
        try:
            is_intact = files_hash([folder / HASHES]) == build.seal and changes(folder) == []
        except OSError:
            return None
        return Snapshot(folder / DATABASE) if is_intact else None

    def studies(self) -> list[str]:
        """The studies that were ever built here, and whose warehouses are still here."""
        records = self.folder / _PRIVATE / "studies"
        names = (file.relative_to(records).with_suffix("") for file in records.rglob("*.json"))
        return sorted(name.as_posix() for name in names if (self.folder / name).is_dir())

    def study_lock(self, study: str) -> FileLock:
        """Held while a study is checked and built. It is freed if its worker dies."""
        return FileLock(self._record(study).with_suffix(".lock"))

    @contextmanager
    def running(self) -> Iterator[Path]:
        """Keeps other runs out, and gives a file that exists only as long as this run wants work.

        A worker that does not see the file either has another file system, or should stop.
        """
        if self.folder.is_file():
            raise UsageError(f"{self.folder} is a file. --warehouse names a folder.")
        runs = self.folder / _PRIVATE / "runs"
        runs.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(runs.with_suffix(".lock"), blocking=False)
        try:
            lock.acquire()
        except Timeout:
            raise UsageError(f"another `trialhouse portfolio` is filling {self.folder}") from None
        sign = runs / uuid.uuid4().hex
        try:
            # A run that was killed leaves its sign, and perhaps half a catalogue.
            for left in (runs, *self.folder.glob(".partial-*")):
                shutil.rmtree(left, ignore_errors=True)
            runs.mkdir(exist_ok=True)
            sign.touch()
            yield sign
        finally:
            sign.unlink(missing_ok=True)
            lock.release()

    def _record(self, study: str) -> Path:
        return self.folder / _PRIVATE / "studies" / f"{study}.json"
