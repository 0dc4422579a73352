{# An ADaM flag: Y where `condition` holds, else null. #}
{% macro flag(condition) -%}
    (case when {{ condition }} then 'Y' end)
{%- endmacro %}
