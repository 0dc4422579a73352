"""One run over a portfolio: from a folder of studies to their warehouses and the catalogue."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from trialhouse.errors import UsageError
from trialhouse.portfolio import cluster
from trialhouse.portfolio.catalogue import Entry, write_catalogue
from trialhouse.portfolio.folders import find_studies, matching
from trialhouse.portfolio.refreshing import Order, Outcome, failed, refresh
from trialhouse.portfolio.store import Store
from trialhouse.warehouse.fingerprints import code_hash
from trialhouse.warehouse.own_models import as_datasets


@dataclass(frozen=True)
class Portfolio:
    """What to build, where, and on which cluster. The patterns match the studies' names."""

    folder: Path
    warehouses: Path
    cutoff: date | None = None
    own_models: Path | None = None
    blind: Sequence[str] = ()
    unblind: Sequence[str] = ()
    exclude: Sequence[str] = ()
    fresh: bool = False
    workers: int | None = None
    scheduler: str | None = None


def refresh_portfolio(
    portfolio: Portfolio, progress: Callable[[Outcome, int, int], None]
) -> list[Entry]:
    """Brings every study up to date, and replaces the catalogue, whose entries it returns.

    `progress` is told of each outcome as it comes, with the numbers of studies done and in all.
    """
    store = Store(portfolio.warehouses.resolve())
    studies = find_studies(portfolio.folder, store.folder)
    excluded = matching(studies, portfolio.exclude, "--exclude")
    blind = matching(studies, portfolio.blind, "--blind-study")
    unblind = matching(studies, portfolio.unblind, "--unblind")
    _check(portfolio, store, both=blind & unblind, is_empty=excluded == studies.keys())
    with store.running() as sign:
        orders = [
            Order(
                *(name, folder, store, sign, code_hash(), portfolio.cutoff, portfolio.own_models),
                blind=name in blind,
                may_unblind=name in unblind,
                fresh=portfolio.fresh,
            )
            for name, folder in studies.items()
            if name not in excluded
        ]
        outcomes = _carry_out(orders, portfolio, progress)
        for name in store.studies():
            if name in excluded or name not in studies:
                cause = "it is excluded" if name in excluded else "its plan.yml is gone"
                outcomes.append(Outcome(name, "removed", f"{cause}; its warehouse is kept"))
        return write_catalogue(store.catalogue, outcomes)


def _check(portfolio: Portfolio, store: Store, both: set[str], is_empty: bool) -> None:
    """Refuses what would otherwise fail once for each study."""
    if both:
        raise UsageError(f"{min(both)} is both to be blinded and to be unblinded")
    if is_empty:
        raise UsageError("--exclude leaves no study")
    if (
        portfolio.folder.resolve().is_relative_to(store.folder)
        or (store.folder / "plan.yml").exists()
    ):
        raise UsageError(
            f"{portfolio.warehouses} holds a study, so the warehouses cannot go there. "
            "Name another --warehouse."
        )
    if portfolio.own_models and not as_datasets(portfolio.own_models):
        raise UsageError(
            f"{portfolio.own_models}: expected a folder of dbt models (.sql or .py files)"
        )


def _carry_out(
    orders: list[Order], portfolio: Portfolio, progress: Callable[[Outcome, int, int], None]
) -> list[Outcome]:
    outcomes = []
    with (
        cluster.local_client(min(portfolio.workers or cluster.default_workers(), len(orders)))
        if portfolio.scheduler is None
        else cluster.remote_client(portfolio.scheduler)
    ) as client:
        try:
            for outcome in cluster.run_each(client, refresh, orders, failed):
                outcomes.append(outcome)
                progress(outcome, len(outcomes), len(orders))
        finally:
            # Dask cannot stop work that has begun. A build that misses this file stops itself.
            orders[0].sign.unlink(missing_ok=True)
    return outcomes
