-- One row per finding of a rule that is on, with its id, its first sighting and its answer.
with found as (
    select
        findings.* replace (
            coalesce(settings.severity, findings.severity) as severity,
            if(rules.action is null, message, rtrim(message, '.') || '. ' || rules.action) as message
        ),
        case
            when coalesce(rules.owner, 'site') = 'site' and (usubjid is null or is_central) then 'study'
            else coalesce(rules.owner, 'site')
        end as owner,
        row_number() over (
            partition by studyid, usubjid, domain, record, rule order by findings.message, seq
        ) as occurrence
    from {{ ref('int_findings') }} as findings
    -- A plan's own check keeps its own words, even if it has the name of a built-in rule.
    left join (select studyid, rule, true as is_own from {{ plan('checks') }}) as own using (studyid, rule)
    left join (select rule as name, owner, action from {{ ref('finding_rules') }}) as rules
        on findings.rule = rules.name and own.is_own is null
    left join {{ plan('review_rules') }} as settings using (studyid, rule)
    where settings.severity is distinct from 'off'
),

earlier as (
    select *, left(finding, 8) as problem from {{ source('findings', 'earlier') }}
),

-- The findings of a snapshot that has no ids are known by their records.
released as (
    select * from earlier where finding is null
),

answers as (
    select *, left(finding, 8) as problem from {{ source('findings', 'answers') }} where len(finding) = 12
)

select
    found.*,
    -- An id keeps its last letters, which stand for the values that the finding had when it got them.
    coalesce(earlier.finding, answers.finding, found.problem || found.fingerprint) as finding,
    coalesce(earlier.first_seen, released.first_seen) as first_seen,
    coalesce(earlier.first_seen_at, released.first_seen_at) as first_seen_at,
    coalesce(earlier.was_listed, released.was_listed, false) as was_listed,
    answers.status as answer,
    answers.comment,
    {{ answered_values('answers', 'earlier') }} as answered_for
from found
left join earlier using (studyid, problem)
left join answers using (studyid, problem)
left join released
    on {{ same('found', 'released', 'studyid, usubjid, domain, record, rule, occurrence') }}
