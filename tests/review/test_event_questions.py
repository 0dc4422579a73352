"""The ready-made queries that hold AE against CM, LB and a safety database."""

import pandas as pd
import pytest

from support.pilot import PILOT
from support.questions import ask
from support.scenario import Scenario
from trialhouse.cli import main

TREATED = Scenario("QUESTION-CM")
for _id, _domain, _treatment in [
    ("NOTHING", None, {}),
    ("STARTED", "cm", {"cmstdtc": 11}),
    ("IN-THAT-MONTH", "cm", {"cmstdtc": "2024-01"}),
    ("NAMED", "cm", {"cmstdtc": "2020", "cmindc": "Tension headache"}),
    ("PROCEDURE", "pr", {"prstdtc": 10}),
    ("LINKED", "cm", {"cmstdtc": 30}),
    ("CHRONIC", "cm", {"cmstdtc": "2020"}),
    ("AFTERWARDS", "cm", {"cmstdtc": 16, "cmindc": "HEADACHE"}),
    ("FOR-THE-RASH", "cm", {"cmstdtc": 11, "cmindc": "Rash"}),
    ("NOT-TAKEN", "cm", {"cmstdtc": 11, "cmoccur": "N"}),
]:
    TREATED.subject(_id)
    TREATED.add("ae", _id, aeterm="HEADACHE", aestdtc=10, aeendtc=15, aecontrt="Y")
    TREATED.add("ae", _id, aeterm="RASH", aestdtc=40, aecontrt="N", aeacnoth="NO MEDICATION")
    if _domain:
        TREATED.add(_domain, _id, **{f"{_domain}trt": "REMEDY"}, **_treatment)
TREATED.add("ae", "NOTHING", aeterm="COUGH", aestdtc=50, aeacnoth="MEDICATION GIVEN")
TREATED.domains["relrec"] = [
    {"studyid": TREATED.studyid, "usubjid": "LINKED", "rdomain": domain}
    | {"idvar": f"{domain}SEQ", "idvarval": 1, "relid": "R1"}
    for domain in ("AE", "CM")
]

# By CTCAE, potassium is of grade 3 below 3.0 and above 6.0 mmol/L, and of grade 4 below 2.5.
LABS = Scenario("QUESTION-LB")
for _id, _results, _event in [
    ("SILENT", [4, 2.8, 2.4], None),
    ("DIAGNOSED", [4, 2.8], ("Hypokalaemia", 22, None)),
    ("BY-ITS-TEST", [4, 2.8], ("Blood potassium decreased", "2024-01", "2024-01")),
    ("OPPOSITE", [4, 6.5], ("Blood potassium decreased", 15, None)),
    ("TOO-LATE", [4, 2.8], ("Hypokalaemia", 23, None)),
    ("LONG-OVER", [4, 2.8], ("Hypokalaemia", 2, 7)),
    ("AS-AT-BASELINE", [2.8, 2.7], None),
    ("MILD", [4, 5.8], None),
]:
    LABS.subject(_id)
    for _day, _result in zip([0, 15, 29], _results, strict=False):
        _units = {"lbstresu": "mmol/L", "lbstnrlo": 3.5, "lbstnrhi": 5.1}
        LABS.add("lb", _id, lbtestcd="K", lbstresn=_result, lbdtc=_day, **_units)
    if _event:
        LABS.add("ae", _id, aeterm=_event[0], aestdtc=_event[1], aeendtc=_event[2])

SERIOUS = Scenario("QUESTION-SAE")
for _id, _term, _onset, _serious in [
    ("SAME", "Sepsis", 10, "Y"),
    ("DIFFERS", "Sepsis", 10, "Y"),
    ("RECODED", "Sepsis", 10, "Y"),
    ("TWICE", "Sepsis", 10, "Y"),
    ("TWICE", "Sepsis", 20, "Y"),
    ("NOT-SERIOUS", "Sepsis", 10, "N"),
    ("UNREPORTED", "Sepsis", 10, "Y"),
    ("UNREPORTED", "Rash", 10, "N"),
]:
    if _id not in {each["usubjid"] for each in SERIOUS.domains["dm"]}:
        SERIOUS.subject(_id)
    _event = {"aeser": _serious, "aeout": "RECOVERED/RESOLVED", "aetoxgr": 3}
    SERIOUS.add("ae", _id, aeterm=_term, aedecod=_term, aestdtc=_onset, **_event)
CASES = pd.DataFrame(
    [
        ("SAME", "SEPSIS", "10JAN2024", "Resolved", 3),
        ("DIFFERS", "Sepsis", "2024-01-12", "Fatal", 3),
        ("RECODED", "Septic shock", "2024-01-10", "Recovered", 3),
        ("TWICE", "Sepsis", "2024-01-20T08:00", "Recovered", 3),
        ("NOT-SERIOUS", "Sepsis", "2024-01-10", "Recovered", 3),
        ("UNREPORTED", "Sepsis", "2024-06", "Recovered", 3),
        ("SAME", "Sepsis", "2024-01-10", "Recovered", 3),
        ("NOBODY", "Sepsis", "2024-01-10", "Recovered", None),
    ],
    columns=["USUBJID", "AEDECOD", "AESTDTC", "AEOUT", "AETOXGR"],
).assign(STUDYID=SERIOUS.studyid, Reporter="A nurse")

