"""Which files are read, how they are stacked, and what stops a build."""

import hashlib

import pytest

from ingest.deliveries import DM, Loaded, write
from trialhouse.errors import DataError
from trialhouse.ingest.dictionary import modelled_domains, standard_variables

AE = "USUBJID,AESEQ,AETERM\n"


def test_absent_domains_and_variables_are_empty_and_typed(load):
    loaded = load(variables={"ae": {"score": "number"}})
    assert loaded.rows("dm", "usubjid, strat4, age") == [("001", None, None), ("002", None, None)]
    types = dict(row[:2] for row in loaded.con.execute("describe scratch.delivery.ae").fetchall())
    assert [types[name] for name in ("aeseq", "aestdy", "aestdtc", "score")] == [
        "BIGINT",
        "DOUBLE",
        "VARCHAR",
        "DOUBLE",
    ]


def test_every_standard_label_fits_a_transport_file():
    for domain in modelled_domains():
        for variable in standard_variables(domain):
            assert 0 < len(variable.label) <= 40, variable


def test_split_domains_are_stacked_and_other_domains_kept(load):
    loaded = load(
        {
            "lbch.csv": "USUBJID,LBSEQ,LBTESTCD,KIT\n001,1,ALT,k1\n",
            "LBHE.csv": "LBTESTCD,USUBJID,LBSEQ\nHGB,001,2\n",
            "ts.csv": "STUDYID,TSSEQ,TSVAL\nS,1,Title\n",
            "define.xml": "<ODM/>",
            "ae_old.csv": AE,
        }
    )
    assert loaded.rows("lb", "lbseq, lbtestcd, kit") == [(1, "ALT", "k1"), (2, "HGB", None)]
    assert loaded.rows("ts") == [("S", 1, "Title")]
    assert loaded.findings("rule") == [("unread_file",)]


def test_studies_are_stacked_and_each_file_is_recorded(folder, tmp_path):
    other = write(
        tmp_path / "b", {"dm.csv": "STUDYID,USUBJID\nA,003\n", "ae.csv": AE + "001,1,X\n"}
    )
    loaded = Loaded([folder, other], tmp_path)
    assert loaded.studyids == ["S", "A"]
    assert loaded.rows("dm", "studyid, usubjid") == [("A", "003"), ("S", "001"), ("S", "002")]
    assert loaded.findings("studyid, rule, usubjid") == [("A", "unknown_subject", "001")]
    assert loaded.con.execute("from meta.inputs where studyid = 'S'").fetchall() == [
        ("S", "DM", "dm.csv", len(DM), hashlib.sha256(DM.encode()).hexdigest())
    ]


def test_two_folders_with_one_studyid(folder, tmp_path):
    with pytest.raises(DataError, match="both have STUDYID S"):
        Loaded([folder, write(tmp_path / "b", {"dm.csv": DM})], tmp_path)


def test_missing_dm(tmp_path):
    with pytest.raises(DataError, match="DM is missing"):
        Loaded([write(tmp_path / "b", {"ae.csv": AE})], tmp_path)


def test_listed_files_replace_the_folder(tmp_path):
    write(tmp_path, {"people.csv": "STUDYID,USUBJID\nT,009\n"})
    assert Loaded([tmp_path / "none"], tmp_path, files={"dm": ["people.csv"]}).studyids == ["T"]
    with pytest.raises(DataError, match="no_such_package is not installed"):
        Loaded([tmp_path], tmp_path, files={"dm": ["package:no_such_package/dm.csv"]})


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"dm.csv": DM + "S,001\n"}, r"dm.csv, row 4: USUBJID 001 is in DM twice.*row 2"),
        ({"dm.csv": DM + "T,003\n"}, r"dm.csv, row 4: STUDYID is 'T'"),
        ({"dm.csv": DM + ",003\n"}, r"dm.csv, row 4: STUDYID is blank"),
        ({"dm.csv": "STUDYID,USUBJID\n"}, r"dm.csv has no subjects"),
        ({"dm.csv": "STUDYID,SUBJID\nS,1\n"}, r"dm.csv lacks USUBJID"),
        ({"ae.csv": "USUBJID,AETERM\n001,X\n"}, r"ae.csv lacks AESEQ"),
        ({"ae.csv": AE + ",1,X\n"}, r"ae.csv, row 2: USUBJID is blank"),
        ({"ae.csv": AE + "001,1.5,X\n"}, r"ae.csv, row 2: AESEQ is 1.5"),
        ({"ae.csv": AE, "AE.xpt": "x"}, r"two files for AE: AE.xpt and ae.csv"),
        ({"ae.xls": "x"}, r"ae.xls: .xls files are not read"),
    ],
)
def test_what_stops_a_build(load, files, message):
    with pytest.raises(DataError, match=message):
        load(files)


