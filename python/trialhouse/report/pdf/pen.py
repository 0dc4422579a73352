"""Draws pages on a PDF canvas."""

from functools import lru_cache

from reportlab.pdfgen.canvas import Canvas

from trialhouse.report.pages.frame import PAGE, PAGES, Frame
from trialhouse.report.pages.measure import GAP, LINE, TITLE_LINE, TITLE_SIZE
from trialhouse.report.pages.paper import Image, Sheet, TableRow, Text
from trialhouse.report.pdf import fonts
from trialhouse.report.pdf.images import draw_png

_EM = 160
_BASELINE = 0.76
"""How far down its line the text stands."""
_TWIPS_IN_A_POINT = 20


@lru_cache(maxsize=100_000)
def _hexadecimal(text: str) -> str:
    return text.encode("cp1252").hex()


@lru_cache(maxsize=100_000)
def wrapped(text: str, font: str, ems: float) -> tuple[str, ...]:
    """The lines of `text` in so much room. A word that is too long for a line is broken."""
    if "\n" not in text and fonts.width_of(text, font) <= ems:
        return (text,)
    lines: list[str] = []
    for paragraph in text.split("\n"):
        lines.append("")
        for place, word in enumerate(paragraph.split(" ")):
            joined = f"{lines[-1]} {word}" if place else word
            if fonts.width_of(joined, font) <= ems:
                lines[-1] = joined
                continue
            lines += [""] * bool(lines[-1])
            for character in word:
                if lines[-1] and fonts.width_of(lines[-1] + character, font) > ems:
                    lines.append("")
                lines[-1] += character
    return tuple(lines)


class Pen:
    """Draws one page, in the lengths of `measure`: `x` from the body's left, `y` from its top."""

    def __init__(self, canvas: Canvas, frame: Frame) -> None:
        self.canvas, self._frame, self._font = canvas, frame, ("", 0.0)
        self._faces = fonts.STANDARD[frame.font]
        size = frame.paper_width / _TWIPS_IN_A_POINT, frame.paper_height / _TWIPS_IN_A_POINT
        canvas.setPageSize(size)
        canvas.translate(frame.side / _TWIPS_IN_A_POINT, size[1] - frame.top / _TWIPS_IN_A_POINT)
        canvas.scale(frame.scale / _TWIPS_IN_A_POINT, frame.scale / _TWIPS_IN_A_POINT)

    def margins(self, page: int, pages: int, place_in_file: int) -> None:
        """The header and footer, and under them the page's place in the whole file."""
        frame = self._frame
        foot = (frame.paper_height - frame.top - frame.footer_y) / frame.scale
        tops = (frame.header_y - frame.top) / frame.scale, foot - len(frame.footer) * LINE
        for top, lines in zip(tops, (frame.header, frame.footer), strict=True):
            for row, texts in enumerate(lines):
                for place, text in enumerate(texts):
                    text = text.replace(PAGE, str(page)).replace(PAGES, str(pages))
                    at = frame.width * place / 2, top + row * LINE
                    self.write(text, *at, align=place / 2, bold=text == frame.warning)
        self.write(str(place_in_file), frame.width / 2, foot + LINE / 2, align=0.5)

    def sheet(self, sheet: Sheet) -> None:
        y, width = 0, self._frame.width
        for piece in sheet:
            assert not isinstance(piece, str)
            if isinstance(piece, TableRow):
                self._row(piece, y)
            elif isinstance(piece, Text):
                size, step = (TITLE_SIZE, TITLE_LINE) if piece.is_title else (1, LINE)
                lines = self.lines(piece.text, width / size, piece.bold)
                self._block(
                    lines,
                    width / 2 * piece.centred,
                    y,
                    min(step, piece.height / len(lines)),
                    piece.centred / 2,
                    piece.bold,
                    size,
                )
            elif isinstance(piece, Image):
                at = (width - piece.width) / 2, -y - piece.height
                draw_png(self.canvas, piece.png, *at, piece.width, piece.height)
            y += piece.height

    def lines(self, text: str, room: float, bold: bool = False) -> tuple[str, ...]:
        return wrapped(text, self._faces[bold], room / _EM)

    def _block(
        self, lines: tuple[str, ...], x: float, y: float, step: float, align: float, bold: bool,
        size: float = 1,
    ) -> None:  # fmt: skip
        for place, line in enumerate(lines):
            self.write(line, x, y + place * step, align, bold, size)

    def _row(self, row: TableRow, y: int) -> None:
        left, bottom = 0, y + row.height
        for text, width, rules in zip(row.texts, row.widths, row.rules, strict=True):
            if text:
                bold, indent = (row.is_header, 0) if left else (row.bold, row.indent)
                lines = self.lines(text, width - 2 * GAP - indent, bold)
                step = min(LINE, row.height / len(lines))
                top = bottom - len(lines) * step if row.is_header else y
                x, align = (left + width / 2, 0.5) if left else (GAP + indent, 0)
                self._block(lines, x, top, step, align, bold)
            if rules.beside:
                self.canvas.addLiteral(f"0.75 G 5 w {left} {-y} m {left} {-bottom} l S")
            for level in [y] * rules.above + [bottom] * rules.below:
                self.canvas.addLiteral(f"0 G 10 w {left} {-level} m {left + width} {-level} l S")
            left += width

    def write(
        self, text: str, x: float, y: float, align: float = 0, bold: bool = False, size: float = 1
    ) -> None:
        """A line whose top is at `y`. `align` is the share of it that lies left of `x`."""
        if not text:
            return
        face, em = self._faces[bold], size * _EM
        x, y = x - align * em * fonts.width_of(text, face), -y - _BASELINE * LINE * size
        runs = fonts.runs(text, face)
        if len(runs) == 1 and runs[0][0] == face:
            # A text object takes ten times as long as writing its operators.
            if self._font != (face, em):
                self._font = face, em
                self.canvas.setFont(face, em)
            self.canvas.addLiteral(f"BT {x:.0f} {y:.0f} Td <{_hexadecimal(runs[0][1])}> Tj ET")
            return
        line, self._font = self.canvas.beginText(x, y), ("", 0)
        for font, part in runs:
            line.setFont(font, em)
            line.textOut(part)
        self.canvas.drawText(line)
