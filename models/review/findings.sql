-- One row per problem found in the data.
select
    studyid,
    usubjid,
    domain,
    seq,
    rule,
    severity,
    message,
    affects,
    finding,
    record,
    owner,
    first_seen,
    first_seen_at,
    fingerprint,
    coalesce(answer = 'accepted' and answered_for <> fingerprint, false) as reopened,
    if(reopened, null, answer) as status,
    comment
from {{ ref('int_answered_findings') }}
order by all
