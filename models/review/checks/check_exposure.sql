-- EX records that leave a total unknown, or that the plan's regimen does not describe.
with doses as (
    select amounts.*, ex.extrt, ex.exdostxt, ex.exdosfrq
    from {{ ref('int_dose_amounts') }} as amounts
    inner join {{ ref('ex') }} as ex using (studyid, usubjid, exseq)
    where amounts.is_given
)

select
    {{ finding('dose_count_unknown', 'warning', 'adex', 'EX', 'exseq',
        "'The dates and the frequency (' || coalesce(exdosfrq, 'none') || ') do not give the number of doses,"
        ~ " so the drug has no total'") }}
from doses
where administrations is null and amount > 0
union all
select
    {{ finding('dose_without_amount', 'warning', 'adex', 'EX', 'exseq',
        "'The amount is ' || coalesce(exdostxt, 'blank') || ', so the record is a dose but the drug has no total'") }}
from doses
where amount is null
union all
select
    {{ finding('dose_without_size', 'warning', 'adex', 'EX', 'exseq',
        "'No weight by this day, or no height, is in a known unit, so the drug has no total'") }}
from doses
where single_dose is null and amount is not null
union all
select
    {{ finding('dose_units_differ', 'warning', 'adex', 'EX', 'min(exseq)',
        "drug || ' is recorded in ' || string_agg(distinct unit, ' and ' order by unit) || ', so it has no total'",
        about='drug') }}
from doses
group by studyid, usubjid, drug
having count(distinct lower(unit)) > 1
union all
select
    {{ finding('drug_not_in_plan', 'warning', 'adex', 'EX', 'min(exseq)',
        "drug || ' matches none of the drugs in the plan; it is totalled by itself'", about='drug') }}
from doses
semi join {{ plan('drugs') }} using (studyid)
anti join {{ plan('drugs') }} as listed using (studyid, drug)
anti join (select studyid from {{ plan('studies') }} where blinded) using (studyid)
group by studyid, usubjid, drug
union all
select
    {{ finding('doses_overlap', 'warning', 'adex', 'EX', 'exseq',
        "'The record starts before the last run of this drug has ended, on ' || previous_end_date || '; both count'") }}
from doses
where start_date <= previous_end_date and previous_end_date > previous_start_date + 1 and not continues_dose
union all
select
    {{ finding('dose_without_cycle', 'warning', 'adex', 'EX', 'exseq',
        "'The record is in no cycle, so it counts in no period and for no planned dose'") }}
from doses
where cycle is null and cycle_days is not null
