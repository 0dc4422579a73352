"""Puts a PNG in a PDF as it is. reportlab would unpack each one and compress it again."""

import struct
from collections.abc import Iterator
from hashlib import sha256
from typing import Any

from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

_SIGNATURE_LENGTH = 8
_PLAIN_RGB = (8, 2, 0, 0, 0)
"""A header's bit depth, colour type, compression, filtering and interlacing."""
_ANY_PNG_PREDICTOR = 15


def _chunks(png: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Each chunk's type and data."""
    start = _SIGNATURE_LENGTH
    while start < len(png):
        length, kind = struct.unpack_from(">I4s", png, start)
        yield kind, png[start + 8 : start + 8 + length]
        start += length + 12


def _image_object(png: bytes) -> Any:
    """PDF's Flate filter reads the same compressed and filtered rows as a PNG holds."""
    (_, header), *rest = _chunks(png)
    width, height, *form = struct.unpack(">IIBBBBB", header)
    assert tuple(form) == _PLAIN_RGB, "a figure is saved as 8-bit RGB"
    rows = {"Predictor": _ANY_PNG_PREDICTOR, "Colors": 3, "BitsPerComponent": 8, "Columns": width}
    entries = {
        "Type": pdfdoc.PDFName("XObject"),
        "Subtype": pdfdoc.PDFName("Image"),
        "Width": width,
        "Height": height,
        "BitsPerComponent": 8,
        "ColorSpace": pdfdoc.PDFName("DeviceRGB"),
        "Filter": pdfdoc.PDFName("FlateDecode"),
        "DecodeParms": pdfdoc.PDFDictionary(rows),
    }
    data = b"".join(data for kind, data in rest if kind == b"IDAT")
    return pdfdoc.PDFStream(pdfdoc.PDFDictionary(entries), data, filters=[])


def draw_png(canvas: Canvas, png: bytes, x: float, y: float, width: float, height: float) -> None:
    """Draws an image whose lower left corner is at `x` and `y`."""
    name = sha256(png).hexdigest()[:32]
    if not canvas.hasForm(name):
        canvas._doc.addForm(name, _image_object(png))
    canvas.saveState()
    canvas.transform(width, 0, 0, height, x, y)
    canvas.doForm(name)
    canvas.restoreState()
