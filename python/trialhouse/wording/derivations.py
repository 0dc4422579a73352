"""The settings of a study's plan that govern a built-in column, in words."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from trialhouse.plan.syntax import SqlSyntaxError, is_constant
from trialhouse.wording.measurements import measurement_rules
from trialhouse.wording.study import DescribedStudy, Settings
from trialhouse.wording.words import one_line, words_and_sql

_NAMED_SETTING = re.compile(r"\b[a-z_]+(?:\.[a-z_]+)+|(?<=plan's )[a-z_]+")
# The settings that govern a column besides those that its derivation names.
_FURTHER_SETTINGS = {
    r"adsl\.actarmcd": "subjects.actual_arm",
    r"adsl\.(randdt|randfl)": "selectors.randomization",
    r"adsl\.trtsdt": "selectors.dose imputation.dose_start",
    r"adsl\.eotdt": "selectors.end_of_treatment",
    r"adsl\.eosdt": "selectors.end_of_study",
    r"adsl\.switchdt": "selectors.switch",
    r"adsl\.nactdt": "selectors.new_therapy selectors.new_procedure",
    r"adsl\.dthcaus": "selectors.death_cause",
    r"adsl\.dthpdfl": "selectors.disease_death",
    r"adae(si)?\.arel": "adverse_events.related adverse_events.unrelated",
    r"adae(si)?\.relfl": "adverse_events.missing_is_related",
    r"adae(si)?\.acycle": "adverse_events.cycle",
    r"adae(si)?\.dosecnt": "adverse_events.reference_doses",
    r"adae(si)?\.episode": "adverse_events.episode_gap_days",
    r"adae(si)?\.epresfl": "adverse_events.resolved",
    r"ad(ae|aesi|cm)\.(astdy|aendy|adurn)": "imputation.days_from_imputed",
    r"adae\.aterm": "adverse_events.clusters",
    r"adae\.dltcrit": "dose_limiting_toxicity.criteria",
    r"adae\.dltfl": "dose_limiting_toxicity.through",
    r"adcm\.acat": "selectors.prior_therapy selectors.new_therapy",
    r"admh\.acat": "history.diagnosis history.current_episode",
    r"adex\.drug": "drugs",
    r"adlb\.aval": "laboratory.units laboratory.below_limit laboratory.above_limit",
    r"adlb\.atoxgr[lh]": "laboratory.ctcae laboratory.judge_by",
    r"adqs\.chgcat1": "questionnaires.meaningful_change",
    r"adqstte\.cnsr": "questionnaires.deterioration",
    r"adpp\.aval": "pk.areas pk.min_samples",
    r"adab\.avalc": "antibodies",
}
# A derivation names these sections as a whole, but only a part governs the column.
_TOO_WIDE = {"adverse_events", "history", "selectors", "responses", "mrd", "liver_criteria"}
_TOO_WIDE |= {"exposure.parameters", "exposure.changes"}
_NOT_RULES = {"like", "section", "label", "file"}
# Settings whose value says little without a sentence.
_SENTENCES = {
    "adverse_events.episode_gap_days": "A record adjoins an episode up to {} day(s) after its end.",
    "adverse_events.reference_doses": "The reference doses are the EX records where {}.",
    "laboratory.below_limit": "A result such as <3 counts as {} times its limit.",
    "laboratory.above_limit": "A result such as >500 counts as {} times its limit.",
    "laboratory.ctcae": "In this study, results are graded by CTCAE version {}.",
}
_SWITCHES = {
    "adverse_events.missing_is_related": (
        "In this study a missing relationship does not count as related.",
        "In this study a missing relationship counts as related.",
    ),
    "imputation.days_from_imputed": (
        "In this study it is null where it would rest on an imputed date.",
        "In this study it is also counted from an imputed date.",
    ),
}
_LONGEST_IN_A_SENTENCE = 150
_PARTIAL_DATES = {
    "no_day": "With a year and a month",
    "no_month": "With a year alone",
    "no_date": "With no date",
}
_PARTIAL_NAMES = {
    "first_day": "the first possible day",
    "last_day": "the last possible day",
    "end_first_day": "the first possible day of the end",
    "end_last_day": "the last possible day of the end",
    "start_date": "the record's start",
    "cutoff": "the data cut-off",
    "death_day": "the first possible day of death",
    "last_pd_date": "the last assessment (if it is a PD)",
    "is_last_record": "it is the drug's last record",
    "not has_ended_treatment": "treatment goes on",
    "open_through": "the last day that a run of doses can have reached",
    "holds_first_dose": "the date could be that of the first dose",
    "ended_before_dosing": "the record ended before dosing",
    "not ended_before_dosing": "the record did not end before dosing",
    "had_prohibited_therapy": "the subject had a prohibited therapy",
}


class Rules(NamedTuple):
    """What a plan says of a column, and those of its conditions that are too long to read there."""

    sentences: list[str]
    sql: str | None


def study_rules(study: DescribedStudy, dataset: str, column: str, derivation: str) -> Rules:
    """What the study's plan says of a column, whose general `derivation` may name its settings."""
    keys = [key for key in _NAMED_SETTING.findall(derivation) if key not in _TOO_WIDE]
    for place, further in _FURTHER_SETTINGS.items():
        keys += further.split() if re.fullmatch(place, f"{dataset}.{column}") else []
    sentences, expressions = measurement_rules(study, dataset, column), []
    for key in dict.fromkeys(keys):
        value = setting(study, key)
        if isinstance(value, str) and len(value) > _LONGEST_IN_A_SENTENCE:
            sentences.append(f"The plan's {key} is given as a formal expression.")
            expressions.append(f"-- {key}\n{value.strip()}")
        elif value not in (None, "null", {}, []):
            sentences += _setting_words(study, dataset, key, value)
    return Rules(sentences, "\n".join(expressions) or None)


