"""One page of a figure. Its layout is set in inches: to measure text would double the time."""

import io
import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure as Canvas
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, NullLocator
from PIL import Image

from trialhouse.plan.schema.figures import Figure
from trialhouse.report.document import Notes, Picture
from trialhouse.report.figures.style import GREY, arm_look, has_glyph
from trialhouse.report.results import EVERYONE, Results
from trialhouse.report.statistics import Printer
from trialhouse.report.study import TOTAL, Study

WIDTH, HEIGHT = 9.4, 5.1
TEXT_LINE = 0.17
CHARACTER = 0.066
"""About the width of a character of ordinary text."""

_DOTS_PER_INCH = 170

Item = TypeVar("Item")
Legend = dict[str, Artist]


@dataclass
class Request:
    """A figure to draw, with the results of its analysis if it names one."""

    study: Study
    name: str
    figure: Figure
    analysis: Results | None
    notes: Notes

    @property
    def results(self) -> Results:
        assert self.analysis is not None
        return self.analysis

    @property
    def printer(self) -> Printer:
        method, confidence = self.results.method, self.results.declared.confidence
        return Printer(method, self.study.display, self.notes, confidence)

    def arms(self) -> list[str]:
        """The analysis's arms that have subjects, without their total unless that is all."""
        sizes = self.results.sizes[EVERYONE]
        return [arm for arm, size in sizes.items() if size and arm != TOTAL] or list(sizes)

    def parameters(self) -> dict[str | None, str]:
        """The names of the analysis's parameters that are to be drawn, by code."""
        wanted, params = self.figure.parameters, self.results.params
        if absent := [code for code in wanted if code not in params]:
            self.notes.add(f"The analysis has no results for {', '.join(absent)}.")
        return {code: params[code] for code in wanted if code in params} if wanted else params

    def arm_legend(self, arms: Iterable[str], **changes: Any) -> Legend:
        looks = {self.study.arm(arm): arm_look(self.study, arm)._asdict() for arm in arms}
        return {label: Line2D([], [], **(look | changes)) for label, look in looks.items()}


def patches(colours: dict[str, str]) -> Legend:
    return {label: Patch(facecolor=colour) for label, colour in colours.items()}


def box(left: float, low: float, right: float, high: float) -> list[tuple[float, float]]:
    """A rectangle's corners. A collection of these draws far faster than as many bars."""
    return [(left, low), (right, low), (right, high), (left, high)]


def paged(items: Sequence[Item], most: int) -> Iterator[Sequence[Item]]:
    """`items` in runs of at most `most`."""
    return (items[start : start + most] for start in range(0, len(items), most))


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def room_for_arms(request: Request, arms: Iterable[str]) -> float:
    """The margin left of a plot that has these arms' counts below it."""
    return 0.4 + CHARACTER * min(max([12, *(len(request.study.arm(arm)) for arm in arms)]), 30)


@lru_cache(maxsize=4)
def _renderer_for(width: int, height: int) -> RendererAgg:
    return RendererAgg(width, height, _DOTS_PER_INCH)


class _SharingCanvas(FigureCanvasAgg):
    """Pages of one size share a renderer, because matplotlib measures each text once for each."""

    def get_renderer(self) -> RendererAgg:
        return _renderer_for(*self.get_width_height(physical=True))


