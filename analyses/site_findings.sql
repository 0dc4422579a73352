-- The data problems to send to a `site`; by default those of every site.
-- The findings of an earlier release's snapshot have no id, owner or answer.
with findings as (
    select * from review.findings
    union all by name
    select null as finding, null as record, null as owner, null as status, null as comment where false
)

select
    studyid,
    adsl.siteid,
    usubjid,
    findings.domain,
    findings.seq,
    findings.severity,
    findings.message,
    findings.record,
    findings.finding,
    findings.status,
    findings.comment
from findings
inner join adam.adsl using (studyid, usubjid)
where
    coalesce(findings.owner, 'site') = 'site' and findings.status is distinct from 'accepted'
    and (getvariable('site') is null or adsl.siteid = getvariable('site'))
order by studyid, adsl.siteid, usubjid, findings.domain, findings.seq, findings.message
