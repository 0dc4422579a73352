-- Each site's events, deviations and missing data against the other sites, with the outliers first.
-- Expected counts are indirectly standardized. `z` is the signed root of a quasi-Poisson likelihood ratio, and an
-- outlier is beyond `limit` (default 3.09, the 99.8% limit of a funnel plot). `study` chooses one STUDYID.
-- May use the table missed_visits: usubjid, due
with recursive subjects as (
    select
        studyid,
        usubjid,
        siteid,
        saffl,
        trtsdt,
        teendt,
        coalesce(randdt, trtsdt) as entered,
        coalesce(least(eosdt, dthdt), greatest(lstalvdt, trtedt, randdt, trtsdt)) as followed_to
    from adam.adsl
    where
        (ittfl = 'Y' or saffl = 'Y') and siteid is not null
        and (getvariable('study') is null or studyid = getvariable('study'))
),

follow_up as (
    select
        studyid,
        usubjid,
        unnest(['Adverse events', 'Serious events']) as indicator,
        trtsdt as day_one,
        greatest(least(teendt, followed_to) - trtsdt + 1, 1) as days
    from subjects
    where saffl = 'Y' and trtsdt is not null
    union all
    select studyid, usubjid, unnest(['Deviations', 'Missed visits']), entered, greatest(followed_to - entered + 1, 1)
    from subjects
    where entered is not null
),

occurrences as (
    select studyid, usubjid, 'Adverse events' as indicator, astdt as happened from adam.adae where trtemfl = 'Y'
    union all
    select studyid, usubjid, 'Serious events', astdt from adam.adae where trtemfl = 'Y' and serfl = 'Y'
    union all
    select studyid, usubjid, 'Deviations', try_cast(left(coalesce(dvstdtc, dvdtc), 10) as date) from sdtm.dv
    union all
    select studyid, usubjid, 'Missed visits', due::date from missed_visits
),

-- Rates change with time on study, so a site that has just opened is compared with the others' early weeks.
periods (first_day, last_day) as (
    values (1, 30), (31, 90), (91, 180), (181, 365), (366, 99999)
),

-- An occurrence with no date counts on the first day, and one outside the follow-up on its nearest day.
counts_by_period as (
    select
        studyid,
        usubjid,
        indicator,
        periods.first_day::varchar as stratum,
        least(follow_up.days, periods.last_day) - periods.first_day + 1 as exposure,
        count(occurrences.usubjid) filter (
            where least(greatest(occurrences.happened - follow_up.day_one + 1, 1), follow_up.days)
            between periods.first_day and periods.last_day
        ) as observed
    from follow_up
    left join occurrences using (studyid, usubjid, indicator)
    inner join periods on follow_up.days >= periods.first_day
    group by all
),

tests as (
    select studyid, usubjid, upper(visit) as visit, test, bool_or(has_result) as has_result
    from (
        select
            studyid,
            usubjid,
            visit,
            'LB' || lbtestcd as test,
            coalesce(lborres, lbstresc, lbstresn::text) <> '' as has_result
        from sdtm.lb
        union all
        select studyid, usubjid, visit, 'VS' || vstestcd, coalesce(vsorres, vsstresc, vsstresn::text) <> '' from sdtm.vs
        union all
        select studyid, usubjid, visit, 'EG' || egtestcd, coalesce(egorres, egstresc, egstresn::text) <> '' from sdtm.eg
        union all
        select studyid, usubjid, visit, 'QS' || qstestcd, coalesce(qsorres, qsstresc, qsstresn::text) <> '' from sdtm.qs
    )
    semi join subjects using (studyid, usubjid)
    where visit not ilike '%unsch%' and (getvariable('study') is null or studyid = getvariable('study'))
    group by all
),

visits as (
    select studyid, usubjid, visit from tests
    union
    select studyid, usubjid, upper(visit) from sdtm.sv
    semi join subjects using (studyid, usubjid)
    where svoccur is distinct from 'N'
),

-- A test is due at a visit if more than half of the subjects who had that visit have a record of it.
due_tests as (
    select studyid, visit, test
    from tests
    inner join (select studyid, visit, count(*) as attending from visits group by all) using (studyid, visit)
    group by studyid, visit, test, attending
    having count(*) > attending / 2
),

counts_by_visit as (
    select
        studyid,
        usubjid,
        'Missing results' as indicator,
        visit as stratum,
        due.tests as exposure,
        due.tests - coalesce(done.tests, 0) as observed
    from visits
    inner join (select studyid, visit, count(*) as tests from due_tests group by all) as due using (studyid, visit)
    left join (
        select studyid, usubjid, visit, count(*) as tests
        from tests
        semi join due_tests using (studyid, visit, test)
        where has_result
        group by all
    ) as done using (studyid, usubjid, visit)
),

