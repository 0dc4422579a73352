"""Checks of the `bi` tables against `results.ard`, for any study of a built warehouse."""

from pathlib import Path

import yaml

import trialhouse

DATASETS = yaml.safe_load(
    (Path(trialhouse.__file__).parent / "dashboard" / "datasets.yml").read_bytes()
)
_METRICS = DATASETS["incidence"]["metrics"]
_SUBGROUPS = {None: "null", "sex": "left(sex, 1)", "siteid": "site"}
_LEVELS = {"any": "'Y'", "aebodsys": "organ_class", "aedecod": "preferred_term"}
_PLACE = " and ".join(
    f"ard.{name} is not distinct from shown.{own}"
    for name, own in {
        **{name: name for name in ("studyid", "analysis", "paramcd", "subgroup", "subgroup_level")},
        **{name: name for name in ("variable", "parent_level", "level", "category")},
        **{"avisit": "visit", "arm_label": "arm", "comparator_label": "comparator"},
    }.items()
)
_LABELLED = """
    select ard.*, arms.arm_label, comparators.arm_label as comparator_label
    from results.ard
    left join (from results.analysis_groups where subgroup is null) as arms
        using (studyid, analysis, arm)
    left join (
        select studyid, analysis, arm as comparator, arm_label from results.analysis_groups
        where subgroup is null
    ) as comparators using (studyid, analysis, comparator)
    where studyid = $1
"""


def charted_incidence(warehouse, studyid, subgroup=None, variable="any", where="true", arm="arm"):
    """What a chart gets from the dashboard's own metric, by arm, subgroup level and term. As in a
    dashboard, the filter is a plain WHERE. A term that nobody in a group had is left out."""
    sql = f"""
        select {arm}, {_SUBGROUPS[subgroup]}, {_LEVELS[variable]}, {_METRICS["incidence"]["sql"]}
        from bi.incidence where studyid = ? and ({where}) group by all"""
    return {row[:3]: row[3] for row in warehouse.rows(sql, studyid) if row[3]}


def reported_incidence(warehouse, studyid, analysis, subgroup=None, variable="any"):
    """The same from `results.ard`."""
    sql = f"""
        select arm_label, subgroup_level, level, value from ({_LABELLED})
        where analysis = $2 and subgroup is not distinct from $3 and variable = $4
            and stat = 'rate' and category is null and arm <> 'TOTAL' and value > 0"""
    return {row[:3]: row[3] for row in warehouse.rows(sql, studyid, analysis, subgroup, variable)}


def misplaced_results(warehouse, studyid):
    """The numbers that are at one place in `results.ard` and not in `bi.results`, or the reverse.
    Every limit, every estimate with limits and every printed p-value must be shown."""
    sql = f"""
        with shown as (
            select * exclude (stat), own_stat as stat
            from (
                select *, if(method = 'concentration_effect' and stat = 'predicted', '90', '') as x
                from bi.results
                semi join (from plan.analyses where period is null) using (studyid, analysis)
                where studyid = $1
            ),
            lateral (values
                (stat, estimate), (p_stat, p_value),
                (stat || '_lower' || x, lower_limit), (stat || '_upper' || x, upper_limit),
                (stat || '_adjusted_lower', adjusted_lower_limit),
                (stat || '_adjusted_upper', adjusted_upper_limit)
            ) as numbers (own_stat, number)
            where number is not null
        ),
        ard as (
            from ({_LABELLED})
            semi join (from plan.analyses where period is null) using (studyid, analysis)
            where value is not null
        )
        select analysis, stat, 'wrong' from shown
        anti join ard on {_PLACE} and ard.stat = shown.stat and ard.value = shown.number
        union
        select analysis, stat, 'lost' from ard
        anti join shown on {_PLACE} and ard.stat = shown.stat
        where variable is distinct from 'hypothesis' and stat <> 'lsmean_p'
            and not (method = 'ancova' and starts_with(stat, 'coef'))
            and not (method = 'shift' and stat = 'rate')
            and regexp_matches(stat, '_(p|lower|upper)[0-9]*$|^(hr|or|diff|rate|median|mean)$')"""
    return warehouse.rows(sql, studyid)
