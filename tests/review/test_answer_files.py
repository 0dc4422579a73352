"""Files of answers as people and Excel save them, and the plan's settings of rules."""

import pytest

from trialhouse.errors import DataError, PlanError
from trialhouse.findings.answers import study_answers
from trialhouse.plan import load_study

ID, OTHER = "BCDFGHJKLMNP", "ZXWVTSRQPNML"
HEADER = "finding,status,comment\n"


def read(folder, content):
    (folder / "answers.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return [(each.finding, each.status, each.comment) for each in study_answers(folder, None, "S")]


@pytest.mark.parametrize(
    "content",
    [
        f'{HEADER}{ID},accepted,"Vu, à Évry"\n',
        f'\ufeffFinding , Status,Comments\r\n {ID.lower()} , Accepted, "Vu, à Évry"\r\n,,\r\n',
        f"sep=;\r\nfinding;status;comment;;\r\n{ID};ACCEPTED;Vu, à Évry;;".encode("cp1252"),
        f"comment\tstatus\tfinding\nVu, à Évry\taccepted\t{ID}\n\t\t{OTHER}\n".encode("utf-16"),
        f'Answers\r\r{HEADER}{ID},accepted\r{HEADER}{ID},,"Vu, à Évry"\r',
        f'studyid,{HEADER}S,{ID},accepted,"Vu, à Évry"\nT,{OTHER},queried,\n',
    ],
)
def test_the_ways_of_saving_one_answer(tmp_path, content):
    assert read(tmp_path, content) == [(ID, "accepted", "Vu, à Évry")]


@pytest.mark.parametrize("content", ["", "\n", HEADER])
def test_a_file_may_have_no_answer(tmp_path, content):
    assert read(tmp_path, content) == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"{ID},accepted,Fine\n", "no row that names the columns"),
        (f"{HEADER}{ID},acepted,\n", "row 2: the status is 'acepted', and must be accepted or"),
        (f"{HEADER}\n,accepted,Fine\n", "row 3: the answer has no id"),
        (f"{HEADER}{ID},accepted,Fine, thanks\n", "row 2 has more values than the header"),
        (f"{HEADER}{ID},accepted,\n{ID},queried,\n", "row 2 and .*row 3 both answer"),
        (f'{HEADER}{ID},accepted,"Fine\n{OTHER},queried,\n', "row 2: a quotation mark is not"),
    ],
)
def test_a_faulty_file_is_refused_with_its_row(tmp_path, content, cause):
    with pytest.raises(DataError, match=f"answers.csv.*{cause}"):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("weight_jumps: {severity: off, reason: Children}", "did you mean 'weight_jump'"),
        ("weight_jump: {severity: off}", "reason"),
        ("weight_jump: {severity: note, reason: ' '}", "reason"),
    ],
)
def test_a_rule_is_set_by_its_name_and_with_a_reason(tmp_path, setting, cause):
    (tmp_path / "plan.yml").write_text(f"review: {{rules: {{{setting}}}}}")
    with pytest.raises(PlanError, match=cause):
        load_study(tmp_path)
