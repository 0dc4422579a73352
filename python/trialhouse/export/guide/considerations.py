"""Chapter 3: the rules that several datasets share."""

from collections import Counter
from collections.abc import Iterator

from trialhouse.export.guide.blocks import Block, Heading, ToDo, table
from trialhouse.export.guide.subject import GuidedStudy, rule_of
from trialhouse.export.model import Dataset
from trialhouse.plan.syntax import names_in
from trialhouse.sql import identifier
from trialhouse.wording.words import listed

_MOST_SUBJECTS = 50
_SELECTION = {
    "ablfl": "Baseline (ABLFL)",
    "avisit": "Analysis visits (AVISIT)",
    "anl01fl": "The record that is analysed at a visit (ANL01FL)",
}


def considerations(study: GuidedStudy) -> Iterator[Block]:
    """Chapter 3."""
    yield Heading(1, "Analysis Considerations Related to Multiple Analysis Datasets")
    yield Heading(2, "Core Variables")
    yield from _core_variables(study)
    yield Heading(2, "Treatment Variables")
    yield from _treatments(study)
    yield Heading(2, "Subject Issues that Require Special Analysis Rules")
    yield from _subject_issues(study)
    yield Heading(2, "Use of Visit Windowing, Unscheduled Visits, and Record Selection")
    yield from _windows(study)
    yield Heading(2, "Imputation/Derivation Methods")
    yield from _imputation(study)


def _core_variables(study: GuidedStudy) -> Iterator[Block]:
    variables = [variable for dataset in study.files.values() for variable in dataset.variables]
    counts, labels = Counter(v.name for v in variables), {v.name: v.label for v in variables[::-1]}
    yield "These are in most of the datasets. Join ADSL by USUBJID for a subject's other variables."
    most = [name for name, count in counts.items() if count > 0.75 * len(study.files)]
    yield table(["Variable", "Label", "Datasets"], [(n, labels[n], counts[n]) for n in most])


def _treatments(study: GuidedStudy) -> Iterator[Block]:
    for arm, treatment in [("arm", "trt01p"), ("actarm", "trt01a")]:
        pair = [arm.upper(), treatment.upper()]
        rest = f"where {arm} is distinct from {treatment} group by all order by all"
        values = f"coalesce({arm}, '(blank)'), coalesce({treatment}, '(blank)'), count(*)"
        if differing := study.of_subjects([arm, treatment], values, rest):
            yield f"{listed(pair)} are the same, except as follows."
            yield table([*pair, "Subjects"], differing)
        elif study.of_subjects([arm, treatment], "count(*)"):
            yield f"{listed(pair)} are the same for every subject."
    groupings = Counter(
        each["arm"] or study.plan["populations"][each["population"]]["arm"]
        for each in study.analyses.values()
    )
    yield "The analyses group subjects by these variables of ADSL." * bool(groupings)
    rows = [
        (
            study.names.expression(sql),
            listed([study.column_label(name) for name in dict.fromkeys(names_in(sql))])
            or "One group",
            count,
        )
        for sql, count in groupings.most_common()
    ]
    yield table(["Grouped by", "Meaning", "Analyses"], rows)


def _subject_issues(study: GuidedStudy) -> Iterator[Block]:
    switched = study.of_subjects(
        ["usubjid", "trt01p", "trt01a", "saffl"],
        "usubjid, trt01p, trt01a",
        "where saffl = 'Y' and trt01a is distinct from trt01p order by usubjid",
    )
    if switched:
        shown = f" The first {_MOST_SUBJECTS} are listed." * (len(switched) > _MOST_SUBJECTS)
        yield f"Subjects of the safety set not treated as planned: {len(switched):,}.{shown}"
        yield table(["USUBJID", "TRT01P", "TRT01A"], switched[:_MOST_SUBJECTS])
    for (count,) in study.of_subjects(
        ["ittfl", "saffl"], "count(*) filter (ittfl = 'Y' and saffl = 'N')"
    ):
        yield f"Subjects with ITTFL of Y who are not in the safety set: {count:,}."
    yield "Section 6.3 has the findings in the source data."
    yield ToDo("Describe any subject whose data were handled by a rule of their own.")


def _windows(study: GuidedStudy) -> Iterator[Block]:
    rules = study.plan["measurements"]
    measured = [
        d for name, d in study.files.items() if name in rules and name not in study.supplied
    ]
    windowed = [
        dataset.name
        for dataset in measured
        for own in [rules[dataset.table]]
        if any(each.get("windows") for each in [own, *own.get("parameters", {}).values()])
    ]
    if windowed:
        yield (
            f"Visit windows are used in {listed(windowed)}. A window takes scheduled and"
            " unscheduled records alike, unless its rule below says otherwise."
        )
    elif measured:
        yield "No dataset that is derived here uses visit windows."
    else:
        yield ToDo("Say whether any dataset uses visit windows or unscheduled visits.")
    for column, title in _SELECTION.items():
        if found := study.rules(column, measured):
            yield Heading(3, title)
            yield table(["Datasets", "Rule"], [(", ".join(d), text) for text, d in found.items()])


def _imputation(study: GuidedStudy) -> Iterator[Block]:
    yield Heading(3, "Imputed Dates")
    imputed: dict[str, list[str]] = {}
    for dataset in study.files.values():
        for counts, rule in _imputed_dates(study, dataset):
            imputed.setdefault(rule, []).append(counts)
    yield "An imputation flag is D for the day, M for the month too, and Y for all." * bool(imputed)
    yield table(
        ["Records imputed, by flag", "Rule"],
        [("\n".join(counts), rule) for rule, counts in imputed.items()],
        "No record has a date imputation flag.",
    )
    yield Heading(3, "Derived Records")
    rows = []
    for dataset in study.files.values():
        for variable in (each for each in dataset.variables if each.column == "dtype"):
            rest = "where dtype is not null group by all order by all"
            if kinds := study.select(dataset, "dtype, count(*)", rest):
                counts = "\n".join(f"{kind}: {count:,}" for kind, count in kinds)
                rows.append((dataset.name, counts, rule_of(variable)))
    yield table(["Dataset", "Records by DTYPE", "Rule"], rows, "No record has a DTYPE.")


def _imputed_dates(study: GuidedStudy, dataset: Dataset) -> Iterator[tuple[str, str]]:
    variables = {variable.column: variable for variable in dataset.variables}
    for flag in (name for name in variables if name.endswith("dtf") and name[:-1] in variables):
        rest = f"where {identifier(flag)} is not null group by all order by all"
        if counts := study.select(dataset, f"{identifier(flag)}, count(*)", rest):
            date = variables[flag[:-1]]
            imputed = ", ".join(f"{value}\N{NO-BREAK SPACE}{count:,}" for value, count in counts)
            yield f"{dataset.name}.{date.name}: {imputed}", rule_of(date)
