# Sensitivity analyses and the other secondary endpoints (9.5).
analyses:
- pfs: {}  # In plan.yml
  pfs_investigator:
    like: pfs
    title: Progression-free survival by the investigator
    section: '9.5'
    endpoint: PFSINV
    follow_up: false
    checks: []
    piecewise: []
    subgroups: []

- shared: {like: pfs_investigator}
  pfs_computed:
    title: Progression-free survival as computed
    endpoint: PFSCOM
    footnotes: &computed
      - These are the sponsor's ORCA responses if RS has any. If not, responses computed by the IMWG criteria stand in.
  pfs_unstratified: {title: 'Progression-free survival, unstratified', endpoint: PFS, strata: []}
  pfs_therapy_event: {title: 'Progression-free survival, new therapy an event', endpoint: PFSNTE}
  pfs_therapy_ignored: {title: 'Progression-free survival, new therapy ignored', endpoint: PFSNTI}
  pfs_loss_event: {title: 'Progression-free survival, loss or withdrawal an event', endpoint: PFSLTF}
  pfs_missed: {title: 'Progression-free survival, a missed assessment an event in KdD', endpoint: PFSMIS}
  pfs_scheduled: {title: Progression-free survival by scheduled dates, endpoint: PFSSCH}
  pfs_per_protocol:
    title: Progression-free survival in the per-protocol set
    endpoint: PFS
    population: per_protocol
    required_below: 0.9

- orr: {}  # In plan.yml
  orr_investigator:
    like: orr
    title: Overall response by the investigator
    section: '9.5'
    response: rspinvfl = 'Y'
    subgroups: []
  orr_computed:
    like: orr_investigator
    title: Overall response as computed
    response: rspcomfl = 'Y'
    needs: lb
    footnotes: *computed
  orr_per_protocol:
    like: orr_investigator
    title: Overall response in the per-protocol set
    response: rspfl = 'Y'
    population: per_protocol
    required_below: 0.9
  mrd_cr: {}  # In plan.yml
  mrd_cr_investigator:
    like: mrd_cr
    title: MRD-negative complete response by the investigator
    section: '9.5'
    response: mrdinvfl = 'Y'
    subgroups: []
  mrd_cr_computed:
    like: mrd_cr_investigator
    title: MRD-negative complete response as computed
    response: mrdcomfl = 'Y'
    footnotes: *computed
  mrd_cr_evaluable:
    like: mrd_cr_investigator
    title: MRD-negative complete response in the MRD-evaluable set
    response: mrdcrfl = 'Y'
    population: mrd_evaluable
    required_below: 0.9
  os: {}  # In plan.yml
  os_unstratified: {like: pfs_unstratified, title: 'Overall survival, unstratified', endpoint: OS}
  os_per_protocol:
    like: pfs_per_protocol
    title: Overall survival in the per-protocol set
    endpoint: OS
    population: per_protocol_os

- shared: {section: 9.5.2}
  dor:
    method: survival
    title: Duration of response
    endpoint: DOR
    among: rspfl = 'Y'
    compare: false
  ttnt: {method: survival, title: Time to next treatment, endpoint: TTNT, compare: false}
  ttp: {like: pfs_investigator, title: Time to progression, endpoint: TTP}
  cr_rate: {like: orr_investigator, title: Complete response or better, response: crfl = 'Y'}
  mrd_sustained: {like: mrd_cr_investigator, title: Sustained MRD-negative complete response, response: mrdsusfl = 'Y'}
  mrd_12_months: {like: mrd_sustained, title: MRD negativity at 12 months, response: mrd12fl = 'Y'}
  best_response:
    variables:
      borinv: {levels: &responses [sCR, CR, VGPR, PR, MR, SD, PD, NE]}
      borcom: {levels: *responses}
  endpoint_outcomes: {section: 9.5.1}
  concordance:
    method: shift
    title: Best response by independent review and as computed
    section: '9.5'
    baseline: bor
    baseline_label: Independent review
    value: borcom
    label: Computed
    levels: *responses
  mrd_status:
    method: summary
    title: MRD status at 12 months, and reasons for having no assessment
    dataset: adrs
    where: paramcd = 'MRD12'
    variables:
      status: {label: Status, sql: "coalesce(reason, 'Negative')", levels: [Negative, Positive]}
  time_to_response:
    method: summary
    title: Times to response and to complete response
    among: rspfl = 'Y'
    dataset: adtte
    where: paramcd in ('TTR', 'TTCR')
    parameter: paramcd
    variables: {months: {kind: number, label: Months, sql: aval / 30.4}}

figures:
  pfs_hazards:
    kind: hazard_diagnostics
    title: Proportional hazards of progression-free survival
    section: '9.1'
    analysis: pfs
  os_hazards: {like: pfs_hazards, title: Proportional hazards of overall survival, analysis: os}
