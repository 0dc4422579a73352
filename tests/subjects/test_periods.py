"""Treatment periods: a crossover after progression, a 2x2 crossover and an open-label extension."""

import pytest

from export.defines import Define
from support.dashboards import charted_incidence, reported_incidence
from support.scenario import Scenario, day
from trialhouse.errors import PlanError
from trialhouse.loading import checked_studies

TABLES = """
analyses:
  events:
    method: incidence
    title: Events
    population: safety
    dataset: adae
    where: trtemfl = 'Y'
    terms: [aedecod]
  listed: {method: listing, title: All, population: safety, dataset: adae, columns: {Term: aeterm}}
  second: {like: events, title: Second period, period: 2}
  pooled_periods: {like: events, title: All periods, period: all}
  rates:
    {method: event_rate, title: Rates, population: safety, dataset: adae, count: events,
     period: all}
"""
SWITCH = Scenario(
    "PERIODS-SWITCH",
    """
arms: {P: Placebo, A: Active}
variables:
  adsl: {events: {label: Events, type: number, from: adae, where: trtemfl = 'Y', sql: count(*)}}
"""
    + TABLES,
)
TWO_BY_TWO = Scenario(
    "PERIODS-2X2", "treatment_emergence: {through: trtedt + 3, use_times: true}" + TABLES
)
EXTENSION = Scenario(
    "PERIODS-EXTENSION",
    """
arms: {P: Placebo, LO: Low dose, HI: High dose}
event_groups: {skin: {label: Skin, terms: [Rash]}}
periods: {Double-blind: {}, Open-label: visitnum >= 10}
"""
    + TABLES,
)
PARENT = Scenario(
    "PERIODS-PARENT",
    """
analyses:
  pooled:
    method: incidence
    title: Events
    pool: true
    population: safety
    among: studyid in ('PERIODS-PARENT', 'PERIODS-ROLLOVER')
    dataset: adae
    terms: [aedecod]
""",
)
ROLLOVER = Scenario("PERIODS-ROLLOVER")
STUDIES = [SWITCH, TWO_BY_TWO, EXTENSION, PARENT, ROLLOVER]


def take(study, subject, drug, start, end, amount=10, **ex):
    record = {"exdose": amount, "exdosu": "mg", "exdosfrq": "QD", "exstdtc": start, "exendtc": end}
    study.add("ex", subject, extrt=drug, **record | ex)


def event(study, subject, term, onset):
    study.add("ae", subject, aeterm=term, aedecod=term, aebodsys="Any", aestdtc=onset)


for name in ("by DS", "by epoch", "unmarked", "stays", "maintained"):
    take(SWITCH, SWITCH.subject(name, "P", doses=()), "PLACEBO", 1, 64, 0, epoch="TREATMENT")
take(SWITCH, SWITCH.subject("active", "A", doses=()), "DRUG", 1, 64, epoch="TREATMENT")
SWITCH.disposition("by DS", "TREATMENT SWITCH", 118, dscat="PROTOCOL MILESTONE")
SWITCH.disposition("by DS", "PROGRESSIVE DISEASE", 70, dsscat="STUDY TREATMENT")
for name, epoch in [("by DS", None), ("by epoch", "PART 2"), ("unmarked", "TREATMENT")]:
    take(SWITCH, name, "DRUG", 120, 200, epoch=epoch)
take(SWITCH, "maintained", "OTHER", 65, 100, epoch="MAINTENANCE")
# The onset of each event of the subject who switched, then TRTEMFL, APERIOD and TRTA.
EVENTS = {
    "before": (0, None, None, "Placebo"),
    "on placebo": (10, "Y", 1, "Placebo"),
    "30 days after placebo": (94, "Y", 1, "Placebo"),
    "between": (95, None, 1, "Placebo"),
    "in the month of the switch": ("2024-05", "Y", 2, "Active"),
    "on the drug": (120, "Y", 2, "Active"),
    "long after": (231, None, 2, "Active"),
    "undated": (None, "Y", 1, "Placebo"),
}
for term, (onset, *_) in EVENTS.items():
    event(SWITCH, "by DS", term, onset)
