"""Exports of a small warehouse of two studies, made here without dbt."""

import json
from datetime import date, datetime

import duckdb
import pandas as pd
import pyreadstat
import pytest

from export.submissions import NAMESPACES, json_records, text_of, valid_define
from trialhouse.cli import main
from trialhouse.errors import DataError, UsageError
from trialhouse.export import export_snapshot
from trialhouse.export.conforming import submitted_studies
from trialhouse.warehouse.snapshots import FORMAT_VERSION, Snapshot

TERM = '<script>{{x}} \\ "頭痛" & µ'
BARE = {"variables": {}, "populations": {}}
OLD = {"oldfl": {"type": "flag", "sql": "age > 65"}}
SETTINGS = BARE | {"rules": {"days": 30}, "variables": {"adsl": OLD}}
WAREHOUSE = f"""
    create schema meta; create schema plan; create schema sdtm; create schema adam;
    create table meta.build as
        select {FORMAT_VERSION} as format_version, timestamp '2024-07-01' as built_at;
    create table plan.studies as from (values
        ('A', 'Trial <A>', null, false, date '2024-06-30', '{json.dumps(SETTINGS)}'),
        ('../B', null, null, true, null, '{json.dumps(BARE)}')
    ) as t (studyid, title, registry, simulated, cutoff, settings);
    create table plan.variables as
        select 'A' as studyid, 'adsl' as dataset, 'oldfl' as name, 'Old Flag' as label,
            'flag' as type, 'age > 65' as sql, null as source, 'true' as "where",
            'null' as otherwise, 1 as layer, 1 as position;
    create table plan.declared as select '../B' as studyid, 'ae' as domain, 'aekit' as name;
    create table meta.adam_variables as
        select *, null as dataset_label, null as dataset_class, null as dataset_description,
            key_sequence is not null as required, null as predecessor
        from (values
            ('adsl', 'usubjid', 1, null), ('adae', 'usubjid', 1, null), ('adae', 'aeseq', 2, null),
            ('adae', 'astdt', null, 'Onset, within the plan''s rules.days.')
        ) as t (dataset, variable, key_sequence, derivation);
    create table sdtm.dm (studyid text, usubjid text);
    create table sdtm.ae (studyid text, usubjid text, aeseq bigint, aeterm text);
    create table adam.adsl as
        from (values ('A', '1', 'Y'), ('../B', '2', null)) as t (studyid, usubjid, oldfl);
    create table adam.adae (studyid text, usubjid text, aeseq bigint, aeterm text, astdt date,
        astdtm timestamp, aval double, paramcd text, param text, aekit text);
    insert into adam.adae values
        ('../B', '2', 1, null, null, null, 0, null, null, 'Kit'),
        ('A', '1', 10, null, null, null, 0, null, null, null),
        ('A', '1', 2, '{TERM}', '1959-12-31', '2024-01-05 09:30:15', 2e-8, 'P', '{TERM}', null);
    comment on column adam.adae.astdt is 'Analysis Start Date';
"""


def snapshot_in(folder, change=""):
    (folder / "s").mkdir()
    with duckdb.connect(folder / "s/warehouse.duckdb") as con:
        con.execute(WAREHOUSE + change)
    return Snapshot(folder / "s/warehouse.duckdb")


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    snapshot_in(folder)
    assert not main(["export", "s", "--warehouse", str(folder), "--out", str(folder / "out")])
    return folder / "out"


def test_each_study_has_a_folder_inside_out(out):
    names = ["adae.json", "adae.xpt", "adsl.json", "adsl.xpt", "define.xml"]
    assert {file.name for file in out.iterdir()} == {"A", "_._B"}
    assert {file.relative_to(out).as_posix() for file in out.glob("*/*")} >= {
        f"{study}/{name}" for study in ("A", "_._B") for name in names
    }


