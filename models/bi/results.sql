-- One row per estimate of results.ard, with its limits and its test. A test of no estimate has a row of its own.
{% set place = 'studyid, analysis, paramcd, avisit, subgroup, subgroup_level, arm, comparator, variable, '
    ~ 'parent_level, level, category' %}
{% set limit = "'_(adjusted_)?(lower|upper)([0-9]*)$'" %}

with ard as not materialized (
    select * from {{ ref('ard') }} where variable is distinct from 'hypothesis'
),

-- What each statistic is to its estimate. These are no estimates: counts, answers, extremes, sums,
-- the statistics of tests, and the cells of a shift table.
roles as (
    select
        used.method,
        used.stat,
        known.stat as stem,
        known.label,
        case
            when ends_with(used.stat, '_p') then 'p'
            when used.stat = known.stat then 'estimate'
            else regexp_extract(used.stat, {{ limit }}, 1) || regexp_extract(used.stat, {{ limit }}, 2)
        end as role,
        try_cast(regexp_extract(used.stat, {{ limit }}, 3) as integer) / 100 as own_confidence
    from (select distinct method, stat from ard) as used
    inner join meta.statistics as known
        on used.method = known.method and regexp_replace(used.stat, {{ limit }}, '') = known.stat
    where
        known.form not in ('count', 'answer', 'data')
        and not regexp_matches(known.stat, '_(chisq|f|z|df|se)$')
        and not (known.layout = 'cross_table' and known.stat = 'rate')
),

estimates as (
    select
        {{ place }},
        roles.stem as stat,
        any_value(ard.method) as method,
        min(ard.value) filter (where roles.role = 'estimate') as estimate,
        min(ard.value) filter (where roles.role = 'lower') as lower_limit,
        min(ard.value) filter (where roles.role = 'upper') as upper_limit,
        min(ard.value) filter (where roles.role = 'adjusted_lower') as adjusted_lower_limit,
        min(ard.value) filter (where roles.role = 'adjusted_upper') as adjusted_upper_limit,
        bool_or(roles.role in ('lower', 'upper')) as has_limits,
        min(roles.own_confidence) as own_confidence,
        min(ard.note) filter (where roles.role = 'estimate') as estimate_note,
        min(ard.note) filter (where roles.role = 'lower') as lower_note,
        min(ard.note) filter (where roles.role = 'upper') as upper_note,
        min(ard.note) filter (where roles.role = 'adjusted_lower') as adjusted_note,
        min(ard.unit) as unit,
        min(ard.param) as param,
        min(ard.avisitn) as avisitn,
        min(ard.line_order) as line_order,
        min(ard.data_errors) as data_errors
    from ard
    inner join roles using (method, stat)
    where roles.role <> 'p'
    group by {{ place }}, roles.stem
),

tests as (
    select
        {{ place }}, method, stat, roles.label as test, ard.value as p_value, ard.note as test_note,
        ard.param, ard.avisitn, ard.line_order, ard.data_errors
    from ard
    inner join roles using (method, stat)
    where roles.role = 'p'
),

-- An estimate takes the first test that its method declares for it, or else the test that is named after it.
-- The test of a coefficient is also that of the term's ratio.
offers as (
    select tests.*, effects.stat as tested, effects.position as preference
    from tests
    inner join {{ plan('analyses_effects') }} as effects
        on tests.studyid = effects.studyid and tests.analysis = effects.analysis and tests.stat = effects.p
    union all
    select tests.*, roles.stem, null
    from tests
    inner join roles
        on tests.method = roles.method
        and roles.role = 'estimate'
        and tests.stat = if(starts_with(roles.stem, 'term_'), 'coef', roles.stem) || '_p'
),

tested as (
    select estimates.*, offers.stat as p_stat, offers.test, offers.p_value, offers.test_note
    from estimates
    left join (
        from offers qualify row_number() over (partition by {{ place }}, tested order by preference nulls last) = 1
    ) as offers on {{ same('estimates', 'offers', place) }} and estimates.stat = offers.tested
),

lines as (
    select * from tested
    union all by name
    select tests.*, tests.stat as p_stat
    from tests
    anti join (from tested where p_stat is not null) as taken
        on {{ same('tests', 'taken', place) }} and tests.stat = taken.p_stat
),

arms as (
    {{ arm_names() }}
)

select
    lines.studyid,
    lines.analysis,
    analyses.title,
    lines.method,
    populations.label as analysis_set,
    lines.paramcd,
    lines.param as parameter,
    lines.avisit as visit,
    lines.avisitn as visit_order,
    lines.subgroup,
    lines.subgroup_level,
    coalesce(arms.name, lines.arm) as arm,
    coalesce(comparators.name, lines.comparator) as comparator,
    lines.variable,
    lines.parent_level,
    lines.level,
    lines.category,
    lines.stat,
    known.label as statistic,
    lines.estimate,
    lines.lower_limit,
    lines.upper_limit,
    if(lines.has_limits, coalesce(lines.own_confidence, analyses.confidence), null) as confidence,
    coalesce(lines.unit, if(known.form = 'rate', 'proportion', null)) as unit,
    lines.p_value,
    lines.p_stat,
    lines.test,
    lines.adjusted_lower_limit,
    lines.adjusted_upper_limit,
    nullif(concat_ws(
        '; ',
        lines.estimate_note,
        if(lines.lower_note is distinct from lines.estimate_note, 'lower limit: ' || lines.lower_note, null),
        if(lines.upper_note is distinct from lines.estimate_note, 'upper limit: ' || lines.upper_note, null),
        'adjusted limits: ' || lines.adjusted_note,
        'p-value: ' || lines.test_note
    ), '') as note,
    lines.data_errors,
    analyses.position as analysis_order,
    lines.line_order,
    arms.arm_order,
    {{ yes_no('studies.simulated') }} as simulated,
    {{ yes_no('studies.blinded') }} as blinded
from lines
inner join meta.statistics as known on lines.method = known.method and lines.stat = known.stat
inner join {{ plan('analyses') }} as analyses on {{ same('lines', 'analyses', 'studyid, analysis') }}
inner join {{ ref('studies') }} as studies on lines.studyid = studies.studyid
left join {{ plan('populations') }} as populations on {{ same('analyses', 'populations', 'studyid, population') }}
left join arms on {{ same('lines', 'arms', 'studyid, analysis, arm') }}
left join arms as comparators
    on {{ same('lines', 'comparators', 'studyid, analysis') }} and lines.comparator = comparators.arm
order by lines.studyid, analysis_order, lines.line_order
