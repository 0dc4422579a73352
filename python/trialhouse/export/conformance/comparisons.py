"""The checks that hold a dataset against another table: ADSL, SDTM, or its twin in JSON."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from re import fullmatch

from duckdb import DuckDBPyConnection

from trialhouse.export.conformance.files import Header, load_json
from trialhouse.export.conformance.rules import Check, rows_of
from trialhouse.sql import identifier, literal
from trialhouse.warehouse.datasets import study_columns

Texts = Mapping[str, bool]
"""Whether each variable of a dataset is text."""

_SUBJECT = 'own."USUBJID"'
_AS_SAS = {
    "DATE": "{0} - date '1960-01-01'",
    "TIMESTAMP": "epoch({0}) - epoch(timestamp '1960-01-01')",
    "TIME": "epoch({0})",
    "VARCHAR": "nullif(rtrim({0}, ' '), '')",
}


def _differs(variable: str, is_text: bool) -> str:
    own, other = (f"{side}.{identifier(variable)}" for side in ("own", "other"))
    if is_text:
        return f"{own} is distinct from {other}::varchar"
    return f"differ({own}, try_cast({other} as double))"


def key_checks(db: DuckDBPyConnection) -> Iterator[Check]:
    """The keys that define.xml gives."""
    query = "select dataset, list_intersect(keys, names) from datasets where is_defined"
    for dataset, keys in db.execute(query).fetchall():
        columns = ", ".join(map(identifier, sorted(keys)))
        repeated = f"(select {columns} from {rows_of(dataset)} group by all having count(*) > 1)"
        if keys:
            yield Check(
                "unique_keys", dataset, None, repeated, "true", f"concat_ws(', ', {columns})"
            )
        else:
            yield Check("unique_keys", dataset, None, "", "true", "'it has no keys'")


def json_checks(db: DuckDBPyConnection, path: Path, transport: Header) -> Iterator[Check]:
    """A Dataset-JSON file against the transport file. It is kept until the next one is read."""
    dataset, twin = path.stem.upper(), load_json(db, path, "twin")
    sizes = f"select (select count(*) from twin), (select count(*) from {rows_of(dataset)})"
    agree = db.execute(sizes).fetchall() == [(twin.records, twin.records)]
    agree &= [each[:2] for each in twin.variables] == [each[:2] for each in transport.variables]
    yield Check("json_metadata", dataset, None, "", str(not agree).lower())
    both = f"{rows_of(dataset)} as own positional join twin as other"
    for each in transport.variables if agree else ():
        fault = _differs(each.variable, each.is_text)
        yield Check("json_values", dataset, each.variable, both, fault, "'row ' || (own.rowid + 1)")


def adsl_checks(dataset: str, own: Texts, adsl: Texts) -> Iterator[Check]:
    """A dataset against ADSL."""
    subjects = f'(select distinct on ("USUBJID") * from {rows_of("ADSL")})'
    both = (
        f'{rows_of(dataset)} as own left join {subjects} as other on {_SUBJECT} = other."USUBJID"'
    )
    yield Check("subject_in_adsl", dataset, "USUBJID", both, 'other."USUBJID" is null', _SUBJECT)
    for variable, is_text in own.items():
        if variable in adsl and variable != "USUBJID":
            fault = f'other."USUBJID" is not null and {_differs(variable, is_text)}'
            yield Check("adsl_values", dataset, variable, both, fault, _SUBJECT)
        if variable in ("TRTP", "TRTA"):
            periods = [name for name in adsl if fullmatch(rf"TRT\d\d{variable[-1]}", name)]
            listed = ", ".join(f"{identifier(name)}::varchar" for name in periods)
            known = f"select unnest(list_distinct([{listed}]::varchar[])) from {rows_of('ADSL')}"
            value = f"own.{identifier(variable)}::varchar"
            fault = f"{value} is not null and {value} not in ({known})"
            yield Check("adsl_treatments", dataset, variable, both, fault, value)


class Sdtm:
    """A study's SDTM in the snapshot, from which the checks copy the columns that they need."""

    def __init__(self, con: DuckDBPyConnection, studyid: str) -> None:
        self._con, self._studyid = con, studyid
        self.domains = {
            table.upper(): {name.upper(): column.stored_type for name, column in columns.items()}
            for (schema, table), columns in study_columns(con, studyid).items()
            if schema == "sdtm" and "usubjid" in columns
        }

    @property
    def is_delivered(self) -> bool:
        """False for a study that has only supplied ADaM."""
        query = "select count(*) from sdtm.dm where studyid = ?"
        return "DM" in self.domains and self._con.execute(query, [self._studyid]).fetchall() != [
            (0,)
        ]

    def copy(self, db: DuckDBPyConnection, domain: str, variables: list[str]) -> str:
        """The name of a table of ``db`` that holds these variables of the study's records."""
        values = ", ".join(
            _AS_SAS.get(self.domains[domain][name], "{0}").format(identifier(name))
            + f" as {identifier(name)}"
            for name in variables
        )
        of_study = f"sdtm.{identifier(domain)} where studyid = {literal(self._studyid)}"
        table = identifier(" ".join([domain, *variables]))
        db.register("records", self._con.sql(f"select {values} from {of_study}").to_arrow_table())
        db.execute(f"create table if not exists {table} as from records")
        db.unregister("records")
        return table


