"""The benchmark's clones, its measuring and its arithmetic."""

import sys

import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat
import pytest

from benchmarks import clones, portfolio
from benchmarks.targets import GIB, TRIALS, judge
from benchmarks.usage import Run, Usage, measure

RECORDS = pa.table({"USUBJID": ["A", "BB", "BB"], "AESEQ": [1.0, 1, 2], "AETERM": ["x", "yz", "x"]})
TWO_COPIES = {
    "USUBJID": ["A-0001", "BB-0001", "BB-0001", "A-0002", "BB-0002", "BB-0002"],
    "AESEQ": [1, 1, 2] * 2,
    "AETERM": ["x", "yz", "x"] * 2,
}


def test_parquet_copies_differ_only_in_subject(tmp_path):
    clones.write_parquet(RECORDS, 2, tmp_path / "ae.parquet")
    assert pq.read_table(tmp_path / "ae.parquet").to_pydict() == TWO_COPIES


def test_transport_copies_are_the_same(tmp_path):
    clones.write_transport(RECORDS, 2, tmp_path / "ae.xpt")
    frame, _ = pyreadstat.read_xport(tmp_path / "ae.xpt")
    assert frame.to_dict("list") == TWO_COPIES
    assert (tmp_path / "ae.xpt").stat().st_size % 80 == 0


def test_two_pilots_have_twice_the_subjects(tmp_path):
    dm = pq.read_table(clones.clone_pilot(tmp_path, 2, "parquet") / "sdtm" / "dm.parquet")
    assert len(dm["USUBJID"].unique()) == 2 * 306


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_child_process_counts_in_its_stage(tmp_path):
    child = (
        "import time\nheld = b'x' * 2**27\nwhile time.process_time() < 0.5: pass\ntime.sleep(0.3)"
    )
    parent = (
        "import subprocess, sys; print('stage: work', flush=True);"
        f"subprocess.run([sys.executable, '-c', {child!r}]); sys.exit('no good')"
    )
    run = measure([sys.executable, "-c", parent], tmp_path, {})
    assert run.total.cpu >= 0.48
    assert run.total.wall >= 0.8
    assert run.stages["work"].peak >= 2**27
    assert run.error == "no good"


def verdicts(runs):
    return {verdict.target: (verdict.figure, verdict.outcome) for verdict in judge(runs)}


def test_ratios_and_amounts():
    assert verdicts(
        {
            "import dbt": Run(Usage(wall=2)),
            "build pilot": Run(Usage(wall=14)),
            "build 10 parquet": Run(Usage(wall=10)),
            "build 100 parquet": Run(Usage(wall=105, peak=3 * GIB)),
            "build 40 parquet": Run(Usage(wall=1)),
        }
    ) == {
        "The pilot / importing dbt": (7, "pass"),
        "100 pilots / 10 pilots": (10.5, "miss"),
        "100 pilots from parquet, GiB": (3, "pass"),
    }


def test_five_trials_are_set_against_the_slowest():
    runs = {f"build {trial}": Run(Usage(wall=10 * n)) for n, trial in enumerate(TRIALS, 1)}
    runs["build five trials"] = Run(Usage(wall=75))
    assert verdicts(runs) == {"Five trials / the slowest alone": (1.5, "pass")}


def test_a_failed_run_misses_however_small():
    runs = {"build 100 xpt": Run(Usage(peak=1), error="out of memory")}
    assert verdicts(runs) == {"100 pilots from xpt, GiB": (None, "miss")}


def test_the_estimate_for_500_studies_is_in_proportion_and_leaves_out_a_failed_run():
    runs = {
        "portfolio on 1 worker": Run(Usage(wall=240)),
        "portfolio on 2 workers": Run(Usage(wall=1), error="a study failed"),
        "portfolio unchanged": Run(Usage(wall=12)),
    }
    assert portfolio.estimates(runs, 20) == pytest.approx({"on 1 worker": 100, "unchanged": 5})
