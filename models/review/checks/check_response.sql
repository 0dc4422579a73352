-- Responses in RS that cannot be used as they are, or that disagree.
with records as (
    select * from {{ ref('int_response_records') }}
),

recorded as (
    select * from {{ ref('int_recorded_responses') }}
),

-- Responses by other criteria than the main ones are checked only if the plan reads them.
relevant as (
    select * from records
    where
        (assessor is null and is_usual)
        or (studyid, usubjid, rsseq) in (select (studyid, usubjid, rsseq) from recorded)
),

read_by_plan as (
    select studyid, {{ response_series() }} as assessor from {{ plan('responses') }}
    union
    select studyid, {{ response_series() }} from {{ plan('endpoints') }} where list_contains(events, 'progression')
),

delivered as (
    select studyid, null::varchar as usubjid, string_agg(kind, ', ' order by kind) as found
    from (select distinct studyid, concat_ws(' by ', coalesce(rseval, 'no evaluator'), category) as kind from records)
    group by studyid
),

myeloma as (
    select studyid from {{ plan('response') }} where criteria = 'imwg'
    union
    select studyid from records where criteria like '%IMWG%' or response in ('sCR', 'VGPR', 'MR')
)

select
    {{ finding('unknown_response', 'error', 'adrs, adtte', 'RS', 'rsseq',
        "format('The response \"{}\" is unknown, and is treated as NE. Give its term under input.vocabulary.response',"
        ~ " reported)") }}
from relevant
where reported is not null and response is null
union all
select
    {{ finding('response_without_date', 'error', 'adrs, adtte', 'RS', 'rsseq',
        "format('The plan imputes no date for this {}, so it does not count', recorded)") }}
from recorded
where adt is null and recorded <> 'NE'
union all
select
    {{ finding('response_without_assessor', 'error', 'adrs, adtte', 'RS', 'rsseq',
        "'No response at this visit is the investigator''s or the accepted independent one, so none counts."
        ~ " See selectors.investigator and selectors.independent'") }}
from records
qualify
    count(assessor) over (partition by studyid, usubjid, coalesce(visitnum::varchar, visit, rsdtc), upper(rseval)) = 0
union all
select
    {{ finding('response_without_origin', 'error', 'adrs, adtte', 'RS', 'min(rsseq)',
        "format('The subject has no origin of time, so {} responses do not count. See subjects.origin', count(*))") }}
from recorded
semi join (select * from {{ ref('int_subject_dates') }} where origindt is null) using (studyid, usubjid)
semi join read_by_plan using (studyid)
where is_main and recorded <> 'NE'
group by studyid, usubjid
union all
select
    {{ finding('assessor_without_responses', 'error', 'adrs, adtte', 'RS', 'null',
        "format('The plan reads the responses of {}, and RS has none. It has those of {}."
        ~ " See response.assessor and response.category', assessor, found)", about='assessor') }}
from read_by_plan
inner join delivered using (studyid)
anti join recorded using (studyid, assessor)
where assessor <> 'computed'
union all
select
    {{ finding('other_response_criteria', 'warning', 'adrs, adtte', 'RS', 'null',
        "format('{} overall responses by {} are not of the main criteria, and do not count. See response.category',"
        ~ " count(*), min(category))", about='criteria', values="''") }}
from (
    select * replace (null::varchar as usubjid) from records
    semi join {{ ref('dm') }} using (studyid, usubjid)
    anti join recorded using (studyid, usubjid, rsseq)
)
where assessor is not null
group by studyid, usubjid, criteria
union all
select
    {{ finding('no_overall_response', 'error', 'adrs, adtte', 'RS', 'min(rsseq)',
        "format('{} is {} at {}, but that visit has no overall response, so it does not count."
        ~ " See selectors.response', arg_min(rstestcd, rsseq), arg_min(rsstresc, rsseq),"
        ~ " coalesce(min(visit), min(rsdtc), 'a visit'))", about='assessor, coalesce(visitnum::varchar, rsdtc)') }}
from (
    select *, {{ disease_term('response', 'rsstresc') }} as response
    from ({{ with_assessor('rs') }})
    left join {{ ref('int_progressions') }} using (studyid, usubjid, assessor)
    where
        assessor is not null and not {{ selector('response') }} and rsstresn is null
        and rstestcd <> 'BESTRESP' and rstestcd not like '%BOR' and ({{ first_day('rsdtc') }} > pddt) is not true
) as parts
semi join read_by_plan using (studyid, assessor)
anti join records
    on {{ same('parts', 'records', 'studyid, usubjid, assessor') }}
    and (parts.visitnum = records.visitnum or parts.rsdtc = records.rsdtc)
where parts.response <> 'NE'
group by studyid, usubjid, assessor, coalesce(visitnum::varchar, rsdtc)
union all
select
    {{ finding('response_after_complete', 'warning', 'adrs, adtte', 'RS', 'rsseq',
        "format('The {} response on {} is {}, after a CR. Disease that returns after a CR is PD, or else the CR"
        ~ " was a PR; both count as recorded', assessor, adt, recorded)") }}
from (select * from recorded anti join myeloma using (studyid) where counts and recorded <> 'NE')
window so_far as (partition by studyid, usubjid, assessor order by adt)
qualify
    recorded in ('PR', 'SD', 'NON-CR/NON-PD') and lag(recorded) over so_far = 'CR'
    and not bool_or(recorded = 'PD') over so_far
union all
select
    {{ finding('computed_response_differs', 'warning', 'adrs, adtte', 'RS',
        'arg_min(recorded.rsseq, (counted.adt, visitnum))',
        "format('At {} the {} response is {}, but the measurements give {}{}',"
        ~ " arg_min(computed.avisit, (counted.adt, visitnum)), assessor, recorded.recorded, computed.recorded,"
        ~ " if(count(*) > 1, format(', and likewise at {} later visit(s)', count(*) - 1), ''))",
        about='assessor, recorded.recorded, computed.recorded', values='min(counted.adt)') }}
from recorded
inner join {{ plan('response') }} using (studyid, assessor)
inner join {{ ref('int_computed_responses') }} as computed using (studyid, usubjid, visitnum)
inner join {{ ref('int_assessments') }} as counted using (studyid, usubjid, assessor)
where
    counted.srcseq = recorded.rsseq and counted.up_to_progression
    and computed.avisit = coalesce(recorded.visit, computed.avisit)
    and recorded.recorded <> computed.recorded
group by studyid, usubjid, assessor, recorded.recorded, computed.recorded
