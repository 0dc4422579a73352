"""The built-in designs against what their SAPs print, and mistakes in a plan."""

import pytest
from pytest import approx

from trialhouse.errors import PlanError
from trialhouse.inference.designs import design_rows
from trialhouse.plan import load_study


def rows_of(study, design):
    return design_rows(load_study(study).plan.designs[design])


@pytest.mark.parametrize(
    ("study", "design", "stats"),
    [
        ("imcgp100", "os", "power z nominal_p cumulative_alpha subjects"),
        ("imcgp100", "os_full_alpha", "z nominal_p cumulative_alpha"),
        ("imcgp100", "os_rash", "power z nominal_p cumulative_alpha"),
        ("imcgp100", "pfs", "power"),
        ("eloquent1", "pfs", "power nominal_p"),
        ("eloquent1", "os", "power"),
        ("candor", "pfs", "power critical_hr"),
        ("magnetismm2", "four_plus_two", "confirm_prob fail_prob fail_first_prob fail_second_prob"),
        ("dreamm14", "arm_e_safety", "stop_at"),
    ],
)
def test_printed_figures_follow_from_their_assumptions(study, design, stats):
    rows = rows_of(study, design)
    printed = {(row["stat"], row["agrees"]) for row in rows if "printed" in row}
    assert {each for each in printed if each[0] in stats.split()} == {
        (s, True) for s in stats.split()
    }
    assert all(row["scenario"] != "printed" for row in rows)


def test_a_printed_figure_that_does_not_follow_stands_beside_the_exact_one():
    rows = {row["scenario"]: row for row in rows_of("dreamm14", "corneal_bayes")}
    row = rows["rates control 0.632, arm 0.4"]
    assert (row["value"], row["printed"], row["agrees"]) == (approx(0.537, abs=5e-4), "0.8", False)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("hypotheses: {os: {analysis: oss}}", "hypotheses.os.analysis: .*did you mean 'os'"),
        ("hypotheses: {os: {passes_to: {os: 1}}}", "hypotheses.os.passes_to: unknown name 'os'"),
        ("hypotheses: {pfs: {passes_to: {os: 0.5}}}", "total more than 1"),
        ("hypotheses: {orr: {looks: [10]}}", "hypotheses.orr.analysis: unknown name 'orr'"),
        ("hypotheses: {os: {looks: [20, 10]}}", "positive and rising"),
        ("analyses: {orr: {sides: 2}}", "all one-sided or all two-sided"),
        ("analyses: {orr: {difference: chan_zhang}}", "takes no strata"),
        ("analyses: {orr: {pool: true}}", "analyses.orr: the method binary cannot have `pool`"),
        (
            "analyses: {x: {method: event_rate, title: X, dataset: adae, pool: true}}",
            "analyses.x: the method event_rate cannot have `pool`",
        ),
        ("designs: {pfs: {survival: null}}", "designs.pfs: a design needs exactly one of"),
        (
            "analyses: {x: {method: bayesian, title: X, response: true, design: pfs}}",
            "analyses.x.design: unknown name 'pfs'",
        ),
    ],
)
def test_a_mistake_names_its_key(tmp_path, change, message):
    (tmp_path / "plan.yml").write_text(f"extends: candor\n{change}")
    with pytest.raises(PlanError, match=message):
        load_study(tmp_path)
