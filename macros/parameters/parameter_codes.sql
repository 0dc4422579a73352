{# The rows of the CTE `rows` with APARAMCD and APARAM: one code and one name for each parameter as ADaM means it.

   A parameter is a PARAMCD, a unit, and a value of each entry of `by`, which maps a name to SQL on a row. Its code is
   PARAMCD between `prefix` and `suffix`, and its name is PARAM with `qualifier`. Those three are SQL on `paramcd` and
   the names in `by`. `unit` is SQL for a unit that PARAM does not state. The parameters are listed from the CTE
   `listed_in`, so a large model can name one that it has materialized. #}
{% macro with_parameter_codes(
    rows, by={}, prefix="''", suffix="''", qualifier='null', unit=none, listed_in=none
) -%}
    {%- set keys = {'studyid': 'studyid', 'paramcd': 'paramcd', 'param': 'param'} -%}
    {%- do keys.update(by) -%}
    {%- do keys.update({'added_unit': unit} if unit else {}) -%}
    {%- set series = (['studyid', 'paramcd'] + by | list) | join(', ') -%}
    select {{ rows }}.*, codes.aparamcd, codes.aparam
    from {{ rows }}
    left join (
        with spellings as (
            select
                {%- for name, sql in keys.items() %}
                {{ sql }} as {{ name }},
                {%- endfor %}
                {{ 'null::varchar as added_unit,' if not unit }}
                count(*) as records
            from {{ listed_in or rows }}
            group by all
        ),

        named as ({{ trialhouse.parameter_names('spellings', series) }}),

        marked as (
            select
                *,
                concat(stem, ', ' || ({{ qualifier }}), stated_unit) as aparam,
                {{ trialhouse.code_letters(prefix) }} as leading_mark,
                {{ trialhouse.code_letters(suffix) }} as trailing_mark,
                leading_mark || {{ trialhouse.shortened_code(
                    trialhouse.code_letters('paramcd'), '8 - len(leading_mark || trailing_mark)'
                ) }} || trailing_mark as marked_code
            from named
        )

        select
            {%- for name in keys %}
            {{ name }} as "key of {{ name }}",
            {%- endfor %}
            aparamcd,
            aparam
        from ({{ trialhouse.unique_codes('marked', series) }})
    ) as codes on
        {%- for name, sql in keys.items() %}
        {{ 'and' if not loop.first }} ({{ sql }}) is not distinct from codes."key of {{ name }}"
        {%- endfor %}
{%- endmacro %}

{# The rows of `spellings` with the `stem` of their parameter's name and its `stated_unit`, which is in brackets.
   Both are the commonest spelling. A name with no unit takes the commonest unit of its `series`. #}
{% macro parameter_names(spellings, series) -%}
    select
        * exclude (full_name, own_unit, own_stem, is_bare),
        arg_max(if(is_bare, full_name, own_stem), (not is_bare, records, full_name)) over parameter as stem,
        arg_max(if(is_bare, null, own_unit), (records, full_name)) over parameter as stated_unit,
        sum(records) over parameter as parameter_records
    from (
        select
            *,
            {{ trialhouse.spelling(
                'if(is_bare, arg_max(if(is_bare, null, own_unit), (records, full_name)) over series, own_unit)'
            ) }} as unit_spelling
        from (
            select
                *,
                own_unit = '' or list_contains(list(own_stem) over (partition by {{ series }}), full_name) as is_bare
            from (
                select
                    *,
                    concat(coalesce(param, paramcd), ' (' || added_unit || ')') as full_name,
                    regexp_extract(full_name, ' \((?:[^()]|\([^()]*\))*\)$') as own_unit,
                    left(full_name, len(full_name) - len(own_unit)) as own_stem
                from {{ spellings }}
            )
        )
        window series as (partition by {{ series }})
    )
    window parameter as (partition by {{ series }}, unit_spelling)
{%- endmacro %}

{# The rows of `marked` with `aparamcd`, which is their `marked_code` unless several parameters have that code.
   The one with the most records then keeps it, if it is its PARAMCD or the others differ only in their units.
   The rest end in a hash of what they are, so that no later delivery gives their code to another parameter. #}
{% macro unique_codes(marked, series) -%}
    select
        *,
        if(
            min(digest) over by_code = max(digest) over by_code, second_choice, 'P' || left(digest, 7)
        ) as aparamcd
    from (
        select
            *,
            if(
                digest = arg_max(digest, (first_choice = paramcd, parameter_records, digest)) over by_code
                and (first_choice = paramcd or min(test) over by_code = max(test) over by_code),
                first_choice,
                left(first_choice, 5) || left(digest, 3)
            ) as second_choice
        from (
            select
                *,
                if(regexp_matches(marked_code, '^[A-Z]'), marked_code, left('P' || marked_code, 8)) as first_choice,
                to_json(({{ series }}))::varchar as test,
                upper(md5(test || unit_spelling)) as digest
            from {{ marked }}
        )
        window by_code as (partition by studyid, first_choice)
    )
    window by_code as (partition by studyid, second_choice)
{%- endmacro %}

{# `text` in capitals, with only the characters that a code may have. #}
{% macro code_letters(text) -%}
    regexp_replace(upper(concat({{ text }})), '[^A-Z0-9_]', '', 'g')
{%- endmacro %}

{# `code` in at most `width` characters. It loses vowels from the end, and then the characters before its last. #}
{% macro shortened_code(code, width) -%}
    list_reduce(list_resize([{{ code }}], 40), lambda kept, step: case
        when len(kept) <= {{ width }} then kept
        when regexp_matches(kept, '.[AEIOU_]') then regexp_replace(kept, '(.+)[AEIOU_]', '\1')
        else left(kept, {{ width }} - 1) || right(kept, 1)
    end)
{%- endmacro %}

{# Three letters for a drug or an analyte: its first three or, if another of the study's starts with them,
   its first and its last two. #}
{% macro short_mark(name) -%}
    {%- set letters = trialhouse.code_letters(name) -%}
    {%- set alike = '(partition by studyid, left(' ~ letters ~ ', 3))' -%}
    if(
        len({{ letters }}) > 3 and min({{ name }}) over {{ alike }} < max({{ name }}) over {{ alike }},
        left({{ letters }}, 1) || right({{ letters }}, 2),
        left({{ letters }}, 3)
    )
{%- endmacro %}

{# Whether a specimen is not blood, which a parameter's code and name take for granted. #}
{% macro is_other_specimen(specimen) -%}
    coalesce(not regexp_matches({{ specimen }}, 'serum|plasma|blood|^(unknown)?$', 'i'), false)
{%- endmacro %}

{# A letter for the assessor of a response or a lesion. The investigator has none. #}
{% macro assessor_mark(assessor) -%}
    case {{ assessor }} when 'independent' then 'C' when 'computed' then 'A' when 'other' then 'O' end
{%- endmacro %}

{# The assessor of a response or a lesion, in words. #}
{% macro assessor_words(assessor) -%}
    case {{ assessor }}
        when 'investigator' then 'investigator'
        when 'independent' then 'independent review'
        when 'computed' then 'algorithm'
        when 'other' then 'other assessor'
    end
{%- endmacro %}
