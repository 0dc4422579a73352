"""A plan's own checks, and the subject timeline."""

import duckdb

from support.building import PROJECT
from support.scenario import Scenario, day

PLAN = """
checks:
  too_young:
    where: age < 18
    message: format('Age is {:g}', age)
    severity: error
    affects: [adsl, pfs]
  dose_raised:
    from: ex
    where: exdose > lag(exdose) over (partition by usubjid order by exstdtc)
    message: exadj
    affects: [adex]
  untreated_pain:
    from: adae
    seq: aeseq
    where: >-
      aeterm = 'PAIN' and not exists (
        select 1 from sdtm.cm where cm.studyid = record.studyid and cm.usubjid = record.usubjid)
    message: aeterm || ' on day ' || astdy
    affects: [adae]
"""
study = Scenario("OWNCHECKS", PLAN)
study.subject("child", age=17, died=30, rficdtc=-3)
study.add("ex", "child", extrt="DRUG", exdose=20, exdosu="mg", exstdtc=8, exendtc=8)
study.add("ae", "child", aeterm="PAIN", aestdtc=5, aetoxgr=2, aeser="Y")
study.add("mh", "child", mhterm="ASTHMA")
study.add("mh", "child", mhterm="GOUT", mhstdtc="2020")
study.add("lb", "child", lbtestcd="ALT", lbstresc="20", lbstresu="U/L", lbdtc=-3)
study.subject("adult", age=18)
study.add("ae", "adult", aeterm="PAIN", aestdtc=5)
study.add("cm", "adult", cmtrt="ASPIRIN", cmstdtc=5)

other = Scenario("NOCHECKS")
other.subject("child", age=17)

alike = Scenario(
    "ALIKECHECKS",
    """
checks:
  open_event: {from: adae, where: aendt is null, message: "'No end'", affects: [adae]}
  any_visit: {from: sv, where: true, message: "'A visit'", affects: [adsl]}
""",
)
alike.subject("one")
for number in (1, 2):
    alike.add("ae", "one", aeterm="PAIN", aestdtc=number)
    alike.add("sv", "one", visitnum=number, svstdtc=number)
STUDIES = [study, other, alike]


def test_each_record_is_a_finding_of_its_own(warehouse):
    assert warehouse.rows("""
        select seq, message from review.findings
        where rule in ('open_event', 'any_visit') order by message, seq
    """) == [
        (None, "A visit (record 1 of 2)"), (None, "A visit (record 2 of 2)"),
        (1, "No end"), (2, "No end"),
    ]  # fmt: skip


def test_own_checks_report_their_study_alone(warehouse):
    assert warehouse.rows("""
        select studyid, usubjid, rule, domain, seq, severity, message, affects from review.findings
        where rule in ('too_young', 'dose_raised', 'untreated_pain') and studyid <> 'KEPTIDS'
        order by rule
    """) == [
        ("OWNCHECKS", "child", "dose_raised", "EX", 2, "warning",
         "The record fails the check dose_raised", "adex"),
        ("OWNCHECKS", "child", "too_young", "ADSL", None, "error", "Age is 17", "adsl, pfs"),
        ("OWNCHECKS", "child", "untreated_pain", "ADAE", 1, "warning", "PAIN on day 5", "adae"),
    ]  # fmt: skip


def test_the_timeline_is_in_date_order(warehouse):
    rows = warehouse.select("review.subject_timeline", "OWNCHECKS", usubjid="child")
    assert [(row["ady"], row["domain"], row["seq"], row["item"]) for row in rows] == [
        (None, "MH", 2, "GOUT"),
        (-4, "DM", None, "Informed consent"),
        (-4, "LB", 1, "ALT"),
        (1, "DS", 1, "RANDOMIZED"),
        (1, "EX", 1, "DRUG"),
        (5, "AE", 1, "PAIN"),
        (8, "EX", 2, "DRUG"),
        (8, "ADSL", None, "Last known alive"),
        (30, "DM", None, "Death"),
        (38, "ADSL", None, "End of the treatment-emergent period"),
        (None, "MH", 1, "ASTHMA"),
    ]
    assert (rows[2]["adt"], rows[2]["detail"]) == (day(-3), "20 U/L")
    assert (rows[4]["detail"], rows[5]["detail"]) == ("10 mg", "grade 2; serious")


def test_the_timeline_has_every_record_of_every_domain(warehouse):
    found = dict(
        warehouse.rows("select domain, count(*) from review.subject_timeline group by all")
    )
    for domain in {file.stem for file in (PROJECT / "models" / "staging").glob("*.sql")} - {"dm"}:
        assert found.get(domain.upper(), 0) == warehouse.value(
            f'select count(*) from sdtm."{domain}"'
        )


def test_the_timeline_can_be_read_under_another_name(warehouse, tmp_path):
    (tmp_path / "copy.duckdb").write_bytes(warehouse.path.read_bytes())
    with duckdb.connect(tmp_path / "copy.duckdb", read_only=True) as copy:
        sql = "select count(*) from review.subject_timeline where studyid = 'NOCHECKS'"
        assert copy.execute(sql).fetchall() == [(4,)]
