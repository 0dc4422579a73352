-- One row per subject and kind of error, with what the error can change: the datasets and analyses in `targets`,
-- the columns of adsl that match the pattern `subject_columns`, and the others that match `record_columns`.
{% set entry = 'rand.*|origindt|ittfl' %}
{% set death = 'dth.*|lstalvdt' %}
{% set ending = 'eo[st].*|dc[st]reas.*|switchdt' %}
{% set therapy = 'nactdt.*|subtxdt' %}
{% set dosing = 'trt[sed].*|tr0.*' %}

-- Nearly every analysis reads adsl, so a built-in rule says which part of it is in doubt. A rule with no
-- row here goes by its domain.
with parts (name, subject_columns) as (
    values
    ('randomized_before_consent', 'randdt|origindt|rficdt'),
    ('randomization_without_date', 'randdt|origindt'),
    ('dose_before_randomization', 'randdt|origindt|{{ dosing }}'),
    ('dosed_not_randomized', '{{ entry }}'),
    ('screen_failure_enrolled', 'ittfl|saffl'),
    ('dose_after_treatment_end', 'trted.*|trtdurd|eot.*'),
    ('dose_before_consent', '{{ dosing }}|rficdt'),
    ('dose_without_start', '{{ dosing }}'),
    ('disposition_not_understood', '{{ ending }}'),
    ('too_many_periods', 'trt?0\d.*|[to][et]0\d.*'),
    ('dose_only_in_ec', '{{ dosing }}|saffl'),
    ('stop_without_event', 'dc[st]reas.*'),
    ('stratum_missing', 'strat\d'),
    ('age_in_other_unit', 'age'),
    ('unknown_arm', '(act)?arm(cd)?|trt01.'),
    ('actual_arm_corrected', 'actarm(cd)?|trt01a'),
    ('record_after_death', '{{ death }}'),
    ('end_after_death', '{{ death }}'),
    ('fatal_event_without_death', '{{ death }}'),
    ('death_not_in_dm', '{{ death }}'),
    ('death_dates_differ', '{{ death }}'),
    ('therapy_without_date', '{{ therapy }}'),
    ('therapy_not_counted', '{{ therapy }}'),
    ('prior_therapy_after_first_dose', '{{ therapy }}'),
    ('DS', '{{ entry }}|{{ ending }}'),
    ('EX', '{{ dosing }}|saffl'),
    ('DD', '{{ death }}'),
    ('SS', '{{ death }}'),
    ('SV', 'lstalvdt'),
    ('PR', '{{ therapy }}')
),

-- These rules put only some columns of a dataset in doubt.
qualifiers (name, dataset, record_columns) as (
    values
    ('serious_event_not_marked', 'adae', 'aeser|serfl|dlt.*'),
    ('grade_and_outcome_differ', 'adae', 'aesev|.*toxgrn?|aeout|fatalfl|dlt.*'),
    ('unknown_event_qualifier', 'adae', 'aeser|aeacn|aeout|(ser|fatal|wdraw|inter|reduc|epres)fl|dlt.*'),
    ('fatal_event_without_death', 'adae', 'aeout|aesdth|fatalfl'),
    ('death_without_fatal_event', 'adae', 'aeout|aesdth|fatalfl'),
    ('stop_without_event', 'adae', 'aeacn|wdrawfl'),
    ('range_reversed', 'adlb', '.*(nrlo|nrhi|nrind|toxgr.)')
),

-- A result can change its own test, and any that is calculated from others.
tests as (
    {% for domain in ['lb', 'vs', 'eg'] %}
        {{ 'union all' if not loop.first }}
        select
            studyid,
            usubjid,
            '{{ domain | upper }}' as domain,
            {{ domain }}seq as seq,
            list_transform(
                [paramcd, atestcd] || coalesce(calculated.codes, []), lambda code: 'ad{{ domain }}.' || code
            ) as tests
        from {{ ref('ad' ~ domain) }}
        semi join (
            select studyid, usubjid, seq as {{ domain }}seq
            from {{ ref('findings') }}
            where severity = 'error' and status is distinct from 'accepted' and domain = '{{ domain | upper }}'
        ) using (studyid, usubjid, {{ domain }}seq)
        left join (
            select studyid, list(distinct paramcd) || list(distinct atestcd) as codes
            from {{ ref('ad' ~ domain) }}
            where dtype = 'CALCULATION'
            group by studyid
        ) as calculated using (studyid)
        where dtype is null and drvvisit is null
    {% endfor %}
),

errors as (
    select
        findings.*,
        checks.rule is not null as is_own,
        if(is_own, null, list_sort(list_distinct(tests.tests))) as tests,
        regexp_extract_all(lower(findings.affects), '\w+') as words,
        if(findings.affects like '%made from the domain%', [lower(findings.domain)] || case lower(findings.domain)
            {% for domain, datasets in domain_datasets().items() %}
                when '{{ domain }}' then {{ datasets }}
            {% endfor %}
            else []
        end, []) as made_from,
        -- A finding about DM begins with the variable's name. The adsl columns made from it share its first three
        -- letters.
        if(findings.domain = 'DM', nullif(lower(regexp_extract(findings.message, '^[A-Z]{3}')), '') || '.*', null)
            as of_variable
    from {{ ref('findings') }} as findings
    left join (select studyid, rule from {{ plan('checks') }}) as checks using (studyid, rule)
    left join tests using (studyid, usubjid, domain, seq)
    where findings.severity = 'error' and findings.status is distinct from 'accepted'
),

reached as (
    select
        studyid,
        usubjid,
        errors.rule,
        errors.domain,
        errors.is_own,
        errors.tests,
        if(is_own, words, list_filter(words, lambda word: word like 'ad%')) || made_from as targets,
        case
            when is_own then if(list_contains(words, 'adsl'), '.*', null)
            when by_rule.name is not null then by_rule.subject_columns
            when list_contains(targets, 'adsl') then coalesce(by_domain.subject_columns, of_variable, '.*')
        end as subject_columns,
        qualifiers.dataset as narrowed,
        qualifiers.dataset || '\.(' || qualifiers.record_columns || ')' as record_columns
    from errors
    left join qualifiers on errors.rule = qualifiers.name
    left join parts as by_rule on errors.rule = by_rule.name
    left join parts as by_domain on errors.domain = by_domain.name
)

select
    studyid,
    usubjid,
    rule,
    -- An error changes a time to event only by way of what that endpoint is made from.
    list_filter(
        targets,
        lambda target: target not in ('adsl', coalesce(narrowed, ''))
        and (is_own or target <> 'adtte' or not list_has_any(targets, ['adsl', 'adrs']))
    ) as targets,
    subject_columns,
    record_columns,
    tests,
    domain in ('TR', 'TU', 'LB') and not is_own as is_of_measurement,
    count(*) as errors
from reached
group by all
