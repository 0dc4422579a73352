"""What each node of a build read, from which a later build knows what it must make again."""

import hashlib
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import duckdb
from duckdb import DuckDBPyConnection

from trialhouse.loading import Loaded
from trialhouse.plan.compiled import StudyRow
from trialhouse.sql import literal

STUDIES = "plan.studies"
"""Nearly every model reads it and every edit changes it, so each of its columns is an input too."""
STUDY_COLUMNS = ("studyid", *StudyRow.model_fields)

_SCHEMAS = (
    "adam|bi|custom|delivery|derived|findings|intermediate|meta|plan|results|review|sdtm"
    "|standards|supplied"
)
_RELATION = re.compile(rf'\b({_SCHEMAS})"?\.(?:"((?:[^"]|"")+)"|(\w+))')
_WORDS = "|".join(name for name in STUDY_COLUMNS if name != "settings")
# `settings` is a common alias. It is no column before a dot or `as (`, or after `from` or the like.
_STUDY_COLUMN = re.compile(
    rf"\b({_WORDS}|(?<!\bas )(?<!\bfrom )(?<!\bjoin )settings(?!\.| as \(| as materialized))\b"
)
_IN_SCRATCH = """
    select schema_name || '.' || table_name from duckdb_tables()
    where database_name = 'scratch' and schema_name in ('delivery', 'findings')
"""
_COMMENT_LINE = re.compile(r"^\s*--.*", re.MULTILINE)


def relations_in(sql: str) -> set[str]:
    """Each `schema.table` that `sql` may name. A column of an alias such as `results` is too."""
    return {f"{schema}.{quoted or bare}" for schema, quoted, bare in _RELATION.findall(sql)}


def read_by(sql: str) -> set[str]:
    """Likewise, but with the columns of `plan.studies` that it may name in that table's place."""
    found = relations_in(sql)
    if STUDIES in found:
        columns = ["studyid", *_STUDY_COLUMN.findall(_COMMENT_LINE.sub("", sql))]
        return found - {STUDIES} | {f"{STUDIES}.{name}" for name in columns}
    return found


def text_hash(text: str) -> str:
    """A short hash, for what is only ever compared."""
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:32]


@dataclass
class Node:
    """A model, seed or test, as it last ran."""

    writes: list[str] = field(default_factory=list)
    reads: list[str] = field(default_factory=list)
    """The inputs and the other nodes' tables that its statements named."""
    asks: list[int] = field(default_factory=list)
    """The `questions` from whose answers its SQL was written."""
    is_stale: bool = False
    """Whether it must run whatever it read: it did not run, or it tells the time."""


@dataclass
class Question:
    """A query that a macro put to the inputs, with the hash of its answer."""

    query: str
    answer: str
    inputs: list[str]


@dataclass
class Record:
    """All that a snapshot says of how it was made. An input is a table that loading fills."""

    loaded: Loaded
    inputs: dict[str, str]
    nodes: dict[str, Node] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    """The tables of `scratch` that are saved beside the snapshot."""

    def stale_nodes(self, con: DuckDBPyConnection, inputs: Mapping[str, str]) -> set[str]:
        """The nodes whose results may differ, now that `con` holds inputs with these hashes."""
        changed = {name for name, _ in self.inputs.items() ^ inputs.items()}
        answered_anew = {
            number
            for number, question in enumerate(self.questions)
            if not changed.isdisjoint(question.inputs) and _answer(con, question) != question.answer
        }
        stale: set[str] = set()
        while found := {
            name
            for name, node in self.nodes.items()
            if name not in stale
            and (node.is_stale or changed.intersection(node.reads) or answered_anew & {*node.asks})
        }:
            stale |= found
            changed.update(table for name in found for table in self.nodes[name].writes)
        return stale


def _answer(con: DuckDBPyConnection, question: Question) -> str | None:
    with suppress(duckdb.Error):
        [(text,)] = con.execute(question.query).fetchall()
        return text_hash(text)
    return None


def qualified(name: str) -> str:
    """The SQL for a `schema.table`, which is in `scratch` if its schema is."""
    schema, table = name.split(".", 1)
    database = "scratch." if schema in ("delivery", "findings", "intermediate") else ""
    return f'{database}{schema}."{table}"'


def input_hashes(con: DuckDBPyConnection, loaded: Loaded) -> dict[str, str]:
    """The hash of each table that loading fills, other than those that `reading_key` stands for."""
    sources = {name: qualified(name) for (name,) in con.execute(_IN_SCRATCH).fetchall()}
    sources |= {
        f"{STUDIES}.{name}": f"(select studyid, {name} as value from {STUDIES})"
        for name in STUDY_COLUMNS
    }
    rows = " union all ".join(
        f"select {literal(name)} as name, to_json(whole_row) as text from {source} as whole_row"
        for name, source in sources.items()
    )
    query = f"select name, sha256(string_agg(text order by text)) from ({rows}) group by name"
    return {
        **loaded.plan_tables,
        **dict.fromkeys(sources, ""),
        **dict(con.execute(query).fetchall()),
    }
