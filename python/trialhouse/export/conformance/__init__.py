"""Checks a study's exported files against rules of ADaM, Define-XML and the file formats."""

from trialhouse.export.conformance.checking import check_package
from trialhouse.export.conformance.outcome import Breach, Conformance

__all__ = ["Breach", "Conformance", "check_package"]
