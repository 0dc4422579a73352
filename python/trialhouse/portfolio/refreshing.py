"""What a worker does with one study: it builds the study, unless nothing has changed."""

import hashlib
import time
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Literal

import duckdb

from trialhouse.errors import PlanError, TrialhouseError, UsageError
from trialhouse.findings.answers import answer_files
from trialhouse.loading import checked_studies
from trialhouse.plan import load_study
from trialhouse.portfolio.store import LastBuild, Store
from trialhouse.rebuilding import delivery_hash
from trialhouse.warehouse.building import build_snapshot
from trialhouse.warehouse.dbt_run import Job
from trialhouse.warehouse.fingerprints import code_hash, files_hash
from trialhouse.warehouse.own_models import as_datasets
from trialhouse.warehouse.snapshots import DATABASE, LATEST, Snapshot, is_blinded


@dataclass(frozen=True)
class Order:
    """One study to bring up to date. Its paths are absolute, as another machine may read them."""

    study: str
    folder: Path
    store: Store
    sign: Path
    """The file that exists while the run lasts."""
    code: str
    """The hash of the code that the run was started with."""
    cutoff: date | None = None
    own_models: Path | None = None
    blind: bool = False
    may_unblind: bool = False
    fresh: bool = False


@dataclass(frozen=True)
class Outcome:
    """What became of a study, and the snapshot of it that the catalogue is to show."""

    study: str
    state: Literal["built", "skipped", "failed", "removed"]
    note: str
    snapshot: Snapshot | None = None
    seconds: float | None = None


def refresh(order: Order) -> Outcome:
    """A failure of the study is an outcome like any other. Running this twice does no harm."""
    start = time.monotonic()
    try:
        _check_worker(order)
        with order.store.study_lock(order.study):
            outcome = _build_if_changed(order)
    except (TrialhouseError, duckdb.Error, OSError) as error:
        outcome = failed(order, str(error))
    return replace(outcome, seconds=time.monotonic() - start)


def failed(order: Order, cause: str) -> Outcome:
    """A failed study keeps its last good snapshot, unless that would unblind it."""
    last = order.store.last_build(order.study)
    if last is None or (order.blind and not last.blind):
        return Outcome(order.study, "failed", cause)
    return Outcome(order.study, "failed", cause, order.store.intact_snapshot(order.study, last))


def _check_worker(order: Order) -> None:
    if not order.sign.exists():
        raise UsageError(
            f"its worker does not see {order.store.folder}. Every worker must have the studies and "
            "the warehouses at the same paths as this machine."
        )
    if code_hash() != order.code:
        raise UsageError(
            "its worker has another version of Trialhouse, of Python or of a library than this "
            "machine. Install the same everywhere, and start the workers again."
        )


def _build_if_changed(order: Order) -> Outcome:
    store, study = order.store, order.study
    warehouse, last = store.warehouse(study), store.last_build(study)
    if not (order.blind or order.may_unblind) and (last.blind if last else _is_blind(warehouse)):
        raise UsageError(
            f"it was last built blinded. Add --blind-study {study} to keep it so, or "
            f"--unblind {study} to build it with the true arms."
        )
    inputs = _inputs(order)
    reason = "--fresh was given" if order.fresh else _what_changed(last, inputs)
    if last and not reason:
        if snapshot := store.intact_snapshot(study, last):
            return Outcome(study, "skipped", "unchanged", snapshot)
        reason = f"the snapshot {last.snapshot} is damaged or gone"
    snapshot = _build(order, warehouse)
    if not _still_has(order, inputs):
        # The snapshot may be of either version, so no later run may take it for one of them.
        inputs, reason = {}, f"{reason}; it changed again during the build"
    store.remember(study, snapshot, order.blind, inputs)
    return Outcome(study, "built", reason, snapshot)


def _is_blind(warehouse: Path) -> bool:
    """For a warehouse that `trialhouse build` made, or whose record is lost."""
    if not (database := warehouse / LATEST / DATABASE).is_file():
        return False
    with Snapshot(database.resolve()).connect() as connection:
        return is_blinded(connection)


def _build(order: Order, warehouse: Path) -> Snapshot:
    def stop_if_interrupted(step: str, share: float) -> None:
        if not order.sign.exists():
            raise TrialhouseError("the run was interrupted")

    studies = checked_studies([order.folder], as_datasets(order.own_models))
    job = Job(studies, order.cutoff, order.own_models, blind=order.blind)
    return build_snapshot(
        job, warehouse, None, replace=False, progress=stop_if_interrupted, fresh=order.fresh
    )


def _inputs(order: Order) -> dict[str, str]:
    """All that a snapshot depends on, under the names by which the user is told of a change."""
    try:
        study = load_study(order.folder)
    except PlanError:
        # This reports every mistake of the plan, as `trialhouse build` does.
        [study] = checked_studies([order.folder], as_datasets(order.own_models))
    # A default that is written out can mean more than one that is not, so both forms count.
    plan = repr((study.plan_hash, study.layers.merged(), study.name))
    return {
        "plan": hashlib.sha256(plan.encode()).hexdigest(),
        "data": delivery_hash(study, order.blind) + " simulated" * study.simulated,
        "answers": files_hash(answer_files(study.folder)),
        "models": files_hash([order.own_models] if order.own_models else []),
        "code": order.code,
        "cut-off": str(order.cutoff),
        "blinding": str(order.blind),
    }


def _still_has(order: Order, inputs: dict[str, str]) -> bool:
    try:
        return _inputs(order) == inputs
    except (TrialhouseError, OSError):
        return False


def _what_changed(last: LastBuild | None, inputs: dict[str, str]) -> str:
    """The reason to build in words, which is empty if there is none."""
    if last is None:
        return "new"
    if not last.inputs:
        return "it changed during its last build"
    changed = [name for name, value in inputs.items() if last.inputs.get(name) != value]
    return f"{', '.join(changed)} changed" if changed else ""
