"""Several trials simulated at once."""

import pandas as pd
import pytest

from trialhouse.errors import UsageError
from trialhouse.simulate import simulate
from trialhouse.simulate.batch import simulate_each


def datasets(folder):
    return {file.name: pd.read_parquet(file).to_json() for file in folder.iterdir()}


def test_each_process_gives_the_same_records_and_clears_old_files(studies, tmp_path):
    settings = studies / "magnetismm2" / "simulation.yml"
    folders = [tmp_path / "here", tmp_path / "elsewhere"]
    for folder in folders:
        folder.mkdir()
        (folder / "zz.parquet").touch()
    assert list(simulate_each(dict.fromkeys(folders, settings))) == folders
    simulate(settings, tmp_path / "alone")
    assert datasets(folders[0]) == datasets(folders[1]) == datasets(tmp_path / "alone")


def test_a_mistake_in_another_process_is_raised_with_its_file(studies, tmp_path):
    wrong = tmp_path / "wrong.yml"
    wrong.write_text("seeed: 1\n")
    good = studies / "magnetismm2" / "simulation.yml"
    with pytest.raises(UsageError, match=r"wrong\.yml"):
        list(simulate_each({tmp_path / "a": good, tmp_path / "b": wrong}))
