"""The first step of a build: puts each study's plan and delivery where the models read them."""

import json
import os
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from trialhouse import blinding
from trialhouse.errors import DataError, PlanError, UsageError
from trialhouse.findings import load_findings
from trialhouse.ingest import Delivery, follow_standard_terms, load_deliveries
from trialhouse.ingest.dictionary import modelled_domains, standard_variables
from trialhouse.ingest.study import Study as DeliveredStudy
from trialhouse.ingest.supplied import SuppliedStudy, load_supplied, read_supplied, supplied_studyid
from trialhouse.ingest.workspace import FINDINGS, Workspace
from trialhouse.memory import memory_settings
from trialhouse.plan import Study, load_study
from trialhouse.plan.binding import bind, datasets_named
from trialhouse.plan.catalogue import Dataset, built_in
from trialhouse.plan.mistakes import Mistake, refuse
from trialhouse.plan.study import Reading, read_study
from trialhouse.plan.study_tables import Column, Domains, StudyTables, study_tables
from trialhouse.plan.supplied import Supplied
from trialhouse.plan.tables import write_plan_tables

REQUEST_VARIABLE = "TRIALHOUSE_REQUEST"
DEFAULT_STUDY = "pilot"


@dataclass(frozen=True)
class Request:
    """What to build: folders or built-in names, the cut-off if there is one, and whether blind."""

    studies: tuple[str, ...]
    cutoff: date | None
    blind: bool = False

    @classmethod
    def of_build(cls, dbt_vars: str) -> "Request":
        """Reads dbt's `--vars` (as JSON) over the JSON in the `TRIALHOUSE_REQUEST` variable."""
        return cls.if_given(dbt_vars) or cls((DEFAULT_STUDY,), None)

    @classmethod
    def if_given(cls, dbt_vars: str) -> "Request | None":
        """Likewise, but None if neither of them names a study, a cut-off or `blind`."""
        settings = json.loads(os.environ.get(REQUEST_VARIABLE) or "{}")
        settings |= {key: value for key, value in json.loads(dbt_vars).items() if value}
        studies, cutoff = settings.get("studies"), _parse_cutoff(settings.get("cutoff"))
        blind = _parse_blind(settings.get("blind", False))
        if not studies:
            return cls((DEFAULT_STUDY,), cutoff, blind) if cutoff or blind else None
        names = studies if isinstance(studies, list) else [studies]
        return cls(tuple(map(str, names)), cutoff, blind)


def _parse_blind(value: object) -> bool:
    if (text := str(value).lower()) not in ("true", "false"):
        raise UsageError(f"the variable blind is {value!r}, and must be true or false")
    return text == "true"


def _parse_cutoff(text: str | None) -> date | None:
    try:
        return date.fromisoformat(text) if text else None
    except ValueError:
        raise UsageError(f"the cut-off {text!r} is not a date of the form 2024-06-30") from None


@dataclass(frozen=True)
class Loaded:
    """What was loaded, as far as the tables of `scratch` do not say."""

    folders: list[str]
    studyids: list[str]
    """Both are in the order of the request."""
    supplied: dict[str, dict[str, Supplied]]
    """By STUDYID and name, the ADaM datasets that the studies supply."""
    plan_tables: dict[str, str]
    """The hash of each table that was written from the plans."""


def load(
    con: DuckDBPyConnection,
    request: Request,
    work_dir: Path,
    own_models: Sequence[Dataset] = (),
    studies: list[Study] | None = None,
) -> Loaded:
    """Fills the `plan` schema and the `scratch.delivery` sources.

    `studies` are those of `request`, if they have been read already.
    """
    studies = studies or read_studies(request, own_models)
    _check_supplied(studies, request)
    studies = [replace(study, blinded=request.blind) for study in studies]
    masks: list[blinding.Mask] = []
    by_studyid = _read_deliveries(con, studies, work_dir, partial(_with_arms, masks))
    blinding.record_masks(con, masks)
    for studyid, study in by_studyid.items():
        follow_standard_terms(con, studyid, study.plan)
    supplied = _read_supplied(con, by_studyid, work_dir)
    tables = _tables(con, by_studyid, _datasets_of(supplied), own_models)
    load_supplied(con, supplied, tables)
    hashes = _write_settings(con, request, by_studyid, tables)
    folders = [str(study.folder) for study in studies]
    return Loaded(folders, list(by_studyid), _datasets_of(supplied), hashes)


