"""The terms that define.xml gives NCI codes to are CDISC's, and each list is whole."""

import csv
from pathlib import Path

from trialhouse.export import define

REFERENCE = Path(__file__).parents[3] / "shared/reference/terminology/terms.csv"


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_shipped_lists_equal_cdiscs():
    folder = Path(define.__file__).parent
    lists = {row["codelist"]: row for row in rows(folder / "codelists.csv")}
    keys = ("publishing_set", "code", "extensible")
    shipped = {
        (row["codelist"], *(lists[row["codelist"]][key] for key in keys), row["term"], row["code"])
        for row in rows(folder / "terms.csv")
    }
    keys = ("codelist", "standard", "codelist_code", "extensible", "term", "code")
    published = {tuple(map(row.get, keys)) for row in rows(REFERENCE) if row["codelist"] in lists}
    assert shipped == published
    assert {codelist for codelist, *_ in shipped} == set(lists)
