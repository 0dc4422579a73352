"""Where an output belongs in ICH E3, judged by the data that it reads."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from trialhouse.plan.schema.figures import Figure
from trialhouse.report.study import Settings, Study


class Topic(NamedTuple):
    """A part of the report: its section for tables and figures, and its appendix for listings."""

    title: str
    section: str
    appendix: str
    datasets: str = ""


TOPICS = {
    "subjects": Topic("Disposition and baseline", "14.1.1", "16.2.4", "adsl dm sc su sv"),
    "history": Topic("History and other therapy", "14.1.2", "16.2.4", "admh adcm mh cm pr"),
    "efficacy": Topic("Efficacy", "14.2.1", "16.2.6", "adtte adrs adtr rs tr tu ss"),
    "questionnaires": Topic(
        "Questionnaires and resource use", "14.2.2", "16.2.6", "adqs adqscomp adqstte qs ho"
    ),
    "pharmacokinetics": Topic(
        "Pharmacokinetics and antibodies", "14.2.3", "16.2.5", "adpc adpp adab adppk adcqt pc pp is"
    ),
    "design": Topic("Design", "14.2.4", "16.2.6"),
    "adverse_events": Topic("Adverse events", "14.3.1", "16.2.7", "adae adaesi adaesum ae ce fa"),
    "deaths": Topic("Deaths", "14.3.2", "16.2.7", "dd"),
    "laboratory": Topic("Laboratory tests", "14.3.4", "16.2.8", "adlb adlbhy lb"),
    "examinations": Topic(
        "Vital signs, ECGs and examinations",
        "14.3.5",
        "16.2.9",
        "advs adeg adcv adre adoe adoeep vs eg cv re oe pe",
    ),
    "exposure": Topic("Exposure", "14.3.6", "16.2.5", "adex ex"),
}
APPENDICES = {
    "16.2.1": "Disposition",
    "16.2.2": "Protocol deviations",
    "16.2.4": "Demographics, history and other therapy",
    "16.2.5": "Dosing and concentrations",
    "16.2.6": "Efficacy",
    "16.2.7": "Adverse events and deaths",
    "16.2.8": "Laboratory tests",
    "16.2.9": "Vital signs, ECGs and examinations",
    "16.2.10": "Data review",
}
_OF_DATASET = {name: key for key, topic in TOPICS.items() for name in topic.datasets.split()}
_DISPOSITION = {"eosstt", "eotstt", "dcsreas", "dctreas"}
_OF_SUBJECTS = {"age", "sex", "race", "siteid", "country", "ittfl", "saffl"}
_DEATH = {"dthfl", "dthdt", "dthdtc", "dthcaus"}
_WHAT_IS_SHOWN = ("variables", "columns", "response", "value", "baseline", "terms", "where")


def analysis_topic(study: Study, name: str) -> str:
    settings = study.analyses[name]
    dataset = settings["dataset"]
    if name in study.report.topics:
        return study.report.topics[name]
    if any(each["analysis"] == name for each in study.plan["hypotheses"].values()):
        return "efficacy"
    if dataset == "adtte":
        return _commonest(_endpoint_topics(study, settings), "efficacy")
    if dataset != "adsl":
        return _dataset_topic(dataset)
    is_model = "response" in settings or "event" in settings
    return _commonest(
        _column_topics(study, _words(settings)), "efficacy" if is_model else "subjects"
    )


def figure_topic(study: Study, name: str, figure: Figure) -> str:
    if name in study.report.topics:
        return study.report.topics[name]
    if figure.analysis:
        return analysis_topic(study, figure.analysis)
    datasets = [series.dataset for series in figure.series.values() if series.dataset != "adsl"]
    return _commonest(map(_dataset_topic, datasets), "efficacy" if figure.series else "design")


def appendix(study: Study, name: str) -> str:
    """The appendix of a listing."""
    settings, topic = study.analyses[name], analysis_topic(study, name)
    if topic == "subjects" and settings["dataset"] in ("dv", "addv", "ie"):
        return "16.2.2"
    if topic == "subjects" and (settings["dataset"] == "ds" or _DISPOSITION & {*_words(settings)}):
        return "16.2.1"
    return TOPICS[topic].appendix


def _dataset_topic(dataset: str) -> str:
    """A dataset of a user's own goes with the SDTM domain in its name, if there is one."""
    return _OF_DATASET.get(dataset) or _OF_DATASET.get(dataset[2:4], "subjects")


def _commonest(topics: Iterator[str], otherwise: str) -> str:
    return next((topic for topic, _ in Counter(topics).most_common(1)), otherwise)


def _words(settings: Settings) -> list[str]:
    """The names in the settings that say what an analysis shows."""
    shown = json.dumps([settings.get(key) for key in (*_WHAT_IS_SHOWN, "endpoint")])
    return list(dict.fromkeys(re.findall(r"\w+", shown)))


def _column_topics(study: Study, words: list[str], depth: int = 3) -> Iterator[str]:
    """The topic of each of `words` that is a column of `adsl` and tells of one."""
    variables = study.plan["variables"].get("adsl", {})
    for word in words:
        variable = variables.get(word)
        if word in _DEATH:
            yield "deaths"
        elif word in _DISPOSITION or word in _OF_SUBJECTS:
            yield "subjects"
        elif variable and variable["from"]:
            at_baseline = "ablfl" in variable["where"] + variable["sql"] or word.endswith("bl")
            yield "subjects" if at_baseline else _dataset_topic(variable["from"])
        elif variable and depth:
            yield from _column_topics(study, re.findall(r"\w+", variable["sql"]), depth - 1)


def _endpoint_topics(study: Study, settings: Settings) -> Iterator[str]:
    """The topics of the milestones that are the events of the endpoints which it names."""
    for word in _words(settings):
        for event in study.plan["endpoints"].get(word, {}).get("events", []):
            source = study.plan["milestones"].get(event, {}).get("from") or "adsl"
            yield "efficacy" if source == "adsl" else _dataset_topic(source)
