"""A dataset's baseline, visit windows and derived records in words."""

from collections.abc import Callable, Iterator

from trialhouse.plan.schema.measurements import ParameterRules
from trialhouse.plan.syntax import is_constant
from trialhouse.wording.study import DescribedStudy, Settings
from trialhouse.wording.words import listed, one_line, words_and_sql

_CARRIED = {
    "LOCF": "the last earlier",
    "WOCF": "the worst earlier",
}
_OF = {"visits": "record with ANL01FL", "results": "record with ANL02FL"}


def measurement_rules(study: DescribedStudy, dataset: str, column: str) -> list[str]:
    """The plan's rules for a column, and those in which single parameters differ."""
    rules, word = study.plan.get("measurements", {}).get(dataset), _WORDINGS.get(column)
    if not (rules and word):
        return []
    usual = list(word(study, dataset, rules))
    differing: dict[str, list[str]] = {}
    for code, own in rules.get("parameters", {}).items():
        if (sentences := list(word(study, dataset, rules | own))) != usual:
            differing.setdefault(" ".join(sentences) or "None of that applies.", []).append(code)
    return [*usual, *(f"For {listed(codes)}: {text}" for text, codes in differing.items())]


def _baseline(study: DescribedStudy, dataset: str, rules: Settings) -> Iterator[str]:
    last_day = words_and_sql(study, rules["baseline_through"], dataset)
    yield f"The baseline period runs through {last_day}."
    if rules["after_dose"] == ParameterRules.model_fields["after_dose"].default:
        yield (
            "A record of the first dose's day is not baseline if its time is after the dose's or,"
            " where the times do not settle it, if its time point is after a dose."
        )
    elif not is_constant(rules["after_dose"], False):
        yield f"A record of the first dose's day is after it if {one_line(rules['after_dose'])}."
    if not is_constant(rules["baseline_where"], True):
        yield f"It is required that {words_and_sql(study, rules['baseline_where'], dataset)}."
    if not is_constant(rules["baseline_prefer"], True):
        yield f"A record is preferred if {words_and_sql(study, rules['baseline_prefer'], dataset)}."
    if rules["time_points"] == "own_baseline":
        yield "Each time point has its own baseline."


def _visits(study: DescribedStudy, dataset: str, rules: Settings) -> Iterator[str]:
    if not rules["windows"]:
        yield (
            "The plan has no visit windows, so visits after baseline are as collected. A record"
            f" has none if it is unscheduled: {one_line(rules['unscheduled'])}."
        )
    for name, window in rules["windows"].items():
        last = "on" if window["last"] is None else f"to {window['last']}"
        repeats = f", and again every {window['every']} days" if window["every"] else ""
        times = f", {window['times']} times in all" if window["times"] else ""
        yield f"{name}: ADY {window['first']} {last}, target {window['target']}{repeats}{times}."
    if rules["windows"] and not is_constant(rules["as_collected"], False):
        yield f"A record keeps its collected visit if {one_line(rules['as_collected'])}."
    if derived := list(rules.get("derived_visits", {})):
        yield f"Derived visits: {listed(derived)}."


def _analysed(study: DescribedStudy, dataset: str, rules: Settings) -> Iterator[str]:
    if not is_constant(rules["through"], None):
        last_day = words_and_sql(study, rules["through"], dataset)
        yield f"Records count through {last_day}, where there is such a day."


def _chosen(study: DescribedStudy, dataset: str, rules: Settings) -> Iterator[str]:
    choice, tie = rules.get("choose", "nearest"), f"the {rules.get('ties', 'earlier')} of two"
    words = {
        "nearest": f"the nearest to the target day, and {tie}" if rules["windows"] else "the first",
        "worst": f"that with the highest {one_line(rules.get('worst') or '')}, and {tie}",
    }
    each = "visit" if rules["time_points"] == "pooled" else "visit and time point"
    yield f"In this study, the result of a {each} is {words.get(choice, f'the {choice}')}."
    yield from _analysed(study, dataset, rules)


def _days(study: DescribedStudy, dataset: str, rules: Settings) -> Iterator[str]:
    names = {"tr01sdt": "the first dose of the first period"}
    yield f"Day 1 is {words_and_sql(study, rules['day_one'], dataset, names)}."


def _derived(study: DescribedStudy, dataset: str, rules: Settings) -> Iterator[str]:
    if rules["average"] != "none":
        of = "the replicates of a time point" if rules["average"] == "replicates" else "a visit"
        yield f"AVERAGE is the mean of {of}."
    for dtype, rule in rules.get("carry_forward", {}).items():
        source = f"{_CARRIED[dtype]} {_OF[rule['of']]}" if dtype in _CARRIED else "the baseline"
        baseline = ", or the baseline" * (rule["baseline"] and dtype in _CARRIED)
        where = f" where {one_line(rule['to'])}" * (not is_constant(rule["to"], True))
        yield f"{dtype} fills a missed visit{where} with {source}{baseline}."
    for name, rule in rules.get("derived_visits", {}).items():
        by = rule["by"] or (rules["worst"] if rule["take"] == "worst" else None)
        by = f", by {one_line(by)}," if by else ""
        where = f" where {one_line(rule['where'])}" * (not is_constant(rule["where"], True))
        among = _OF[rule["of"]].replace("record", "records")
        yield f"{rule['dtype']} at {name} is the {rule['take']}{by} of the {among}{where}."


_WORDINGS: dict[str, Callable[[DescribedStudy, str, Settings], Iterator[str]]] = {
    "ablfl": _baseline,
    "avisit": _visits,
    "anl01fl": _chosen,
    "anl02fl": _analysed,
    "ady": _days,
    "dtype": _derived,
}
