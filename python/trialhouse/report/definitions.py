"""Footnotes that define the terms of an analysis, from the plan in force."""

from collections.abc import Iterator
from functools import cached_property

from pydantic import BaseModel

from trialhouse.plan.schema.base import Sql
from trialhouse.plan.schema.safety import AdverseEvents
from trialhouse.plan.syntax import is_constant, names_in, parse_together
from trialhouse.report.study import Settings, Study
from trialhouse.wording import censoring, dictionaries
from trialhouse.wording.words import condition_words, day_words, exact_words

_OF_EVENTS = ("adae", "adaesi", "adaesum")
_COUNTED = {"anl01fl", "epfl", "episode", "episodes"}
_EPISODES = {"epfl", "episode", "episodes", "epdur", "epstdt"}
_DAYS = {"astdy", "aendy", "adurn", "epdur"}
_BASELINES = {"ablfl", "base", "basec", "chg", "pchg", "btoxgrl", "btoxgrh", "bnrind", "basecat1"}
_BASELINE_CONDITIONS = {"baseline_where": "provided that", "baseline_prefer": "preferably where"}
_LAB_GRADES = {"atoxgr", "atoxgrl", "atoxgrh", "btoxgrl", "btoxgrh"}
_CODED = {
    "meddra": ("MedDRA", {"aedecod", "aebodsys", "aterm", "abodsys", "mhdecod", "mhbodsys"}),
    "who_drug": ("WHO Drug", {"cmdecod", "cmclas", "ingred", "atc1", "atc2", "atc3", "atc4"}),
}
_ARMS = {"armcd": "Arms are as planned.", "actarmcd": "Arms are as treated."}
_SWITCHED = """
    select arm_label, count(switchdt), count(*)
    from results.analysis_subjects
    inner join results.analysis_groups as sizes using (studyid, analysis, arm)
    inner join adam.adsl using (studyid, usubjid)
    where
        studyid = $studyid and analysis = $analysis
        and analysis_subjects.subgroup is null and sizes.subgroup is null
    group by arm_label, arm_order
    having count(switchdt) > 0
    order by arm_order
"""