standardized as (
    select
        *,
        exposure * sum(observed) over stratum_of_study / sum(exposure) over stratum_of_study as expected
    from (
        select * from counts_by_period
        union all
        select * from counts_by_visit
    )
    window stratum_of_study as (partition by studyid, indicator, stratum)
),

by_subject as (
    select
        studyid,
        indicator,
        subjects.siteid,
        usubjid,
        sum(exposure) as exposure,
        sum(observed) as observed,
        list_sum(list_sort(list(expected))) as expected
    from standardized
    inner join subjects using (studyid, usubjid)
    group by all
),

sites as (
    select
        studyid,
        indicator,
        siteid,
        count(*) as subjects,
        sum(exposure)::bigint as exposure,
        sum(observed)::bigint as observed,
        list_sum(list_sort(list(expected))) as expected
    from by_subject
    group by all
    having list_sum(list(expected)) > 0
),

-- Some subjects have many more events than others. Fletcher's estimator measures by how much, within the sites.
-- It is Pearson's, corrected so that one event of a subject who was briefly followed does not swell it.
dispersions as (
    select
        studyid,
        indicator,
        greatest(
            list_sum(list_sort(list(pow(observed - fitted, 2) / fitted)))
            / nullif(count(*) - count(distinct siteid), 0)
            / list_avg(list_sort(list(observed / fitted))),
            1
        ) as dispersion
    from (
        select
            studyid,
            indicator,
            siteid,
            by_subject.observed,
            by_subject.expected * sites.observed / sites.expected as fitted
        from by_subject
        inner join sites using (studyid, indicator, siteid)
    )
    where fitted > 0
    group by all
),

-- Each round compares every site with the others that are left. It then sets the most extreme outlier aside, so
-- that it cannot make the rest look odd. More than half of the sites always stay. The continuity correction is half
-- an event, times the dispersion.
rounds as (
    select
        sites.*,
        dispersions.dispersion,
        0 as round_number,
        false as is_aside,
        null::double as as_others,
        null::double as z,
        null::boolean as is_outlier,
        true as goes_on
    from sites
    inner join dispersions using (studyid, indicator)
    union all
    select
        studyid,
        indicator,
        siteid,
        subjects,
        exposure,
        observed,
        expected,
        dispersion,
        round_number + 1,
        is_aside or is_next,
        expected * others_observed / others_expected,
        score,
        is_beyond,
        bool_or(is_next) over (partition by studyid, indicator)
    from (
        select
            *,
            is_beyond and not is_aside
            and 2 * (round_number + 1) < count(*) over (partition by studyid, indicator)
            and row_number() over (
                partition by studyid, indicator order by is_aside asc, is_beyond desc, abs(score) desc, siteid asc
            ) = 1 as is_next
        from (
            select
                *,
                observed + others_observed as total,
                total * expected / (expected + others_expected) as fair_share,
                observed - sign(observed - fair_share) * least(abs(observed - fair_share), dispersion / 2) as corrected,
                if(corrected > 0, corrected * ln(corrected / fair_share), 0) as own_part,
                if(corrected < total, (total - corrected) * ln((total - corrected) / (total - fair_share)), 0) as rest,
                sign(observed - fair_share) * sqrt(greatest(2 * (own_part + rest), 0) / dispersion) as score,
                coalesce(
                    abs(score) > coalesce(getvariable('limit')::double, 3.09)
                    and subjects >= 3
                    and observed / expected / (others_observed / others_expected) not between 2 / 3 and 3 / 2,
                    false
                ) as is_beyond
            from (
                select
                    *,
                    sum(if(is_aside, 0, observed)) over others as others_observed,
                    list_sum(list_sort(list(if(is_aside, 0, expected)) over others)) as others_expected
                from rounds
                where goes_on
                window others as (
                    partition by studyid, indicator
                    rows between unbounded preceding and unbounded following exclude current row
                )
            )
            where others_expected > 0
        )
    )
)

select
    studyid,
    siteid,
    indicator,
    case when is_outlier then if(z > 0, 'High', 'Low') end as outlier,
    subjects,
    exposure,
    if(indicator = 'Missing results', 'results due', 'days') as unit,
    observed,
    round(as_others, 2) as expected,
    round(observed / nullif(as_others, 0), 2) as ratio,
    round(z, 2) + 0 as z,
    round(dispersion, 2) as dispersion
from rounds
where not goes_on
order by studyid asc, is_outlier desc, indicator asc, rounds.z desc, siteid asc
