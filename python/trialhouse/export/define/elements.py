"""Building XML whose text is safe, whatever a study's labels and values hold."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def element(tag: str, attributes: Mapping[str, object] | None = None, text: str = "") -> Element:
    """An element with those of the attributes that are not None."""
    given = {name: value for name, value in (attributes or {}).items() if value is not None}
    made = Element(tag, {name: _xml_text(str(value)) for name, value in given.items()})
    made.text = _xml_text(text)
    return made


def add(
    parent: Element, tag: str, attributes: Mapping[str, object] | None = None, text: str = ""
) -> Element:
    """Append an element to ``parent``, and return it."""
    parent.append(child := element(tag, attributes, text))
    return child


def add_text(parent: Element, text: str, tag: str = "Description") -> None:
    """Append a description or a decode, in English."""
    add(SubElement(parent, tag), "TranslatedText", {"xml:lang": "en"}, text)


def yes_only(holds: object) -> str | None:
    """The value of an attribute that is either Yes or absent."""
    return "Yes" if holds else None


def _xml_text(text: str) -> str:
    """Text with each control character, which XML forbids, spelled as an escape."""
    return _NOT_XML.sub(lambda found: ascii(found[0])[1:-1], text)
