"""Makes each entry of the contents into an output, with its footnotes."""

import re
from functools import lru_cache, partial

from trialhouse.plan.schema import outputs
from trialhouse.plan.schema.designs import Design
from trialhouse.plan.schema.figures import Figure
from trialhouse.report import flow, narratives
from trialhouse.report.choosing import Chosen
from trialhouse.report.data_errors import error_note
from trialhouse.report.definitions import Definitions
from trialhouse.report.document import Entry, Message, Notes, Output, Part
from trialhouse.report.estimands import estimand_note
from trialhouse.report.results import Results
from trialhouse.report.study import Study
from trialhouse.report.tables import analysis_parts, records
from trialhouse.report.tables.defined import defined_parts, has_tests, prints_shares
from trialhouse.wording import footnotes

_RESULTS_KEPT = 8
_DEFINED_FIGURES = ("kaplan_meier", "cumulative_incidence", "means", "boxes", "shares")
_ON_COVARIANCE = re.compile(r"The covariance is [^.]*\.")
_ON_SHARES = re.compile(r", as n \(%\)| ?Percentages are [^.]*\.")


class Outputs:
    """The outputs of one study. A shell replaces the methods that read data, which come last."""

    results_class = Results

    def __init__(self, study: Study, figures: dict[str, Figure]) -> None:
        self._study, self._figures = study, figures
        self._definitions = Definitions(study)
        self._results = lru_cache(_RESULTS_KEPT)(partial(self.results_class, study))

    def make(self, entry: Entry) -> Output:
        output = Output(entry)
        fill = {
            "analysis": self._analysis,
            "figure": self._figure,
            "design": self._design,
            "decisions": self._decisions,
            "flow": self._flow,
            "narratives": self._narratives,
            "findings": self._findings,
        }
        sources = [fill[entry.source](output)]
        if entry.source == "figure" and entry.analyses:
            sources.append(self._analysis(output))
        output.parts = output.parts or [Message("There is nothing to show.")]
        if defined := entry.definition:
            output.population = output.population if defined.subtitle is None else defined.subtitle
            output.notes.add(*defined.footnotes)
        source = "; ".join(dict.fromkeys(sources))
        section = f" SAP section {entry.section}." if entry.section else ""
        output.notes.add(f"Source: {source}.{section} {self._study.provenance}")
        return output

    def _analysis(self, output: Output) -> str:
        study, names, defined = self._study, output.entry.analyses, output.entry.definition
        if output.entry.kind == "Listing":
            output.parts = [self._listing(names[0], output.notes)]
        elif defined or has_tests(self._results(names[0])):
            defined = defined or outputs.Output.of_analysis(names[0], outputs.Layout())
            output.parts += defined_parts(defined, self._results, output.notes)
        else:
            output.parts = analysis_parts(self._results(names[0]), output.notes)
        output.parts += self._decision_grid(names)
        output.notes.add(self._error_note(names))
        datasets: dict[str, list[str]] = {}
        for name in names:
            settings = study.analyses[name]
            if study.declared[name].is_table:
                compared = bool(self._results(name).comparator)
                note = footnotes.method_note(study, settings, compared)
                if self._results(name).has_one_visit:
                    note = _ON_COVARIANCE.sub("With one visit it is a linear model.", note)
                has_shares = not defined or prints_shares(defined, study.declared[name], name)
                output.notes.add(note if has_shares else _ON_SHARES.sub("", note))
            self._state_population(output, settings["population"], settings["among"])
            output.notes.add(*self._defined_terms(name))
            output.notes.add(estimand_note(study, name, settings), *settings["footnotes"])
            datasets.setdefault(settings["dataset"].upper(), []).append(name)
        return "; ".join(
            f"{dataset}, {'analyses' if own[1:] else 'analysis'} {', '.join(own)}"
            for dataset, own in datasets.items()
        )

    def _figure(self, output: Output) -> str:
        study, name = self._study, str(output.entry.figure)
        figure = self._figures[name]
        results = self._results(figure.analysis) if figure.analysis else None
        if (
            results
            and (defined := output.entry.definition)
            and results.analysis in defined.analyses
        ):
            whole = outputs.Rows(analysis=results.analysis)
            results = Chosen(results, defined, whole, output.notes).results
        output.parts = self._pictures(name, figure, results, output)
        if results:
            settings = results.settings
            if not results.measures:
                drawn = settings | {
                    "subgroups": settings["subgroups"] if figure.kind == "forest" else [],
                    "follow_up": figure.kind == "reverse_kaplan_meier",
                }
                output.notes.add(footnotes.method_note(study, drawn, bool(results.comparator)))
            self._state_population(output, settings["population"], settings["among"])
            if figure.kind in _DEFINED_FIGURES:
                output.notes.add(*self._defined_terms(results.analysis))
            output.notes.add(estimand_note(study, results.analysis, settings))
            output.notes.add(self._error_note([str(figure.analysis)]))
            source = f"{settings['dataset'].upper()}, analysis {figure.analysis}"
        elif figure.series:
            self._state_population(output, figure.population, figure.among)
            datasets = dict.fromkeys(series.dataset.upper() for series in figure.series.values())
            source = f"{', '.join(datasets)}, figure {name}"
        elif figure.design:
            source = f"the plan's design {figure.design}"
        else:
            output.population, source = "All subjects", "ADSL"
        output.notes.add(*figure.footnotes)
        return source

    def _defined_terms(self, name: str) -> list[str]:
        is_table = self._study.declared[name].is_table
        shown = [code for code in self._results(name).params if code] if is_table else []
        endpoint = self._study.analyses[name].get("endpoint")
        return self._definitions.of_analysis(name, [endpoint] if endpoint else shown)

    def _state_population(self, output: Output, population: str, among: str) -> None:
        subset = footnotes.subset_note(self._study, among)
        name = self._study.population(population) + (", subset" if subset else "")
        output.population = "; ".join(
            dict.fromkeys(filter(None, [*output.population.split("; "), name]))
        )
        output.notes.add(subset)

    def _design(self, output: Output) -> str:
        defined = output.entry.definition
        name = str(defined.design) if defined else output.entry.id
        output.parts = self._design_grids(name, output)
        output.notes.add(
            "Values follow from the design's stated assumptions, and use no trial data.",
            Design.model_validate(self._study.plan["designs"][name]).describe(),
            *self._study.plan["designs"][name]["footnotes"],
        )
        return f"the plan's design {name}"

    def _decisions(self, output: Output) -> str:
        output.parts = self._decision_grid()
        tested = [each["analysis"] for each in self._study.plan["hypotheses"].values()]
        output.notes.add(self._error_note(tested))
        if self._study.plan["hypotheses"]:
            output.notes.add(
                "A hypothesis is tested once it holds alpha. Its p-value is compared with the"
                " nominal level, which allows for any interim analyses.",
                records.sides_note(self._study),
            )
        return "results.decisions"

    def _flow(self, output: Output) -> str:
        output.population = "All subjects"
        output.parts = [self._read_flow().grid()]
        output.notes.add(f"{flow.ARMS} {flow.SHARES}")
        return "ADSL"

    def _narratives(self, output: Output) -> str:
        output.parts = self._narrative_parts(output)
        output.notes.add(narratives.NOTE)
        return "ADSL, ADAE, ADEX, ADCM, ADMH"

    def _findings(self, output: Output) -> str:
        output.parts = [self._findings_listing()]
        output.notes.add("Error: a result may be wrong. Warning: a rule settled the matter.")
        return "review.findings"

    def _listing(self, name: str, notes: Notes) -> Part:
        return records.listing_part(self._study, name, notes)

    def _error_note(self, analyses: list[str]) -> str:
        return error_note(self._study, analyses)

    def _findings_listing(self) -> Part:
        return records.findings_part(self._study)

    def _design_grids(self, name: str, output: Output) -> list[Part]:
        return records.design_grids(self._study, name, output.notes)

    def _decision_grid(self, analyses: list[str] | None = None) -> list[Part]:
        """All decisions, or the tests of hypotheses on these analyses, if there are any."""
        found = records.decisions(self._study)
        if analyses:
            found = [
                row for row in found if row["analysis"] in analyses and row["kind"] == "hypothesis"
            ]
        return [records.decision_grid(self._study, found)] if found else []

    def _read_flow(self) -> flow.Flow:
        return flow.Flow.read(self._study)

    def _narrative_parts(self, output: Output) -> list[Part]:
        return narratives.narrative_parts(self._study, output.notes)

    def _pictures(
        self, name: str, figure: Figure, results: Results | None, output: Output
    ) -> list[Part]:
        from trialhouse.report.figures import draw  # A preview of a table does without matplotlib.

        return draw(self._study, name, figure, results, output.notes)
