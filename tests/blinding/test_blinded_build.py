"""Whole blinded builds, and what is written from them."""

import re
from zipfile import ZipFile

import pyarrow.parquet as pq
import pyreadstat
import pytest
from pypdf import PdfReader

from support import deals
from trialhouse.cli import main
from trialhouse.warehouse.snapshots import BLINDED, find_snapshot

ANALYSES = """
analyses:
  os: {method: survival, title: Survival, endpoint: OS}
  events: {method: incidence, title: Events, dataset: adae, terms: [aeterm], population: safety}
  listed: {method: listing, title: Events, dataset: adae, columns: {Term: aeterm}}
"""


@pytest.fixture(scope="module")
def snapshots(trial, tmp_path_factory):
    """Two blinded snapshots, of the same subjects with different true arms and drugs."""
    warehouse = tmp_path_factory.mktemp("warehouse")
    for seed in (1, 2):
        folder = tmp_path_factory.mktemp("deal") / "trial"
        deals.write(folder, deals.dealt(trial, seed), deals.PLAN + ANALYSES)
        place = ["--warehouse", str(warehouse), "--snapshot", f"deal{seed}"]
        assert not main(["build", str(folder), "--blind", *place])
    return [find_snapshot(f"deal{seed}", warehouse) for seed in (1, 2)]


def test_a_fresh_deal_changes_no_table_outside_meta(snapshots):
    first, second = (deals.contents(each.connect(), "schema_name <> 'meta'") for each in snapshots)
    assert first.keys() == second.keys()
    # What is new in the first snapshot is still open in the second.
    columns, rows = first["review", "finding_history"]
    first["review", "finding_history"] = columns, [r.replace("'new'", "'still open'") for r in rows]
    for table in first:
        assert first[table] == second[table], table
    assert all(
        first[table][1] for table in [("adam", "adex"), ("adam", "adtte"), ("results", "ard")]
    )
    assert not re.search("|".join(deals.DRUGS[1:3]), str(first), re.IGNORECASE)
    sizes = "select count(*) from adam.adsl where ittfl = 'Y' group by armcd order by armcd"
    assert snapshots[0].connect().sql(sizes).fetchall() == [(16,), (8,)]


def test_the_commands_and_their_files_say_that_they_are_blinded(snapshots, tmp_path, capsys):
    first, second = (str(each.folder) for each in snapshots)
    book = tmp_path / "query.xlsx"
    for command in (
        ["snapshots", "--warehouse", str(snapshots[0].folder.parent)],
        ["diff", first, second],
        ["sql", "from adam.adsl", "--snapshot", first, "--out", str(book)],
    ):
        assert not main(command)
        assert BLINDED in "".join(capsys.readouterr()), command
    with ZipFile(book) as parts:
        assert any(BLINDED.encode() in parts.read(name) for name in parts.namelist())
    metadata = pq.read_metadata(snapshots[0].folder / "parquet/adam/adsl.parquet").metadata
    assert metadata[b"blinded"] == BLINDED.encode()
    assert not main(["export", first, "--out", str(tmp_path / "export")])
    [adsl], [define] = tmp_path.rglob("adsl.xpt"), tmp_path.rglob("define.xml")
    assert pyreadstat.read_xport(adsl)[0].DATANOTE.str.contains("Blinded").all()
    adae = adsl.with_name("adae.xpt")
    assert "Blinded" in pyreadstat.read_xport(adae, metadataonly=True)[1].file_label
    assert "blinded: dummy arms" in define.read_text()
    for name in ("ars.json", "adrg.html"):
        assert "its arms are dummies" in define.with_name(name).read_text(encoding="utf-8")
    assert "-- Depends on programs/models/" in (define.parent / "programs/adsl.sql").read_text()


def test_every_page_of_the_report_says_so(snapshots, tmp_path):
    assert not main(["report", str(snapshots[0].folder), "--out", str(tmp_path)])
    files = [*tmp_path.glob("*.html"), *tmp_path.glob("rtf/*")]
    pages = [page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages]
    assert len(files) > 10 and pages
    assert not [file.name for file in files if BLINDED not in file.read_text()]
    assert all(BLINDED in page for page in pages)
    assert not re.search("|".join(deals.ARMS.values()), (tmp_path / "sites.html").read_text())
