"""Analysis results metadata: the plan's primary analyses, and the others that it tests."""

import re
from collections.abc import Iterator

import yaml

from trialhouse.export.define.conditions import Conditions
from trialhouse.export.define.model import Result
from trialhouse.export.model import Study
from trialhouse.plan.syntax import is_constant, names_in
from trialhouse.sql import literal
from trialhouse.wording.footnotes import method_note
from trialhouse.wording.primary import primary_analyses, stated_primary_analyses
from trialhouse.wording.study import DescribedStudy, Settings
from trialhouse.wording.words import listed, one_line

_OUTCOMES = ("time", "event", "response", "value", "terms")
_RECORDS = "select records_sql from plan.analyses where studyid = $studyid and analysis = $analysis"
# This is how `plan.period_views` confines an analysis's query to one treatment period.
_ONE_PERIOD = re.compile(r"where coalesce\(aperiod, 1\) = (\d)")
_COMPARED = """
    select count(*) from results.ard
    where studyid = $studyid and analysis = $analysis and comparator <> ''
"""


def analysis_results(plan: DescribedStudy, study: Study) -> list[Result]:
    """The primary analyses and then the tested ones. A plan with no model has its first table."""
    if not plan.analyses or not any(each.table == "adsl" for each in study.datasets):
        return []
    purposes = dict.fromkeys(primary_analyses(plan), "PRIMARY")
    for hypothesis in plan.plan["hypotheses"].values():
        purposes.setdefault(hypothesis["analysis"], "SECONDARY")
    tables = [name for name, each in plan.declared.items() if each.is_table]
    purposes = purposes or dict.fromkeys(tables[:1], "EXPLORATORY")
    return [_result(plan, study, name, purpose) for name, purpose in purposes.items()]


def _result(plan: DescribedStudy, study: Study, name: str, purpose: str) -> Result:
    settings = plan.analyses[name]
    population = plan.plan["populations"][settings["population"]]
    conditions = Conditions(plan, study, settings["dataset"])
    if endpoint := settings.get("endpoint"):
        conditions.of_records(f"paramcd = {literal(endpoint)}")
    conditions.of_records(settings["where"])
    [(query,)] = plan.rows(_RECORDS, analysis=name)
    if period := _ONE_PERIOD.search(query or ""):
        conditions.of_period(int(period[1]))
    conditions.of_subjects(population["where"])
    conditions.of_subjects(settings["among"])
    written = plan.declared[name].model_dump(
        mode="json", by_alias=True, exclude_defaults=True, exclude={"like"}, warnings=False
    )
    return Result(
        analysis=name,
        title=settings["title"],
        description=f"{settings['title']} ({population['label']})",
        purpose=f"{purpose} OUTCOME MEASURE",
        parameter_oid=conditions.parameter_oid,
        selections=conditions.selections(_outcome_columns(settings)),
        comment=" ".join([*conditions.comments(), *_grouping(settings, population)]),
        documentation="\n".join(filter(None, _documentation(plan, name))),
        code=yaml.safe_dump(
            {"analyses": {name: {"method": settings["method"]} | written}},
            sort_keys=False,
            allow_unicode=True,
            default_flow_style=None,
        ),
    )


def _outcome_columns(settings: Settings) -> list[str]:
    """The columns whose values an analysis counts, summarises or models."""
    expressions = [each["sql"] or name for name, each in settings.get("variables", {}).items()]
    for value in filter(None, map(settings.get, _OUTCOMES)):
        expressions += [value] if isinstance(value, str) else value
    return list(dict.fromkeys(name for sql in expressions for name in names_in(sql)))


def _grouping(settings: Settings, population: Settings) -> Iterator[str]:
    yield f"Subjects are grouped by {one_line(settings['arm'] or population['arm'])} in ADSL."
    if settings.get("pool"):
        yield "The analysis also takes the records of the other studies that were built with this."


def _documentation(plan: DescribedStudy, name: str) -> Iterator[str]:
    settings = plan.analyses[name]
    [(compared,)] = plan.rows(_COMPARED, analysis=name)
    yield method_note(plan, settings, bool(compared))
    response = settings.get("response")
    if response and not is_constant(response, True):
        yield f"The outcome is {one_line(response)}."
    if estimand := plan.plan.get("estimands", {}).get(settings.get("estimand")):
        strategies = [
            f"{plan.plan['intercurrent_events'][event]['label']} ({each['strategy']})"
            for event, each in estimand["strategies"].items()
        ]
        handled = listed([each.replace("_", " ") for each in strategies])
        yield f"{estimand['label']}. The strategies for the events in ADICE: {handled or 'none'}."
    for key, hypothesis in plan.plan["hypotheses"].items():
        if hypothesis["analysis"] == name:
            alpha = f", which starts with alpha {hypothesis['alpha']:g}" * bool(hypothesis["alpha"])
            yield f"It tests the hypothesis {key}{alpha}."
    yield from settings.get("footnotes", [])
    if caveat := settings.get("caveat"):
        yield f"Caveat: {caveat}."
    if settings["section"]:
        yield f"SAP section {settings['section']}."
    if not stated_primary_analyses(plan) and not plan.declared[name].headline:
        yield "The plan names no primary analysis in report.primary, so one is taken by default."
