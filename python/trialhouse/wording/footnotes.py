"""Says in words how an analysis was done, from its settings."""

from collections.abc import Iterator

from trialhouse.plan.analyses import restored
from trialhouse.plan.analyses.declarations import percent
from trialhouse.plan.period_views import has_periods, names_periods
from trialhouse.plan.syntax import is_constant
from trialhouse.wording.study import DescribedStudy, Settings
from trialhouse.wording.words import condition_words


def method_note(study: DescribedStudy, settings: Settings, compared: bool) -> str:
    """The method of an analysis. `compared` says whether its results compare arms."""
    sentences = list(restored(settings).describe(compared))
    if compared and settings.get("sides") == 1:
        sentences.append("A p-value that is not marked as one-sided is two-sided.")
    if settings.get("design"):
        sentences += _rule(study.plan["designs"][settings["design"]])
    if compared and settings.get("strata"):
        sentences.append(f"Strata: {_terms(study, settings, settings['strata'])}.")
    if settings.get("covariates"):
        sentences.append(f"Covariates: {_terms(study, settings, settings['covariates'])}.")
    if selection := settings.get("selection"):
        sentences.append(
            "Stepwise selection by likelihood ratio:"
            f" a term enters at p < {selection['enter']} and stays at p < {selection['stay']}."
        )
    if compared and settings.get("strata") and settings["subgroups"]:
        kind = "stratified" if settings.get("subgroup_strata") else "not stratified"
        sentences.append(f"Comparisons within subgroups are {kind}.")
    if settings["subgroups"] and (share := settings.get("combine_below")):
        sentences.append(f"A subgroup's levels under {percent(share)} of any arm are combined.")
    return " ".join([*sentences, *_requirement(study, settings), *_period_note(study, settings)])


def subset_note(study: DescribedStudy, among: str) -> str:
    """The footnote of an analysis set that `among` narrows."""
    if is_constant(among, True):
        return ""
    return f"Subset: subjects for whom {condition_words(study, among)}."


def _requirement(study: DescribedStudy, settings: Settings) -> Iterator[str]:
    if condition := settings.get("required_if"):
        yield f"The plan requires this analysis only if {condition_words(study, condition)}."
    if share := settings.get("required_below"):
        yield (
            f"The plan requires this analysis only if its set has under {percent(share)} of the"
            " intent-to-treat set."
        )


def _rule(design: Settings) -> Iterator[str]:
    """The decision rule of a design."""
    if rule := design.get("bayesian"):
        own, control = (f"Beta({a:g}, {b:g})" for a, b in (rule["prior"], rule["control_prior"]))
        yield (
            f"The margin is {100 * rule['margin']:.10g} percentage points, and the probability must"
            f" exceed {rule['threshold']:g}. The prior is {own} for an arm and {control} for the"
            " control."
        )
    if rule := design.get("futility"):
        most, first = rule["max_responders"], rule["n"]
        yield f"An arm stops if at most {most} of its first {first} subjects respond."
    if rule := design.get("toxicity"):
        yield (
            f"From {rule['min_n']} subjects on, an arm stops if its rate is above"
            f" {percent(rule['null_rate'])} by a one-sided exact test at the level"
            f" {rule['alpha']:g}."
        )
    if rule := design.get("dose_confirmation"):
        yield (
            f"No event in the first {rule['first']} subjects confirms the dose. Otherwise up to"
            f" {rule['second']} more are added, and the dose fails with events in"
            f" more than {rule['max_events']} of all."
        )


def _period_note(study: DescribedStudy, settings: Settings) -> list[str]:
    of_set = study.plan["populations"][settings["population"]].get("period")
    is_supplied = study.dataset(settings["dataset"]).origin == "supplied"
    is_by_period = has_periods(settings["dataset"]) or (
        is_supplied and "aperiod" in study.columns(settings["dataset"])
    )
    period = settings.get("period") or (of_set if is_by_period or of_set != "all" else None)
    if period == "all":
        return [
            "Each period counts under its own treatment, so a subject may be in several columns."
        ]
    if period:
        return [f"Subjects, treatments and records are those of treatment period {period}."]
    if is_by_period and settings["dataset"] != "adsl" and _leaves_periods_out(study, settings):
        return ["Records from after a change of treatment are not counted."]
    return []


def _leaves_periods_out(study: DescribedStudy, settings: Settings) -> bool:
    """Whether the study has later periods, and the analysis takes the first by default."""
    if "periods" not in study.plan or not restored(settings).is_table:
        return False
    # A supplied dataset may have later periods with no ADPERIOD to say so.
    table = study.dataset(settings["dataset"]).relation
    later = "where studyid = $studyid and try_cast(aperiod as double) > 1 limit 1"
    if not (study.rows(f"from adam.adperiod {later}") or study.rows(f"from {table} {later}")):
        return False
    names = [name for name, each in study.analyses.items() if each == settings]
    reads = study.rows(
        'select "column" from plan.analyses_reads'
        " where studyid = $studyid and is_direct and list_contains($names, analysis)",
        names=names,
    )
    return not names_periods([column for (column,) in reads])


def _terms(study: DescribedStudy, settings: Settings, terms: list[str]) -> str:
    return ", ".join(
        " by ".join(study.label(name, settings["dataset"]) for name in term.split("*"))
        for term in terms
    )
