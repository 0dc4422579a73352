-- The events of each subject of `study`, as lists of text: kind, lane, label, start, end, grade.
with milestones as (
    select
        usubjid,
        unnest([
            'Consent', 'Randomization', 'First dose', 'Last dose', 'Switch of arm', 'New anti-cancer therapy',
            'End of study', 'Death'
        ]) as milestone,
        unnest([rficdt, randdt, trtsdt, trtedt, switchdt, nactdt, eosdt, dthdt]) as reached
    from adam.adsl
    inner join study using (studyid)
),

events as (
    select
        usubjid,
        1 as kind_order,
        'Milestone' as kind,
        milestone as lane,
        milestone as label,
        reached as first_day,
        reached as last_day,
        null as grade
    from milestones
    where reached is not null
    union all
    select
        usubjid, 2, 'Dose', coalesce(parcat1, extrt), concat_ws(' ', extrt, round(exdose, 3), exdosu),
        astdt, aendt, null
    from adam.adex
    inner join study using (studyid)
    where paramcd = 'DOSE' and dosefl = 'Y'
    union all
    select usubjid, 3, 'Response', 'Response, ' || assessor, avalc, adt as first_day, adt as last_day, null
    from adam.adrs
    inner join study using (studyid)
    where paramcd = 'OVRLRESP' and assessor is not null
    union all
    select
        usubjid, 4, 'Adverse event', coalesce(aedecod, aeterm),
        concat_ws(
            ', ', coalesce(aedecod, aeterm), 'grade ' || atoxgrn::integer, if(serfl = 'Y', 'serious', null),
            lower(aeout)
        ),
        astdt, aendt, atoxgrn::integer
    from adam.adae
    inner join study using (studyid)
    union all
    select
        usubjid, 5, 'Laboratory', if(atoxgrl >= '3', atoxdscl, atoxdsch),
        concat(param, ': ', round(aval, 4), ', grade ', greatest(atoxgrl, atoxgrh)),
        adt as first_day, adt as last_day, try_cast(greatest(atoxgrl, atoxgrh) as integer)
    from adam.adlb
    inner join study using (studyid)
    where greatest(atoxgrl, atoxgrh) >= '3' and coalesce(dtype, 'CALCULATION') = 'CALCULATION'
    union all
    select usubjid, 6, 'Medication', null, concat_ws(', ', cmtrt, lower(cmcat)), astdt, aendt, null
    from adam.adcm
    inner join study using (studyid)
    where anl01fl = 'Y' and dtype is null
    union all
    select
        usubjid, 7, 'Endpoint', null, concat(param, ': ', if(cnsr = 0, 'event', 'censored'), ', ', evntdesc),
        adt as first_day, adt as last_day, null
    from adam.adtte
    inner join study using (studyid)
    union all
    select usubjid, 8, 'Finding', null, concat(severity, ' in ', domain, ': ', message), null, null, null
    from (
        select * from review.findings
        union all by name
        select null as status where false  -- An earlier release's snapshot has no answers.
    )
    inner join study using (studyid)
    where status is distinct from 'accepted'
)

select
    usubjid,
    list(
        [kind, lane, label, first_day::varchar, last_day::varchar, grade::varchar]
        order by kind_order, first_day, lane, label, last_day, grade
    ) as events
from events
group by usubjid
