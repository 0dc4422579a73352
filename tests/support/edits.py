"""Seeded edits of every kind to a small study, and the comparison of two of its snapshots."""

# ruff: noqa: E501

import random
import re
import subprocess
from functools import cache

import duckdb
import yaml

from trialhouse.plan import load_study
from trialhouse.plan.files import merge
from trialhouse.sql import literal
from warehouse.deliveries import TRIALHOUSE, write_study

FILES = ["dm", "ae", "cm", "ds", "ex", "lb", "rs_onco", "suppae"]
# Most of the pilot's outputs would only cost time.
_KEPT = {"ttde", "derm_logistic", "demographics", "ae_overview", "ae_listing"}


class EditedStudy:
    """Two of the pilot's sites under the pilot's rules, with the warehouse that is built of them."""

    def __init__(self, home, seed):
        self.home, self.chance, self.options = home, random.Random(seed), []
        self.folder = write_study(home / "trial", files=FILES)
        pilot = load_study("pilot").plan
        self.plan = {
            "extends": "pilot",
            "analyses": dict.fromkeys(pilot.analyses.keys() - _KEPT),
            "figures": dict.fromkeys(pilot.figures.keys() - {"ttde_curves"}),
        }
        self.set("{}")

    def set(self, text):
        """Merges some YAML into the plan."""
        self.plan = merge(self.plan, yaml.safe_load(text))
        (self.folder / "plan.yml").write_text(yaml.safe_dump(self.plan, sort_keys=False))

    def number(self, lowest, highest):
        return self.chance.randint(lowest, highest)

    def build(self, name, *options):
        """Publishes the snapshot `name`, and returns the number of tables that were reused."""
        arguments = ["build", "trial", "--snapshot", name, *self.options, *options]
        built = subprocess.run(
            [*TRIALHOUSE, *arguments], cwd=self.home, capture_output=True, text=True
        )
        assert built.returncode == 0, built.stderr
        reused = re.search(r"Reused (\d+) of", built.stdout)
        return int(reused[1]) if reused else 0

    def snapshot(self, name):
        return self.home / "warehouse" / name

    def contents(self, name):
        """Each table's and view's columns, labels and rows, and those of its copy."""
        return self._contents(name, (self.snapshot(name) / "SHA256SUMS").read_text())

    @cache  # noqa: B019
    def _contents(self, name, hashes):
        folder, found = self.snapshot(name), {}
        with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as con:
            con.execute("set disabled_optimizers = 'common_subplan'; set threads = 1")
            tables = con.execute(
                """select schema_name || '."' || table_name || '"',
                    list((column_name, data_type, comment) order by column_index)
                from duckdb_columns() where not internal and database_name = 'warehouse'
                group by all"""
            ).fetchall()
            copies = [
                (literal(str(file)), f"{file.parent.name}/{file.name}")
                for file in (folder / "parquet").glob("*/*")
            ]
            for source, about in [*tables, *copies]:
                # Whether a finding is new depends on which of the two was built first.
                kept = "* exclude (change)" if "finding_history" in source else "*"
                rows = f"select count(*), sum(hash(whole::varchar)) from (select {kept} from {source}) as whole"
                key = about if isinstance(about, str) else source.replace('"', "")
                found[key] = about, con.execute(rows).fetchall()
        return {name: each for name, each in found.items() if not re.match("meta.build", name)}

    def differences(self, first, second):
        one, other = self.contents(first), self.contents(second)
        return sorted(name for name in one | other if one.get(name) != other.get(name))


def _answer_a_finding(study):
    with duckdb.connect(study.snapshot("latest") / "warehouse.duckdb", read_only=True) as con:
        query = "select finding from review.findings where severity = 'error' order by finding"
        (finding,) = study.chance.choice(con.execute(query).fetchall())
    (study.folder / "answers.csv").write_text(f"finding,status,comment\n{finding},accepted,Seen\n")


def _deliver_again(study):
    file = study.folder / "sdtm" / "ae.parquet"
    with duckdb.connect() as con:
        con.execute(f"create table ae as from {literal(str(file))}")
        con.execute(f"update ae set aeser = 'Y' where rowid % 20 = {study.number(0, 19)}")
        con.execute(f"copy ae to {literal(str(file))}")


def _setting(template, lowest=0, highest=0):
    return lambda study: study.set(template.replace("#", str(study.number(lowest, highest))))


OF_SUBJECTS = {
    "response": _setting("responses: {BOR: {stable_days: #}}", 100, 150),
    "endpoint": _setting("endpoints: {TTDE: {origin: randomization, censor_at: [last_alive]}}"),
    "subjects": _setting("subjects: {last_alive_from: [ae]}"),
    "imputation": _setting("imputation: {cm_start: {partial: last_day}}"),
    "treatment emergence": _setting("treatment_emergence: {through: trtsdt + #}", 20, 60),
    "analysis set": _setting("populations: {safety: {where: saffl = 'Y' and age > #}}", 62, 70),
    "arm": _setting("arms: {Pbo: Placebo #}", 1, 9),
    "month": _setting("days_per_month: #", 28, 29),
}  # fmt: skip
OF_DATASETS = {
    "event group": _setting("event_groups: {late: {label: Late, where: astdy > #}}", 20, 90),
    "window": _setting("measurements: {adlb: {windows: {Early: {first: 2, last: #, target: 9}}}}", 20, 50),
    "grading": _setting("laboratory: {ctcae: '5.0'}"),
    "subject's variable": _setting("variables: {adsl: {old: {label: Old, type: flag, sql: age > #}}}", 65, 80),
    "record's variable": _setting("variables: {adae: {lag: {label: Lag, type: number, sql: astdy + #}}}", 1, 9),
    "check": _setting("checks: {aged: {from: adsl, where: age > #, message: age, severity: error, affects: [ttde]}}", 75, 82),
    "answer": _answer_a_finding,
}  # fmt: skip
OF_OUTPUTS = {
    "table": _setting("analyses: {ae_overview: {among: age > #, title: Events of the old}}", 70, 78),
    "model": _setting("analyses: {ttde: {landmarks: [#]}}", 40, 80),
    "new analysis": _setting("analyses: {ages: {method: summary, title: Ages, among: age < #, variables: {age: number}}}", 75, 85),
    "removed analysis": _setting("analyses: {demographics: null}"),
    "hypothesis": _setting("hypotheses: {first: {analysis: derm_logistic, arm: Xan_Hi, alpha: 0.0#, passes_to: {second: 1}}, second: {analysis: ttde, arm: Xan_Hi}}", 2, 5),
    "figure": _setting("figures: {ttde_curves: {y_label: Free #}}", 1, 9),
    "title": _setting("title: Trial #", 1, 9),
}  # fmt: skip
OF_INPUTS = {
    "reading": _setting("input: {vocabulary: {aerel: {REMOTE: RELATED}}}"),
    "delivery": _deliver_again,
    "cut-off": lambda study: study.options.append(f"--cutoff=2014-0{study.number(1, 6)}-01"),
    "blinding": lambda study: study.options.append("--blind"),
}
