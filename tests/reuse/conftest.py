"""A study that is built, edited in every way, and built again, with and without reuse."""

from types import SimpleNamespace

import pytest

from support.edits import OF_DATASETS, OF_OUTPUTS, OF_SUBJECTS, EditedStudy
from trialhouse.preview.session import open_session
from trialhouse.preview.source import Asked

PREVIEWED = ["ae_overview", "ttde", "ttde_curves", "ages", "ae_listing"]


@pytest.fixture(scope="session")
def edited(tmp_path_factory):
    """The snapshot `broad`, after the edits that change most datasets, and then `narrow` and
    `fresh`, after all the others. `preview` is of the last edits, from before they were built."""
    study = EditedStudy(tmp_path_factory.mktemp("edited"), seed=1)
    reused = {"first": study.build("first")}
    for edit in OF_SUBJECTS.values():
        edit(study)
    reused["broad"] = study.build("broad")
    for edit in (OF_DATASETS | OF_OUTPUTS).values():
        edit(study)
    said = []
    with open_session(Asked(study.folder, study.home / "warehouse"), said.append) as session:
        preview = session.preview(PREVIEWED, limit=None)
    reused["narrow"] = study.build("narrow")
    reused["fresh"] = study.build("fresh", "--fresh")
    return SimpleNamespace(study=study, reused=reused, preview=preview, said=said)
