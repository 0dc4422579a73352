{# The select list of a check. The query has `studyid` and `usubjid`.
   rule: the check's name. severity: error (a result may be wrong), warning or note.
   affects: the datasets that it can change. message, seq: SQL expressions.
   domain: an SDTM code, or SQL in parentheses.

   The other arguments are lists of SQL expressions, separated by commas. They make the id of a built-in check's
   finding. A model elsewhere gets the first eight columns of review.findings alone.
   about: what the finding is about, if not the record numbered `seq`. An aggregate `seq` names no one record.
   aspect: what tells apart the findings of one rule on one record.
   values: what reopens an accepted finding when it changes. By default they are the values in the message. #}
{% macro finding(rule, severity, affects, domain, seq, message, about=none, aspect=none, values=none) -%}
    {%- set is_aggregate = modules.re.match('(arg_)?(min|max)\\(', seq | string) -%}
    studyid,
    usubjid,
    {{ domain if domain.startswith('(') else trialhouse.text(domain) }} as domain,
    ({{ seq }})::bigint as seq,
    {{ trialhouse.text(rule) }} as rule,
    {{ trialhouse.text(severity) }} as severity,
    ({{ message }})::varchar as message,
    {{ trialhouse.text(affects) }} as affects
    {%- if model.fqn[1:3] == ['review', 'checks'] %},
    {{ trialhouse.joined(about or ("''" if is_aggregate else none)) }} as finding_about,
    {{ trialhouse.joined(aspect) }} as finding_aspect,
    {{ trialhouse.joined(values or trialhouse.without_wording(message)) }} as finding_values
    {%- endif %}
{%- endmacro %}

{# The SQL `expressions` as one text, or null if there are none. #}
{% macro joined(expressions) -%}
    {{ "concat_ws('|', " ~ expressions ~ ')' if expressions else 'null::varchar' }}
{%- endmacro %}

{# The SQL of a `message` without its phrases, so that only a change of its values changes the result. #}
{% macro without_wording(message) -%}
    {%- for part in modules.re.split("('(?:[^']|'')*')", message) -%}
        {%- if loop.index is even -%}
            {{ "''" if ' ' in part else part }}
        {%- else -%}
            {{ part | replace('format(', "concat_ws('|', ") }}
        {%- endif -%}
    {%- endfor -%}
{%- endmacro %}

{# The names and values of the columns that match `pattern`, as one text. It leaves out nulls, and sorts the
   rest, so that the columns of a build's other studies do not change it. At least one column must match. #}
{% macro named_values(pattern) -%}
    {%- set matching = "columns('^(" ~ pattern ~ ")$')" -%}
    list_aggregate(
        list_sort(list_value(unpack(alias({{ matching }}) || '=' || {{ matching }}::varchar))), 'string_agg', '|'
    )
{%- endmacro %}
