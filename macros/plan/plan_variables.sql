{# The columns that the plans add to `dataset`. Studies that define one alike share its row.
   With `supplier` they are those of the study that supplies the dataset, and else those of the others. #}
{% macro plan_variables(dataset, supplier=none) -%}
    {%- set query -%}
        select
            layer, name, variables.type, stored_type, sql, source, "where", otherwise, has_window,
            list(studyid order by studyid) as studyids
        from {{ trialhouse.plan('variables') }} as variables
        inner join (
            select studyid, dataset, name, stored_type from {{ trialhouse.plan('columns') }}
            where origin in ('defined', 'redefined')
        ) using (studyid, dataset, name)
        left join (
            select studyid, dataset as source, list(name order by name) as hidden
            from {{ trialhouse.plan('hidden_columns') }}
            group by all
        ) using (studyid, source)
        where dataset = {{ trialhouse.text(dataset) }} and {% if supplier -%}
            studyid = {{ trialhouse.text(supplier) }}
        {%- else -%}
            (studyid, dataset) not in (select (studyid, dataset) from {{ trialhouse.plan('supplied') }})
        {%- endif %}
        group by layer, name, variables.type, stored_type, sql, source, "where", otherwise, has_window, hidden
        order by layer, min(position), studyids
    {%- endset -%}
    {{ return(trialhouse.plan_rows(query)) }}
{%- endmacro %}

{# The closing select of an ADaM model: the CTE `rows` with the plans' columns added.
   Each layer of a study's columns may use those of its earlier layers. #}
{% macro with_plan_variables(rows, supplier=none) -%}
    {%- set layers = trialhouse.plan_variables(this.identifier, supplier) | groupby('layer') | list -%}
    {%- set carried = [] if supplier else trialhouse.carried_columns(this.identifier) -%}
    {%- set present = carried | map(attribute='name') | list -%}
    select * from (
        with layer_0 as (
            select *
            {%- for column in carried %}{{ ' replace (' if loop.first }}
                case
                    when {{ trialhouse.in_studies(column.studyids) }}
                        then {{ trialhouse.as_stored('"' ~ column.name ~ '"', column.stored_type) }}
                end as "{{ column.name }}"{{ ')' if loop.last else ',' }}
            {%- endfor %}
            from {{ rows }}
        )
        {%- for _, variables in layers %},
        layer_{{ loop.index }} as ({{ trialhouse.layer_by_studies('layer_' ~ loop.index0, variables, present) }})
        {%- do present.extend(variables | map(attribute='name')) -%}
        {%- endfor %}
        select * from layer_{{ layers | length }}
    ) as with_variables
{%- endmacro %}

{# The SDTM variables that `dataset` carries, each with the studies that declare it. #}
{% macro carried_columns(dataset) -%}
    {%- set query -%}
        select name, stored_type, list(studyid order by studyid) as studyids
        from {{ trialhouse.plan('columns') }}
        where origin = 'declared' and dataset = {{ trialhouse.text(dataset) }}
        group by all
        order by name
    {%- endset -%}
    {{ return(trialhouse.plan_rows(query)) }}
{%- endmacro %}

{# A window function sorts every row that it is given, so it gets only those of the studies that have one. #}
{% macro layer_by_studies(below, variables, present=[]) -%}
    {%- set studyids = variables | selectattr('has_window') | sum(attribute='studyids', start=[]) | unique(true)
        | list -%}
    {%- if 0 < studyids | length < trialhouse.built_studies() | length and this.identifier != 'adsl' -%}
        {{ trialhouse.plan_variable_layer(below, variables, present) }} where {{ trialhouse.in_studies(studyids) }}
        union all by name
        {{ trialhouse.plan_variable_layer(below, variables | rejectattr('has_window') | list, present) }}
        where not {{ trialhouse.in_studies(studyids) }}
    {%- else -%}
        {{ trialhouse.plan_variable_layer(below, variables, present) }}
    {%- endif -%}
{%- endmacro %}

{# `below` with one layer of `variables`. Other studies have already filled the columns in `present`,
   and keep their values there. #}
{% macro plan_variable_layer(below, variables, present=[]) -%}
    {%- set aggregates = variables | selectattr('source') | list -%}
    {%- set names = variables | map(attribute='name') | unique | list -%}
    select
        {{ below }}.*
        {%- for name in names if name in present %}{{ ' replace (' if loop.first }}
            coalesce(
                {{ below }}."{{ name }}",
                {{ trialhouse.plan_variable_value(name, variables | selectattr('name', 'equalto', name) | list) }}
            ) as "{{ name }}"{{ ')' if loop.last else ',' }}
        {%- endfor %}
        {%- for name in names if name not in present %},
        {{ trialhouse.plan_variable_value(name, variables | selectattr('name', 'equalto', name) | list) }}
            as "{{ name }}"
        {%- endfor %}
    from {{ below }}
    {%- if aggregates %}
    left join (
        select studyid, usubjid, any_value(columns('^aggregated '))
        from (
            {%- for variable in aggregates %}
            {{ 'union all by name' if not loop.first }}
            select
                studyid,
                usubjid,
                ({{ variable.sql }})::{{ trialhouse.plan_variable_type(variable) }}
                    as "aggregated {{ variable.type }} {{ variable.name }}"
            from (
                select * from {{ trialhouse.dataset_table(variable.source, variable.studyids[0]) }}
                inner join {{ below }} using (studyid, usubjid)
            )
            where {{ trialhouse.in_studies(variable.studyids) }} and ({{ variable.where }})
            group by studyid, usubjid
            {%- endfor %}
        )
        group by studyid, usubjid
    ) using (studyid, usubjid)
    {%- endif %}
{%- endmacro %}

{# The value of the column `name`: for each study, by its own one of `definitions`. #}
{% macro plan_variable_value(name, definitions) -%}
    case
    {%- for variable in definitions %}
        {%- set kind = trialhouse.plan_variable_type(variable) -%}
        {%- set value -%}
            coalesce(
                ({{ '"aggregated ' ~ variable.type ~ ' ' ~ name ~ '"' if variable.source
                    else variable.sql }})::{{ kind }},
                ({{ variable.otherwise }})::{{ kind }}
            )
        {%- endset %}
        when {{ trialhouse.in_studies(variable.studyids) }} then {% if variable.type == 'flag' -%}
            if({{ value }}, 'Y', {{ "'N'" if this.identifier == 'adsl' else 'null' }})
        {%- else -%}
            {{ value if kind == variable.stored_type else trialhouse.as_stored(value, variable.stored_type) }}
        {%- endif -%}
    {%- endfor %}
    end
{%- endmacro %}

{# `value` in the type of the column that studies share. As text, 2.0 reads `2`. #}
{% macro as_stored(value, stored_type) -%}
    {{ trialhouse.level_text(value) if stored_type == 'varchar' else value }}
{%- endmacro %}

{# Whether the row is of one of these studies. #}
{% macro in_studies(studyids) -%}
    studyid in ({% for studyid in studyids %}{{ trialhouse.text(studyid) }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}

{# The SQL type in which a plan's variable is worked out. #}
{% macro plan_variable_type(variable) -%}
    {{ {'text': 'varchar', 'number': 'double', 'date': 'date', 'flag': 'boolean'}[variable.type] }}
{%- endmacro %}
