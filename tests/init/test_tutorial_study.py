"""The tutorial's study, drafted by this checkout's `init` and built with the other scenarios.

`tests/install` follows the whole page from a wheel.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from trialhouse.paths import PROJECT_DIR

PAGE = (PROJECT_DIR / "docs" / "tutorial.md").read_text(encoding="utf-8")
BEFORE_SECOND_DELIVERY = PAGE.partition("python3 deliver.py 2")[0]
ESTIMATE = r"^sbp  Week 12  (\w+) vs PBO  difference  (\S+) \((\S+), (\S+)\)$"


class Tutorial:
    """The study that the page's commands have made when they come to the first build."""

    studyid = "BP301"

    def write(self, folder):
        folder.mkdir()
        blocks = re.findall(r"^```sh\n(.*?)^```$", PAGE, re.MULTILINE | re.DOTALL)
        script = "".join(blocks).partition("trialhouse build")[0]
        path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.defpath}"}
        subprocess.run(["sh", "-e", "-c", script], cwd=folder, env=os.environ | path, check=True)
        return folder / "bp301"


STUDIES = [Tutorial()]


def test_the_first_delivery_gives_the_estimates_that_the_page_shows(warehouse):
    shown = re.findall(ESTIMATE, BEFORE_SECOND_DELIVERY, re.MULTILINE)
    assert len(shown) == 2
    for arm, *printed in shown:
        built = [
            warehouse.stat("BP301", "sbp", stat, arm=arm, avisit="Week 12")
            for stat in ("diff", "diff_lower", "diff_upper")
        ]
        assert built == pytest.approx([float(number) for number in printed], rel=5e-4)


def test_the_first_delivery_has_one_finding_and_rejects_both_hypotheses(warehouse):
    assert warehouse.one("review.findings", "BP301")["rule"] == "related_before_dosing"
    decisions = warehouse.select("results.decisions", "BP301", "outcome")
    assert decisions == [{"outcome": "rejected"}] * 2
