"""A report's output as text for the terminal."""

from pathlib import Path

from trialhouse.cli import output
from trialhouse.report.document import Cell, Grid, Message, Output, Picture
from trialhouse.warehouse.files import replacing
from trialhouse.warehouse.rows import Rows


def print_output(name: str, shown: Output, figures: Path) -> None:
    """Prints its title, parts and footnotes. Each picture is written to the folder `figures`."""
    output.heading(f"{name}: {shown.entry.title}")
    output.line(shown.population)
    pictures = [part for part in shown.parts if isinstance(part, Picture)]
    for part in shown.parts:
        if caption := getattr(part, "caption", ""):
            output.heading(caption)
        if isinstance(part, Grid):
            output.table(_rows(part))
        elif isinstance(part, Picture):
            number = f"-{pictures.index(part) + 1}" if pictures[1:] else ""
            with replacing(file := figures / f"{name}{number}.png") as partial:
                partial.write_bytes(part.png)
            output.line(f"Figure: {file}")
        elif isinstance(part, Message):
            output.line(part.text)
    for note in shown.notes.lines():
        output.paragraph(note)


def _rows(grid: Grid) -> Rows:
    """A heading that spans columns stands over each of them."""
    lines = [[cell.text for cell in line for _ in range(cell.span)] for line in grid.header]
    headings = ["\n".join(texts).strip("\n") for texts in zip(*lines, strict=True)]
    rows = [("  " * row.indent + row.label, *_texts(row.cells, grid.columns)) for row in grid.rows]
    return Rows([grid.stub, *headings], rows)


def _texts(cells: tuple[Cell, ...], columns: int) -> list[str]:
    texts = [text for cell in cells for text in (cell.text, *[""] * (cell.span - 1))]
    return texts + [""] * (columns - len(texts))
