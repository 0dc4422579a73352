-- Data problems at each site that are not accepted, by severity. Those of the study or plan have an empty site.
-- The findings of an earlier release's snapshot have no id, owner or answer.
with findings as (
    select * from review.findings
    union all by name
    select null as owner, null as status where false
)

select
    studyid,
    if(coalesce(findings.owner, 'site') = 'site', adsl.siteid, null) as siteid,
    count(*) filter (where findings.severity = 'error') as errors,
    count(*) filter (where findings.severity = 'warning') as warnings,
    count(*) filter (where findings.severity = 'note') as notes,
    count(distinct usubjid) as subjects
from findings
left join adam.adsl using (studyid, usubjid)
where findings.status is distinct from 'accepted'
group by all
order by studyid asc, errors desc, warnings desc, siteid asc
