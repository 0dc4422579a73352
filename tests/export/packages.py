"""A small package that meets every conformance rule, written without Trialhouse's own writers."""

import json
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element, SubElement, tostring

import duckdb
import pandas as pd
import pyreadstat

BASIC, OCCURRENCE = "BASIC DATA STRUCTURE", "OCCURRENCE DATA STRUCTURE"
FORMATS = {"DT": "DATE9.", "TM": "DATETIME20."}
DAY = 22_000
SDTM = """
    create schema sdtm; create schema plan;
    create table plan.columns (studyid text, schema_name text, dataset text, name text, label text,
        origin text, type text, position integer);
    create table sdtm.dm as from (values ('S', '1', 60), ('S', '2', 70), ('OTHER', '1', 99))
        as t (studyid, usubjid, age);
    create table sdtm.ae as
        from (values ('S', '1', 1, 'Rash '), ('S', '1', 2, 'Rash'), ('OTHER', '9', 1, 'Itch'))
        as t (studyid, usubjid, aeseq, aeterm);
    create table sdtm.lb as from (values ('S', '1', 1), ('S', '1', 2), ('S', '2', 1), ('S', '2', 2))
        as t (studyid, usubjid, lbseq);
"""
MEDDRA = (
    "AEDECOD AEBODSYS AEBDSYCD AELLT AELLTCD AEPTCD AEHLT AEHLTCD AEHLGT AEHLGTCD AESOC AESOCCD"
)


def snapshot(change=""):
    return duckdb.connect().execute(SDTM + change)


def dataset(label, kind, keys, subjects, **variables):
    """Each variable is its label and its values. The other entries are what define.xml says."""
    variables = {
        "STUDYID": ("Study Identifier", ["S"] * len(subjects)),
        "USUBJID": ("Unique Subject Identifier", list(subjects)),
    } | variables
    return {
        "label": label,
        "class": kind,
        "keys": keys.split(),
        "subclass": True,
        "variables": {
            name: {"label": label, "values": list(values)}
            for name, (label, values) in variables.items()
        },
    }


