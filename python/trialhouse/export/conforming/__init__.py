"""A study's datasets as they are submitted, which is as the ADaM guides lay them out."""

from trialhouse.export.conforming.studies import submitted_studies, submitted_study

__all__ = ["submitted_studies", "submitted_study"]
