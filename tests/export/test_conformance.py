"""Each conformance rule is quiet on a good package, and finds the fault that is made for it."""

import copy
import csv

import duckdb
import numpy as np
import pandas as pd
import pyreadstat
import pytest

from export.packages import DAY, good_package, snapshot, write_package
from trialhouse.export.conformance import check_package
from trialhouse.export.conformance.files import load_transport
from trialhouse.export.conformance.rules import rules

GONE = None
# A rule, the place where it must fire, and the changes that break it: for a variable, its values or
# its metadata; for a dataset or the package, its metadata. Each group is one package.
FAULTS = {
    "metadata": [
        ("adsl_label", "ADSL", {"ADSL": {"label": "Subjects"}}),
        ("required_variable", "ADAE.AELLT", {"ADAE.AELLT": GONE}),
        ("has_label", "ADLB.NOTE", {"ADLB.NOTE": {"label": "NOTE"}}),
        ("standard_label", "ADSL.AGEGR1", {"ADSL.AGEGR1": {"label": "Pooled Age Group 2"}}),
        ("standard_label", "ADLB.AVAL", {"ADLB.AVAL": {"label": "Analysis Value (U)"}}),
        ("sequence_label", "ADLB.LBSEQ", {"ADLB.LBSEQ": {"label": "Record"}}),
        ("text_twin", "ADSL.SAFFN", {"ADSL.SAFFL": GONE}),
        ("text_twin", "ADAE.ATOXGRN", {"ADAE.ATOXGRN": [1, 2]}),
        ("date_format", "ADTTE.ADT", {"ADTTE.ADT": {"format": None}}),
        ("has_value", "ADTTE", {"ADTTE.AVAL": GONE}),
        ("has_treatment", "ADTTE", {"ADTTE.TRTP": GONE}),
        ("has_baseline_flag", "ADLB.BASE", {"ADLB.ABLFL": GONE}),
        ("adsl_labels", "ADLB.SEX", {"ADLB.SEX": {"label": "Gender"}}),
        ("no_parameters", "ADAE", {"ADAE.AVAL": [1, 2]}),
        ("transport_version", "ADAE", {"ADAE": {"version": 8}}),
        ("name_and_label", "ADAE.MUCHTOOLONG", {"ADAE.MUCHTOOLONG": "ab"}),
        ("file_name", "ADTTE", {"ADTTE": {"name": "ADTTE2"}}),
        ("json_metadata", "ADTTE", {"ADTTE.CNSR": {"json_label": "Censored"}}),
        ("json_values", "ADSL.AGE", {"ADSL.AGE": {"json_values": [60, 71]}}),
        ("json_values", "ADSL.SEX", {"ADSL.SEX": {"json_values": ["F", None]}}),
        ("references_resolve", "define.xml", {"ADSL.AGE": {"method": "MT.LOST"}}),
        ("submission_context", "define.xml", {"": {"context": "Other"}}),
        ("style_sheet", "define.xml", {"": {"style_sheet": False}}),
        ("terminology", "define.xml", {"": {"terminology": "IG"}}),
        ("results_metadata", "define.xml", {"": {"results": False}}),
        ("same_datasets", "ADVS", {"": {"more_datasets": ["ADVS"]}}),
        ("same_variables", "ADLB", {"ADLB": {"defined_label": "Labs"}}),
        ("unique_keys", "ADLB", {"ADLB": {"keys": ["USUBJID"]}}),
        ("unique_keys", "ADAE", {"ADAE": {"keys": []}}),
        ("subclass", "ADTTE", {"ADTTE": {"subclass": False}}),
        ("occurrence_guide", "ADAE", {"ADAE": {"standard": "IG"}}),
        ("value_level", "ADLB.AVAL", {"ADLB.AVAL": {"value_list": False}}),
        ("same_label_and_type", "ADSL.ARM", {"ADSL.ARM": {"defined_label": "Arm"}}),
        ("same_label_and_type", "ADSL.SITEID", {"ADSL.SITEID": {"type": "integer"}}),
        ("text_length", "ADSL.RACE", {"ADSL.RACE": {"length": 200}}),
        ("whole_integer", "ADLB.CHG", {"ADLB.CHG": {"type": "integer"}}),
        ("iso_date_type", "ADSL.BRTHDTC", {"ADSL.BRTHDTC": {"type": "text"}}),
        ("mandatory_filled", "ADSL.TRTEDT", {"ADSL.TRTEDT": {"mandatory": "Yes"}}),
        ("empty_variable", "ADLB.NOTE", {"ADLB.NOTE": {"no_data": None}}),
        ("origin", "ADSL.RACE", {"ADSL.RACE": {"method": None}}),
        ("predecessor", "ADLB.SEX", {"ADLB.SEX": {"source": "ADSL.GENDER"}}),
        ("has_code_list", "ADSL.AGEU", {"ADSL.AGEU": {"terms": []}}),
        ("in_code_list", "ADSL.SEX", {"ADSL.SEX": {"terms": ["F"]}}),
        ("in_code_list", "ADLB.PARAMN", {"ADLB.PARAMN": {"terms": [1]}}),
    ],
    "values": [
        ("standard_term", "ADAE.AESER", {"ADAE.AESER": ["Y", "=NO()"]}),
        ("flag_values", "ADSL.OLDFL", {"ADSL.OLDFL": [1, 0]}),
        ("record_flag", "ADAE.TRTEMFL", {"ADAE.TRTEMFL": "YN"}),
        ("analysis_flag", "ADLB.WORRFL", {"ADLB.WORRFL": "YNYY"}),
        ("population_flag", "ADSL.SAFFL", {"ADSL.SAFFL": ["Y", ""]}),
        ("numeric_flag", "ADSL.SAFFN", {"ADSL.SAFFN": [2, 0]}),
        ("flags_agree", "ADSL.SAFFN", {}),
        ("twins_one_to_one", "ADSL.AGEGR1N", {"ADSL.AGEGR1N": [1, 1]}),
        ("twins_one_to_one", "ADLB.PARAMN", {"ADLB.PARAMN": [1, 1, 2, None]}),
        ("twins_filled", "ADLB.PARAMN", {}),
        ("time_on_date", "ADSL.TRTSDTM", {"ADSL.TRTSDT": [DAY + 1, -3]}),
        ("start_before_end", "ADSL.TRTSDT", {}),
        ("imputed_date", "ADAE.AENDTF", {"ADAE.AENDTF": "DD", "ADAE.AENDT": [DAY, None]}),
        ("no_day_zero", "ADAE.ASTDY", {"ADAE.ASTDY": [0, 1]}),
        ("one_day_one", "ADAE.ASTDY", {}),
        ("unique_sequence", "ADLB.ASEQ", {"ADLB.ASEQ": [1, 1, 1, 2]}),
        ("source_named", "ADTTE.SRCSEQ", {"ADTTE.SRCDOM": ["", "LB"]}),
        ("source_record", "ADTTE.SRCSEQ", {"ADTTE.SRCSEQ": [2, 3]}),
        ("source_variable", "ADTTE.SRCVAR", {"ADTTE.SRCVAR": ["ASTDT", "LBDTC"]}),
        ("one_param", "ADLB.PARAM", {"ADLB.PARAM": ["Potassium", "K", "ALT", "ALT"]}),
        ("one_category", "ADLB.PARCAT1", {"ADLB.PARCAT1": "CDCC"}),
        ("one_unit", "ADLB.AVALU", {"ADLB.AVALU": "abcc"}),
        ("value_and_text", "ADLB.AVALC", {"ADLB.AVALC": "aabc"}),
        ("one_baseline", "ADLB.ABLFL", {"ADLB.ABLFL": ["Y", "Y", "", ""]}),
        ("own_baseline", "ADLB.BASE", {}),
        ("baseline_row", "ADLB.BASE", {}),
        ("change", "ADLB.CHG", {"ADLB.CHG": [None, 1.100001, None, -20]}),
        ("percent_change", "ADLB.PCHG", {"ADLB.PCHG": [None, 0.275, None, -100]}),
        ("censoring_code", "ADTTE.CNSR", {"ADTTE.CNSR": [0, None]}),
        ("time_filled", "ADTTE.CNSR", {"ADTTE.AVAL": [None, 10]}),
        ("event_after_origin", "ADTTE.CNSR", {"ADTTE.ADT": [DAY - 1, DAY]}),
        ("adsl_values", "ADLB.SEX", {"ADLB.SEX": ["F", "F", "M", ""]}),
        ("adsl_treatments", "ADTTE.TRTP", {"ADTTE.TRTP": "AC"}),
        ("sdtm_key", "ADLB.LBSEQ", {"ADLB.LBSEQ": [1, 2, 1, 3]}),
        ("sdtm_values", "ADSL.AGE", {"ADSL.AGE": [99, 70]}),
        ("sdtm_values", "ADAE.AETERM", {"ADAE.AETERM": ["Rash", "RASH"]}),
        ("first_occurrence", "ADAE.AOCCFL", {"ADAE.AOCCFL": "YY"}),
        ("ascii", "ADLB.NOTE", {"ADLB.NOTE": ["µg", "", "", ""]}),
        ("derivation_type", "ADLB.DTYPE", {"ADLB.DTYPE": ["", "", "", "GUESS"]}),
    ],
    "keys": [
        ("adsl_one_row", "ADSL", {"ADSL.USUBJID": "11"}),
        ("subject_in_adsl", "ADLB.USUBJID", {}),
        ("every_event", "ADAE", {"ADAE": {"records": 0}}),
        ("has_rows", "ADAE", {}),
        ("one_time", "ADTTE.CNSR", {"ADTTE.USUBJID": "11"}),
        ("parameter_filled", "ADTTE", {"ADTTE.PARAM": ["Overall Survival", ""]}),
        ("parameter_code", "ADLB.PARAMCD", {"ADLB.PARAMCD": ["K", "K", "1A", "1A"]}),
        ("value_category", "ADLB.AVALCAT1", {"ADLB.AVAL": [4, 4, 20, 0]}),
        ("one_baseline_value", "ADLB.BASE", {"ADLB.BASE": [4, 4, 20, 21]}),
        ("baseline_type", "ADLB.BASETYPE", {"ADLB.BASETYPE": ["LAST", "", "", ""]}),
    ],
    "no subjects": [
        ("adsl_exists", "define.xml", {"ADSL": GONE}),
        ("one_paramcd", "ADLB.PARAMCD", {"ADLB.PARAM": "aaaa"}),
    ],
}


