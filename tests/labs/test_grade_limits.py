"""Every CTCAE limit: on it and just either side of it, in each unit of ctcae_limits.txt."""

from decimal import Decimal
from pathlib import Path

import pytest

from support.scenario import Scenario

PLAN = """
laboratory:
  ctcae: "{}"
  symptomatic: lbscat = 'symptomatic'
  anticoagulated: lbscat = 'anticoagulated'
"""
NAMES = {"3": "3.0", "4": "4.03", "5": "5.0", "6": "6.0"}
VERSIONS = {key: Scenario(f"CTCAE-{key}", PLAN.format(name)) for key, name in NAMES.items()}
STUDIES = list(VERSIONS.values())
STEP = Decimal("1e-5")
EXPECTED = {key: {} for key in VERSIONS}


def probes(ladder, sign):
    """Each value to try, with its grade."""
    for before, limit, after in zip(ladder[::2], ladder[1::2], ladder[2::2], strict=False):
        value = Decimal(limit.rstrip("="))
        yield value * (1 - sign * STEP), before
        yield value, after if limit.endswith("=") else before
        yield value * (1 + sign * STEP), after


def add_ladder(version, subject, test, normal, circumstances, ladder, unit, scale):
    study = VERSIONS[version]
    low, high = map(Decimal, normal)
    is_low = Decimal(ladder[-2].rstrip("=")) <= low

    def add(value, on):
        return study.add(
            "lb",
            subject,
            lbtestcd=test,
            lbspec="BLOOD",
            lbstresn=value * scale,
            lbstresu=unit,
            lbstnrlo=low * scale,
            lbstnrhi=high * scale,
            lbfast="Y" if "fasting" in circumstances else "N",
            lbscat=circumstances[-1] if circumstances else None,
            lbdtc=on,
        )

    study.subject(subject)
    if "baseline" in circumstances:
        add(Decimal(circumstances[1]), 1)
    for value, grade in probes(ladder, -1 if is_low else 1):
        EXPECTED[version][subject, add(value, 8)] = ("atoxgrl" if is_low else "atoxgrh", grade)


def add_line(number, line):
    versions, tests, normal, circumstances, ladder, _ = (part.split() for part in line.split("|"))
    for unit, scale in map(str.split, line.split("|")[-1].split(",")):
        for version in versions:
            for test in tests:
                subject = f"line {number} {test} {unit}"
                add_ladder(
                    version, subject, test, normal, circumstances, ladder, unit, Decimal(scale)
                )


LINES = Path(__file__).with_name("ctcae_limits.txt").read_text(encoding="utf-8").splitlines()
for number, line in enumerate(LINES, start=1):
    if not line.startswith("#"):
        add_line(number, line)


def results(warehouse, version):
    rows = warehouse.select("adam.adlb", VERSIONS[version].studyid, dtype=None)
    return {(row["usubjid"], row["lbseq"]): row for row in rows}


@pytest.mark.parametrize("version", VERSIONS)
def test_each_limit(warehouse, version):
    found = results(warehouse, version)
    wrong = [
        (key, found[key]["lbstresn"], found[key][column], grade)
        for key, (column, grade) in EXPECTED[version].items()
        if found[key][column] != grade
    ]
    assert wrong == []


@pytest.mark.parametrize(("version", "name"), NAMES.items())
def test_no_term_of_the_seed_is_left_untried(warehouse, version, name):
    found = results(warehouse, version)
    tried = {
        (found[key]["atestcd"], found[key][column.replace("gr", "dsc")])
        for key, (column, _) in EXPECTED[version].items()
    }
    seeded = (
        "select unnest(string_split(tests, ' ')), term from standards.ctcae where versions like ?"
    )
    assert tried == set(warehouse.rows(seeded, f"%{name}%"))
