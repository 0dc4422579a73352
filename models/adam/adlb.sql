-- One row per laboratory record, calculated result and mean of repeats, with the rows that the plan derives:
-- studyid, usubjid, paramcd, lbseq, dtype, drvvisit.
{% set cells = differential_cells() | join("', '") %}

with collected as not materialized (
    select
        {{ collected_columns('lb') }},
        {{ reported_columns('lb') }},
        imputed,
        if(imputed is null and side is null, null, {{ result_text('lb') }}) as limit_result,
        upper(lbcat) as lbcat,
        case
            when lbspec is null and lbcat ilike 'urin%' then 'URINE'
            when lbspec is null and upper(lbtestcd) = 'PH' then 'UNKNOWN'
            when lbspec is null or regexp_matches(lbspec, 'serum|plasma|blood', 'i') then 'BLOOD'
            else upper(lbspec)
        end as aspec,
        anrlo,
        anrhi,
        side,
        bound,
        stated_limit,
        bound_range,
        exact_high / nullif(anrhi, 0) as high_correction,
        if(by_original, original / nullif(magnitude, 0), null) as to_original,
        {{ spelling('lborresu') }} as original_spelling,
        lbnam,
        lbnrind,
        unit_system,
        {{ plan_sql('laboratory', 'fasting') }} as is_fasting,
        {{ plan_sql('laboratory', 'symptomatic') }} as is_symptomatic,
        {{ plan_sql('laboratory', 'anticoagulated') }} as is_anticoagulated
        {{ declared_columns('lb') }}
    from ({{ with_normal_ranges() }})
),

-- A white-cell result in percent is a share of the leukocytes, so it takes the test code of that share.
records as not materialized (
    select
        * exclude (imputed, limit_result, is_share) replace (
            coalesce(imputed, aval) as aval,
            coalesce(limit_result, avalc) as avalc,
            if(is_share, replace(paramcd, 'LYMPH', 'LYM') || 'LE', paramcd) as paramcd,
            concat(
                test_name,
                if(is_share, '/Leukocytes', ''),
                if(aspec in ('BLOOD', 'UNKNOWN'), '', ', ' || lower(aspec))
            ) as test_name,
            if(unit is null and paramcd = 'HCT' and aval <= 1, 'L/L', unit) as unit
        )
    from (select *, unit = '%' and paramcd in ('LYMPH', '{{ cells }}') as is_share from collected)
),

-- A known test is one parameter, whichever specimen its records name. An unknown test is a parameter for each specimen.
-- A result is graded in its original unit if that unit is known, and the original and standard results differ only by
-- rounding.
coded as not materialized (
    select
        * exclude (to_original, original_spelling, original_factor),
        if(atestcd is null, aspec, '') as specimen,
        if(
            abs(to_original * original_factor / known_factor - 1) < 0.05,
            to_original * original_factor / known_factor,
            null
        ) as correction
    from ({{ with_standard_test('records', 'lb', "aspec = 'BLOOD' or tests.quantity in ('clearance', 'excretion')") }})
    left join (
        select quantity, spelling as original_spelling, unit as original_unit, factor as original_factor
        from ({{ unit_spellings() }})
    ) using (quantity, original_spelling)
),

reported as materialized (
    select *, {{ complete_date('dtc') }} as sample
    from coded
    where
        quantity = 'share'
        or atestcd in ('{{ cells }}', 'WBC', 'CA', 'ALB', 'CACR', 'UREA', 'BUN', 'CREAT', 'CREATCLR')
),

differentials as (
    {{ absolute_counts('reported') }}
),

sources as materialized (
    select * from reported
    union all by name
    {{ calculated_records('differentials', 'reported') }}
),

formulas as (
    {{ calculated_lab_tests('sources') }}
),

calculations as materialized (
    select * from sources where calculated
    union all by name
    {{ calculated_records('formulas', 'sources') }}
),

every_record as not materialized (
    select * from coded
    union all by name
    select * exclude (sample, side, bound, bound_range, correction, high_correction) from calculations
),

converted as (
    {{ in_one_unit(
        'every_record', 'unit_system', by=['specimen'], limits=['anrlo', 'anrhi', 'bound', 'stated_limit'],
        result='coalesce(aval, bound)'
    ) }}
),

