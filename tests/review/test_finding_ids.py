"""Ids are kept in users' files of answers, so no later release may change the ones given here."""

from support.scenario import Scenario

PLAN = """
checks:
  too_young: {where: age < 18, message: "format('%s', age)", affects: [adsl]}
  long_event: {from: adae, where: aendy > 20, message: "'%s'", affects: [adae]}
"""


class Answered(Scenario):
    def write(self, folder):
        super().write(folder)
        rows = [f"{finding},accepted,Agreed" for finding in ANSWERED]
        (folder / "answers.csv").write_text("\n".join(["finding,status,comment", *rows]))
        return folder


# They were given when the messages had other words, the events other numbers, and `changed` was 16.
ANSWERED = {
    "HLWBGPTCQBBQ": ("too_young", None),
    "KJJZZBDDBPRG": ("long_event", "accepted"),
    "SLWMTFSBBPRG": ("long_event", "accepted"),
    "RWRMFPFGNBSG": ("too_young", "accepted"),
    "LVDGSLXWQJXR": ("event_without_grade", "accepted"),
    "GQKDXNFNGSFQ": ("event_without_grade", "accepted"),
}
study = Answered("KEPTIDS", PLAN % ("The subject is {} years old", "It lasts"))
study.subject("same", age=17)
study.subject("changed", age=15)
for term, onset in (("COUGH", 9), ("RASH", 5), ("RASH", 2)):
    study.add("ae", "same", aeterm=term, aestdtc=onset, aeendtc=30 if onset < 9 else 10)
STUDIES = [study]


def test_an_answer_alone_is_enough_to_keep_an_id_and_to_see_a_change(warehouse):
    rows = warehouse.select("review.findings", "KEPTIDS", comment="Agreed")
    assert {row["finding"]: (row["rule"], row["status"]) for row in rows} == ANSWERED
    assert [row["usubjid"] for row in rows if row["reopened"]] == ["changed"]
