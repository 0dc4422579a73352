"""Resolves the names in a plan's SQL against one study's tables, and confines the SQL to them.

The studies of a build share their tables. SQL that has passed through here gives the same result
in any company: each table that it reads holds only the study's own rows and columns, each column
has the study's own type, and each window is partitioned by study.
"""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from functools import cache

import duckdb

from trialhouse.plan import syntax
from trialhouse.plan.study_tables import StudyTable, StudyTables
from trialhouse.plan.syntax import Node
from trialhouse.plan.unknown_names import Unknown, lacking_column, nearest, unknown_dataset
from trialhouse.sql import identifier, literal

SUBJECT_KEY = ("studyid", "usubjid")

_DATASET_SCHEMAS = ("", "adam", "sdtm", "custom")
_SCHEMAS_BY_STUDY = ("plan", "results", "review", "bi", "intermediate", "delivery")
# DuckDB parses these as columns and functions, and binds them as something else.
_KEYWORDS = {
    "current_date", "current_time", "current_timestamp", "localtime", "localtimestamp",
    "current_user", "current_schema", "current_catalog",
}  # fmt: skip
_OTHER_FUNCTIONS = {"unnest", "unlist", "t_quantile", "date", "try", "grouping", "grouping_id"}


@dataclass
class Resolved:
    """SQL as confined to a study, and what it was found to read."""

    sql: str
    reads: set[tuple[str, str]] = field(default_factory=set)
    """Each dataset and column."""
    subqueries_read: set[str] = field(default_factory=set)
    """The datasets that it names as tables."""
    unknown: list[Unknown] = field(default_factory=list)
    has_window: bool = False


@dataclass
class Source:
    """Something in a FROM clause, or the row on which an expression is evaluated."""

    alias: str = ""
    table: StudyTable | None = None
    names: Collection[str] = ()
    """Its columns, other than those of `table` and `within`."""
    within: list["Source"] = field(default_factory=list)
    """The sources that it selects `*` from. The first that has a name hides the others'."""
    is_open: bool = False
    """Whether it may have any column."""
    admits: Callable[[str], bool] | None = None
    """The last resort for a name that it is not known to have."""
    stand_ins: dict[str, str] = field(default_factory=dict)
    """The SQL that takes the place of some of its `names`."""
    used: set[str] = field(default_factory=set)

    def holder(self, name: str) -> "Source | None":
        """The source that certainly has this column. Any that may have it notes its use."""
        if self.table and (name in self.table.columns or self.table.is_open):
            self.used.add(name)
            return self if name in self.table.columns else None
        for inner in self.within:
            if found := inner.holder(name):
                return found
        return self if name in self.names else None

    def may_have(self, name: str) -> bool:
        return any(
            each.is_open
            or (each.table and each.table.is_open)
            or (each.admits and each.admits(name))
            for each in self.flattened()
        )

    def use_all(self, pattern: str = "") -> None:
        """Notes the use of each of its columns, or of each that `pattern` matches."""
        for each in self.flattened():
            each.used.update(
                filter(re.compile(pattern).search, each.table.columns if each.table else ())
            )

    def flattened(self) -> Iterator["Source"]:
        yield self
        for inner in self.within:
            yield from inner.flattened()


Scope = tuple[list[Source], ...]
"""The sources that a name can come from, those of the innermost query first."""


def resolve_expression(sql: str, row: Source, study: StudyTables, pool: bool = False) -> Resolved:
    """Resolves an expression that a model evaluates on `row`. With `pool` it sees every study."""
    try:
        tree = syntax.expression_tree(sql)
    except syntax.SqlSyntaxError as error:
        return Resolved(sql, unknown=[Unknown(sql, str(error))])
    resolver = _Resolver(sql, len(syntax.OPENING), study, pool, row)
    resolver.expression(tree, ([row],), frozenset())
    return resolver.finish()


def resolve_query(
    sql: str,
    tree: Node,
    study: StudyTables,
    pool: bool = False,
    view: Callable[[StudyTable, set[str]], str] | None = None,
) -> Resolved:
    """Resolves a whole query, which has been parsed into `tree`.

    `view` gives what stands for a table, from that table and all the columns that the query reads.
    """
    if "error" in tree:
        return Resolved(sql, unknown=[Unknown("", f"its SQL does not parse: {tree['error']}")])
    resolver = _Resolver(sql, 0, study, pool, None)
    resolver.view = view
    resolver.query(tree, (), frozenset()).use_all()
    return resolver.finish()


