"""A plan's SQL and the data's codes, as footnotes and tables word them."""

import random
from types import SimpleNamespace

import pytest

from trialhouse.plan.ordering import natural
from trialhouse.wording.footnotes import subset_note
from trialhouse.wording.labels import plain_label, plain_level
from trialhouse.wording.words import day_words

LABELS = {"age": "Age", "rspfl": "Responder", "crfl": "CR", "race": "Race"}
STUDY = SimpleNamespace(
    columns=lambda dataset: [*LABELS, "armcd", "actarmcd", "trtedt"],
    label=lambda name, dataset: LABELS.get(name, name),
    arm={"A": "Active", "B": "Placebo"}.get,
)


@pytest.mark.parametrize(
    ("among", "words"),
    [
        ("rspfl = 'Y'", '"Responder" applies'),
        ("not rspfl = 'Y'", 'it is not so that "Responder" applies'),
        ("actarmcd <> 'B'", "the actual arm is not Placebo"),
        ("armcd in ('A', 'B')", "the planned arm is Active or Placebo"),
        ("AGE>=65 AND\n  age < 74.5", "age is at least 65 and age is under 74.5"),
        ("age between 18 and 65", "age is from 18 through 65"),
        ("race is not null", "race is recorded"),
        (
            "age > 65 and 'Y' in (rspfl, crfl)",
            'age is over 65 and ("Responder" applies or "CR" applies)',
        ),
        ("race not in ('A and B', 'O''X')", "race is not A and B or O'X"),
        (
            "age > 65 and age < 70 or age < 9",
            "(age is over 65 and age is under 70) or age is under 9",
        ),
        ("dthdt <= trtedt + 30", "death is no later than 30 days after the last dose"),
        ("regexp_matches(race, '^A') and age > 1", "the plan's condition on race and age holds"),
    ],
)
def test_a_subset_is_put_in_words(among, words):
    assert subset_note(STUDY, among) == f"Subset: subjects for whom {words}."


def test_a_whole_analysis_set_has_no_note():
    assert subset_note(STUDY, "true") == ""


@pytest.mark.parametrize(
    ("sql", "words"),
    [
        ("trtedt", "the last dose"),
        (
            "least(trtedt + 70, switchdt - 1, 'infinity')",
            "the earlier of 70 days after the last dose and the day before a switch of arm",
        ),
        ("last_day(trtedt)", "a day that the plan's rule on the last dose sets"),
    ],
)
def test_a_day_is_put_in_words(sql, words):
    assert day_words(STUDY, sql) == words


@pytest.mark.parametrize(
    ("variable", "level", "words"),
    [
        ("sex", "F", "Female"),
        ("grade", "F", "F"),
        ("emdfl", "N", "No"),
        ("dcsreas", "LOST TO FOLLOW-UP", "Lost to follow-up"),
        ("dthcaus", "COVID-19 PNEUMONIA", "COVID-19 pneumonia"),
        ("race", "BLACK OR AFRICAN AMERICAN", "Black or African American"),
        ("stage", "STAGE IIIB", "Stage IIIB"),
        ("bor", "VGPR", "VGPR"),
        ("country", "AUS", "AUS"),
        ("studyid", "PILOT", "PILOT"),
    ],
)
def test_a_code_reads_as_words_and_an_acronym_stays(variable, level, words):
    assert plain_level(variable, level) == words


def test_a_label_loses_what_only_adam_needs():
    labels = ["Safety Population Flag", "Geographic Region 1", "Analysis Value", "Cycle 1"]
    assert list(map(plain_label, labels)) == [
        "Safety Population",
        "Geographic Region",
        "Value",
        "Cycle 1",
    ]


@pytest.mark.parametrize(
    "ordered",
    [
        ["<15", "15 to <30", "<=80", "80", ">=80", ">80", "100"],
        ["Day -14", "Day -7", "Day 1", "Day 8", "Day 15"],
        ["0.25 mg", "0.5 mg", "2 mg", "10 mg"],
        ["Cycle 2 Day 8", "Cycle 2 Day 15", "Cycle 10 Day 1", "End of treatment"],
    ],
)
def test_text_sorts_by_its_numbers(ordered):
    assert sorted(random.Random(1).sample(ordered, len(ordered)), key=natural) == ordered
