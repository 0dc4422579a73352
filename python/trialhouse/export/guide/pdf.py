"""A guide as a PDF, with bookmarks and a table of contents that links to its sections."""

from collections.abc import Iterator
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import matplotlib
from reportlab import platypus
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from trialhouse.export.guide.blocks import Block, Heading, Table, ToDo

_MARGIN = 60
_WIDTH = letter[0] - 2 * _MARGIN - 12
_PADDING = 3
_CELL_SIZE = 8
_PLAIN, _BOLD = "DejaVuSans", "DejaVuSans-Bold"
_GRID = [
    ("GRID", (0, 0), (-1, -1), 0.4, "#999999"),
    ("BACKGROUND", (0, 0), (-1, 0), "#e8e8e8"),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("LEFTPADDING", (0, 0), (-1, -1), _PADDING),
    ("RIGHTPADDING", (0, 0), (-1, -1), _PADDING),
]


@cache
def _characters() -> frozenset[str]:
    """Registers matplotlib's fonts, which are always installed, and gives their characters."""
    folder = Path(matplotlib.get_data_path(), "fonts", "ttf")
    fonts = [TTFont(name, folder / f"{name}.ttf") for name in (_PLAIN, _BOLD)]
    for font in fonts:
        pdfmetrics.registerFont(font)
    return frozenset(map(chr, fonts[0].face.charToGlyph)) | frozenset("\n\r\t")


def _markup(text: str) -> str:
    """Text as reportlab's markup. A character that the font lacks reads [U+1F600]."""
    shown = "".join(c if c in _characters() else f"[U+{ord(c):04X}]" for c in text)
    return escape(shown, quote=False).replace("\n", "<br/>")


@cache
def _style(size: float, font: str = _PLAIN, **more: Any) -> ParagraphStyle:
    return ParagraphStyle("", fontName=font, fontSize=size, leading=1.3 * size, **more)


class _Document(platypus.SimpleDocTemplate):
    def afterFlowable(self, flowable: Any) -> None:
        """reportlab calls this once it has placed something on a page."""
        if heading := getattr(flowable, "heading", None):
            self.canv.addOutlineEntry(heading.text, _anchor(heading), heading.level - 1)


def write_pdf(title: str, subtitles: list[str], blocks: list[Block], path: Path) -> None:
    """Write the title page and the blocks. Each page is headed by the first of ``subtitles``."""

    def frame(canvas: Any, document: Any) -> None:
        canvas.setFont(_PLAIN, 8)
        canvas.drawString(_MARGIN, letter[1] - 40, " ".join(subtitles[0].split())[:110])
        canvas.drawRightString(letter[0] - _MARGIN, 36, f"{title}, page {document.page}")

    story = [platypus.Paragraph(_markup(title), _style(18, _BOLD, spaceAfter=10))]
    story += [platypus.Paragraph(_markup(line), _style(10, spaceAfter=3)) for line in subtitles]
    story += [platypus.Spacer(0, 12), *_contents(blocks), platypus.PageBreak()]
    for block in blocks:
        # A heading needs room for the start of its section.
        story += [platypus.CondPageBreak(110)] * isinstance(block, Heading) + [_flowable(block)]
    margins = {f"{side}Margin": _MARGIN for side in ("left", "right", "top", "bottom")}
    document = _Document(str(path), pagesize=letter, title=title, author="", **margins)
    document.build(story, onLaterPages=frame)


def _anchor(heading: Heading) -> str:
    return f"section-{heading.text.partition(' ')[0]}"


def _contents(blocks: list[Block]) -> Iterator[Any]:
    for block in blocks:
        if isinstance(block, Heading) and block.level < 3:
            link = f'<a href="#{_anchor(block)}" color="blue">{_markup(block.text)}</a>'
            yield platypus.Paragraph(link, _style(9.5, leftIndent=16 * (block.level - 1)))


def _flowable(block: Block) -> Any:
    if isinstance(block, Heading):
        style = _style(15 - 1.7 * block.level, _BOLD, spaceBefore=10, spaceAfter=5)
        heading = platypus.Paragraph(f'<a name="{_anchor(block)}"/>{_markup(block.text)}', style)
        heading.heading = block
        return heading
    if isinstance(block, Table):
        return _table(block)
    if isinstance(block, ToDo):
        style = _style(9.5, spaceAfter=6, backColor="#fff3c4")
        return platypus.Paragraph(_markup(f"To complete: {block.text}"), style)
    return platypus.Paragraph(_markup(block), _style(9.5, spaceAfter=6))


def _table(table: Table) -> Any:
    header = [
        platypus.Paragraph(_markup(name), _style(_CELL_SIZE, _BOLD)) for name in table.columns
    ]
    rows = [[platypus.Paragraph(_markup(c), _style(_CELL_SIZE)) for c in row] for row in table.rows]
    return platypus.LongTable(
        [header, *rows],
        _widths(table),
        style=_GRID,
        repeatRows=1,
        splitInRow=1,
        hAlign="LEFT",
        spaceAfter=8,
    )


def _widths(table: Table) -> list[float]:
    """Each column gets room for its longest word, and a share of the rest by its longest line."""

    def width(texts: list[str], font: str) -> float:
        longest = sorted(texts, key=len)[-20:]
        found = (pdfmetrics.stringWidth(text, font, _CELL_SIZE) for text in longest)
        return max(found, default=0) + 2 * _PADDING + 1

    least, wanted = [], []
    for name, *cells in zip(table.columns, *table.rows, strict=True):
        text = "\n".join(cells)
        words = max(width(name.split(), _BOLD), width(text.split(), _PLAIN))
        least.append(min(words, 1.6 * _WIDTH / len(table.columns)))
        wanted.append(max(min(width(text.splitlines(), _PLAIN), 2 * _WIDTH) - least[-1], 0))
    share = min(max(_WIDTH - sum(least), 0) / (sum(wanted) or 1), 1)
    shrink = min(_WIDTH / sum(least), 1)
    return [shrink * room + share * more for room, more in zip(least, wanted, strict=True)]
