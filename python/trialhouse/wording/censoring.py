"""An endpoint's origin, events and censoring rules in words."""

import re
from collections.abc import Iterator

from trialhouse.plan.schema.efficacy import BUILT_IN_MILESTONES
from trialhouse.plan.syntax import as_sql, constants_in, expression_tree, is_constant, names_in
from trialhouse.wording.labels import in_a_sentence
from trialhouse.wording.study import DescribedStudy, Settings
from trialhouse.wording.words import exact_words, listed, one_line, words_and_sql

_MOST_DEFINED = 3
"""The definitions of more endpoints would fill every page of their table."""
_MILESTONES = {
    "first_dose": "the first dose",
    "last_dose": "the last dose",
    "switch": "a switch of arm",
    "new_therapy": "new anti-cancer therapy",
    "last_alive": "day known alive",
    "disease_death": "death from the disease",
}
ASSESSORS = {
    "investigator": "Assessments are the investigator's.",
    "independent": "Assessments are by independent review.",
    "computed": "Assessments are computed from the measurements.",
}
_BASELINES = {
    "measurable": "measurable myeloma",
    "any_protein": "an M-protein or light-chain result",
    "any_lesion": "a result in TR",
}
_HAS_EVENT = "event_date is not null"
_OF_AN_ASSESSOR = re.compile(r"(\w+_)?assessment|(second_)?progression")
_RULE_NAMES = {
    "event": "the event",
    "first_date": "the first dates",
    "origin_date": "the origin",
    "event is null": "there is no event",
    "event_date is null": "there is no event",
    "has_baseline": "the subject has the required baseline",
    "not has_baseline": "the subject lacks the required baseline",
}


def endpoint_notes(study: DescribedStudy, paramcds: list[str]) -> list[str]:
    """A footnote for each of these parameters that is an endpoint of the plan."""
    endpoints = [study.plan["endpoints"][c] for c in paramcds if c in study.plan["endpoints"]]
    if len(endpoints) > _MOST_DEFINED:
        return []
    notes: list[str] = []
    rules_of: dict[str, str] = {}
    for endpoint in endpoints:
        rules = " ".join(_rules(study, endpoint))
        first = rules_of.setdefault(rules, endpoint["label"])
        if first != endpoint["label"]:
            rules = f"It is censored as {first} is."
        notes.append(f"{endpoint['label']}: {_span(study, endpoint)}. {rules}")
    return notes


def endpoint_span(study: DescribedStudy, paramcd: str) -> str:
    """Where an endpoint starts and ends, as in `from randomization to progression or death`."""
    return _span(study, study.plan["endpoints"][paramcd])


def endpoint_start(study: DescribedStudy, paramcd: str) -> str:
    """A sentence on the day from which an endpoint's time runs."""
    endpoint = study.plan["endpoints"][paramcd]
    name = endpoint["start"] or endpoint["origin"]
    variable = " (ADSL.ORIGINDT)" * (name == "origin")
    return f"The day of {_milestones(study, [name])}{variable}."


def endpoint_rules(study: DescribedStudy, paramcd: str) -> list[str]:
    """An endpoint's whole definition, with its rules in the order in which they are tried."""
    endpoint = study.plan["endpoints"][paramcd]
    section = f" (SAP section {endpoint['section']})" if endpoint["section"] else ""
    rules = [rule for rule in endpoint["rules"].values() if not is_constant(rule["when"], False)]
    return [
        f"{endpoint['label']}{section} runs {_span(study, endpoint)}.",
        "The first of these rules that holds gives ADT and CNSR.",
        *(f"{place}. {_whole_rule(study, endpoint, rule)}" for place, rule in enumerate(rules, 1)),
        "Where a rule finds no date, or one before the origin, ADT is the day of the origin"
        f" ({_milestones(study, [endpoint['origin']])}).",
        *_provisos(study, endpoint, rules),
    ]


def _whole_rule(study: DescribedStudy, endpoint: Settings, rule: Settings) -> str:
    names = _RULE_NAMES | {"censor_date": _latest(study, endpoint["censor_at"])}
    for name in (*BUILT_IN_MILESTONES, *study.plan["milestones"]):
        names[f"first_date[{name}]"] = f"the earliest day of {_milestones(study, [name])}"
    day = "the first event" if endpoint["nth"] == 1 else f"event number {endpoint['nth']}"
    if rule["at"]:
        day = _latest(study, rule["at"])
        if rule["through"] == "event_date":
            # The rule `event` takes every subject with one, unless the plan has changed it.
            is_usual = endpoint["rules"]["event"]["when"] == _HAS_EVENT
            is_eventless = is_usual and rule is endpoint["rules"]["no_event"]
            day += " on or before any event" * (not is_eventless)
        elif not is_constant(rule["through"], None):
            day += f" on or before {words_and_sql(study, rule['through'], names=names)}"
    if rule["date"]:
        moved = words_and_sql(study, rule["date"], names=names | {"found_date": "that day"})
        uses_day = "found" in " ".join(names_in(rule["date"]))
        day = (
            f"{day} (found_date), moved to {moved}"
            if uses_day
            else f"this day: {moved}, or else {day}"
        )
    condition = "Otherwise"
    if rule["when"] == _HAS_EVENT:
        condition = "If there is an event"
    elif not is_constant(rule["when"], True):
        condition = f"If {words_and_sql(study, rule['when'], names=names)}"
    outcome = "an event (CNSR = 0)" if rule["outcome"] == "event" else "censored (CNSR = 1)"
    label = f' EVNTDESC is "{rule["label"]}".' if rule["label"] else ""
    return f"{condition}: {outcome} at {day}.{label}"


