"""Takes the other studies' rules out of SQL that was compiled for several studies.

A plan's SQL is inlined behind a test of STUDYID, as a branch of a `case`, an operand of `or`, or a
branch of a `union`. For one study's rows such a test of another study is false, so what lies behind
it can go without changing them. The rest keeps its layout and comments.
"""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

import duckdb

from trialhouse.sql import literal

_CLOSERS = {"(": ")", "[": "]", "case": "end"}
_STUDY_TEST = re.compile(r'(\S+ \. )*"?(\w*studyid|planid)"? (=|in)')
_AFTER_WHERE = ("group", "having", "qualify", "window", "order", "limit")
_NO_AGGREGATES = 'select null::varchar as studyid, null::varchar as usubjid, null as "aggregated " '


class Piece(NamedTuple):
    """A token with the space and comments after it, or a bracket or `case` with its contents."""

    word: str
    text: str
    within: tuple["Piece", ...] = ()
    closing: str = ""


Pieces = tuple[Piece, ...]


def words(sql: str) -> Iterator[Piece]:
    """The tokens of some SQL. Each `word` is in lower case, unless it is a string."""
    content = sql.encode()
    tokens = [*duckdb.tokenize(sql), (len(content), None)]
    last = Piece("", content[: tokens[0][0]].decode())
    for (start, kind), (end, _) in pairwise(tokens):
        text = content[start:end].decode()
        if kind == duckdb.token_type.comment:
            last = last._replace(text=last.text + text)
            continue
        yield last
        last = Piece(text.strip() if text.startswith("'") else text.strip().lower(), text)
    yield last


def without_studies(sql: str, others: Collection[str]) -> str:
    """`sql` without what only the studies `others` use, and without their STUDYIDs."""
    named = {text for text in map(literal, others) if text in sql}
    return _text(_Pruner(named).body(_nested(words(sql), None)[0])) if named else sql


def _nested(tokens: Iterator[Piece], closer: str | None) -> tuple[Pieces, str]:
    pieces: list[Piece] = []
    for token in tokens:
        if token.word == closer:
            return tuple(pieces), token.text
        if token.word in _CLOSERS:
            token = Piece(token.word, token.text, *_nested(tokens, _CLOSERS[token.word]))
        pieces.append(token)
    return tuple(pieces), ""


def _text(pieces: Pieces) -> str:
    return "".join(each.text + _text(each.within) + each.closing for each in pieces)


def _split(pieces: Pieces, *at: str) -> list[Pieces]:
    """The runs of pieces that each start at one of these words, after the run before the first."""
    starts = [place for place, each in enumerate(pieces) if each.word in at]
    return [pieces[first:last] for first, last in pairwise([0, *starts, len(pieces)])]


def _operands(pieces: Pieces, operator: str) -> list[Pieces]:
    first, *rest = _split(pieces, operator)
    return [first, *(each[1:] for each in rest)]


def _joined(runs: list[Pieces], *between: Piece) -> Pieces:
    return tuple(each for run in runs for each in (*between, *run))[len(between) :]


class _Pruner:
    def __init__(self, others: Collection[str]) -> None:
        self._others = others

    def body(self, pieces: Pieces) -> Pieces:
        """What is kept of a statement, or of the contents of a bracket."""
        if any(each.word == "select" for each in pieces):
            return self._within(self._branches(pieces))
        if any(each.word == "," for each in pieces):
            return self._within(pieces)
        kept = [each for each in _operands(pieces, "or") if not self._is_false(each)]
        return self._within(_joined(kept, Piece("or", "or "))) if kept else (Piece("", "false"),)

    def _within(self, pieces: Pieces) -> Pieces:
        kept: list[Piece] = []
        for piece in pieces:
            tests_study = _STUDY_TEST.fullmatch(" ".join(each.word for each in kept[-2:]))
            if tests_study and piece.word in self._others:
                piece = Piece("", "'' ")
            elif tests_study and piece.word == "(" and self._is_list(piece.within):
                own = [each.word for each in piece.within[::2] if each.word not in self._others]
                piece = piece._replace(within=(Piece("", ", ".join(own) or "''"),))
            elif piece.word == "case":
                piece = piece._replace(within=self._case(piece.within))
            elif piece.within:
                piece = piece._replace(within=self.body(piece.within))
            kept.append(piece)
        return tuple(kept)

    def _case(self, pieces: Pieces) -> Pieces:
        operand, *branches = _split(pieces, "when", "else")
        kept = [self._within(operand)]
        for branch in branches:
            condition, *result = _split(branch[1:], "then")
            if not result:
                kept.append(self._within(branch))
            elif not self._is_false(condition):
                kept.append((branch[0], *self.body(condition), *self._within(_joined(result))))
        if not any(run[0].word == "when" for run in kept[1:]):
            kept.insert(1, (Piece("", "when false then null "),))
        return _joined(kept)

    def _branches(self, pieces: Pieces) -> Pieces:
        """A union without its branches for other studies."""
        first, *later = _split(pieces, "union")
        later = [branch for branch in later if not self._selects_nothing(branch)]
        if first[0].word != "select" or not self._selects_nothing(first):
            return _joined([first, *later])
        if later and [each.word for each in later[0][1:4]] == ["all", "by", "name"]:
            return _joined([later[0][4:], *later[1:]])
        # The macro `plan_variable_layer` needs a query of this shape, even with no aggregate.
        if not later and any(each.word.startswith('"aggregated ') for each in first):
            return (Piece("", _NO_AGGREGATES),)
        return _joined([first, *later])

    def _selects_nothing(self, branch: Pieces) -> bool:
        *_, last = _split(branch, "where")
        return last != branch and self._is_false(_split(last[1:], *_AFTER_WHERE)[0])

    def _is_false(self, condition: Pieces) -> bool:
        """Whether a condition can hold only for other studies."""
        if len(either := _operands(condition, "or")) > 1:
            return all(map(self._is_false, either))
        if len(both := _operands(condition, "and")) > 1:
            return any(map(self._is_false, both))
        if [each.word for each in condition] == ["("]:
            within = condition[0].within
            return bool(within) and within[0].word != "select" and self._is_false(within)
        if not _STUDY_TEST.fullmatch(" ".join(each.word for each in condition[:-1])):
            return False
        values = condition[-1].within[::2] or condition[-1:]
        return all(each.word in self._others for each in values)

    def _is_list(self, pieces: Pieces) -> bool:
        is_text = (each.word.startswith("'") for each in pieces[::2])
        return all(is_text) and all(each.word == "," for each in pieces[1::2])
