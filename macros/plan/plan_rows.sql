{# The table of the `plan` schema called `name`. It is a source of the model that calls this. #}
{% macro plan(name) -%}
    {%- if not execute and name in trialhouse.generated_list('plan_tables') -%}
        {%- do source('plan', name) -%}
    {%- endif -%}
    plan."{{ name }}"
{%- endmacro %}

{# The rows of `query` on the plan tables, as mappings, for a macro to write SQL from.
   There are none while dbt parses, or before a first build has loaded the plans. #}
{% macro plan_rows(query) -%}
    {{ return(trialhouse.asked_rows(query, false)) }}
{%- endmacro %}

{# The rows of `query`. If `once`, they are kept for the rest of the build: `graph` is the one thing that
   dbt's nodes share. A build that can be reused notes each answer, to know later whether it still holds. #}
{% macro asked_rows(query, once) -%}
    {%- if not execute -%}{{ return([]) }}{%- endif -%}
    {#- One JSON value is many times quicker through dbt than a table of rows. -#}
    {%- set as_json = "select 'json' || coalesce(json_group_array(found), '[]') from (" ~ query ~ ") as found" -%}
    {%- set kept = graph.setdefault('plan_tables', {}) if once else {} -%}
    {%- if as_json not in kept -%}
        {%- if flags.WHICH not in ('build', 'run') -%}
            {%- set loaded = run_query("from duckdb_tables() where schema_name = 'plan' limit 1") -%}
            {%- if not loaded -%}{{ return([]) }}{%- endif -%}
        {%- endif -%}
        {%- set answer = run_query(as_json)[0][0] -%}
        {%- do kept.update({as_json: (answer, fromjson(answer[4:]))}) -%}
    {%- endif -%}
    {%- if 'note_answer' in graph -%}{%- do graph.note_answer(as_json, kept[as_json][0]) -%}{%- endif -%}
    {{ return(kept[as_json][1]) }}
{%- endmacro %}

{# All the rows of a plan table, read once in a build. #}
{% macro plan_table(name) -%}
    {{ return(trialhouse.asked_rows('from ' ~ trialhouse.plan(name), true)) }}
{%- endmacro %}

{# The `studyid` and `cutoff` of each study. The other columns of plan.studies change with every edit. #}
{% macro built_studies() -%}
    {{ return(trialhouse.asked_rows('select studyid, cutoff from ' ~ trialhouse.plan('studies'), true)) }}
{%- endmacro %}
