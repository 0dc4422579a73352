-- Adverse events that are incomplete, contradict themselves, or disagree with DS and EX.
{{ config(materialized='ephemeral') }}

with events as materialized (
    select
        adae.*,
        coalesce(ae.aedtc, '') as collected,
        'Y' in (upper(ae.aeshosp), upper(ae.aeslife), upper(ae.aesdisab), upper(ae.aescong), upper(ae.aesmie))
            as meets_serious_criterion,
        adae.aeacn = 'MULTIPLE' and len(ae.actions) > 0 as has_drug_actions
    from {{ ref('adae') }} as adae
    inner join (select *, {{ qualifier_values('aeacn') }} as actions from {{ ref('ae') }}) as ae
        using (studyid, usubjid, aeseq)
),

-- A value is unknown if it is no CDISC term and the plan's conditions make nothing of it.
qualifiers as (
    select studyid, usubjid, aeseq, 'AESER' as name, aeser as value
    from events
    where serfl is null and aeser not in ('N', 'NO', 'Y')
    union all
    select studyid, usubjid, aeseq, 'AEACN', aeacn
    from events
    where
        coalesce(wdrawfl, interfl, reducfl) is null and aeacn not in (
            'DOSE INCREASED', 'DOSE NOT CHANGED', 'DOSE RATE REDUCED', 'DOSE REDUCED', 'DRUG INTERRUPTED',
            'DRUG WITHDRAWN', 'NOT APPLICABLE', 'UNKNOWN'
        ) and not has_drug_actions
    union all
    select studyid, usubjid, aeseq, 'AEOUT', aeout
    from events
    where
        coalesce(fatalfl, epresfl) is null and aeout not in (
            'FATAL', 'NOT RECOVERED/NOT RESOLVED', 'RECOVERED/RESOLVED', 'RECOVERED/RESOLVED WITH SEQUELAE',
            'RECOVERING/RESOLVING', 'UNKNOWN'
        )
),

-- A missing action is reported only in a study that records actions at all.
actions as (
    select
        studyid,
        usubjid,
        min(coalesce({{ first_day('aestdtc') }}, '-infinity')) filter (where coalesce(wdrawfl, interfl, reducfl) = 'Y')
            as first_action
    from events
    group by all
),

with_actions as (
    select distinct studyid from events where aeacn is not null
)

select
    {{ finding('event_not_coded', 'error', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "format('{} has no {}, so tables show it as Missing',"
        ~ " aeterm, if(aedecod is null, 'preferred term', 'organ class'))") }}
from events
where aedecod is null or aebodsys is null
union all
select
    {{ finding('event_did_not_occur', 'note', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "format('{} is marked as not having occurred, or as not asked about, and is left out', aeterm)") }}
from {{ ref('ae') }}
where not {{ occurred('ae') }}
union all
select
    {{ finding('term_coded_twice', 'error', 'adae, adaesi', 'AE', 'null',
        "'One term takes more than one line of a table: '"
        ~ " || string_agg(distinct aedecod || ' in ' || aebodsys, '; ' order by aedecod || ' in ' || aebodsys)",
        about='upper(aedecod)') }}
from (select studyid, null::varchar as usubjid, aedecod, aebodsys from events where aebodsys is not null)
where aedecod is not null
group by studyid, usubjid, upper(aedecod)
having count(distinct (aedecod, aebodsys)) > 1  -- noqa: LT01, LT06
union all
select
    {{ finding('event_without_onset', 'warning', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "format('{} has no usable onset, and {} as treatment-emergent',"
        ~ " aeterm, if(trtemfl = 'Y', 'counts', 'does not count'))") }}
from events
where astdt is null or astdtf = 'Y'
union all
select
    {{ finding('event_without_grade', 'warning', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "coalesce('The grade ' || coalesce(aetoxgr, aesev) || ' is unknown', 'There is no grade') || ',"
        ~ " so it counts as Missing'") }}
from events
where atoxgrn is null
union all
select
    {{ finding('event_without_causality', 'warning', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "coalesce('The causality ' || aerel || ' is unknown', 'There is no causality')"
        ~ " || if(relfl = 'Y', ', so the event counts as related', ', so the event does not count as related')") }}
from events
where arel is null and anl01fl = 'Y'
union all
select
    {{ finding('unknown_event_qualifier', 'error', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "format('{} is {}, which is no CDISC term and meets no condition of adverse_events', name, value)",
        aspect='name') }}
from qualifiers
union all
select
    {{ finding('grade_and_outcome_differ', 'error', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "format('The grade is {} but the outcome is {}', aetoxgr, aeout)") }}
