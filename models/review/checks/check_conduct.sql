-- Consent, randomization, dosing, disposition and other therapy that do not fit together.
{{ config(materialized='ephemeral') }}
{% set recorded_strata = plan_variables('adsl') | map(attribute='name') | list %}

with subjects as (
    select
        subjects.* replace (if(dates.first_dose_seq is null, 'N', 'Y') as saffl),
        dates.randomization_seq,
        dates.first_dose_seq,
        dates.study_end_seq,
        dm.rfxstdtc,
        dm.rfxendtc,
        {{ complete_date('subjects.brthdtc') }} as birth_date,
        date_sub('year', birth_date, coalesce(subjects.rficdt, subjects.origindt)) as years_old
    from {{ ref('int_subjects') }} as subjects
    inner join {{ ref('int_subject_dates') }} as dates using (studyid, usubjid)
    inner join {{ ref('dm') }} as dm using (studyid, usubjid)
),

dispositions as (
    select
        *,
        case when is_randomization then 'randomization' when ends_study then 'end of study' end as kind
    from {{ ref('int_disposition_records') }}
),

strata as (
    {% for number in range(1, 5) %}
        {{ 'union all' if not loop.first }}
        select
            studyid,
            usubjid,
            'STRAT{{ number }}' as stratum,
            strat{{ number }} as as_randomized,
            {{ 'cstrat' ~ number if 'cstrat' ~ number in recorded_strata else 'null' }}::varchar as as_recorded
        from {{ ref('adsl') }}
        where ittfl = 'Y'
    {% endfor %}
),

therapies as (
    select
        studyid,
        usubjid,
        cmseq,
        cmstdtc,
        {{ selector('new_therapy') }} as is_new,
        {{ selector('prior_therapy') }} as is_prior,
        {{ date_range('cmstdtc') }}
    from {{ ref('cm') }}
    where (is_new or is_prior) and {{ occurred('cm') }}
)

select
    {{ finding('randomized_before_consent', 'error', 'adsl, adtte', 'DS', 'randomization_seq',
        "format('The randomization on {} is before the consent on {}', randdt, rficdt)", about="''") }}
from subjects
where randdt < rficdt
union all
select
    {{ finding('dose_before_randomization', 'error', 'adsl, adae, adtte', 'EX', 'first_dose_seq',
        "format('The first dose on {} is before the randomization on {}', trtsdt, randdt)", about="''") }}
from subjects
where trtsdt < randdt
union all
select
    {{ finding('dosed_not_randomized', 'error', 'adsl, adrs, adtte', 'EX', 'first_dose_seq',
        "'The subject was dosed but, unlike others, has no randomization in DS'", about="''") }}
from subjects
qualify saffl = 'Y' and randfl = 'N' and max(randfl) over (partition by studyid) = 'Y'
union all
select
    {{ finding('randomized_not_dosed', 'note', 'adsl, and every analysis of the safety set', 'DS', 'randomization_seq',
        "'The subject was randomized but has no dose in EX'", about="''") }}
from subjects
where randfl = 'Y' and saffl = 'N'
union all
select
    {{ finding('screen_failure_enrolled', 'error', 'adsl, and every analysis set', 'DS', 'dsseq',
        "'The subject is a screen failure but was ' || if(saffl = 'Y', 'dosed', 'randomized')") }}
from dispositions
inner join subjects using (studyid, usubjid)
where reason = 'SCREEN FAILURE' and not is_before_entry and 'Y' in (randfl, saffl)
union all
select
    {{ finding('arm_differs', 'note', 'adsl, and every analysis by actual arm', 'DM', 'null',
        "format('The subject was assigned to {} but treated as {}', armcd, actarmcd)") }}
from subjects
where saffl = 'Y' and armcd <> actarmcd
union all
select
    {{ finding('stratum_missing', 'error', 'stratified analyses', 'DM', 'null',
        "format('The subject has no {}, which others have', stratum)", about='stratum') }}
