"""What a plan needs of supplied ADaM beyond the names in its SQL, so that no gap reads as zero."""

from collections.abc import Iterator, Mapping

from trialhouse.plan import syntax
from trialhouse.plan.analyses.base import Analysis
from trialhouse.plan.mistakes import Key
from trialhouse.plan.model import Plan
from trialhouse.plan.period_views import in_its_period
from trialhouse.plan.study_tables import StudyTables
from trialhouse.plan.unknown_names import Unknown, lacking_column

_OF_A_PERIOD = ("aperiod", "trtp", "trta", "trtpcd", "trtacd", "apersdt", "pertredt")


def is_unused_set(name: str, sql: str, plan: Plan, tables: StudyTables) -> bool:
    """Whether an analysis set names a column that the supplied ADSL lacks, but serves no output.
    Every plan has `itt` and `safety`, whether or not its ADSL has their flags."""
    drawn = [figure.population for figure in plan.figures.values() if figure.series]
    used = {*drawn, *(analysis.population for analysis in plan.analyses.values())}
    known = {*tables.adsl.columns, *tables.adsl.lacks}
    names = {*syntax.names_in(sql)} if tables.adsl.lacks else set()
    return name not in used and names <= known and not names.isdisjoint(tables.adsl.lacks)


def with_supplied_need(analysis: Analysis, tables: StudyTables) -> Analysis:
    """The analysis, with a supplied dataset in place of the SDTM domain that it `needs`."""
    table = tables.find(f"ad{getattr(analysis, 'needs', None) or ''}")
    is_supplied = table is not None and table.supplied is not None
    return analysis.model_copy(update={"needs": table.name}) if table and is_supplied else analysis


def unmet_needs(
    plan: Plan, tables: StudyTables, reads: Mapping[str, set[tuple[str, str]]]
) -> Iterator[tuple[Key, Unknown]]:
    """Each analysis that rests on a dataset or a period that the study does not supply.

    `reads` has the datasets and columns that each analysis reads, at any remove.
    """
    yield from _gaps_in_pools(plan, tables, reads)
    if not tables.supplied:
        return
    for name, written in plan.analyses.items():
        analysis, key = in_its_period(written, plan), ("analyses", name, "dataset")
        needed = {dataset for dataset, _ in reads[name]} - {analysis.dataset}
        if "adice" in needed and _is_absent("adice", tables):  # The plan derives it.
            needed = needed - {"adice"} | {
                each.source for each in plan.intercurrent_events.values()
            }
        if analysis.period:
            needed.add("adperiod")
            for dataset, columns in (analysis.dataset, ("aperiod",)), ("adperiod", _OF_A_PERIOD):
                table = tables.find(dataset)
                if table and (lacking := [each for each in columns if each in table.lacks]):
                    yield key, lacking_column(lacking[0], table)
                elif (
                    table and table.dataset.origin == "supplied" and "aperiod" not in table.columns
                ):
                    yield key, Unknown("aperiod", f"the supplied {dataset.upper()} has no APERIOD")
        for dataset in sorted(needed):
            if _is_absent(dataset, tables):
                text = (
                    f"it needs {dataset.upper()}, which is not supplied, and the study has no SDTM"
                )
                yield key, Unknown(dataset, text)


def _gaps_in_pools(
    plan: Plan, tables: StudyTables, reads: Mapping[str, set[tuple[str, str]]]
) -> Iterator[tuple[Key, Unknown]]:
    """Each column that a pooled analysis reads, and that another study's supplied dataset lacks."""
    for name in (name for name, analysis in plan.analyses.items() if analysis.pool):
        for studyid, table in tables.supplied_by_others:
            for column in table.lacks:
                if (table.name, column) in reads[name]:
                    text = f"in {studyid}, {lacking_column(column, table).message}"
                    yield ("analyses", name, "pool"), Unknown(f"{studyid} {column}", text)


def _is_absent(name: str, tables: StudyTables) -> bool:
    table = tables.find(name)
    is_from_sdtm = table is not None and not table.supplied and table.dataset.origin != "own"
    return is_from_sdtm and not tables.has_sdtm
