"""Writes a study's datasets, variables and results as Define-XML."""

from datetime import datetime
from pathlib import Path
from xml.etree.ElementTree import Element, indent, tostring

from trialhouse import __version__
from trialhouse.export.define.definitions import Definitions
from trialhouse.export.define.elements import add, add_text, element, yes_only
from trialhouse.export.define.model import Item, Result
from trialhouse.export.define.page import STYLE_SHEET
from trialhouse.export.limits import SAS_NAME
from trialhouse.export.model import Dataset, Study

_BDS, _OCCDS = "BASIC DATA STRUCTURE", "OCCURRENCE DATA STRUCTURE"
_POPULATION_PK = "POPULATION PHARMACOKINETIC ANALYSIS"
# Each subclass, by its class and the variables that mark it.
_SUBCLASSES = {
    "TIME-TO-EVENT": (_BDS, {"CNSR"}),
    _POPULATION_PK: (_BDS, {"EVID", "DV", "MDV"}),
    "ADVERSE EVENT": (_OCCDS, {"AESEQ", "AETERM"}),
}
_PROLOGUE = f"""<?xml version="1.0" encoding="UTF-8"?>
<?xml-stylesheet type="text/xsl" href="{STYLE_SHEET}"?>
"""


class Document:
    """The define.xml of a study whose files are in ``folder`` and end in ``suffix``."""

    def __init__(self, study: Study, suffix: str, folder: Path) -> None:
        self._study, self._suffix = study, suffix
        self._defined = Definitions(folder)
        self._guide = self._defined.leaf("ADRG.PDF", "adrg.pdf", "Analysis Data Reviewer's Guide")

    def write(
        self, items: dict[str, list[Item]], results: list[Result], created: datetime, path: Path
    ) -> None:
        """Write the file. ``items`` holds the variables of each dataset, by its name."""
        self._defined.standard("ADaMIG", "1.3")
        for publishing_set in ("ADaM", "SDTM"):
            self._defined.terminology(publishing_set)
        for dataset in self._study.datasets:
            self._add_dataset(dataset, items[dataset.name])
        displays = Element("arm:AnalysisResultDisplays")
        for result in results:
            self._add_result(displays, result)
        odm, version = _frame(self._study, created)
        version.append(self._defined.standards)
        if self._guide:
            add(add(version, "def:SupplementalDoc"), "def:DocumentRef", {"leafID": self._guide})
        version.extend([*self._defined, *([displays] if results else [])])
        indent(odm)
        path.write_bytes(f"{_PROLOGUE}{tostring(odm, encoding='unicode')}\n".encode())

    def _add_dataset(self, dataset: Dataset, items: list[Item]) -> None:
        subclass = _subclass(dataset)
        guide = ("ADaMIG-popPK", "1.0") if subclass == _POPULATION_PK else ("ADaMIG", "1.3")
        if dataset.adam_class == _OCCDS:
            guide = ("ADaM-OCCDSIG", "1.1")
        group = self._defined.new(
            "ItemGroupDef",
            {
                "OID": dataset.oid,
                "Name": dataset.name,
                "SASDatasetName": _sas_name(dataset.name),
                "Repeating": "No" if dataset.table == "adsl" else "Yes",
                "IsReferenceData": "No",
                "Purpose": "Analysis",
                "def:Structure": dataset.structure,
                "def:StandardOID": self._defined.standard(*guide),
                "def:ArchiveLocationID": f"LF.{dataset.name}",
                "def:HasNoData": yes_only(not dataset.records),
                "def:CommentOID": self._dataset_comment(dataset),
            },
        )
        add_text(group, dataset.label)
        self._add_items(group, items)
        adam_class = add(group, "def:Class", {"Name": dataset.adam_class})
        if subclass:
            add(adam_class, "def:SubClass", {"Name": subclass})
        file = dataset.table + self._suffix
        leaf = add(group, "def:leaf", {"ID": f"LF.{dataset.name}", "xlink:href": file})
        add(leaf, "def:title", text=file)

    def _dataset_comment(self, dataset: Dataset) -> str | None:
        if not dataset.records:
            return self._defined.comment("NODATA", "The study has no records of this kind.")
        file = f"{dataset.table}.sql"
        program = self._defined.leaf(f"{dataset.name}.PGM", f"programs/{file}", file)
        return self._defined.comment(dataset.name, program and "See its program.", program)

    def _add_items(self, parent: Element, items: list[Item]) -> None:
        """Refer to the items from a dataset or a value list, and define them."""
        for position, item in enumerate(items, start=1):
            place = item.oid.removeprefix("IT.")
            attributes = {
                "ItemOID": item.oid,
                "OrderNumber": position,
                "Mandatory": "Yes" if item.is_mandatory else "No",
                "KeySequence": item.key_sequence,
                "MethodOID": self._defined.method(place, item.origin),
                "def:HasNoData": yes_only(not item.has_data),
            }
            reference = add(parent, "ItemRef", attributes)
            if item.where:
                clause = self._defined.where(place, [item.where])
                add(reference, "def:WhereClauseRef", {"WhereClauseOID": clause})
            self._define_item(item, place)

    def _define_item(self, item: Item, place: str) -> None:
        definition = self._defined.new(
            "ItemDef",
            {
                "OID": item.oid,
                "Name": item.name,
                "SASFieldName": _sas_name(item.name),
                "DataType": item.data_type,
                "Length": item.length,
                "SignificantDigits": item.decimals,
                "def:DisplayFormat": item.display_format,
                "def:CommentOID": self._defined.comment(place, item.comment),
            },
        )
        add_text(definition, item.label)
        if item.codelist:
            add(definition, "CodeListRef", {"CodeListOID": self._defined.codelist(item.codelist)})
        source = "Sponsor" if item.origin.type in ("Derived", "Assigned") else None
        origin = add(definition, "def:Origin", {"Type": item.origin.type, "Source": source})
        if item.origin.type == "Predecessor":
            add_text(origin, item.origin.description)
        if item.values:
            add(definition, "def:ValueListRef", {"ValueListOID": f"VL.{place}"})
            values = self._defined.new("def:ValueListDef", {"OID": f"VL.{place}"})
            self._add_items(values, item.values)

    def _add_result(self, displays: Element, result: Result) -> None:
        name = result.analysis
        display = add(displays, "arm:ResultDisplay", {"OID": f"RD.{name}", "Name": name})
        add_text(display, result.title)
        if values := self._defined.leaf("ARS.JSON", "ars.json", "Analyses and their results"):
            add(display, "def:DocumentRef", {"leafID": values})
        attributes = {
            "OID": f"AR.{name}",
            "ParameterOID": result.parameter_oid,
            "AnalysisReason": "SPECIFIED IN SAP",
            "AnalysisPurpose": result.purpose,
        }
        made = add(display, "arm:AnalysisResult", attributes)
        add_text(made, result.description)
        comment = self._defined.comment(f"AR.{name}", result.comment)
        datasets = add(made, "arm:AnalysisDatasets", {"def:CommentOID": comment})
        for oid, checks, item_oids in result.selections:
            dataset = add(datasets, "arm:AnalysisDataset", {"ItemGroupOID": oid})
            if checks:
                clause = self._defined.where(f"AR.{name}.{oid.removeprefix('IG.')}", checks)
                add(dataset, "def:WhereClauseRef", {"WhereClauseOID": clause})
            for item_oid in item_oids:
                add(dataset, "arm:AnalysisVariable", {"ItemOID": item_oid})
        add_text(add(made, "arm:Documentation"), result.documentation or result.title)
        code = add(made, "arm:ProgrammingCode", {"Context": "Trialhouse plan (YAML)"})
        add(code, "arm:Code", text=result.code)


