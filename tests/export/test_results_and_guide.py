"""ars.json and the reviewer's guide of a small study whose texts look like markup."""

import json
import random
from collections import Counter
from html import unescape

import pypdf
import pytest

from export.results_files import ard_query, as_sql, by_id, is_stated, results
from support.scenario import Scenario
from trialhouse.export.conformance import Breach, Conformance
from trialhouse.export.conforming import submitted_studies
from trialhouse.export.guide import write_guide
from trialhouse.export.names import ExportedNames
from trialhouse.export.results import write_results
from trialhouse.export.results.conditions import Conditions
from trialhouse.wording.study import DescribedStudy

TITLE = '<img src="x"/> {{ 1 }} & <b>µ ≥ 頭'
STUDY = Scenario(
    "REVIEWED",
    f"""
title: '{TITLE}'
populations:
  older: {{label: Older subjects, where: "saffl = 'Y' and age > 60", flag: olderfl, section: "4.1"}}
hypotheses:
  survival: {{analysis: survival, alpha: 0.025}}
analyses:
  survival: {{method: survival, title: '{TITLE}', endpoint: OS, section: "9.1", subgroups: [sex]}}
  ages:
    method: summary
    title: Ages
    population: older
    where: dthdt < trtsdt + 30
    variables: {{age: {{}}}}
""",
)
STUDIES = [STUDY]
PEOPLE = [(55, "F", "ASIAN"), (61, "M", "White"), (70, "F", None), (None, None, "WHITE")]
for number, (age, sex, race) in enumerate(PEOPLE * 2):
    arm = "AB"[number // 4]
    STUDY.subject(f"S{number}", arm, died=10 + 7 * number, age=age, sex=sex, race=race)
TESTS = [
    "sex = 'F'", "sex <> 'F'", "age < 61", "age >= 61", "age between 56 and 70", "race is null",
    "race in ('ASIAN', 'WHITE')", "age not in (55, 70)", "race is distinct from 'ASIAN'",
    "upper(race) = 'WHITE'", "coalesce(age, 99) > 60", "'F' in (sex, race)", "60 < age",
]  # fmt: skip


@pytest.fixture(scope="module")
def study(warehouse):
    [study] = submitted_studies(warehouse.con, STUDY.studyid)
    return study


@pytest.fixture(scope="module")
def event(warehouse, study, tmp_path_factory):
    folder = tmp_path_factory.mktemp("ars")
    write_results(warehouse.con, study, folder)
    return json.loads((folder / "ars.json").read_text(encoding="utf-8"))


def test_the_results_are_those_of_the_warehouse(warehouse, event):
    assert results(event) == Counter(warehouse.rows(ard_query(STUDY.studyid)))


def test_an_analysis_names_its_records_arms_and_purpose(event):
    known = by_id(event)
    analysis = next(a for a in event["analyses"] if a["name"] == TITLE)
    assert (analysis["dataset"], analysis["variable"]) == ("ADTTE", "AVAL")
    assert analysis["purpose"] == {"controlledTerm": "PRIMARY OUTCOME MEASURE"}
    assert analysis["reason"] == {"controlledTerm": "SPECIFIED IN SAP"}
    assert as_sql(known[analysis["dataSubsetId"]]) == """"ADTTE"."PARAMCD" = ('OS')"""
    arms = {as_sql(known[each["resultGroups"][0]["groupId"]]) for each in analysis["results"]}
    assert arms >= {f""""ADSL"."ARMCD" = ('{arm}')""" for arm in "AB"}


def test_what_ars_cannot_say_is_described_and_not_approximated(event):
    [ages] = [a for a in event["analyses"] if a["id"].startswith("AN.ages.") and "label" in a]
    subset = by_id(event)[ages["dataSubsetId"]]
    assert not is_stated(subset)
    assert subset["description"].startswith("DTHDT < TRTSDT + 30.")
    assert "sponsorTermId" in ages["purpose"]


def test_a_clause_selects_what_its_sql_does_however_blanks_are_read(warehouse, study):
    names = ExportedNames(study, DescribedStudy(warehouse.con, STUDY.studyid))
    conditions, draw = Conditions(warehouse.con, names), random.Random(20)
    chosen = f"select usubjid from ({study.datasets[0].sql}) as adsl where {{}} order by all".format
    planned = (
        "select usubjid from adam.adsl where studyid = 'REVIEWED' and ({}) order by all".format
    )
    for _ in range(40):
        a, b, c = (f"{draw.choice(['', 'not '])}({test})" for test in draw.sample(TESTS, 3))
        sql = f"{draw.choice(['', 'not '])}({a} {draw.choice(['and', 'or'])} {b}) or {c}"
        clause = conditions.all_of([sql], "adsl")
        for as_in_sas in (False, True):
            found = warehouse.rows(chosen(as_sql(clause, as_in_sas)))
            assert found == warehouse.rows(planned(sql)), sql


def test_the_guide_has_the_studys_facts_as_text(warehouse, study, tmp_path):
    conformance = Conformance(["ascii"], [Breach("ascii", "ADAE", "AETERM", 3, TITLE * 400)])
    write_guide(warehouse.con, study, {}, conformance, tmp_path)
    page = (tmp_path / "adrg.html").read_text(encoding="utf-8")
    assert "<img" not in page
    assert f"<p>Title: {TITLE}</p>" in unescape(page)
    cells = ["Older subjects", "SAFFL = 'Y' and AGE > 60", "OLDERFL", "ARMCD", "4", "4.1"]
    assert "</td><td>".join(cells) in unescape(page)
    assert "<td>ADAE.AETERM</td><td>Text is ASCII</td><td>3</td>" in page
    assert "were not compared with SDTM" in page
    assert "the programs are missing" in page

    document = pypdf.PdfReader(tmp_path / "adrg.pdf")
    assert TITLE.replace("頭", "[U+982D]") in document.pages[0].extract_text()
    assert [each.title for each in document.outline if not isinstance(each, list)] == [
        "1 Introduction",
        "2 Protocol Description",
        "3 Analysis Considerations Related to Multiple Analysis Datasets",
        "4 Analysis Data Creation and Processing Issues",
        "5 Analysis Dataset Descriptions",
        "6 Data Conformance Summary",
        "7 Submission of Programs",
    ]
