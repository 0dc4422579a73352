"""What a build knows of findings beforehand: the study's answers, and the warehouse's history."""

import json
import os
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path

from duckdb import DuckDBPyConnection

from trialhouse.findings.answers import study_answers
from trialhouse.findings.history import EARLIER_COLUMNS, earlier_findings
from trialhouse.plan import Study
from trialhouse.sql import literal
from trialhouse.warehouse.findings import WAREHOUSE_VARIABLE

_ANSWER_COLUMNS = dict.fromkeys(
    ["studyid", "finding", "status", "comment", "fingerprint"], "varchar"
)


def load_findings(con: DuckDBPyConnection, studies: Mapping[str, Study]) -> None:
    """Makes `answers` and `earlier` in `scratch.findings`, for `studies` keyed by STUDYID.

    There is a history only if the environment names a warehouse, as `build` and `check` do.
    """
    answers = [
        asdict(answer) | {"studyid": studyid}
        for studyid, study in studies.items()
        for answer in study_answers(study.folder, study.plan.input.encoding, studyid)
    ]
    warehouse = os.environ.get(WAREHOUSE_VARIABLE)
    blinded = any(study.blinded for study in studies.values())
    earlier = earlier_findings(Path(warehouse), studies, blinded) if warehouse else []
    con.execute("create schema if not exists scratch.findings")
    for name, columns, rows in (
        ("answers", _ANSWER_COLUMNS, answers),
        ("earlier", EARLIER_COLUMNS, earlier),
    ):
        con.execute(
            f"""create or replace table scratch.findings.{name} as
                select unnest(from_json(?, {literal(json.dumps([columns]))}), max_depth := 2)""",
            [json.dumps(rows, default=str)],
        )
