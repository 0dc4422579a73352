"""One build, from the choice of an earlier snapshot to the record that it leaves for the next."""

import json
import os
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from pathlib import Path

from duckdb import DuckDBPyConnection

from trialhouse.errors import TrialhouseError
from trialhouse.loading import Request, load, load_plans, read_studies
from trialhouse.plan import Study
from trialhouse.plan.catalogue import Dataset
from trialhouse.reuse import kept
from trialhouse.reuse.earlier import KEPT_TABLES, Earlier, save_record, with_key
from trialhouse.reuse.graph import Place, tables_of, work_for
from trialhouse.reuse.key import data_hashes, reading_key
from trialhouse.reuse.record import (
    STUDIES,
    STUDY_COLUMNS,
    Node,
    Question,
    Record,
    input_hashes,
    read_by,
    relations_in,
    text_hash,
)
from trialhouse.warehouse.dbt_run import REUSE_VARIABLE, REUSED_FILE
from trialhouse.warehouse.snapshots import DATABASE

running: ContextVar[str | None] = ContextVar("running", default=None)
"""The node that this thread is running."""

_QUESTION = "select 'json' || "  # as the macro plan_rows begins it
_LIKE_STUDY_COLUMNS = f"""
    select schema_name || '.' || table_name, column_name from duckdb_columns()
    where column_name in {STUDY_COLUMNS[1:]}
"""


@dataclass
class _Seen:
    """What a node was seen to do while it ran."""

    relations: set[str] = field(default_factory=set)
    answers: dict[str, str] = field(default_factory=dict)


