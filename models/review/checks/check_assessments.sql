-- Disease assessments that are missing, out of order, or at odds with DS and TU.
{{ config(materialized='ephemeral') }}
{% set reader = 'studyid, usubjid, assessor' %}

with subjects as (
    select studyid, usubjid, origindt, nactdt, eotstt, lstalvdt, main.assessor, limits.longest_gap_days
    from {{ ref('int_subjects') }}
    inner join {{ plan('response') }} as main using (studyid)
    inner join {{ plan('review') }} as limits using (studyid)
),

assessments as (
    select * from {{ ref('int_assessments') }} where assessor <> 'computed'
),

evaluable as (
    select
        {{ reader }},
        adt,
        srcseq,
        longest_gap_days,
        lag(adt, 1, origindt) over (partition by {{ reader }} order by adt) as previous_date
    from assessments
    inner join subjects using ({{ reader }})
    where up_to_progression and recorded <> 'NE'
),

latest as (
    select {{ reader }}, max(adt) as last_date, bool_or(recorded = 'PD') as saw_progression
    from assessments
    group by all
)

select
    {{ finding('response_after_progression', 'warning', 'adrs, adtte', 'RS', 'arg_min(srcseq, adt)',
        "format('The {} response on {} is {}, after progression on {} and with no new therapy{}',"
        ~ " assessor, min(adt), arg_min(recorded, adt), pddt,"
        ~ " if(count(*) > 1, format(', and {} later one(s) are PR or better too', count(*) - 1), ''))",
        about='assessor', values='min(adt), arg_min(recorded, adt), pddt') }}
from assessments
inner join (select studyid, usubjid, nactdt from subjects) using (studyid, usubjid)
where adt > pddt and {{ at_least('recorded', "'PR'") }} and adt <= coalesce(nactdt, adt)
group by {{ reader }}, pddt
union all
select
    {{ finding('response_before_origin', 'warning', 'adrs, adtte', 'RS', 'rsseq',
        "format('The response {} on {} is not after the origin on {}, so it does not count',"
        ~ " recorded, adt, origindt)") }}
from {{ ref('int_recorded_responses') }}
inner join (select studyid, usubjid, origindt from subjects) using (studyid, usubjid)
where adt <= origindt and recorded <> 'NE'
union all
select
    {{ finding('responses_conflict', 'warning', 'adrs, adtte', 'RS', 'max(rsseq)',
        "format('The {} responses on {} are {}; the worse counts',"
        ~ " assessor, adt, string_agg(distinct recorded, ' and ' order by recorded))", about='assessor, adt') }}
from {{ ref('int_recorded_responses') }}
where adt is not null and recorded <> 'NE' and not is_outranked
group by {{ reader }}, adt
having count(distinct recorded) > 1
union all
select
    {{ finding('missed_assessments', 'warning', 'adrs, adtte', 'RS', 'srcseq',
        "format('{} days passed with no evaluable assessment, from {} to {}',"
        ~ " adt - previous_date, previous_date, adt)") }}
from evaluable
where adt - previous_date > longest_gap_days
union all
select
    {{ finding('assessment_overdue', 'warning', 'adrs, adtte', 'RS', 'null',
        "format('The subject is on treatment and was seen on {}, but has no assessment since {}',"
        ~ " lstalvdt, coalesce(last_date, origindt))", about='coalesce(last_date, origindt)', values="''") }}
from subjects
left join latest using ({{ reader }})
where
    eotstt = 'ONGOING' and nactdt is null and saw_progression is not true
    and lstalvdt - coalesce(last_date, origindt) > longest_gap_days
union all
select
    {{ finding('stop_without_progression', 'warning', 'adrs, adtte', 'DS', 'dsseq',
        "'The subject stopped for progression, but no assessment in RS shows one'") }}
from {{ ref('ds') }}
semi join assessments using (studyid)
anti join (select * from {{ ref('int_recorded_responses') }} where recorded = 'PD') using (studyid, usubjid)
where {{ plan_sql('review', 'stopped_for_progression') }}
union all
select distinct
    {{ finding('no_disease_baseline', 'warning', 'adtte', 'DM', 'null',
        "'The subject lacks the baseline of disease that an endpoint needs, so it ignores all assessments'") }}
from {{ ref('int_endpoint_subjects') }}
semi join (select * from subjects where origindt is not null) using (studyid, usubjid)
where not has_baseline
union all
select
    {{ finding('lesion_not_identified', 'error', 'adrs, adtr', 'TR', 'min(trseq)',
        "format('The lesion {} is measured in TR but is not in TU', trlnkid)", about='trlnkid') }}
from {{ ref('tr') }}
semi join {{ ref('tu') }} using (studyid)
anti join (select studyid, usubjid, tulnkid as trlnkid from {{ ref('tu') }}) using (studyid, usubjid, trlnkid)
anti join (
    select studyid, usubjid, lesion as trlnkid from {{ ref('int_lesions') }} where len(parents) > 0
) using (studyid, usubjid, trlnkid)
where trlnkid is not null
group by studyid, usubjid, trlnkid
