"""What every method must do, whichever it is. A new method needs a line in EXAMPLES."""

import ast
import re

import numpy as np
import pytest
import yaml

from stats.tidy import trial
from support.dashboards import misplaced_results
from support.scenario import Scenario
from trialhouse.paths import PROJECT_DIR
from trialhouse.plan.analyses import methods, restored
from trialhouse.report import contents
from trialhouse.report.document import Grid, Lines, Picture
from trialhouse.report.outputs import Outputs
from trialhouse.report.statistics import is_named
from trialhouse.report.study import Study
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import Snapshot
from trialhouse.warehouse.trace.results import subjects_sql

# `patchy` is a number and `region` a factor that some subjects lack.
EXAMPLES = yaml.safe_load("""
summary: {variables: {patchy: number, sex: category}}
incidence: {dataset: adae, terms: [aeterm]}
shift: {baseline: sex, value: region, levels: [a, b, c], subgroups: []}
event_rate: {dataset: adae, through: trtsdt + 30}
listing: {columns: {Age: age}, subgroups: []}
survival: {endpoint: OS, strata: [region], covariates: [patchy], landmarks: [0.5]}
cumulative_incidence: {endpoint: OS, event: cnsr = 0 and age > 55, competing: cnsr = 0}
binary: {dataset: ae, response: true, strata: [region], difference: wald}
logistic: {dataset: ae, response: true, covariates: [patchy]}
bayesian: {dataset: ae, response: true, design: posterior}
stopping_rule: {dataset: ae, response: true, design: futility, subgroups: []}
ancova: {dataset: advs, where: visitnum = 2, response: aval, covariates: [patchy], dose: age % 3}
imputation: {dataset: advs, response: aval, visit: visitnum, visit_order: visitnum,
  covariates: [patchy]}
binary_imputation: {dataset: advs, where: visitnum = 2, response: aval > 70, covariates: [patchy]}
mmrm: {dataset: advs, response: aval, visit: visitnum, visit_order: visitnum, covariates: [patchy]}
count: {dataset: adae, exposure: age / 50, covariates: [patchy]}
recurrent_events: {through: trtsdt + 30, strata: [region], covariates: [patchy]}
wilcoxon: {dataset: advs, where: visitnum = 2, response: aval, strata: [region]}
proportional_odds: {response: age % 3, covariates: [patchy]}
cochran_armitage: {dataset: ae, response: true, scores: {C: 0, T: 10}}
parametric_survival: {endpoint: OS, covariates: [patchy], landmarks: [5], distribution: exponential}
rpsft: {switch: 'if(age % 2 = 0, trtsdt + 5, null)', strata: [region]}
two_stage: {switch: 'if(age % 2 = 0, trtsdt + 5, null)', secondary_baseline: trtsdt + 2, draws: 20}
concentration_effect: {dataset: advs, response: aval, subgroups: []}
""")
ANALYSES = {
    name: {"method": name, "title": name, "subgroups": ["sex"], "confidence": 0.9} | settings
    for name, settings in EXAMPLES.items()
}
RULES = """
arms: {T: Test, C: Control}
control: C
variables:
  adsl:
    patchy: {label: Often Unknown, type: number, sql: 'if(age % 7 > 0, age, null)'}
    region: {label: Region, sql: 'if(age % 9 > 0, siteid, null)'}
  advs:
    conc: {label: Concentration, type: number, sql: aval % 3}
    cmax: {label: Peak Concentration, type: number, sql: '3'}
designs:
  posterior: {title: Posterior, bayesian: {threshold: 0.8, n: 40}}
  futility: {title: Futility, futility: {n: 15, max_responders: 1}}
"""
WITH_AN_EFFECT = [name for name, settings in ANALYSES.items() if restored(settings).effects()]
HYPOTHESES = {name: {"analysis": name, "alpha": 0.005} for name in WITH_AN_EFFECT}
HYPOTHESES["imputation"]["visit"] = "2.0"


