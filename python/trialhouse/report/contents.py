"""Which outputs a study's report has, and their numbers."""

from collections.abc import Iterator

from trialhouse.plan.outputs import defined_outputs
from trialhouse.plan.schema.figures import Figure
from trialhouse.plan.schema.outputs import Output
from trialhouse.report import numbering, topics
from trialhouse.report.document import Entry
from trialhouse.report.study import Study
from trialhouse.wording.primary import primary_analyses

_SAFETY_OVERVIEW = "ae_overview"
_LATER_FIGURES = {"forest": 1, "reverse_kaplan_meier": 2, "hazard_diagnostics": 3}
"""An analysis's own curves come first, and its diagnostics last."""


def all_figures(study: Study) -> dict[str, Figure]:
    """The plan's figures, and the usual ones of each model and design that it has none of."""
    figures = dict(study.figures)
    drawn = {(figure.kind, figure.analysis or figure.design) for figure in figures.values()}
    for usual in _usual_figures(study) if study.report.usual_figures else []:
        subject = usual.analysis or usual.design
        if (usual.kind, subject) not in drawn:
            figures.setdefault(f"{subject or 'flow'}-{usual.kind}", usual)
    return figures


def _usual_figures(study: Study) -> Iterator[Figure]:
    yield Figure(kind="consort", title="Flow of subjects (CONSORT diagram)")
    for name, settings in study.analyses.items():
        for kind, title in study.declared[name].usual_figures(name in study.compared):
            effect = study.declared[name].drawn_effect()
            if kind == "forest" and effect and not study.is_estimated(name, effect.name):
                continue
            own = {"title": title.format(settings["title"]), "section": settings["section"]}
            yield Figure.model_validate({"kind": kind, "analysis": name, **own})
    for name, design in study.plan["designs"].items():
        if design["survival"] and design["survival"]["interims"]:
            yield Figure(
                kind="boundaries",
                title=f"{design['title']}: efficacy boundaries",
                section=design["section"],
                design=name,
                hypothesis=name if name in study.plan["hypotheses"] else None,
            )


def key_safety_analyses(study: Study, entries: list[Entry]) -> list[str]:
    tables = [
        name
        for each in entries
        if each.kind == "Table" and each.topic == "adverse_events"
        for name in each.analyses
    ]
    return (
        study.report.key_safety
        or [name for name in tables if name == _SAFETY_OVERVIEW]
        or tables[:1]
    )


def numbered_entries(study: Study, figures: dict[str, Figure]) -> list[Entry]:
    """Every output in order, with its number."""
    return numbering.numbered(_with_defined(study, list(_entries(study, figures))))


def _with_defined(study: Study, automatic: list[tuple[str, Entry]]) -> list[tuple[str, Entry]]:
    """Each output that the plan defines takes the place of those of the things that it shows."""
    places = {_identity(entry): place for place, (_, entry) in enumerate(automatic)}
    defined = list(defined_outputs(study.outputs, study.declared, study.figures))
    replaced = {
        each for key, _, output in defined if key[0] == "outputs" for each in _shown(output)
    }
    found: list[tuple[int, str, Entry]] = []
    for key, kind, output in defined:
        first = _shown(output)[0]
        is_wanted = study.report.automatic and first not in replaced
        is_wanted = is_wanted and not (kind == "Table" and first[1] in study.report.figures_only)
        if not (key[0] == "outputs" or output.number or is_wanted):
            continue
        replaced.add(first)
        section, usual = automatic[places[first]]
        title, cited = output.title or usual.title, output.section or usual.section
        entry = Entry(
            kind, key[1], title, usual.topic, usual.source, cited, output.number or "", output
        )
        found.append((places[first], section, entry))
    replaced.update(("analysis", name) for name in study.report.figures_only)
    if study.report.automatic:
        found += [
            (place, *automatic[place]) for key, place in places.items() if key not in replaced
        ]
    return [(section, entry) for _, section, entry in sorted(found, key=lambda each: each[0])]


def _identity(entry: Entry) -> tuple[str, str]:
    return entry.source, entry.id if entry.source in ("analysis", "figure", "design") else ""


def _shown(output: Output) -> list[tuple[str, str]]:
    """The identities of the automatic outputs of what an output shows, the main one first."""
    named = [
        ("figure", output.figure),
        *(("analysis", name) for name in output.analyses),
        ("design", output.design),
    ]
    return [(source, name) for source, name in named if name] or [(str(output.builtin), "")]


def _entries(study: Study, figures: dict[str, Figure]) -> Iterator[tuple[str, Entry]]:
    """Each output with its section. Those of the primary and tested analyses come first."""

    def placed(entry: Entry) -> tuple[str, Entry]:
        return topics.TOPICS[entry.topic].section, entry

    tested = [each["analysis"] for each in study.plan["hypotheses"].values()]
    overview = [name for name in study.analyses if name == _SAFETY_OVERVIEW]
    order = list(dict.fromkeys([*primary_analyses(study), *tested, *overview, *study.analyses]))
    yield placed(Entry("Table", "subject-flow", "Flow of subjects", "subjects", "flow"))
    asked = {output.builtin for output in study.outputs.values()}
    has_rules = any(settings.get("design") for settings in study.analyses.values())
    if tested or has_rules or "decisions" in asked:
        kinds = ["hypothesis tests"] * bool(tested) + ["decision rules"] * has_rules
        title = (" and ".join(kinds) or "decisions").capitalize()
        yield placed(Entry("Table", "all-decisions", title, "efficacy", "decisions"))
    for name in order:
        settings, topic = study.analyses[name], topics.analysis_topic(study, name)
        about = (name, settings["title"], topic)
        if not study.declared[name].is_table:
            entry = Entry("Listing", *about, "analysis", settings["section"])
            yield topics.appendix(study, name), entry
        else:
            yield placed(Entry("Table", *about, "analysis", settings["section"]))
    for name, design in study.plan["designs"].items():
        yield placed(Entry("Table", name, design["title"], "design", "design", design["section"]))
    places: dict[str | None, int] = {name: place for place, name in enumerate(order)}

    def figure_order(name: str) -> tuple[int, int]:
        figure = figures[name]
        return places.get(figure.analysis, len(order)), _LATER_FIGURES.get(figure.kind, 0)

    for name in sorted(figures, key=figure_order):
        figure = figures[name]
        topic = "subjects" if figure.kind == "consort" else topics.figure_topic(study, name, figure)
        yield placed(Entry("Figure", name, figure.title, topic, "figure", figure.section))
    # Both can tell a subject's treatment, so a blinded report has them only on request.
    if not study.hides_arms or "narratives" in asked:
        title = "Draft narratives of deaths, serious adverse events and withdrawals for an event"
        yield "14.3.3", Entry("Listing", "draft-narratives", title, "deaths", "narratives")
    if not study.hides_arms or "findings" in asked:
        yield "16.2.10", Entry("Listing", "open-findings", "Open findings", "subjects", "findings")
