-- Dates of adsl that had to be completed or set aside.
select
    {{ finding('dose_without_end', 'warning', 'adsl, adae', 'EX', 'exseq',
        "'The dose has no complete end date; ' || coalesce('it is taken to end on ' || end_date,"
        ~ " 'it does not count for TRTEDT')") }}
from {{ ref('int_doses') }}
where end_missing_part is not null
union all
select
    {{ finding('dose_without_start', 'error', 'adsl, adae', 'EX', 'exseq',
        "'The dose has no complete start date; ' || coalesce('it is taken to start on ' || start_date,"
        ~ " 'it does not count for TRTSDT')") }}
from {{ ref('int_doses') }}
where start_missing_part is not null
union all
select
    {{ finding('no_record_is_a_dose', 'warning', 'adsl, adae, adex', 'EX', 'min(exseq)',
        "format('None of the subject''s {} record(s) in EX meets selectors.dose, so the subject is not dosed',"
        ~ " count(*))") }}
from {{ ref('ex') }}
semi join (select * from {{ ref('int_subject_dates') }} where first_dose_seq is null) using (studyid, usubjid)
group by studyid, usubjid
union all
select
    {{ finding('therapy_without_date', 'error', 'adsl, adae, adrs, adtte', '(srcdom)', 'srcseq',
        "'The plan imputes no start for this new therapy, so no rule takes it into account'") }}
from {{ ref('int_new_therapies') }}
where start_date is null
union all
select
    {{ finding('death_dated_elsewhere', 'warning', 'adsl, adtte', '(srcdom)', 'srcseq',
        "format('DM has no complete date of death, so {} is taken from {}', dtc, srcvar)"
        ~ " || if(srcvar = 'DDDTC', ', which may be the day on which the details were collected', '')", about="''") }}
from {{ ref('int_deaths') }}
where srcdom <> 'DM' and dtc is not null
union all
select
    {{ finding('no_randomization_records', 'warning', 'adsl, adrs, adtte', 'DS', 'null',
        "'No record meets selectors.randomization, so times count from the first dose, and ITTFL marks those who"
        ~ " were dosed or given an arm. Set subjects.origin to first_dose if that is meant'") }}
from (
    select distinct studyid, null::varchar as usubjid from {{ ref('int_subject_dates') }} where not study_randomizes
)
semi join (select studyid from {{ plan('subjects') }} where origin = 'randomization') using (studyid)
union all
select
    {{ finding('death_date_imputed', 'warning', 'adsl, adtte', 'DM', 'null',
        "'The date of death is incomplete; ' || coalesce('it is taken as ' || dthdt, 'none can be imputed')") }}
from {{ ref('int_deaths') }}
where dthdtf is not null or dthdt is null
union all
select
    {{ finding('randomization_without_date', 'error', 'adsl, adrs, adtte', 'DS', 'randomization_seq',
        "'The randomization has no complete date, so no endpoint starts from it'", about="''") }}
from {{ ref('int_disposition') }}
where randomization_seq is not null and randdt is null
union all
select
    {{ finding('actual_arm_corrected', 'error', 'adsl, and every analysis by actual arm', 'DM', 'null',
        "format('DM has the actual arm {}, but by the doses it is {}, which is used', reported_arm, actarmcd)") }}
from {{ ref('int_subjects') }}
inner join (select studyid, usubjid, actarmcd as reported_arm from {{ ref('dm') }}) using (studyid, usubjid)
where upper(reported_arm) <> upper(actarmcd)
union all
select
    {{ finding('unknown_arm', 'error', 'adsl, ard', 'DM', 'null',
        "format('The arm {} is not among the plan''s arms', coalesce(arm, '(blank)'))", about='arm') }}
from (
    select studyid, usubjid, armcd as arm from {{ ref('int_subjects') }} where ittfl = 'Y'
    union
    select studyid, usubjid, actarmcd from {{ ref('int_subjects') }} where saffl = 'Y'
) as assigned
semi join {{ plan('arms') }} using (studyid)
anti join {{ plan('arms') }} using (studyid, arm)