class Build:
    """A build that `trialhouse build` runs, within dbt's process."""

    def __init__(self, database: Path) -> None:
        """Puts a copy of a suitable snapshot at `database`, which dbt has yet to open."""
        asked = json.loads(os.environ[REUSE_VARIABLE])
        self._folder, self._request = database.parent, Request.of_build("{}")
        self._own_models = Path(asked["own_models"]) if asked["own_models"] else None
        self._studies: list[Study] = []
        self._seen: dict[str, _Seen] = defaultdict(_Seen)
        self._skipped: set[str] = set()
        self._stale: set[str] = set()
        self._key: str | None = None
        self._earlier: Earlier | None = None
        self.places: dict[str, Place] = {}
        with suppress(TrialhouseError, OSError):  # Loading reports it.
            self._studies = read_studies(self._request)
            self._data = data_hashes(self._studies, self._request)
            self._key = reading_key(self._studies, self._request, self._data, self._own_models)
        # A user's models and their hooks can read and change anything.
        if self._key and not self._own_models:
            candidates = with_key(map(Path, asked["earlier"]), self._key)
            self._earlier = next(filter(self._copy_in, candidates), None)

    def _copy_in(self, earlier: Earlier) -> bool:
        files = [self._folder / DATABASE, self._folder / KEPT_TABLES]
        if all(map(earlier.copy, (DATABASE, KEPT_TABLES), files)):
            return True
        for file in files:
            file.unlink(missing_ok=True)
        return False

    def load(
        self, con: DuckDBPyConnection, own_models: Sequence[Dataset], selected: set[str]
    ) -> None:
        """Loads what the `selected` nodes need, and decides which of them to skip."""
        studies = self._studies or read_studies(self._request, own_models)
        kept.attach_kept(con, self._folder / KEPT_TABLES)
        if self._earlier:
            earlier = self._earlier.record
            kept.restore_inputs(con, earlier)
            loaded = load_plans(con, self._request, studies, earlier.loaded)
            self._record = Record(loaded, input_hashes(con, loaded))
            self._stale = earlier.stale_nodes(con, self._record.inputs)
            work = work_for(self._stale & selected, earlier, self.places)
            self._skipped = self.places.keys() - work.nodes
            kept.show_kept(con, work.kept_tables)
            if not work.reads_deliveries:
                return
        loaded = load(con, self._request, self._folder, own_models, studies)
        self._record = Record(loaded, input_hashes(con, loaded))

    def skips(self, node: str) -> bool:
        """Whether the database already holds what the node would make, or nothing needs it."""
        return node in self._skipped

    def note_statement(self, sql: str) -> None:
        """Told of each statement that dbt sends to the database."""
        if node := running.get():
            seen = self._seen[node]
            if not sql.lstrip().startswith(_QUESTION):
                seen.relations |= read_by(sql)

    def note_answer(self, query: str, answer: str) -> None:
        """Told by the macros of each query whose answer shapes a node's SQL."""
        if node := running.get():
            self._seen[node].answers[query] = text_hash(answer)

    def finish(self, con: DuckDBPyConnection, ran: set[str]) -> None:
        """Leaves the record of a build in which the nodes `ran`, and all of them succeeded."""
        record, earlier = self._record, self._earlier
        staged = "select 'sdtm.' || domain from scratch.delivery.read_variables where not has_model"
        others = sorted({name for (name,) in con.execute(staged).fetchall()})
        writes = {name: tables_of(place, others) for name, place in self.places.items()}
        made = {table for name in ran for table in writes[name]}
        known = {table for tables in writes.values() for table in tables}
        self._note_columns_passed_on(con, {table: name for name in ran for table in writes[name]})
        numbers: dict[tuple[str, str], int] = {}
        for name in self.places:
            if name in ran:
                node, questions = self._as_seen(name, writes[name], known)
            elif earlier and name not in self._stale:
                node = earlier.record.nodes[name]
                questions = [earlier.record.questions[number] for number in node.asks]
            else:
                node, questions = Node(writes[name], is_stale=True), []
            for question in questions:
                if (question.query, question.answer) not in numbers:
                    numbers[question.query, question.answer] = len(numbers)
                    record.questions.append(question)
            asks = [numbers[question.query, question.answer] for question in questions]
            record.nodes[name] = replace(node, asks=asks)
        record.kept = kept.save_tables(con, made | record.inputs.keys())
        if earlier:
            self._reuse_copies(earlier, known - made)
        # A file that changed while the build ran may have been read in either state.
        with suppress(TrialhouseError, OSError):
            if self._key and self._data == data_hashes(self._studies, self._request):
                save_record(record, self._folder, self._key)

    def _note_columns_passed_on(self, con: DuckDBPyConnection, makers: dict[str, str]) -> None:
        """By `select *`, a model can read a column of `plan.studies` that it does not name."""
        for table, column in con.execute(_LIKE_STUDY_COLUMNS).fetchall():
            if table in makers and f"{STUDIES}.studyid" in self._seen[makers[table]].relations:
                self._seen[makers[table]].relations.add(f"{STUDIES}.{column}")

    def _as_seen(
        self, name: str, writes: list[str], known: set[str]
    ) -> tuple[Node, list[Question]]:
        place, seen, inputs = self.places[name], self._seen[name], self._record.inputs.keys()
        asked = {query: relations_in(query) for query in seen.answers}
        parents = [self.places[parent] for parent in place.parents]
        # dbt does not see the statements of a Python model, which can read any of the plan.
        reads = {str(each.table) for each in parents if each.is_ephemeral or place.is_python}
        reads |= {each for each in inputs if place.is_python and each.startswith("plan.")}
        reads |= {each for found in asked.values() for each in found & known}
        reads |= {
            each
            for each in seen.relations
            if each in known or each in inputs or each.startswith(("delivery.", "derived."))
        }
        questions = [
            Question(query, answer, sorted(asked[query] & inputs))
            for query, answer in seen.answers.items()
        ]
        tells_the_time = place.table == "meta.build"
        return Node(writes, sorted(reads.difference(writes)), is_stale=tells_the_time), questions

    def _reuse_copies(self, earlier: Earlier, unchanged: set[str]) -> None:
        """Copies the Parquet files of the unchanged tables, and says how many those are."""
        published = {place.table for place in self.places.values() if place.is_published}
        for table in unchanged:
            name = f"parquet/{table.replace('.', '/', 1)}.parquet"
            if name in earlier.hashes:
                earlier.copy(name, self._folder / name)
        summary = [earlier.folder.name, len(unchanged & published), len(published - {None})]
        (self._folder / REUSED_FILE).write_text(json.dumps(summary), encoding="utf-8")
