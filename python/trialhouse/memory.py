"""The limit on the memory of a build's database, and how many jobs may share that memory."""

import os
import re

from trialhouse.errors import UsageError

SCRATCH_VARIABLE = "_TRIALHOUSE_SCRATCH"
"""Set to `memory` for a build whose `scratch` database no one will open afterwards."""

_VARIABLE = "TRIALHOUSE_MEMORY_LIMIT"
_SIZE = re.compile(r"\d+(\.\d+)? ?[MGT]i?B", re.IGNORECASE)
_MOST_JOBS = 4


def memory_settings() -> dict[str, str]:
    """DuckDB's settings for `TRIALHOUSE_MEMORY_LIMIT`, beyond which it spills to disk."""
    limit = os.environ.get(_VARIABLE, "").strip()
    if not limit:
        return {}
    if not _SIZE.fullmatch(limit):
        raise UsageError(f"{_VARIABLE} is {limit!r}, and must be a size such as 2GB or 1500MB")
    return {"memory_limit": limit}


def jobs_at_once() -> int:
    """One job for each core, up to four. Under a memory limit, one at a time."""
    if memory_settings():
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_JOBS)
