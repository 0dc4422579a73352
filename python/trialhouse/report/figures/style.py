"""Fonts, colours and marks. The palettes, Okabe and Ito's and Paul Tol's, suit the colour-blind."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

from matplotlib import font_manager
from matplotlib.colors import to_rgb

from trialhouse.report.study import TOTAL, Study

INK, GREY, FAINT = "#1c2430", "#8a939e", "#e3e7ec"

_ARM_COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
_DASHES = ["-", (0, (5, 1.5)), (0, (5, 1.2, 1, 1.2)), (0, (1.5, 1.2)), (0, (8, 2))]
MARKERS = "o^sDvPX*h<"
_LEVEL_COLOURS = [
    "#332288", "#88CCEE", "#44AA99", "#117733", "#999933", "#DDCC77", "#CC6677", "#882255",
    "#AA4499",
]  # fmt: skip
_UNKNOWN = ("NE", "Missing")
_WIDE_SCRIPT_FONTS = [
    "Noto Sans CJK JP", "Noto Sans JP", "Hiragino Sans", "Yu Gothic", "Meiryo", "MS Gothic",
    "Microsoft YaHei", "PingFang SC", "Malgun Gothic", "IPAGothic", "Arial Unicode MS",
]  # fmt: skip


class Look(NamedTuple):
    """An arm differs from the others in all three, so that a grey print still tells them apart."""

    color: str
    linestyle: Any
    marker: str


def arm_look(study: Study, arm: str) -> Look:
    """By the arm's place in the study, so the same in every figure."""
    arms = [code for code in study.arms if code != TOTAL]
    place = arms.index(arm) if arm in arms else len(arms)
    return Look(
        _ARM_COLOURS[place % len(_ARM_COLOURS)],
        _DASHES[place % len(_DASHES)],
        MARKERS[place % len(MARKERS)],
    )


def level_colours(planned: Sequence[str], found: Iterable[str]) -> dict[str, str]:
    """The colour of each level that is `found`, in order. An unknown level is grey."""
    present = sorted(set(found), key=lambda level: (level in _UNKNOWN, level))
    levels = list(dict.fromkeys([*planned, *present]))
    known = [level for level in levels if level not in _UNKNOWN]
    last = len(_LEVEL_COLOURS) - 1
    stride = max((last - 1) / max(len(known) - 1, 2), 1)
    colours = {
        level: _LEVEL_COLOURS[round(place * stride) % (last + 1)]
        for place, level in enumerate(known)
    }
    return {level: colours.get(level, "#BBBBBB") for level in levels if level in present}


def ink_on(colour: str) -> str:
    """A colour for text that stands out from `colour`."""
    return "white" if sum(to_rgb(colour)) < 1.5 else INK


@cache
def _families() -> list[str]:
    """matplotlib's own font, and the first installed one that has Japanese or Chinese."""
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return ["DejaVu Sans", *[name for name in _WIDE_SCRIPT_FONTS if name in installed][:1]]


@cache
def has_glyph(character: str) -> bool:
    fonts = (font_manager.get_font(font_manager.findfont(name)) for name in _families())
    return any(font.get_char_index(ord(character)) for font in fonts)


def settings() -> dict[Any, Any]:
    """matplotlib's settings for every figure."""
    return {
        "font.family": _families(),
        "font.size": 8,
        "text.parse_math": False,  # A user's `$` is a dollar sign.
        "text.usetex": False,
        "text.hinting": "no_hinting",  # Hinting is slow, and does not show at this resolution.
        "text.color": INK,
        "axes.edgecolor": INK,
        "axes.linewidth": 0.6,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlesize": 8.5,
        "axes.titleweight": "bold",
        "axes.titlelocation": "left",
        "axes.titley": 1.0,
        "axes.axisbelow": True,
        "axes.formatter.useoffset": False,
        "axes.formatter.use_mathtext": False,
        "axes.formatter.limits": (-7, 9),
        "grid.color": FAINT,
        "grid.linewidth": 0.5,
        "legend.frameon": False,
        "lines.linewidth": 1.3,
        "lines.markersize": 3.5,
        "xtick.labelsize": 7.5,
        "ytick.labelsize": 7.5,
    }