def setting(study: DescribedStudy, key: str) -> Any:
    """The value of a dotted key, or None if the release that built the snapshot lacked it."""
    value: Any = study.plan
    for part in key.split("."):
        value = value.get(part) if isinstance(value, dict) else None
    return value


def _setting_words(study: DescribedStudy, dataset: str, key: str, value: Any) -> Iterator[str]:
    if key in _SWITCHES:
        yield _SWITCHES[key][value]
    elif key in _SENTENCES:
        yield from [_SENTENCES[key].format(_plain(value))] * (value != "true")
    elif not isinstance(value, dict):
        yield f"In this study's plan, {key} is {_value_words(study, dataset, value)}."
    elif value.keys() == _PARTIAL_DATES.keys():
        yield f"In this study's plan, {key} is as follows."
        yield from _imputation(study, value)
    elif key == "treatment_emergence":
        yield from _emergence(study, value)
    elif key.startswith("populations."):
        yield from _population(key, value)
    elif all(isinstance(each, int | float) for each in value.values()):
        yield f"In this study's plan, {key} is: {_plain(value)}."
    else:
        yield f"In this study's plan, {key} is as follows."
        yield from (f"{name}: {_plain(each)}." for name, each in value.items() if _plain(each))


def _value_words(study: DescribedStudy, dataset: str, value: Any) -> str:
    try:
        return words_and_sql(study, value, dataset) if isinstance(value, str) else _plain(value)
    except SqlSyntaxError:  # It is plain text, such as a separator.
        return f'"{value}"'


def _plain(value: Any) -> str:
    """A setting as text, without the parts that are not set."""
    if isinstance(value, dict):
        parts = {name: _plain(each) for name, each in value.items() if name not in _NOT_RULES}
        return "; ".join(f"{name} {text}" for name, text in parts.items() if text)
    if isinstance(value, list):
        return ", ".join(f"({_plain(v)})" if isinstance(v, dict) else _plain(v) for v in value)
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value in (None, "null") else one_line(str(value))


def _imputation(study: DescribedStudy, rule: Settings) -> Iterator[str]:
    cases: dict[str, list[str]] = {}
    for part, words in _PARTIAL_DATES.items():
        cases.setdefault(rule[part], []).append(words)
    for sql, (first, *others) in cases.items():
        date = words_and_sql(study, sql, names=_PARTIAL_NAMES)
        case = ", or ".join([first, *map(str.lower, others)])
        yield f"{case}: {'not imputed' if is_constant(sql, None) else date}."


def _emergence(study: DescribedStudy, rule: Settings) -> Iterator[str]:
    if is_constant(rule["through"], None):
        yield "In this study the period has no end."
    else:
        yield f"In this study the period ends with {words_and_sql(study, rule['through'])}."
    unless = " unless it ended before dosing" * (rule["missing_onset"] == "unless_ended")
    yield f"An event with no onset date is treatment-emergent{unless}."
    if rule["worsening"]:
        yield "A record that continues an episode from before dosing counts only at a worse grade."
    if rule["use_times"]:
        yield "An onset earlier on the day of the first dose is before dosing."


def _population(key: str, population: Settings) -> Iterator[str]:
    if population["where"] == f"{key.removeprefix('populations.')[:3]}fl = 'Y'":
        yield "This study's plan keeps that default."
    else:
        yield (
            f"In this study's plan, {key} is {one_line(population['where'])}. Within that"
            " condition, ITTFL and SAFFL have their default meanings."
        )
