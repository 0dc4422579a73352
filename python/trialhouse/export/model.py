"""A study's ADaM datasets as the three file formats describe them."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

from trialhouse.export.origins import Origin
from trialhouse.sql import identifier

Kind = Literal["text", "integer", "float", "date", "datetime", "time"]

SAS_FORMATS: dict[Kind, str] = {"date": "DATE9.", "datetime": "DATETIME20.", "time": "TIME8."}


@dataclass(frozen=True)
class Variable:
    """A column. ``length`` is its longest text in bytes, or its longest number in digits."""

    column: str
    """Its name in the dataset's SQL."""
    label: str
    kind: Kind
    length: int
    decimals: int
    key_sequence: int | None
    required: bool
    origin: Origin
    source: str | None
    """The warehouse column whose values it has, or None if the export works it out."""

    @property
    def name(self) -> str:
        """Its name in the files."""
        return self.column.upper()


@dataclass(frozen=True)
class Dataset:
    """One study's rows of a table of the ``adam`` schema."""

    studyid: str
    table: str
    label: str
    adam_class: str
    structure: str
    records: int
    variables: list[Variable]
    parameters: dict[str, str]
    sql: str
    """A query of the snapshot for its rows, in no order, with a column for each variable."""

    @property
    def name(self) -> str:
        """Its name in the files."""
        return self.table.upper()

    @property
    def oid(self) -> str:
        """The identifier by which Dataset-JSON and Define-XML refer to it."""
        return f"IG.{self.name}"

    def item_oid(self, variable: Variable) -> str:
        """The identifier by which Dataset-JSON and Define-XML refer to one of its variables."""
        return f"IT.{self.name}.{variable.name}"

    @property
    def keys(self) -> list[Variable]:
        """The variables that identify a row, in the order by which the rows are sorted."""
        keyed = (variable for variable in self.variables if variable.key_sequence)
        return sorted(keyed, key=lambda variable: variable.key_sequence or 0)

    @property
    def rows(self) -> str:
        """A from clause for its rows."""
        return f"from ({self.sql}) as records"

    def query(self, values: str) -> str:
        """SQL for ``values`` of each row, in the order of the key."""
        columns = [variable.column for variable in self.keys or self.variables]
        order = ", ".join(f"records.{identifier(column)} nulls first" for column in columns)
        return f"select {values} {self.rows} order by {order}"


@dataclass(frozen=True)
class Study:
    """One study of a snapshot."""

    studyid: str
    title: str | None
    registry: str | None
    simulated: bool
    cutoff: date | None
    built_at: datetime
    datasets: list[Dataset]
    blinded: bool = False
    empty_tables: tuple[str, ...] = ()
    """The tables that are left out of its files because it has no rows in them."""

    @property
    def oid(self) -> str:
        """The identifier of the study in Dataset-JSON and Define-XML."""
        return f"STUDY.{self.studyid}"

    @property
    def metadata_oid(self) -> str:
        """The identifier of its metadata in Dataset-JSON and Define-XML."""
        return f"MDV.{self.studyid}.ADAM"
