"""CDISC's style sheet, and the page that it makes of a define.xml."""

import shutil
from importlib.metadata import distribution
from pathlib import Path

from lxml import etree

STYLE_SHEET = "define2-1.xsl"


def write_page(define: Path) -> None:
    """Put the style sheet and ``define.html`` beside a define.xml.

    A browser applies no style sheet to a file on disk, if it has XSLT at all, so it needs the page.
    """
    # The package is not imported, since that would load a schema validator.
    source = distribution("defineutils").locate_file(f"defineutils/definehtml/{STYLE_SHEET}")
    sheet = Path(shutil.copyfile(str(source), define.with_name(STYLE_SHEET)))
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
    transform = etree.XSLT(
        etree.fromstring(sheet.read_bytes(), parser),
        access_control=etree.XSLTAccessControl.DENY_ALL,
    )
    page = transform(etree.fromstring(define.read_bytes(), parser).getroottree())
    define.with_suffix(".html").write_bytes(bytes(page))
