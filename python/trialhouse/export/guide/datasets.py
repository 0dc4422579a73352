"""Chapters 4 and 5: how the datasets depend on each other, and what each holds."""

from collections.abc import Iterator

from trialhouse.export.guide.blocks import Block, Heading, ToDo, table
from trialhouse.export.guide.subject import GuidedStudy, rule_of
from trialhouse.export.model import Dataset
from trialhouse.export.origins import written_variables
from trialhouse.export.programs import Program
from trialhouse.plan.syntax import names_in
from trialhouse.sql import identifier
from trialhouse.wording.censoring import endpoint_rules
from trialhouse.wording.parameters import parameter_rules
from trialhouse.wording.primary import stated_primary_analyses
from trialhouse.wording.words import listed

_CLASSES = {
    "SUBJECT LEVEL ANALYSIS DATASET": "ADSL",
    "BASIC DATA STRUCTURE": "BDS",
    "OCCURRENCE DATA STRUCTURE": "OCCDS",
}
_USES = {
    "Efficacy": ("efficacy", "questionnaires"),
    "Safety": ("adverse_events", "deaths", "examinations", "exposure", "laboratory"),
    "Baseline": ("subjects", "history"),
    "PK/PD": ("pharmacokinetics",),
}
# The built-in variables on which a dataset's analyses turn.
_DECISIVE = {
    "adsl": ("trtsdt", "trtedt", "lstalvdt"),
    "adae": ("trtemfl", "anl01fl", "relfl"),
    "adcm": ("prefl", "ontrtfl"),
    "adlb": ("atoxgrl", "atoxgrh", "anl02fl"),
}
_TERMS = ("strata", "covariates", "subgroups")
_MOST_PARAMETERS = 25


def processing(study: GuidedStudy) -> Iterator[Block]:
    """Chapter 4."""
    yield Heading(1, "Analysis Data Creation and Processing Issues")
    yield Heading(2, "Split Datasets")
    yield "No dataset is split."
    yield Heading(2, "Data Dependencies")
    if study.programs:
        yield (
            "A dataset's program reads these, itself or through intermediate tables. Each also"
            " takes its subjects' arms and dates from int_subjects and the tables behind it, whose"
            " sources are listed under ADSL alone. ADSL is int_subjects with the plan's variables,"
            " which may come from other datasets, so it is completed after them."
        )
    else:
        yield "Without the programs, only the sources of copied variables can be listed."
    columns = ["Dataset", "Analysis datasets", "SDTM domains", "Supplied as"]
    yield table(columns, [_dependencies(study, dataset) for dataset in study.files.values()])
    yield Heading(2, "Intermediate Datasets")
    yield (
        "Intermediate tables are made during the build and are not submitted."
        + " Their programs are in programs/models." * bool(study.programs)
    )


def _dependencies(study: GuidedStudy, dataset: Dataset) -> tuple[str | None, ...]:
    if supply := study.supplied.get(dataset.table):
        return dataset.name, None, None, supply.file
    read = _tables_read(study, dataset) - {dataset.table}
    adam, sdtm = (sorted(read & names.keys()) for names in (study.files, study.domains))
    return dataset.name, ", ".join(adam).upper(), ", ".join(sdtm).upper(), None


def _tables_read(study: GuidedStudy, dataset: Dataset) -> set[str]:
    """The nearest datasets and domains that a dataset is made from."""
    programs = study.programs
    waiting = [p for p in programs.values() if (p.schema, p.table) == ("adam", dataset.table)]
    if not waiting:
        copies = (v.origin for v in dataset.variables if v.origin.type == "Predecessor")
        return {origin.description.partition(".")[0].lower() for origin in copies}
    found = {study.dataset(dataset.table).carries or ""}
    seen = set() if dataset.table == "adsl" else _behind(programs, "int_subjects")
    for program in waiting:
        for read in (programs[model] for model in program.reads):
            if read.schema in ("adam", "sdtm"):
                found.add(read.table)
            elif read.model not in seen:
                seen.add(read.model)
                waiting.append(read)
    return found


def _behind(programs: dict[str, Program], model: str) -> set[str]:
    """A model and all that it is made from."""
    found = [model] if model in programs else []
    for each in found:
        found += [read for read in programs[each].reads if read not in found]
    return set(found)


