-- Responses and disease measurements that cannot be used as they are, or that disagree.
select
    {{ finding('unknown_response', 'error', 'adrs, adtte', 'RS', 'rsseq',
        "format('The response \"{}\" is unknown, and is treated as NE', coalesce(rsstresc, rsorres))") }}
from {{ ref('rs') }}
where
    {{ selector('response') }}
    and coalesce(rsstresc, rsorres) is not null
    and {{ response_rank('coalesce(rsstresc, rsorres)') }} is null
union all
select
    {{ finding('response_without_date', 'error', 'adrs, adtte', 'RS', 'rsseq',
        "format('The plan imputes no date for this {}, so it does not count', recorded)") }}
from {{ ref('int_recorded_responses') }}
where adt is null and recorded <> 'NE'
union all
select
    {{ finding('response_without_assessor', 'error', 'adrs, adtte', 'RS', 'rsseq',
        "'No response at this visit is the investigator''s or the accepted independent one, so none counts'") }}
from ({{ with_assessor('rs') }})
where {{ selector('response') }}
qualify count(assessor) over (partition by studyid, usubjid, visitnum, upper(rseval)) = 0
union all
select
    {{ finding('computed_response_differs', 'warning', 'adrs, adtte', 'RS', 'recorded.rsseq',
        "format('At {} the {} response is {}, but the measurements give {}',"
        ~ " computed.avisit, recorded.assessor, recorded.recorded, computed.recorded)") }}
from {{ ref('int_recorded_responses') }} as recorded
inner join {{ plan('response') }} using (studyid, assessor)
inner join {{ ref('int_computed_responses') }} as computed using (studyid, usubjid, visitnum)
inner join {{ ref('int_assessments') }} as counted using (studyid, usubjid, assessor)
where
    counted.srcseq = recorded.rsseq and counted.up_to_progression
    and computed.avisit = coalesce(recorded.visit, computed.avisit)
    and recorded.recorded <> computed.recorded
union all
select
    {{ finding('unusable_disease_marker', 'error', 'adrs, adtr, adtte', 'LB', 'lbseq',
        "format('The result {} {} has an unknown unit, or is no number, and is not used',"
        ~ " coalesce(lbstresc, lbstresn::varchar), lbstresu)") }}
from (select * replace (coalesce(lbstresu, '(no unit)') as lbstresu) from {{ ref('int_myeloma_results') }})
where
    coalesce(value, upper_bound) is null and coalesce(lbstresc, lbstresn::varchar) is not null
    and upper(lbstresc) is distinct from 'INDETERMINATE'
union all
select
    {{ finding('unknown_lesion_unit', 'error', 'adrs, adtr', 'TR', 'trseq',
        "format('The unit {} is neither mm nor cm, so the size is not used', coalesce(trstresu, '(blank)'))") }}
from {{ ref('tr') }}
where
    upper(trtestcd) in ('DIAMETER', 'LDIAM', 'LPERP', 'SAXIS') and trstresn is not null
    and coalesce(lower(trstresu), '') not in ('mm', 'cm')
