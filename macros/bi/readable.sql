{# Yes where the condition holds; No where it does not, or is null. #}
{% macro yes_no(condition) -%}
    (case when ({{ condition }}) then 'Yes' else 'No' end)
{%- endmacro %}

{# A controlled term in sentence case: LOST TO FOLLOW-UP becomes Lost to follow-up. #}
{% macro sentence_case(term) -%}
    upper(left({{ term }}, 1)) || lower(substr({{ term }}, 2))
{%- endmacro %}

{# The name of an arm in a later treatment period: Active (Open-label). #}
{% macro in_period(treatment, period) -%}
    ({{ treatment }}) || ' (' || ({{ period }}) || ')'
{%- endmacro %}

{# A response in words. A code that is not listed stays as it is. #}
{% macro response_name(code) -%}
    case upper({{ code }})
        when 'SCR' then 'Stringent complete response'
        when 'CR' then 'Complete response'
        when 'VGPR' then 'Very good partial response'
        when 'PR' then 'Partial response'
        when 'MR' then 'Minimal response'
        when 'SD' then 'Stable disease'
        when 'PD' then 'Progressive disease'
        when 'NE' then 'Not evaluable'
        else {{ code }}
    end
{%- endmacro %}
