# Further analyses of efficacy (4.3).
analyses:
  best_response:
    section: 4.3.1
    variables:
      bornerea: {sql: "if(switchdt is null, bornerea, replace(bornerea, 'New therapy', 'Switch of arm'))"}
  orr: {}  # In plan.yml
  vgpr_rate:
    like: orr
    title: Very good partial response or better
    section: 4.3.1
    response: vgprfl = 'Y'
    subgroups: []
  best_reduction:
    method: summary
    title: Best percent change in M-protein or light chains
    section: 4.3.1
    dataset: adtr
    where: paramcd = 'BESTPCHG'
    variables:
      aval: {kind: number, label: Best change (%)}
      avalc: {label: Measure, where: aval is not null}
      reason: {label: No change available, where: aval is null}
  ttp: {}  # In plan.yml
  ttr: {}  # In plan.yml
  dor: {}  # In plan.yml
  pfs: {}  # In plan.yml
  pfs_alternative:
    like: pfs
    title: 'Progression-free survival, alternative rules'
    section: 4.3.2
    endpoint: PFSSENS
    subgroups: []
  os: {}  # In plan.yml
  endpoint_outcomes: {section: 4.3.1}
  time_to_event_listing: {section: 4.3.1}
