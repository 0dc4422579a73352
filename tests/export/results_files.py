"""Reads an ars.json as a program that knows only the standard would."""

from collections import Counter

from trialhouse.sql import identifier, literal

ARD_KEY = [
    "arm",
    "comparator",
    "subgroup_level",
    "paramcd",
    "avisit",
    "parent_level",
    "level",
    "category",
]
OPERATORS = {"EQ": "=", "NE": "<>", "GT": ">", "GE": ">=", "LT": "<", "LE": "<="}
# For each attribute that refers to something, the lists in which that must be defined.
REFERENCES = {
    "analysisSetId": "analysisSets",
    "dataSubsetId": "dataSubsets",
    "methodId": "methods",
    "operationId": "operations",
    "groupingId": "analysisGroupings",
    "groupId": "groups",
    "analysisId": "analyses",
    "outputId": "outputs",
    "sponsorTermId": "sponsorTerms",
}


def objects(value, under=None):
    """Each object of the document, with the attribute that holds it."""
    waiting = [(under, value)]
    while waiting:
        under, value = waiting.pop()
        if isinstance(value, dict):
            yield under, value
            waiting += value.items()
        elif isinstance(value, list):
            waiting += [(under, each) for each in value]


def by_id(event):
    """Everything that has an identifier, once each is found unique and each reference resolves."""
    every = list(objects(event))
    defined = {each["id"]: (under, each) for under, each in every if "id" in each}
    assert len(defined) == sum("id" in each for _, each in every)
    for _, each in every:
        for name, value in each.items():
            assert not name.endswith("Id") or defined[value][0] == REFERENCES[name], (name, value)
    return {name: each for name, (_, each) in defined.items()}


def results(event):
    """Each result as analysis, variable, the columns of `ARD_KEY`, statistic and value."""
    known, found = by_id(event), Counter()
    for item in event["mainListOfContents"]["contentsList"]["listItems"]:
        for analysis in (known[each["analysisId"]] for each in item["sublist"]["listItems"]):
            groupings = [each["groupingId"] for each in analysis.get("orderedGroupings", [])]
            operations = {o["id"]: o["label"] for o in known[analysis["methodId"]]["operations"]}
            for result in analysis["results"]:
                assert [group["groupingId"] for group in result["resultGroups"]] == groupings
                key = dict.fromkeys(ARD_KEY)
                for group in result["resultGroups"]:
                    factor = known[group["groupingId"]]
                    assert factor["dataDriven"] or known[group["groupId"]] in factor["groups"]
                    value = group.get("groupValue") or known[group["groupId"]]["label"]
                    key[factor["label"]] = value
                value = float(result["rawValue"]) if "rawValue" in result else None
                named = known[item["outputId"]]["label"], analysis.get("label")
                found[*named, *key.values(), operations[result["operationId"]], value] += 1
    return found


def ard_query(studyid):
    columns = ", ".join(["analysis", "variable", *ARD_KEY, "stat", "value"])
    return f"select {columns} from results.ard where studyid = {literal(studyid)}"


def as_sql(clause, blanks_are_lowest=False):
    """A where clause as SQL on tables named as the datasets are."""
    if compound := clause.get("compoundExpression"):
        assert len(compound["whereClauses"]) > 1
        parts = [as_sql(each, blanks_are_lowest) for each in compound["whereClauses"]]
        return "(" + f" {compound['logicalOperator']} ".join(parts) + ")"
    condition = clause["condition"]
    column = f"{identifier(condition['dataset'])}.{identifier(condition['variable'])}"
    comparator, values = condition["comparator"], [literal(each) for each in condition["value"]]
    assert (len(values) > 1) == (comparator in ("IN", "NOTIN"))
    if not values:
        return f"{column} is {'not ' * (comparator == 'NE')}null"
    operator = OPERATORS.get(comparator) or comparator.replace("NOT", "NOT ")
    test = f"{column} {operator} ({', '.join(values)})"
    if blanks_are_lowest and comparator in ("NE", "NOTIN", "LT", "LE"):
        return f"({test} or {column} is null)"
    return test


def is_stated(clause):
    return "condition" in clause or "compoundExpression" in clause


def recounted(event, count):
    """Counts subjects again from the conditions and groupings alone.

    `count(dataset, condition)` gives the number of subjects with such a record, where ADSL is in
    scope too. Yields each count of the file that can be made so, and the new count.
    """
    known = by_id(event)
    for analysis in event["analyses"]:
        method = known[analysis["methodId"]]
        stat = "n" if method["name"] == "incidence" else "subjects"
        operations = {each["id"] for each in method["operations"] if each["label"] == stat}
        clauses = [known[analysis[k]] for k in ("analysisSetId", "dataSubsetId") if k in analysis]
        if analysis.get("label", "").startswith("_") or not analysis.get("dataset", "").startswith(
            "AD"
        ):
            continue
        for result in [r for r in analysis["results"] if r["operationId"] in operations][:4]:
            stated = clauses + [
                known[g["groupId"]] for g in result["resultGroups"] if "groupId" in g
            ]
            for group in result["resultGroups"]:
                factor, value = known[group["groupingId"]], group.get("groupValue")
                if value is None or (analysis.get("label"), factor["label"]) == ("any", "level"):
                    continue
                condition = {
                    "dataset": factor.get("groupingDataset"),
                    "variable": factor.get("groupingVariable"),
                    "comparator": "EQ",
                    "value": [] if value == "Missing" else [value],
                }
                is_plain = condition["variable"] and " or " not in value
                stated.append({"condition": condition} if is_plain else {})
            if "rawValue" in result and all(map(is_stated, stated)):
                condition = " and ".join(map(as_sql, stated))
                yield analysis["id"], int(result["rawValue"]), count(analysis["dataset"], condition)
