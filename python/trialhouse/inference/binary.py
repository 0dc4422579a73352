"""The rows of the `binary`, `logistic` and `bayesian` analyses."""

from collections.abc import Callable
from typing import Any

from trialhouse import stats
from trialhouse.inference.tasks import ARM, OUTCOME, Row, Task, find, labelled
from trialhouse.plan.analyses.models import Bayesian, Binary, Logistic

RESPONSE: dict[str, Any] = {"response": OUTCOME}


def _in_subgroups(
    task: Task,
    settings: Binary | Logistic,
    estimates: Callable[[Task, list[str]], list[Row]],
    covariates: list[str],
) -> list[Row]:
    """`estimates` for everyone and each subgroup level, and each subgroup's interaction test."""
    strata, rows = task.strata()
    rows += estimates(task, strata)
    strata = strata if settings.subgroup_strata else []
    for subgroup in settings.subgroups:
        for labels, part in task.levels(subgroup):
            rows += labelled(estimates(part, strata), **labels)
        if task.control:
            model = {**RESPONSE, "strata": strata, "covariates": covariates}
            found = task.interaction(stats.logistic_interaction, subgroup, **model)
            rows += [row for row in found if row["subgroup_level"] is None]
    return rows


def binary_rows(task: Task, settings: Binary) -> list[Row]:
    def estimates(part: Task, strata: list[str]) -> list[Row]:
        rows = part.by_arm(stats.proportion, **RESPONSE, method=settings.limits)
        if not task.control:
            return rows
        model = {**RESPONSE, **task.arms, "strata": strata}
        sparse = _sparse_arms(rows, settings.exact_below)
        rows += part.run(stats.cmh, **model, sides=settings.sides)
        if settings.difference:
            rows += part.run(stats.risk_difference, **model, method=settings.difference)
        if sparse:
            exact = find(part.run(stats.fisher, **RESPONSE, **task.arms), "fisher_p")
            rows += [row for row in exact if sparse & {row["arm"], row["comparator"]}]
        return rows

    return _in_subgroups(task, settings, estimates, [])


def _sparse_arms(rates: list[Row], below: int) -> set[str]:
    """The arms with fewer than `below` responders, or non-responders."""
    counts = zip(find(rates, "n"), find(rates, "events"), strict=True)
    return {
        n["arm"]
        for n, events in counts
        if n["value"] and min(events["value"], n["value"] - events["value"]) < below
    }


def logistic_rows(task: Task, settings: Logistic) -> list[Row]:
    def estimates(part: Task, strata: list[str]) -> list[Row]:
        rows = part.by_arm(stats.proportion, **RESPONSE)
        if settings.selection:
            selection = {"forced": settings.covariates, **dict(settings.selection)}
            return rows + part.run(stats.stepwise_logistic, **RESPONSE, **selection)
        model = {"covariates": settings.covariates, "strata": strata, "details": True}
        return rows + part.run(
            stats.logistic, **RESPONSE, **model, **(task.arms if task.control else {})
        )

    return _in_subgroups(task, settings, estimates, settings.covariates)


def bayesian_rows(task: Task, settings: Bayesian, stops: dict[str, bool | None]) -> list[Row]:
    """The decision is for the whole analysis set. Subgroups get the estimates alone.

    `stops` is the verdict of the stopping rule on each arm that it covers.
    """
    design = task.plan.designs[settings.design].bayesian
    assert design is not None
    model = design.model_dump(include={"prior", "control_prior", "margin"})

    def estimates(part: Task, **rule: Any) -> list[Row]:
        rows = part.by_arm(stats.proportion, **RESPONSE)
        if task.control:
            rows += part.run(stats.posterior_difference, **RESPONSE, **task.arms, **model, **rule)
        return rows

    must_pass = task.data[ARM].cat.categories if settings.must_pass and settings.stopped_by else []
    rows = estimates(
        task,
        threshold=design.threshold,
        lower_limit_above=settings.lower_limit_above,
        stopped=[arm for arm, stop in stops.items() if stop],
        undecided=[arm for arm in must_pass if stops.get(arm) is None],
    )
    for subgroup in settings.subgroups:
        for labels, part in task.levels(subgroup):
            rows += labelled(estimates(part), **labels)
    return rows
