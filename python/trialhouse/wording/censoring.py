"""An endpoint's origin, events and censoring rules in words."""

from collections.abc import Iterator

from trialhouse.plan.syntax import as_sql, constants_in, expression_tree, is_constant
from trialhouse.wording.labels import in_a_sentence
from trialhouse.wording.study import DescribedStudy, Settings
from trialhouse.wording.words import exact_words, listed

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
_ASSESSORS = {
    "investigator": "Assessments are the investigator's.",
    "independent": "Assessments are by independent review.",
    "computed": "Assessments are computed from the measurements.",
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
        yield _ASSESSORS.get(endpoint["assessor"], "")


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
