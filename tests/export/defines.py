"""Reading a study's define.xml, and applying its where clauses to the exported rows."""

from datetime import datetime

from export.submissions import NAMESPACES, text_of, valid_define
from trialhouse.export.conforming import submitted_studies
from trialhouse.export.define import write_define

DEF = "{" + NAMESPACES["def"] + "}"
_OPERATORS = {
    "EQ": "in", "IN": "in", "NE": "not in", "NOTIN": "not in",
    "LT": "<", "LE": "<=", "GT": ">", "GE": ">=",
}  # fmt: skip


class Define:
    """The valid define.xml of one study of a test build, written without the datasets."""

    def __init__(self, warehouse, studyid, folder):
        self.con, self.path = warehouse.con.cursor(), folder / "define.xml"
        [study] = submitted_studies(self.con, studyid)
        self.datasets = {dataset.name: dataset for dataset in study.datasets}
        write_define(self.con, study, ".xpt", datetime(2025, 1, 1), self.path)
        self.root = valid_define(self.path)

    def find(self, tag, oid):
        return self.root.find(f".//{tag}[@OID='{oid}']", NAMESPACES)

    def item(self, place):
        """The definition of `ADSL.AGE`, or of `ADTTE.CNSR.OS` for one parameter."""
        return self.find("ItemDef", f"IT.{place}")

    def origin(self, place):
        origin = self.item(place).find("def:Origin", NAMESPACES)
        return origin.get("Type"), origin.findtext("Description/TranslatedText", None, NAMESPACES)

    def method(self, place):
        reference = self.root.find(f".//ItemRef[@ItemOID='IT.{place}']", NAMESPACES)
        return text_of(self.root, "MethodDef", reference.get("MethodOID"))

    def comment(self, element):
        return text_of(self.root, "def:CommentDef", element.get(DEF + "CommentOID"))

    def codelist(self, place):
        reference = self.item(place).find("CodeListRef", NAMESPACES)
        return None if reference is None else self.find("CodeList", reference.get("CodeListOID"))

    def terms(self, place):
        """Each value of a code list, with its NCI code, or `extended`, or None."""
        return {
            term.get("CodedValue"): "extended" if term.get(DEF + "ExtendedValue") else nci(term)
            for term in self.codelist(place).findall("*[@CodedValue]")
        }

    def results(self):
        found = self.root.findall(".//arm:AnalysisResult", NAMESPACES)
        return {result.get("OID").removeprefix("AR."): result for result in found}

    def selected(self, analysis):
        """The subject of each record that an analysis's where clauses select."""
        queries = []
        for use in self.results()[analysis].findall(".//arm:AnalysisDataset", NAMESPACES):
            dataset = self.datasets[use.get("ItemGroupOID").removeprefix("IG.")]
            conditions = ["true"]
            for reference in use.findall("def:WhereClauseRef", NAMESPACES):
                for check in self.find("def:WhereClauseDef", reference.get("WhereClauseOID")):
                    values = ", ".join(f"'{value.text}'" for value in check)
                    name = check.get(DEF + "ItemOID").rpartition(".")[2]
                    operator = _OPERATORS[check.get("Comparator")]
                    if_blank = operator == "not in"
                    conditions.append(f'coalesce("{name}" {operator} ({values}), {if_blank})')
            queries.append(f"select usubjid {dataset.rows} where {' and '.join(conditions)}")
        sql = f"from ({queries[0]}) where usubjid in ({queries[-1]}) order by usubjid"
        return [usubjid for (usubjid,) in self.con.execute(sql).fetchall()]

    def false_predecessors(self):
        """The variables that are said to copy one of ADSL, and differ from it."""
        subjects, found = self.datasets["ADSL"].sql, []
        for name, dataset in self.datasets.items():
            origins = {each.name: self.origin(f"{name}.{each.name}") for each in dataset.variables}
            copies = {
                variable: text.removeprefix("ADSL.")
                for variable, (kind, text) in origins.items()
                if kind == "Predecessor" and text.startswith("ADSL.")
            }
            tests = [
                f'bool_or(records."{a}" is distinct from adsl."{b}")' for a, b in copies.items()
            ]
            join = f"inner join ({subjects}) as adsl on adsl.usubjid = records.usubjid"
            row = self.con.execute(f"select {', '.join([*tests, '0'])} {dataset.rows} {join}")
            pairs = zip(copies, row.fetchone(), strict=False)
            found += [f"{name}.{variable}" for variable, differs in pairs if differs]
        return found


def nci(element):
    alias = element.find("Alias[@Context='nci:ExtCodeID']", NAMESPACES)
    return None if alias is None else alias.get("Name")
