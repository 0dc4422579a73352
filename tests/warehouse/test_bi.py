"""The published snapshot as a BI tool sees it, and the ready-made queries."""

import csv
import io
import zipfile

import pyarrow.parquet
import pytest
import yaml

from trialhouse.paths import PROJECT_DIR
from trialhouse.warehouse.queries import ready_made
from warehouse.deliveries import pilot_records

RELATIONS = """
    select schema_name, table_name, comment from duckdb_tables()
    union all
    select schema_name, view_name, comment from duckdb_views() where not internal
"""


@pytest.fixture
def query(trialhouse):
    def run(*arguments):
        status, out, err = trialhouse("sql", *arguments, "--snapshot", "first", "--csv")
        assert (status, err) == (0, "")
        return list(csv.DictReader(io.StringIO(out)))

    return run


def test_every_table_and_column_has_a_description(reader):
    undescribed = reader.execute(
        f"""
        select schema_name, table_name, null from ({RELATIONS}) where coalesce(comment, '') = ''
        union all
        select schema_name, table_name, column_name from duckdb_columns()
        where not internal and coalesce(comment, '') = ''
        """
    ).fetchall()
    assert undescribed == []


def test_every_table_has_a_parquet_copy(home, reader):
    for schema, table, _ in reader.execute(RELATIONS).fetchall():
        file = home / "warehouse" / "first" / "parquet" / schema / f"{table}.parquet"
        if table in ("subject_timeline", "incidence"):  # views, which would repeat many records
            assert not file.exists()
            continue
        copy = pyarrow.parquet.read_metadata(file)
        [(rows,)] = reader.execute(f'select count(*) from {schema}."{table}"').fetchall()
        assert copy.num_rows == rows


@pytest.mark.parametrize(
    ("arguments", "path"),
    [
        ([], "{home}/warehouse/latest/warehouse.duckdb"),
        (["first"], "{home}/warehouse/first/warehouse.duckdb"),
        (["--path", "/data/trial.duckdb"], "/data/trial.duckdb"),
    ],
)
def test_the_dashboard_reads_the_snapshot_that_was_named(
    trialhouse, home, tmp_path, arguments, path
):
    out = tmp_path / "board.zip"
    assert trialhouse("dashboard", *arguments, "--out", out).status == 0
    with zipfile.ZipFile(out) as bundle:
        database = yaml.safe_load(bundle.read("trialhouse/databases/warehouse.yaml"))
    path = path.replace("{home}", str(home.resolve()))
    assert database["sqlalchemy_uri"].startswith(f"duckdb:///{path}?access_mode=READ_ONLY&")


def test_enrolment_reads_in_words(reader):
    [subject] = reader.execute(
        """select planned_arm, sex, race, randomized, study_status, died, enrolment_month::varchar
        from bi.enrolment where usubjid = '01-701-1015'"""
    ).fetchall()
    assert subject == ("Placebo", "Female", "White", "Yes", "Completed", "No", "2014-01-01")


def test_incidence_from_the_safety_table_is_the_reported_one(reader):
    from_bi = reader.execute(
        """select count(distinct usubjid) / any_value(dosed_in_arm) from bi.safety
        where treatment_emergent = 'Yes' and actual_arm = 'Placebo'"""
    ).fetchall()
    reported = reader.execute(
        """select value from results.ard
        where analysis = 'teae' and variable = 'any' and arm = 'Pbo' and stat = 'rate'
            and category is null and subgroup is null"""
    ).fetchall()
    assert from_bi == reported


def test_efficacy_gives_a_death_in_days_and_months(reader):
    # Randomized on 2012-11-15 and died on 2013-01-14.
    assert reader.execute(
        """select endpoint, outcome, days, months from bi.efficacy
        where usubjid = '01-701-1211' and paramcd = 'OS'"""
    ).fetchall() == [("Overall Survival", "Event", 61, 61 / 30.4375)]


def test_lab_trends_agree_with_the_delivered_results(reader):
    [delivered] = reader.execute(
        f"""select count(*), avg(lbstresn), median(lbstresn)
        from {pilot_records("lb")} inner join {pilot_records("dm")} using (usubjid)
        where lbtestcd = 'ALT' and visit = 'WEEK 8' and actarmcd = 'Pbo'"""
    ).fetchall()
    [trend] = reader.execute(
        """select subjects, mean_value, median_value from bi.lab_trends
        where paramcd = 'ALT' and upper(visit) = 'WEEK 8' and actual_arm = 'Placebo'"""
    ).fetchall()
    assert trend == pytest.approx(delivered)


@pytest.mark.parametrize(
    "name", [n for n, query in ready_made().items() if not any(t.is_needed for t in query.tables)]
)
def test_each_ready_made_query_runs_and_is_in_the_manual(trialhouse, name):
    subject = ["--set", "usubjid=01-701-1015"] * ("usubjid" in ready_made()[name].variables)
    status, out, err = trialhouse("sql", name, *subject, "--snapshot", "first", "--csv")
    assert (status, err) == (0, "")
    assert "," in out
    assert f"`{name}`" in (PROJECT_DIR / "docs" / "bi.md").read_text()
    assert ready_made()[name].purpose in trialhouse("sql").out


def test_queries_agree_with_the_delivery(query, reader):
    def delivered(file, condition):
        sql = f"select count(*) from {pilot_records(file)} where {condition}"
        return reader.execute(sql).fetchall()[0][0]

    assert len(query("deaths")) == delivered("dm", "dthfl = 'Y'") > 0
    assert len(query("serious_events")) == delivered("ae", "aeser = 'Y'")
    assert int(query("enrolment_by_site")[0]["screened"]) == delivered("dm", "siteid = '701'")
    assert int(query("enrolment_by_month")[-1]["running_total"]) == delivered(
        "dm", "armcd <> 'Scrnfail'"
    )


def test_a_querys_settings_narrow_it(query):
    assert {row["paramcd"] for row in query("event_counts", "--set", "paramcd=os")} == {"OS"}
    assert {row["siteid"] for row in query("site_findings", "--set", "site=704")} == {"704"}
    assert 0 < len(query("common_events", "--set", "percent=25")) < len(query("common_events"))
    assert query("survival_sweep", "--set", "days=9999") == []