from events
where aetoxgr is not null and (atoxgrn = 5) <> (aeout = 'FATAL')
union all
select
    {{ finding('serious_event_not_marked', 'error', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "format('{} {}, but is not marked as serious',"
        ~ " aeterm, if(fatalfl = 'Y', 'was fatal', 'meets a criterion of seriousness'))") }}
from events
where serfl is null and (fatalfl = 'Y' or meets_serious_criterion)
union all
select
    {{ finding('resolved_without_end', 'warning', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "format('{} is resolved but has no end date', aeterm)") }}
from events
where aeout like 'RECOVERED/RESOLVED%' and aeendtc is null
union all
select
    {{ finding('unresolved_with_end', 'warning', 'adae, adaesi, adaesum', 'AE', 'aeseq',
        "format('{} ends on {} but is not resolved, and no record continues it', aeterm, aeendtc)") }}
from events
inner join (select studyid, usubjid, dthdt from {{ ref('int_subjects') }}) using (studyid, usubjid)
where
    aeout = 'NOT RECOVERED/NOT RESOLVED' and aeendtc is not null and aendt = ependt and epresfl is null
    and aendt is distinct from dthdt
qualify row_number() over (partition by studyid, usubjid, aedecod, episode order by astdt desc, aeseq desc) = 1
union all
select
    {{ finding('related_before_dosing', 'warning', 'adae', 'AE', 'aeseq',
        "format('{} is related to treatment, but began on {}, before any dose', aeterm, aestdtc)") }}
from events
where arel = 'RELATED' and ({{ last_day('aestdtc') }} < trtsdt or (saffl = 'N' and aestdtc is not null))
union all
select
    {{ finding('repeated_event', 'note', 'counts of records in adae and adaesi', 'AE', 'max(aeseq)',
        "format('{} is recorded {} times with the onset {} and one grade', min(aeterm), count(*), aestdtc)",
        about='upper(aeterm), aestdtc, atoxgrn') }}
from events
where astdt is not null and astdtf is null
group by studyid, usubjid, upper(aeterm), aestdtc, atoxgrn
having count(*) > count(distinct collected)
union all
select
    {{ finding('events_recorded_at_each_visit', 'note', 'counts of records in adae and adaesi', 'AE', 'null',
        "format('{} event(s) have a record for each day on which they were collected (AEDTC)', count(*))",
        values="''") }}
from (
    select studyid
    from events
    where astdt is not null and astdtf is null
    group by studyid, usubjid, upper(aeterm), aestdtc, atoxgrn
    having count(distinct collected) > 1
)
cross join (select null::varchar as usubjid)
group by studyid, usubjid
union all
select
    {{ finding('stop_without_event', 'error', 'adsl, adae', 'DS', 'dsseq',
        "'The subject stopped for an adverse event, but no event in AE led to withdrawal or death'") }}
from {{ ref('ds') }}
semi join with_actions using (studyid)
anti join (select * from events where 'Y' in (wdrawfl, fatalfl)) using (studyid, usubjid)
where {{ plan_sql('review', 'stopped_for_event') }}
union all
select
    {{ finding('dose_change_without_event', 'warning', 'adae, adex', 'EX', 'exseq',
        "format('The dose of {} was changed for an adverse event, but no event with such an action had begun',"
        ~ " exstdtc)") }}
from {{ ref('ex') }}
semi join with_actions using (studyid)
left join actions using (studyid, usubjid)
where
    {{ plan_sql('review', 'changed_for_event') }}
    and coalesce(first_action, 'infinity') > {{ last_day('coalesce(exendtc, exstdtc)') }}
union all
select
    {{ finding('limiting_toxicity_differs', 'warning', 'adae, adsl', 'AE', 'aeseq',
        "format('{} meets the criterion \"{}\" but is {}', aeterm, dltcrit,"
        ~ " if(dltfl = 'Y', 'not reported as dose-limiting; it counts',"
        ~ " 'reported as not dose-limiting; it does not count'))") }}
from events
where dltcrit is not null and aedlt is distinct from 'Y'
union all
select
    {{ finding('limiting_toxicity_outside_period', 'warning', 'adae, adsl', 'AE', 'aeseq',
        "format('{} is reported as dose-limiting, but is not in the plan''s period for that, and does not count',"
        ~ " aeterm)") }}
from events
where aedlt = 'Y' and dltfl is null
union all
select
    {{ finding('stand_in_terms', 'warning', 'adaesi, adaesum', '(upper(source))', 'null',
        "format('The group {} uses stand-in terms. Give the real list in event_groups.{}.file', label, egroup)",
        about='egroup', values="''") }}
from (select *, null::varchar as usubjid from {{ plan('event_groups') }})
where stand_in is not null