from strata
qualify as_randomized is null and count(as_randomized) over (partition by studyid, stratum) > 0
union all
select
    {{ finding('strata_disagree', 'warning', 'stratified analyses', 'DM', 'null',
        "format('{} is {} as randomized, but {} by the recorded data', stratum, as_randomized, as_recorded)",
        about='stratum') }}
from strata
where upper(as_randomized) <> upper(as_recorded)
union all
select
    {{ finding('repeated_disposition', 'warning', 'adsl, adtte', 'DS', 'max(dsseq)',
        "format('The subject has {} records of the {}; the {} counts',"
        ~ " count(*), kind, if(kind = 'randomization', 'first', 'last'))", about='kind') }}
from dispositions
where kind is not null
group by studyid, usubjid, kind, if(is_by_epoch and ends_study, stage, null)
having count(*) > 1
union all
select
    {{ finding('study_end_without_treatment_end', 'warning', 'adsl', 'DS', 'study_end_seq',
        "'The subject has left the study but has no end of treatment, so that status is unknown'", about="''") }}
from subjects
qualify
    saffl = 'Y' and eotstt is null and study_end_seq is not null
    and bool_or(eotstt <> 'ONGOING') over (partition by studyid)
union all
select
    {{ finding('dose_after_treatment_end', 'error', 'adsl, adae, adex', 'EX', 'exseq',
        "format('The dose on {} is after the end of treatment on {}', start_date, eotdt)") }}
from {{ ref('int_doses') }}
inner join subjects using (studyid, usubjid)
where start_date > eotdt and start_missing_part is null
union all
select
    {{ finding('dosing_dates_differ', 'warning', 'adsl, adae', 'DM', 'null',
        "format('DM has dosing from {} to {}, but EX, which counts, has it from {} to {}',"
        ~ " coalesce(left(rfxstdtc, 10), '?'), coalesce(left(rfxendtc, 10), '?'),"
        ~ " coalesce(trtsdt::varchar, '?'), coalesce(trtedt::varchar, '?'))") }}
from subjects
where
    {{ complete_date('rfxstdtc') }} <> trtsdt or {{ complete_date('rfxendtc') }} <> trtedt
    or (rfxstdtc is not null and saffl = 'N')
union all
select
    {{ finding('new_therapy_before_last_dose', 'warning', 'adsl, adae, adrs, adtte', 'CM', 'cmseq',
        "format('The new anti-cancer therapy starts on {}, before the last dose on {}', cmstdtc, trtedt)",
        values='cmstdtc') }}
from therapies
inner join subjects using (studyid, usubjid)
where is_new and last_day < trtedt
union all
select
    {{ finding('prior_therapy_after_first_dose', 'error', 'adsl, adcm, adtte', 'CM', 'cmseq',
        "format('The prior anti-cancer therapy starts on {}, after the first dose on {}', cmstdtc, trtsdt)") }}
from therapies
inner join subjects using (studyid, usubjid)
where is_prior and first_day > trtsdt
union all
select
    {{ finding('demographics_missing', 'warning', 'adsl, and subgroups', 'DM', 'null',
        "'DM has no ' || concat_ws(' and no ', if(age is null and brthdtc is null, 'age', null),"
        ~ " if(sex is null, 'sex', null))") }}
from subjects
where 'Y' in (ittfl, saffl) and (sex is null or (age is null and brthdtc is null))
union all
select
    {{ finding('age_in_other_unit', 'error', 'adsl, and subgroups', 'DM', 'null',
        "format('AGE is in {}, but most subjects have it in {}', ageu, mode(ageu order by ageu desc) over study)") }}
from subjects
where age is not null
window study as (partition by studyid)
qualify ageu <> mode(ageu order by ageu desc) over study
union all
select
    {{ finding('age_differs', 'warning', 'adsl, and subgroups', 'DM', 'null',
        "format('AGE is {:g}, but the date of birth gives {}', age, years_old)") }}
from subjects
where upper(coalesce(ageu, 'YEARS')) = 'YEARS' and abs(age - years_old) > 1