def descriptions(study: GuidedStudy) -> Iterator[Block]:
    """Chapter 5."""
    yield Heading(1, "Analysis Dataset Descriptions")
    yield Heading(2, "Overview")
    yield from _overview(study)
    yield Heading(2, "Analysis Datasets")
    primary = {study.analyses[name]["dataset"] for name in stated_primary_analyses(study)}
    rows = [
        (
            f"{dataset.name}\n{study.title(dataset)}",
            _CLASSES.get(dataset.adam_class, "Other"),
            *(study.dataset(name).topic in topics for topics in _USES.values()),
            name in primary,
            dataset.records,
        )
        for name, dataset in study.files.items()
    ]
    yield table(["Dataset", "Class", *_USES, "Primary objective", "Records"], rows)
    for dataset in study.files.values():
        yield Heading(3, f"{dataset.name} - {study.title(dataset)}")
        yield from _dataset(study, dataset)


def _overview(study: GuidedStudy) -> Iterator[Block]:
    outside = "count(*) filter (ittfl = 'N' and saffl = 'N')"
    for (count,) in study.of_subjects(["ittfl", "saffl"], outside):
        yield (f"Subjects in ADSL with ITTFL and SAFFL of N, such as screen failures: {count:,}.")
    for (count,) in study.of_subjects(["eosstt"], "count(*) filter (eosstt = 'ONGOING')"):
        yield f"Subjects who are still in the study (EOSSTT is ONGOING): {count:,}."
    if empty := [name.upper() for name in study.exported.empty_tables]:
        yield f"These datasets have no records, and are not submitted: {listed(empty)}."
    if gaps := study.plan["not_covered"]:
        yield "The plan says that it does not cover these parts of the SAP in full."
        yield table(["SAP section", "Reason"], gaps.items())
    yield ToDo(
        "Say whether the study is ongoing, and whether the datasets support every objective."
    )


def _dataset(study: GuidedStudy, dataset: Dataset) -> Iterator[Block]:
    keys = f" The keys are {listed([key.name for key in dataset.keys])}." * bool(dataset.keys)
    count = sum(each["dataset"] == dataset.table for each in study.analyses.values())
    yield f"{dataset.structure}{keys} Analyses of the plan that read it: {count}."
    code = study.names.variable("paramcd", dataset.table)
    if code and code.dataset == dataset.name and code.variable != "PARAMCD":
        yield (
            "PARAMCD tells apart the results of one test that differ in specimen, method or the"
            f" like. The plan's rules and analyses select by the test's own code, {code.variable}."
        )
    yield from _parameters(study, dataset)
    planned = {name for table, name in written_variables(study.plan) if table == dataset.table}
    shown = planned & _design_variables(study) if dataset.table == "adsl" else planned
    rows = [
        (f"{variable.name}\n{variable.label}", rule_of(variable))
        for variable in dataset.variables
        if variable.origin.type == "Derived"
        and (variable.source in shown or variable.column in _DECISIVE.get(dataset.table, ()))
    ]
    yield table(["Variable", "Derivation"], rows)
    if others := len(planned - shown):
        yield f"define.xml has the derivations of the plan's {others:,} other variables."


def _design_variables(study: GuidedStudy) -> set[str]:
    """The columns that define analysis sets and arms, or that a tested analysis turns on."""
    sets = study.plan["populations"].values()
    expressions = [sql for each in sets for sql in (each["where"], each["arm"])]
    tested = [each["analysis"] for each in study.plan["hypotheses"].values()]
    terms = []
    for settings in (study.analyses[name] for name in tested + stated_primary_analyses(study)):
        expressions += filter(None, map(settings.get, ("where", "among", "arm", "response")))
        terms += [term for key in _TERMS for term in settings.get(key) or []]
    named = {name for sql in expressions for name in names_in(sql)}
    return named | {name for term in terms for name in term.split("*")}


def _parameters(study: GuidedStudy, dataset: Dataset) -> Iterator[Block]:
    code = study.names.variable("paramcd", dataset.table)
    if not (code and dataset.parameters):
        return
    pairs = study.select(dataset, f"distinct paramcd, {identifier(code.variable)}", "order by all")
    is_derived = dataset.table not in study.supplied
    rows = [
        (exported, dataset.parameters.get(exported), "\n".join(rules))
        for exported, own in pairs
        for rules in [_derivation(study, dataset, own) if own and is_derived else []]
        if rules or len(pairs) <= _MOST_PARAMETERS
    ]
    if len(rows) < len(pairs):
        rest = " Those that the plan defines follow." * bool(rows)
        yield f"define.xml lists its {len(pairs):,} parameters.{rest}"
    yield table(["PARAMCD", "PARAM", "Derivation"], rows)


def _derivation(study: GuidedStudy, dataset: Dataset, paramcd: str) -> list[str]:
    if dataset.table == "adtte" and paramcd in study.plan["endpoints"]:
        return endpoint_rules(study, paramcd)
    return parameter_rules(study, dataset.table, paramcd)
