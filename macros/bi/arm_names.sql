{# A query of the name that the `bi` tables give each arm of each analysis: studyid, analysis, arm, name, arm_order.
   In an analysis of a later treatment period, the name has the period too, as in bi.safety. #}
{% macro arm_names() -%}
    select
        studyid,
        analysis,
        columns.arm,
        coalesce(
            if(columns.arm <> 'TOTAL', {{ trialhouse.in_period('columns.arm_label', 'periods.aperiodc') }}, null),
            columns.arm_label
        ) as name,
        columns.arm_order
    from {{ ref('analysis_groups') }} as columns
    inner join {{ trialhouse.plan('analyses') }} as analyses using (studyid, analysis)
    left join (
        select studyid, aperiod::varchar as period, min(aperiodc) as aperiodc
        from {{ ref('adperiod') }}
        where aperiod > 1
        group by all
    ) as periods using (studyid, period)
    where columns.subgroup is null
{%- endmacro %}
