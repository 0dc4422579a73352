"""A study's folder as the tables that the rules read.

| Table | Has a row for |
| --- | --- |
| ``package`` | define.xml as a whole |
| ``datasets``, ``variables`` | Each one in the files, beside what define.xml says of it |
| ``defined_datasets`` | Each dataset of define.xml |
| ``required_variables`` | Each variable that the standard requires of a dataset |
| ``adam.ADSL`` and so on | Each record |
"""

import re
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

import pyarrow as pa
import yaml
from defusedxml import ElementTree
from duckdb import DuckDBPyConnection

from trialhouse.export.conformance.files import Header, load_json, load_transport
from trialhouse.export.conformance.rules import rows_of
from trialhouse.sql import identifier

Record = dict[str, Any]

_DEF = "{http://www.cdisc.org/ns/def/v2.1}"
_BASIC, _OCCURRENCE = "BASIC DATA STRUCTURE", "OCCURRENCE DATA STRUCTURE"
_OF_DATASET = """names varchar[], records bigint, is_basic boolean, is_occurrence boolean,
    has_parameters boolean, is_defined boolean, label varchar, defined_label varchar"""
_TABLES = {
    "package": """context varchar, has_style_sheet boolean, has_terminology boolean,
        has_results boolean, unresolved varchar[]""",
    "datasets": f"""{_OF_DATASET}, name_in_file varchar, is_transport boolean, is_version_5 boolean,
        defined_names varchar[], keys varchar[], has_subclass boolean, standard varchar""",
    "variables": f"""{_OF_DATASET}, is_text boolean, width integer, format varchar,
        is_filled boolean, standard_label varchar, type varchar, length integer,
        is_mandatory boolean, has_no_data boolean, origin varchar, predecessor varchar,
        has_method boolean, has_value_list boolean, has_code_list boolean, terms varchar[],
        extensions varchar[]""",
    "defined_datasets": "has_no_data boolean",
    "required_variables": "",
}


def load_package(db: DuckDBPyConnection, folder: Path, files: list[Path]) -> dict[str, Header]:
    """Make the tables from the folder's define.xml and ``files``, and return their headers."""
    define = _Define(folder / "define.xml")
    tables: dict[str, list[Record]] = {name: [] for name in _TABLES}
    tables["package"].append(define.whole())
    tables["defined_datasets"] = [
        {"dataset": name, "has_no_data": group.get(f"{_DEF}HasNoData") == "Yes"}
        for name, group in define.groups.items()
    ]
    db.execute("create schema adam")
    headers = {}
    for file in files:
        name = file.stem.upper()
        load = load_transport if file.suffix == ".xpt" else load_json
        headers[name] = header = load(db, file, rows_of(name))
        for table, rows in _described(db, file, header, define).items():
            tables[table] += [{"dataset": name} | row for row in rows]
    for table, rows in tables.items():
        _create(db, table, rows)
    return headers


def _create(db: DuckDBPyConnection, table: str, rows: list[Record]) -> None:
    db.execute(f"create table {table} (dataset varchar, variable varchar, {_TABLES[table]})")
    if rows:
        empty = db.table(table).to_arrow_table()
        db.from_arrow(pa.Table.from_pylist(rows, empty.schema)).insert_into(table)


def _described(
    db: DuckDBPyConnection, file: Path, header: Header, define: "_Define"
) -> dict[str, list[Record]]:
    """One dataset's rows of the tables of metadata."""
    name, names = file.stem.upper(), [each.variable for each in header.variables]
    counts = ", ".join(f"count({identifier(variable)})" for variable in names)
    [(records, *filled)] = db.execute(f"select count(*), {counts} from {rows_of(name)}").fetchall()
    adam_class = define.adam_class(name)
    shared = {
        "names": names,
        "records": records,
        "is_basic": adam_class == _BASIC,
        "is_occurrence": adam_class == _OCCURRENCE,
        "has_parameters": adam_class == _BASIC and {"PARAM", "PARAMCD"} <= set(names),
    }
    stored = {
        "label": header.label,
        "name_in_file": header.name,
        "is_transport": file.suffix == ".xpt",
        "is_version_5": header.is_version_5,
    }
    defined = define.variables(name)
    required = _standard()["required"]
    return {
        "datasets": [shared | stored | define.dataset(name)],
        "variables": [
            shared
            | each._asdict()
            | {"is_filled": count > 0, "standard_label": _standard_label(each.variable, adam_class)}
            | defined.get(each.variable, {"is_defined": False})
            for each, count in zip(header.variables, filled, strict=True)
        ],
        "required_variables": [
            {"variable": variable}
            for variable in required.get(adam_class, []) + required.get(name, [])
        ],
    }