def _latest(study: DescribedStudy, names: list[str]) -> str:
    own = {name: each for name, each in study.plan["milestones"].items() if name in names}
    texts = [
        f'the {"last " * (own[name]["from"] != "adsl")}day of "{own[name]["label"]}"'
        if name in own
        else _last(study, [name])
        for name in names
    ]
    return f"the latest of {listed(texts)}" if texts[1:] else "".join(texts)


def _provisos(study: DescribedStudy, endpoint: Settings, rules: list[Settings]) -> Iterator[str]:
    """Who has the endpoint, whose assessments count, and what the plan's own milestones are."""
    if not is_constant(endpoint["among"], True):
        yield f"Only subjects for whom {words_and_sql(study, endpoint['among'])} have a record."
    if endpoint["start"]:
        early = {"censor": "is censored on that day", "exclude": "has no record"}
        yield (
            f"Only subjects who reach {_milestones(study, [endpoint['start']])} have a record."
            f" One whose time ends before it {early[endpoint['ended_before_start']]}."
        )
    named = [endpoint["origin"], endpoint["start"], *endpoint["events"], *endpoint["censor_at"]]
    named = list(dict.fromkeys([*named, *(name for rule in rules for name in rule["at"])]))
    own = study.plan["milestones"]
    if any(name and name not in own and _OF_AN_ASSESSOR.fullmatch(name) for name in named):
        yield ASSESSORS[endpoint["assessor"]]
        if categories := endpoint.get("category"):
            yield f"Responses are those by {listed(categories, 'or else')}."
        if baseline := endpoint["baseline"]:
            yield f"Assessments count only if the subject has {_BASELINES[baseline]} at baseline."
    if "missed_assessment" in named and (days := study.plan["response"]["missed_after_days"]):
        yield f"An assessment is missed if more than {days} days pass without one."
    for milestone in (own[name] for name in named if name in own):
        where = f" where {one_line(milestone['where'])}" * (
            not is_constant(milestone["where"], True)
        )
        source = milestone["from"].upper()
        yield f'"{milestone["label"]}" is {one_line(milestone["date"])} in {source}{where}.'


def _span(study: DescribedStudy, endpoint: Settings) -> str:
    start = _milestones(study, [endpoint["start"] or endpoint["origin"]])
    nth = f" number {endpoint['nth']}" if endpoint["nth"] > 1 else ""
    return f"from {start} to {_milestones(study, endpoint['events'])}{nth}"


def _milestones(study: DescribedStudy, names: list[str]) -> str:
    texts = []
    for name in names:
        name = study.plan["subjects"]["origin"] if name == "origin" else name
        own = study.plan["milestones"].get(name)
        usual = _MILESTONES.get(name, name.replace("_", " "))
        texts.append(in_a_sentence(own["label"]) if own else usual)
    return listed(texts, "or")


def _last(study: DescribedStudy, names: list[str]) -> str:
    text = _milestones(study, names).removeprefix("the ").removeprefix("last ")
    is_repeated = names[0] == "last_alive" or names[0].endswith("assessment")
    return f"the last {text}" if is_repeated else _milestones(study, names)


def _rules(study: DescribedStudy, endpoint: Settings) -> Iterator[str]:
    rules = {
        name: rule
        for name, rule in endpoint["rules"].items()
        if name not in ("event", "no_event") and not is_constant(rule["when"], False)
    }
    usual = _last(study, endpoint["rules"]["no_event"]["at"])
    yield f"A subject with no event is censored at {usual}."
    by_outcome: dict[str, list[str]] = {}
    for name, rule in rules.items():
        if rule["outcome"] == "event":
            outcome = "Counted as an event"
        elif rule["date"] and rule["date"] != endpoint["date"]:
            outcome = "Censored on a day that the plan sets"
        else:
            before = " before it" * _last(study, rule["at"]).startswith("the last")
            is_vacant = name in ("no_baseline", "no_assessment")
            outcome = (
                f"Censored at {'the start' if is_vacant else _last(study, rule['at']) + before}"
            )
        by_outcome.setdefault(outcome, []).append(_situation(study, name, rule))
    yield from (f"{outcome}: {'; '.join(each)}." for outcome, each in by_outcome.items())
    if endpoint["date"]:
        yield "Dates are moved by the plan's rule."
    if any("assessment" in name for name in endpoint["censor_at"]):
        yield ASSESSORS.get(endpoint["assessor"], "")


def _situation(study: DescribedStudy, name: str, rule: Settings) -> str:
    """A rule's label, and its condition if that has a limit which the label may not state."""
    label = rule["label"] or name.replace("_", " ")
    label = label[0].lower() + label[1:] if label[1:2].islower() else label
    if rule["label"] and not any(text.isdigit() for text in constants_in(rule["when"])):
        return label
    words, tree = exact_words(study, rule["when"]), expression_tree(rule["when"])
    if not words and tree["type"] == "CONJUNCTION_AND":
        first = as_sql(tree["children"][0])
        if any(text.isdigit() for text in constants_in(first)):
            words = exact_words(study, first)
            words = words and f"{words}, with exceptions"
    return f"{label} ({words})" if words else label