STUDIES = [TREATED, LABS, SERIOUS, "pilot"]


def test_treated_events_without_a_medication(warehouse):
    shown = "usubjid aeterm started_meanwhile"
    assert ask(warehouse, TREATED.studyid, shown, "events_without_medication") == [
        ("AFTERWARDS", "HEADACHE", ""),
        ("CHRONIC", "HEADACHE", ""),
        ("FOR-THE-RASH", "HEADACHE", "REMEDY for RASH"),
        ("NOT-TAKEN", "HEADACHE", ""),
        ("NOTHING", "HEADACHE", ""),
        ("NOTHING", "COUGH", ""),
    ]


def test_the_pilot_does_not_say_which_events_were_treated(warehouse):
    assert ask(warehouse, PILOT, "problem", "events_without_medication") == [
        ("Not checked: AECONTRT and AEACNOTH are empty",)
    ]


def test_severe_results_without_an_event(warehouse):
    shown = "usubjid toxicity grade results reported_at_other_times"
    assert ask(warehouse, LABS.studyid, shown, "labs_without_event") == [
        ("LONG-OVER", "Hypokalemia", "3", "1", "Hypokalaemia from 2024-01-02"),
        ("OPPOSITE", "Hyperkalemia", "3", "1", ""),
        ("SILENT", "Hypokalemia", "4", "2", ""),
        ("TOO-LATE", "Hypokalemia", "3", "1", "Hypokalaemia from 2024-01-23"),
    ]
    wider = ["--set", "grade=2", "--set", "days=8"]
    found = ask(warehouse, LABS.studyid, "usubjid", "labs_without_event", *wider)
    assert found == [("MILD",), ("OPPOSITE",), ("SILENT",)]


def test_the_pilots_raised_bilirubin_is_reported_and_its_raised_phosphatase_is_not(warehouse):
    found = ask(warehouse, PILOT, "usubjid toxicity", "labs_without_event")
    assert ("01-705-1186", "Alkaline phosphatase increased") in found
    assert ("01-705-1186", "Blood bilirubin increased") not in found


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_serious_events_are_reconciled_in_both_directions(warehouse, tmp_path, ending):
    file = tmp_path / f"cases.{ending}"
    (CASES.to_csv if ending == "csv" else CASES.to_excel)(file, index=False)
    query = ["sae_reconciliation", "--with", f"safety={file}"]
    shown = "usubjid onset problem variable clinical_value safety_value"
    assert ask(warehouse, SERIOUS.studyid, shown, *query) == [
        ("DIFFERS", "2024-01-10", "Differs", "AEOUT", "RECOVERED/RESOLVED", "Fatal"),
        ("DIFFERS", "2024-01-10", "Differs", "AESTDTC", "2024-01-10", "2024-01-12"),
        ("NOBODY", "2024-01-10", "Subject not in DM", "", "", ""),
        ("NOT-SERIOUS", "2024-01-10", "Differs", "AESER", "N", "Y"),
        ("RECODED", "2024-01-10", "Differs", "AEDECOD", "Sepsis", "Septic shock"),
        ("SAME", "2024-01-10", "Not in AE", "", "", ""),
        ("TWICE", "2024-01-10", "Not in the safety database", "", "", ""),
        ("UNREPORTED", "2024-01-10", "Not in the safety database", "", "", ""),
        ("UNREPORTED", "2024-06", "Not in AE", "", "", ""),
    ]
    assert ask(warehouse, "", "variable", *query) == [("REPORTER",)]
    assert ask(warehouse, PILOT, "usubjid", *query) == []


def test_an_empty_file_lacks_all_of_the_pilots_serious_events(warehouse, tmp_path):
    (tmp_path / "cases.csv").write_text("usubjid,aeterm,aestdtc\n")
    query = ["sae_reconciliation", "--with", f"safety={tmp_path / 'cases.csv'}"]
    assert ask(warehouse, PILOT, "usubjid problem", *query) == [
        (usubjid, "Not in the safety database")
        for usubjid in ("01-709-1424", "01-718-1170", "01-718-1371")
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "needs --with safety=FILE, a file with the columns usubjid, aedecod or aeterm"),
        ("USUBJID,PT\n1,Rash\n", "lacks the columns aedecod or aeterm, aestdtc."),
        (
            "usubjid,aeterm,aestdtc\n1,Rash,03/04/2024\n",
            'record 1 of the table safety has AESTDTC "',
        ),
        ("usubjid,aeterm,aestdtc\n1,A,2024\n1,B,30FEB2024\n", "record 2 of the table safety"),
    ],
)
def test_a_file_that_cannot_be_reconciled_is_refused(warehouse, tmp_path, capsys, text, message):
    (tmp_path / "cases.csv").write_text(text or "")
    given = ["--with", f"safety={tmp_path / 'cases.csv'}"] * bool(text)
    assert main(["sql", "sae_reconciliation", *given, "--snapshot", str(warehouse.path)]) != 0
    assert message in capsys.readouterr().err
