"""Takes each dataset of a study through the rules, ADSL first."""

import json
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from duckdb import DuckDBPyConnection

from trialhouse.errors import DataError
from trialhouse.export.conforming import occurrences, shared_names, subjects, twins
from trialhouse.export.conforming.draft import Draft
from trialhouse.export.conforming.keys import find_keys
from trialhouse.export.conforming.labels import apply_labels
from trialhouse.export.conforming.parameters import conform_parameters
from trialhouse.export.metadata import read_studies
from trialhouse.export.model import Study
from trialhouse.plan.exported_names import RESTORED, renamed_columns
from trialhouse.warehouse.datasets import study_columns, supplied_datasets
from trialhouse.warehouse.rows import fetch


def submitted_studies(con: DuckDBPyConnection, studyid: str | None) -> list[Study]:
    """Each study of the snapshot, or the one named, with its datasets as they are exported."""
    return [submitted_study(con, study) for study in read_studies(con, studyid)]


def submitted_study(
    con: DuckDBPyConnection, study: Study, tables: Collection[str] | None = None
) -> Study:
    """A study of `read_studies` as it is exported, with ADSL and all or some of its other tables.

    A dataset with no rows is left out. One that another program made keeps its variables and
    values, and gets only keys and standard labels.
    """
    [(text,)] = fetch(
        con, "select settings from plan.studies where studyid = ?", [study.studyid]
    ).values
    settings = json.loads(text)
    own = study_columns(con, study.studyid)
    domains = {table: columns for (schema, table), columns in own.items() if schema == "sdtm"}
    foreign = {
        table
        for table, supply in supplied_datasets(con, study.studyid).items()
        if not any(words.endswith(RESTORED) for words in supply.stand_ins)
    }
    drafts = [
        Draft(con, dataset)
        for dataset in study.datasets
        if dataset.table == "adsl"
        or (dataset.records and dataset.table in (tables or [dataset.table]))
    ]
    if not drafts or (adsl := drafts[0]).table != "adsl":
        raise DataError("The snapshot lacks adam.adsl. Build all of its models.")
    treatments = twins.treatment_order(adsl, settings)
    subjects.mark_data(adsl, study)
    for draft in drafts:
        is_ours = draft.table not in foreign
        if is_ours:
            _conform(draft, adsl, domains, settings["variables"].get(draft.table, {}))
            twins.number_treatments(draft, treatments)
        apply_labels(draft)
        if is_ours and draft is not adsl:
            shared_names.agree_with_adsl(draft, adsl)
        find_keys(draft)
    empty = tuple(each.table for each in study.datasets[1:] if not each.records)
    return replace(study, datasets=[draft.finished() for draft in drafts], empty_tables=empty)


def _conform(
    draft: Draft, adsl: Draft, domains: shared_names.Domains, defined: Mapping[str, Any]
) -> None:
    export_as = {name: variable.get("export_as") for name, variable in defined.items()}
    for name, new in renamed_columns(draft.table, export_as).items():
        if not draft.has(name) or new == name:
            continue
        if not draft.has(new):
            draft.rename(name, new)
        elif export_as.get(name):
            raise DataError(
                f"{draft.dataset.studyid}: variables.{draft.table}.{name}.export_as is {new},"
                f" but {draft.table.upper()} already has that variable."
            )
        else:
            draft.move_aside(name)
    if draft.dataset.adam_class == "BASIC DATA STRUCTURE" and draft.has("paramcd", "param"):
        conform_parameters(draft)
    occurrences.blank_impossible_dates(draft)
    occurrences.flag_first_occurrences(draft)
    shared_names.agree_with_sdtm(draft, domains)
    shared_names.add_hierarchy(draft, domains)
    if draft is adsl:
        subjects.add_strata(adsl)
        twins.number_groupings(adsl, defined)
    else:
        twins.add_texts(draft, adsl)
