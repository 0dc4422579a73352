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
    deaths: {label: Died, sql: "count(case when died = 'Yes' then 1 end)", format: ',d'}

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

results: {}

medians:
  sql: |
    select *, title || ' (' || analysis || ')' as analysis_name
    from bi.results
    where stat = 'median' and subgroup is null

# Superset breaks a line at each time that only another arm has, so every arm gets a point at every time.
kaplan_meier:
  sql: |
    with points as (
        select * from bi.curves where curve = 'kaplan_meier'
    ),
    lines as (
        select studyid, analysis, title, analysis_order, paramcd, unit, arm, max(time) as last_time
        from points
        group by studyid, analysis, title, analysis_order, paramcd, unit, arm
    ),
    times as (
        select distinct studyid, analysis, paramcd, time from points
    )
    select
        lines.studyid,
        lines.title || ' (' || lines.analysis || ')' as analysis_name,
        lines.analysis_order,
        concat_ws(', ', lines.arm, lines.paramcd || ' in ' || lines.unit) as line,
        times.time,
        last_value(points.estimate ignore nulls) over (
            partition by lines.studyid, lines.analysis, lines.paramcd, lines.arm order by times.time
        ) as estimate
    from lines
    inner join times
        on lines.studyid = times.studyid and lines.analysis = times.analysis
        and lines.paramcd is not distinct from times.paramcd and times.time <= lines.last_time
    left join points
        on lines.studyid = points.studyid and lines.analysis = points.analysis
        and lines.paramcd is not distinct from points.paramcd and lines.arm = points.arm and times.time = points.time
  metrics:
    event_free: {label: Event-free, sql: min(estimate), format: .0%}
    place: {label: Place in the plan, sql: min(analysis_order), format: d}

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
        coalesce(findings.status, 'open') as status,
        findings.comment
    from review.findings as findings
    left join bi.enrolment as subjects on findings.studyid = subjects.studyid and findings.usubjid = subjects.usubjid
  metrics:
    open_findings: {label: Findings, sql: "count(case when status <> 'accepted' then 1 end)", format: ',d'}
