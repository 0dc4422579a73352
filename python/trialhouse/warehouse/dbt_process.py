"""The process in which dbt runs, which `dbt_start` starts.

dbt keeps global state and its database's lock until it exits, so it gets a process of its own.
Its order comes on standard input, and each event worth knowing goes to standard output, as a line
of JSON.
"""

import gc
import json
import os
import sys
import threading
from concurrent.futures import Future
from importlib import import_module
from typing import Any, TextIO

_PROFILE_MODULES = ("dbt.adapters.duckdb", "trialhouse.dbt_plugin")


class _Reporter:
    """Passes dbt's events on, in the few shapes that `dbt_run` reads."""

    def __init__(self, channel: TextIO) -> None:
        self._channel = channel
        self._lock = threading.Lock()

    def send(self, event: str, **details: object) -> None:
        with self._lock:
            print(json.dumps({"event": event, **details}), file=self._channel, flush=True)

    def __call__(self, message: Any) -> None:
        name, data = message.info.name, message.data
        if name == "ConcurrencyLine":
            self.send("parsed")
        elif name == "LogStartLine" and data.node_info.resource_type != "operation":
            self.send("started", node=data.node_info.node_name, index=data.index, total=data.total)
        elif name == "NodeFinished" and data.run_result.status in ("error", "fail"):
            self.send(
                "failed",
                node=data.node_info.node_name,
                path=data.node_info.node_path,
                is_test=data.run_result.status == "fail",
                message=data.run_result.message,
            )


def _drop_debug_events() -> None:
    """dbt builds a message for each of its thousands of debug events, even if nothing logs them."""
    from dbt_common.events.base_types import EventLevel
    from dbt_common.events.event_manager import EventManager
    from dbt_common.events.event_manager_client import ctx_set_event_manager

    class Quiet(EventManager):
        def fire_event(self, e: Any, level: Any = None, *args: Any, **kwargs: Any) -> None:
            if (level or e.level_tag()) != EventLevel.DEBUG or type(e).__name__ == "NodeFinished":
                super().fire_event(e, level, *args, **kwargs)

    ctx_set_event_manager(Quiet())


def _listen(order: Future[Any]) -> None:
    """Reads the order, and ends the process when the pipe closes, however the parent has ended."""
    text = b""
    while received := os.read(sys.stdin.fileno(), 1 << 16):
        text += received
        if text.endswith(b"\n"):
            order.set_result(json.loads(text))
    os._exit(1)


def _import_dbt() -> Any:
    """Imports all that a build will, and returns `dbtRunner`."""
    # Importing makes a great many lasting objects, which the collector would scan repeatedly.
    gc.disable()
    from dbt.cli.main import dbtRunner

    from trialhouse import dbt_shortcuts

    for module in _PROFILE_MODULES:
        import_module(module)
    dbt_shortcuts.install()
    _drop_debug_events()
    gc.freeze()
    gc.enable()
    return dbtRunner


def _run(order: Future[Any], reporter: _Reporter) -> bool:
    runner = _import_dbt()
    os.chdir(order.result()["folder"])
    os.environ.update(order.result()["variables"])
    outcome = runner(callbacks=[reporter]).invoke(order.result()["arguments"])
    if outcome.exception is not None:
        reporter.send("failed", message=str(outcome.exception))
    for result in getattr(outcome.result, "results", []):
        if result.status == "error":  # a hook has no event of its own
            reporter.send("failed", message=result.message)
    return outcome.success


def _main() -> None:
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # whatever a model prints is no event
    order: Future[Any] = Future()
    threading.Thread(target=_listen, args=[order], daemon=True).start()
    succeeded = _run(order, _Reporter(channel))
    # Tearing the interpreter down takes a second. What was committed is safe in DuckDB's log.
    os._exit(0 if succeeded else 1)


if __name__ == "__main__":
    _main()
