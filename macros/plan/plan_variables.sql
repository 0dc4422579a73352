{# The columns that the plans add to `dataset`. Studies that define one alike share its row. #}
{% macro plan_variables(dataset) -%}
    {%- set query -%}
        select layer, name, type, sql, source, "where", otherwise, list(studyid order by studyid) as studyids
        from {{ plan('variables') }}
        where dataset = {{ text(dataset) }}
        group by all
        order by layer, min(position), studyids
    {%- endset -%}
    {{ return(plan_rows(query)) }}
{%- endmacro %}

{# The closing select of an ADaM model: the CTE `rows` with the plans' columns added.
   Each layer of columns may use those of the layers before it. #}
{% macro with_plan_variables(rows) -%}
    {%- set layers = plan_variables(this.identifier) | groupby('layer') | list -%}
    select * from (
        with layer_0 as (select * from {{ rows }})
        {%- for _, variables in layers %},
        layer_{{ loop.index }} as ({{ layer_by_studies('layer_' ~ loop.index0, variables) }})
        {%- endfor %}
        select * from layer_{{ layers | length }}
    ) as with_variables
{%- endmacro %}

{# A window function sorts every row that it is given, so it gets only those of the studies that have one. #}
{% macro layer_by_studies(below, variables) -%}
    {%- set windowed = [] -%}
    {%- for variable in variables if not variable.source and modules.re.search('(?i)\\bover\\b', variable.sql) -%}
        {%- do windowed.append(variable) -%}
    {%- endfor -%}
    {%- set studyids = windowed | sum(attribute='studyids', start=[]) | unique | list -%}
    {%- if this.identifier != 'adsl' and 0 < studyids | length < plan_table('studies') | length -%}
        {{ plan_variable_layer(below, variables) }} where {{ in_studies(studyids) }}
        union all by name
        {{ plan_variable_layer(below, variables | reject('in', windowed) | list) }} where not {{ in_studies(studyids) }}
    {%- else -%}
        {{ plan_variable_layer(below, variables) }}
    {%- endif -%}
{%- endmacro %}

{% macro plan_variable_layer(below, variables) -%}
    {%- set aggregates = variables | selectattr('source') | list -%}
    select
        {{ below }}.*
        {%- for name in variables | map(attribute='name') | unique %},
        {{ plan_variable_value(name, variables | selectattr('name', 'equalto', name) | list) }} as "{{ name }}"
        {%- endfor %}
    from {{ below }}
    {%- if aggregates %}
    left join (
        select studyid, usubjid, any_value(columns('^aggregated_'))
        from (
            {%- for variable in aggregates %}
            {{ 'union all by name' if not loop.first }}
            select
                studyid,
                usubjid,
                ({{ variable.sql }})::{{ plan_variable_type(variable) }} as "aggregated_{{ variable.name }}"
            from (select * from {{ dataset_table(variable.source) }} inner join {{ below }} using (studyid, usubjid))
            where {{ in_studies(variable.studyids) }} and ({{ variable.where }})
            group by studyid, usubjid
            {%- endfor %}
        )
        group by studyid, usubjid
    ) using (studyid, usubjid)
    {%- endif %}
{%- endmacro %}

{% macro plan_variable_value(name, definitions) -%}
    {%- if name in model.columns -%}
        {{ exceptions.raise_compiler_error('PlanError: the plan of ' ~ definitions[0].studyids[0] ~ ': variables.'
            ~ this.identifier ~ '.' ~ name ~ ': the dataset has this column already; choose another name') }}
    {%- endif -%}
    case
    {%- for variable in definitions %}
        {%- set kind = plan_variable_type(variable) -%}
        {%- set value -%}
            coalesce(
                ({{ '"aggregated_' ~ name ~ '"' if variable.source else variable.sql }})::{{ kind }},
                ({{ variable.otherwise }})::{{ kind }}
            )
        {%- endset %}
        when {{ in_studies(variable.studyids) }} then {% if variable.type == 'flag' -%}
            if({{ value }}, 'Y', {{ "'N'" if this.identifier == 'adsl' else 'null' }})
        {%- else -%}
            {{ value }}
        {%- endif -%}
    {%- endfor %}
    end
{%- endmacro %}

{% macro in_studies(studyids) -%}
    studyid in ({% for studyid in studyids %}{{ text(studyid) }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}

{% macro plan_variable_type(variable) -%}
    {{ {'text': 'varchar', 'number': 'double', 'date': 'date', 'flag': 'boolean'}[variable.type] }}
{%- endmacro %}
