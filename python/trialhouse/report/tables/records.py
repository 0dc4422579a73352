"""Tables and listings of what is published beside `results.ard`."""

from collections.abc import Callable
from typing import Any

from trialhouse.plan.analyses.declarations import SIDES
from trialhouse.plan.syntax import expression_tree
from trialhouse.report import numbers
from trialhouse.report.document import Cell, Grid, Lines, Message, Notes, Part, Row
from trialhouse.report.results import Value
from trialhouse.report.statistics import Printer, capitalized
from trialhouse.report.study import Settings, Study
from trialhouse.sql import literal
from trialhouse.warehouse.findings import BY_SEVERITY, open_findings
from trialhouse.warehouse.rows import fetch

_IMPUTED = "*"
_MARKS_IMPUTED = """
    from duckdb_columns()
    where database_name = current_database()
        and schema_name = 'review' and table_name = 'listings' and column_name = 'imputed'
"""
_DECISION_COLUMNS = {
    "comparison": "Arm",
    "claim": "To be shown",
    "events": "Events",
    "look": "Look",
    "alpha": "Alpha",
    "nominal_level": "Nominal level",
    "p": "p-value",
    "adjusted_p": "Adjusted p-value",
    "posterior_prob": "Posterior probability",
    "outcome": "Outcome",
}


def decisions(study: Study, analysis: str | None = None) -> list[Settings]:
    """The plan's conclusions: all of them, or those that rest on one analysis."""
    return [row for row in study.decisions if analysis in (None, row["analysis"])]


def decision_texts(study: Study, decision: Settings) -> dict[str, str]:
    """What a row of `results.decisions` has to say, as text by column."""
    arms = [study.arm(decision[key]) for key in ("arm", "comparator") if decision[key]]
    forms: dict[str, Callable[[Any], str]] = {
        "claim": capitalized,
        "events": str,
        "adjusted_p": lambda p: numbers.p_value(p, study.display),
        "look": capitalized,
        "alpha": lambda alpha: f"{alpha:.4g}",
        "nominal_level": lambda level: numbers.fixed(level, max(4, numbers.decimals_for(level, 2))),
        "p": lambda p: numbers.p_value(p, study.display),
        "posterior_prob": lambda p: numbers.p_value(p, study.display),
        "outcome": lambda outcome: capitalized(study.in_words(outcome, "adsl")),
    }
    texts = {
        key: form(decision[key]) for key, form in forms.items() if decision.get(key) is not None
    }
    if "claim" in texts and "nominal_level" in texts:
        texts["claim"] += f" at the level {texts['nominal_level']}"
    if decision["kind"] == "hypothesis" and decision["outcome"].startswith(
        ("rejected", "not rejected")
    ):
        texts["outcome"] = f"Null hypothesis {decision['outcome']}"
    return texts | ({"comparison": " against ".join(arms)} if arms else {})


def sides_note(study: Study) -> str:
    """Which hypotheses have one-sided p-values and levels. One with a margin states its claim."""
    titles: dict[int, list[str]] = {}
    hypotheses = study.plan["hypotheses"].values()
    for each in (each for each in hypotheses if not each.get("margin")):
        settings = study.analyses[each["analysis"]]
        sides = each.get("sides") or settings.get("sides", 2)
        titles.setdefault(sides, []).append(settings["title"])
    if len(titles) == 1 and not any(each.get("margin") for each in hypotheses):
        return f"P-values and levels are {SIDES[next(iter(titles))]}."
    return " ".join(f"{SIDES[n].capitalize()}: {'; '.join(own)}." for n, own in titles.items())


def decision_grid(study: Study, found: list[Settings]) -> Grid:
    texts = [decision_texts(study, decision) for decision in found]
    keys = [key for key in _DECISION_COLUMNS if any(key in each for each in texts)]
    rows = [
        Row(
            study.analyses[decision["analysis"]]["title"],
            cells=tuple(Cell(own.get(key, "")) for key in keys),
        )
        for decision, own in zip(found, texts, strict=True)
    ]
    return Grid([[Cell(_DECISION_COLUMNS[key]) for key in keys]], rows, "Decision")