def good_package():
    adsl = dataset(
        "Subject-Level Analysis Dataset", "SUBJECT LEVEL ANALYSIS DATASET", "USUBJID", "12",
        SUBJID=("Subject Identifier for the Study", "12"),
        SITEID=("Study Site Identifier", "11"),
        AGE=("Age", [60, 70]),
        AGEU=("Age Units", ["YEARS"] * 2),
        AGEGR1=("Pooled Age Group 1 (65)", ["<65", ">=65"]),
        AGEGR1N=("Pooled Age Group 1 (N)", [1, 2]),
        SEX=("Sex", "FM"),
        RACE=("Race", ["ASIAN"] * 2),
        ARM=("Description of Planned Arm", "AB"),
        TRT01P=("Planned Treatment for Period 01", "AB"),
        SAFFL=("Safety Population Flag", "YN"),
        SAFFN=("Safety Population Flag (N)", [1, 0]),
        TRTSDT=("Date of First Exposure to Treatment", [DAY, -3]),
        TRTSDTM=("Datetime of First Exposure to Treatment", [DAY * 86400 + 60, -3 * 86400 + 60]),
        TRTEDT=("Date of Last Exposure to Treatment", [DAY, None]),
        BRTHDTC=("Date/Time of Birth", ["1960", ""]),
    )  # fmt: skip
    adae = dataset(
        "Adverse Events", OCCURRENCE, "USUBJID AESEQ", "11",
        AESEQ=("Sequence Number", [1, 2]),
        AETERM=("Reported Term", ["Rash"] * 2),
        AESER=("Serious Event", "YN"),
        TRTEMFL=("Treatment Emergent Analysis Flag", ["Y", ""]),
        AOCCFL=("1st Occurrence within Subject Flag", ["Y", ""]),
        ASTDT=("Analysis Start Date", [DAY - 1, DAY]),
        ASTDTF=("Analysis Start Date Imputation Flag", ["D", ""]),
        ASTDY=("Analysis Start Relative Day", [-1, 1]),
        **{name: (f"MedDRA {name}", "xx") for name in MEDDRA.split()},
    )  # fmt: skip
    adlb = dataset(
        "Laboratory", BASIC, "USUBJID ASEQ", "1122",
        ASEQ=("Analysis Sequence Number", [1, 2, 1, 2]),
        LBSEQ=("Sequence Number", [1, 2, 1, 2]),
        SEX=("Sex", "FFMM"),
        TRTP=("Planned Treatment", "AABB"),
        PARAMCD=("Parameter Code", ["K", "K", "ALT", "ALT"]),
        PARAM=("Parameter", ["Potassium", "Potassium", "ALT (U/L)", "ALT (U/L)"]),
        PARAMN=("Parameter (N)", [1, 1, 2, 2]),
        PARCAT1=("Parameter Category 1", "CCCC"),
        AVAL=("Analysis Value", [4, 5.1, 20, 0]),
        AVALC=("Analysis Value (C)", ["4", "5.1", "20", "0"]),
        AVALU=("Unit", ["mmol/L", "mmol/L", "U/L", "U/L"]),
        AVALCAT1=("Analysis Value Category 1", "abab"),
        ABLFL=("Baseline Record Flag", ["Y", "", "Y", ""]),
        BASETYPE=("Baseline Type", ["LAST", "LAST", "", ""]),
        BASE=("Baseline Value", [4, 4, 20, 20]),
        CHG=("Change from Baseline", [None, 1.1, None, -20]),
        PCHG=("Percent Change from Baseline", [None, 27.5, None, -100]),
        DTYPE=("Derivation Type", ["", "", "", "LOCF"]),
        WORRFL=("Worst Record Flag", ["", "Y", "", "Y"]),
        NOTE=("Note", [""] * 4),
    )  # fmt: skip
    adtte = dataset(
        "Times to Events", BASIC, "USUBJID PARAMCD", "12",
        TRTP=("Planned Treatment", "AB"),
        PARAMCD=("Parameter Code", ["OS"] * 2),
        PARAM=("Parameter", ["Overall Survival"] * 2),
        STARTDT=("Time-to-Event Origin Date for Subject", [DAY, DAY]),
        ADT=("Analysis Date", [DAY, DAY + 9]),
        AVAL=("Analysis Value", [1, 10]),
        CNSR=("Censor", [0, 1]),
        SRCDOM=("Source Data", ["ADAE", "LB"]),
        SRCVAR=("Source Variable", ["ASTDT", "LBSEQ"]),
        SRCSEQ=("Source Sequence Number", [2, 2]),
    )  # fmt: skip
    adlb["variables"]["SEX"] |= {"origin": "Predecessor", "source": "ADSL.SEX"}
    datasets = {"ADSL": adsl, "ADAE": adae, "ADLB": adlb, "ADTTE": adtte}
    whole = {"context": "Submission", "style_sheet": True, "terminology": "CT", "results": True}
    return {"datasets": datasets, "more_datasets": []} | whole


def is_text(variable):
    return any(isinstance(value, str) for value in variable["values"])


def width(variable):
    return max(1, *(len(value.encode()) for value in variable["values"]))


def format_of(name, variable):
    return variable.get("format", FORMATS.get(name[-2:]))


def write_package(package, folder, formats=("xpt", "json")):
    for name, data in package["datasets"].items():
        if "xpt" in formats:
            write_transport(name, data, folder / f"{name.lower()}.xpt")
        if "json" in formats:
            write_json(name, data, folder / f"{name.lower()}.json")
    sheet = '<?xml-stylesheet type="text/xsl" href="d.xsl"?>' * package["style_sheet"]
    (folder / "define.xml").write_bytes(sheet.encode() + tostring(define(package)))


def write_transport(name, data, path):
    variables = data["variables"]
    columns = {
        n: pd.Series(v["values"], dtype=object if is_text(v) else float)
        for n, v in variables.items()
    }
    pyreadstat.write_xport(
        pd.DataFrame(columns)[: data.get("records")],
        path,
        file_format_version=data.get("version", 5),
        table_name=data.get("name", name),
        file_label=data["label"],
        column_labels=[v["label"] for v in variables.values()],
        variable_format={n: format_of(n, v) for n, v in variables.items() if format_of(n, v)},
    )


