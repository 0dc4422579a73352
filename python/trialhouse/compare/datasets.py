"""Compares one ADaM dataset with the other program's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from trialhouse.compare import values
from trialhouse.compare.files import PLACE, Theirs
from trialhouse.compare.findings import (
    MOST_LISTED,
    Attribute,
    DatasetSummary,
    Findings,
    LoneRow,
    ValueDifference,
    VariableSummary,
)
from trialhouse.compare.pairing import pair_rows
from trialhouse.compare.sources import Sources
from trialhouse.errors import UsageError
from trialhouse.export.model import Variable
from trialhouse.sql import identifier, literal
from trialhouse.warehouse.rows import fetch

# Two programs number their derived rows differently, so these identify nothing between them.
_OWN_NUMBERS = ("aseq", "recseq")
_NUMBERS = ("integer", "float")


@dataclass(frozen=True)
class Ours:
    """A dataset of the snapshot, for the studies that are compared."""

    name: str
    sql: str
    """A query for its rows."""
    variables: dict[str, Variable]
    key: Sequence[str]


class DatasetComparison:
    """Adds one dataset's differences to `findings`."""

    def __init__(
        self, con: DuckDBPyConnection, ours: Ours, theirs: Theirs, findings: Findings
    ) -> None:
        self._con, self._ours, self._theirs, self._findings = con, ours, theirs, findings
        self._sources = Sources(con)
        self._kinds = {
            name: "number" if variable.kind in _NUMBERS else str(variable.kind)
            for name, variable in ours.variables.items()
            if name in theirs.types
        }

    def run(self, key: Sequence[str] | None, tolerance: float) -> None:
        """Rows are paired by `key`, or by as much of the snapshot's key as both sides have."""
        self._key = self._checked(key) if key else self._shared_key()
        self._load()
        differs = {
            name: values.differs(
                f"ours.{identifier(name)}", f"theirs.{identifier(name)}", kind, tolerance,
                self._theirs.is_typed,
            )
            for name, kind in self._kinds.items()
            if name not in self._key
        }  # fmt: skip
        distance = " + ".join(f"({each})::integer" for each in differs.values()) or "our_row"
        pair_rows(self._con, self._ours.name, self._key, distance)
        flags = "".join(f", {sql} as {identifier(name)}" for name, sql in differs.items())
        self._con.execute(
            f"""create or replace temporary table differing as select our_row, their_row{flags}
            from pairs inner join ours using (our_row) inner join theirs using (their_row)"""
        )
        unequal = [summary for name in differs for summary in self._variable(name)]
        self._findings.variables += sorted(unequal, key=lambda each: -each.rows)
        self._findings.attributes += self._attributes()
        self._summarise(len(unequal))

    def _shared_key(self) -> list[str]:
        key = [name for name in self._ours.key if name in self._kinds and name not in _OWN_NUMBERS]
        if "usubjid" not in key and "usubjid" in self._ours.key:
            raise UsageError(f"the other program's {self._ours.name} has no USUBJID")
        is_short = len(key) < len(self._ours.key)
        return key + ["paramcd"] * (is_short and "paramcd" in self._kinds and "paramcd" not in key)

    def _checked(self, key: Sequence[str]) -> list[str]:
        if missing := [name for name in key if name not in self._kinds]:
            raise UsageError(f"--key: both sides' {self._ours.name} must have {missing[0].upper()}")
        return list(key)

    def _load(self) -> None:
        """Makes the tables `ours` and `theirs`, with each shared value as text and as typed."""

        def shared(types: dict[str, str], is_typed: bool) -> str:
            columns = []
            for name, kind in self._kinds.items():
                text = values.as_text(identifier(name), types[name])
                text = text if is_typed else values.known(text, kind)
                if name in self._key and not is_typed and name != "paramcd":
                    text = f"nullif({text}, 'NA')"
                both = f"{{'text': {text}, 'value': {values.as_kind(text, kind)}}}"
                columns.append(f"{both} as {identifier(name)}")
            return ", ".join(columns)

        table = f"({self._ours.sql})"
        types = {name: kind for name, kind, *_ in fetch(self._con, f"describe {table}").values}
        source = self._sources.pointer(self._ours.name, list(self._ours.variables))
        order = ", ".join(map(identifier, self._ours.key)) or "usubjid"
        self._con.execute(
            f"""create or replace temporary table ours as
            select row_number() over (order by {order}) as our_row,
                {{'studyid': studyid, 'usubjid': usubjid, 'source': {source}}} as __origin,
                {shared(types, True)}
            from {table}"""
        )
        self._con.execute(
            f"""create or replace temporary table theirs as
            select row_number() over () as their_row, {PLACE},
                {shared(self._theirs.types, self._theirs.is_typed)}
            from {self._theirs.relation}"""
        )

    def _key_text(self, side: str) -> str:
        parts = [
            f"{literal(name.upper() + '=')} || {side}.{identifier(name)}.text"
            for name in self._key
            if name not in ("studyid", "usubjid")
        ]
        return f"concat_ws(' ', null, {', '.join(parts) or 'null'})"

    def _variable(self, name: str) -> Iterator[VariableSummary]:
        """Lists the differences of one variable, and yields their summary if it has any."""
        column = identifier(name)
        ours, theirs = f"ours.{column}", f"theirs.{column}"
        rows = f"""from (select our_row, their_row from differing where {column})
            inner join ours using (our_row) inner join theirs using (their_row)"""
        gap = f"abs({ours}.value - {theirs}.value)" if self._kinds[name] == "number" else "null"
        [(count, subjects, largest, ours_missing, theirs_missing, case_only)] = fetch(
            self._con,
            f"""select count(*), list(distinct __origin.usubjid), max({gap}),
                count(*) - count({ours}.text), count(*) - count({theirs}.text),
                count(*) filter (where lower({ours}.text) = lower({theirs}.text)) {rows}""",
        ).values
        if not count:
            return
        listed = f"""(select unnest(__origin), {self._key_text("ours")} as key, {ours}.text as ours,
            {theirs}.text as theirs, {PLACE} {rows} order by our_row limit {MOST_LISTED})"""
        records = self._sources.records(listed)
        for studyid, usubjid, source, *rest in fetch(self._con, f"from {listed}").values:
            domain, seq = source.values() if source else (None, None)
            pointer = f"{domain.upper()} {'' if seq is None else seq}".strip() if domain else None
            record = records.get((studyid, usubjid, domain, seq))
            self._findings.values.append(
                ValueDifference._make((self._ours.name, name, usubjid, *rest, pointer, record))
            )
        yield VariableSummary(
            self._ours.name, name, count, len(subjects), ours_missing, theirs_missing, case_only,
            largest, ", ".join(sorted(subjects)[:MOST_LISTED]),
            self._ours.variables[name].origin.description,
        )  # fmt: skip

    def _attributes(self) -> Iterator[Attribute]:
        dataset, ours, theirs = self._ours.name, self._ours.variables, self._theirs
        for name, kind in self._kinds.items():
            their_kind = values.kind_of(theirs.types[name])
            # The readers give SAS's dates as the midnights that begin them.
            if (
                theirs.is_typed
                and their_kind != kind
                and (kind, their_kind) != ("date", "datetime")
            ):
                yield Attribute(dataset, name, "type", kind, their_kind)
            if theirs.labels.get(name, ours[name].label) != ours[name].label:
                yield Attribute(dataset, name, "label", ours[name].label, theirs.labels[name])
        for name, variable in ours.items():
            if name not in theirs.types:
                yield Attribute(dataset, name, "only ours", variable.label, None)
        for name in theirs.types:
            if name not in ours:
                yield Attribute(dataset, name, "only theirs", None, theirs.labels.get(name))

    def _lone_rows(self, side: str, row: str) -> int:
        """Lists the rows of one side that have no partner, and counts them."""
        subject = "usubjid.text" if "usubjid" in self._kinds else "null"
        place = PLACE if side == "theirs" else "null"
        lone = f"from {side} anti join pairs using ({row})"
        found = fetch(
            self._con,
            f"select {subject}, {self._key_text(side)}, {place} {lone}"
            f" order by {row} limit {MOST_LISTED}",
        )
        self._findings.rows += [LoneRow(self._ours.name, side, *each) for each in found.values]
        return fetch(self._con, f"select count(*) {lone}").values[0][0]

    def _summarise(self, unequal: int) -> None:
        [(paired,)] = fetch(self._con, "select count(*) from pairs").values
        only_ours = self._lone_rows("ours", "our_row")
        only_theirs = self._lone_rows("theirs", "their_row")
        self._findings.datasets.append(
            DatasetSummary(
                self._ours.name, ", ".join(self._key), paired, only_ours, only_theirs,
                len(self._kinds), unequal,
            )
        )  # fmt: skip
