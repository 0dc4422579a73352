"""The order of the severities of `review.findings`."""

SEVERITIES = ["error", "warning", "note"]
BY_SEVERITY = f"list_position({SEVERITIES}, severity)"
"""SQL that sorts the most severe first."""