class _Resolver:
    """Walks one tree, and gathers the changes to make to its text."""

    def __init__(
        self, sql: str, offset: int, study: StudyTables, pool: bool, row: Source | None
    ) -> None:
        self._text, self._offset = sql.encode(), offset
        self._study, self._pool, self._row = study, pool, row
        self._result = Resolved(sql)
        self._edits: dict[tuple[int, int], str] = {}
        self._tables: list[tuple[Node, Source]] = []
        self._subject_joins: list[tuple[Node, Source]] = []
        self.view: Callable[[StudyTable, set[str]], str] | None = None

    def finish(self) -> Resolved:
        # Planning hundreds of joins to adsl takes longer than running the queries.
        idle = [pair for pair in self._subject_joins if pair[1].used <= {*SUBJECT_KEY}]
        self._edits |= {syntax.span(join): "" for join, _ in idle}
        for node, source in self._tables:
            if not any(source is subjects for _, subjects in idle):
                self._confine(node, source)
        sources = [source for _, source in self._tables]
        for source in (*sources, *(self._row.flattened() if self._row else ())):
            if source.table:
                self._result.reads |= {(source.table.name, name) for name in source.used}
        text = self._text
        for (start, end), new in sorted(self._edits.items(), reverse=True):
            text = text[: start - self._offset] + new.encode() + text[end - self._offset :]
        self._result.sql = text.decode()
        return self._result

    def expression(self, tree: Node, scope: Scope, ctes: frozenset[str]) -> None:
        waiting = [tree]
        while waiting:
            node = waiting.pop()
            match node.get("class"):
                case "CONSTANT" | "TYPE":
                    continue
                case "COLUMN_REF":
                    self._column(node, scope)
                    continue
                case "LAMBDA" if self._lambda(node, scope, ctes):
                    continue
                case "SUBQUERY":
                    self.query(node["subquery"]["node"], scope, ctes).use_all()
                    waiting += [node["child"]] if "child" in node else []
                    continue
                case "STAR":
                    for source in scope[0]:
                        source.use_all(_pattern_of(node))
                case "FUNCTION":
                    self._function(node, scope)
                case "WINDOW":
                    self._function(node, scope)
                    self._window(node, scope)
            waiting += reversed(syntax.children(node))

    def query(self, node: Node, outer: Scope, ctes: frozenset[str]) -> Source:
        """Resolves a query, and returns what it gives to a query that selects from it."""
        for cte in node.get("cte_map", {}).get("map", []):
            body = cte["value"].get("query_node") or cte["value"]["query"]["node"]
            own_name = {cte["key"].lower()}
            is_recursive = body["type"] == "RECURSIVE_CTE_NODE"
            self.query(body, outer, ctes | own_name if is_recursive else ctes).use_all()
            ctes |= own_name
        if node["type"] != "SELECT_NODE":
            for branch in node.get("children") or [node["left"], node["right"]]:
                self.query(branch, outer, ctes).use_all()
            return Source(is_open=True)
        sources = self._from(node["from_table"], outer, ctes)
        aliases: set[str] = set()
        names: set[str] = set()
        scope = (sources, [Source(names=aliases)], *outer)
        # Any other query's rows depend on which columns its star stands for.
        passes_on = "modifiers" not in node and node["aggregate_handling"] == "STANDARD_HANDLING"
        given = Source(names=names)
        for item in node["select_list"]:
            if item["class"] == "STAR" and passes_on and _is_plain_star(item):
                given.within = sources
                continue
            self.expression(item, scope, ctes)
            if "alias" in item:
                aliases.add(item["alias"].lower())
            if name := item.get("alias", "").lower() or syntax.column_of(item):
                names.add(name)
            # A star, and `unnest` of a struct, give columns that have no name in the text.
            given.is_open |= not name
        clauses = {
            key: value
            for key, value in node.items()
            if key not in ("cte_map", "from_table", "select_list")
        }
        self.expression(clauses, scope, ctes)
        return given

    def _from(self, node: Node, outer: Scope, ctes: frozenset[str]) -> list[Source]:
        match node["type"]:
            case "EMPTY":
                return []
            case "JOIN":
                return self._join(node, outer, ctes)
            case "BASE_TABLE":
                source = self._table(node, ctes)
            case "SUBQUERY":
                source = self.query(node["subquery"]["node"], outer, ctes)
            case "PIVOT":
                for pivoted in self._from(node["source"], outer, ctes):
                    pivoted.use_all()
                source = Source(is_open=True)
            case _:
                source = Source(is_open=True)
                arguments = node.get("function", node)
                for argument in syntax.children(arguments):
                    self.expression(argument, (*outer, [source]), ctes)
        if "column_name_alias" in node:
            source.use_all()
            source.is_open = True
        source.alias = str(node.get("alias") or node.get("table_name", "")).lower()
        return [source]

    def _join(self, node: Node, outer: Scope, ctes: frozenset[str]) -> list[Source]:
        left = self._from(node["left"], outer, ctes)
        right = self._from(node["right"], (left, *outer), ctes)
        using = [name.lower() for name in node.get("using_columns", [])]
        for side in left, right:
            for name in using:
                if not _holders(side, name) and not any(each.may_have(name) for each in side):
                    self._report(name, (side,))
            for source in side if node["ref_type"] == "NATURAL" else ():
                source.use_all()
        if "condition" in node:
            self.expression(node["condition"], (left + right, *outer), ctes)
        first, second = left[0].table, right[0].table
        if (
            (node["join_type"], tuple(using), len(left + right)) == ("INNER", SUBJECT_KEY, 2)
            and node["left"]["type"] == node["right"]["type"] == "BASE_TABLE"
            and first is not None
            and second is not None
            and (first.dataset.origin, second.name) == ("built_in", "adsl")
            and "alias" not in node["right"]
            and len(outer) == 0
        ):
            self._subject_joins.append((node, right[0]))
        return left + right

    def _table(self, node: Node, ctes: frozenset[str]) -> Source:
        schema, name = node.get("schema_name", "").lower(), node["table_name"].lower()
        if not schema and (name in ctes or not name.isidentifier()):
            return Source(is_open=True)
        table = self._study.find(name, schema) if schema in _DATASET_SCHEMAS else None
        source = Source(table=table, is_open=table is None)
        if table:
            self._result.subqueries_read.add(table.name)
        if table or schema in _SCHEMAS_BY_STUDY:
            self._tables.append((node, source))
        elif schema in _DATASET_SCHEMAS:
            self._result.unknown.append(unknown_dataset(name, self._study, schema))
        return source

    def _confine(self, node: Node, source: Source) -> None:
        """Puts the study's own rows and columns of a table in the table's place."""
        relation = ".".join(map(identifier, node["qualified_name"]["path"]))
        columns = "*"
        if table := source.table:
            read = {name for _, each in self._tables for name in each.used}
            relation = self.view(table, read) if self.view else table.dataset.relation
            if not table.is_open:
                used = [name for name in table.columns if name in source.used] or ["studyid"]
                columns = ", ".join(map(table.selected, used))
        rows = "" if self._pool else f" where studyid = {literal(self._study.studyid)}"
        alias = identifier(node.get("alias") or node["table_name"])
        if renamed := node.get("column_name_alias"):
            alias += f" ({', '.join(map(identifier, renamed))})"
        self._edits[syntax.span(node)] = f"(select {columns} from {relation}{rows}) as {alias}"

    def _column(self, node: Node, scope: Scope) -> None:
        parts = [part.lower() for part in node["column_names"]]
        if len(parts) > 2 and parts[0] in _DATASET_SCHEMAS and "query_location" in node:
            parts = parts[1:]  # A confined table has an alias, and so no schema.
            self._edits[syntax.span(node)] = ".".join(map(identifier, parts))
        named = [[each] for frame in scope for each in frame if each.alias == parts[0]][:1]
        if named and len(parts) > 1:
            name, scope = parts[1], tuple(named)
        else:
            name = parts[0]
        holder = _first_holder(scope, name)
        if holder is None and len(parts) > 1 and not named and self._row:
            # The model that inlines the expression has its own name for the row.
            holder = self._row.holder(parts[1])
            name = parts[1]
        if holder is not None:
            self._substitute(node, holder, name)
        elif named and len(parts) == 1:
            named[0][0].use_all()
        elif name not in _KEYWORDS:
            sources = [source for frame in scope for source in frame]
            if not any(source.may_have(name) for source in sources):
                self._report(name, scope)

    def _substitute(self, node: Node, holder: Source, name: str) -> None:
        """Gives a column of the expression's own row the study's type, or its stand-in."""
        is_of_row = self._row and any(holder is source for source in self._row.flattened())
        if not is_of_row or "query_location" not in node:
            return
        if name in holder.stand_ins:
            self._edits[syntax.span(node)] = holder.stand_ins[name]
        elif holder.table and (own_type := holder.table.cast_of(name)):
            written = ".".join(map(identifier, node["column_names"]))
            self._edits[syntax.span(node)] = f"try_cast({written} as {own_type})"

    def _lambda(self, node: Node, scope: Scope, ctes: frozenset[str]) -> bool:
        """Resolves a lambda. False if the arrow is JSON's, as in `terms -> 'age'`."""
        if node["expr"]["class"] == "CONSTANT" and node.get("syntax_type") == "SINGLE_ARROW":
            return False
        parameters = set(filter(None, map(syntax.column_of, syntax.nodes(node["lhs"]))))
        self.expression(node["expr"], ([Source(names=parameters)], *scope), ctes)
        return True

    def _function(self, node: Node, scope: Scope) -> None:
        *qualifiers, name = (part.lower() for part in node["qualified_name"]["path"])
        for qualifier in qualifiers:  # `aeterm.lower()` is a call on a column.
            _first_holder(scope, qualifier)
        if not qualifiers and name.isidentifier() and name not in _functions():
            message = f"unknown function {name!r}{nearest(name, _functions())}"
            self._result.unknown.append(Unknown(name, message))

    def _window(self, node: Node, scope: Scope) -> None:
        """Partitions a window by study. Within a query, its tables are confined already."""
        if len(scope) > 1 or not self._row:
            return
        self._result.has_window = True
        if self._pool or "studyid" in map(syntax.column_of, node.get("partitions", [])):
            return
        start, end = syntax.span(node)
        tokens = _tokens(self._text[start - self._offset : end - self._offset])
        opening = _last_opening(tokens)
        if "partitions" in node:
            place, addition = tokens[opening + 3][0], "studyid, "
        else:
            place, addition = tokens[opening + 1][0], "partition by studyid "
        self._edits[start + place, start + place] = addition

    def _report(self, name: str, scope: Scope) -> None:
        sources = [inner for frame in scope for each in frame for inner in each.flattened()]
        tables = [source.table for source in sources if source.table]
        # The aliases of a method's own query are nothing that a plan should name.
        choices = {each for source in sources if self._row for each in source.names}
        choices.update(column for table in tables for column in table.columns)
        datasets = list(dict.fromkeys(table.name for table in tables))
        is_exact = 0 < len(datasets) <= 3 and not any(source.admits for source in sources)
        place = f" in {' or '.join(datasets)}" if is_exact else ""
        if lacking := [table for table in tables if table.supplied and name in table.lacks]:
            self._result.unknown.append(lacking_column(name, lacking[0]))
            return
        self._result.unknown.append(
            Unknown(
                name,
                f"unknown column {name!r}{place}{nearest(name, choices)}",
                may_be_delivered=any(table.dataset.origin == "delivered" for table in tables),
            )
        )