class Sheet:
    """A page. `top` is the height below which it is still free, in inches from the bottom."""

    def __init__(self, request: Request, legend: Legend | None = None, height: float = HEIGHT):
        self._request, self.height = request, height
        self.canvas = Canvas(figsize=(WIDTH, height), dpi=_DOTS_PER_INCH, facecolor="white")
        self._renderer = _SharingCanvas(self.canvas)
        self.top = height - 0.08
        if request.study.warning and not request.study.is_shell:
            self.text(0.06, 0.09, request.study.warning, color=GREY, size=7, weight="bold")
        if legend:
            self._add_legend(legend)

    def _add_legend(self, legend: Legend) -> None:
        labels = [shortened(label, 60) for label in legend]
        widest = max(map(len, labels)) * CHARACTER + 0.6
        rows = math.ceil(len(labels) / max(int(WIDTH / widest), 1))
        if sum(len(label) * CHARACTER + 0.6 for label in labels) < WIDTH:
            rows = 1
        columns = math.ceil(len(labels) / rows)
        self.canvas.legend(list(legend.values()), labels, loc="upper center", ncols=columns)
        self.top -= 0.08 + rows * 0.18

    def text(self, x: float, y: float, text: str, **style: Any) -> None:
        style = {"va": "center_baseline", **style}
        self.canvas.text(x, y, text, transform=self.canvas.dpi_scale_trans, **style)

    def line(self, xs: Sequence[float], ys: Sequence[float], **style: Any) -> None:
        self.canvas.add_artist(Line2D(xs, ys, transform=self.canvas.dpi_scale_trans, **style))

    def axes(self, left: float, bottom: float, right: float, top: float) -> Axes:
        """A plot between these edges."""
        frame = (
            left / WIDTH,
            bottom / self.height,
            (right - left) / WIDTH,
            (top - bottom) / self.height,
        )
        return self.canvas.add_axes(frame)

    def panels(
        self, titles: Sequence[str], columns: int, rows: int, below: float = 0.5, left: float = 0.75
    ) -> list[Axes]:
        """A plot for each title, with so much room under and beside it for its axes' labels."""
        across, down = (WIDTH - 0.05) / columns, (self.top - 0.08) / rows
        fitting = int((across - left) / (1.2 * CHARACTER))
        wrapped = [
            "\n".join(textwrap.fill(line, fitting, max_lines=2, placeholder="…") for line in lines)
            for lines in map(str.splitlines, titles)
        ]
        above = 0.08 + 0.15 * max(len(title.splitlines()) for title in wrapped)
        plots = []
        for place, title in enumerate(wrapped):
            row, column = divmod(place, columns)
            x, y = column * across, self.top - row * down
            plots.append(self.axes(x + left, y - down + below, x + across - 0.15, y - above))
            plots[-1].set_title(title)
        return plots

    def finish_axes(self, plot: Axes, x_label: str = "", y_label: str = "") -> None:
        """Adds the figure's reference lines, and its labels or else these."""
        figure, frame = self._request.figure, plot.get_position()
        for x in figure.x_lines:
            plot.axvline(x, color=GREY, linewidth=0.7, linestyle="--", zorder=0.8)
        for y in figure.y_lines:
            if y > 0 or plot.get_yscale() == "linear":
                plot.axhline(y, color=GREY, linewidth=0.7, linestyle="--", zorder=0.8)
        plot.set_xlabel(figure.x_label or x_label)
        fitting = int((frame.height * self.height + 0.4) / CHARACTER)
        plot.set_ylabel(textwrap.fill(figure.y_label or y_label, fitting))
        for axis in (plot.xaxis, plot.yaxis):
            if axis.get_scale() == "log":
                plain_log_ticks(axis)

    def counts_below(
        self, plot: Axes, heading: str, at: Sequence[float], counts: dict[str, list[str]], y: float
    ) -> None:
        """From the height `y` down, a line for each arm with its count under each point `at`."""
        study, (low, high), frame = self._request.study, plot.get_xlim(), plot.get_position()
        xs = [(frame.x0 + frame.width * (x - low) / (high - low)) * WIDTH for x in at]
        self.text(0.1, y, heading, weight="bold", size=7.5)
        for row, (arm, own) in enumerate(counts.items(), start=1):
            label = shortened(study.arm(arm), int((frame.x0 * WIDTH - 0.25) / CHARACTER))
            self.text(0.1, y - row * TEXT_LINE, label, color=arm_look(study, arm).color, size=7.5)
            for x, count in zip(xs, own, strict=True):
                self.text(x, y - row * TEXT_LINE, count, ha="center", size=7.5)

    def picture(self, caption: str = "") -> Picture:
        self._renderer.draw()
        for text in (text.get_text() for text in self.canvas.findobj(Text)):
            if not text.isascii() and not all(map(has_glyph, text.replace("\n", " "))):
                self._request.notes.add(f"No installed font can draw this label: {text}")
        size, pixels = self._renderer.get_width_height(), self._renderer.buffer_rgba()
        file = io.BytesIO()
        Image.frombuffer("RGBA", size, pixels).convert("RGB").save(file, "png", compress_level=3)
        return Picture(file.getvalue(), WIDTH, self.height, caption)


def plain_log_ticks(axis: Axis) -> None:
    """Ticks at round numbers, written out. matplotlib's own are powers, set as mathematics."""
    low, high = sorted(axis.get_view_interval())
    decades = math.log10(high / low)
    powers = range(
        math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1, 1 + int(decades / 8)
    )
    steps = (1, 2, 5) if decades < 2.2 else (1, 3) if decades < 4 else (1,)
    ticks = [step * 10.0**power for power in powers for step in steps]
    inside = [tick for tick in ticks if low <= tick <= high]
    axis.set_major_locator(FixedLocator(inside) if len(inside) > 2 else MaxNLocator(4))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:.10g}"))
    axis.set_minor_locator(NullLocator())
