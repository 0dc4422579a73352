"""What a guide is made of. All of it is plain text, which each format escapes."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple


class Heading(NamedTuple):
    """The start of a section. ``level`` is 1 for a chapter."""

    level: int
    text: str


class Table(NamedTuple):
    """Rows of text under a header. A cell may have several lines."""

    columns: Sequence[str]
    rows: list[list[str]]


class ToDo(NamedTuple):
    """What only the sponsor can say."""

    text: str


Block = Heading | Table | ToDo | str


def table(columns: Sequence[str], rows: Iterable[Sequence[object]], otherwise: str = "") -> Block:
    """A table without its empty columns, or the sentence ``otherwise`` if it has no rows."""
    cells = [[_shown(value) for value in row] for row in rows]
    kept = [place for place in range(len(columns)) if any(row[place] for row in cells)]
    shown = Table([columns[place] for place in kept], [[row[p] for p in kept] for row in cells])
    return shown if cells else otherwise


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "X" * value
    return f"{value:,}" if isinstance(value, int) else "" if value is None else str(value)


def numbered(blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks that say something, with a number such as 5.2.1 before each heading."""
    numbers: list[int] = []
    for block in (each for each in blocks if each != ""):
        if isinstance(block, Heading):
            *numbers, last = [*numbers, 0][: block.level]
            numbers.append(last + 1)
            block = Heading(block.level, f"{'.'.join(map(str, numbers))} {block.text}")
        yield block
