-- One row per endpoint and subject with its origin: what the rules decide from.
{% set key = 'studyid, usubjid, paramcd' %}

with origins as (
    select {{ key }}, min({{ milestone_record('milestones') }}) as origin_record
    from {{ ref('int_endpoint_milestones') }} as milestones
    inner join {{ plan('endpoints') }} as endpoints using (studyid, paramcd)
    where milestones.milestone = endpoints.origin
    group by all
),

milestones as (
    select
        milestones.*,
        {{ milestone_record('milestones') }} as record,
        list_position(endpoints.events, milestone) as event_order,
        list_contains(endpoints.censor_at, milestone) as can_censor,
        milestone = endpoints.start as is_start,
        endpoints.nth,
        origins.origin_record
    from {{ ref('int_endpoint_milestones') }} as milestones
    inner join {{ plan('endpoints') }} as endpoints using (studyid, paramcd)
    inner join origins using ({{ key }})
    where milestones.adt >= origins.origin_record.adt
),

firsts as (
    select {{ key }}, map(list(milestone), list(adt)) as first_date
    from (select {{ key }}, milestone, min(adt) as adt from milestones group by all)
    group by all
),

events as (
    select {{ key }}, record as event_record
    from milestones
    where event_order is not null
    qualify row_number() over (partition by {{ key }} order by adt, event_order, srcseq) = nth
),

facts as (
    select
        {{ key }},
        origin_record,
        event_record,
        min(record) filter (where is_start) as start_record,
        max(adt) filter (where can_censor and adt <= coalesce(event_record.adt, adt)) as last_date
    from milestones
    left join events using ({{ key }})
    group by all
)

select
    {{ key }},
    facts.origin_record,
    facts.event_record,
    facts.start_record,
    facts.origin_record.adt as origin_date,
    facts.event_record.milestone as event,
    facts.event_record.adt as event_date,
    coalesce(facts.last_date, origin_date) as censor_date,
    firsts.first_date,
    subjects.has_baseline
from facts
inner join firsts using ({{ key }})
inner join {{ ref('int_endpoint_subjects') }} as subjects using ({{ key }})
