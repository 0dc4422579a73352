"""Chapters 1 and 2: the standards, the source data and the design."""

from collections.abc import Iterator

from trialhouse.export.define.terminology import VERSION as TERMINOLOGY_VERSION
from trialhouse.export.guide.blocks import Block, Heading, ToDo, table
from trialhouse.export.guide.subject import GuidedStudy
from trialhouse.plan.syntax import is_constant
from trialhouse.wording.dictionaries import versions
from trialhouse.wording.study import Settings
from trialhouse.wording.words import listed

_ACRONYMS = {
    "ADaM": "Analysis Data Model",
    "ARS": "Analysis Results Standard",
    "BDS": "Basic Data Structure",
    "CTCAE": "Common Terminology Criteria for Adverse Events",
    "OCCDS": "Occurrence Data Structure",
    "PK/PD": "Pharmacokinetics and pharmacodynamics",
    "SAP": "Statistical analysis plan",
    "SDTM": "Study Data Tabulation Model",
}
_UNKNOWN = "Not stated in TS or the plan"
_SET_SIZES = """
    select population, sum(subjects)::bigint
    from (
        select arg_min(analysis, position) as analysis, population from plan.analyses
        where studyid = $studyid and list_contains($whole, analysis) group by population
    )
    inner join results.analysis_groups using (analysis)
    where studyid = $studyid and subgroup is null and arm <> 'TOTAL'
    group by population
"""
_ACCOUNTS = """
    select lower(domain), sum(delivered)::bigint, string_agg(
        format('{:,}: {}', left_out::bigint, reason), chr(10) order by reason
    ) filter (where left_out > 0)
    from review.accounting where studyid = $studyid group by all
"""


def introduction(study: GuidedStudy) -> Iterator[Block]:
    """Chapter 1."""
    yield Heading(1, "Introduction")
    yield Heading(2, "Purpose")
    yield (
        "This guide explains the study's analysis datasets and summarises their conformance."
        " define.xml has the origin of every variable, and ars.json has the analyses and their"
        " results. Trialhouse drafted the guide from the plan, which is the SAP written as one file"
        " of settings, and from the data. Shaded passages are for the sponsor to complete."
    )
    yield Heading(2, "Acronyms")
    yield table(["Acronym", "Meaning"], _ACRONYMS.items())
    yield Heading(2, "Study Data Standards and Dictionary Inventory")
    yield table(["Standard or dictionary", "Version"], _standards(study))
    yield ToDo("Add the versions of SDTM and its implementation guide, and any that is not stated.")
    yield Heading(2, "Source Data Used for Analysis Dataset Creation")
    yield from _sources(study)


def _standards(study: GuidedStudy) -> Iterator[tuple[str, str]]:
    used = versions(study)
    yield "ADaM", "ADaM Implementation Guide 1.3; OCCDS Implementation Guide 1.1"
    yield "Controlled terminology", f"CDISC, {TERMINOLOGY_VERSION}"
    yield "Data definitions", "Define-XML 2.1"
    yield "Analysis results", "ARS 1.0"
    yield "MedDRA", used["meddra"] or _UNKNOWN
    if "adcm" in study.files:
        yield "WHODrug", used["who_drug"] or _UNKNOWN
    if used["ctcae"]:
        yield "CTCAE, for adverse events", used["ctcae"]
    if "adlb" in study.files and "adlb" not in study.supplied:
        yield "CTCAE, for laboratory results", study.plan["laboratory"]["ctcae"]


def _sources(study: GuidedStudy) -> Iterator[Block]:
    if supplied := [name.upper() for name in study.supplied]:
        yield f"These datasets were supplied, and not derived here: {listed(supplied)}."
    if not study.domains:
        return
    cutoff = study.exported.cutoff
    known = (
        f"as they were known on {cutoff}, the data cut-off" if cutoff else "with no data cut-off"
    )
    yield f"The {'other ' * bool(supplied)}datasets are derived from these SDTM domains, {known}."
    accounts = {name: rest for name, *rest in study.rows_of("review.accounting", _ACCOUNTS)}
    rows = []
    for name, count in study.domains.items():
        delivered, unused = accounts.get(name, (None, None))
        rows.append((name.upper(), delivered if cutoff else None, count, unused))
    yield table(["Domain", "Delivered", "Records", "Records not used, and why"], rows)


