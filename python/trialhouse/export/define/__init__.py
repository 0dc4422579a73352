"""CDISC Define-XML 2.1 for a study's ADaM datasets, with analysis results metadata."""

from datetime import datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from trialhouse.export.define.codelists import CodeLists
from trialhouse.export.define.document import Document
from trialhouse.export.define.items import dataset_items
from trialhouse.export.define.page import write_page
from trialhouse.export.define.results import analysis_results
from trialhouse.export.model import Study
from trialhouse.wording.study import DescribedStudy


def write_define(
    con: DuckDBPyConnection, study: Study, suffix: str, created: datetime, path: Path
) -> None:
    """Describe the study's datasets, whose files end in ``suffix``.

    The style sheet and a page for browsers are written beside ``path``. It links to the guide,
    the results and the programs that are already there.
    """
    plan = DescribedStudy(con, study.studyid)
    codelists = CodeLists(plan)
    items = {each.name: dataset_items(plan, study, each, codelists) for each in study.datasets}
    document = Document(study, suffix, path.parent)
    document.write(items, analysis_results(plan, study), created, path)
    write_page(path)
