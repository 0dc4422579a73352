"""The footnote that says how an analysis set is narrowed."""

from types import SimpleNamespace

import pytest

from trialhouse.report.subsets import subset_note

LABELS = {"age": "Age", "rspfl": "Responder Flag", "crfl": "CR Flag", "race": "Race"}
STUDY = SimpleNamespace(
    columns=lambda dataset: [*LABELS, "armcd", "actarmcd"],
    label=LABELS.get,
    arm={"A": "Active", "B": "Placebo"}.get,
)


@pytest.mark.parametrize(
    ("among", "words"),
    [
        ("rspfl = 'Y'", "whose Responder Flag is Y"),
        ("actarmcd <> 'B'", "whose actual arm is not Placebo"),
        ("armcd in ('A', 'B')", "whose planned arm is Active or Placebo"),
        ("AGE>=65 AND\n  age < 74.5", "whose Age is at least 65 and whose Age is under 74.5"),
        ("race is not null", "whose Race is recorded"),
        ("'Y' in (rspfl, crfl)", "whose Responder Flag or CR Flag is Y"),
        ("race not in ('A and B', 'O''X')", "whose Race is not A and B or O'X"),
    ],
)
def test_simple_comparisons_are_put_in_words(among, words):
    assert subset_note(STUDY, among) == f"Subset: subjects {words}."


@pytest.mark.parametrize(
    "among",
    [
        "age > 65 and rspfl = 'Y' or crfl = 'Y'",
        "age > 65 + 10",
        "not rspfl = 'Y'",
        "age between 18 and 65",
        "rspfl = crfl",
        "current_date > '2024-01-01'",
    ],
)
def test_any_other_condition_is_quoted_whole(among):
    assert subset_note(STUDY, among) == f"Subset: subjects for whom {among}."


def test_a_whole_analysis_set_has_no_note():
    assert subset_note(STUDY, "true") == ""
