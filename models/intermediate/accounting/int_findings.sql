-- One row per problem that a check found. `problem` is the part of its id that says which it is, and
-- `fingerprint` stands for its values. Neither depends on --SEQ or on the wording of the message.
with found as materialized (
    select
        studyid,
        usubjid,
        domain,
        seq,
        rule,
        severity,
        message,
        affects,
        min(finding_about) as about,
        min(finding_aspect) as aspect,
        min(finding_values) as shown
    from ({{ stack_models('checks') }})
    group by all
),

numbered as materialized (
    select distinct studyid, usubjid, domain from found where seq is not null
),

records as (
    {{ record_keys('numbered') }}
),

described as (
    select
        found.*,
        records.record,
        records.is_central,
        to_json([studyid, usubjid, domain, rule, coalesce(about, record_key), aspect])::varchar as identity,
        {{ consonants("concat(shown, if(about is null, record_values, null))", 4) }} as fingerprint
    from found
    left join records using (studyid, usubjid, domain, seq)
),

-- Findings that nothing else tells apart are numbered, and so are the rare ones whose hashes meet.
hashed as (
    select *, {{ consonants('identity || twin', 8) }} as hash
    from (select *, row_number() over (partition by identity order by shown, seq, message) as twin from described)
)

select
    * exclude (about, aspect, shown, identity, twin, hash, place),
    if(place = 1, hash, {{ consonants('hash || place', 8) }}) as problem
from (select *, row_number() over (partition by hash order by identity, twin) as place from hashed)