def load_plans(
    con: DuckDBPyConnection,
    request: Request,
    studies: Sequence[Study],
    read: Loaded,
    own_models: Sequence[Dataset] = (),
) -> Loaded:
    """Brings the `plan` schema up to date, in a database into which the studies were `read`.

    The tables that reading left in `scratch.delivery` must be there. Its views need not be.
    """
    # Following the terms of the data changes a plan in place.
    by_studyid = {
        studyid: replace(study, plan=study.plan.model_copy(deep=True), blinded=request.blind)
        for studyid, study in zip(read.studyids, studies, strict=True)
    }
    con.execute(f"delete from {FINDINGS} where rule = 'plan_names_spelling'")
    for studyid, study in by_studyid.items():
        follow_standard_terms(con, studyid, study.plan)
    tables = _tables(con, by_studyid, read.supplied, own_models)
    hashes = _write_settings(con, request, by_studyid, tables, read.plan_tables)
    return replace(read, plan_tables=hashes)


def _write_settings(
    con: DuckDBPyConnection,
    request: Request,
    studies: dict[str, Study],
    tables: dict[str, StudyTables],
    present: dict[str, str] | None = None,
) -> dict[str, str]:
    hashes = write_plan_tables(con, studies, request.cutoff, tables, present)
    load_findings(con, studies)
    if request.blind:
        blinding.set_aside_drug_rules(con)
    return hashes


def _with_arms(
    masks: list[blinding.Mask], study: Study, workspace: Workspace, read: DeliveredStudy
) -> DeliveredStudy:
    """What was read, with dummy arms, with those of a randomization list, or with its own."""
    if study.blinded:
        return blinding.blinded(workspace, read, study.plan, masks)
    file = blinding.find_list(study)
    return blinding.with_listed_arms(workspace, read, study.plan, file) if file else read


def _check_supplied(studies: Sequence[Study], request: Request) -> None:
    """Supplied ADaM has been derived already, so what would change its sources cannot reach it."""
    for study in studies:
        if not study.adam_folder:
            continue
        if request.cutoff:
            cause = (
                "A cut-off cannot be applied to it: its flags, baselines and times to event rest "
                "on later records. Supply ADaM made at that cut-off and build with none"
            )
        elif request.blind:
            cause = (
                "A blinded build cannot mask it: any of its variables may tell the arm. "
                "Supply ADaM made with dummy arms and build without --blind"
            )
        elif listed := blinding.find_list(study):
            cause = f"The arms of {listed.name} cannot be put into it. Remove that list"
        else:
            continue
        raise UsageError(
            f"{study.adam_folder} holds supplied ADaM. {cause}, or set `adam: none` in the plan to "
            "derive from SDTM."
        )


def _read_supplied(
    con: DuckDBPyConnection, studies: dict[str, Study], work_dir: Path
) -> dict[str, SuppliedStudy]:
    con.execute("drop schema if exists scratch.supplied cascade")
    return {
        studyid: read_supplied(
            con, folder, study.plan, work_dir, studyid if study.has_sdtm else None
        )
        for studyid, study in studies.items()
        if (folder := study.adam_folder)
    }


def _datasets_of(supplied: dict[str, SuppliedStudy]) -> dict[str, dict[str, Supplied]]:
    return {studyid: each.datasets for studyid, each in supplied.items()}


def _tables(
    con: DuckDBPyConnection,
    studies: dict[str, Study],
    supplied: dict[str, dict[str, Supplied]],
    own_models: Sequence[Dataset],
) -> dict[str, StudyTables]:
    return study_tables(
        {studyid: study.plan for studyid, study in studies.items()},
        _standard_columns(),
        _delivered_columns(con, studies),
        own_models,
        supplied,
        [studyid for studyid, study in studies.items() if not study.has_sdtm],
    )


def read_studies(request: Request, own_models: Sequence[Dataset] = ()) -> list[Study]:
    """The studies of a request. The names in valid plans are checked when they are loaded."""
    try:
        return [load_study(name) for name in request.studies]
    except PlanError:
        return checked_studies(request.studies, own_models)  # It reports every mistake.


