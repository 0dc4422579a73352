"""The code list of each variable: standard terms, the study's own values, or a dictionary."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any

from trialhouse.export.define.contents import Contents, is_iso_text
from trialhouse.export.define.model import CodeList, Term
from trialhouse.export.define.terminology import StandardList, standard_list
from trialhouse.export.model import Dataset, Variable
from trialhouse.plan.ordering import natural
from trialhouse.wording.derivations import setting
from trialhouse.wording.dictionaries import versions
from trialhouse.wording.study import DescribedStudy
from trialhouse.wording.words import listed

MOST_CATEGORIES = 25
"""A variable with more distinct values is taken for free text, unless its name says otherwise."""

_CATEGORICAL = re.compile(
    r"T?PARAM(CD)?|A?VISIT|ATPT|APHASE|APERIODC|BASETYPE|.*(CAT|GR)\d*|TRT(\d\d|SEQ)?[PA]"
    r"|(ACT)?ARM(CD)?|AVALU|EVNTDESC|CNSDTDSC|SRCDOM|SRCVAR|[AB]TOXGR[LH]?"
)
# By the key of `report.dictionaries`: the name in Define-XML, and the variables that it codes.
_DICTIONARIES = {
    "meddra": ("MedDRA", r"(AE|CE|MH)(DECOD|BODSYS|BDSYCD|PTCD|(LLT|HLT|HLGT|SOC)(CD)?)"),
    "who_drug": ("WHODD", r"CM(DECOD|CLAS|CLASCD)|ATC\d(CD)?"),
    "ctcae": ("CTCAE", r"AETOXGR"),
}


class CodeLists:
    """Makes a study's code lists. Variables with the same terms share one."""

    def __init__(self, study: DescribedStudy) -> None:
        self._study = study
        self._made: dict[CodeList, CodeList] = {}

    def of(self, dataset: Dataset, variable: Variable, contents: Contents) -> CodeList | None:
        """The code list of a variable, if it has one."""
        place = f"{dataset.name}.{variable.name}"
        if dictionary := self._dictionary(dataset, variable, contents):
            return self._shared(dictionary, place)
        if variable.kind != "text" or is_iso_text(variable):
            return None
        if standard := standard_list(variable.name):
            return self._standard(standard, contents.values, place)
        planned = setting(self._study, f"variables.{dataset.table}.{variable.source}.levels") or []
        is_few = len(contents.values) <= min(MOST_CATEGORIES, contents.filled / 2)
        if not (is_few or planned or contents.twins or _CATEGORICAL.fullmatch(variable.name)):
            return None
        terms = self._own_terms([*planned, *contents.values], contents.twins, planned)
        if variable.name == "PARAMCD":
            return self.own(f"CL.{place}", f"{dataset.name} parameters", terms, place)
        return self.own(f"CL.{variable.name}", variable.label, terms, place)

    def own(self, oid: str, name: str, terms: Iterable[Term], place: str) -> CodeList | None:
        """A list of the study's own terms, unless there are none."""
        codelist = CodeList(oid, name, tuple(terms))
        return self._shared(codelist, place) if codelist.terms else None

    def _own_terms(
        self, values: list[str], twins: list[tuple[str, Any]], planned: list[str]
    ) -> list[Term]:
        """The values in the order of their numbers, or of the plan, or else as a reader sorts."""
        twin = dict(twins) if len(dict(twins)) == len(twins) else {}
        order = planned or [*self._study.arms, *self._study.arms.values()]
        terms = [
            Term(value, decode=each) if isinstance(each, str) else Term(value, rank=each)
            for value in dict.fromkeys(values)
            for each in [twin.get(value)]
        ]
        if any(term.rank is None for term in terms):
            terms = [term._replace(rank=None) for term in terms]
        return sorted(
            terms,
            key=lambda term: (
                term.rank or 0,
                order.index(term.value) if term.value in order else len(order),
                natural(term.value),
                term.value,
            ),
        )

    def _standard(self, standard: StandardList, values: list[str], place: str) -> CodeList | None:
        terms = tuple(map(standard.term, sorted({*standard.always.split(), *values})))
        if not terms:
            return None
        comment = None
        if standard.extensible == "N" and (others := [t.value for t in terms if not t.code]):
            comment = f"The standard list is not extensible, but the data have {listed(others)}."
        is_yes_only = [term.value for term in terms] == ["Y"]
        codelist = CodeList(
            oid=f"CL.{standard.codelist}" + ".Y" * is_yes_only,
            name=standard.name + " (Yes only)" * is_yes_only,
            terms=terms,
            code=standard.code,
            publishing_set=standard.publishing_set,
            comment=comment,
        )
        return self._shared(codelist, place)

    def _dictionary(
        self, dataset: Dataset, variable: Variable, contents: Contents
    ) -> CodeList | None:
        name, is_text = variable.name, variable.kind == "text"
        if not contents.filled:
            return None
        if name == "COUNTRY" and all(re.fullmatch("[A-Z]{3}", each) for each in contents.values):
            return CodeList("CL.ISO3166", "Country Codes (alpha-3)", dictionary="ISO 3166")
        if re.fullmatch("ATOXDSC[LH]", name) and dataset.table not in self._study.supplied:
            version = setting(self._study, "laboratory.ctcae")
            return CodeList("CL.CTCAE.LB", "CTCAE for Labs", dictionary="CTCAE", version=version)
        for key, (dictionary, variables) in _DICTIONARIES.items():
            version = self._versions[key] if re.fullmatch(variables, name) else ""
            # Nothing but a stated version shows that a study's grades are CTCAE's.
            if version or (version is None and key != "ctcae"):
                unknown = (
                    f"The version is not given in TS or as the plan's report.dictionaries.{key}."
                )
                return CodeList(
                    oid=f"CL.{dictionary.upper()}" + ".N" * (not is_text),
                    name=dictionary + " Codes" * (not is_text),
                    data_type="text" if is_text else "integer",
                    dictionary=dictionary,
                    version=version,
                    comment=None if version else unknown,
                )
        return None

    def _shared(self, codelist: CodeList, place: str) -> CodeList:
        """The list as it was first made. If its name is taken, that of its variable is added."""
        if codelist not in self._made:
            made = codelist
            if any(each.oid == made.oid for each in self._made.values()):
                made = replace(made, oid=f"{made.oid}.{place}")
            if any(each.name == made.name for each in self._made.values()):
                made = replace(made, name=f"{made.name} ({place})")
            self._made[codelist] = made
        return self._made[codelist]

    @cached_property
    def _versions(self) -> dict[str, str | None]:
        return versions(self._study)
