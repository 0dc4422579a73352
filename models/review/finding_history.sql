-- One row per finding that this snapshot or an earlier one has listed, and per answer that names none of them.
with listed as (
    select * from {{ ref('int_answered_findings') }}
),

earlier as (
    select *, left(finding, 8) as problem from {{ source('findings', 'earlier') }}
),

answers as (
    select *, if(len(finding) = 12, left(finding, 8), null) as problem from {{ source('findings', 'answers') }}
),

history as (
    select
        studyid,
        finding,
        if(was_listed, 'still open', 'new') as change,
        usubjid,
        domain,
        record,
        rule,
        severity,
        message,
        first_seen,
        first_seen_at,
        fingerprint,
        answer as status,
        comment,
        answered_for
    from listed
    union all by name
    select
        earlier.* exclude (problem, occurrence, was_listed, status, comment, answered_for),
        if(earlier.was_listed, 'gone', 'gone earlier') as change,
        answers.status,
        answers.comment,
        {{ answered_values('answers', 'earlier') }} as answered_for
    from earlier
    left join answers using (studyid, problem)
    anti join listed using (studyid, problem)
    anti join listed as alike
        on earlier.finding is null
        and {{ same('earlier', 'alike', 'studyid, usubjid, domain, record, rule, occurrence') }}
    where earlier.finding is not null or earlier.was_listed
    union all by name
    select
        studyid,
        finding,
        'unknown' as change,
        status,
        -- The answer may be to a finding of the unblinded data.
        if(studies.blinded, null, comment) as comment,
        fingerprint as answered_for
    from answers
    inner join (select studyid, blinded from {{ plan('studies') }}) as studies using (studyid)
    anti join listed using (studyid, problem)
    anti join earlier using (studyid, problem)
)

select * from history
order by all
