"""How the value of each derived parameter is worked out, in words."""

from collections.abc import Callable, Iterator

from trialhouse.plan.syntax import is_constant, names_in
from trialhouse.wording.censoring import ASSESSORS, endpoint_span
from trialhouse.wording.derivations import setting
from trialhouse.wording.study import DescribedStudy, Settings
from trialhouse.wording.words import listed, one_line, words_and_sql

_OF_LEUKOCYTES = "its share of the leukocytes times their count"
CALCULATIONS = {
    "QTCF": "QT / RR^(1/3), with RR in seconds, or 60 / heart rate if there is no RR",
    "QTCB": "QT / RR^(1/2), with RR in seconds, or 60 / heart rate if there is no RR",
    "CACR": "calcium + 0.8 mg/dL * (4 - albumin in g/dL), or + 0.02 mmol/L * (40 - albumin in g/L)",
    "CREATCLR": "(140 - age) * weight / (72 * creatinine in mg/dL), times 0.85 for a woman",
    "BUN": "urea in mmol/L / 0.357, in mg/dL",
    "NEUT": f"{_OF_LEUKOCYTES}, or segmented neutrophils plus bands",
    **dict.fromkeys(["LYM", "MONO", "EOS", "BASO", "NEUTSG", "NEUTB"], _OF_LEUKOCYTES),
}
"""By standard test code, the formula of a record whose DTYPE is CALCULATION."""

_FORMULAS = {
    "mean": "The mean of the answers to items {}",
    "sum": "The mean of the answers to items {}, times the number of items",
    "prorated": "The sum of the answers to items {}, times the maxima of all the items over those"
    " of the answered ones",
    "percent": "The mean of the answers to items {}, scaled so that the lowest answer is 0 and the"
    " highest 100",
    "reversed_percent": "The mean of the answers to items {}, scaled so that the highest answer is"
    " 0 and the lowest 100",
    "composite": "The mean of the scales {}, each turned so that a higher score is better",
}
_EXPOSURE_FACTS = {
    "first_date": "the day of the first dose",
    "last_date": "the day of the last dose",
    "dose": "the cumulative dose",
    "doses": "the number of doses",
    "cycles": "the number of cycles with a dose",
    "completed_cycles": "the number of cycles with every scheduled dose",
    "starting_dose": "the first dose's amount",
    "last_interval": "the planned days between doses, at the last dose",
}
_PLANNED_DOSES = {
    "prorated": "each cycle's scheduled doses, spread evenly over its days, for planned_days days",
    "due": "the scheduled doses that fall in the first planned_days days",
    "intervals": "one scheduled dose for each interval that the records span",
}


def parameter_rules(study: DescribedStudy, dataset: str, paramcd: str) -> list[str]:
    """How a parameter's value is derived. It is empty for one that the plan does not define."""
    return list(_WORDINGS[dataset](study, paramcd)) if dataset in _WORDINGS else []


def _entry(study: DescribedStudy, section: str, code: str) -> Settings:
    return (setting(study, section) or {}).get(code, {})


def _time_to_event(study: DescribedStudy, code: str) -> Iterator[str]:
    if _entry(study, "endpoints", code):
        yield f"ADT - STARTDT + 1: the days {endpoint_span(study, code)}, or to censoring."


def _response(study: DescribedStudy, code: str) -> Iterator[str]:
    if rule := _entry(study, "responses", code):
        if rule["at_least"]:
            yield f"Y if the best overall response is {rule['at_least']} or better; otherwise N."
        else:
            yield "The best overall response. AVAL is its rank."
        if rule["stable_days"]:
            yield f"SD counts only {rule['stable_days']} days or more after the origin."
        if rule["confirm_days"]:
            yield (
                f"A CR or PR needs another {rule['confirm_days']} days or more later, with at most"
                f" {rule['max_not_evaluable']} NE between; otherwise it is SD."
            )
        if rule["assessor"] in study.plan["response"]["confirm"]:
            yield "A visit's response must be confirmed by the next assessment."
        if rule.get("category"):
            yield f"Responses are those by {listed(rule['category'], 'or else')}."
    elif rule := _entry(study, "mrd", code):
        yield f"Y if the share of clonal cells in a sample is under {rule['threshold']:g}; else N."
        if rule["requires"]:
            yield f"The parameter {rule['requires']} must be reached by the last day that counts."
        if days := rule["sustained_days"]:
            yield f"Negative samples must span {days} days, with no positive one between."
    else:
        return
    first = words_and_sql(study, rule["first_day"])
    last = f" through {words_and_sql(study, rule['through'])}, if any"
    last *= not is_constant(rule["through"], None)
    yield f"Records count from {first}{last}, and none counts after progression."
    yield ASSESSORS[rule["assessor"]]


