"""Runs the rules on a study's folder, in a database of their own."""

import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from trialhouse.export.conformance import comparisons
from trialhouse.export.conformance.files import Header, is_dataset_json
from trialhouse.export.conformance.outcome import Breach, Conformance
from trialhouse.export.conformance.package import load_package
from trialhouse.export.conformance.rules import Check, listed_checks, rules
from trialhouse.memory import memory_settings
from trialhouse.warehouse.snapshots import SETTINGS

# Two numbers agree to nine digits, and two blanks agree.
_DIFFER = """
    create macro differ(a, b) as
        coalesce(abs(a - b) > 1e-8 + 1e-9 * abs(b), (a is null) <> (b is null))
"""


def check_package(con: DuckDBPyConnection, studyid: str, folder: Path) -> Conformance:
    """Read back the datasets and define.xml of ``folder``, and check them.

    ``con`` is the snapshot, with whose SDTM they are compared. The transport files are checked if
    there are any, and otherwise the Dataset-JSON.
    """
    as_json = [path for path in sorted(folder.glob("*.json")) if is_dataset_json(path)]
    files = sorted(folder.glob("*.xpt")) or as_json
    with tempfile.TemporaryDirectory() as spill, duckdb.connect() as db:
        for name, value in (SETTINGS | memory_settings() | {"temp_directory": spill}).items():
            db.execute(f"set {name} = ?", [str(value)])
        db.execute(_DIFFER)
        headers = load_package(db, folder, files)
        found = list(_run(db, _checks(db, headers, comparisons.Sdtm(con, studyid))))
        for path in as_json:
            if path.with_suffix(".xpt") in files:
                found += _run(db, comparisons.json_checks(db, path, headers[path.stem.upper()]))
    return _outcome(found)


def _checks(
    db: DuckDBPyConnection, headers: dict[str, Header], sdtm: comparisons.Sdtm
) -> Iterator[Check]:
    datasets = {
        name: {each.variable: each.is_text for each in header.variables}
        for name, header in headers.items()
    }
    yield from listed_checks(db, {name: list(own) for name, own in datasets.items()})
    yield from comparisons.key_checks(db)
    delivered = sdtm if sdtm.is_delivered else None
    for name, own in datasets.items():
        if "USUBJID" not in own:
            continue
        if name != "ADSL" and "USUBJID" in datasets.get("ADSL", ()):
            yield from comparisons.adsl_checks(name, own, datasets["ADSL"])
        if delivered:
            yield from comparisons.sdtm_checks(db, delivered, name, own)
        if "SRCDOM" in own:
            yield from comparisons.source_checks(db, delivered, name, datasets)


def _run(db: DuckDBPyConnection, checks: Iterable[Check]) -> Iterator[Breach]:
    """Each check with its number of faults. Those with the same source share one pass over it."""
    by_source = defaultdict(list)
    for check in checks:
        by_source[check.source].append(check)
    for source, shared in by_source.items():
        if not source:
            # A check without a source is already decided, and its fault is `true` or `false`.
            counts = tuple(int(check.fault == "true") for check in shared)
        else:
            sums = ", ".join(f"count_if({check.fault})" for check in shared)
            [counts] = db.execute(f"select {sums} from {source}").fetchall()
        for check, count in zip(shared, counts, strict=True):
            example = None
            if count:
                query = f"select min({check.example})::varchar from {source or 'range(1)'}"
                [(example,)] = db.execute(f"{query} where {check.fault}").fetchall()
            yield Breach(check.rule, check.dataset, check.variable, count or 0, example)


def _outcome(found: list[Breach]) -> Conformance:
    """The faults of one rule in one place are added up, as a rule may have several checks."""
    places: dict[str, dict[str, Breach]] = defaultdict(dict)
    for each in found:
        broken = places[each.rule]
        if earlier := broken.get(each.place):
            broken[each.place] = earlier._replace(faults=earlier.faults + each.faults)
        elif each.faults:
            broken[each.place] = each
    run = [name for name in rules() if name in places]
    return Conformance(run, [breach for name in run for breach in places[name].values()])
