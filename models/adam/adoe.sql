-- One row per OE record, per logMAR, and per result of the worse eye, with the rows that the plan derives:
-- studyid, usubjid, paramcd, eye, oeseq, dtype, drvvisit.
{% set examination = 'studyid, usubjid, left(dtc, 10), visitnum, visit, atpt, atptn' %}
{% set eye = 'studyid, usubjid, paramcd, eye' %}

with results as (
    select *, {{ parameter_name('test', 'avalu') }} as param from {{ ref('int_eye_results') }}
),

acuities as (
    select
        results.* replace (
            acuity.paramcd as paramcd, acuity.label as param, logmar as aval, null::varchar as avalc,
            'logMAR' as avalu, 'ACUITY' as parcat1
        )
    from results
    inner join {{ plan('eyes_acuity') }} as acuity
        on results.studyid = acuity.studyid and results.acuity_code = acuity.paramcd
),

worse_eyes as (
    select * replace ('WORSE' as eye)
    from results
    where levels is not null and aval is not null
    qualify row_number() over (partition by {{ examination }}, paramcd order by aval desc, seq) = 1
),

kva_grades as (
    select
        studyid,
        usubjid,
        visitnum,
        visit,
        atpt,
        atptn,
        min(dtc) as dtc,
        arg_min(seq, (-aval, seq)) as seq,
        'WORSE' as eye,
        unnest(['KVA', 'TOXIDX']) as paramcd,
        unnest(['Overall KVA Grade', 'Toxicity Index of the KVA Grades']) as param,
        unnest([max(results.aval), {{ toxicity_index('results.aval') }}]) as aval
    from results
    where parcat1 = 'KVA' and results.aval is not null
    group by {{ examination }}
),

records as (
    select * from results
    union all by name
    select * from acuities
    union all by name
    select * from worse_eyes
    union all by name
    select * from kva_grades
),

measured as materialized (
    {{ measured_records('records', by=['eye'], from_baseline=['adt']) }}
),

operations as (
    select
        studyid,
        usubjid,
        unnest(if(upper(prlat) in ('LEFT', 'RIGHT'), [upper(prlat)], ['LEFT', 'RIGHT'])) as eye,
        {{ first_day('prstdtc') }} as operated_on
    from {{ ref('pr') }}
    where {{ plan_sql('eyes', 'new_baseline_after', otherwise='false') }} and upper(proccur) is distinct from 'N'
),

next_doses as (
    select studyid, usubjid, eye, operated_on, min(start_date) filter (where start_date > operated_on) as next_dose
    from operations
    left join {{ ref('int_doses') }} using (studyid, usubjid)
    where operated_on is not null
    group by all
),

after_operations as (
    select
        {{ eye }},
        aperiod,
        seq,
        dtype,
        adt,
        aval,
        max(operated_on) as operation,
        arg_max_null(next_dose, operated_on) as dosed_on
    from measured
    inner join next_doses using (studyid, usubjid, eye)
    where
        parcat1 = 'ACUITY' and after_baseline
        and adt > operated_on and operated_on >= coalesce(base_adt, baseline_end)
    group by all
),

-- The new baseline is the last result by the next dose, or failing that the first after the operation.
rebased as (
    select
        * exclude (adt, aval, dosed_on),
        first_value({'adt': adt, 'seq': seq, 'aval': aval}) over (
            partition by {{ eye }}, aperiod, operation
            order by aval is null, if(adt <= dosed_on, dosed_on - adt, null), adt, seq, dtype
        ) as new_baseline
    from after_operations
),

changes as (
    select
        measured.* replace (
            coalesce(measured.dtype, if(measured.eye = 'WORSE' and parcat1 is not null, 'WORSE EYE', null)) as dtype,
            coalesce('AFTER SURGERY ON ' || operation, basetype) as basetype,
            if(measured.seq = new_baseline.seq and aval is not null, 'Y', ablfl) as ablfl,
            if(operation is null, base, if(adt >= new_baseline.adt, new_baseline.aval, null)) as base,
            round(if(operation is null, chg, if(adt > new_baseline.adt, aval - new_baseline.aval, null)), 9) as chg,
            if(parcat1 = 'ACUITY', null, pchg) as pchg
        )
    from measured
    left join rebased on {{ same('measured', 'rebased', eye ~ ', aperiod, seq, dtype') }}
),

-- If both eyes have the same acuity at baseline, the worse eye is the one that later loses more.
ranked_eyes as (
    select
        {{ eye }},
        ['BETTER', 'WORSE'][row_number() over (
            partition by studyid, usubjid, paramcd
            order by
                min(aval) filter (where in_baseline and ablfl = 'Y'), max(chg) filter (where anl02fl = 'Y'), eye desc
        )] as baseeye
    from changes
    where parcat1 = 'ACUITY' and eye in ('LEFT', 'RIGHT') and aperiod = 1
    group by {{ eye }}
    having bool_or(in_baseline and ablfl = 'Y')
    qualify count(*) over (partition by studyid, usubjid, paramcd) = 2
),

examinations as (
    select
        {{ measurement_columns('oe') }},
        eye,
        parcat1,
        avalu,
        oestresc,
        oeeval,
        baseeye,
        {{ flag("parcat1 in ('KVA', 'FINDING') and eye <> 'WORSE' and ontrtfl = 'Y' and aval > coalesce(base, 0)") }}
            as trtemfl
        {{ declared_columns('oe') }}
    from changes
    left join ranked_eyes using ({{ eye }})
),

parameter_rows as (
    {{ with_parameter_codes(
        'examinations',
        by={'eye': 'eye'},
        prefix="if(eye in ('LEFT', 'RIGHT', 'WORSE'), eye[1], '')",
        qualifier="lower(eye) || if(eye in ('LEFT', 'RIGHT', 'WORSE'), ' eye', '')",
        listed_in='measured',
    ) }}
)

{{ with_derived_records(
    'parameter_rows', 'oeseq', by=['eye'],
    constant=['oeseq', 'eye', 'parcat1', 'avalu', 'baseeye', 'aparamcd', 'aparam'],
    replaced={'trtemfl': 'null', 'pchg': "if(parcat1 = 'ACUITY', null, pchg)"}
) }}