@pytest.mark.parametrize("step", [1, -1])
def test_renumbering_keeps_good_numbers_and_ignores_row_order(load, step):
    rows = ["001,1,A\n", "001,1,B\n", "001,5,C\n", "001,,D\n", "002,1,E\n"]
    loaded = load({"ae.csv": AE + "".join(rows[::step])})
    assert loaded.rows("ae", "aeterm, aeseq, delivered_seq") == [
        ("A", 1, 1),
        ("B", 6, 1),
        ("C", 5, 5),
        ("D", 7, None),
        ("E", 1, 1),
    ]
    assert loaded.findings("rule") == [("renumbered_records",)]


def test_exact_copy_of_a_record_is_reported(load):
    loaded = load({"ae.csv": AE + "001,1,A\n" * 2})
    assert loaded.rows("ae", "aeseq") == [(1,), (2,)]
    assert ("record_delivered_twice", "AE", "001", 1) in loaded.findings()


def test_bad_values_are_kept_and_reported(load):
    loaded = load(
        {
            "ex.csv": "STUDYID,USUBJID,EXSEQ,EXTRT,EXDOSE,EXSTDTC\n"
            "S,001,1,A,ten,2024\nS,001,2,A,1,2023-02-29\nT,999,1,A,1,\n"
        }
    )
    assert loaded.rows("ex", "studyid, usubjid, exseq, exdose, exstdtc") == [
        ("S", "001", 1, None, "2024"),
        ("S", "001", 2, 1, "2023-02-29"),
        ("S", "999", 1, 1, None),
    ]
    assert loaded.findings() == [
        ("invalid_date", "EX", "001", 2),
        ("invalid_number", "EX", "001", 1),
        ("studyid_mismatch", "EX", None, None),
        ("unknown_subject", "EX", "999", 1),
    ]
    assert 'EXDOSE "ten"' in loaded.findings("rule, message")[1][1]


def test_quotes_braces_and_wildcards_stay_text(tmp_path):
    odd = "it's {{ a }} [b]* x=1"
    folder = write(tmp_path / odd, {"dm.csv": f'STUDYID,USUBJID,"a""b",VALUE\n{odd},1,=1+1,?\n'})
    write(folder, {"suppdm.csv": f"USUBJID,QNAM,QVAL\n1,o'k,{odd}\n"})
    loaded = Loaded([folder], folder / "work")
    assert loaded.rows("dm", 'studyid, "a""b", "o\'k", value') == [(odd, "=1+1", odd, "?")]


@pytest.mark.parametrize("rows", [3, 30_000])
def test_one_untidy_value_is_cleaned_in_a_file_of_any_size(load, rows):
    tidy = "".join(f"001,{seq},ALT,U/L,k,2024-01-05\n" for seq in range(2, rows))
    last = '002,1,"\u00a0AST ","",e\u0301,05JAN2024\n'
    loaded = load({"lb.csv": f"USUBJID,LBSEQ,LBTESTCD,LBSTRESU,KIT,LBDTC\n{tidy}{last}"})
    assert loaded.rows("lb", "distinct lbtestcd, lbstresu, kit, lbdtc") == [
        ("ALT", "U/L", "k", "2024-01-05"),
        ("AST", None, "\u00e9", "2024-01-05"),
    ]


def test_of_several_bad_domains_the_first_by_name_is_reported(load):
    slow_to_fail = AE + "".join(f"001,{seq},Rash\n" for seq in range(1, 30_000)) + ",1,Rash\n"
    with pytest.raises(DataError, match=r"ae\.csv, row \d+: USUBJID is blank"):
        load({"ae.csv": slow_to_fail, "cm.csv": "USUBJID\n001\n"})


def test_criteria_need_no_sequence_number_or_subject(load):
    loaded = load({"ie.csv": "USUBJID,IETEST\n001,Aged 18 or over\n,Consent given\n"})
    assert set(loaded.rows("ie", "usubjid, ieseq, ietest")) == {
        ("001", None, "Aged 18 or over"),
        (None, None, "Consent given"),
    }
