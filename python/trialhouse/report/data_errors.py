"""The footnote of an output whose data have errors."""

from collections.abc import Iterable

from trialhouse.report.study import Study


def error_note(study: Study, analyses: Iterable[str]) -> str:
    """The errors that touch the inputs of `analyses`, with the most that a rule has in any."""
    names = set(analyses)
    most = dict(sorted((rule, count) for name, rule, count in study.data_errors if name in names))
    found = ", ".join(f"{rule} ({count:,})" for rule, count in most.items())
    return found and f"Errors in the data may change these results. See the findings {found}."
