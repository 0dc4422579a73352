{# The table behind a dataset's name in a plan: `ae` is sdtm.ae and `adae` is adam.adae. #}
{% macro dataset_table(name) -%}
    {{ 'sdtm' if name | length == 2 else 'adam' }}."{{ name }}"
{%- endmacro %}