def simulate():
    plan = RULES + yaml.safe_dump({"analyses": ANALYSES, "hypotheses": HYPOTHESES})
    study, rng = Scenario("EVERYMETHOD", plan), np.random.default_rng(2)
    for number, row in trial(2, n=80).iterrows():
        day, name = int(row["time"]), f"S{number:03}"
        person = {"age": round(row["age"]), "sex": row["sex"], "siteid": row["site"]}
        study.subject(name, row["arm"], died=day if row["event"] else None, **person)
        study.add("ss", name, sstestcd="SURVSTAT", ssstresc="ALIVE", ssdtc=day)
        if row["y"]:
            study.add("ae", name, aeterm="RASH", aestdtc=1)
        for visit in (1, 2)[: 1 + (number % 5 > 0)]:
            weight = {"vstestcd": "WEIGHT", "vsstresn": round(rng.normal(70, 5), 1)}
            study.add("vs", name, visitnum=visit, vsdtc=1, **weight)
    return study


STUDY = simulate()
STUDIES = [STUDY]
TABLES = [name for name in EXAMPLES if methods()[name].layout != "records"]


@pytest.fixture(scope="module")
def outputs(warehouse):
    """For each method, its table and the figures that it gets unasked, by kind."""
    with Snapshot(warehouse.path).connect() as connection:
        study = Study(connection, STUDY.studyid)
        figures, made = contents.all_figures(study), {}
        maker = Outputs(study, figures)
        for entry in contents.numbered_entries(study, figures):
            if entry.source == "analysis":
                made[entry.id, "table"] = maker.make(entry)
            elif entry.source == "figure" and figures[entry.id].kind == "forest":
                made[figures[entry.id].analysis, "forest"] = maker.make(entry)
        return made


def test_each_method_has_an_example():
    assert set(EXAMPLES) == set(methods())


@pytest.mark.parametrize("method", TABLES)
def test_each_statistic_has_a_label(warehouse, method):
    rows = warehouse.select("results.ard", STUDY.studyid, analysis=method)
    stats = {row["stat"] for row in rows if row["variable"] != "hypothesis"}
    assert len(stats) > 2
    assert {stat for stat in stats - {"subjects"} if not is_named(method, stat)} == set()


@pytest.mark.parametrize("method", TABLES)
def test_the_table_has_a_footnote_and_names_its_own_confidence_level(outputs, method):
    table = outputs[method, "table"]
    sentences = list(restored(ANALYSES[method]).describe(True))
    assert sentences and all(
        sentence in repr(vars(table.notes)).replace("\\'", "'") for sentence in sentences
    )
    assert isinstance(table.parts[0], Grid | Lines)
    assert set(re.findall(r"(\d+)% CI", repr(table.parts))) <= {"90"}