@pytest.mark.parametrize(("flags", "status"), [([], 0), (["--strict"], 1)])
def test_broken_rules_are_printed_and_fail_only_a_strict_export(
    out, tmp_path, capsys, flags, status
):
    where = ["--warehouse", str(out.parent), "--out", str(tmp_path), "--study", "A"]
    assert (main(["export", "s", *where, *flags]) or 0) == status
    assert "Broken: Text is ASCII [ascii]\n    ADAE.AETERM: <script>" in capsys.readouterr().out
    assert ",broken,ADAE,AETERM,1," in (tmp_path / "A/conformance.csv").read_text(encoding="utf-8")


def test_transport_reads_back_in_key_order(out):
    frame, metadata = pyreadstat.read_xport(out / "A/adae.xpt")
    assert frame.AESEQ.tolist() == [2, 10]
    assert frame.AETERM.tolist() == [TERM, ""]
    assert frame.AVAL.tolist() == [2e-8, 0]
    assert (frame.ASTDT[0], frame.ASTDTM[0]) == (
        date(1959, 12, 31),
        datetime(2024, 1, 5, 9, 30, 15),
    )
    assert pd.isna(frame.ASTDT[1])
    assert metadata.column_names_to_labels["ASTDT"] == "Analysis Start Date"


def test_pandas_reads_the_transport_file_as_version_5(out):
    frame = pd.read_sas(out / "A/adae.xpt", format="xport", encoding="utf-8")
    assert (frame.AETERM[0], frame.ASTDT[0]) == (TERM, -1)


def test_dataset_json_reads_back(out):
    first, second = json_records(out / "A/adae.json")
    assert (first["AETERM"], first["AVAL"], second["AETERM"]) == (TERM, 2e-8, None)
    assert (first["ASTDT"], first["ASTDTM"]) == ("1959-12-31", "2024-01-05T09:30:15")


def test_a_study_has_only_its_own_plans_columns(out):
    assert json_records(out / "A/adsl.json") == [{"STUDYID": "A", "USUBJID": "1", "OLDFL": "Y"}]
    assert json_records(out / "_._B/adsl.json") == [
        {"STUDYID": "../B", "USUBJID": "2", "DATANOTE": "Simulated"}
    ]
    assert "AEKIT" not in json_records(out / "A/adae.json")[0]
    assert json_records(out / "_._B/adae.json")[0]["AEKIT"] == "Kit"


def test_define_has_origins_derivations_and_the_plans_settings(out):
    root = valid_define(out / "A/define.xml")
    assert text_of(root, "ItemDef", "IT.ADAE.AETERM", "def:Origin/") == "AE.AETERM"
    assert text_of(root, "ItemDef", "IT.ADAE.USUBJID", "def:Origin/") == "ADSL.USUBJID"
    assert text_of(root, "MethodDef", "MT.ADAE.ASTDT").endswith("rules.days is 30.")
    assert "Y if age > 65" in text_of(root, "MethodDef", "MT.ADSL.OLDFL")
    assert root.findtext(".//Decode/TranslatedText", None, NAMESPACES) == TERM


def test_every_file_of_a_simulated_study_says_so(out):
    root = valid_define(out / "_._B/define.xml")
    assert "simulated" in root.findtext(".//StudyDescription", None, NAMESPACES)
    assert "Simulated" in json.loads((out / "_._B/adae.json").read_text())["label"]
    assert "Simulated" in pyreadstat.read_xport(out / "_._B/adae.xpt")[1].file_label
    assert pyreadstat.read_xport(out / "_._B/adsl.xpt")[0].DATANOTE.tolist() == ["Simulated"]


def test_one_study_can_be_chosen(tmp_path):
    snapshot = snapshot_in(tmp_path)
    assert export_snapshot(snapshot, tmp_path / "out", studyid="A") == [tmp_path / "out/A"]
    with pytest.raises(UsageError, match="no study 'C'"):
        export_snapshot(snapshot, tmp_path / "out", studyid="C")


def test_a_published_snapshot_is_never_written_into(tmp_path):
    snapshot = snapshot_in(tmp_path)
    (snapshot.folder / "parquet").mkdir()
    with pytest.raises(UsageError, match="inside the snapshot"):
        export_snapshot(snapshot, snapshot.folder / "out")


