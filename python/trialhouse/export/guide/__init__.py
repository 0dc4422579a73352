"""A draft of the Analysis Data Reviewer's Guide (ADRG), in the sections of PHUSE's template."""

from trialhouse.export.guide.writing import reserve_guide, write_guide

__all__ = ["reserve_guide", "write_guide"]
