{# The complete dates in `variable` of the SDTM `domain` where `condition` holds, as rows of
   int_last_alive's sightings. Records of one date are merged first, so each date is parsed once. #}
{% macro dated_records(domain, variable, condition) -%}
    select
        studyid,
        usubjid,
        '{{ domain }}',
        {{ complete_date(variable) }},
        '{{ domain | upper }}',
        '{{ variable | upper }}',
        max({{ domain }}seq)
    from {{ ref(domain) }}
    where {{ condition }}
    group by studyid, usubjid, {{ variable }}
{%- endmacro %}

{# The SDTM domains whose records can show a subject alive, each with its date variables. #}
{% macro contact_domains() -%}
    {%- set domains = {} -%}
    {%- for domain in ['ae', 'cm', 'ex', 'pr', 'ho'] -%}
        {%- do domains.update({domain: [domain ~ 'stdtc', domain ~ 'endtc']}) -%}
    {%- endfor -%}
    {%- for domain in ['lb', 'vs', 'eg', 'qs', 'rs', 'tr', 'pc', 'is', 'oe', 'cv', 'ss'] -%}
        {%- do domains.update({domain: [domain ~ 'dtc']}) -%}
    {%- endfor -%}
    {{ return(domains) }}
{%- endmacro %}
