# Supportive analyses of efficacy, and the figures (7.5, 8.7).
checks:
  split_visit_date:  # 4.1.1.2: a progression takes the earliest date of its visit, and any other response the latest.
    from: rs
    where: >-
      upper(rstestcd) = 'OVRLRESP' and upper(rsstresc) <> 'NE' and len(rsdtc) >= 10
      and concat(visit) not ilike '%unsch%' and left(rsdtc, 10) <> (
        select if(upper(record.rsstresc) = 'PD', min(day), max(day))
        from (
          select studyid, usubjid, visitnum, left(lbdtc, 10) as day from sdtm.lb
          where upper(lbtestcd) in ('MCPROT', 'MCPROTIF', 'KLCFR', 'LLCFR', 'PLSMCECE') and lbstat is null
          union all select studyid, usubjid, visitnum, left(trdtc, 10) from sdtm.tr where trstat is null) as part
        where part.studyid = record.studyid and part.usubjid = record.usubjid and part.visitnum = record.visitnum
          and len(day) = 10
        having min(day) < max(day))
    message: >-
      format('The measurements of this visit span several days, and its {} on {} is not dated at the {}',
        rsstresc, rsdtc, if(upper(rsstresc) = 'PD', 'earliest', 'latest'))
    affects: [adrs, adtte]

analyses:
- pfs: {}  # In plan.yml
  pfs_itt:
    like: pfs
    title: Progression-free survival by independent review, ITT definition
    section: '8.7'
    endpoint: PFSITT
    adjusted_limits: false
    checks: []
  pfs_investigator: {like: pfs_itt, title: Progression-free survival by the investigator, endpoint: PFSINV}
  pfs_investigator_itt:
    like: pfs_itt
    title: 'Progression-free survival by the investigator, ITT definition'
    endpoint: PFSITTIN
  orr: {}  # In plan.yml
  orr_to_therapy:
    like: orr
    title: 'Objective response by independent review, up to new therapy'
    response: rspntfl = 'Y'
  orr_investigator: {like: orr, title: Objective response by the investigator, response: rspinvfl = 'Y'}
  os: {}  # In plan.yml
  dor:
    method: survival
    title: Duration of response
    section: '8.7'
    endpoint: DOR
    among: rspfl = 'Y'
    compare: false

- shared: {section: 7.5.5}
  best_response:
    variables:
      bornt: {levels: &responses [sCR, CR, VGPR, PR, MR, SD, PD, NE]}
      borinv: {levels: *responses}
  endpoint_outcomes: {section: 7.5.1, where: "paramcd in ('PFS', 'PFSITT', 'PFSINV', 'PFSITTIN', 'OS')"}
  time_to_event_listing: null
  concordance:
    method: shift
    title: Best response by independent review and by the investigator
    baseline: bor
    baseline_label: Independent review
    value: borinv
    label: Investigator
    levels: *responses
  concordance_to_therapy:
    like: concordance
    title: Best response by independent review up to new therapy, and by the investigator
    section: '8.7'
    baseline: bornt
  agreement:
    method: summary
    title: Agreement between independent review and the investigator
    variables:
      same_response: {kind: flag, label: Same best response, sql: bor = borinv}
      same_status: {kind: flag, label: Same as responder or not, sql: rspfl = rspinvfl}
      same_response_to_therapy: {kind: flag, label: 'Same best response, review up to new therapy', sql: bornt = borinv}
      same_status_to_therapy:
        kind: flag
        label: 'Same as responder or not, review up to new therapy'
        sql: rspntfl = rspinvfl

- shared: {section: 7.5.10, dataset: adtte}
  time_to_response:
    method: summary
    title: Time to first response by independent review
    section: '8.7'
    among: rspfl = 'Y'
    where: paramcd = 'TTR'
    variables: {months: {kind: number, label: Months, sql: aval / 30.4375}}
  currentness:
    method: summary
    title: Currentness of follow-up
    footnotes: [A subject with an event is current.]
    where: paramcd in ('PFSITT', 'OS')
    parameter: paramcd
    variables:
      months: {kind: number, label: Months to the cut-off, sql: 'if(cnsr = 0, 0, datadt - adt) / 30.4375'}
      current: {kind: flag, label: Current, sql: cnsr = 0 or adt = datadt}
  currentness_listing:
    method: listing
    title: Time from the last assessment to the cut-off
    where: paramcd in ('PFSITT', 'OS')
    order_by: [paramcd]
    columns:
      Endpoint: param
      Date: adt
      Status: evntdesc
      Months to the cut-off: round(if(cnsr = 0, 0, datadt - adt) / 30.4375, 1)
  time_to_assessment:
    method: survival
    title: Time to each of the first twelve assessments
    where: paramcd like 'ASMT%'
    compare: false
    total: false

- pain_severity: {}  # In plan.yml
  pain_interference: {}  # In plan.yml
  scores:
    title: BPI-SF pain scores by visit
    section: '3.2'
    footnotes: [The SAP names these endpoints. Its public copy lacks the sections that say how to analyse them.]
  score_listing: null

figures:
  pfs_curves: {kind: kaplan_meier, title: Progression-free survival by independent review, section: 7.5.1, analysis: pfs}
  pfs_itt_curves: {like: pfs_curves, title: 'Progression-free survival by independent review, ITT definition', section: '8.7', analysis: pfs_itt}
  pfs_investigator_curves: {like: pfs_itt_curves, title: Progression-free survival by the investigator, analysis: pfs_investigator}
  pfs_investigator_itt_curves: {like: pfs_itt_curves, title: 'Progression-free survival by the investigator, ITT definition', analysis: pfs_investigator_itt}
  pfs_censoring: {kind: reverse_kaplan_meier, title: Censoring of progression-free survival by independent review, section: '8.7', analysis: pfs}
  pfs_itt_censoring: {like: pfs_censoring, title: 'Censoring of progression-free survival by independent review, ITT definition', analysis: pfs_itt}
  os_curves: {like: pfs_curves, title: Overall survival, section: 7.5.9, analysis: os}
  dor_curves: {like: pfs_itt_curves, title: Duration of response by independent review, analysis: dor}
  assessment_curves:
    like: pfs_curves
    title: Time to each of the first twelve assessments
    section: 7.5.10
    analysis: time_to_assessment
    y_label: Not yet assessed (%)
