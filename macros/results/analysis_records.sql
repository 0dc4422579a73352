{# The records of every analysis whose `records_kind` is `kind`, stacked. `columns` maps the name of
   each column after studyid, analysis and usubjid to its type, for when there is no such analysis. #}
{% macro analysis_records(kind, columns) -%}
    {{ after_datasets(['datasets', 'late_datasets']) }}
    {%- do ref('adsl') -%}
    select
        null::varchar as studyid,
        null::varchar as analysis,
        null::varchar as usubjid
        {%- for name, type in columns.items() %},
        null::{{ type }} as "{{ name }}"
        {%- endfor %}
    where false
    {%- for query in record_queries(kind) %}
    union all
    {%- if query.analyses | length == 1 %}
    {{ query.sql }}
    {%- else %}
    select * replace (unnest([{% for name in query.analyses %}{{ text(name) }}, {% endfor %}]) as analysis)
    from ({{ query.sql }})
    {%- endif %}
    {%- endfor %}
{%- endmacro %}

{# The level of the adsl column whose name is in the query's `subgroup`; Missing where it is null. #}
{% macro subgroup_level() -%}
    {%- set query = 'select distinct unnest(subgroups) as name from ' ~ plan('analyses') ~ ' order by name' -%}
    coalesce(case subgroup
        when '' then null
        {%- for subgroup in plan_rows(query) %}
        when {{ text(subgroup.name) }} then {{ level_text('(' ~ subgroup.name ~ ')') }}
        {%- endfor %}
    end, 'Missing')
{%- endmacro %}
