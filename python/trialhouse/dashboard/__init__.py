"""The dashboard for Apache Superset, as a file that Superset imports."""

from trialhouse.dashboard.bundle import write_dashboard

__all__ = ["write_dashboard"]
