"""Writes the reporting event: an output for each analysis of the plan, and what it refers to."""

import json
from collections.abc import Iterator
from pathlib import Path

from duckdb import DuckDBPyConnection

from trialhouse.export.model import Study
from trialhouse.export.names import ExportedNames
from trialhouse.export.results.analyses import Context, PlannedAnalysis
from trialhouse.export.results.components import Component, Components
from trialhouse.export.results.conditions import Conditions
from trialhouse.warehouse.datasets import has_table
from trialhouse.wording.primary import stated_primary_analyses
from trialhouse.wording.study import DescribedStudy

FILE_NAME = "ars.json"

# ARS requires a reason and a purpose of each analysis, and a plan need not state either.
_UNSTATED = {"reason": "AnalysisReasonEnum", "purpose": "AnalysisPurposeEnum"}
_EXTENSIONS = [
    {
        "id": f"TX.{key}",
        "enumeration": enumeration,
        "sponsorTerms": [{"id": f"TX.{key}.unstated", "submissionValue": "NOT STATED IN THE PLAN"}],
    }
    for key, enumeration in _UNSTATED.items()
]


def write_results(con: DuckDBPyConnection, study: Study, folder: Path) -> None:
    """Write ``ars.json``, an analysis a line, unless the snapshot was built without results."""
    if not has_table(con, "results", "ard"):
        return
    described, components = DescribedStudy(con, study.studyid), Components()
    names = ExportedNames(study, described)
    context = Context(described, names, Conditions(con, names), components)
    contents: dict[str, list[Component]] = {name: [] for name in described.analyses}
    with (folder / FILE_NAME).open("w", encoding="utf-8", newline="\n") as file:
        file.write(_json(_heading(study)).removesuffix("}") + ',"analyses":[')
        separator = "\n"
        for name, analysis in _analyses(context):
            file.write(separator + _json(analysis))
            contents[name].append({"name": analysis["name"], "analysisId": analysis["id"]})
            separator = ",\n"
        rest = components.lists | {
            "outputs": [_output(described, name) for name in contents],
            "mainListOfContents": _contents(described, contents),
            "terminologyExtensions": _EXTENSIONS,
        }
        file.write("\n]," + _json(rest).removeprefix("{") + "\n")


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), check_circular=False)


def _heading(study: Study) -> Component:
    notes = [f"Data cut-off {study.cutoff}." if study.cutoff else "No data cut-off."]
    notes += ["The data are simulated."] * study.simulated
    notes += ["The build is blinded, and its arms are dummies."] * study.blinded
    return {
        "id": f"RE.{study.studyid}",
        "name": study.title or study.studyid,
        "label": study.studyid,
        "description": " ".join(notes),
    }


def _analyses(context: Context) -> Iterator[tuple[str, Component]]:
    study = context.study
    purposes = {each["analysis"]: "SECONDARY" for each in study.plan["hypotheses"].values()}
    purposes |= dict.fromkeys(stated_primary_analyses(study), "PRIMARY")
    for name, settings in study.analyses.items():
        why = {key: {"sponsorTermId": f"TX.{key}.unstated"} for key in _UNSTATED}
        if settings["section"]:
            why["reason"] = {"controlledTerm": "SPECIFIED IN SAP"}
        if name in purposes:
            why["purpose"] = {"controlledTerm": f"{purposes[name]} OUTCOME MEASURE"}
        for analysis in PlannedAnalysis(context, name).analyses():
            yield name, {"id": analysis["id"]} | why | analysis


def _output(study: DescribedStudy, name: str) -> Component:
    settings = study.analyses[name]
    texts = {
        "Title": [settings["title"], study.population(settings["population"])],
        "Footnote": [*settings["footnotes"], *filter(None, [settings["caveat"]])],
    }
    sections = [
        {
            "sectionType": kind,
            "orderedSubSections": [
                {"order": order, "subSection": {"id": f"DSP.{name}.{kind}.{order}", "text": text}}
                for order, text in enumerate(lines, start=1)
            ],
        }
        for kind, lines in texts.items()
        if lines
    ]
    display = {"id": f"DSP.{name}", "name": name, "displayTitle": settings["title"]}
    section = {"description": f"SAP section {settings['section']}."} if settings["section"] else {}
    return {
        "id": f"OUT.{name}",
        "name": settings["title"],
        "label": name,
        "displays": [{"order": 1, "display": display | {"displaySections": sections}}],
        "programmingCode": {"context": "Trialhouse plan, as JSON", "code": _json(settings)},
    } | section


def _contents(study: DescribedStudy, contents: dict[str, list[Component]]) -> Component:
    def listed(items: list[Component], level: int) -> Component:
        numbered = enumerate(items, start=1)
        return {"listItems": [item | {"level": level, "order": order} for order, item in numbered]}

    outputs = [
        {
            "name": study.analyses[name]["title"],
            "outputId": f"OUT.{name}",
            "sublist": listed(own, 2),
        }
        for name, own in contents.items()
    ]
    return {"name": "List of Planned Analyses", "label": "LOPA", "contentsList": listed(outputs, 1)}
