"""One build of the five simulated trials: every output that a plan names is there."""

import shutil
from datetime import UTC, datetime

import duckdb
import pytest

from export.defines import Define
from support.building import build
from support.dashboards import charted_incidence, misplaced_results, reported_incidence
from support.reporting import check_reports
from trialhouse.export.conformance import check_package
from trialhouse.export.conforming import submitted_studies
from trialhouse.export.define import write_define
from trialhouse.export.transport import write_transport

TRIALS = ["dreamm14", "eloquent1", "candor", "magnetismm2", "imcgp100"]


@pytest.fixture(scope="module")
def trials(tmp_path_factory):
    return build(tmp_path_factory.mktemp("trials"), TRIALS)


def test_they_are_marked_as_simulated(trials):
    assert trials.rows("select name from plan.studies where simulated order by name") == [
        (name,) for name in sorted(TRIALS)
    ]


def test_every_analysis_cites_its_section(trials):
    assert trials.rows("select studyid, analysis from plan.analyses where section is null") == []


def test_every_analysis_has_results(trials):
    assert (
        trials.rows(
            """select studyid, analysis from plan.analyses where method <> 'listing'
            except select studyid, analysis from results.ard where stat <> 'subjects'"""
        )
        == []
    )


def test_every_analysis_has_its_dataset(trials):
    lacking = (
        "select distinct studyid, analysis from results.ard where note like 'The study has no%'"
    )
    assert trials.rows(lacking) == []


def test_every_subject_with_an_origin_has_survival_and_a_best_response(trials):
    with_origin = "select studyid, usubjid from adam.adsl where origindt is not null"
    for table, paramcd in [("adtte", "OS"), ("adtte", "PFS"), ("adrs", "BOR")]:
        found = f"select studyid, usubjid from adam.{table} where paramcd = '{paramcd}'"
        assert trials.rows(f"{with_origin} except {found}") == []


def test_the_dashboards_incidence_is_the_reported_one(trials):
    for studyid in map(str.upper, TRIALS):
        # The table of MagnetisMM-2 groups its terms into clusters.
        variable = "any" if studyid == "MAGNETISMM2" else "aedecod"
        charted = charted_incidence(trials, studyid, variable=variable)
        assert charted == reported_incidence(trials, studyid, "teae", variable=variable) != {}
    for analysis, where in [("teae_subgroups", "true"), ("sae_subgroups", "serious = 'Yes'")]:
        by_sex = reported_incidence(trials, "ELOQUENT1", analysis, "sex")
        assert charted_incidence(trials, "ELOQUENT1", "sex", where=where) == by_sex != {}


def test_the_dashboards_results_are_the_reported_ones(trials):
    assert [row for name in TRIALS for row in misplaced_results(trials, name.upper())] == []


def test_only_the_trial_whose_sap_confirms_no_response_has_no_confirmed_one(trials):
    assert trials.rows(
        """select distinct studyid from bi.efficacy
        where best_response is not null and best_confirmed_response is null"""
    ) == [("IMCGP100",)]


def test_each_time_to_event_points_at_a_record_of_its_date(trials):
    """A date that a rule moved, or that was imputed, is not the record's own."""
    assert (
        trials.rows(
            """select studyid, usubjid, paramcd from adam.adtte
            left join sdtm.rs using (studyid, usubjid)
            where srcdom = 'RS' and paramcd in ('PFS', 'PFSINV', 'TTP', 'DOR') and srcseq = rsseq
            and len(rsdtc) = 10 and studyid <> 'IMCGP100' and rule <> 'ended_before_start'
            and adt <> rsdtc::date"""
        )
        == []
    )


def test_recorded_and_computed_responses_agree_where_one_assessor_reads(trials):
    """The simulator makes measurements from responses, and shares no code with their derivation."""
    assert (
        trials.rows(
            """select studyid, message from review.findings
            semi join (from plan.response where assessor = 'investigator') using (studyid)
            where rule = 'computed_response_differs' limit 5"""
        )
        == []
    )


@pytest.mark.parametrize("studyid", ["ELOQUENT1", "CANDOR", "IMCGP100"])
@pytest.mark.parametrize(("analysis", "stat"), [("pfs", "hr"), ("os", "hr"), ("orr", "or")])
def test_main_results_appear_once(trials, studyid, analysis, stat):
    estimate, lower, upper = (
        trials.stat(studyid, analysis, stat + end) for end in ("", "_lower", "_upper")
    )
    assert 0 < lower < estimate < upper


def test_every_report_renders(trials, tmp_path):
    check_reports(trials, tmp_path)


def test_their_exports_break_no_conformance_rule(trials, tmp_path):
    """To save minutes it keeps 12 subjects of each trial, and those with a start after an end."""
    (tmp_path / "snapshot").mkdir()
    copy = shutil.copy(trials.path, tmp_path / "snapshot")
    with duckdb.connect(copy) as con:
        con.execute(
            """create temporary table kept as
            from (select usubjid from adam.adsl
                qualify row_number() over (partition by studyid order by md5(usubjid)) <= 12)
            union select usubjid from adam.adae where astdt > aendt
            union select usubjid from adam.admh where astdt > aendt"""
        )
        tables = """select schema_name, table_name from duckdb_columns()
            where column_name = 'usubjid' and schema_name in ('adam', 'sdtm')"""
        for schema, table in con.execute(tables).fetchall():
            con.execute(f'delete from {schema}."{table}" where usubjid not in (from kept)')
        breaches = {}
        for study in submitted_studies(con, None):
            (folder := tmp_path / study.studyid).mkdir()
            for dataset in study.datasets:
                write_transport(con, dataset, folder / f"{dataset.table}.xpt")
            write_define(con, study, ".xpt", datetime.now(UTC), folder / "define.xml")
            breaches[study.studyid] = check_package(con, study.studyid, folder).breaches
    assert breaches == {name.upper(): [] for name in TRIALS}


def test_define_is_valid_and_selects_the_subjects_of_each_tested_analysis(trials, tmp_path):
    define = Define(trials, "CANDOR", tmp_path)
    assert list(define.results()) == ["pfs", "orr", "mrd_cr", "os"]
    for analysis in ("pfs", "orr", "os"):
        subjects = trials.stat("CANDOR", analysis, "n", arm="TOTAL")
        assert len(define.selected(analysis)) == subjects
    assert "is over 70" in define.method("ADTTE.CNSR.PFS")
    assert define.false_predecessors() == []