SWITCH.add("cm", "by DS", cmtrt="STEROID", cmstdtc=150)

for number, sequence in enumerate(["TR", "TR", "TR", "RT", "RT"]):
    name = TWO_BY_TWO.subject(f"{sequence}{number}", sequence, doses=())
    drugs = [{"T": "TEST", "R": "REFERENCE"}[letter] for letter in sequence]
    take(TWO_BY_TWO, name, drugs[0], 1, 7, epoch="TREATMENT 1")
    if number != 2:
        take(TWO_BY_TWO, name, drugs[1], "2024-01-09T09:00", 15, epoch="TREATMENT 2")
event(TWO_BY_TWO, "TR0", "Nausea", "2024-01-09T08:00")
event(TWO_BY_TWO, "TR0", "Rash", "2024-01-09T10:00")
event(TWO_BY_TWO, "RT3", "Nausea", 12)
TWO_BY_TWO.subject("undosed", "RT", doses=())
for hour, value in [("2024-01-09T08:30", 70), ("2024-01-09T11:00", 76), ("2024-01-01", 60)]:
    TWO_BY_TWO.add("vs", "TR0", vstestcd="PULSE", vsstresn=value, vsstresu="beats/min", vsdtc=hour)
TWO_BY_TWO.add("pc", "TR0", pctestcd="DRUG", pcstresn=4, pcstresu="ng/mL", pcdtc="2024-01-09T11:00")

for arm, drug, amount in [("P", "PLACEBO", 0), ("LO", "DRUG", 5), ("HI", "DRUG", 10)]:
    take(EXTENSION, EXTENSION.subject(arm, arm, doses=()), drug, 1, 84, amount, visitnum=1)
    take(EXTENSION, arm, "DRUG", 85, 184, visitnum=10)
    event(EXTENSION, arm, "Rash", 90)
event(EXTENSION, "HI", "Rash", 20)
take(EXTENSION, EXTENSION.subject("left", "P", doses=()), "PLACEBO", 1, 30, 0, visitnum=1)
for on, value in [(0, 20), (43, 30), (85, 50), (120, 130)]:
    result = {"lbstresn": value, "lbstresu": "U/L", "lbstnrhi": 40, "lbdtc": on}
    EXTENSION.add("lb", "P", lbtestcd="ALT", visit=f"DAY {on}", visitnum=on, **result)
    EXTENSION.add("qs", "P", qstestcd="PAIN", qsstresn=value, qsdtc=on, visit=f"DAY {on}")

for name, arm in [("stays on A", "A"), ("goes from P to A", "P"), ("does not go on", "A")]:
    event(PARENT, PARENT.subject(name, arm, doses=(1, 30)), "Rash", 5)
for name in ("stays on A", "goes from P to A", "is new"):
    event(ROLLOVER, ROLLOVER.subject(name, "A", randomized=None, doses=(31, 60)), "Rash", 40)


def subject(warehouse, study, name, columns):
    [row] = warehouse.select("adam.adsl", study.studyid, columns, usubjid=name)
    return tuple(row.values())


@pytest.mark.parametrize("name", ["by DS", "by epoch"])
def test_a_crossover_is_a_second_period(warehouse, name):
    treatments = subject(warehouse, SWITCH, name, "trt01p, trt01a, trt02p, trt02a, eotstt")
    assert treatments == ("Placebo", "Placebo", "Active", "Active", "ONGOING")
    dates = subject(warehouse, SWITCH, name, "tr01sdt, tr01edt, teendt, tr02sdt, tr02edt, trtedt")
    assert dates == tuple(map(day, (1, 64, 94, 120, 200, 200)))


def test_a_change_that_the_plan_does_not_foresee_is_a_finding(warehouse):
    rows = warehouse.select("review.findings", SWITCH.studyid, domain="EX")
    assert {(row["usubjid"], row["rule"]) for row in rows} == {
        ("by epoch", "period_not_in_plan"),
        ("unmarked", "drug_of_another_arm"),
    }
    for name in ("unmarked", "stays", "maintained", "active"):
        assert subject(warehouse, SWITCH, name, "tr02sdt") == (None,)


