{# A hash of the SQL `text`, as `length` consonants. No spreadsheet takes those for a number, a date or a word. #}
{% macro consonants(text, length) -%}
    list_transform([md5_number_lower({{ text }})], lambda number: concat(
        {%- for place in range(length) %}
        substr('BCDFGHJKLMNPQRSTVWXZ', (number // {{ 20 ** place }} % 20)::integer + 1, 1){{ ',' if not loop.last }}
        {%- endfor %}
    ))[1]
{%- endmacro %}

{# For the records of the subjects and domains in the table `wanted`, what identifies each whatever its --SEQ.

   `record_key` is an event's or a treatment's name and start, or a test's code and visit, with the qualifiers that
   say where and by whom. An unscheduled test goes by its date. Records that share all that are numbered in the order
   of their dates and values. Nothing in it or in `record_values` is blanked by a cut-off. #}
{% macro record_keys(wanted) -%}
    {%- set topics = {
        'ae': 'term', 'ce': 'term', 'ds': 'term', 'dv': 'term', 'ho': 'term', 'mh': 'term',
        'cm': 'trt', 'ex': 'trt', 'pr': 'trt', 'su': 'trt',
    } -%}
    {%- set qualifiers = 'term|trt|testcd|cat|scat|obj|spec|loc|lat|pos|tpt|lnkid|eval|evalid|tstdtl|bdagnt' -%}
    {%- set values = 'term|trt|orres|stres[cnu]|stnr(lo|hi)|dos[eu]|dosfrq|sev|toxgr|rel|ser'
        ~ '|s(hosp|life|disab|cong|mie)' -%}
    select
        studyid,
        usubjid,
        domain,
        seq,
        concat_ws(', ', topic, started) as record,
        concat_ws('|', named, placed, row_number() over (
            partition by studyid, usubjid, domain, named, placed order by started, noted, measured, seq
        )) as record_key,
        concat_ws('|', started, measured) as record_values,
        regexp_matches(named, 'EVAL=[^|]*(INDEPENDENT|ADJUDICAT)') as is_central
    from (
        {%- for domain in trialhouse.gathered_models('domains') if domain not in ('dm', 'sv') %}
        {{ 'union all' if not loop.first }}
        select
            studyid,
            usubjid,
            '{{ domain | upper }}' as domain,
            {{ domain }}seq as seq,
            {{ domain }}{{ topics.get(domain, 'testcd') }} as topic,
            {{ domain }}{{ 'stdtc' if domain in topics else 'dtc' }} as started,
            {{ 'started' if domain in topics else "if(visit not ilike '%unsch%', visit, started)" }} as placed,
            upper({{ trialhouse.named_values(domain ~ '(' ~ qualifiers ~ ')') }}) as named,
            {{ trialhouse.named_values('usubjid|' ~ domain ~ '(dtc|spid|endtc)') }} as noted,
            {{ trialhouse.named_values(domain ~ '(' ~ values ~ ')') }} as measured
        from {{ ref(domain) }}
        semi join (from {{ wanted }} where domain = '{{ domain | upper }}') using (studyid, usubjid)
        {%- endfor %}
    )
{%- endmacro %}

{# The fingerprint of the values that a row of `answer` is for. `earlier` is that finding in the last snapshot.

   Unless the row says, an answer that the snapshot had is for the values that it was for then. A new or reworded
   one is for the values that the snapshot showed. With no snapshot, it is for those that its id ends with. #}
{% macro answered_values(answer, earlier) -%}
    case
        when {{ answer }}.fingerprint is not null then {{ answer }}.fingerprint
        when {{ answer }}.finding is distinct from {{ earlier }}.finding then right({{ answer }}.finding, 4)
        when {{ trialhouse.same(answer, earlier, 'status, comment') }} then {{ earlier }}.answered_for
        else {{ earlier }}.fingerprint
    end
{%- endmacro %}

{# The SQL for what a finding of a plan's own `check` is `about`, and for the values `shown`. Those are the values of
   the columns that its condition names, so that its message can be reworded. #}
{% macro own_check_identity(check) -%}
    {%- set is_numbered = check.source in trialhouse.gathered_models('domains')
        and check.seq | replace('"', '') | lower in (check.source ~ 'seq', 'record.' ~ check.source ~ 'seq') -%}
    {%- set keys = 'usubjid' if check.source in ('adsl', 'dm') else
        'usubjid|paramcd|a?visit|atpt|dtype|aperiod|..(term|trt|testcd)' ~ {
            'adtte': '', 'adex': '', 'adqstte': '',
        }.get(check.source, '|adt|astdt|' ~ check.source ~ '(st)?dtc') -%}
    {%- set named = modules.re.findall('[a-z_][a-z0-9_]*', check.where | lower) | reject('in', [
        check.source ~ 'seq', check.source[2:] ~ 'seq', 'aseq',
    ]) | unique | list -%}
    {{ return({
        'about': none if is_numbered else trialhouse.named_values(keys),
        'shown': trialhouse.named_values((['usubjid'] + named) | join('|')),
    }) }}
{%- endmacro %}
