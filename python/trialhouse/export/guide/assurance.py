"""Chapters 6 and 7: conformance, findings in the data, and the programs."""

from collections.abc import Iterator

from trialhouse import __version__
from trialhouse.export.conformance import Conformance
from trialhouse.export.guide.blocks import Block, Heading, ToDo, table
from trialhouse.export.guide.subject import GuidedStudy
from trialhouse.export.programs import MISSING, SHARED_BUILD, other_studies
from trialhouse.warehouse.findings import BY_SEVERITY, COUNTS, all_findings
from trialhouse.warehouse.rows import fetch
from trialhouse.wording.primary import stated_primary_analyses

_MOST_ANSWERS = 200
_FINDINGS = f"""
    select
        replace(rule, '_', ' '), severity, count(*) filter ({COUNTS}),
        nullif(count(*) filter (status = 'accepted'), 0),
        min(concat_ws(': ', usubjid, message))
    from {{findings}} where studyid = $studyid
    group by rule, severity order by {BY_SEVERITY}, rule
"""
_ANSWERS = """
    select replace(rule, '_', ' '), status, comment, count(*) from {findings}
    where studyid = $studyid and comment is not null group by all order by all
"""
_AFFECTED = """
    select distinct analysis, replace(rule, '_', ' ') from review.affected_analyses
    where studyid = $studyid order by all
"""


def conformance_summary(study: GuidedStudy, conformance: Conformance) -> Iterator[Block]:
    """Chapter 6."""
    yield Heading(1, "Data Conformance Summary")
    yield Heading(2, "Conformance Inputs")
    yield (
        f"Trialhouse {__version__} read the datasets and define.xml back and checked them with its"
        " own rules, which cover part of ADaM, OCCDS, Define-XML and the file formats. The datasets"
        f" were {'' if 'sdtm_key' in conformance.run else 'not '}compared with SDTM."
        " conformance.csv lists each rule and whether it was run. The export ran no other"
        " validator, and did not validate the files against their schemas."
    )
    yield ToDo(
        "Name the validator and rule versions that the agency expects, and add its findings."
    )
    yield Heading(2, "Issues Summary")
    yield conformance.summary
    rows = [
        (breach.place, breach.requirement, breach.faults, breach.example)
        for breach in conformance.breaches
    ]
    yield table(["Place", "Rule that is broken", "Count", "Example"], rows)
    if rows:
        yield ToDo("Correct or explain each of these.")
    yield Heading(2, "Findings in the Source Data")
    yield from _findings(study)


def _findings(study: GuidedStudy) -> Iterator[Block]:
    findings = all_findings(study.connection)
    yield (
        "The build checks the source data and the plan. An error may change a result. A finding is"
        " open until someone accepts it."
    )
    yield table(
        ["Check", "Severity", "Open", "Accepted", "Example"],
        study.rows(_FINDINGS.format(findings=findings)),
        "There are no findings.",
    )
    if answers := study.rows(_ANSWERS.format(findings=findings)):
        first = f" These are the first {_MOST_ANSWERS}." * (len(answers) > _MOST_ANSWERS)
        yield f"Comments have been given on some findings.{first}"
        yield table(["Check", "Status", "Comment", "Findings"], answers[:_MOST_ANSWERS])
    affected = study.rows_of("review.affected_analyses", _AFFECTED)
    for name in stated_primary_analyses(study):
        if checks := [check for analysis, check in affected if analysis == name]:
            title = study.analyses[name]["title"]
            yield f'Open errors may change the primary analysis "{title}": {"; ".join(checks)}.'


def programs(study: GuidedStudy) -> Iterator[Block]:
    """Chapter 7."""
    [build] = fetch(study.connection, "from meta.build").records()
    yield Heading(1, "Submission of Programs")
    yield (
        f"The datasets and results were built on {build['built_at']:%Y-%m-%d} by Trialhouse"
        f" {build['trialhouse_version']}, with dbt {build['dbt_version']}, DuckDB"
        f" {build['duckdb_version']} and Python {build['python_version']}"
        f" ({build['library_versions']}). Dates in transport files count days from 1960-01-01."
    )
    yield Heading(2, "ADaM Programs")
    yield from _adam_programs(study)
    yield Heading(2, "Analysis Output Programs")
    yield (
        "An analysis has no program of its own. Trialhouse runs it from its settings, which"
        " ars.json holds under the output's identifier, with its conditions and results."
    )
    primary = stated_primary_analyses(study)
    rows = [
        (
            f"OUT.{name}",
            each["title"] + " (primary)" * (name in primary),
            each["method"].replace("_", " "),
            each["dataset"].upper(),
            study.population(each["population"]),
            each["section"],
        )
        for name, each in sorted(study.analyses.items(), key=lambda item: item[0] not in primary)
    ]
    columns = ["Output", "Title", "Method", "Dataset", "Analysis set", "SAP section"]
    yield table(columns, rows, "The plan has no analyses.")


def _adam_programs(study: GuidedStudy) -> Iterator[Block]:
    if not study.programs:
        is_derived = study.files.keys() - study.supplied.keys()
        yield MISSING if is_derived else "Every dataset was supplied, so there is no program."
        return
    yield (
        "Each program is the DuckDB SQL that the build ran, with its macros expanded. Its heading"
        " names the programs that it depends on, and programs/plan.json has the settings that it"
        " reads. Running them takes the tables that Trialhouse loads, so they are for reading."
    )
    yield SHARED_BUILD * bool(other_studies(study.connection, study.studyid))
    rows = [
        (p.file, p.table.upper(), ", ".join(m for m in p.reads if m.startswith("int_")))
        for p in study.programs.values()
        if "/models/" not in p.file
    ]
    yield table(["Program", "Output", "Intermediate tables that it reads"], rows)
