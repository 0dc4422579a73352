-- Scheduled visits that were missed or are overdue by more than `window` days (default 7).
-- Days count to `as_of`, or else to the cut-off, or else to the study's latest visit. With `until=study`, visits
-- are still expected after treatment was discontinued. `study` chooses one STUDYID.
-- May use the table tv: visit, visitdy
-- noqa: disable=AM07
with recorded as (
    select studyid, usubjid, visitnum, visit, svstdtc as dtc from sdtm.sv where svoccur is distinct from 'N'
    union
    select studyid, usubjid, visitnum, visit, lbdtc from sdtm.lb where lbstat is null
    union
    select studyid, usubjid, visitnum, visit, vsdtc from sdtm.vs where vsstat is null
    union
    select studyid, usubjid, visitnum, visit, egdtc from sdtm.eg where egstat is null
    union
    select studyid, usubjid, visitnum, visit, qsdtc from sdtm.qs where qsstat is null
),

-- A visit took place if SV or any of those measurements says so. An unscheduled one may share a planned number.
attended as (
    select
        studyid,
        usubjid,
        upper(visit) as visit,
        try_cast(left(dtc, 10) as date) as seen,
        if(visit ilike '%unsch%', null, visitnum) as visitnum
    from recorded
    where getvariable('study') is null or studyid = getvariable('study')
    group by all
),

studies as (
    select
        studyid,
        studies.settings::json as plan_settings,
        coalesce((to_json(studies) ->> 'blinded')::boolean, false) as is_blinded,
        coalesce(
            getvariable('as_of')::date,
            studies.cutoff::date,
            (select max(attended.seen) from attended where attended.studyid = studies.studyid)
        ) as as_of,
        coalesce(getvariable('window')::integer, 7) as days_allowed,
        case coalesce(getvariable('until'), 'treatment')
            when 'treatment' then true
            when 'study' then false
            else error('`until` must be treatment or study')
        end as stops_with_treatment
    from plan.studies as studies
    where getvariable('study') is null or studyid = getvariable('study')
),

-- A subject who left on no known day left when last seen.
subjects as (
    select
        studyid,
        usubjid,
        adsl.siteid,
        adsl.armcd,
        last_visits.last_seen,
        try_cast(left(adsl.rfstdtc, 10) as date) as reference_start,
        coalesce(adsl.trtsdt, adsl.randdt) as treatment_start,
        least(
            if(adsl.dthfl = 'Y', coalesce(adsl.dthdt, last_visits.last_seen, treatment_start), null),
            if(adsl.eosstt <> 'ONGOING', coalesce(adsl.eosdt, last_visits.last_seen, treatment_start), null),
            if(
                studies.stops_with_treatment and adsl.eotstt = 'DISCONTINUED',
                coalesce(adsl.eotdt, adsl.trtedt, treatment_start),
                null
            )
        ) as left_on
    from (
        select
            studyid, usubjid, siteid, armcd, rfstdtc, randdt, trtsdt, trtedt, dthfl, dthdt, eosstt, eosdt, eotstt, eotdt
        from adam.adsl
        where ittfl = 'Y' or saffl = 'Y'
    ) as adsl
    inner join studies using (studyid)
    left join (select studyid, usubjid, max(seen) as last_seen from attended group by all) as last_visits
        using (studyid, usubjid)
),

-- The empty first branch adds the permissible variables that a TV may lack.
trial_visits as (
    select
        null::varchar as studyid,
        null::varchar as visitnum,
        null::varchar as visit,
        null::varchar as visitdy,
        null::varchar as armcd,
        null::varchar as tvstrl
    where false
    union all by name
    select * from tv
),

