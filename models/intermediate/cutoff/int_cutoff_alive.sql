-- What the cut-off means for each subject in DM: studyid, usubjid.
-- It reads the delivery itself, as the staged domains no longer hold what happened later.

with randomizations as (
    select studyid, usubjid, dsstdtc
    from {{ source('delivery', 'ds') }}
    where {{ selector('randomization') }}
),

contacts as (
    select studyid, usubjid, 'randomization' as source, dsstdtc as dtc from randomizations
    union all
    select studyid, usubjid, 'last_dose' as source, unnest([exstdtc, exendtc]) as dtc
    from {{ source('delivery', 'ex') }}
    where {{ selector('dose') }}
    {% for domain, variables in contact_domains().items() if not execute or has_cutoff() %}
        union all
        select
            studyid,
            usubjid,
            '{{ domain }}' as source,
            {{ variables[0] if variables | length == 1 else 'unnest([' ~ variables | join(', ') ~ '])' }} as dtc
        from {{ source('delivery', domain) }}
        where {{ selector('survival_contact') if domain == 'ss' else 'true' }}
    {% endfor %}
),

last_contacts as (
    select studyid, contacts.usubjid, max({{ complete_date('contacts.dtc') }}) as last_contact
    from contacts
    inner join {{ plan('subjects') }} as rules using (studyid)
    where list_contains(rules.last_alive_from, contacts.source)
    group by studyid, contacts.usubjid
),

first_randomizations as (
    select studyid, usubjid, min({{ first_day('dsstdtc') }}) as randomized
    from randomizations
    group by studyid, usubjid
),

subjects as (
    select
        dm.studyid,
        dm.usubjid,
        {{ first_day('dm.rficdtc') }} > studies.cutoff as consented_later,
        first_randomizations.randomized > studies.cutoff as randomized_later,
        {{ first_day('dm.dthdtc') }} > studies.cutoff
        or (last_contacts.last_contact > studies.cutoff and {{ complete_date('dm.dthdtc') }} is null) as lived_on,
        upper(dm.dthfl) = 'Y' or dm.dthdtc is not null as died
    from {{ source('delivery', 'dm') }} as dm
    inner join {{ plan('studies') }} as studies using (studyid)
    left join last_contacts using (studyid, usubjid)
    left join first_randomizations using (studyid, usubjid)
)

select
    studyid,
    usubjid,
    coalesce(lived_on, false) as alive_after_cutoff,
    coalesce(lived_on and died, false) as death_undone,
    coalesce(consented_later, false) as consented_later,
    coalesce(randomized_later, false) as randomized_later
from subjects
