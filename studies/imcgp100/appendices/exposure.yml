# The regimens, dose modifications and exposure (4.4.5, 4.4.6).
exposure:  # 4.4.6
  cycle_days: 21
  interval: if(drug = 'TEBENTAFUSP', 7, 21)
  planned_days: >-  # Through the last visit with a record, whether or not the dose was given.
    21 * (last_record_cycle - 1) + if(drug = 'TEBENTAFUSP', last_record_cycle_day + 6, 21)
  planned_dose: due
  parameters:
    DURD:
      label: Duration of Treatment
      sql: 'coalesce(eotdt, least(last_date + 6, dthdt)) - first_date + 1'
      unit: days
    RDI: {label: Relative Dose Intensity, sql: 100 * dose / planned_dose, unit: '%'}
  changes:  # 4.4.5
    DELAY: null
    OMIT: null
    RATERED: null
    WITHDRW: null
    INTERR:  # One for each run of visits without a dose. It has a length only if dosing restarts.
      when: not is_given and not follows_omission and action is distinct from 'DRUG WITHDRAWN'
      size: next_start_date - start_date
      unit: days
    DELAYED:
      label: Delayed dose
      counts_as: INTERR
      when: is_given and not follows_omission and action = 'DOSE DELAYED' and gap > interval_days
      size: gap - interval_days

drugs:  # 1.2.1
  TEBENTAFUSP:
    label: Tebentafusp
    schedule:
      - {dose: 20, to_cycle: 1}
      - {dose: 30, days: [8], to_cycle: 1}
      - {dose: 68, days: [15], to_cycle: 1}
      - {dose: 68, days: [1, 8, 15], from_cycle: 2}
  PEMBROLIZUMAB: {label: Pembrolizumab, per: kg, largest_size: 100, schedule: [{dose: 2}]}
  IPILIMUMAB: {label: Ipilimumab, per: kg, schedule: [{dose: 3, to_cycle: 4}]}
  DACARBAZINE: {label: Dacarbazine, per: m2, schedule: [{dose: 1000}]}

analyses:
  exposure:
    title: Extent of exposure
    section: 4.4.6
    where: parcat1 = trtdrug  # So that a patient who was given a second drug counts once.
    parameter: null
    parameter_label: null
    subgroups: [trtdrug]
    variables:
      duration: {label: Duration of treatment (days), sql: aval}
      dose: null
      mean_dose: null
      intensity: null
      completed: {kind: number, label: Cycles completed, sql: aval, where: paramcd = 'NCYCOMP'}
      interruption: {kind: number, label: Duration of interruptions (days), sql: aval, where: paramcd = 'INTERR'}
  exposure_listing: null
  dose_changes: {section: 4.4.5, parameter: change, parameter_label: chglabel, subgroups: [trtdrug]}
  dose_change_listing: {section: 4.4.5}
