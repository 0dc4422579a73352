{# The rows of `records`, a delivered domain, as they were known on the cut-off day. `subjects` is
   int_cutoff_alive. Without a cut-off it is a plain copy, which spares the large domains a join. #}
{% macro known_at_cutoff(domain, records, subjects) -%}
    {%- set names = trialhouse.domain_variables(domain) | map(attribute='name') | list if trialhouse.has_cutoff()
        else [] -%}
    {%- if 'usubjid' not in names -%}
        select * from {{ records }}
    {%- else -%}
        {%- set blanks = trialhouse.blanked_at_cutoff(domain, names) -%}
        select records.*
        {%- if blanks %} replace (
            {%- for name, is_unknown in blanks.items() %}
            case when ({{ is_unknown }}) is not true then records.{{ name }} end as {{ name }}{{ ',' if not loop.last }}
            {%- endfor %}
        )
        {%- endif %}
        from {{ records }} as records
        inner join {{ trialhouse.plan('studies') }} as studies using (studyid)
        left join {{ subjects }} as subjects using (studyid, usubjid)
        where ({{ trialhouse.dropped_at_cutoff(domain, names) | join(' or ') }}) is not true
    {%- endif -%}
{%- endmacro %}

{# Whether the build has a data cut-off. #}
{% macro has_cutoff() -%}
    {{ return(trialhouse.built_studies() | selectattr('cutoff') | list | length > 0) }}
{%- endmacro %}

{# Whether the date in the variable `name` is after the cut-off. A partial date is judged by its first day. #}
{% macro after_cutoff(name) -%}
    {{ trialhouse.first_day('records.' ~ name) }} > studies.cutoff
{%- endmacro %}

{# The conditions, any one of which drops a record. #}
{% macro dropped_at_cutoff(domain, names) -%}
    {%- set conditions = ['subjects.consented_later'] -%}
    {%- set starts = [domain[:2] ~ 'stdtc', domain[:2] ~ 'dtc'] | select('in', names) | list -%}
    {%- if starts and domain != 'dm' -%}
        {%- do conditions.append(trialhouse.after_cutoff(starts[0])) -%}
    {%- endif -%}
    {%- if domain == 'ds' -%}
        {%- do conditions.append('(records.dsstdtc is null and ' ~ trialhouse.after_cutoff('dsdtc') ~ ')') -%}
    {%- endif -%}
    {%- set reports_death = {
        'dd': 'true',
        'ds': "upper(records.dsdecod) = 'DEATH'",
        'ss': "upper(records.ssstresc) = 'DEAD'",
    } -%}
    {%- if domain in reports_death -%}
        {%- do conditions.append('(subjects.death_undone and ' ~ reports_death[domain] ~ ')') -%}
    {%- endif -%}
    {{ return(conditions) }}
{%- endmacro %}

{# For each variable that the cut-off can blank, the condition under which it does. #}
{% macro blanked_at_cutoff(domain, names) -%}
    {%- set blanks = {} -%}
    {%- for name in names if modules.re.fullmatch('[a-z][a-z0-9_]*dtc', name) -%}
        {%- do blanks.update({name: trialhouse.after_cutoff(name)}) -%}
        {%- if name[:-3] ~ 'dy' in names -%}
            {%- do blanks.update({name[:-3] ~ 'dy': trialhouse.after_cutoff(name)}) -%}
        {%- endif -%}
    {%- endfor -%}
    {%- if domain == 'dm' -%}
        {%- do blanks.update({'dthdtc': 'subjects.death_undone', 'dthfl': 'subjects.death_undone'}) -%}
        {%- for name in ['armcd', 'arm', 'actarmcd', 'actarm', 'strat1', 'strat2', 'strat3', 'strat4'] -%}
            {%- do blanks.update({name: 'subjects.randomized_later'}) -%}
        {%- endfor -%}
    {%- elif domain == 'ae' -%}
        {%- do blanks.update({
            'aeout': trialhouse.after_cutoff('aeendtc')
                ~ " or (subjects.death_undone and upper(records.aeout) = 'FATAL')",
            'aesdth': "subjects.death_undone and upper(records.aesdth) = 'Y'",
        }) -%}
    {%- endif -%}
    {#- The spelling that was delivered is unknown whenever its term is. -#}
    {%- for name in blanks | list if 'delivered_' ~ name in names -%}
        {%- do blanks.update({'delivered_' ~ name: blanks[name]}) -%}
    {%- endfor -%}
    {{ return(blanks) }}
{%- endmacro %}
