{# The rows of the seed `ctcae` for each study, test and unit that a result may come in. CTCAE's limits
   in different units are rounded apart, so those in the result's own unit go before those in SI.
   The limits come in SI units, and negated for a low term: a result passes one by being greater. #}
{% macro grade_limits() -%}
    select
        rules.studyid,
        tests.test as atestcd,
        reported.unit as known_unit,
        criteria.term,
        criteria.reference,
        criteria.applies_if,
        criteria.reference is not distinct from 'baseline' and not rules.grade_before_baseline as only_after_baseline,
        criteria.unit is null as is_multiple,
        if(criteria.comparison like '<%', -1, 1) as direction,
        {%- for grade in range(1, 5) %}
        round(direction * criteria.grade_{{ grade }} * coalesce(printed.factor, 1), 9)
        - if(criteria.comparison like '%=', 1e-10, 0) as grade_{{ grade }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('ctcae') }} as criteria
    inner join {{ trialhouse.plan('laboratory') }} as rules
        on list_contains(string_split(criteria.versions, ' '), rules.ctcae)
    inner join {{ ref('measured_tests') }} as tests on list_contains(string_split(criteria.tests, ' '), tests.test)
    inner join {{ ref('units') }} as reported on tests.quantity = reported.quantity
    left join {{ ref('units') }} as printed on tests.quantity = printed.quantity and criteria.unit = printed.unit
    qualify rank() over (
        partition by rules.studyid, tests.test, reported.unit, criteria.term, criteria.reference, criteria.applies_if
        order by criteria.unit is distinct from reported.unit, contains(printed.systems, 'SI') is not true
    ) = 1
{%- endmacro %}

{# The CTCAE grades, low_grade and high_grade, of each result of `measured` whose test and unit are known,
   by `limits`, the rows of `grade_limits`.
   A result that passes no limit has no grade, rather than 0, if it lacks the range that a limit needs.
   `side` is SQL for -1 or 1 on a result that is known only to lie below or above its `aval`. On that side its
   grade is the least that it can have, if that is above 0. On the other it is 0, if no value could be worse. #}
{% macro ctcae_grades(measured, limits, key, side='null') -%}
    select
        {{ key }},
        {%- for name, direction in [('low_grade', -1), ('high_grade', 1)] %}
        {%- set grade = 'max(grade) filter (where direction = ' ~ direction ~ ')' %}
        case
            when {{ grade }} = 0.5 then null
            when min(result_side) is null or (min(result_side) = {{ direction }}) = ({{ grade }} > 0) then {{ grade }}
        end::integer::varchar as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from (
        select
            {{ key }},
            direction,
            ({{ side }})::integer as result_side,
            case reference when 'LLN' then anrlo when 'ULN' then anrhi when 'baseline' then base else 0 end as level,
            round(direction * if(is_multiple, aval / nullif(level, 0), (aval - level) * to_si), 9) as score,
            case applies_if
                when 'baseline high' then after_baseline and bnrind = 'HIGH'
                when 'baseline low' then after_baseline and bnrind = 'LOW'
                when 'baseline not high' then (after_baseline and bnrind = 'HIGH') is not true
                when 'above baseline' then (after_baseline and aval <= base) is not true
                when 'low' then anrind = 'LOW'
                when 'fasting' then is_fasting
                when 'symptomatic' then is_symptomatic
                when 'anticoagulated' then is_anticoagulated
                when 'not anticoagulated' then is_anticoagulated is not true
                else true
            end as applies,
            -- A limit that cannot be judged gives 0.5, which outranks grade 0 but no real grade.
            case
                when applies is not true or (only_after_baseline and not after_baseline) then 0
                {%- for grade in [4, 3, 2, 1] %}
                when score > grade_{{ grade }} then {{ grade }}
                {%- endfor %}
                when level is null and (reference <> 'baseline' or applies_if is not null) then 0.5
                else 0
            end as grade
        from {{ measured }}
        inner join {{ limits }} using (studyid, atestcd, known_unit)
        where aval is not null
    )
    group by {{ key }}
{%- endmacro %}