def sdtm_checks(db: DuckDBPyConnection, sdtm: Sdtm, dataset: str, own: Texts) -> Iterator[Check]:
    """A dataset against each domain whose key it has."""
    for domain, names in sdtm.domains.items():
        key = ["USUBJID"] if domain == "DM" else ["USUBJID", f"{domain}SEQ"]
        if not set(key) <= own.keys() & names.keys() or (domain == "DM") != (dataset == "ADSL"):
            continue
        is_its_own = dataset in ("ADSL", f"AD{domain}")
        shared = [n for n in own if n in names and (is_its_own or n.startswith(domain))]
        shared = [name for name in shared if name not in key]
        records = sdtm.copy(db, domain, key + shared)
        last = identifier(key[-1])
        matched = f'{_SUBJECT}::varchar = other."USUBJID"'
        if domain != "DM":
            matched += f" and try_cast(own.{last} as double) = try_cast(other.{last} as double)"
        both = f"{rows_of(dataset)} as own left join {records} as other on {matched}"
        lost = f"own.{last} is not null and other.{last} is null"
        yield Check("sdtm_key", dataset, key[-1], both, lost, _SUBJECT)
        for variable in shared:
            fault = f"other.{last} is not null and {_differs(variable, own[variable])}"
            if "DTYPE" in own:  # A derived row may leave it blank.
                fault += f' and (own."DTYPE" is null or own.{identifier(variable)} is not null)'
            yield Check("sdtm_values", dataset, variable, both, fault, _SUBJECT)
        if (dataset, domain) == ("ADAE", "AE"):
            left_out = f"{records} as other anti join {rows_of(dataset)} as own on {matched}"
            yield Check("every_event", dataset, None, left_out, "true", 'other."USUBJID"')


def source_checks(
    db: DuckDBPyConnection, sdtm: Sdtm | None, dataset: str, datasets: Mapping[str, Texts]
) -> Iterator[Check]:
    """What SRCDOM, SRCVAR and SRCSEQ point at. Without SDTM, only sources in ADaM are checked."""
    rows = f"{rows_of(dataset)} as own"
    query = f'select distinct "SRCDOM"::varchar from {rows} where "SRCDOM" is not null order by all'
    for (domain,) in db.execute(query).fetchall():
        if not sdtm and not domain.startswith("AD"):
            continue
        names = datasets.get(domain) or (sdtm.domains.get(domain, {}) if sdtm else {})
        of_domain = f'own."SRCDOM"::varchar = {literal(domain)}'
        if "SRCVAR" in datasets[dataset]:
            listed = ", ".join(map(literal, ["", *names]))
            fault = f'{of_domain} and own."SRCVAR"::varchar not in ({listed})'
            example = """concat(own."SRCDOM", '.', own."SRCVAR")"""
            yield Check("source_variable", dataset, "SRCVAR", rows, fault, example)
        if "SRCSEQ" not in datasets[dataset]:
            continue
        unmatched = rows
        numbers = [n for n in ("ASEQ", f"{domain}SEQ", f"{domain[2:]}SEQ") if n in names]
        if numbers and "USUBJID" in names:
            records = rows_of(domain)
            if sdtm and domain not in datasets:
                records = sdtm.copy(db, domain, ["USUBJID", numbers[0]])
            number = f"try_cast(other.{identifier(numbers[0])} as double)"
            unmatched += f""" anti join {records} as other
                on {_SUBJECT} = other."USUBJID" and try_cast(own."SRCSEQ" as double) = {number}"""
        fault = f'{of_domain} and own."SRCSEQ" is not null'
        example = f"""concat_ws(', ', {_SUBJECT}, own."SRCDOM", own."SRCSEQ")"""
        yield Check("source_record", dataset, "SRCSEQ", unmatched, fault, example)
