"""A preview, or the mistake that prevents it, as a page for a browser."""

from base64 import b64encode
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from trialhouse.preview.session import Preview
from trialhouse.report import site
from trialhouse.report.document import Grid
from trialhouse.report.site.grids import SubjectSets, grid_html

_HERE = Path(__file__).parent
ASSETS = {
    "/assets/report.css": (Path(site.__file__).with_name("assets") / "report.css", "text/css"),
    "/assets/preview.css": (_HERE / "preview.css", "text/css"),
    "/assets/refresh.js": (_HERE / "refresh.js", "text/javascript"),
}
_TEMPLATES = Environment(
    loader=FileSystemLoader(_HERE), autoescape=True, undefined=StrictUndefined, trim_blocks=True
)


def page(name: str, version: int, titles: dict[str, str], shown: Preview | str) -> str:
    """The page of the study `name`. If `shown` is a mistake, it takes the place of the numbers."""
    return _TEMPLATES.get_template("page.html").render(
        name=name,
        version=version,
        titles=titles,
        mistake=shown if isinstance(shown, str) else None,
        preview=shown,
        grid=_table,
        encoded=lambda png: b64encode(png).decode(),
    )


def _table(grid: Grid) -> Markup:
    """A table with no links, since a preview has no pages of subjects."""
    header = [[cell._replace(subjects=None) for cell in line] for line in grid.header]
    rows = [
        row._replace(cells=tuple(cell._replace(subjects=None) for cell in row.cells))
        for row in grid.rows
    ]
    return grid_html(Grid(header, rows, grid.stub), SubjectSets())
