-- One row per concentration record: studyid, usubjid, pcseq.
with concentrations as (
    select
        studyid,
        usubjid,
        pcseq,
        periods.trt01p as trtp,
        periods.trt01a as trta,
        subjects.saffl,
        samples.analyte as paramcd,
        {{ parameter_name(
            'min(coalesce(pc.pctest, pc.pctestcd)) over series',
            'coalesce(samples.unit, min(samples.unit) over series)'
        ) }} as param,
        nullif(samples.specimen, '') as pcspec,
        pc.visit,
        samples.dose_visit as avisit,
        samples.dose_visitnum as avisitn,
        pc.pctpt as atpt,
        pc.pctptnum as atptn,
        pc.pcdtc,
        samples.adt,
        samples.adtm,
        {{ study_day('samples.adt', 'subjects.trtsdt') }} as ady,
        samples.exseq,
        samples.dose_number as dosenum,
        samples.amount as dosea,
        samples.amount_unit as doseu,
        samples.nominal_hours as nrrlt,
        samples.actual_hours as arrlt,
        if(samples.is_predose and arrlt <= 0, 0, arrlt - nrrlt) as tmdev,
        pc.pcstresc,
        pc.pcstat,
        pc.pclloq as alloq,
        samples.concentration as aval,
        if(
            samples.is_below_limit,
            coalesce('<' || {{ level_text('pc.pclloq') }}, samples.result),
            coalesce(samples.result, samples.concentration::varchar, pc.pcreasnd, pc.pcstat)
        ) as avalc,
        samples.unit as avalu,
        {{ flag('samples.is_below_limit') }} as blqfl,
        {{ flag('samples.is_predose') }} as predosfl,
        {{ flag('not samples.is_excluded and aval is not null') }} as anl01fl,
        periods.aperiod
        {{ declared_columns('pc', 'pc') }}
    from {{ ref('int_pk_samples') }} as samples
    inner join {{ ref('pc') }} as pc using (studyid, usubjid, pcseq)
    inner join {{ ref('int_subjects') }} as subjects using (studyid, usubjid)
    left join (
        select studyid, usubjid, exseq, aperiod as dose_period from {{ ref('int_dose_periods') }}
    ) using (studyid, usubjid, exseq)
    inner join (
        select studyid as period_study, usubjid as period_subject, aperiod, trt01p, trt01a
        from {{ ref('int_subject_periods') }}
    ) as periods on (studyid, usubjid, coalesce(dose_period, 1)) = (period_study, period_subject, periods.aperiod)
    window series as (partition by studyid, samples.analyte, samples.specimen)
),

parameter_rows as (
    {{ with_parameter_codes(
        'concentrations',
        by={'specimen': 'pcspec'},
        prefix='if(' ~ is_other_specimen('specimen') ~ ", specimen[1], '')",
        qualifier='lower(specimen)',
    ) }}
)

{{ with_plan_variables('parameter_rows') }}
order by studyid, usubjid, pcseq