@cache
def _standard() -> dict[str, Any]:
    return yaml.safe_load(Path(__file__).with_name("standard.yml").read_bytes())


def _standard_label(variable: str, adam_class: str | None) -> str | None:
    pattern = re.sub(r"\d+", "9", variable)
    label = _standard()["labels"].get(pattern)
    if adam_class != _OCCURRENCE:
        label = label or _standard()["labels_of_basic_data"].get(pattern)
    number = re.search(r"\d+", variable)
    return label.replace("9", number[0]) if label and number else label


class _Define:
    """What a define.xml says, by the names of the columns above."""

    def __init__(self, path: Path) -> None:
        self._content = path.read_bytes()
        self._root: Element = ElementTree.fromstring(self._content)
        self._by_oid = {each.get("OID"): each for each in self._root.iter() if each.get("OID")}
        self.groups = {
            group.get("Name"): group for group in self._root.iterfind(".//{*}ItemGroupDef")
        }

    def whole(self) -> Record:
        references = {
            value
            for element in self._root.iter()
            for name, value in element.attrib.items()
            if name.endswith("OID") and name not in ("FileOID", "PriorFileOID")
        }
        return {
            "context": self._root.get(f"{_DEF}Context"),
            "has_style_sheet": b"<?xml-stylesheet" in self._content.partition(b"<ODM")[0],
            "has_terminology": _has(self._root, ".//{*}Standard[@Type='CT']"),
            "has_results": _has(self._root, ".//{*}AnalysisResult"),
            "unresolved": sorted(references - self._by_oid.keys()),
        }

    def adam_class(self, dataset: str) -> str | None:
        found = self.groups[dataset].find("{*}Class") if dataset in self.groups else None
        return None if found is None else found.get("Name")

    def dataset(self, name: str) -> Record:
        if (group := self.groups.get(name)) is None:
            return {"is_defined": False}
        variables = self.variables(name)
        standard = self._by_oid.get(group.get(f"{_DEF}StandardOID"))
        return {
            "is_defined": True,
            "defined_label": _description(group),
            "defined_names": list(variables),
            "keys": [variable for variable, said in variables.items() if said["is_key"]],
            "has_subclass": _has(group, "{*}Class/{*}SubClass"),
            "standard": None if standard is None else standard.get("Name"),
        }

    def variables(self, dataset: str) -> dict[str, Record]:
        references = self.groups[dataset].findall("{*}ItemRef") if dataset in self.groups else []
        return {
            item.get("Name", ""): self._variable(reference, item)
            for reference in references
            if (item := self._by_oid.get(reference.get("ItemOID"))) is not None
        }

    def _variable(self, reference: Element, item: Element) -> Record:
        origin, coded = item.find("{*}Origin"), item.find("{*}CodeListRef")
        codes = None if coded is None else self._by_oid.get(coded.get("CodeListOID"))
        terms = [] if codes is None else codes.findall("*[@CodedValue]")
        return {
            "is_defined": True,
            "defined_label": _description(item),
            "type": item.get("DataType"),
            "length": int(item.get("Length", 0)),
            "is_key": "KeySequence" in reference.attrib,
            "is_mandatory": reference.get("Mandatory") == "Yes",
            "has_no_data": reference.get(f"{_DEF}HasNoData") == "Yes",
            "origin": None if origin is None else origin.get("Type"),
            "predecessor": None if origin is None else _description(origin),
            "has_method": "MethodOID" in reference.attrib,
            "has_value_list": _has(item, "{*}ValueListRef"),
            "has_code_list": codes is not None,
            "terms": [term.get("CodedValue") for term in terms] or None,
            "extensions": [t.get("CodedValue") for t in terms if t.get(f"{_DEF}ExtendedValue")],
        }


def _has(element: Element, path: str) -> bool:
    return element.find(path) is not None


def _description(element: Element) -> str:
    return element.findtext("{*}Description/{*}TranslatedText", "")