@pytest.mark.parametrize("term", EVENTS)
def test_an_event_is_emergent_in_its_own_period(warehouse, term):
    row = warehouse.one("adam.adae", SWITCH.studyid, aeterm=term)
    assert (row["trtemfl"], row["aperiod"], row["trta"]) == EVENTS[term][1:]


def test_a_medication_is_concomitant_in_the_period_of_its_start(warehouse):
    row = warehouse.one("adam.adcm", SWITCH.studyid)
    assert (row["aperiod"], row["trta"], row["ontrtfl"], row["fupfl"]) == (2, "Active", "Y", None)


def test_sequences_take_each_period_s_treatment_from_its_drugs(warehouse):
    columns = "armcd, trt01p, trt01a, trt02p, trt02a"
    assert subject(warehouse, TWO_BY_TWO, "RT3", columns) == (
        "RT",
        "REFERENCE",
        "REFERENCE",
        "TEST",
        "TEST",
    )
    assert subject(warehouse, TWO_BY_TWO, "undosed", columns) == (
        "RT",
        "REFERENCE",
        None,
        "TEST",
        None,
    )
    sample = warehouse.one("adam.adpc", TWO_BY_TWO.studyid)
    assert (sample["aperiod"], sample["trta"]) == (2, "REFERENCE")
    assert warehouse.one("review.findings", TWO_BY_TWO.studyid, rule="arms_are_sequences")


def test_the_time_of_a_period_s_first_dose_divides_its_day(warehouse):
    rows = warehouse.select("adam.adae", TWO_BY_TWO.studyid, usubjid="TR0")
    assert [(row["aeterm"], row["trtemfl"], row["trta"]) for row in rows] == [
        ("Nausea", "Y", "TEST"),
        ("Rash", "Y", "REFERENCE"),
    ]


def test_a_plan_s_periods(warehouse):
    rows = warehouse.select(
        "adam.adperiod", EXTENSION.studyid, "aperiodc, trtacd, apersdt, aperedt", usubjid="LO"
    )
    assert [tuple(row.values()) for row in rows] == [
        ("Double-blind", "LO", day(1), day(84)),
        ("Open-label", "HI", day(85), None),
    ]
    assert not warehouse.select("review.findings", EXTENSION.studyid, domain="EX")


def test_totals_and_episodes_are_by_period(warehouse):
    doses = warehouse.select(
        "adam.adex", EXTENSION.studyid, usubjid="LO", drug="DRUG", paramcd="TOTDOSE"
    )
    assert [(row["aperiod"], row["trta"], row["aval"]) for row in doses] == [
        (1, "Low dose", 84 * 5),
        (2, "High dose", 100 * 10),
    ]
    skin = warehouse.select("adam.adaesum", EXTENSION.studyid, usubjid="P")
    assert [(row["aperiod"], row["episodes"]) for row in skin] == [(1, 0), (2, 1)]


def changes(warehouse, study, dataset):
    return warehouse.rows(
        f"select aperiod, ady, aval, ablfl, base, chg from adam.{dataset}"
        " where studyid = ? order by all",
        study.studyid,
    )


@pytest.mark.parametrize("dataset", ["adlb", "adqs"])
def test_the_last_visit_of_one_period_is_the_baseline_of_the_next(warehouse, dataset):
    assert changes(warehouse, EXTENSION, dataset) == [
        (1, -1, 20, "Y", 20, None),
        (1, 43, 30, None, 20, 10),
        (1, 85, 50, None, 20, 30),
        (2, 85, 50, "Y", 50, None),
        (2, 120, 130, None, 50, 80),
    ]


def test_a_result_after_the_day_s_dose_is_in_the_new_period(warehouse):
    assert changes(warehouse, TWO_BY_TWO, "advs") == [
        (1, 1, 60, "Y", 60, None),
        (1, 9, 70, None, 60, 10),
        (2, 9, 70, "Y", 70, None),
        (2, 9, 76, None, 70, 6),
    ]