def write_json(name, data, path):
    columns, cells = [], []
    for variable, v in data["variables"].items():
        shown, values = format_of(variable, v), v.get("json_values", v["values"])
        kind = {"DATE9.": "date", "DATETIME20.": "datetime"}.get(shown, "double")
        if shown:
            unit = timedelta(days=1) if kind == "date" else timedelta(seconds=1)
            values = [x and (datetime(1960, 1, 1) + x * unit).isoformat() for x in values]
        column = {"dataType": "string", "length": width(v)} if is_text(v) else {"dataType": kind}
        label = v.get("json_label", v["label"])
        columns.append(column | {"name": variable, "label": label, "displayFormat": shown or ""})
        cells.append(values)
    rows = [json.dumps(row) for row in zip(*cells, strict=True)][: data.get("records")]
    top = {"datasetJSONVersion": "1.1.0", "name": name, "label": data["label"], "columns": columns}
    opening = json.dumps(top | {"records": len(rows)})[:-1]
    path.write_text(opening + ', "rows": [\n' + ",\n".join(rows) + "\n]}\n")


def add(parent, tag, description=None, **attributes):
    """An attribute whose name starts with an underscore is in Define-XML's namespace."""
    given = {re_prefixed(name): str(value) for name, value in attributes.items() if value}
    element = SubElement(parent, tag, given)
    if description:
        SubElement(SubElement(element, "Description"), "TranslatedText").text = description
    return element


def re_prefixed(name):
    return f"def:{name[1:]}" if name.startswith("_") else name


def define(package):
    names = {
        "xmlns": "http://www.cdisc.org/ns/odm/v1.3",
        "xmlns:def": "http://www.cdisc.org/ns/def/v2.1",
    }
    root = Element("ODM", names | {"def:Context": package["context"]})
    add(root, "def:Standard", OID="IG", Name="ADaMIG")
    add(root, "def:Standard", OID="OCCDS", Name="ADaM-OCCDSIG")
    add(root, "def:Standard", OID="CT", Type=package["terminology"])
    add(root, "MethodDef", OID="MT")
    add(root, "def:ValueListDef", OID="VL")
    if package["results"]:
        add(root, "AnalysisResult")
    for name in package["more_datasets"]:
        add(root, "ItemGroupDef", Name=name)
    for name, data in package["datasets"].items():
        standard = data.get("standard", "OCCDS" if data["class"] == OCCURRENCE else "IG")
        label = data.get("defined_label", data["label"])
        group = add(root, "ItemGroupDef", label, Name=name, _StandardOID=standard)
        adam_class = add(group, "def:Class", Name=data["class"])
        if data["subclass"]:
            add(adam_class, "def:SubClass")
        for variable, v in data["variables"].items():
            define_variable(root, group, variable, v, variable in data["keys"])
    return root


def define_variable(root, group, name, v, is_key):
    oid, values = f"{group.get('Name')}.{name}", {x for x in v["values"] if x not in ("", None)}
    add(
        group,
        "ItemRef",
        ItemOID=oid,
        KeySequence=int(is_key),
        Mandatory=v.get("mandatory", "Yes" if is_key else "No"),
        MethodOID=v.get("method", "MT"),
        _HasNoData=v.get("no_data", not values and "Yes"),
    )
    whole = not is_text(v) and all(x % 1 == 0 for x in values)
    kind = "integer" if whole else "float"
    kind = v.get("type", "date" if name.endswith("DTC") else "text" if is_text(v) else kind)
    length = v.get("length", is_text(v) and width(v))
    label = v.get("defined_label", v["label"])
    item = add(root, "ItemDef", label, OID=oid, Name=name, DataType=kind, Length=length)
    add(item, "def:Origin", v.get("source"), Type=v.get("origin", "Derived"))
    if v.get("value_list", name == "AVAL"):
        add(item, "def:ValueListRef", ValueListOID="VL")
    if terms := v.get("terms", values):
        add(item, "CodeListRef", CodeListOID=f"CL.{oid}")
        codes = add(root, "CodeList", OID=f"CL.{oid}")
        for term in terms:
            add(codes, "EnumeratedItem", CodedValue=str(term), _ExtendedValue=v.get("extended"))
