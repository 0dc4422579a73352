"""Joins a `Build` to dbt, which has no setting for skipping a node once its run has begun."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.environments.local import DuckDBCursorWrapper
from dbt.artifacts.schemas.results import RunStatus
from dbt.artifacts.schemas.run import RunResult
from dbt.task.build import BuildTask
from duckdb import DuckDBPyConnection

from trialhouse.memory import jobs_at_once
from trialhouse.reuse.build import Build, running
from trialhouse.reuse.graph import places_in
from trialhouse.warehouse.model_code import ModelCode, record_code

_execute = DuckDBCursorWrapper.execute
_run_hooks, _call_runner = BuildTask.safe_run_hooks, BuildTask.call_runner
_after_run = BuildTask.after_run


class Joined:
    """The `Build` of this process. It must be made before dbt opens `database`."""

    def __init__(self, database: Path) -> None:
        self.build = Build(database)
        self.connection: DuckDBPyConnection | None = None
        self.selected: set[str] = set()
        self._ran: dict[str, Any] = {}
        for owner, name, method in (
            (DuckDBCursorWrapper, "execute", self._execute),
            (BuildTask, "safe_run_hooks", self._run_hooks),
            (BuildTask, "call_runner", self._call_runner),
            (BuildTask, "after_run", self._after_run),
        ):
            setattr(owner, name, lambda *args, method=method, **named: method(*args, **named))

    def _execute(self, cursor: Any, sql: str, bindings: Any = None) -> Any:
        self.build.note_statement(sql)
        return _execute(cursor, sql, bindings)

    def _run_hooks(self, task: Any, *args: Any) -> Any:
        self.build.places = places_in(task.manifest)
        self.selected = task.job_queue.get_selected_nodes()
        task.manifest.flat_graph["note_answer"] = self.build.note_answer
        return _run_hooks(task, *args)

    def _call_runner(self, task: Any, runner: Any) -> Any:
        node = runner.node
        if self.build.skips(node.unique_id):
            return RunResult(RunStatus.Success, [], "", 0, {}, "Reused", None, node)
        token = running.set(node.unique_id)
        try:
            self._ran[node.unique_id] = result = _call_runner(task, runner)
        finally:
            running.reset(token)
        return result

    def _after_run(self, task: Any, adapter: Any, results: Any) -> None:
        _after_run(task, adapter, results)
        assert self.connection
        if not any(result.status in ("error", "fail", "skipped") for result in results):
            nodes = [result.node for result in self._ran.values()]
            with self.connection.cursor() as cursor, ThreadPoolExecutor(1) as pool:
                record_code(cursor, [_code(task, n) for n in nodes if n.resource_type == "model"])
                # dbt's own checkpoint would follow `finish`, and each keeps only one core busy.
                if jobs_at_once() > 1:
                    pool.submit(_checkpoint, self.connection.cursor())
                self.build.finish(cursor, self._ran.keys() & self.build.places.keys())


def _checkpoint(cursor: DuckDBPyConnection) -> None:
    """A failure loses nothing. Publishing tries again, and reports it."""
    with cursor, suppress(duckdb.Error):
        cursor.execute("checkpoint")


def _code(task: Any, node: Any) -> ModelCode:
    nodes = task.manifest.nodes
    is_python = node.language == "python"
    return ModelCode(
        node.name,
        None if node.is_ephemeral_model else node.database,
        None if node.is_ephemeral_model else node.schema,
        None if node.is_ephemeral_model else node.alias,
        str(node.language),
        node.raw_code if is_python else node.compiled_code,
        sorted(nodes[parent].name for parent in node.depends_on.nodes if parent in nodes),
    )
