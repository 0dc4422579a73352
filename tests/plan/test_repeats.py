"""Tables that a plan repeats in other analysis sets."""

import pytest

from trialhouse.errors import PlanError
from trialhouse.plan import load_study

PLAN = """
populations: {older: {label: Older, where: age >= 65}}
analyses:
  ages: {method: summary, title: Ages, section: '1', variables: {age: number}}
  sexes: {like: ages, title: Sexes}
  sexes_old: {like: sexes, title: Written out}
  left_out: {like: ages}
  treated: {like: ages, population: safety}
  lines: {method: listing, title: Lines, columns: {Age: age}}
repeats:
  old: {label: at 65 or over, populations: {itt: older}, without: [left_out]}
"""


def load(folder, text):
    (folder / "plan.yml").write_text(text)
    return load_study(folder).plan


def test_each_table_of_the_set_gets_a_copy_unless_the_plan_says_otherwise(tmp_path):
    analyses = load(tmp_path, PLAN).analyses
    copies = {
        name: (each.title, each.population) for name, each in analyses.items() if "_old" in name
    }
    assert copies == {
        "sexes_old": ("Written out", "itt"),
        "sexes_old_old": ("Written out, at 65 or over", "older"),
        "ages_old": ("Ages, at 65 or over", "older"),
    }
    assert (analyses["ages_old"].section, analyses["ages"].population) == ("1", "itt")


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("itt: older", "itt: oldr", "repeats.old.populations: .*'older'"),
        ("[left_out]", "[leftout]", "repeats.old.without: .*'left_out'"),
    ],
)
def test_an_unknown_name_is_refused(tmp_path, right, wrong, message):
    with pytest.raises(PlanError, match=message):
        load(tmp_path, PLAN.replace(right, wrong))


def test_imcgp100_has_its_tables_in_the_rash_set():
    analyses = load_study("imcgp100").plan.analyses
    sets = {"itt": "rash", "safety": "rash_safety"}
    for name, analysis in analyses.items():
        exempt = analysis.method == "listing" or name in ("analysis_sets", "os_safety")
        if analysis.population in sets and not exempt:
            assert analyses[f"{name}_rash"].population == sets[analysis.population]
