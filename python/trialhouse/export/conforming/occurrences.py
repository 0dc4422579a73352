"""The rules for events and medications: one first occurrence, and no start after the end."""

from trialhouse.export.conforming.draft import Draft
from trialhouse.export.origins import Origin
from trialhouse.plan.exported_names import kept_name

_SIDES = {"ast": "start after it ends", "aen": "end before it starts"}
_OCCURRENCES = {
    "aoccfl": "usubjid",
    "aoccsfl": "usubjid, aebodsys",
    "aoccpfl": "usubjid, aebodsys, aedecod",
}


def blank_impossible_dates(draft: Draft) -> None:
    """A SAP's imputation can put a start after the end. That date is left blank, and is kept as
    imputed beside it. Dates that were collected in the wrong order stay as they are."""
    if not draft.has("astdt", "aendt", "astdtf", "aendtf"):
        return
    is_reversed = f"{draft['astdt']} > {draft['aendt']}"
    conditions = {
        "ast": f"{is_reversed} and {draft['astdtf']} is not null",
        "aen": f"{is_reversed} and {draft['astdtf']} is null and {draft['aendtf']} is not null",
    }
    for side, condition in conditions.items():
        if draft.select("true", f"where {condition} limit 1"):
            for name in filter(draft.has, (f"{side}dt", f"{side}dtf", f"{side}dy")):
                words = (
                    f"{kept_name(name).upper()}, but blank where the imputed date would make the"
                    f" record {_SIDES[side]}."
                )
                sql = f"if({condition}, null, {draft[name]})"
                draft.substitute(name, sql, Origin("Derived", words))


def flag_first_occurrences(draft: Draft) -> None:
    """The warehouse flags the first event of each treatment period. The occurrence guide's flags
    are for the subject's first of all."""
    if not draft.has("aperiod", "aeseq", "aebodsys", "aedecod", *_OCCURRENCES):
        return
    flags = ", ".join(
        f"if({name} = 'Y' and aperiod = min(aperiod) filter (where {name} = 'Y')"
        f" over (partition by {by}), 'Y', null) as {name}"
        for name, by in _OCCURRENCES.items()
    )
    firsts = f"(select usubjid, aeseq, {flags} {draft.dataset.rows})"
    join = draft.join_clause("firsts", firsts, "usubjid", "aeseq")
    if draft.select(
        "true", f"where {draft['aoccfl']} is distinct from firsts.aoccfl limit 1", join
    ):
        draft.join("firsts", firsts, "usubjid", "aeseq")
        for name in _OCCURRENCES:
            words = f"{kept_name(name).upper()}, in the first period that has such an event."
            draft.substitute(name, f"firsts.{name}", Origin("Derived", words))
