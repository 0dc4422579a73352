"""The Basic Data Structure's rules for a parameter: one code, name, category and kind of value."""

import re
from collections import Counter
from collections.abc import Mapping

from trialhouse.export.conforming.draft import Draft
from trialhouse.export.conforming.twins import add_number
from trialhouse.export.origins import Origin
from trialhouse.plan.exported_names import CONFORMING, kept_name
from trialhouse.sql import literal

_FIRST_BASELINE = "STUDY BASELINE"


def conform_parameters(draft: Draft) -> None:
    """Makes a dataset with PARAMCD and PARAM keep those rules, and numbers its parameters."""
    # Without the conforming code, a category may be all that tells one drug or assay from another.
    categories = [name for name in draft.variables if re.fullmatch(r"parcat\d", name)]
    categories = categories if draft.has(CONFORMING["paramcd"]) else []
    _take_conforming_columns(draft)
    _tell_names_apart(draft)
    for name in categories:
        _keep_commonest(draft, name)
    if draft.has("avalu"):
        _keep_commonest(draft, "avalu", only_spellings=True)
    _number_times(draft)
    _part_text_from_numbers(draft)
    if draft.has("basetype", "ablfl"):
        _type_baselines(draft)
    codes = draft.select(f"distinct {draft['paramcd']}", "order by all")
    words = "The place of PARAMCD in alphabetical order."
    add_number(draft, "paramcd", "paramn", "Parameter (N)", [code for (code,) in codes], words)


def _take_conforming_columns(draft: Draft) -> None:
    for name, source in CONFORMING.items():
        if draft.has(source):
            differs = f"where {draft[source]} is distinct from {draft[name]} limit 1"
            if draft.select("true", differs):
                draft.substitute(name, draft[source], draft.variables[source].origin, source)
            draft.drop(source)


def _tell_names_apart(draft: Draft) -> None:
    code, name = draft["paramcd"], draft["param"]
    counts = Counter(each for each, _ in draft.select(f"distinct {name}, {code}"))
    if shared := sorted(each for each, codes in counts.items() if each and codes > 1):
        sql = f"if({name} in ({_listed(shared)}), {name} || ' [' || {code} || ']', {name})"
        words = "A name that several parameters have is followed by PARAMCD."
        draft.substitute("param", sql, Origin("Derived", words))


def _keep_commonest(draft: Draft, name: str, only_spellings: bool = False) -> None:
    """Gives each parameter one value of `name`, or only one whose values differ in letter case."""
    code, category = draft["paramcd"], draft[name]
    found = draft.select(
        f"{code}, {category}::varchar",
        f"where {category} is not null and {code} is not null"
        f" group by {code}, {category} order by count(*), {category}",
    )
    counts = Counter(paramcd for paramcd, _ in found)
    meanings = Counter(paramcd for paramcd, _ in {(each, value.lower()) for each, value in found})
    commonest = {
        paramcd: value
        for paramcd, value in found
        if counts[paramcd] > 1 and (meanings[paramcd] == 1 or not only_spellings)
    }
    if commonest:
        words = f"The commonest {kept_name(name).upper()} of the parameter."
        draft.substitute(name, _by_parameter(draft, commonest, category), Origin("Derived", words))


def _number_times(draft: Draft) -> None:
    """Within a parameter, a visit or a time point has one number, and the reverse. Collected ones
    may not: every unscheduled visit can have one name, and --TPTNUM is often not delivered."""
    code = draft["paramcd"]
    if draft.has("avisit", "avisitn"):
        visit, number = draft["avisit"], draft["avisitn"]
        found = draft.select(
            f"{visit}, min({number})",
            f"where {visit} is not null group by {code}, {visit}"
            f" having min({number}) < max({number}) order by 1, 2 desc",
        )
        if lowest := dict(found):
            cases = " ".join(f"when {literal(name)} then {each}" for name, each in lowest.items())
            words = "XAVISITN. A visit that has several numbers takes the lowest."
            sql = f"case {visit} {cases} else {number} end"
            draft.substitute("avisitn", sql, Origin("Derived", words))
    if draft.has("atpt", "atptn"):
        point, number = draft["atpt"], draft["atptn"]
        pairs = f"count(distinct ({point}, {number}))"
        is_broken = (
            f"where coalesce({point}, {number}::varchar) is not null group by {code}"
            f" having least(count(distinct {point}), count(distinct {number})) < {pairs} limit 1"
        )
        if draft.select("true", is_broken):
            draft.move_aside("atptn")


def _part_text_from_numbers(draft: Draft) -> None:
    """Where a row has both, AVALC may only restate AVAL. It cannot be POSITIVE beside a titer."""
    pairs = [pair for pair in (("aval", "avalc"), ("base", "basec")) if draft.has(*pair)]
    codes = set()
    for number, text in pairs:
        both = f"{draft[number]} is not null and {draft[text]} is not null"
        counts = [f"count(distinct {each})" for each in (draft[number], draft[text])]
        codes |= set(
            draft.select(
                draft["paramcd"],
                f"where {both} group by {draft['paramcd']} having least({', '.join(counts)})"
                f" < count(distinct ({draft[number]}, {draft[text]}))",
            )
        )
    if not (listed := sorted(code for (code,) in codes if code)):
        return
    for number, text in pairs:
        has_number = f"{draft['paramcd']} in ({_listed(listed)}) and {draft[number]} is not null"
        words = (
            f"{kept_name(text).upper()}. For {', '.join(listed)} it is blank where there is"
            f" {number.upper()}, since the two are not one to one."
        )
        draft.substitute(text, f"if({has_number}, null, {draft[text]})", Origin("Derived", words))


def _type_baselines(draft: Draft) -> None:
    """Gives each series of a parameter its own BASETYPE, and leaves none blank beside another."""
    code, basetype = draft["paramcd"], draft["basetype"]
    words = f"{kept_name('basetype').upper()}."
    sql = basetype
    if draft.has("vspos"):  # Each position has its own baseline.
        position = f"upper({draft['vspos']})"
        mixed = draft.select(
            f"distinct {code}",
            f"group by {code}, {basetype} having count(distinct concat({position})) > 1 order by 1",
        )
        if mixed:
            is_mixed = f"{code} in ({_listed([each for (each,) in mixed])})"
            sql = f"if({is_mixed}, nullif(concat_ws(', ', {basetype}, {position}), ''), {basetype})"
            words += " Where a test was taken in several positions, the position follows."
    partly = draft.select(
        code, f"group by {code} having count({sql}) between 1 and count(*) - 1 order by 1"
    )
    if codes := [each for (each,) in partly if each]:
        sql = f"coalesce({sql}, if({code} in ({_listed(codes)}), '{_FIRST_BASELINE}', null))"
        words += f" It is {_FIRST_BASELINE} where that is blank and the parameter has other types."
    if sql != basetype:
        draft.substitute("basetype", sql, Origin("Derived", words))


def _by_parameter(draft: Draft, values: Mapping[str, str], otherwise: str) -> str:
    cases = " ".join(
        f"when {literal(code)} then {literal(values[code])}" for code in sorted(values)
    )
    return f"case {draft['paramcd']} {cases} else {otherwise} end"


def _listed(texts: list[str]) -> str:
    return ", ".join(map(literal, texts))