def changed(changes):
    package = good_package()
    for place, change in changes:
        dataset, _, variable = place.partition(".")
        holder = package["datasets"][dataset]["variables"] if variable else package["datasets"]
        if change is GONE:
            del holder[variable or dataset]
        elif isinstance(change, dict):
            (holder[variable or dataset] if place else package).update(copy.deepcopy(change))
        else:
            holder.setdefault(variable, {"label": "Added"})["values"] = list(change)
    return package


def checked(package, folder, formats=("xpt", "json"), sdtm=""):
    write_package(package, folder, formats)
    return check_package(snapshot(sdtm), "S", folder)


def test_a_good_package_meets_every_rule(tmp_path):
    found = checked(good_package(), tmp_path)
    assert found.breaches == []
    assert found.run == list(rules())
    assert found.summary == "None of the 87 conformance rules that were run is broken."


@pytest.mark.parametrize("group", FAULTS)
def test_each_fault_is_found(tmp_path, group):
    package = changed(change for *_, changes in FAULTS[group] for change in changes.items())
    found = {(each.rule, each.place) for each in checked(package, tmp_path).breaches}
    assert {(rule, place) for rule, place, _ in FAULTS[group]} - found == set()


def test_every_rule_has_a_fault():
    assert {rule for faults in FAULTS.values() for rule, _, _ in faults} == set(rules())


