"""Ratings that are delivered in RS get a baseline and changes, as those in QS do."""

from support.scenario import Scenario

STUDY = Scenario("RATINGS", "include: baseline\nanalyses: null")
STUDIES = [STUDY]

for name in ("rs", "both"):
    STUDY.subject(name)
    for on, status in {-5: 2, 1: 1, 22: 3}.items():
        STUDY.add("rs", name, rstestcd="ECOG101", rsstresn=status, rsdtc=on, visit=f"DAY {on}")
    STUDY.add("rs", name, rstestcd="OVRLRESP", rsstresc="PR", rsstresn=2, rsdtc=43)
STUDY.add("qs", "both", qstestcd="ECOG101", qsstresn=0, qsdtc=1)
COLUMNS = "rsseq, qsseq, ablfl, base, chg"


def test_a_rating_changes_from_its_baseline(warehouse):
    rows = warehouse.select("adam.adqs", "RATINGS", COLUMNS, usubjid="rs")
    assert sorted(tuple(row.values()) for row in rows) == [
        (1, None, None, 1, None),
        (2, None, "Y", 1, None),
        (3, None, None, 1, 2),
    ]
    assert warehouse.one("adam.adsl", "RATINGS", usubjid="rs")["ecogbl"] == 1


def test_qs_goes_first_with_a_finding(warehouse):
    row = warehouse.one("adam.adqs", "RATINGS", usubjid="both")
    assert (row["rsseq"], row["qsseq"], row["base"]) == (None, 1, 0)
    finding = warehouse.one("review.findings", "RATINGS", rule="rating_in_two_domains")
    assert (finding["usubjid"], finding["seq"]) == ("both", 1)
