-- Dates that contradict each other. A partial date is reported only if every day that it could be does.
-- The records of one domain that share their dates give one finding, at the first of them.
{{ config(materialized='ephemeral') }}
{% set spans = ['ae', 'ce', 'cm', 'dv', 'ex', 'ho', 'mh', 'pr'] %}
{% set moments = ['cv', 'eg', 'fa', 'is', 'lb', 'oe', 'pc', 'pe', 'qs', 're', 'rs', 'ss', 'tr', 'tu', 'vs'] %}
{% set happened = {
    'dv': 'true', 'ex': selector('dose'), 'ss': selector('survival_contact'),
} %}

with dates as (
    {% for domain in spans + moments %}
        {{ 'union all' if not loop.first }}
        select
            studyid,
            usubjid,
            '{{ domain | upper }}' as domain,
            {{ domain ~ 'stdtc' if domain in spans else 'left(' ~ domain ~ 'dtc, 10)' }} as start_text,
            {{ domain ~ 'endtc' if domain in spans else 'null' }} as end_text,
            {{ 'null' if domain in spans else 'visit' }} as visit,
            {{ 'min(' ~ domain ~ ('trt' if domain in ['cm', 'ex', 'pr'] else 'term') ~ ')' if domain in spans
                else 'null' }} as topic,
            min({{ domain }}seq) as seq,
            count(*) as records
        from {{ ref(domain) }}
        where {{ happened.get(
            domain, occurred(domain) if domain in spans else domain ~ 'stat is null'
        ) }}
        group by all
    {% endfor %}
),

subjects as (
    select
        studyid,
        usubjid,
        rficdt,
        trtsdt,
        eosdt,
        deaths.dtc as dthdtc,
        brthdtc,
        {{ last_day('deaths.dtc') }} as latest_death,
        {{ first_day('brthdtc') }} as earliest_birth,
        list_transform(settings.visits_after_study_end, lambda name: upper(name)) as planned_visits
    from {{ ref('int_subjects') }}
    inner join (select studyid, visits_after_study_end from {{ plan('review') }}) as settings using (studyid)
    left join {{ ref('int_deaths') }} as deaths using (studyid, usubjid)
),

records as materialized (
    select
        *,
        {{ first_day('start_text') }} as earliest_start,
        {{ last_day('start_text') }} as latest_start,
        {{ first_day('end_text') }} as earliest_end,
        {{ last_day('end_text') }} as latest_end
    from dates
    inner join subjects using (studyid, usubjid)
),

starts as materialized (
    select
        * exclude (end_text, earliest_end, latest_end, visit, topic, seq, records, planned_visits),
        min(seq) as seq,
        bool_and(list_contains(planned_visits, upper(visit))) is true and count(visit) = count(*) as is_planned,
        if(sum(records) = 1, 'The record is', sum(records) || ' records are') || ' dated ' || any_value(start_text)
            as dated
    from records
    group by all
)

select
    {{ finding('record_after_death', 'error', 'adsl, adtte, and the dataset made from the domain', '(domain)', 'seq',
        "format('{}, after the death on {}', dated, dthdtc)",
        about='start_text', values='dthdtc') }}
from starts
where earliest_start > latest_death
union all
select
    {{ finding('end_after_death', 'error', 'adsl, adtte, and the dataset made from the domain', '(domain)', 'seq',
        "format('The record ends on {}, after the death on {}', end_text, dthdtc)", about='topic, start_text') }}
from records
where earliest_end > latest_death and (earliest_start > latest_death) is not true
union all
select
    {{ finding('end_before_start', 'error', 'the dataset made from the domain', '(domain)', 'seq',
        "format('The record ends on {}, before it starts on {}', end_text, start_text)", about='topic, start_text') }}
from records
where latest_end < earliest_start or {{ last_time('end_text') }} < {{ date_time('start_text') }}
union all
select
    {{ finding('record_after_study_end', 'warning', 'adsl, adtte, and the dataset made from the domain',
        '(domain)', 'seq',
        "format('{}, after the end of study on {}', dated, eosdt)",
        about='start_text', values='eosdt') }}
from starts
where earliest_start > eosdt and domain <> 'SS' and not is_planned and (earliest_start > latest_death) is not true
union all
select
    {{ finding('record_before_birth', 'error', 'the dataset made from the domain', '(domain)', 'seq',
        "format('{}, before the birth on {}', dated, brthdtc)",
        about='start_text', values='brthdtc') }}
from starts
where latest_start < earliest_birth
union all
select
    {{ finding('dose_before_consent', 'error', 'adsl, adae, adex', 'EX', 'seq',
        "format('{}, before the consent on {}', dated, rficdt)",
        about='start_text', values='rficdt') }}
from starts
where domain = 'EX' and latest_start < rficdt
union all
select
    {{ finding('assessment_before_consent', 'note', 'the baseline of the dataset made from the domain',
        '(domain)', 'seq',
        "format('{}, before the consent on {}', dated, rficdt)",
        about='start_text', values='rficdt') }}
from starts
where domain in ('EG', 'IS', 'LB', 'OE', 'PC', 'QS', 'VS') and latest_start < rficdt
union all
select
    {{ finding('history_after_first_dose', 'warning', 'admh, adae', 'MH', 'seq',
        "format('{}, after the first dose on {}, so it may be an adverse event', dated, trtsdt)",
        about='start_text', values='trtsdt') }}
from starts
where domain = 'MH' and earliest_start > trtsdt
{% for dataset in ['adae', 'adcm', 'admh'] %}
    union all
    select distinct
        {{ finding('imputed_start_after_end', 'warning', dataset, dataset[2:] | upper, dataset[2:] ~ 'seq',
            "format('With its partial dates completed, the record starts on {} and ends before that, on {}',"
            ~ " astdt, aendt)") }}
    from {{ ref(dataset) }}
    where astdt > aendt and coalesce(astdtf, aendtf) is not null
{% endfor %}
