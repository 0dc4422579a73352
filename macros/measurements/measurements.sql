{# The rows of the CTE `records` with visit, baseline and change, by the plan's `measurements.<dataset>`.

   `records` has studyid, usubjid, paramcd, seq, dtc, aval, avalc, visit, visitnum and atpt; its other
   columns pass through. A series is a subject's records of one paramcd and one value of each column
   in `by`; `seq` is unique within it. Each column in `from_baseline` comes back as `base_<column>` too.

   Added: trtp, trta, saffl, adt, adtm, ady, avisit, avisitn, awtarget, dtype, basetype, ablfl, base,
   basec, chg, pchg, ontrtfl, anl01fl, anl02fl, and the boolean after_baseline. A mean is a copy of
   its first record with dtype AVERAGE. Subjects who are not in DM are left out. #}
{% macro measurements(records, dataset=this.identifier, by=[], from_baseline=[]) -%}
    select * from (
        with timed as ({{ timed_measurements(records, dataset, by) }}),
        visited as materialized ({{ measurements_with_visits('timed', dataset) }}),
        repeats as materialized ({{ repeated_measurements('visited') }}),
        averaged as not materialized ({{ measurements_with_means('visited', 'repeats') }})

        {{ measurements_with_baseline('averaged', from_baseline) }}
    ) as measured
{%- endmacro %}

{# The plan's SQL for the setting `name` of `dataset`. #}
{% macro measurement_rule(dataset, name) -%}
    {{ plan_sql('measurements', dataset ~ '_' ~ name) }}
{%- endmacro %}

{# Each record's day, and where it stands against the subject's dates. #}
{% macro timed_measurements(records, dataset, by) -%}
    select
        dated.*,
        trt01p as trtp,
        trt01a as trta,
        saffl,
        rules.{{ dataset }}_average as averaging,
        if(rules.{{ dataset }}_time_points = 'own_baseline', atpt, null) as basetype,
        if(rules.{{ dataset }}_time_points = 'pooled', '', coalesce(atpt, '')) as time_point,
        concat(basetype{% for column in by %}, '|', {{ column }}{% endfor %}) as series,
        {{ measurement_rule(dataset, 'day_one') }}::date as day_one,
        {{ study_day('adt', 'day_one') }} as ady,
        coalesce(adt = trtsdt and {{ measurement_rule(dataset, 'after_dose') }}, false) as after_dose,
        {{ measurement_rule(dataset, 'baseline_through') }}::date as baseline_end,
        coalesce(adt <= baseline_end and not after_dose, false) as in_baseline,
        coalesce(adt > baseline_end or after_dose, false) as after_baseline,
        aval is not null or avalc is not null as has_result,
        in_baseline and has_result and coalesce({{ measurement_rule(dataset, 'baseline_where') }}, false)
            as may_be_baseline,
        in_baseline and coalesce({{ measurement_rule(dataset, 'baseline_prefer') }}, false) as preferred,
        after_baseline and has_result and coalesce(adt <= {{ measurement_rule(dataset, 'through') }}::date, true)
            as analysed,
        coalesce({{ measurement_rule(dataset, 'unscheduled') }}, false) as unscheduled,
        coalesce({{ measurement_rule(dataset, 'as_collected') }}, false)
        or studyid not in (select studyid from {{ plan('measurements_' ~ dataset ~ '_windows') }}) as as_collected,
        {{ flag('after_baseline and adt >= trtsdt and adt <= coalesce(otendt, adt)') }} as ontrtfl
    from (select *, {{ complete_date('dtc') }} as adt, {{ date_time('dtc') }} as adtm from {{ records }}) as dated
    inner join {{ ref('int_subjects') }} using (studyid, usubjid)
    inner join {{ plan('measurements') }} as rules using (studyid)
{%- endmacro %}
