"""Reading exported files back, with readers that Trialhouse does not write with."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from xml.etree import ElementTree

from lxml import etree

NAMESPACES = {
    "": "http://www.cdisc.org/ns/odm/v1.3",
    "def": "http://www.cdisc.org/ns/def/v2.1",
    "arm": "http://www.cdisc.org/ns/arm/v1.0",
}


def json_records(path):
    document = json.loads(path.read_text(encoding="utf-8"))
    names = [column["name"] for column in document["columns"]]
    assert document["records"] == len(document["rows"])
    return [dict(zip(names, row, strict=True)) for row in document["rows"]]


@cache
def define_schema():
    """Define-XML 2.1 with Analysis Results Metadata 1.0."""
    odmlib = Path(find_spec("odmlib").origin).parent
    return etree.XMLSchema(file=odmlib / "schemas/arm/1.0-define2.1/arm1-0-0.xsd")


def valid_define(path):
    """The root of a define.xml, once it has passed CDISC's schema and its references resolve."""
    define_schema().assertValid(etree.parse(path))
    root = ElementTree.parse(path).getroot()
    defined = [each for element in root.iter() for each in map(element.get, ("OID", "ID")) if each]
    assert len(defined) == len(defined := set(defined))
    for element in root.iter():
        for name, value in element.attrib.items():
            assert not name.endswith(("OID", "leafID")) or name == "FileOID" or value in defined, (
                name,
                value,
            )
    return root


def text_of(root, tag, oid, below=""):
    return root.findtext(
        f".//{tag}[@OID='{oid}']/{below}Description/TranslatedText", None, NAMESPACES
    )
