"""Runs a ready-made query on the shared build, as `trialhouse sql` does."""

import csv
import io
from contextlib import redirect_stdout
from functools import cache

from trialhouse.cli import main


@cache
def _answer(database, *arguments):
    with redirect_stdout(io.StringIO()) as out:
        assert main(["sql", *arguments, "--snapshot", str(database), "--csv"]) == 0
    return list(csv.DictReader(io.StringIO(out.getvalue())))


def ask(warehouse, studyid, columns, *arguments):
    """A study's rows of the answer, each as the text of these columns."""
    rows = _answer(warehouse.path, *arguments)
    return [
        tuple(row[name] for name in columns.split()) for row in rows if row["studyid"] == studyid
    ]
