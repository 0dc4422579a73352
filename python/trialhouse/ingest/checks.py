"""What must hold of a study's records before anything is derived from them."""

from pathlib import Path

from trialhouse.errors import DataError
from trialhouse.ingest.readers.staged import ROW
from trialhouse.ingest.workspace import FILE, Records, Workspace
from trialhouse.sql import literal


def study_identifier(workspace: Workspace, dm: Records, file: Path) -> str:
    """The one STUDYID of DM, which was read from `file`."""
    found = workspace.rows(
        f"""select studyid, min(({FILE}, {ROW})) as place from {dm.relation}
            group by studyid order by place limit 2"""
    )
    if not found:
        raise DataError(f"{file} has no subjects. DM needs at least one.")
    for studyid, place in found:
        if studyid is None:
            raise DataError(f"{workspace.place(*place)}: STUDYID is blank.")
    if len(found) > 1:
        (first, _), (second, place) = found
        raise DataError(
            f"{workspace.place(*place)}: STUDYID is {second!r}, but earlier rows have {first!r}. "
            "Give each study a folder of its own."
        )
    return found[0][0]


def check_one_row_a_subject(workspace: Workspace, dm: Records) -> None:
    """Stop at a subject who is in DM twice."""
    for usubjid, (first, second) in workspace.rows(
        f"""select usubjid, list_sort(list(({FILE}, {ROW})))[:2] as places from {dm.relation}
            group by usubjid having count(*) > 1 order by places limit 1"""
    ):
        raise DataError(
            f"{workspace.place(*second)}: USUBJID {usubjid} is in DM twice. "
            f"It is a duplicate of {workspace.place(*first)}."
        )


def check_subject_named(workspace: Workspace, records: Records) -> None:
    """Stop at a record that belongs to no subject."""
    for place in workspace.rows(
        f"select {FILE}, {ROW} from {records.relation} where usubjid is null order by all limit 1"
    ):
        raise DataError(f"{workspace.place(*place)}: USUBJID is blank. Every record needs it.")


def report_strangers(workspace: Workspace, records: Records, dm: Records, studyid: str) -> None:
    """Report the records of subjects who are not in DM, and records that name another study."""
    domain = records.domain
    if "usubjid" in records.variables:
        seq = f"{domain}seq" if f"{domain}seq" in records.variables else "null"
        workspace.report(
            domain,
            "unknown_subject",
            "error",
            f"""select usubjid, {seq}, 'Subject ' || usubjid || ' is not in DM.'
                from {records.relation} anti join {dm.relation} using (usubjid)
                where usubjid is not null""",
        )
    if "studyid" in records.variables:
        workspace.report(
            domain,
            "studyid_mismatch",
            "error",
            f"""select null, null, 'STUDYID is "' || studyid || '" on ' || count(*)
                    || ' of the records, which are read as part of ' || {literal(studyid)} || '.'
                from {records.relation} where studyid <> {literal(studyid)} group by studyid""",
        )
