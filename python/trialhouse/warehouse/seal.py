"""Makes a snapshot's files read-only, and checks them against the hashes taken then."""

import hashlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from trialhouse.memory import jobs_at_once

HASHES = "SHA256SUMS"
_WRITABLE = 0o222


def _hashes(folder: Path) -> dict[str, str]:
    def digest(path: Path) -> str:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()

    files = sorted(path for path in folder.rglob("*") if path.is_file() and path != folder / HASHES)
    with ThreadPoolExecutor(jobs_at_once()) as pool:
        names = [path.relative_to(folder).as_posix() for path in files]
        return dict(zip(names, pool.map(digest, files), strict=True))


def seal(folder: Path) -> None:
    """Lists each file's hash as `sha256sum` does, and takes away the right to write to it.

    Folders stay writable, so that a snapshot can still be replaced or deleted.
    """
    hashes = _hashes(folder)
    lines = [f"{digest}  {name}\n" for name, digest in hashes.items()]
    (folder / HASHES).write_text("".join(lines), encoding="utf-8")
    for name in (*hashes, HASHES):
        (folder / name).chmod((folder / name).stat().st_mode & ~_WRITABLE)


def published_hashes(folder: Path) -> dict[str, str] | None:
    """Each file's hash when the snapshot was published; None if it has no hashes."""
    if not (folder / HASHES).is_file():
        return None
    lines = (folder / HASHES).read_text(encoding="utf-8", errors="replace").splitlines()
    return {name: digest for digest, _, name in (line.partition("  ") for line in lines)}


def changes(folder: Path) -> list[str] | None:
    """What differs from when the snapshot was published; None if it has no hashes."""
    if (then := published_hashes(folder)) is None:
        return None
    now = _hashes(folder)
    return [
        f"{name} {'was added' if name not in then else 'has changed' if name in now else 'is gone'}"
        for name in sorted(then.keys() | now.keys())
        if then.get(name) != now.get(name)
    ]