plan_windows as (
    select
        studies.studyid,
        sets.name as rule_set,
        windows.key as visit,
        (windows.value ->> 'target')::integer as target_day,
        (windows.value ->> 'first')::integer as first_day,
        (windows.value ->> 'last')::integer as last_day,
        (windows.value ->> 'every')::integer as every_days,
        (windows.value ->> 'number')::integer as first_number,
        if(every_days is null, 1, coalesce((windows.value ->> 'times')::integer, 7305 // every_days)) as repeats
    from studies
    cross join (values ('schedule'), ('all')) as sets (name)
    cross join json_each(studies.plan_settings -> 'measurements' -> sets.name -> 'windows') as windows
),

-- Every schedule that a study has. Those of the plan come with their own windows.
schedules as (
    select
        studies.studyid,
        'TV' as schedule,
        if(exists (select 1 from duckdb_tables() where temporary and lower(table_name) = 'tv'), 1, 3) as preference,
        trim(trial_visits.visit) as visit,
        try_cast(trial_visits.visitnum as double) as visitnum,
        trial_visits.armcd,
        try_cast(trial_visits.visitdy::double as smallint)::integer as planned_day
    from trial_visits
    inner join studies on coalesce(trial_visits.studyid, studies.studyid) = studies.studyid
    where
        trial_visits.visitdy is not null
        and not regexp_matches(
            coalesce(trial_visits.tvstrl, ''),
            '^\W*(if|when|only|in case|for subjects)\b|optional|only if|(as|if) (needed|applicable|required|indicated)',
            'i'
        )
    union all by name
    select
        studyid,
        'Plan' as schedule,
        if(rule_set = 'schedule', 2, 4) as preference,
        target_day + turn * coalesce(every_days, 0) as planned_day,
        first_day + turn * coalesce(every_days, 0) as first_day,
        last_day + turn * coalesce(every_days, 0) as last_day,
        replace(
            replace(replace(visit, '{n}', (first_number + turn)::varchar), '{day}', planned_day::varchar),
            '{week}',
            (planned_day // 7)::varchar
        ) as visit
    from (select *, unnest(range(repeats))::integer as turn from plan_windows)
    union all by name
    select
        studyid,
        'SV' as schedule,
        5 as preference,
        sv.visit,
        subjects.armcd,
        min(sv.visitnum) as visitnum,
        try_cast(min(sv.visitdy) as smallint)::integer as planned_day
    from sdtm.sv
    inner join subjects using (studyid, usubjid)
    where sv.visitdy is not null and sv.visit is not null
    group by studyid, sv.visit, subjects.armcd
),

-- Dummy arms say nothing of a subject's schedule, so a blinded build expects the visits that all arms have.
chosen as (
    select
        schedules.*,
        schedules.armcd is null
        or count(distinct schedules.armcd) over (partition by studyid, preference, schedules.visit, planned_day)
        = count(distinct schedules.armcd) over (partition by studyid, preference) as is_for_all
    from schedules
    where preference = 2 or not regexp_matches(visit, 'unsch|early (term|disc|with)|withdraw|optional', 'i')
    qualify preference = min(preference) over (partition by studyid)
),

-- There is no study day 0.
expected as (
    select
        studyid,
        subjects.usubjid,
        subjects.siteid,
        subjects.last_seen,
        subjects.left_on,
        studies.as_of,
        chosen.schedule,
        chosen.visit,
        chosen.visitnum,
        chosen.planned_day,
        if(
            chosen.schedule = 'Plan',
            coalesce(subjects.treatment_start, subjects.reference_start),
            coalesce(subjects.reference_start, subjects.treatment_start)
        ) as day_one,
        day_one + chosen.planned_day - (chosen.planned_day > 0)::integer as due,
        day_one + chosen.first_day - (chosen.first_day > 0)::integer as opens,
        coalesce(day_one + chosen.last_day - (chosen.last_day > 0)::integer, due + studies.days_allowed) as closes,
        chosen.last_day is null as has_no_end
    from chosen
    inner join studies using (studyid)
    inner join subjects using (studyid)
    where
        (chosen.is_for_all or (chosen.armcd = subjects.armcd and not studies.is_blinded))
        and coalesce(opens, due) <= studies.as_of + 366
    qualify row_number() over (
            partition by studyid, subjects.usubjid, upper(chosen.visit), chosen.visitnum order by chosen.planned_day
        ) = 1
),

-- A visit is known by its name or its number. In a window of the plan, any visit will do.
kept as (
    select studyid, usubjid, expected.visit, expected.due, attended.seen
    from expected
    inner join attended using (studyid, usubjid)
    where
        attended.visit = upper(expected.visit)
        or attended.visitnum = expected.visitnum
        or (attended.seen >= expected.opens and (attended.seen <= expected.closes or expected.has_no_end))
),

not_done as (
    select studyid, usubjid, upper(visit) as visit, coalesce(min(svreasoc), 'Not done') as reason
    from sdtm.sv
    where svoccur = 'N'
    group by all
),

absent as (
    select
        expected.*,
        not_done.reason,
        exists(
            select 1 from kept as later
            where
                later.studyid = expected.studyid and later.usubjid = expected.usubjid
                and later.due > expected.due and later.seen > expected.due
                and later.seen <= coalesce(expected.left_on, later.seen)
        ) as kept_a_later_one
    from expected
    anti join kept using (studyid, usubjid, visit, due)
    left join not_done
        on
        expected.studyid = not_done.studyid and expected.usubjid = not_done.usubjid
        and upper(expected.visit) = not_done.visit
    where expected.due <= least(expected.as_of, expected.left_on)
),

late as (
    select *, count(*) over (partition by studyid, visit) as subjects_absent
    from absent
    where closes < least(as_of, left_on) or kept_a_later_one or reason is not null
),

attendance as (
    select studyid, visit, count(distinct usubjid) as subjects_present from kept group by all
)

-- SV does not say which visits are conditional. One that most subjects did not have is taken to be.
select
    studyid,
    siteid,
    usubjid,
    visit,
    planned_day,
    due,
    if(kept_a_later_one or reason is not null or left_on <= as_of, 'Missed', 'Overdue') as status,
    if(status = 'Overdue', as_of - due, null) as days_overdue,
    last_seen,
    reason,
    schedule
from late
left join attendance using (studyid, visit)
where schedule <> 'SV' or subjects_present >= subjects_absent
union all by name
select
    studyid,
    'Not checked' as status,
    if(
        studyid in (select chosen.studyid from chosen),
        'No visit has a date, and there is no cut-off',
        'No planned days in TV, the plan or SV.VISITDY'
    ) as reason
from studies
where as_of is null or studyid not in (select chosen.studyid from chosen)
order by studyid, siteid, usubjid, due, visit
