"""Keeps dbt's parsed project between builds. A build never depends on the cache being there."""

import hashlib
import os
import shutil
from contextlib import suppress
from pathlib import Path

from trialhouse import __version__
from trialhouse.errors import UsageError
from trialhouse.paths import PROJECT_DIR, cache_folder
from trialhouse.warehouse.files import replacing

_FILE = "partial_parse.msgpack"


class ParseCache:
    """The cached parse of this installation, with or without a folder of the user's models.

    Each build works on its own copy, and dbt itself checks that copy against the project's files.
    """

    def __init__(self, target: Path, own_models: Path | None) -> None:
        key = hashlib.sha256(os.fsencode(f"{__version__} {PROJECT_DIR} {own_models}")).hexdigest()
        self._shared = cache_folder() / f"parse-{key[:16]}.msgpack"
        self._private = target / _FILE

    def restore(self) -> None:
        """Give the build the last parse, if there is one."""
        with suppress(OSError):
            self._private.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(self._shared, self._private)

    def save(self) -> None:
        """Keep the build's parse for the next, if the cache can be written."""
        with suppress(OSError, UsageError), replacing(self._shared) as partial:
            shutil.copyfile(self._private, partial)