def protocol(study: GuidedStudy) -> Iterator[Block]:
    """Chapter 2."""
    yield Heading(1, "Protocol Description")
    yield Heading(2, "Protocol Number and Title")
    yield f"Study identifier: {study.studyid}"
    yield f"Title: {study.exported.title}" if study.exported.title else ""
    yield f"Registry number: {study.exported.registry}" if study.exported.registry else ""
    yield ToDo("Give the protocol's number and versions, and any amendment that affects analysis.")
    yield Heading(2, "Protocol Design in Relation to ADaM Concepts")
    yield from _arms(study)
    yield Heading(3, "Analysis Sets")
    columns = ["Analysis set", "Condition on ADSL", "Flag", "Grouped by", "Subjects", "SAP section"]
    yield table(columns, _analysis_sets(study))
    for text in study.rules("ittfl", study.files.values()):
        yield f"ITTFL: {text}"
    for text in study.rules("saffl", study.files.values()):
        yield f"SAFFL: {text}"
    yield from _questions(study)


def _arms(study: GuidedStudy) -> Iterator[Block]:
    values = "armcd, string_agg(distinct trt01p, ', ' order by trt01p), count(*)"
    arms = study.of_subjects(["armcd", "trt01p"], values, "group by armcd order by armcd")
    order = list(study.arms)
    arms.sort(key=lambda row: order.index(row[0]) if row[0] in order else len(order))
    yield table(
        ["ARMCD", "Planned treatment (TRT01P)", "Subjects", "Control"],
        [
            (code or "(blank)", *rest, bool(code) and code == study.plan["control"])
            for code, *rest in arms
        ],
    )
    if periods := study.plan.get("periods"):
        yield f"ADPERIOD has each subject's treatment periods: {listed(list(periods))}."


def _analysis_sets(study: GuidedStudy) -> Iterator[tuple[object, ...]]:
    whole = [
        name
        for name, each in study.analyses.items()
        if is_constant(each["among"], True) and not each["pool"] and not each.get("period")
    ]
    sizes = dict(study.rows(_SET_SIZES, whole=whole)) if whole else {}
    for name, each in study.plan["populations"].items():
        is_everyone = is_constant(each["where"], True)
        condition = "Every subject" if is_everyone else study.names.expression(each["where"])
        if each.get("period"):
            condition += f"\nTreatment period: {each['period']}"
        flag = study.names.variable(each["flag"] or {"itt": "ittfl", "safety": "saffl"}.get(name))
        size = sizes.get(name)
        if flag:
            counted = f"select count(*) from ({flag.values}) as flags (flag) where flag = 'Y'"
            size = size or study.connection.execute(counted).fetchall()[0][0]
        elif is_everyone and "adsl" in study.files:
            size = size or study.files["adsl"].records
        arm = study.names.expression(each["arm"])
        yield each["label"], condition, flag and flag.variable, arm, size, each["section"]


def _questions(study: GuidedStudy) -> Iterator[Block]:
    if hypotheses := study.plan["hypotheses"]:
        yield Heading(3, "Hypotheses")
        rows = []
        for name, each in hypotheses.items():
            analysis = study.analyses[each["analysis"]]
            passes = [f"{to} ({share:g})" for to, share in each["passes_to"].items()]
            alpha = f"{each['alpha']:g}" if each["alpha"] else None
            families = study.plan.get("families", {})
            family = [
                f"{key} ({own['alpha']:g})"
                for key, own in families.items()
                if name in own["hypotheses"]
            ]
            tested = study.population(analysis["population"])
            rows.append((name, analysis["title"], tested, alpha, listed(family), listed(passes)))
        columns = ["Hypothesis", "Analysis", "Analysis set", "Initial alpha", "Family (alpha)"]
        yield table([*columns, "Passes alpha to (share)"], rows)
    if estimands := study.plan.get("estimands"):
        yield Heading(3, "Estimands")
        yield table(
            ["Estimand", "Intercurrent events and their strategies", "SAP section"],
            [(e["label"], _strategies(study, e), e["section"]) for e in estimands.values()],
        )


def _strategies(study: GuidedStudy, estimand: Settings) -> str:
    lines = []
    for name, event in study.plan["intercurrent_events"].items():
        strategy = (estimand["strategies"].get(name) or event)["strategy"]
        lines.append(f"{event['label']}: {strategy.replace('_', ' ')}")
    return "\n".join(lines)