class Definitions:
    """The definitions of one study. An analysis gets those of the columns that it reads."""

    def __init__(self, study: Study) -> None:
        self._study, self._plan = study, study.plan

    def of_analysis(self, name: str, paramcds: list[str]) -> list[str]:
        """`paramcds` are the parameters that the output shows."""
        if not self._study.report.definitions:
            return []
        settings, names = self._study.analyses[name], self._names(name)
        dataset = settings["dataset"]
        if dataset in self._study.supplied:
            # The plan's rules did not derive it, so they do not define its terms.
            return [" ".join([*self._coding(names), self._arms(settings)]).strip()]
        if dataset == "adaesum" or (dataset in _OF_EVENTS and names & _COUNTED):
            names |= set(names_in(self._plan["adverse_events"]["counted"]))
        notes = [
            " ".join(self._windows(name, dataset, names)),
            " ".join(self._events(names)) if dataset in _OF_EVENTS else "",
            self._baseline(dataset) if names & _BASELINES else "",
            *(censoring.endpoint_notes(self._study, paramcds) if dataset == "adtte" else []),
            " ".join(
                [*self._coding(names), *self._lab_grades(dataset, names), self._arms(settings)]
            ).strip(),
        ]
        is_table = self._study.declared[name].is_table
        if is_table and names & _DAYS and dataset in (*_OF_EVENTS, "adcm"):
            notes.append(self._imputed_days())
        return list(filter(None, notes))

    def _names(self, name: str) -> set[str]:
        """The columns that an analysis reads."""
        settings = self._study.analyses[name]
        expressions = list(_expressions(self._study.declared[name]))
        parse_together(expressions)
        bare = [key for key, each in settings.get("variables", {}).items() if not each["sql"]]
        named = {column for sql in expressions for column in names_in(sql)}
        return named | {*bare, *settings.get("covariates", [])}

    def _windows(self, name: str, dataset: str, names: set[str]) -> Iterator[str]:
        study, rule = self._study, self._plan["treatment_emergence"]
        last_days = []
        if "trtemfl" in names and dataset == "adoe":
            names = names | {"ontrtfl"}
            yield "An emergent finding is one on treatment that is worse than that eye's baseline."
        elif "trtemfl" in names and dataset in _OF_EVENTS:
            last_days.append(rule["through"])
            yield f"Treatment-emergent: with onset {self._period(rule['through'])}."
            yield from ["An event from before dosing counts if it worsens."] * rule["worsening"]
        if "ontrtfl" in names and dataset == "adcm":
            period = self._period(self._plan["medications"]["concomitant_through"])
            yield f"Concomitant: taken at any time {period}."
        elif "ontrtfl" in names:
            last_days.append(rule["on_treatment_through"] or rule["through"])
            yield f"On treatment: {self._period(last_days[-1])}."
        if "prefl" in names and dataset == "adcm":
            verb = self._plan["medications"]["prior"].removesuffix("_before")
            yield f"Prior: {verb} before the first dose."
        is_cut = any("switchdt" in names_in(sql) for sql in last_days)
        if is_cut and (switched := study.rows(_SWITCHED, analysis=name)):
            counts = "; ".join(f"{n} of {size} in {arm}" for arm, n, size in switched)
            yield f"Subjects who switched arm: {counts}."

    def _period(self, through: str) -> str:
        rule = self._plan["treatment_emergence"]
        last_days = {"teendt": rule["through"], "otendt": rule["on_treatment_through"]}
        if through in last_days:
            through = last_days[through] or rule["through"]
        if is_constant(through, None):
            return "from the first dose on"
        return f"from the first dose through {day_words(self._study, through)}"

    def _events(self, names: set[str]) -> Iterator[str]:
        rules = self._plan["adverse_events"]
        is_usual = set(names_in(rules["counted"])) in ({"trtemfl"}, {"ontrtfl"})
        if names & _COUNTED and not is_usual and not is_constant(rules["counted"], True):
            yield f"An event counts if {condition_words(self._study, rules['counted'], 'adae')}."
        if names & {"relfl", "reltoxgr", "arel"}:
            related = (
                "judged at least possibly related"
                if rules["related"] == AdverseEvents().related
                else condition_words(self._study, rules["related"], "adae")
            )
            missing = "counts" if rules["missing_is_related"] else "does not count"
            yield f"Related: {related}; a missing relationship {missing} as related."
        if names & _EPISODES:
            gap = rules["episode_gap_days"]
            days = f"{gap} day{'s' * (gap != 1)}"
            yield f"An episode joins records that overlap, or begin within {days} of its end."

    def _imputed_days(self) -> str:
        if self._plan["imputation"]["days_from_imputed"]:
            return "Days and durations include those that rest on an imputed date."
        return "No day or duration is counted from an imputed date."

    def _baseline(self, dataset: str) -> str:
        study, rules = self._study, self._plan["measurements"].get(dataset)
        if not rules:
            return ""
        text = (
            f"Baseline: the last result no later than {day_words(study, rules['baseline_through'])}"
        )
        if not is_constant(rules["after_dose"], False):
            text += ", unless taken after that day's dose"
        for key, words in _BASELINE_CONDITIONS.items():
            if not is_constant(rules[key], True):
                text += f", {words} {condition_words(study, rules[key], dataset)}"
        if rules["average"] != "none":
            text += "; repeats are averaged"
        if "switchdt" not in names_in(rules["through"]) and not is_constant(rules["through"], None):
            last = self._period(rules["through"]).removeprefix("from the first dose ")
            text += f". Later results count {last}" * last.startswith("through")
        differs = any(
            own.get(key, rules[key]) != rules[key]
            for own in rules.get("parameters", {}).values()
            for key in ("baseline_through", *_BASELINE_CONDITIONS)
        )
        return f"{text}." + " Some parameters have a rule of their own." * differs

    def _coding(self, names: set[str]) -> Iterator[str]:
        for key, (title, columns) in _CODED.items():
            if names & columns:
                version = self._versions[key]
                yield (
                    f"Coded with {title} version {version}."
                    if version
                    else f"The {title} version is not given in TS or the plan."
                )
        if names & {"atoxgrn", "aetoxgr", "eptoxgrn"} and (version := self._versions["ctcae"]):
            yield f"Events are graded by CTCAE version {version}."

    def _lab_grades(self, dataset: str, names: set[str]) -> Iterator[str]:
        if dataset == "adlb" and names & _LAB_GRADES:
            yield f"Results are graded by CTCAE version {self._plan['laboratory']['ctcae']}."

    def _arms(self, settings: Settings) -> str:
        arm = settings["arm"] or self._plan["populations"][settings["population"]]["arm"]
        if len(self._study.arms.keys() - {"TOTAL"}) < 2 or not names_in(arm):
            return ""
        words = exact_words(self._study, arm)
        return _ARMS.get(arm) or (f"Subjects are grouped by {words}." if words else "")

    @cached_property
    def _versions(self) -> dict[str, str | None]:
        return dictionaries.versions(self._study)


def _expressions(value: object) -> Iterator[str]:
    """Every SQL expression within some settings."""
    if isinstance(value, Sql):
        yield value
    elif isinstance(value, BaseModel | dict):
        yield from _expressions(list(dict(value).values()))
    elif isinstance(value, list):
        for each in value:
            yield from _expressions(each)
