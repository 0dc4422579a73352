"""What the figures of a small trial draw."""

import pytest

from support.reporting import (
    ODD_TERM,
    TRIAL,
)
from trialhouse.report import contents
from trialhouse.report.document import Notes
from trialhouse.report.figures import draw, sheet
from trialhouse.report.results import Results

STUDIES = [TRIAL]


@pytest.fixture
def canvas_of(study, monkeypatch):
    """Draws a figure, and gives the matplotlib figure of its first page."""
    canvases = []
    picture = sheet.Sheet.picture
    monkeypatch.setattr(
        sheet.Sheet,
        "picture",
        lambda own, *text: canvases.append(own.canvas) or picture(own, *text),
    )

    def drawn(name):
        canvases.clear()
        figure = contents.all_figures(study)[name]
        draw(study, name, figure, figure.analysis and Results(study, figure.analysis), Notes())
        return canvases[0]

    return drawn


def test_the_numbers_at_risk_are_those_followed_to_each_tick(canvas_of):
    canvas = canvas_of("os-kaplan_meier")
    texts = [text.get_text() for text in canvas.texts]
    ticks = canvas.axes[0].get_xticks()
    days = [10, 20, 30, 40, *range(95, 107)]
    start = texts.index("Active", texts.index("Number at risk")) + 1
    assert texts[start : start + len(ticks)] == [
        str(sum(day >= tick for day in days)) for tick in ticks
    ]
    curve, censored = canvas.axes[0].lines[:2]
    assert curve.get_ydata()[-1] == pytest.approx(75)
    assert list(censored.get_xdata()) == days[4:]


def test_an_arm_has_one_colour_in_all_figures(canvas_of):
    curves, means = canvas_of("os-kaplan_meier").axes[0], canvas_of("means").axes[0]
    colours = [line.get_color() for line in means.lines]
    assert len(set(colours)) == 2
    assert [line.get_color() for line in curves.lines[::2]] == colours
    assert list(means.lines[1].get_ydata()) == [118.5, 127]


def test_a_figure_shows_odd_text_as_it_is(canvas_of):
    [legend] = canvas_of("events").legends
    [label] = [text for text in legend.get_texts() if text.get_text() == ODD_TERM]
    assert not label.get_parse_math()
