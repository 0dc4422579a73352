"""After each kind of edit, a build that reuses the last equals a fresh one.

It takes two builds for each edit, so `make test-rebuilds` tries the same edits in two groups.
"""

import pytest

from support.edits import OF_DATASETS, OF_INPUTS, OF_OUTPUTS, OF_SUBJECTS, EditedStudy

EDITS = OF_OUTPUTS | OF_DATASETS | OF_SUBJECTS | OF_INPUTS
EDITS["a table, while blinded"] = lambda study: study.set("analyses: {ages: {among: age > 70}}")


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    study = EditedStudy(tmp_path_factory.mktemp("edits"), seed=2)
    study.build("fresh")
    return study


@pytest.mark.parametrize("kind", EDITS)
def test_reuse_equals_a_fresh_build(study, kind):
    before = study.contents("fresh")
    EDITS[kind](study)
    reused = study.build("reusing", "--replace")
    assert study.build("fresh", "--replace", "--fresh") == 0
    assert study.differences("reusing", "fresh") == []
    assert study.contents("fresh") != before
    assert (reused > 0) == (kind not in OF_INPUTS)