def _frame(study: Study, created: datetime) -> tuple[Element, Element]:
    """The root of the document, and the MetaDataVersion within it."""
    odm = element(
        "ODM",
        {
            "xmlns": "http://www.cdisc.org/ns/odm/v1.3",
            "xmlns:def": "http://www.cdisc.org/ns/def/v2.1",
            "xmlns:arm": "http://www.cdisc.org/ns/arm/v1.0",
            "xmlns:xlink": "http://www.w3.org/1999/xlink",
            "ODMVersion": "1.3.2",
            "FileType": "Snapshot",
            "FileOID": f"DEFINE.{study.studyid}.ADAM",
            "CreationDateTime": f"{created:%Y-%m-%dT%H:%M:%SZ}",
            "SourceSystem": "Trialhouse",
            "SourceSystemVersion": __version__,
            "def:Context": "Submission",
        },
    )
    described = add(odm, "Study", {"OID": study.oid})
    names = add(described, "GlobalVariables")
    marks = " (simulated data)" * study.simulated + " (blinded: dummy arms)" * study.blinded
    add(names, "StudyName", text=study.studyid)
    add(names, "StudyDescription", text=(study.title or study.studyid) + marks)
    add(names, "ProtocolName", text=study.registry or study.studyid)
    attributes = {
        "OID": study.metadata_oid,
        "Name": f"{study.studyid} analysis datasets",
        "Description": f"Data cut-off {study.cutoff}" if study.cutoff else None,
        "def:DefineVersion": "2.1.0",
    }
    return odm, add(described, "MetaDataVersion", attributes)


def _subclass(dataset: Dataset) -> str | None:
    names = {variable.name for variable in dataset.variables}
    for subclass, (adam_class, marks) in _SUBCLASSES.items():
        if dataset.adam_class == adam_class and marks <= names:
            return subclass
    return "ADVERSE EVENT" if (dataset.table, dataset.adam_class) == ("adae", _OCCDS) else None


def _sas_name(name: str) -> str | None:
    """The name, unless only Dataset-JSON can hold it."""
    return name if SAS_NAME.fullmatch(name) else None
