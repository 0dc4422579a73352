{# A query for the records of `domain` (rs, tr or tu) with `assessor`, which is null for a record that
   is not the investigator's, the accepted independent one or, in RS, that of the sponsor's algorithm. #}
{% macro with_assessor(domain) -%}
    select
        * exclude (evaluator, evaluator_id, accepted),
        case
            {%- if domain == 'rs' %}
            when {{ trialhouse.selector('computed') }} then 'computed'
            {%- endif %}
            when {{ trialhouse.selector('investigator') }} then 'investigator'
            when {{ trialhouse.selector('independent') }} then 'independent'
        end as assessor
    from (
        select
            records.*,
            {{ domain }}eval as evaluator,
            {{ domain }}evalid as evaluator_id,
            coalesce({{ domain }}acptfl, if(contested.is_accepted is false, null, 'Y')) as accepted
        from {{ ref(domain) }} as records
        {#- TR is large and several models read it, so its contested records are worked out once. #}
        left join {{ ref('int_contested_tr') if domain == 'tr' else '(' ~ trialhouse.contested_reads(domain) ~ ')' }}
            as contested using (studyid, usubjid, {{ domain }}seq)
    )
{%- endmacro %}

{# A query for the records of the subjects who have several readers, or a flag on only some records, with whether
   one that has no flag `is_accepted`. It is not if another of its visit has the flag. Otherwise the records of the
   subject's only reader are accepted, or else the adjudicator's, and so is a response on which the readers agree. #}
{% macro contested_reads(domain) -%}
    {%- set flagged = domain ~ "acptfl = 'Y'" -%}
    {%- set is_adjudicator = "reader like 'ADJUDICAT%'" -%}
    select
        studyid,
        usubjid,
        {{ domain }}seq,
        coalesce(case
            when bool_or({{ flagged }}) over by_visit then false
            when not has_several_readers then true
            when bool_or({{ is_adjudicator }}) over by_visit then {{ is_adjudicator }}
            {%- if domain == 'rs' %}
            else min(reader) over by_visit < max(reader) over by_visit
                and min(coalesce(rsstresc, rsorres)) over by_visit = max(coalesce(rsstresc, rsorres)) over by_visit
            {%- endif %}
        end, false) as is_accepted
    from (
        select *, coalesce(upper({{ domain }}eval), '') as evaluation, upper({{ domain }}evalid) as reader
        from {{ ref(domain) }}
    )
    inner join (
        select
            studyid,
            usubjid,
            coalesce(upper({{ domain }}eval), '') as evaluation,
            coalesce(min(upper({{ domain }}evalid)) < max(upper({{ domain }}evalid)), false) as has_several_readers
        from {{ ref(domain) }}
        group by studyid, usubjid, evaluation
        having count({{ domain }}acptfl) < count(*) and (has_several_readers or bool_or({{ flagged }}))
    ) using (studyid, usubjid, evaluation)
    window by_visit as (
        partition by studyid, usubjid, evaluation, coalesce(visitnum::varchar, visit, {{ domain }}dtc)
        {{- ', rstestcd, rscat, rsscat' if domain == 'rs' }}
    )
{%- endmacro %}