def counts(warehouse, study, analysis, term):
    """For each column of a table, the subjects with the term, and all its subjects."""
    sizes = warehouse.select("results.analysis_groups", study.studyid, analysis=analysis)
    return {
        row["arm"]: (
            warehouse.stat(study.studyid, analysis, "n", arm=row["arm"], level=term),
            row["subjects"],
        )
        for row in sizes
    }


def test_a_table_by_arm_covers_the_first_period(warehouse):
    terms = {
        row["level"] for row in warehouse.select("results.ard", SWITCH.studyid, analysis="events")
    }
    assert {"on placebo", "on the drug"} & terms == {"on placebo"}
    assert subject(warehouse, SWITCH, "by DS", "events") == (3,)
    assert len(warehouse.select("review.listings", SWITCH.studyid, analysis="listed")) == len(
        EVENTS
    )


def test_a_later_period_has_its_own_denominator(warehouse):
    assert counts(warehouse, SWITCH, "second", "on the drug") == {"A": (1, 2), "TOTAL": (1, 2)}


def test_all_periods_count_under_their_treatments(warehouse):
    assert counts(warehouse, TWO_BY_TWO, "pooled_periods", "Nausea") == {
        "TEST": (2, 5),
        "REFERENCE": (0, 4),
    }
    # The subject who took the high dose throughout had a rash in both periods, and counts once.
    assert counts(warehouse, EXTENSION, "pooled_periods", "Rash") == {
        "P": (0, 2),
        "LO": (0, 1),
        "HI": (3, 3),
    }


def test_time_at_risk_is_that_of_the_treatment(warehouse):
    years = warehouse.stat(EXTENSION.studyid, "rates", "person_years", arm="HI")
    assert years * 365.25 == pytest.approx((184 + 30) + 2 * (100 + 30))


def test_a_subject_of_a_study_and_its_extension_counts_once_in_a_pool(warehouse):
    assert counts(warehouse, PARENT, "pooled", "Rash") == {
        "A": (4, 4),
        "P": (1, 1),
        "TOTAL": (4, 4),
    }


def test_a_dataset_without_periods_is_refused(tmp_path):
    listing = "{method: listing, title: T, dataset: admh, period: 2, columns: {Term: mhterm}}"
    (tmp_path / "plan.yml").write_text(f"analyses: {{history: {listing}}}")
    with pytest.raises(PlanError, match="admh has no APERIOD"):
        checked_studies([tmp_path])


@pytest.mark.parametrize("study", [SWITCH, TWO_BY_TWO, EXTENSION], ids=lambda study: study.studyid)
@pytest.mark.parametrize(
    ("analysis", "where", "arm"),
    [
        ("events", "period_number = 1", "arm"),
        ("second", "period_number = 2", "treatment"),
        ("pooled_periods", "true", "treatment"),
    ],
)
def test_a_dashboards_incidence_by_period_is_the_reported_one(
    warehouse, study, analysis, where, arm
):
    charted = charted_incidence(warehouse, study.studyid, None, "aedecod", where, arm)
    assert charted == reported_incidence(warehouse, study.studyid, analysis, None, "aedecod") != {}


def test_the_bi_tables_give_a_later_period_the_same_name(warehouse):
    def arms(table, column, **keys):
        rows = warehouse.select(table, EXTENSION.studyid, column, **keys)
        return {row[column] for row in rows} - {"Total"}

    [name] = arms("bi.safety", "actual_arm", period_number=2)
    assert name.endswith(" (Open-label)")
    assert arms("bi.dosed", "arm", period_number=2) == {name}
    assert arms("bi.results", "arm", analysis="second") == {name}


def test_define_selects_the_events_of_the_first_period_alone(warehouse, tmp_path):
    assert Define(warehouse, "PERIODS-SWITCH", tmp_path).selected("events") == ["by DS"] * 3
