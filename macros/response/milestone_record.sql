{# A row of int_endpoint_milestones, named `table` in the query, as one value that sorts by its date. #}
{% macro milestone_record(table) -%}
    struct_pack(
        {%- for column in ['adt', 'milestone', 'label', 'srcdom', 'srcvar', 'srcseq'] %}
        {{ column }} := {{ table }}.{{ column }}{{ ',' if not loop.last }}
        {%- endfor %}
    )
{%- endmacro %}
