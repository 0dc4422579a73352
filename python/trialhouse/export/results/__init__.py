"""A study's analyses and their results in CDISC's Analysis Results Standard (ARS) 1.0."""

from trialhouse.export.results.event import write_results

__all__ = ["write_results"]
