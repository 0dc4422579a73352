{# `value` as the text of a level. A whole number has no decimal point.
   `trialhouse.sql.level_text` is the same for the SQL that Python writes. #}
{% macro level_text(value) -%}
    if(typeof({{ value }}) = 'DOUBLE', regexp_replace({{ value }}::varchar, '\.0$', ''), {{ value }}::varchar)
{%- endmacro %}