def _holders(frame: list[Source], name: str) -> list[Source]:
    """Each source keeps the column, so that an ambiguous name stays DuckDB's to refuse."""
    return [holder for source in frame if (holder := source.holder(name))]


def _first_holder(scope: Scope, name: str) -> Source | None:
    for frame in scope:
        if holders := _holders(frame, name):
            return holders[0]
    return None


def _pattern_of(star: Node) -> str:
    """The regular expression of `columns('...')`. Any other star may stand for every column."""
    pattern = syntax.constant_of(star.get("expr", {})) if star.get("columns") else None
    try:
        return re.compile(pattern or "").pattern
    except re.error:
        return ""


def _is_plain_star(node: Node) -> bool:
    return node.keys() <= {"class", "type", "query_location", "query_location_length"}


def _tokens(text: bytes) -> list[tuple[int, bytes]]:
    """The position and the first byte of each token, comments aside."""
    return [
        (place, text[place : place + 1])
        for place, kind in duckdb.tokenize(text.decode())
        if kind.name != "comment"
    ]


def _last_opening(tokens: list[tuple[int, bytes]]) -> int:
    """The index of the parenthesis that the last token closes."""
    depth = 0
    for index in reversed(range(len(tokens))):
        depth += {b")": 1, b"(": -1}.get(tokens[index][1], 0)
        if depth == 0:
            break
    return index


@cache
def _functions() -> frozenset[str]:
    names = syntax.run("select distinct lower(function_name) from duckdb_functions()")
    return frozenset(name for (name,) in names) | _OTHER_FUNCTIONS
