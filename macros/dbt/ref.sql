{# dbt's `ref`, but a built-in derivation does not see the columns that could mislead it.

   In SQL a table's column wins over an alias of the same name. So if one study delivered LB.AVAL, or
   added `outcome` to adsl, each model that has its own use for that name would read that column, for
   every study of the build. plan.columns marks such columns, and they are left out here. A model that
   looks for a study's own column, with `domain_variables` or `plan_variables`, sees them all. #}
{% macro ref() -%}
    {%- set relation = builtins.ref(*varargs, **kwargs) -%}
    {%- set is_derivation = execute and model.resource_type == 'model' and model.package_name == 'trialhouse'
        and (model.fqn[1] in ('intermediate', 'adam', 'bi') or model.fqn[2] == 'checks'
        or model.name == 'subject_flow') -%}
    {%- set withholds = is_derivation and not modules.re.search('\\b(domain|plan)_variables\\(', model.raw_code) -%}
    {%- set names = trialhouse.withheld_columns(varargs[-1]).get(varargs[-1])
        if withholds and not varargs[-1].startswith(('int_', 'check_')) else none -%}
    {%- if is_derivation and trialhouse.reads_as_derived(varargs[-1]) -%}
        {%- set seen = 'columns(lambda name: name not in ' ~ tojson(names) | replace('"', "'") ~ ')' if names
            else '*' -%}
        {{ return('(select ' ~ seen ~ ' from scratch.derived."' ~ varargs[-1] ~ '")') }}
    {%- endif -%}
    {{ return('(select * exclude ("' ~ names | join('", "') ~ '") from ' ~ relation ~ ')' if names else relation) }}
{%- endmacro %}

{# By dataset, the columns that every study which has them withholds from the built-in derivations.
   A model asks for one `dataset`, so that a new column elsewhere does not make it run again. #}
{% macro withheld_columns(dataset=none) -%}
    {%- set query -%}
        select dataset, list(name order by name) as names
        from (
            select dataset, name from {{ trialhouse.plan('columns') }}
            where schema_name = 'adam' or dataset not in (select dataset from meta.datasets where origin = 'built_in')
            group by all
            having bool_and(is_withheld)
        )
        {{ 'where dataset = ' ~ trialhouse.text(dataset) if dataset }}
        group by dataset
        order by dataset
    {%- endset -%}
    {%- set found = {} -%}
    {%- for row in trialhouse.asked_rows(query, true) -%}{%- do found.update({row.dataset: row.names}) -%}{%- endfor -%}
    {{ return(found) }}
{%- endmacro %}
