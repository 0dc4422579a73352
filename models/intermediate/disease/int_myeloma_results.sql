-- One row per LB record of a myeloma marker. `value` is in g/L for serum M-protein, mg a day for urine,
-- mg/L for light chains, percent for plasma cells and cells per million for residual disease; it is
-- 1 or 0 for a marker that is present or absent. An unknown unit gives no value.
-- Residual disease written as `<x` has no value, and x as its `upper_bound`.
{% set markers = {
    'serum': 'serum_m_protein', 'urine': 'urine_m_protein', 'kappa': 'kappa', 'lambda': 'lambda_chain',
    'serum_band': 'serum_immunofixation', 'urine_band': 'urine_immunofixation',
    'plasma_cells': 'marrow_plasma_cells', 'clonal_cells': 'marrow_clonal_cells', 'mrd': 'mrd',
} %}

with units (marker, unit, factor) as (
    values
    ('serum', 'g/l', 1), ('serum', 'g/dl', 10),
    ('urine', 'mg/day', 1), ('urine', 'mg/24h', 1), ('urine', 'g/day', 1000), ('urine', 'g/24h', 1000),
    ('kappa', 'mg/l', 1), ('kappa', 'mg/dl', 10), ('lambda', 'mg/l', 1), ('lambda', 'mg/dl', 10),
    ('plasma_cells', '%', 1), ('mrd', '/10^6', 1), ('mrd', '%', 10000)
),

records as (
    select
        studyid,
        usubjid,
        lbseq,
        visitnum,
        visit,
        lbdtc,
        lbstresc,
        lbstresn,
        lbstresu,
        case
            {% for marker, name in markers.items() %}
                when {{ selector(name) }} then '{{ marker }}'
            {% endfor %}
        end as marker
    from {{ ref('lb') }}
    where marker is not null
),

converted as (
    select
        records.*,
        {{ first_day('records.lbdtc') }} as adt,
        records.marker = 'mrd' and records.lbstresc like '<%' as is_bounded,
        if(is_bounded, round(try_cast(records.lbstresc[2:] as double) * units.factor, 9), null) as upper_bound,
        case
            when is_bounded then null
            when records.marker in ('serum_band', 'urine_band', 'clonal_cells')
                then case
                    when upper(records.lbstresc) in ('POSITIVE', 'PRESENT', 'DETECTED') then 1
                    when upper(records.lbstresc) in ('NEGATIVE', 'ABSENT', 'NOT DETECTED') then 0
                end
            when records.lbstresn is null and upper(records.lbstresc) in ('NOT DETECTED', 'NEGATIVE') then 0
            else round(records.lbstresn * units.factor, 9)
        end as value
    from records
    left join units on records.marker = units.marker and lower(replace(records.lbstresu, ' ', '')) = units.unit
)

select
    converted.*,
    value is not null and {{ can_be_baseline('adt') }} and row_number() over (
        partition by studyid, usubjid, marker, value is not null and {{ can_be_baseline('adt') }}
        order by {{ baseline_order('adt', 'lbseq') }} desc
    ) = 1 as is_baseline,
    coalesce(adt > coalesce(subjects.trtsdt, subjects.origindt), false) as after_baseline
from converted
inner join {{ ref('int_subject_dates') }} as subjects using (studyid, usubjid)
inner join {{ plan('response') }} using (studyid)
