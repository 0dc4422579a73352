# What the dashboard's charts read. A dataset is the `bi` table of its name, unless it has `sql`.
# A metric's `format` is one of d3-format.
studies:
  sql: |
    select
        studies.studyid,
        studies.title,
        build.snapshot,
        coalesce(cast(build.cutoff as varchar), 'None') as cutoff,
        case when studies.simulated then 'Simulated' else 'As delivered' end as data,
        case when studies.blinded then 'Dummies, as the build is blinded' else 'Unblinded' end as arms
    from meta.studies as studies
    cross join meta.build as build

enrolment:
  metrics:
    subjects: {label: Subjects, sql: count(*), format: ',d'}
    randomized_subjects: {label: Randomized, sql: "count(case when randomized = 'Yes' then 1 end)", format: ',d'}
    dosed_subjects: {label: Dosed, sql: "count(case when dosed = 'Yes' then 1 end)", format: ',d'}

incidence:
  metrics:
    incidence:
      label: Incidence
      sql: count(distinct subject_with_event) / count(distinct usubjid)
      format: .1%
    subjects: {label: Dosed, sql: count(distinct usubjid), format: ',d'}
    subjects_with_event: {label: With an event, sql: count(distinct subject_with_event), format: ',d'}
    event_count: {label: Events, sql: sum(events), format: ',d'}

efficacy:
  metrics:
    subjects: {label: Subjects, sql: count(distinct usubjid), format: ',d'}

effects:
  sql: |
    select *, concat_ws(', ', paramcd, visit, level, category, unit) as detail
    from bi.results
    where comparator is not null and subgroup is null and confidence is not null

# The filter that picks a time-to-event analysis keeps its value when the study changes, and must have one.
# So every study offers "The first in the plan", even one that has no curve.
medians:
  sql: |
    with medians as (
        select * from bi.results where stat = 'median' and subgroup is null
    ),
    firsts as (
        select studyid, min(analysis_order) as analysis_order
        from bi.curves
        where curve = 'kaplan_meier'
        group by studyid
    )
    select *, title || ' (' || analysis || ')' as analysis_name from medians
    union all
    select medians.*, 'The first in the plan' from medians inner join firsts using (studyid, analysis_order)

# Superset breaks a line at each time that only another arm has, so every arm gets a point at every time.
kaplan_meier:
  sql: |
    with points as (
        select * from bi.curves where curve = 'kaplan_meier'
    ),
    lines as (
        select
            studyid, analysis, title, paramcd, arm,
            max(time) as last_time,
            dense_rank() over (partition by studyid order by analysis_order) as place,
            count(distinct paramcd) over (partition by studyid, analysis) as endpoints
        from points
        group by studyid, analysis, title, analysis_order, paramcd, arm
    ),
    steps as (
        select
            lines.studyid,
            lines.title || ' (' || lines.analysis || ')' as analysis_name,
            lines.place,
            case when lines.endpoints > 1 then lines.arm || ', ' || lines.paramcd else lines.arm end as line,
            times.time,
            last_value(points.estimate ignore nulls) over (
                partition by lines.studyid, lines.analysis, lines.paramcd, lines.arm order by times.time
            ) as estimate
        from lines
        inner join (select distinct studyid, analysis, paramcd, time from points) as times
            on lines.studyid = times.studyid and lines.analysis = times.analysis
            and lines.paramcd is not distinct from times.paramcd and times.time <= lines.last_time
        left join points
            on lines.studyid = points.studyid and lines.analysis = points.analysis and lines.arm = points.arm
            and lines.paramcd is not distinct from points.paramcd and times.time = points.time
    )
    select * from steps
    union all
    select studies.studyid, 'The first in the plan', 0, steps.line, steps.time, steps.estimate
    from meta.studies as studies
    left join steps on studies.studyid = steps.studyid and steps.place = 1
  metrics:
    event_free: {label: Event-free, sql: min(estimate), format: .0%}
    place: {label: Place in the plan, sql: min(place), format: d}

findings:
  sql: |
    select
        findings.studyid,
        findings.finding,
        findings.severity,
        findings.rule,
        subjects.site,
        findings.usubjid,
        findings.domain,
        findings.message,
        findings.owner,
        findings.first_seen,
        coalesce(findings.status, 'unanswered') as status,
        findings.comment
    from review.findings as findings
    left join bi.enrolment as subjects on findings.studyid = subjects.studyid and findings.usubjid = subjects.usubjid
  metrics:
    open_findings: {label: Findings, sql: "count(case when status <> 'accepted' then 1 end)", format: ',d'}
