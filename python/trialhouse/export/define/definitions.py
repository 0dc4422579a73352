"""The definitions that datasets, variables and results refer to, each written once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from xml.etree.ElementTree import Element

from trialhouse.export.define import terminology
from trialhouse.export.define.elements import add, add_text, element, yes_only
from trialhouse.export.define.model import Check, CodeList
from trialhouse.export.origins import Origin

_ORDER = (
    "def:ValueListDef", "def:WhereClauseDef", "ItemGroupDef", "ItemDef", "CodeList", "MethodDef",
    "def:CommentDef", "def:leaf",
)  # fmt: skip
_NCI = "nci:ExtCodeID"


class Definitions:
    """Each method defines something if it is new, and returns the identifier to refer to it by."""

    def __init__(self, folder: Path) -> None:
        self.standards = Element("def:Standards")
        self._folder = folder
        self._elements: dict[str, list[Element]] = defaultdict(list)
        self._oids: dict[object, str] = {}

    def __iter__(self) -> Iterator[Element]:
        """The definitions in the order that the schema fixes, and the code lists by name."""
        self._elements["CodeList"].sort(key=lambda each: each.get("Name", "").casefold())
        return (each for tag in _ORDER for each in self._elements[tag])

    def new(self, tag: str, attributes: Mapping[str, object]) -> Element:
        """A definition for the caller to fill."""
        self._elements[tag].append(made := element(tag, attributes))
        return made

    def standard(self, name: str, version: str, publishing_set: str | None = None) -> str:
        """An implementation guide, or with ``publishing_set`` a terminology."""
        oid = f"STD.CT.{publishing_set}".upper() if publishing_set else f"STD.{name.upper()}"
        if self._is_new(("standard", oid), oid):
            attributes = {"OID": oid, "Name": name, "Type": "CT" if publishing_set else "IG"}
            rest = {"PublishingSet": publishing_set, "Version": version, "Status": "Final"}
            add(self.standards, "def:Standard", {**attributes, **rest})
        return oid

    def terminology(self, publishing_set: str) -> str:
        return self.standard("CDISC/NCI", terminology.VERSION, publishing_set)

    def where(self, place: str, checks: Iterable[Check]) -> str:
        key = ("where", *checks)
        if self._is_new(key, f"WC.{place}"):
            clause = self.new("def:WhereClauseDef", {"OID": self._oids[key]})
            for item_oid, comparator, values in checks:
                attributes = {"Comparator": comparator, "SoftHard": "Soft", "def:ItemOID": item_oid}
                check = add(clause, "RangeCheck", attributes)
                for value in values:
                    add(check, "CheckValue", text=value)
        return self._oids[key]

    def method(self, place: str, origin: Origin) -> str | None:
        """The method of a derived variable. Its parameters share one where theirs are the same."""
        if origin.type != "Derived":
            return None
        key = ("method", *place.split(".")[:2], origin)
        if self._is_new(key, f"MT.{place}"):
            attributes = {"OID": f"MT.{place}", "Name": f"Derivation of {place}"}
            method = self.new("MethodDef", attributes | {"Type": "Computation"})
            add_text(method, origin.description)
            if origin.sql:
                add(method, "FormalExpression", {"Context": "DuckDB SQL"}, origin.sql)
        return self._oids[key]

    def comment(self, place: str, text: str | None, *leaves: str | None) -> str | None:
        if not text:
            return None
        key = ("comment", text, *leaves)
        if self._is_new(key, f"COM.{place}"):
            comment = self.new("def:CommentDef", {"OID": f"COM.{place}"})
            add_text(comment, text)
            for leaf in filter(None, leaves):
                add(comment, "def:DocumentRef", {"leafID": leaf})
        return self._oids[key]

    def leaf(self, name: str, file: str, title: str) -> str | None:
        """A link to a file of the study's folder, or None if there is no such file."""
        if not (self._folder / file).is_file():
            return None
        if self._is_new(("leaf", name), f"LF.{name}"):
            leaf = self.new("def:leaf", {"ID": f"LF.{name}", "xlink:href": file})
            add(leaf, "def:title", text=title)
        return f"LF.{name}"

    def codelist(self, codelist: CodeList) -> str:
        if not self._is_new(("codelist", codelist.oid), codelist.oid):
            return codelist.oid
        standard = codelist.publishing_set and self.terminology(codelist.publishing_set)
        attributes = {
            "OID": codelist.oid,
            "Name": codelist.name,
            "DataType": codelist.data_type,
            "def:StandardOID": standard,
            "def:IsNonStandard": yes_only(not standard and not codelist.dictionary),
            "def:CommentOID": self.comment(codelist.oid, codelist.comment),
        }
        made = self.new("CodeList", attributes)
        if codelist.dictionary:
            external = {"Dictionary": codelist.dictionary, "Version": codelist.version}
            add(made, "ExternalCodeList", external)
        _add_terms(made, codelist)
        return codelist.oid

    def _is_new(self, key: object, oid: str) -> bool:
        is_new = key not in self._oids
        self._oids.setdefault(key, oid)
        return is_new


def _add_terms(parent: Element, codelist: CodeList) -> None:
    is_decoded = any(term.decode for term in codelist.terms)
    for position, term in enumerate(codelist.terms, start=1):
        attributes = {
            "CodedValue": term.value,
            "Rank": None if term.rank is None else f"{term.rank:f}".rstrip("0").rstrip("."),
            "OrderNumber": position,
            "def:ExtendedValue": yes_only(codelist.code and not term.code),
        }
        made = add(parent, "CodeListItem" if is_decoded else "EnumeratedItem", attributes)
        if is_decoded:
            add_text(made, term.decode or term.value, tag="Decode")
        if term.code:
            add(made, "Alias", {"Context": _NCI, "Name": term.code})
    if codelist.code:
        add(parent, "Alias", {"Context": _NCI, "Name": codelist.code})
