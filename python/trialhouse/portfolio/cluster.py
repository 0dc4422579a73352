"""The Dask cluster on which the studies are built. Dask decides which worker takes which."""

import logging
import math
import os
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import TypeVar

from trialhouse.errors import TrialhouseError, UsageError
from trialhouse.memory import THREADS_VARIABLE, cores, memory_settings, thread_settings

try:
    import dask.config
    from dask.system import CPU_COUNT
    from dask.utils import parse_bytes
    from distributed import Client, Future, KilledWorker, LocalCluster
    from distributed.system import MEMORY_LIMIT
except ImportError:
    raise UsageError(
        "a portfolio is built with Dask distributed, which is not installed. Install Trialhouse "
        "with its extra, as in `pip install '.[portfolio]'`, or run `pip install distributed`."
    ) from None

Work = TypeVar("Work")
Result = TypeVar("Result")

_LOOPBACK = "127.0.0.1"
_BYTES_FOR_A_BUILD = 4 * 2**30
_FEWEST_THREADS = 2
_SECONDS_WITHOUT_WORKERS = 300
_SECONDS_BETWEEN_LOOKS = 0.1
# Ctrl-C reaches every process of the terminal. The workers leave it to this one to close them.
_IGNORE_INTERRUPT = "import signal; signal.signal(signal.SIGINT, lambda *_: None)"
_LOCAL_SETTINGS = {
    # Dask always starts an HTTP server. Without routes, it serves nothing.
    "distributed.scheduler.http.routes": [],
    "distributed.worker.http.routes": [],
    # No study waits at a busy worker while another worker is free.
    "distributed.scheduler.worker-saturation": 1.0,
    # Dask's watch over its own speed would take time from the builds.
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "1s",
    # Dask's own value makes the allocator give memory back at once, which slows dbt.
    "distributed.nanny.pre-spawn-environ.MALLOC_TRIM_THRESHOLD_": None,
}


def default_workers() -> int:
    """One for each core, as far as the machine has memory for that many builds."""
    limit = memory_settings().get("memory_limit")
    # Python and dbt come on top of DuckDB's limit.
    needed = 2 * parse_bytes(limit) if limit else _BYTES_FOR_A_BUILD
    return max(1, min(CPU_COUNT, MEMORY_LIMIT // max(needed, 1)))


@contextmanager
def local_client(workers: int) -> Iterator[Client]:
    """A cluster of this machine's own, on loopback. Each worker builds one study at a time."""
    share = max(math.ceil(cores() / workers), _FEWEST_THREADS)
    threads = cores() if thread_settings() else min(share, cores())
    environment = os.environ.copy()
    try:
        with (
            dask.config.set(_LOCAL_SETTINGS),
            LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                processes=True,
                host=_LOOPBACK,
                dashboard_address=f"{_LOOPBACK}:0",
                scheduler_kwargs={"dashboard": False},
                # Dask cannot see the memory of dbt's process, which is where most of it goes.
                memory_limit=0,
                env={THREADS_VARIABLE: threads},
                preload=[_IGNORE_INTERRUPT],
                silence_logs=logging.CRITICAL,
            ) as cluster,
            Client(cluster, set_as_default=False) as client,
        ):
            yield client
    finally:
        # Dask sets its workers' variables in this process too.
        os.environ.clear()
        os.environ.update(environment)


@contextmanager
def remote_client(address: str) -> Iterator[Client]:
    """A connection to a scheduler that the user runs. It is left running afterwards."""
    if not address.strip():  # Dask would start a cluster of its own, or take one from its settings.
        raise UsageError("--scheduler needs an address, such as tcp://HOST:8786")
    # A lost scheduler is told as each study's failure, to which Dask's tracebacks add nothing.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client = Client(address, set_as_default=False)
    except (ValueError, TypeError) as error:
        raise UsageError(f"--scheduler {address} cannot be used: {error}") from None
    except OSError as error:
        raise TrialhouseError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        yield client


def run_each(
    client: Client,
    function: Callable[[Work], Result],
    works: Sequence[Work],
    failed: Callable[[Work, str], Result],
) -> Iterator[Result]:
    """Yields each result as it comes. `failed` makes that of a work which raised or was lost.

    Dask gives the work of a dead worker to another. After several deaths it blames all the work
    that those workers held, so each of these is then tried alone.
    """
    suspects = []
    for work, future in _as_they_end(client, function, works):
        if future.status == "error" and isinstance(future.exception(), KilledWorker):
            suspects.append(work)
        else:
            yield _result(work, future, failed)
    for suspect in suspects:
        for work, future in _as_they_end(client, function, [suspect]):
            yield _result(work, future, failed)


def _as_they_end(
    client: Client, function: Callable[[Work], Result], works: Sequence[Work]
) -> Iterator[tuple[Work, Future]]:
    """Dask would wait for workers for ever. If there is none for long, the rest is given up."""
    pending = dict(zip(client.map(function, works, pure=False), works, strict=True))
    last_seen = time.monotonic()
    while pending:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
        for future in [future for future in pending if future.done()]:
            yield pending.pop(future), future
        if time.monotonic() - last_seen > 1 and _has_workers(client):
            last_seen = time.monotonic()
        elif time.monotonic() - last_seen > _SECONDS_WITHOUT_WORKERS:
            yield from ((work, future) for future, work in pending.items())
            return


def _has_workers(client: Client) -> bool:
    try:
        return client.status == "running" and bool(client.nthreads())
    except (OSError, RuntimeError):
        return False


def _result(work: Work, future: Future, failed: Callable[[Work, str], Result]) -> Result:
    if not future.done():
        future.release()
        return failed(work, f"the cluster had no worker for {_SECONDS_WITHOUT_WORKERS} seconds")
    try:
        return future.result()
    except KilledWorker:
        return failed(work, "each worker that took it died, as happens when memory runs out")
    except CancelledError:
        return failed(work, "the scheduler was lost, or it cancelled the work")
    except Exception as error:  # A fault in one study must not stop the others.
        return failed(work, f"{type(error).__name__}: {error}")
