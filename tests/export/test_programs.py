"""The programs of an export, and what they keep of the other studies of a build."""

import duckdb
import pytest

from export.test_export import snapshot_in
from trialhouse.cli import main
from trialhouse.export.other_studies import without_studies

ROWS = """
    create table t as from (values ('A', '1', 'B', 60), ('A', '2', 'A', 70), ('B', '3', 'B', 80))
        as t (studyid, usubjid, armcd, age)
"""
# Each has study B's `secret` in one of the shapes that the macros write.
COMPILED = [
    """select (case when (studyid = 'B') then ('secret') -- é
        when (t.studyid = 'A' and armcd = 'A') or (t.studyid = 'B' and armcd = 'secret')
        then (1::text) else (null) end) as x, studyid from t""",
    """select studyid, case when studyid in ('B', ) then case when age > 1 then 'secret' end end
        from t""",
    """select studyid, case when studyid in ('A', 'B') and (age between 65 and 90) then 'own'
        when studyid in ('B') and (armcd = 'secret' or age > 1) then 'x' else 'rest' end from t""",
    "select studyid, (false or planid = 'B') from (select *, studyid as planid from t)",
    """with x as (select studyid, 'own' as m from t where age > 65 union all
        select studyid, 'secret' from (from t) where studyid = 'B' and (age > 1) order by m)
        select * from x""",
    """select * from (select studyid, 'secret' as w from t where studyid in ('B')
        union all by name select studyid, 'own' as w from t where not studyid in ('B'))""",
    """select t.studyid from t left join (
        select studyid, usubjid, any_value(columns('^aggregated ')) from (
            select studyid, usubjid, min('secret') as "aggregated text x" from t
            where studyid in ('B') and (true) group by studyid, usubjid
        ) group by studyid, usubjid) using (studyid, usubjid)""",
]
MODELS = """;
    create table meta.models as from (values
        ('adsl', 'adam', 'adsl', 'sql', 'from "scratch"."int"."int_subjects" -- adam.adae', []),
        ('adae', 'adam', 'adae', 'sql', $$select case when studyid = '../B' then 'secret'
            else 'own' end from adam."adsl"$$, []),
        ('int_subjects', 'int', 'int_subjects', 'sql', 'from sdtm.dm', ['stg_dm', 'unread']),
        ('stg_dm', 'sdtm', 'dm', 'sql', 'from scratch.delivery.dm', []),
        ('unread', 'int', 'unread', 'sql', 'select 1', [])
    ) as t (model, schema_name, table_name, language, compiled_sql, depends_on)
"""


@pytest.mark.parametrize("sql", COMPILED)
def test_a_study_keeps_its_rows_and_loses_the_others_rules(sql):
    con = duckdb.connect().execute(ROWS)
    pruned = without_studies(sql, ["B"])
    assert "secret" not in pruned
    assert "'B'" not in pruned
    own = "from ({}) where studyid = 'A' order by all".format
    assert con.execute(own(pruned)).fetchall() == con.execute(own(sql)).fetchall() != []


def test_a_value_that_only_looks_like_another_study_is_kept():
    sql = "select /* é */ case when armcd = 'B' then 1 end, (armcd in ('B') or age > 1)\nfrom t\n"
    assert without_studies(sql, ["B"]) == sql


def export(folder, change=""):
    snapshot_in(folder, change)
    assert not main(["export", "s", "--warehouse", str(folder), "--out", str(folder / "out")])
    files = (folder / "out/A/programs").rglob("*.*")
    return {
        f.relative_to(folder / "out/A").as_posix(): f.read_text(encoding="utf-8") for f in files
    }


def test_each_dataset_has_its_program_and_those_that_it_reads(tmp_path, capsys):
    programs = export(tmp_path, MODELS)
    reads = {
        file: [line.split()[-1] for line in text.splitlines() if line.startswith("-- Depends on")]
        for file, text in programs.items()
    }
    assert reads == {
        "programs/adae.sql": ["programs/adsl.sql"],
        "programs/adsl.sql": ["programs/models/int_subjects.sql"],
        "programs/models/int_subjects.sql": ["programs/models/stg_dm.sql"],
        "programs/models/stg_dm.sql": [],
        "programs/plan.json": [],
    }
    assert len(duckdb.extract_statements(programs["programs/adsl.sql"])) == 2
    assert "'own'" in programs["programs/adae.sql"]
    assert not any(word in text for word in ("secret", "../B") for text in programs.values())
    assert "programs/adsl.sql" in (tmp_path / "out/A/define.xml").read_text(encoding="utf-8")
    assert "programs are missing" not in capsys.readouterr().out


def test_a_snapshot_without_its_sql_says_so_and_exports_the_rest(tmp_path, capsys):
    assert export(tmp_path) == {}
    assert "the programs are missing" in capsys.readouterr().out
    assert (tmp_path / "out/A/adsl.xpt").exists()
