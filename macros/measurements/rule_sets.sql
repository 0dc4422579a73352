{# These macros call each other through `trialhouse.`, so that they work from another dbt project too. #}

{# The rows of plan.measurement_rules for the entry `name` of `measurements`: each study's, and those of its
   single parameters. A study without that entry has its `all`. `adqs.NPTOT` names one parameter's rules. #}
{% macro rule_sets(name) -%}
    {%- set rows = trialhouse.plan_table('measurement_rules') -%}
    {%- set found = rows | selectattr('rule_set' if '.' in name else 'dataset', 'equalto', name) | list -%}
    {%- if rows and not found -%}
        {{ exceptions.raise_compiler_error("PlanError: no plan of this build has the visit windows '" ~ name
            ~ "'. Add measurements." ~ name ~ ' to the plan, or use one of these: '
            ~ rows | map(attribute='rule_set') | unique | sort | join(', ')) }}
    {%- endif -%}
    {%- if '.' in name -%}
        {{ return(found) }}
    {%- endif -%}
    {%- set studyids = found | map(attribute='studyid') | list -%}
    {{ return(found + rows | selectattr('dataset', 'equalto', 'all') | rejectattr('studyid', 'in', studyids) | list) }}
{%- endmacro %}

{# The rows of the plan table `measurement_rules_<part>` that belong to `rules`, a row of `rule_sets`. #}
{% macro rule_set_entries(rules, part) -%}
    {{ return(trialhouse.plan_table('measurement_rules_' ~ part)
        | selectattr('studyid', 'equalto', rules.studyid) | selectattr('rule_set', 'equalto', rules.rule_set) | list) }}
{%- endmacro %}

{# Gives each row of the query the expression that the calling block writes for the row's own set of rules.
   `parameter` and `studyid` are SQL. Neither is read where all the sets agree. #}
{% macro by_rule_set(name, parameter=none, studyid='studyid') -%}
    {%- set usual, exceptional = {}, [] -%}
    {%- for rules in trialhouse.rule_sets(name) -%}
        {%- if rules.paramcd is none or '.' in name -%}
            {%- do usual.update({rules.studyid: caller(rules) | trim(' ')}) -%}
        {%- elif parameter -%}
            {%- do exceptional.append((rules, caller(rules) | trim(' '))) -%}
        {%- endif -%}
    {%- endfor -%}
    {%- set studies = trialhouse.built_studies() | length -%}
    {%- set groups = usual.items() | groupby(1, case_sensitive=true) -%}
    {%- set branches -%}
        {%- for rules, sql in exceptional if sql != usual[rules.studyid] %}
        when {% if studies > 1 %}{{ studyid }} = {{ trialhouse.text(rules.studyid) }} and {% endif -%}
            {{ parameter }} = {{ trialhouse.text(rules.paramcd) }} then ({{ sql }})
        {%- endfor %}
        {%- for sql, sharing in groups if sharing | length < studies %}
        when {{ studyid }} in ({% for id, _ in sharing %}{{ trialhouse.text(id) }}, {% endfor %})
            then ({{ sql }})
        {%- endfor %}
    {%- endset -%}
    {%- set shared = groups[0][0] if groups and groups[0][1] | length == studies else 'null' -%}
    {%- if branches | trim -%}
        (case {{ branches }} else ({{ shared }}) end)
    {%- else -%}
        ({{ shared }})
    {%- endif -%}
{%- endmacro %}

{# The plan's SQL for the setting `name` of `dataset`. With `parameter`, SQL for a row's PARAMCD, the
   settings of single parameters count too. #}
{% macro measurement_rule(dataset, name, parameter=none) -%}
    {%- call(rules) trialhouse.by_rule_set(dataset, parameter) -%}
        {{ 'null' if rules[name] is none else rules[name] }}
    {%- endcall -%}
{%- endmacro %}

{# The plan's setting `name` of `dataset`, where that is a word and not SQL. The query has `paramcd`. #}
{% macro measurement_setting(dataset, name) -%}
    {%- call(rules) trialhouse.by_rule_set(dataset, 'paramcd') -%}
        {{ trialhouse.text(rules[name]) }}
    {%- endcall -%}
{%- endmacro %}
