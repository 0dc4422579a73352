-- Records delivered twice under two numbers, and values that cannot be.
{{ config(materialized='ephemeral') }}

with copies as (
    {% for domain in ['cm', 'dv', 'eg', 'lb', 'mh', 'pc', 'rs', 'tr', 'vs'] %}
        {{ 'union all' if not loop.first }}
        select studyid, usubjid, '{{ domain | upper }}' as domain, first_seq, last_seq
        from (
            select * exclude ({{ domain }}seq), min({{ domain }}seq) as first_seq, max({{ domain }}seq) as last_seq
            from {{ ref(domain) }}
            where {{ may_repeat(ref(domain), domain ~ 'seq') }}
            group by all
        )
        where first_seq < last_seq
    {% endfor %}
),

limits (test, unit, lowest, highest) as (
    values
    ('HEIGHT', 'cm', 30, 275),
    ('WEIGHT', 'kg', 1, 400),
    ('SYSBP', 'mmHg', 40, 300),
    ('DIABP', 'mmHg', 10, 200),
    ('PULSE', 'beats/min', 20, 300),
    ('TEMP', 'C', 25, 45)
),

vital_signs as (
    select studyid, usubjid, vsseq, atestcd as test, avalsi, adt, adtm, visitnum, atpt, vspos
    from {{ ref('advs') }}
    where avalsi is not null and dtype is null
),

weights as (
    select
        *,
        lag(avalsi) over by_date as previous_weight,
        lag(adt) over by_date as previous_date
    from vital_signs
    where test = 'WEIGHT'
    window by_date as (partition by studyid, usubjid order by adt, adtm, vsseq)
)

select
    {{ finding('duplicate_record', 'warning', 'the dataset made from the domain', '(domain)', 'last_seq',
        "format('The record equals number {} in all but its number', first_seq)", values="''") }}
from copies
union all
select
    {{ finding('implausible_vital_sign', 'error', 'advs, adex', 'VS', 'vsseq',
        "format('{} is {:g} {}, outside {} to {}', test, avalsi, unit, lowest, highest)") }}
from vital_signs
inner join limits using (test)
where avalsi not between lowest and highest
union all
select
    {{ finding('weight_jump', 'warning', 'advs, adex', 'VS', 'vsseq',
        "format('The weight went from {:g} kg on {} to {:g} kg on {}', previous_weight, previous_date, avalsi, adt)") }}
from weights
where abs(avalsi - previous_weight) > 0.25 * previous_weight and adt - previous_date <= 60
union all
select
    {{ finding('pressures_reversed', 'error', 'advs', 'VS', 'min(vsseq)',
        "format('On {} the diastolic pressure is not below the systolic', adt)",
        about='adt, adtm, visitnum, atpt, vspos', values='min(avalsi), max(avalsi)') }}
from vital_signs
where test in ('SYSBP', 'DIABP') and adt is not null
group by studyid, usubjid, adt, adtm, visitnum, atpt, vspos
having min(avalsi) filter (where test = 'DIABP') >= max(avalsi) filter (where test = 'SYSBP')
union all
select
    {{ finding('range_reversed', 'error', 'adlb', 'LB', 'lbseq',
        "format('The normal range of {} runs from {:g} down to {:g}', lbtestcd, lbstnrlo, lbstnrhi)") }}
from {{ ref('lb') }}
where lbstnrlo > lbstnrhi
