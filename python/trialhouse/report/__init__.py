"""The study report: an offline site, paginated RTF and a PDF, drawn from a snapshot's results."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from trialhouse.report.writing import write_report, write_shells

__all__ = ["write_report", "write_shells"]


def __getattr__(name: str) -> Any:
    """The writers are slow to import, and a preview uses the package without them."""
    if name in __all__:
        return getattr(import_module(f"{__name__}.writing"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
