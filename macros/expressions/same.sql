{# A join condition: `left` and `right` agree on each of `columns`, a null agreeing with a null. #}
{% macro same(left, right, columns) -%}
    {%- for column in columns.replace(',', ' ').split() -%}
        {{ ' and ' if not loop.first }}{{ left }}.{{ column }} is not distinct from {{ right }}.{{ column }}
    {%- endfor -%}
{%- endmacro %}