def test_a_dataset_with_no_model_gets_a_class_keys_and_consistent_parameters(tmp_path):
    table = """create table adam.adx as select 'A' as studyid, '1' as usubjid, * from (values
        ('P', 'Size', 1, 'mm', 'Unplanned', 1.1, 'Noon', null::double),
        ('P', 'Size', 2, 'mm', 'Unplanned', 2.1, 'Noon', null),
        ('P', 'Size', 3, 'MM', 'Week 4', 4, 'Noon', null),
        ('Q', 'Size', 4, 'cm', 'Week 4', 4, null, null),
        ('Q', 'Size', 5, 'in', 'Week 4', 4, null, null)
    ) as t (paramcd, param, aval, avalu, avisit, avisitn, atpt, atptn)"""
    with snapshot_in(tmp_path, table).connect() as con:
        dataset = submitted_studies(con, "A")[0].datasets[-1]
        rows = con.execute(dataset.query("param, avalu, avisitn::double, xatptn")).fetchall()
    assert dataset.adam_class == "BASIC DATA STRUCTURE"
    assert [each.name for each in dataset.keys] == [
        *("STUDYID", "USUBJID", "PARAMCD", "AVISIT", "AVAL")
    ]
    assert rows == [
        ("Size [P]", "mm", 1.1, None),
        ("Size [P]", "mm", 1.1, None),
        ("Size [P]", "mm", 4, None),
        ("Size [Q]", "cm", 4, None),
        ("Size [Q]", "in", 4, None),
    ]


def test_an_earlier_release_keeps_the_categories_that_tell_its_drugs_apart(tmp_path):
    table = """create table adam.adex as
        select 'A' as studyid, '1' as usubjid, 'DOSE' as paramcd, 'Dose' as param, *
        from (values ('One', 1), ('One', 2), ('Two', 3)) as t (parcat1, aval)"""
    with snapshot_in(tmp_path, table).connect() as con:
        dataset = submitted_studies(con, "A")[0].datasets[-1]
        assert con.execute(dataset.query("parcat1")).fetchall() == [("One",), ("One",), ("Two",)]


def test_200_bytes_fit(tmp_path):
    snapshot = snapshot_in(tmp_path, "update adam.adae set aeterm = repeat('a', 198) || 'µ'")
    [_, folder] = export_snapshot(snapshot, tmp_path / "out", ["xpt"])
    assert pyreadstat.read_xport(folder / "adae.xpt")[0].AETERM[0] == "a" * 198 + "µ"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("update adam.adae set aeterm = repeat('a', 199) || 'µ'", "ADAE.AETERM: .*201 bytes"),
        (
            "alter table adam.adae add longname1 text; alter table adam.adae add longname2 text",
            r"(?s)ADAE.LONGNAME1: .*ADAE.LONGNAME2: ",
        ),
        (
            f"comment on column adam.adae.aeterm is '{'µ' * 21}'",
            "ADAE.AETERM: the label .* 42 bytes",
        ),
        ("update adam.adae set aval = 1e80", "ADAE.AVAL: .*outside the range"),
        ("update adam.adae set aeseq = aeseq + 9007199254740992", "ADAE.AESEQ: .*more digits"),
    ],
)
def test_what_transport_cannot_hold_is_refused_by_name(tmp_path, change, message):
    snapshot = snapshot_in(tmp_path, change)
    with pytest.raises(DataError, match=message):
        export_snapshot(snapshot, tmp_path / "out")
    assert not (tmp_path / "out").exists()
    [_, folder] = export_snapshot(snapshot, tmp_path / "out", ["json"])
    assert len(json_records(folder / "adae.json")) == 2


def test_infinity_is_refused_in_json(tmp_path):
    snapshot = snapshot_in(tmp_path, "update adam.adae set aval = 'inf'")
    with pytest.raises(DataError, match=r"ADAE.AVAL: .*not a finite number"):
        export_snapshot(snapshot, tmp_path / "out", ["json"])