@pytest.mark.parametrize("method", TABLES)
def test_the_subjects_traced_number_n(warehouse, method):
    rows = warehouse.select("results.ard", STUDY.studyid, analysis=method)
    sizes = [row for row in rows if row["stat"] in ("n", "model_n") and row["value"]]
    assert sizes
    for row in sizes[:: len(sizes) // 12 + 1]:
        traced = fetch(warehouse.con, subjects_sql(warehouse.con, row)).records()
        assert len({record["usubjid"] for record in traced}) == row["value"], row


def test_each_number_of_a_model_rests_on_some_records(warehouse):
    place = ["paramcd", "avisit", "subgroup", "subgroup_level", "arm", "comparator"]
    place += ["variable", "level"]
    untraced = f"""
        select ard.analysis, ard.stat
        from results.ard
        semi join (from plan.analyses where records_kind = 'model') using (studyid, analysis)
        anti join (select *, unnest(stats) as stat from results.model_trace) as trace
            on (ard.studyid, ard.analysis, ard.stat) = (trace.studyid, trace.analysis, trace.stat)
            and {" and ".join(f"ard.{key} is not distinct from trace.{key}" for key in place)}
            and len(trace.records) > 0
        where ard.studyid = ? and ard.value <> 0 and ard.stat <> 'subjects'
    """
    assert warehouse.rows(untraced, STUDY.studyid) == []


@pytest.mark.parametrize("method", WITH_AN_EFFECT)
def test_an_effect_is_tested_and_drawn_by_subgroup(warehouse, outputs, method):
    assert warehouse.one("results.decisions", STUDY.studyid, decision=method)["tested"]
    if "forest" in restored(ANALYSES[method]).figure_kinds():
        assert isinstance(outputs[method, "forest"].parts[0], Picture)


def _names_in(node):
    return {each.value for each in ast.walk(node) if isinstance(each, ast.Constant)} & set(
        methods()
    )


def switches(source):
    """The lines of Python that compare a method with a name, or that look one up by names."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Compare | ast.Match):
            if _names_in(node) and re.search(r"\bmethod\b", ast.unparse(node)):
                yield node.lineno
        elif isinstance(node, ast.Dict | ast.List | ast.Set | ast.Tuple):
            keys = [key for key in getattr(node, "keys", None) or getattr(node, "elts", []) if key]
            if len(keys) > 1 and all(isinstance(k, ast.Constant) and _names_in(k) for k in keys):
                yield node.lineno


def test_the_search_for_switches_finds_them():
    source = 'a = x.method == "mmrm"\nb = {"binary": 1, "logistic": 2}\nc = x.kind == "survival"'
    assert sorted(switches(source)) == [1, 2]


def test_no_code_switches_on_the_name_of_a_method():
    found = [
        f"{file}:{line}"
        for file in (PROJECT_DIR / "python").rglob("*.py")
        for line in switches(file.read_text(encoding="utf-8"))
    ]
    in_sql = re.compile(rf"\bmethod\W+(?:(?:not )?in\W+)?'(?:{'|'.join(methods())})'")
    for folder in ("models", "macros", "analyses", "python"):
        files = (PROJECT_DIR / folder).rglob("*.sql")
        found += [file for file in files if in_sql.search(file.read_text(encoding="utf-8"))]
    assert found == []


def test_bi_results_has_each_limit_and_p_value_at_its_own_estimate(warehouse):
    assert misplaced_results(warehouse, STUDY.studyid) == []


def test_bi_results_gives_each_estimate_the_test_of_its_method(warehouse):
    pairs = warehouse.rows(
        """select method, list(distinct stat || ' ' || p_stat order by stat || ' ' || p_stat)
        from bi.results
        where studyid = ? and stat <> p_stat and subgroup is null group by method""",
        STUDY.studyid,
    )
    assert dict(pairs) == {
        "ancova": ["diff diff_p", "dose dose_p"],
        "binary": ["diff cmh_p", "or cmh_p", "rr cmh_p"],
        "binary_imputation": ["diff diff_p"],
        "concentration_effect": ["coef coef_p"],
        "count": ["coef coef_p", "rate_ratio rate_ratio_p", "term_rate_ratio coef_p"],
        "imputation": ["diff diff_p"],
        "logistic": ["coef coef_p", "or or_p", "term_or coef_p"],
        "mmrm": ["diff diff_p"],
        "parametric_survival": [
            *("coef coef_p", "hr hr_p", "term_time_ratio coef_p", "time_ratio time_ratio_p")
        ],
        "proportional_odds": ["coef coef_p", "or or_p", "term_or coef_p"],
        "recurrent_events": ["coef coef_p", "hr hr_p", "term_hr coef_p"],
        "rpsft": ["hr hr_p"],
        "survival": ["coef coef_p", "hr logrank_p", "term_hr coef_p"],
        "two_stage": ["hr hr_p"],
        "wilcoxon": ["shift wilcoxon_p"],
    }
