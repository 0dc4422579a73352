-- One row per point of results.curves. The model has this name because dbt allows only one `curves`.
with arms as (
    {{ arm_names() }}
),

parameters as (
    select studyid, analysis, paramcd, min(param) as param from {{ ref('model_records') }} group by all
)

select
    points.studyid,
    points.analysis,
    analyses.title,
    populations.label as analysis_set,
    points.paramcd,
    parameters.param as parameter,
    points.curve,
    case points.curve
        when 'kaplan_meier' then 'Kaplan-Meier'
        when 'follow_up' then 'Follow-up'
        when 'log_hazard' then 'Log cumulative hazard'
        when 'schoenfeld' then 'Schoenfeld residuals'
        else {{ sentence_case("replace(points.curve, '_', ' ')") }}
    end as curve_name,
    coalesce(arms.name, points.arm) as arm,
    points.path,
    points.time,
    points.unit,
    points.value as estimate,
    points.lower as lower_limit,
    points.upper as upper_limit,
    if(coalesce(points.lower, points.upper) is not null, analyses.confidence, null) as confidence,
    points.at_risk,
    points.events,
    points.censored,
    analyses.position as analysis_order,
    arms.arm_order,
    {{ yes_no('studies.simulated') }} as simulated,
    {{ yes_no('studies.blinded') }} as blinded
from {{ ref('curves') }} as points
inner join {{ plan('analyses') }} as analyses on {{ same('points', 'analyses', 'studyid, analysis') }}
inner join {{ ref('studies') }} as studies on points.studyid = studies.studyid
left join {{ plan('populations') }} as populations on {{ same('analyses', 'populations', 'studyid, population') }}
left join parameters on {{ same('points', 'parameters', 'studyid, analysis, paramcd') }}
left join arms on {{ same('points', 'arms', 'studyid, analysis, arm') }}
order by points.studyid, analysis_order, points.paramcd, points.curve, arms.arm_order, points.path, points.time