def design_grids(study: Study, design: str, notes: Notes) -> list[Part]:
    """A design's scenarios down and statistics across. Like scenarios share a grid."""
    printer = Printer("design", study.display, notes)
    sql = "from results.design where studyid = $studyid and design = $design order by line_order"
    scenarios: dict[str, dict[str, Cell]] = {}
    for row in study.records(sql, design=design):
        stats = {row["stat"]: Value(row["value"], None, row["note"])}
        for pattern in printer.patterns([stats]):
            text = printer.text(pattern, stats)
            if row["printed"]:
                text += f" (SAP: {row['printed']})"
            if row["agrees"] is False:
                text += " " + notes.mark("The value does not round to the figure in the SAP.")
            scenarios.setdefault(row["scenario"], {})[pattern.label] = Cell(text)
    grids: dict[tuple[str, ...], list[Row]] = {}
    for scenario, cells in scenarios.items():
        row_of_cells = Row(capitalized(scenario), 0, tuple(cells.values()))
        grids.setdefault(tuple(cells), []).append(row_of_cells)
    return [Grid([list(map(Cell, labels))], rows, "Scenario") for labels, rows in grids.items()]


def listing_part(study: Study, analysis: str, notes: Notes) -> Part:
    settings = study.analyses[analysis]
    own = f"studyid = $studyid and analysis = {literal(analysis)}"
    has_marks = bool(fetch(study.connection, _MARKS_IMPUTED).values) and bool(
        study.rows(f"select 1 from review.listings where {own} and len(imputed) > 0 limit 1")
    )
    notes.add(f"{_IMPUTED}: the date is imputed, or the number rests on one that is." * has_marks)
    cells = ", ".join(
        _cell_sql(place, column, has_marks)
        for place, column in enumerate(settings["columns"].values(), 1)
    )
    sql = f"""
        select line_order, arm_label as arm, usubjid, [{cells}] as cells
        from review.listings
        inner join results.analysis_groups using (studyid, analysis, arm)
        where {own} and subgroup is null
    """
    if lines := _lines(study, list(settings["columns"]), sql):
        return lines
    dataset = settings["dataset"]
    table = study.dataset(dataset).relation
    if study.rows(f"select 1 from {table} where studyid = $studyid limit 1"):
        return Message("No records qualify.")
    return Message(f"The study has no records in {dataset}.")


def _cell_sql(place: int, column: str, has_marks: bool) -> str:
    """A listing's cell. A number too long to have been collected gets four significant digits,
    unless the plan's `column` rounds or formats it."""
    text = f"cells[{place}]"
    if expression_tree(column).get("function_name") not in ("round", "printf", "format"):
        is_long = (
            rf"regexp_full_match({text}, '-?\d+\.\d{{4,}}')"
            f" and length(ltrim(replace({text}, '.', ''), '-0')) > 5"
        )
        number = f"try_cast({text} as double)"
        short = f"if(abs({number}) < 100, printf('%.4g', {number}), printf('%.1f', {number}))"
        text = f"if({is_long}, {short}, {text})"
    mark = f" || if(list_contains(imputed, {place}), '{_IMPUTED}', '')"
    return text + mark * has_marks


def findings_part(study: Study) -> Part:
    sql = f"""
        select
            row_number() over (
                order by {BY_SEVERITY}, rule, usubjid, domain, seq, message
            ) as line_order,
            null::varchar as arm,
            usubjid,
            [severity, rule, domain, seq::varchar, message, finding, status] as cells
        from {open_findings(study.connection)} where studyid = $studyid
    """
    headings = ["Severity", "Rule", "Domain", "Record", "Message", "Finding", "Status"]
    return _lines(study, headings, sql) or Message("There are no findings.")


def _lines(study: Study, headings: list[str], sql: str) -> Lines | None:
    [(count,)] = study.rows(f"select count(*) from ({sql})")
    return Lines(headings, sql, count) if count else None
