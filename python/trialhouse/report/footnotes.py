"""Says in words how an analysis was done, from its settings."""

from collections.abc import Iterator

from trialhouse.report.study import Settings, Study

_SIDES = {1: "one-sided", 2: "two-sided"}
_NAMES = {
    "miettinen_nurminen": "Miettinen-Nurminen",
    "clopper_pearson": "Clopper-Pearson",
    "mantel_haenszel": "Mantel-Haenszel",
    "inverse_variance": "inverse-variance weights",
    "chan_zhang": "Chan-Zhang",
    "santner_snell": "Santner-Snell",
    "agresti_min": "Agresti-Min",
    "kenward_roger": "Kenward-Roger",
    "kenward_roger_linear": "linear Kenward-Roger",
    "profile": "profile-likelihood",
    "ar1": "AR(1)",
    "unstructured": "unstructured",
    "compound_symmetry": "compound symmetry",
}
_DENOMINATORS = {
    "population": "Percentages are of N.",
    "observed": "Percentages are of the subjects with data (n).",
}
_COUNTS = {
    "first_event": "subjects with an event, each at risk until the first",
    "subjects": "subjects with an event, over all their time at risk",
    "events": "all events, over all the time at risk",
}
_ORDERS = {
    "frequency": "Terms are in descending order of frequency.",
    "alphabetical": "Terms are in alphabetical order.",
    "class_alphabetical": "Classes are in alphabetical order, and terms in order of frequency.",
}


def method_note(study: Study, settings: Settings, compared: bool) -> str:
    """The method of an analysis. `compared` says whether its results compare arms."""
    describe = _METHODS.get(settings["method"])
    if describe is None:
        return f"Method: {settings['method'].replace('_', ' ')}."
    sentences = list(describe(settings, compared))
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
        sentences.append(f"A subgroup's levels under {100 * share:.10g}% of any arm are combined.")
    return " ".join(sentences)


def _name(setting: str) -> str:
    return _NAMES.get(setting, setting.replace("_", " ").capitalize())


def _terms(study: Study, settings: Settings, terms: list[str]) -> str:
    return ", ".join(
        " by ".join(study.label(name, settings["dataset"]) for name in term.split("*"))
        for term in terms
    )


def _summary(settings: Settings, compared: bool) -> Iterator[str]:
    variables = settings["variables"].values()
    counted = [each for each in variables if each["kind"] in ("category", "flag")]
    denominators = {each["denominator"] or settings["denominator"] for each in counted}
    if counted:
        yield "Counts are of subjects, as n (%)."
        yield (
            _DENOMINATORS[denominators.pop()]
            if len(denominators) == 1
            else "Percentages are of N, unless a row gives its own denominator."
        )
    if any(each["kind"] == "number" for each in variables):
        yield "Descriptive statistics; their n is the number of values."
    yield from _thin_visits(settings)


def _thin_visits(settings: Settings) -> Iterator[str]:
    if least := settings["min_subjects"]:
        yield f"A visit is shown if an arm has at least {least} subjects at it."


def _incidence(settings: Settings, compared: bool) -> Iterator[str]:
    worst = ", at the worst grade" if settings["worst"] else ""
    yield f"A subject counts once in each row{worst}, as n (%)."
    yield _DENOMINATORS[settings["denominator"]]
    if settings["terms"]:
        yield _ORDERS[settings["order"]]
    if thresholds := settings["thresholds"]:
        yield f"A term is shown if it reaches {', or '.join(map(_threshold, thresholds))}."
    yield from _thin_visits(settings)


def _threshold(threshold: Settings) -> str:
    grade = f" at grade {threshold['category']}" if threshold["category"] else ""
    arm = {None: "any arm", "TOTAL": "all arms together"}.get(threshold["arm"])
    return f"{100 * threshold['rate']:.10g}%{grade} in {arm or 'arm ' + threshold['arm']}"


def _shift(settings: Settings, compared: bool) -> Iterator[str]:
    yield f"A subject counts once, at the {settings['per_subject']} level, as n (%)."
    yield _DENOMINATORS[settings["denominator"]]
    yield from _thin_visits(settings)


def _event_rate(settings: Settings, compared: bool) -> Iterator[str]:
    yield f"The rate is per 100 person-years, and counts {_COUNTS[settings['count']]}."
    yield "n is the number of subjects with an event."


def _survival(settings: Settings, compared: bool) -> Iterator[str]:
    yield "Kaplan-Meier estimates with log-log limits (Brookmeyer-Crowley for percentiles)."
    if settings["follow_up"]:
        yield "Follow-up is by reverse Kaplan-Meier."
    if compared:
        yield f"The log-rank test is {_SIDES[settings['sides']]}."
        ties, limits = _name(settings["ties"]), _name(settings["limits"])
        yield f"Hazard ratios are from a Cox model, with {ties} ties and {limits} limits."
    if compared and settings["subgroups"] and settings["subgroup_model"] == "interaction":
        yield "Those of subgroups are from a model of arm, subgroup and their interaction."


def _cumulative_incidence(settings: Settings, compared: bool) -> Iterator[str]:
    yield "Cumulative incidence with competing events (Aalen-Johansen), and log-log limits."


def _rates(settings: Settings) -> Iterator[str]:
    yield f"Rates have {_name(settings.get('limits', 'clopper_pearson'))} limits."
    if settings["missing"] == "exclude":
        yield "A subject with no result is left out."
    else:
        yield "A subject with no result counts as not having the outcome."


def _binary(settings: Settings, compared: bool) -> Iterator[str]:
    yield from _rates(settings)
    if compared:
        yield f"The Cochran-Mantel-Haenszel (CMH) test is {_SIDES[settings['sides']]}."
        yield "Ratios are Mantel-Haenszel estimates."
    if compared and settings["difference"]:
        yield f"Difference in rates: {_name(settings['difference'])}."


def _logistic(settings: Settings, compared: bool) -> Iterator[str]:
    yield from _rates(settings)
    yield "Odds ratios are from logistic regression, with Wald limits."


def _bayesian(settings: Settings, compared: bool) -> Iterator[str]:
    yield from _rates(settings)
    yield "The posterior probability is that an arm's rate is below the control's by the margin."


def _stopping_rule(settings: Settings, compared: bool) -> Iterator[str]:
    yield f"The rule of the design {settings['design']} is applied to subjects in order of entry."


def _mmrm(settings: Settings, compared: bool) -> Iterator[str]:
    yield "Least-squares (LS) means from a mixed model for repeated measures (REML)"
    yield f"of arm, visit and arm by visit, with {_name(settings['df'])} degrees of freedom."
    structures = ", ".join(map(_name, settings["covariance"]))
    yield f"The covariance is the first that converges of: {structures}."


def _concentration_effect(settings: Settings, compared: bool) -> Iterator[str]:
    yield "A linear mixed model of the change on concentration and centred baseline,"
    yield "with compound symmetry within a subject, or independence if that cannot be fitted."


_METHODS = {
    "concentration_effect": _concentration_effect,
    "summary": _summary,
    "incidence": _incidence,
    "shift": _shift,
    "event_rate": _event_rate,
    "survival": _survival,
    "cumulative_incidence": _cumulative_incidence,
    "binary": _binary,
    "logistic": _logistic,
    "bayesian": _bayesian,
    "stopping_rule": _stopping_rule,
    "mmrm": _mmrm,
}
