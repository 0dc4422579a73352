-- One row per dosed subject, treatment period and group of events, with or without an event:
-- studyid, usubjid, egroup, aperiod.
{% set key = 'studyid, usubjid, egroup, aperiod' %}

with records as (
    select * replace (coalesce(aperiod, 1) as aperiod) from {{ ref('adaesi') }}
),

subjects as (
    select * from {{ ref('int_subject_periods') }} where saffl = 'Y'
),

totals as (
    select
        {{ key }},
        count(*)::integer as records,
        max(episode) as episodes,
        max(atoxgrn) as atoxgrn,
        max(atoxgrn) filter (where relfl = 'Y') as reltoxgr,
        {{ toxicity_index('eptoxgrn', "epfl = 'Y'") }} as toxindex,
        max(columns(['relfl', 'serfl', 'fatalfl', 'wdrawfl', 'interfl', 'reducfl'])),
        {{ flag('count(epresfl) = count(*)') }} as allresfl,
        -- If the plan counts no days from imputed dates, such a date has no study day, and `has_days` is false.
        count(astdy) + count(aendy) = count(astdt) + count(aendt) as has_days
    from records
    where anl01fl = 'Y'
    group by {{ key }}
),

firsts as (
    select {{ key }}, srcseq, astdt, astdy, dosecnt, ldosehr, ependt, epdur, epdurh, epresfl
    from records
    where episode = 1 and epfl = 'Y'
),

-- The area under the daily worst grade is the sum, over grades, of the days spent at that grade or worse.
spells as (
    select
        {{ key }},
        records.srcseq,
        unnest(range(1, records.atoxgrn + 1)) as reached,
        records.astdt as first_day,
        least(
            if(records.aendtf = 'Y' and records.epresfl is null, null, records.aendt),
            records.ependt,
            subjects.otendt,
            coalesce(subjects.dthdt, subjects.lstalvdt)
        ) as last_day
    from records
    inner join subjects using (studyid, usubjid, aperiod)
    where records.anl01fl = 'Y' and records.astdt is not null
),

areas as (
    select {{ key }}, sum(greatest(last_day - greatest(first_day - 1, covered_through), 0))::integer as area
    from (
        select
            *,
            max(last_day) over (
                partition by {{ key }}, reached order by first_day, srcseq
                rows between unbounded preceding and 1 preceding
            ) as covered_through
        from spells
    )
    group by {{ key }}
),

summaries as (
    select
        studyid,
        usubjid,
        egroup,
        acat1,
        acat1n,
        aesifl,
        subjects.trt01p as trtp,
        subjects.trt01a as trta,
        coalesce(totals.records, 0) as records,
        coalesce(totals.episodes, 0) as episodes,
        totals.* exclude ({{ key }}, records, episodes, toxindex, has_days),
        if(totals.records is null, 0, totals.toxindex) as toxindex,
        case when totals.records is null then 0 when totals.has_days then areas.area end as toxauc,
        if(firsts.srcseq is null, null, srcdom) as srcdom,
        firsts.* exclude ({{ key }}),
        aperiod,
        row_number() over (partition by studyid, usubjid order by acat1n, aperiod)::integer as aseq
    from subjects
    inner join ({{ event_groups() }}) using (studyid)
    left join totals using ({{ key }})
    left join firsts using ({{ key }})
    left join areas using ({{ key }})
)

{{ with_plan_variables('summaries') }}
order by studyid, usubjid, acat1n, aperiod