def checked_studies(names: Iterable[str | Path], own_models: Sequence[Dataset] = ()) -> list[Study]:
    """Reads the plans of folders or built-in studies, and checks every name in them.

    Raises one `PlanError` with all the mistakes of all the plans.
    """
    studies, problems = [], []
    for name in names:
        try:
            reading = read_study(name)
        except PlanError as error:
            problems.append(str(error))
        else:
            problems += reading.lines(_mistaken_names(reading, own_models))
            studies += [reading.study] if reading.study else []
    refuse(problems)
    return studies


def _mistaken_names(reading: Reading, own_models: Sequence[Dataset]) -> list[Mistake]:
    """The data are read only if they include ADaM, or the plan names what only they could have."""
    if (study := reading.study) is None:
        return []

    found = []
    if not study.adam_folder:
        tables = study_tables({"": study.plan}, _standard_columns(), None, own_models)
        found = bind(study.plan, tables[""]).mistakes
        if not any(mistake.may_be_delivered for mistake in found):
            return found
    try:
        with TemporaryDirectory(prefix="trialhouse-") as folder, _scratch_database(folder) as con:
            read = _read_deliveries(con, [study], Path(folder))
            supplied = _read_supplied(con, read, Path(folder))
            [own_tables] = _tables(con, read, _datasets_of(supplied), own_models).values()
            return bind(study.plan, own_tables).mistakes
    except DataError:
        if reading.mistakes or not all(mistake.may_be_delivered for mistake in found):
            return found
        raise


def _scratch_database(folder: str) -> DuckDBPyConnection:
    settings: dict[str, Any] = {
        "autoinstall_known_extensions": False,
        "disabled_optimizers": "common_subplan",
        "temp_directory": folder,
    }
    con = duckdb.connect(config=settings | memory_settings())
    con.execute("attach ':memory:' as scratch")
    return con


def _read_deliveries(
    con: DuckDBPyConnection,
    studies: list[Study],
    work_dir: Path,
    prepare: Callable[[Study, Workspace, DeliveredStudy], DeliveredStudy] | None = None,
) -> dict[str, Study]:
    """Reads the deliveries into `scratch`, and returns the studies by STUDYID."""
    in_turn = iter(studies)

    def prepared(workspace: Workspace, read: DeliveredStudy) -> DeliveredStudy:
        return prepare(next(in_turn), workspace, read) if prepare else read

    with closing(_simulated_folders(studies, work_dir / "simulated")) as simulated:
        # Lazy, so that one study is read while the next is simulated.
        deliveries = (
            delivery_of(study, next(simulated) if study.simulation_file else study.sdtm_folder)
            if study.has_sdtm
            else _empty_delivery(con, study, work_dir)
            for study in studies
        )
        studyids = load_deliveries(con, deliveries, work_dir, prepared)
        return dict(zip(studyids, studies, strict=True))


def delivery_of(study: Study, folder: Path) -> Delivery:
    """A study's delivery, which lies in `folder`."""
    wanted = frozenset(name for name in datasets_named(study.plan) if not built_in(name))
    return Delivery(study.name, folder, study.plan.input, study.folder, wanted)


def _empty_delivery(con: DuckDBPyConnection, study: Study, work_dir: Path) -> Delivery:
    """The delivery of a study that supplies ADaM and no SDTM."""
    assert study.adam_folder
    studyid = supplied_studyid(con, study.adam_folder, study.plan, work_dir)
    return replace(delivery_of(study, study.adam_folder), studyid_without_sdtm=studyid)


def _standard_columns() -> Domains:
    return {
        domain: [
            Column(each.name, each.type, each.label or each.name.upper())
            for each in standard_variables(domain)
        ]
        for domain in modelled_domains()
    }


def _delivered_columns(con: DuckDBPyConnection, studyids: Iterable[str]) -> dict[str, Domains]:
    """Each study's variables other than the standard ones, by STUDYID and domain."""
    found: dict[str, dict[str, list[Column]]] = {studyid: {} for studyid in studyids}
    query = "select studyid, domain, name, type, label from scratch.delivery.study_variables"
    for studyid, domain, *column in con.execute(query).fetchall():
        found[studyid].setdefault(domain, []).append(Column(*column))
    return dict(found)


def _simulated_folders(studies: list[Study], parent: Path) -> Generator[Path, None, None]:
    """Data for each study that has none. The simulator is imported only when one is needed."""
    from trialhouse.simulate.batch import simulate_each

    yield from simulate_each(
        {
            parent / str(number): study.simulation_file
            for number, study in enumerate(studies)
            if study.simulation_file
        }
    )
