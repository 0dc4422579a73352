"""Puts a plan's SQL in words, for footnotes and for the methods of define.xml."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from trialhouse.plan.syntax import (
    Node,
    column_of,
    constant_of,
    expression_tree,
    names_in,
    tables_in,
)
from trialhouse.wording.labels import in_a_sentence, plain_level
from trialhouse.wording.study import DescribedStudy

_NAMES = {
    "trtsdt": "the first dose",
    "trtedt": "the last dose",
    "randdt": "randomization",
    "dthdt": "death",
    "eosdt": "the end of the study",
    "eotdt": "the end of treatment",
    "nactdt": "the start of new anti-cancer therapy",
    "switchdt": "a switch of arm",
    "dcutdt": "the data cut-off",
    "lstalvdt": "the last day known alive",
    "subtxdt": "the start of the first therapy after the last dose",
    "adt": "the date of the result",
    "aval": "the value",
    "armcd": "the planned arm",
    "actarmcd": "the actual arm",
    "origin_date": "the start",
    "event_date": "the event",
    "censor_date": "the last day without an event",
}
_FURTHER_NAMES = {
    "origindt": "the origin",
    "otendt": "the last day on treatment",
    "teendt": "the end of the treatment-emergent period",
}
# Each comparison's words for dates, and for anything else.
_VERBS = {
    "COMPARE_EQUAL": ("is on the day of", "is"),
    "COMPARE_NOT_DISTINCT_FROM": ("is on the day of", "is"),
    "COMPARE_NOTEQUAL": ("is not on the day of", "is not"),
    "COMPARE_DISTINCT_FROM": ("is not on the day of", "is not"),
    "COMPARE_LESSTHAN": ("is before", "is under"),
    "COMPARE_LESSTHANOREQUALTO": ("is no later than", "is at most"),
    "COMPARE_GREATERTHAN": ("is after", "is over"),
    "COMPARE_GREATERTHANOREQUALTO": ("is no earlier than", "is at least"),
}
_OPERATORS = {"+": "plus", "-": "minus", "*": "times", "/": "divided by"}
_EXTREMES = {"least": "min", "greatest": "max"}
_AGGREGATES = {"min": ("earliest", "lowest"), "max": ("latest", "highest")}
_UNSAID = ("upper", "lower", "trim")


class _Term(NamedTuple):
    text: str
    is_date: bool = False
    is_compound: bool = False

    @property
    def enclosed(self) -> str:
        return f"({self.text})" if self.is_compound else self.text


class _WordlessError(Exception):
    """The expression uses SQL that has no plain wording."""


def listed(texts: Sequence[str], last: str = "and") -> str:
    """`a, b and c`."""
    return f"{', '.join(texts[:-1])} {last} {texts[-1]}" if texts[1:] else "".join(texts)


def exact_words(
    study: DescribedStudy, sql: str, dataset: str = "adsl", names: Mapping[str, str] | None = None
) -> str | None:
    """A condition or a value in words, if words can say all of it. `names` rename columns."""
    try:
        return _Speaker(study, dataset, names or {}).term(expression_tree(sql)).text
    except _WordlessError:
        return None


def condition_words(study: DescribedStudy, sql: str, dataset: str = "adsl") -> str:
    """A clause that states a condition, or else says what it depends on."""
    return (
        exact_words(study, sql, dataset) or f"the plan's condition{_on(study, sql, dataset)} holds"
    )


def day_words(study: DescribedStudy, sql: str) -> str:
    """A phrase for a day, or else for what it depends on."""
    return exact_words(study, sql) or f"a day that the plan's rule{_on(study, sql, 'adsl')} sets"


def words_and_sql(
    study: DescribedStudy, sql: str, dataset: str = "adsl", names: Mapping[str, str] | None = None
) -> str:
    """An expression in words, with its SQL in brackets. `names` rename columns.

    `names` may also word `not x`, `x is null` and `x[key]`. The SQL stands alone if it has no
    wording, or names nothing that a reader needs put in words.
    """
    written, names = one_line(sql), {**_FURTHER_NAMES, **(names or {})}
    if not {*_NAMES, *names} & {*names_in(sql)} - {"aval"}:
        return written
    try:
        words = _FullSpeaker(study, dataset, names).term(expression_tree(sql)).text
    except _WordlessError:
        return written
    return f"{words} [{written}]"


def one_line(sql: str) -> str:
    """SQL without its line breaks, unless a comment needs them."""
    return sql.strip() if "--" in sql else " ".join(line.strip() for line in sql.splitlines())


def _on(study: DescribedStudy, sql: str, dataset: str) -> str:
    known = {*study.columns(dataset), *study.columns("adsl")} - {"studyid", "usubjid"}
    speaker = _Speaker(study, dataset, {})
    names = [speaker.column(name).text for name in dict.fromkeys(names_in(sql)) if name in known]
    names += [f"the records of {table.upper()}" for table in dict.fromkeys(tables_in(sql))]
    return f" on {listed(names)}" if names else ""


class _Speaker:
    def __init__(self, study: DescribedStudy, dataset: str, names: Mapping[str, str]) -> None:
        self._study, self._dataset, self._names = study, dataset, _NAMES | dict(names)

    def column(self, name: str) -> _Term:
        label = in_a_sentence(self._study.label(name, self._dataset))
        return _Term(self._names.get(name, label), name.endswith(("dt", "_date")))

    def term(self, node: Node) -> _Term:
        kind, children = node["type"], node.get("children", [])
        if name := column_of(node):
            return self.column(name)
        if (constant := constant_of(node)) is not None:
            return _Term(constant)
        if kind == "OPERATOR_CAST" and node["type_expr"]["type_name"].upper() != "BOOLEAN":
            is_date = node["type_expr"]["type_name"].upper() == "DATE"
            inner = self.term(node["child"])
            return inner._replace(is_date=is_date or inner.is_date)
        if kind in ("CONJUNCTION_AND", "CONJUNCTION_OR"):
            parts = [self.term(child).enclosed for child in children]
            return _Term(f" {kind.split('_')[1].lower()} ".join(parts), is_compound=True)
        if kind == "OPERATOR_COALESCE":
            first, *others = self._bounded(children)
            fallbacks = ", or else ".join(each.text for each in others)
            return first._replace(text=f"{first.text} (or else {fallbacks})") if others else first
        if kind == "FUNCTION":
            return self._function(node)
        is_choice = kind == "COMPARE_IN" and constant_of(children[0]) and len(children) > 2
        return _Term(self._test(node), is_compound=bool(is_choice))

    def _bounded(self, nodes: list[Node]) -> list[_Term]:
        """The terms, less an infinite date, which only stands for none."""
        if found := [self.term(each) for each in nodes if constant_of(each) != "infinity"]:
            return found
        raise _WordlessError

    def _test(self, node: Node) -> str:
        kind, children = node["type"], node.get("children", [])
        if kind in ("OPERATOR_IS_NULL", "OPERATOR_IS_NOT_NULL"):
            state = "missing" if kind == "OPERATOR_IS_NULL" else "recorded"
            return f"{self.term(children[0]).enclosed} is {state}"
        if kind == "OPERATOR_NOT" and children[0]["type"] == "COMPARE_IN":
            kind, children = "COMPARE_NOT_IN", children[0]["children"]
        if kind == "OPERATOR_NOT":
            return f"it is not so that {self.term(children[0]).enclosed}"
        if kind == "COMPARE_IN" and constant_of(children[0]):  # As in `'Y' in (rspfl, crfl)`.
            return " or ".join(self._is(each, "is", children[:1]) for each in children[1:])
        if kind in ("COMPARE_IN", "COMPARE_NOT_IN"):
            return self._is(children[0], "is" if kind == "COMPARE_IN" else "is not", children[1:])
        if kind == "COMPARE_BETWEEN":
            value, lower, upper = (self.term(node[key]) for key in ("input", "lower", "upper"))
            return f"{value.enclosed} is from {lower.enclosed} through {upper.enclosed}"
        if kind not in _VERBS:
            raise _WordlessError
        is_date = self.term(node["left"]).is_date
        return self._is(node["left"], _VERBS[kind][not is_date], [node["right"]])

    def _is(self, subject: Node, verb: str, values: list[Node]) -> str:
        name, texts = column_of(subject) or "", [self.term(each).enclosed for each in values]
        constants = list(filter(None, map(constant_of, values)))
        if len(constants) == len(values) and name.endswith("armcd"):
            texts = [self._study.arm(code) for code in constants]
        elif len(constants) == len(values) and name == "sex":
            texts = [plain_level(name, code).lower() for code in constants]
        elif name and texts == ["Y"] and verb in ("is", "is not"):
            applies = "applies" if verb == "is" else "does not apply"
            return f'"{self._study.label(name, self._dataset)}" {applies}'
        elif name and texts == ["N"] and verb == "is":
            return f'"{self._study.label(name, self._dataset)}" does not apply'
        return f"{self.term(subject).enclosed} {verb} {listed(texts, 'or')}"

    def _function(self, node: Node) -> _Term:
        name, nodes = node["function_name"], [a["expression"] for a in node.get("arguments", [])]
        if name == "count_star":
            chosen = f" for whom {self.term(node['filter']).text}" if "filter" in node else ""
            return _Term(f"the number of subjects{chosen}", is_compound=bool(chosen))
        if "filter" in node or not nodes:
            raise _WordlessError
        if name in _EXTREMES:
            return _extreme(_EXTREMES[name], self._bounded(nodes))
        first, *others = map(self.term, nodes)
        if name in _AGGREGATES and not others:
            rank = _AGGREGATES[name][not first.is_date]
            return _Term(f"the {rank} {first.text.removeprefix('the ')}", first.is_date)
        if name in _UNSAID and not others:
            return first
        if name == "abs":
            return _Term(f"{first.text}, either way,")
        if name in _OPERATORS and others:
            return _arithmetic(name, first, others[0])
        if name in ("~~", "~~*") and (pattern := constant_of(nodes[1])):
            return _like(first, pattern)
        raise _WordlessError


class _FullSpeaker(_Speaker):
    """It also words choices, which would be too long for a footnote."""

    def column(self, name: str) -> _Term:
        term = super().column(name)
        return term._replace(is_date=term.is_date or name.endswith("_day"))

    def term(self, node: Node) -> _Term:
        kind, children = node["type"], node.get("children", [])
        if node.get("literal", {}).get("kind") == "NULL_LITERAL":
            return _Term("none")
        negated = {"OPERATOR_NOT": "not {}", "OPERATOR_IS_NULL": "{} is null"}.get(kind)
        if negated and (words := self._names.get(negated.format(column_of(children[0])))):
            return _Term(words)
        arguments = children or [each["expression"] for each in node.get("arguments", [])]
        is_first = kind == "OPERATOR_COALESCE" or node.get("function_name") == "least"
        if is_first and constant_of(arguments[-1]) == "infinity":
            known = super().term(node)
            return known._replace(text=f"{known.text} (with no limit if there is none)")
        key = kind == "ARRAY_EXTRACT" and f"{column_of(children[0])}[{constant_of(children[1])}]"
        if key and key in self._names:
            return _Term(self._names[key], is_date=True)
        if kind == "CASE_EXPR":
            checks = [(each["when_expr"], each["then_expr"]) for each in node["case_checks"]]
            return self._choice(checks, node["else_expr"])
        if node.get("function_name") == "if":
            when, then, otherwise = arguments
            return self._choice([(when, then)], otherwise)
        return super().term(node)

    def _choice(self, checks: list[tuple[Node, Node]], otherwise: Node) -> _Term:
        choices = [f"{self.term(then).enclosed} if {self.term(when).text}" for when, then in checks]
        last = self.term(otherwise)
        return _Term(", otherwise ".join([*choices, last.enclosed]), last.is_date, is_compound=True)


def _extreme(name: str, terms: list[_Term]) -> _Term:
    if len(terms) == 1:
        return terms[0]
    is_date = any(each.is_date for each in terms)
    rank = _AGGREGATES[name][not is_date]
    rank = rank.replace("est", "er") if len(terms) == 2 else rank
    return _Term(f"the {rank} of {listed([each.enclosed for each in terms])}", is_date, True)


def _arithmetic(operator: str, left: _Term, right: _Term) -> _Term:
    if left.is_date and right.is_date and operator == "-":
        return _Term(f"the number of days from {right.enclosed} to {left.enclosed}")
    if left.is_date and right.text.isdigit() and operator in "+-":
        days = "the day" if right.text == "1" else f"{right.text} days"
        return _Term(f"{days} {'after' if operator == '+' else 'before'} {left.enclosed}", True)
    if operator == "*" and right.text.isdigit():
        return _Term(f"{right.text} times {left.enclosed}")
    text = f"{left.enclosed} {_OPERATORS[operator]} {right.enclosed}"
    return _Term(text, left.is_date, is_compound=True)


def _like(subject: _Term, pattern: str) -> _Term:
    text = pattern.strip("%")
    if "%" in text or "_" in text:
        raise _WordlessError
    verbs = {(True, True): "contains", (False, True): "starts with", (True, False): "ends with"}
    verb = verbs.get((pattern.startswith("%"), pattern.endswith("%")), "is")
    return _Term(f'{subject.text} {verb} "{text}"')
