"""The limits on the memory and the threads of a build, and how many jobs may share them."""

import gc
import os
import re

from trialhouse.errors import UsageError

SCRATCH_VARIABLE = "_TRIALHOUSE_SCRATCH"
"""Set to `memory` for a build whose `scratch` database no one will open afterwards."""

THREADS_VARIABLE = "TRIALHOUSE_THREADS"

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


def thread_settings() -> dict[str, str]:
    """DuckDB's settings for `TRIALHOUSE_THREADS`. Without it, DuckDB uses every core."""
    limit = os.environ.get(THREADS_VARIABLE, "").strip()
    if not limit:
        return {}
    if not limit.isdecimal() or not int(limit):
        raise UsageError(f"{THREADS_VARIABLE} is {limit!r}, and must be a whole number above 0")
    return {"threads": limit}


def cores() -> int:
    """The cores that a build may use: all that this process may, or `TRIALHOUSE_THREADS`."""
    if limit := thread_settings():
        return int(limit["threads"])
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def jobs_at_once() -> int:
    """One job for each core, up to four. Under a memory limit, one at a time."""
    return 1 if memory_settings() else min(cores(), _MOST_JOBS)


def collect_garbage_less_often() -> None:
    """Python looks for cycles after every 700 new objects, and plans and dbt make millions."""
    gc.set_threshold(50_000)
