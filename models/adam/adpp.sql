-- One row per concentration-time curve and non-compartmental parameter.
{#- Each parameter has a code, a name, a value, a unit, and a condition for the curves that have it. #}
{%- set parameters = [
    ('CONCEINF', 'Conc at End of Infusion', 'conceinf', 'unit', 'conceinf is not null'),
    ('CTROUGH', 'Conc Trough', 'ctrough', 'unit', 'ctrough is not null'),
    ('C0', 'Initial Conc', 'c0', 'unit', 'is_rich and is_bolus'),
    ('CMAX', 'Max Conc', 'cmax', 'unit', 'is_rich'),
    ('TMAX', 'Time of CMAX', 'times[peak]', "'h'", 'is_rich'),
    ('CMIN', 'Min Conc', 'cmin', 'unit', 'is_rich and not is_first_dose'),
    ('CLST', 'Last Nonzero Conc', 'concentrations[-1]', 'unit', 'is_rich'),
    ('TLST', 'Time of Last Nonzero Conc', 'times[-1]', "'h'", 'is_rich'),
    ('AUCLST', 'AUC to Last Nonzero Conc', 'auclst', 'area_unit', 'is_rich'),
    ('AUCTAU', 'AUC Over Dosing Interval', 'auctau', 'area_unit', 'has_interval'),
    ('CAVG', 'Average Conc', 'auctau / interval_hours', 'unit', 'has_interval'),
    ('CTAU', 'Conc at End of Dosing Interval', 'ctau', 'unit', 'has_interval'),
    ('AUCIFO', 'AUC Infinity Obs', 'aucifo', 'area_unit', 'is_rich'),
    ('AUCIFP', 'AUC Infinity Pred', 'aucifp', 'area_unit', 'is_rich'),
    ('AUCPEO', 'AUC %Extrapolation Obs', '100 * (1 - auclst / aucifo)', "'%'", 'is_rich'),
    ('AUCPBEO', 'AUC %Back Extrapolation Obs', '100 * back_area / aucifo', "'%'", 'is_rich and is_bolus'),
    ('LAMZ', 'Lambda z', 'lamz', "'/h'", 'is_rich'),
    ('LAMZHL', 'Half-Life Lambda z', 'ln(2) / lamz', "'h'", 'is_rich'),
    ('LAMZNPT', 'Number of Points for Lambda z', 'lamznpt', 'null', 'is_rich'),
    ('LAMZLL', 'Lambda z Lower Limit', 'lamzll', "'h'", 'is_rich'),
    ('R2ADJ', 'R Squared Adjusted', 'r2adj', 'null', 'is_rich'),
] %}
{#- Clearance and volume come from each of these areas, and are apparent (by F) unless given by vein. #}
{%- for code, name, area, curves in [
    ('O', 'Obs', 'aucifo', 'is_rich and is_first_dose'),
    ('P', 'Pred', 'aucifp', 'is_rich and is_first_dose'),
    ('TAU', 'for Dose Int', 'auctau', 'has_interval and not is_first_dose'),
] %}
    {%- for f, by_f, route in [('', '', ' and by_vein'), ('F', ' by F', ' and not by_vein')] %}
        {%- do parameters.append((
            'CL' ~ f ~ code, 'Total CL ' ~ name ~ by_f, 'litres / ' ~ area, "'L/h'", curves ~ route
        )) %}
        {%- do parameters.append((
            'VZ' ~ f ~ code, 'Vz ' ~ name ~ by_f, 'litres / lamz / ' ~ area, "'L'", curves ~ route
        )) %}
    {%- endfor %}
{%- endfor %}

with areas as (
    select * from {{ ref('int_pk_areas') }}
),

curves as (
    select
        *,
        'h*' || unit as area_unit,
        is_rich and interval_hours is not null as has_interval,
        is_bolus or {{ by_vein('route') }} as by_vein,
        -- The dose divided by one unit of concentration, in litres. Dividing this by an area gives a clearance.
        amount * {{ nanograms('amount_unit') }} / {{ nanograms_per_ml('unit') }} / 1000 as litres,
        unmeasured * {{ trapezoid('times[2]', 'c0', 'concentrations[2]', 'log_down') }} as back_area,
        auclst + concentrations[-1] / lamz as aucifo,
        auclst + predicted_clst / lamz as aucifp
    from {{ ref('int_pk_curves') }}
    left join {{ ref('int_pk_slopes') }} using ({{ pk_profile() }})
    left join (
        select
            {{ pk_profile() }},
            min(area) filter (where span = 'AUCLST') as auclst,
            min(area) filter (where span = 'AUCTAU') as auctau,
            min(final_concentration) filter (where span = 'AUCTAU') as ctau
        from areas
        group by all
    ) using ({{ pk_profile() }})
),

results as (
    select
        {{ pk_profile() }},
        unnest([
            {%- for code, name, value, unit, curves in parameters %}
                if(
                    {{ curves }},
                    struct_pack(
                        paramcd := '{{ code }}',
                        param := '{{ name }}',
                        value := ({{ value }})::double,
                        avalu := {{ unit }}::varchar
                    ),
                    null
                ),
            {%- endfor %}
        ], recursive := true)
    from curves
),

wanted as (
    select results.*
    from results
    left join {{ plan('pk_analytes') }} as analytes using (studyid, analyte)
    where results.paramcd is not null and coalesce(list_contains(analytes.parameters, results.paramcd), true)
    union all
    select
        {{ pk_profile() }},
        span,
        'AUC from 0 to ' || {{ level_text('spans.value') }} || ' h',
        areas.area,
        curves.area_unit
    from curves
    inner join (select *, id as span from {{ plan('pk_analytes_partial_areas') }}) as spans using (studyid, analyte)
    left join areas using ({{ pk_profile() }}, span)
    where curves.is_rich
),

parameters as (
    select
        studyid,
        usubjid,
        periods.trt01p as trtp,
        periods.trt01a as trta,
        subjects.saffl,
        analyte as parcat1,
        nullif(specimen, '') as ppspec,
        curves.dose_visit as avisit,
        curves.dose_visitnum as avisitn,
        exseq,
        dose_time as ardtm,
        curves.dose_number as dosenum,
        {{ flag('curves.is_first_dose') }} as firstfl,
        wanted.paramcd,
        wanted.param,
        if(isfinite(wanted.value) and not curves.units_differ, wanted.value, null) as aval,
        wanted.avalu,
        case
            when aval is not null then null
            when curves.units_differ then 'The units of the concentrations differ'
            when curves.cmax is null then 'No concentration is above the limit'
            when curves.auclst is null and not regexp_matches(wanted.paramcd, '^(LAMZ|R2)')
                then 'No concentration at the time of the dose'
            when curves.lamz is null then 'No terminal slope'
            else 'The unit of the dose or of the concentration is not known'
        end as reasnd,
        periods.aperiod
    from wanted
    inner join curves using ({{ pk_profile() }})
    inner join {{ ref('int_subjects') }} as subjects using (studyid, usubjid)
    left join (
        select studyid, usubjid, exseq, aperiod as dose_period from {{ ref('int_dose_periods') }}
    ) using (studyid, usubjid, exseq)
    inner join (
        select studyid as period_study, usubjid as period_subject, aperiod, trt01p, trt01a
        from {{ ref('int_subject_periods') }}
    ) as periods on (studyid, usubjid, coalesce(dose_period, 1)) = (period_study, period_subject, periods.aperiod)
),

parameter_rows as (
    {{ with_parameter_codes(
        'parameters',
        by={'analyte': 'parcat1', 'specimen': 'ppspec'},
        suffix=short_mark('analyte'),
        qualifier="concat_ws(' in ', analyte, lower(specimen))",
        unit='avalu',
    ) }}
)

{{ with_plan_variables('parameter_rows') }}
order by studyid, usubjid, parcat1, ppspec, ardtm, paramcd
