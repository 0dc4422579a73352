"""Which outputs the ids of a preview stand for, and what must be computed for them."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from trialhouse.errors import UsageError
from trialhouse.plan.analyses.inferential import Inferential
from trialhouse.plan.files import suggest
from trialhouse.plan.model import Plan
from trialhouse.sql import identifier, literal

_KEYED_TABLES = """
    select table_name, column_name from duckdb_columns()
    semi join (select table_oid from duckdb_tables() where estimated_size > 0) using (table_oid)
    where database_name = current_database() and schema_name = 'plan'
        and if(table_name like 'figures%', 'figure', 'analysis') = column_name
"""


def titles(plan: Plan) -> dict[str, str]:
    """Each id that a preview can be asked for, with its title."""
    found = {name: analysis.title for name, analysis in plan.analyses.items()}
    for name, analysis in plan.analyses.items():
        if plan.report.usual_figures:
            own = {figure.kind for figure in plan.figures.values() if figure.analysis == name}
            compares = bool(getattr(analysis, "compare", False)) and bool(
                getattr(analysis, "control", None) or plan.control
            )
            found |= {
                f"{name}-{kind}": title.format(analysis.title)
                for kind, title in analysis.usual_figures(compares)
                if kind not in own
            }
    for section in (plan.figures, plan.outputs, plan.designs):
        for name, each in section.items():
            if getattr(each, "builtin", None) not in ("narratives", "findings"):
                found.setdefault(name, each.title or name)
    return found


@dataclass(frozen=True)
class Needs:
    """The entries of a plan whose results the chosen outputs show or rest on."""

    analyses: set[str]
    figures: set[str]
    tests_hypotheses: bool
    has_designs: bool


def needs_of(plan: Plan, ids: Sequence[str]) -> Needs:
    """Raises `UsageError` for an id that the plan does not have."""
    known = titles(plan)
    for name in ids:
        if name not in known:
            raise UsageError(f"the plan has no analysis or figure {name!r}; {suggest(name, known)}")
    outputs = [
        output
        for name, output in plan.outputs.items()
        if {name, output.figure, output.design, *output.analyses}.intersection(ids)
    ]
    figures = plan.figures.keys() & {*ids, *(output.figure for output in outputs)}
    drawn = [plan.figures[name] for name in figures]
    analyses = plan.analyses.keys() & {
        *(name.partition("-")[0] for name in ids),
        *(name for output in outputs for name in output.analyses),
        *(figure.analysis for figure in drawn),
    }
    tested = {hypothesis.analysis for hypothesis in plan.hypotheses.values()}
    has_decisions = any(output.builtin == "decisions" for output in outputs)
    # Whether a hypothesis is tested, and at what level, depends on all the others.
    tests = has_decisions or bool(analyses & tested) or any(figure.hypothesis for figure in drawn)
    analyses |= tested if tests else set()
    models = {name: each for name, each in plan.analyses.items() if isinstance(each, Inferential)}
    analyses |= models.keys() if has_decisions else set()
    analyses |= {other for name in analyses & models.keys() for other in models[name].rests_on()}
    designs = [*(figure.design for figure in drawn), *(output.design for output in outputs)]
    return Needs(analyses, figures, tests, any(designs) or bool(plan.designs.keys() & ids))


@contextmanager
def only(con: DuckDBPyConnection, studyid: str, needs: Needs) -> Iterator[None]:
    """Within it, the plan tables hold no analysis or figure but those that are needed."""
    wanted = {"analysis": needs.analyses, "figure": needs.figures}
    narrowed = {
        table: f"studyid = {literal(studyid)} and {key} in ({_listed(wanted[key])})"
        for table, key in con.execute(_KEYED_TABLES).fetchall()
    }
    whole = {name: identifier(f"whole_{name}") for name in [*narrowed, "studies"]}
    con.execute(
        ";".join(
            [
                *(
                    f"create or replace temp table {whole[name]} as from plan.{name}"
                    for name in whole
                ),
                *(f"delete from plan.{name} where not ({test})" for name, test in narrowed.items()),
            ]
        )
    )
    try:
        for each, text in con.execute("select studyid, settings from plan.studies").fetchall():
            settings = _narrowed(json.loads(text), needs if each == studyid else None)
            update = "update plan.studies set settings = ? where studyid = ?"
            con.execute(update, [json.dumps(settings), each])
        yield
    finally:
        con.execute(
            ";".join(
                f"delete from plan.{name}; insert into plan.{name} from {copy}; drop table {copy}"
                for name, copy in whole.items()
            )
        )


def _listed(names: set[str]) -> str:
    return ", ".join(map(literal, ["", *sorted(names)]))


def _narrowed(settings: dict[str, dict[str, object]], needs: Needs | None) -> dict[str, object]:
    """The settings that the Python models read."""
    analyses = {
        name: each
        for name, each in settings["analyses"].items()
        if needs and name in needs.analyses
    }
    if needs and needs.tests_hypotheses:
        return {**settings, "analyses": analyses}
    return {**settings, "analyses": analyses, "hypotheses": {}, "families": {}}
