{# Whether the study supplies an ADAE that has no such `column`. The query must have `studyid`. #}
{% macro adae_lacks(column) -%}
    studyid in (
        select studyid from {{ trialhouse.plan('supplied') }}
        where dataset = 'adae' and list_contains(lacks, '{{ column }}')
    )
{%- endmacro %}

{# Yes or No for a flag of adae. It is null, and not No, if a supplied ADAE lacks the flag. #}
{% macro event_flag(column) -%}
    (case when not ({{ trialhouse.adae_lacks(column) }}) then {{ trialhouse.yes_no(column ~ " = 'Y'") }} end)
{%- endmacro %}

{# Whether an incidence counts a record of adae. A supplied ADAE may lack ANL01FL, and TRTEMFL too. #}
{% macro is_counted_event() -%}
    coalesce({{ trialhouse.event_flag('anl01fl') }}, {{ trialhouse.event_flag('trtemfl') }}, 'Yes') = 'Yes'
{%- endmacro %}
