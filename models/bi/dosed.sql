-- One row per subject of the safety set and treatment period: studyid, usubjid, period_number.
-- It reads adam.adsl by name, because the plan's SQL may need a column that `ref` withholds.
{% do ref('adsl') %}
{% set safety = {'studyid': 'studyid', 'population': "'safety'"} %}

with judged as (
    select
        studyid,
        usubjid,
        trt01a,
        actarmcd,
        {{ plan_sql('populations', 'where', safety, otherwise="saffl = 'Y'", type='boolean') }} as is_member,
        {{ plan_sql('populations', 'arm', safety, otherwise='actarmcd', type='varchar') }} as arm
    from adam.adsl
),

subjects as (
    select * from judged where is_member
),

arm_labels as (
    select studyid, arm, min(arm_label) as label from {{ ref('analysis_groups') }} group by all
),

by_treatment as (
    select studyid from {{ plan('populations') }} where population = 'safety' and period = 'all'
),

-- A subject of a supplied ADSL has a first period even if adperiod does not say so.
periods as (
    select
        studyid,
        usubjid,
        1 as aperiod,
        coalesce(listed.aperiodc, 'Period 1') as aperiodc,
        subjects.trt01a as trta
    from subjects
    left join (select * from {{ plan('periods') }} where position = 1) as listed using (studyid)
    union all
    select studyid, usubjid, aperiod, aperiodc, trta from {{ ref('adperiod') }} where aperiod > 1
)

select
    studyid,
    usubjid,
    periods.aperiod::integer as period_number,
    periods.aperiodc as period,
    coalesce(
        case
            when studyid in (select studyid from by_treatment) then periods.trta
            when periods.aperiod > 1 then {{ in_period('periods.trta', 'periods.aperiodc') }}
            else coalesce(arm_labels.label, if(subjects.arm = subjects.actarmcd, periods.trta, null), subjects.arm)
        end,
        'Missing'
    ) as arm,
    periods.trta as treatment,
    enrolment.simulated,
    enrolment.country,
    enrolment.site,
    enrolment.age,
    enrolment.sex,
    enrolment.race,
    enrolment.ethnicity,
    enrolment.blinded
from subjects
inner join periods using (studyid, usubjid)
inner join {{ ref('enrolment') }} as enrolment using (studyid, usubjid)
left join arm_labels using (studyid, arm)
order by studyid, usubjid, period_number
