-- One row per adverse event: studyid, usubjid, aeseq.
with events as (
    select * from {{ ref('adae') }}
),

subjects as (
    select
        *,
        count(*) filter (where dosed = 'Yes') over (partition by studyid, actual_arm) as dosed_in_arm
    from {{ ref('enrolment') }}
),

-- An event after a change of treatment counts under a column of its own, with its own denominator.
later_periods as (
    select
        studyid,
        usubjid,
        aperiod,
        {{ in_period('periods.trta', 'periods.aperiodc') }} as trta,
        count(*) over (partition by studyid, aperiod, periods.trta) as dosed_in_arm
    from {{ ref('adperiod') }} as periods
    where aperiod > 1
)

select
    studyid,
    usubjid,
    events.aeseq,
    subjects.simulated,
    subjects.country,
    subjects.site,
    coalesce(later_periods.trta, subjects.actual_arm) as actual_arm,
    coalesce(later_periods.dosed_in_arm, subjects.dosed_in_arm) as dosed_in_arm,
    subjects.age,
    subjects.sex,
    events.aebodsys as organ_class,
    events.aedecod as preferred_term,
    events.aeterm as reported_term,
    {{ event_flag('trtemfl') }} as treatment_emergent,
    events.atoxgrn as grade,
    {{ sentence_case('events.aesev') }} as severity,
    case upper(events.aeser) when 'Y' then 'Yes' when 'N' then 'No' else events.aeser end as serious,
    {{ sentence_case('events.aerel') }} as causality,
    {{ sentence_case('events.aeacn') }} as action_taken,
    {{ sentence_case('events.aeout') }} as outcome,
    events.astdt as start_date,
    {{ yes_no('events.astdtf is not null') }} as start_date_imputed,
    events.astdy as start_day,
    events.aendt as end_date,
    events.adurn as duration_days,
    subjects.blinded,
    coalesce(events.aperiod, 1)::integer as period_number,
    {{ yes_no(is_counted_event()) }} as counted
from events
left join subjects using (studyid, usubjid)
left join later_periods using (studyid, usubjid, aperiod)
order by studyid, usubjid, events.aeseq