def _exposure(study: DescribedStudy, code: str) -> Iterator[str]:
    if total := _entry(study, "exposure.parameters", code):
        yield f"{one_line(total['sql'])}, over the subject's doses of the drug in the period."
        yield from _exposure_facts(study.plan["exposure"], total["sql"])
        return
    for key, rule in (setting(study, "exposure.changes") or {}).items():
        where = one_line(rule["when"])
        where += f", for {listed(rule['drugs'])}" if rule["drugs"] else ""
        if (rule["counts_as"] or key) == code:
            yield f"One record for each EX record where {where}."
            if not is_constant(rule["size"], None):
                yield f"Its size is {one_line(rule['size'])}."
        elif f"N{rule['counts_as'] or key}" == code:
            yield f"It counts the EX records where {where}."


def _exposure_facts(exposure: Settings, sql: str) -> Iterator[str]:
    """What each name in a formula stands for, with the names in the formulas that it uses."""
    names = list(dict.fromkeys(names_in(sql)))
    for name in names:
        if name in ("days", "planned_days"):
            yield f"{name} is {one_line(exposure[name])}."
            names += [each for each in dict.fromkeys(names_in(exposure[name])) if each not in names]
        elif name == "planned_dose":
            yield f"{name} is {_PLANNED_DOSES[exposure[name]]}."
            names += {"planned_days"} - {*names} if exposure[name] != "intervals" else []
        elif name in _EXPOSURE_FACTS:
            yield f"{name} is {_EXPOSURE_FACTS[name]}."


def _score(study: DescribedStudy, code: str) -> Iterator[str]:
    instruments = setting(study, "questionnaires.instruments") or {}
    scales = [
        each["scales"][code] | {"instrument": name}
        for name, each in instruments.items()
        if code in each["scales"]
    ] or study.records(
        """select * replace (string_split(items, ' ') as items) from standards.questionnaire_scales
        where paramcd = $code and instrument in (
            select instrmnt from adam.adqs where studyid = $studyid and paramcd = $code
        )""",
        code=code,
    )
    for scale in scales[:1]:
        if formula := _FORMULAS.get(scale["formula"]):
            yield f"{formula.format(listed(scale['items']))}."
            yield f"It needs {scale['min_items']} of them. A {scale['better']} score is better."


def _liver(study: DescribedStudy, code: str) -> Iterator[str]:
    if not (rule := _entry(study, "liver_criteria", code)):
        return
    over = "at least" if rule["at_limit"] else "over"
    inr = f", or INR over {rule['inr']:g}" if rule["inr"] else ""
    yield (
        f"Y if ADLB records with ANL02FL show {listed(rule['enzymes'], 'or')} {over}"
        f" {rule['enzyme']:g} x ULN, and total bilirubin {over} {rule['bilirubin']:g} x ULN{inr};"
        " otherwise N. It is null without results of both kinds."
    )
    for side in ("before", "after"):
        if (days := rule[f"days_{side}"]) is not None:
            yield f"The bilirubin may be at most {days} days {side} the aminotransferase."
    if rule["direct_share"] is not None:
        yield f"Direct bilirubin, if measured, must be over {rule['direct_share']:.0%} of it."
    if rule["alp"]:
        before = f", or in the {rule['alp_days']} days before" if rule["alp_days"] else ""
        yield f"ALP must be under {rule['alp']:g} x ULN on the day of either result{before}."
    if rule["lasting_days"]:
        yield f"Both must still be raised {rule['lasting_days']} days after the later one."


def _eye_episode(study: DescribedStudy, code: str) -> Iterator[str]:
    if rule := _entry(study, "eyes.episodes", code):
        yield f"The highest value of {one_line(rule['severity'])} in the episode."
        yield (
            f"Among the ADOE records where {one_line(rule['where'])}, an episode lasts while any"
            f" test of either eye has {one_line(rule['present'])}."
        )


def _tumour_burden(study: DescribedStudy, code: str) -> Iterator[str]:
    if code == "SDIAM":
        yield "The sum of the diameters of the target lesions. It needs each one of the baseline."
    if code == "BESTPCHG" and (through := setting(study, "response.change_through")):
        last_day = words_and_sql(study, through, names={"pddt": "progression"})
        yield f"The least PCHG after baseline, through {last_day}."


_WORDINGS: dict[str, Callable[[DescribedStudy, str], Iterator[str]]] = {
    "adtte": _time_to_event,
    "adrs": _response,
    "adex": _exposure,
    "adqs": _score,
    "adlbhy": _liver,
    "adoeep": _eye_episode,
    "adtr": _tumour_burden,
}
