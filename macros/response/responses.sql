{# The visit responses of IMWG and RECIST 1.1, best first, as a SQL list. #}
{% macro responses() -%}
    ['sCR', 'CR', 'VGPR', 'PR', 'MR', 'SD', 'NON-CR/NON-PD', 'PD', 'NE']
{%- endmacro %}

{# The place of `response`, in any letter case, in that order: 1 is best. Null if it is unknown. #}
{% macro response_rank(response) -%}
    list_position({{ responses() | upper }}, upper({{ response }}))
{%- endmacro %}

{# Whether `response` is `level` or better. #}
{% macro at_least(response, level) -%}
    ({{ response_rank(response) }} <= {{ response_rank(level) }})
{%- endmacro %}

{# A query for the records of `domain` (rs, tr or tu) with `assessor`, which is null for a record that
   is not the investigator's, the accepted independent one or, in RS, that of the sponsor's algorithm. #}
{% macro with_assessor(domain) -%}
    select
        * exclude (evaluator, evaluator_id, accepted),
        case
            when {{ selector('investigator') }} then 'investigator'
            when {{ selector('independent') }} then 'independent'
            {%- if domain == 'rs' %}
            when {{ selector('computed') }} then 'computed'
            {%- endif %}
        end as assessor
    from (
        select *, {{ domain }}eval as evaluator, {{ domain }}evalid as evaluator_id, {{ domain }}acptfl as accepted
        from {{ ref(domain) }}
    )
{%- endmacro %}

{# Whether a disease assessment on `day` can be the baseline: it is by the first dose, or by the
   origin if there is none. The query has trtsdt, origindt and the plan's baseline_within_days. #}
{% macro can_be_baseline(day) -%}
    coalesce(
        ({{ day }}) <= coalesce(trtsdt, origindt)
        and (baseline_within_days is null or ({{ day }}) >= origindt - baseline_within_days),
        false
    )
{%- endmacro %}

{# Among those, the greatest of this is the baseline. The query also has baseline_before_origin. #}
{% macro baseline_order(day, tie) -%}
    (baseline_before_origin and ({{ day }}) <= origindt, ({{ day }}), {{ tie }})
{%- endmacro %}

{# The name of a disease assessment, which gathers its records: the visit, or failing that the day.
   A test's second result at one visit, its `repeat` 2, belongs to another assessment. #}
{% macro assessment_name(day, repeat) -%}
    coalesce(visit, 'VISIT ' || visitnum, ({{ day }})::varchar) || if({{ repeat }} > 1, ' (' || {{ repeat }} || ')', '')
{%- endmacro %}