def test_only_the_rules_that_were_run_are_claimed(tmp_path):
    """Dataset-JSON alone, of a study without SDTM, with a value that looks like a formula."""
    extended = {"values": ["", "", "", "GUESS"], "extended": "Yes"}
    package = changed([("ADAE.AESER", ["=A()", "=B()"]), ("ADLB.DTYPE", extended)])
    checked(package, tmp_path, ["json"], "delete from sdtm.dm").write(tmp_path)
    with (tmp_path / "conformance.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert {row["rule"] for row in rows if row["outcome"] == "not run"} == {
        *("sdtm_key", "sdtm_values", "every_event"),
        *("transport_version", "json_metadata", "json_values"),
    }
    [broken] = [list(row.values())[3:] for row in rows if row["outcome"] == "broken"]
    assert broken == ["broken", "ADAE", "AESER", "2", "'=A()"]


@pytest.mark.parametrize("rows", [0, 1, 7, 500])
def test_transport_files_are_read_as_they_were_written(tmp_path, rows):
    random = np.random.default_rng(rows)
    numbers = random.normal(size=rows) * 10.0 ** random.integers(-70, 70, rows)
    numbers[::3], numbers[::5] = np.nan, 0
    texts = random.choice(["", " a", "µg", "頭痛"], rows).astype(object)
    frame = pd.DataFrame({"N": numbers, "T": pd.Series(texts, dtype=object)})
    pyreadstat.write_xport(frame, tmp_path / "a.xpt", file_format_version=5)
    db = duckdb.connect()
    load_transport(db, tmp_path / "a.xpt", "a")
    written = [(None if np.isnan(n) else n, t or None) for n, t in zip(numbers, texts, strict=True)]
    assert db.execute("from a").fetchall() == written