-- A mean of repeats is a copy of its first record, and must not be judged as that record is.
measured as materialized (
    select
        * replace (
            if(dtype is null, side, null) as side,
            if(dtype is null, correction, null) as correction,
            if(base_dtype is null, base_correction, null) as base_correction
        ),
        dtype is null as is_single,
        nullif(coalesce(if(is_single, bound_range, null), {{ range_indicator('aval', 'anrlo', 'anrhi') }}), '')
            as anrind,
        nullif(coalesce(
            if(base_dtype is null, base_bound_range, null), {{ range_indicator('base', 'base_anrlo', 'base_anrhi') }}
        ), '') as bnrind
    from ({{ measured_records(
        'converted', by=['specimen'], from_baseline=['anrlo', 'anrhi', 'bound_range', 'correction', 'dtype']
    ) }})
),

-- For grading, undo the rounding of the unit conversion, so that each result is as the laboratory gave it.
graded as (
    select
        * replace (
            if(side is null, aval, bound) as aval,
            if(correction is null, known_unit, original_unit) as known_unit,
            to_si * coalesce(correction, 1) as to_si,
            anrhi * if(correction is null, 1, coalesce(high_correction, 1)) as anrhi,
            base * coalesce(base_correction, 1) / coalesce(correction, 1) as base
        )
    from measured
),

limits as materialized (
    {{ grade_limits() }}
),

terms as (
    select
        studyid,
        atestcd,
        min(term) filter (where direction = -1) as atoxdscl,
        min(term) filter (where direction = 1) as atoxdsch
    from limits
    group by studyid, atestcd
),

grades as materialized (
    {{ ctcae_grades('graded', 'limits', 'studyid, usubjid, paramcd, seq, is_single, series, ablfl', 'side') }}
),

baseline_grades as (
    select studyid, usubjid, paramcd, series, low_grade as btoxgrl, high_grade as btoxgrh
    from grades
    where ablfl = 'Y'
),

us_units as (
    select quantity, unit as us_unit, factor as us_factor from {{ ref('units') }} where contains(systems, 'US')
),

results as (
    select
        {{ converted_columns('lb') }},
        round(avalsi / us_factor, 12) as avalus,
        if(avalus is null, null, nullif(us_unit, 'none')) as avalusu,
        coalesce(
            panel,
            if(aspec <> 'BLOOD' and lbcat in ('HEMATOLOGY', 'CHEMISTRY', 'COAGULATION'), lbcat || ', ' || aspec, lbcat)
        ) as parcat1,
        aspec,
        lbnam,
        if(calculated or not is_single, null, lbnrind) as lbnrind,
        anrlo,
        anrhi,
        anrind,
        bnrind,
        round(coalesce(aval, if(side = -1, stated_limit, null)) / nullif(anrlo, 0), 9) as r2anrlo,
        round(coalesce(aval, if(side = 1, stated_limit, null)) / nullif(anrhi, 0), 9) as r2anrhi,
        round(base / nullif(base_anrlo, 0), 9) as br2anrlo,
        round(base / nullif(base_anrhi, 0), 9) as br2anrhi,
        atoxdscl,
        low_grade as atoxgrl,
        btoxgrl,
        atoxdsch,
        high_grade as atoxgrh,
        btoxgrh
        {{ declared_columns('lb') }}
    from measured
    left join (select * exclude (ablfl) from grades) using (studyid, usubjid, paramcd, seq, is_single, series)
    left join baseline_grades using (studyid, usubjid, paramcd, series)
    left join terms using (studyid, atestcd)
    left join us_units using (quantity)
),

parameter_rows as (
    {{ with_parameter_codes(
        'results',
        by={'own_specimen': "if(atestcd is null, aspec, '')"},
        prefix='if(' ~ is_other_specimen('own_specimen') ~ ", own_specimen[1], '')",
        listed_in='measured',
    ) }}
)

{{ with_derived_records(
    'parameter_rows', 'lbseq', by=["if(atestcd is null, aspec, '')"],
    constant=[
        'lbseq', 'atestcd', 'avalu', 'parcat1', 'aspec', 'bnrind', 'br2anrlo', 'br2anrhi', 'btoxgrl', 'btoxgrh',
        'aparamcd', 'aparam',
    ]
) }}
