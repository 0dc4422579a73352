-- Adverse events that are said to have been treated, with no medication or procedure for them.
-- Dates are compared as text, so a partial one stands for every day that it could be. `~` sorts after any day.
-- May use the table relrec: usubjid, rdomain, idvar, idvarval, relid
-- noqa: disable=AM07
with episodes as (
    select studyid, usubjid, aeseq, min(epstdt)::varchar as episode_start from adam.adae group by all
),

treated as (
    select
        studyid,
        usubjid,
        aeseq,
        ae.aeterm,
        ae.aedecod,
        ae.aestdtc,
        ae.aeendtc,
        least(regexp_extract(coalesce(ae.aestdtc, ''), '^\d{4}(-\d\d){0,2}'), episodes.episode_start) as first_day,
        regexp_extract(coalesce(ae.aeendtc, ''), '^\d{4}(-\d\d){0,2}') || '~' as last_day,
        to_json(ae) as fields
    from sdtm.ae as ae
    left join episodes using (studyid, usubjid, aeseq)
    where
        ae.aecontrt = 'Y'
        or (
            regexp_matches(ae.aeacnoth, 'medicat|con.?med|drug therapy', 'i')
            and not regexp_matches(ae.aeacnoth, '\b(no|none|not|study)\b|stop|discontinu|withdraw|interrupt', 'i')
        )
),

treatments as (
    select
        studyid,
        usubjid,
        rdomain,
        treatment,
        fields,
        upper(indication) as indication,
        regexp_extract(coalesce(started, ''), '^\d{4}(-\d\d){0,2}') as first_day,
        regexp_extract(coalesce(ended, ''), '^\d{4}(-\d\d){0,2}') || '~' as last_day
    from (
        select
            studyid,
            usubjid,
            'CM' as rdomain,
            cmtrt as treatment,
            cmindc as indication,
            cmstdtc as started,
            cmendtc as ended,
            to_json(cm) as fields
        from sdtm.cm as cm
        where cmoccur is distinct from 'N'
        union all
        select studyid, usubjid, 'PR', prtrt, prindc, prstdtc, prendtc, to_json(pr)
        from sdtm.pr as pr
        where proccur is distinct from 'N'
    )
),

-- The empty first branch gives the columns, if there is no RELREC.
links as (
    select
        null::varchar as studyid,
        null::varchar as usubjid,
        null::varchar as rdomain,
        null::varchar as idvar,
        null::varchar as idvarval,
        null::varchar as relid
    where false
    union all by name
    select * from relrec
),

-- A link with no subject relates all the records that have the same value, such as AELNKID and CMLNKID.
linked as (
    select treated.studyid, treated.usubjid, treated.aeseq
    from links as event_link
    inner join links as other_link
        on
        event_link.studyid is not distinct from other_link.studyid
        and event_link.usubjid is not distinct from other_link.usubjid
        and event_link.relid = other_link.relid
    inner join treated
        on
        coalesce(event_link.studyid, treated.studyid) = treated.studyid
        and coalesce(event_link.usubjid, treated.usubjid) = treated.usubjid
    inner join treatments
        on
        treated.studyid = treatments.studyid and treated.usubjid = treatments.usubjid
        and other_link.rdomain = treatments.rdomain
    where
        event_link.rdomain = 'AE'
        and (treated.fields ->> lower(event_link.idvar))
        = coalesce(event_link.idvarval, treatments.fields ->> lower(other_link.idvar))
        and (treatments.fields ->> lower(other_link.idvar))
        = coalesce(other_link.idvarval, treated.fields ->> lower(event_link.idvar))
),

conditions as (
    select studyid, usubjid, upper(unnest([aeterm, aedecod])) as indication from sdtm.ae
    union
    select studyid, usubjid, upper(unnest([mhterm, mhdecod])) from sdtm.mh
),

taken_meanwhile as (
    select
        studyid,
        usubjid,
        treated.aeseq,
        treatments.treatment,
        treatments.indication,
        contains(treatments.indication, upper(treated.aeterm))
        or contains(treatments.indication, upper(treated.aedecod))
        or contains(upper(treated.aeterm), treatments.indication) as names_the_event,
        treatments.first_day <> '' and treatments.first_day || '~' >= treated.first_day as started_meanwhile,
        coalesce(
            regexp_matches(treatments.indication, 'PROPHYLA|PREMED|HISTORY|STUDY CONDITION')
            or exists (
                select 1 from conditions
                where
                    conditions.studyid = treated.studyid and conditions.usubjid = treated.usubjid
                    and conditions.indication = treatments.indication
            ),
            false
        ) as is_for_something_else
    from treated
    inner join treatments using (studyid, usubjid)
    where treatments.first_day <= treated.last_day and treatments.last_day >= treated.first_day
),

by_event as (
    select
        studyid,
        usubjid,
        aeseq,
        bool_or(names_the_event or (started_meanwhile and not is_for_something_else)) as has_treatment,
        array_to_string(
            list_sort(list(distinct concat_ws(' for ', treatment, indication)) filter (where started_meanwhile)), '; '
        ) as started_meanwhile
    from taken_meanwhile
    group by all
)

select
    studyid,
    adsl.siteid,
    usubjid,
    aeseq,
    treated.aeterm,
    treated.aestdtc,
    treated.aeendtc,
    'No medication or procedure is recorded for it' as problem,
    by_event.started_meanwhile
from treated
anti join linked using (studyid, usubjid, aeseq)
left join by_event using (studyid, usubjid, aeseq)
left join (select studyid, usubjid, siteid from adam.adsl) as adsl using (studyid, usubjid)
where by_event.has_treatment is not true
union all by name
select studyid, 'Not checked: AECONTRT and AEACNOTH are empty' as problem
from sdtm.ae
group by studyid
having count(aecontrt) + count(aeacnoth) = 0
order by studyid, siteid, usubjid, aeseq
