# The regimens and exposure (5, 9.6.7).
exposure:  # 5, relative dose intensity
  cycle_days: 28
  days: >-  # The last dose stands for the rest of its week; carfilzomib's third week for the fourth too.
    last_date - first_date
    + if(drug = 'CARFILZOMIB' and last_cycle_day >= 15, 28, 7 * ceil(last_cycle_day / 7)) - (last_cycle_day - 1)
  planned_days: >-
    28 * (last_cycle - 1) + if(drug = 'CARFILZOMIB' and last_cycle_day >= 15, 28, 7 * ceil(last_cycle_day / 7))
  planned_dose: due
  changes:
    INFINT: {drugs: [CARFILZOMIB, DARATUMUMAB]}
    RATERED: {drugs: [CARFILZOMIB, DARATUMUMAB]}

drugs:
  CARFILZOMIB:
    label: Carfilzomib
    per: m2
    largest_size: 2.2
    reweigh: change >= 0.2
    schedule:
      - {dose: 20, days: [1, 2], to_cycle: 1}
      - {dose: 56, days: [8, 9, 15, 16], to_cycle: 1}
      - {dose: 56, days: [1, 2, 8, 9, 15, 16], from_cycle: 2}
  DARATUMUMAB:
    label: Daratumumab
    per: kg
    reweigh: change >= 0.1
    schedule:
      - {dose: 8, days: [1, 2], to_cycle: 1}
      - {dose: 16, days: [8, 15, 22], to_cycle: 1}
      - {dose: 16, days: [1, 8, 15, 22], from_cycle: 2, to_cycle: 2}
      - {dose: 16, days: [1, 15], from_cycle: 3, to_cycle: 6}
      - {dose: 16, from_cycle: 7}
  DEXAMETHASONE:
    label: Dexamethasone
    schedule:
      - {dose: 20, days: [1, 2, 8, 9, 15, 16], when: age <= 75}
      - {dose: 40, days: [22], when: age <= 75}
      - {dose: 20, days: [1, 8, 15, 22], when: age > 75}
      - {dose: 20, days: [2], to_cycle: 1, when: age > 75 and actarmcd = 'A'}
      - {dose: 8, days: [9, 16], to_cycle: 1, when: age > 75 and actarmcd = 'A'}

analyses:
- shared: {section: 9.6.7}
  exposure: {}
  cycles_started:
    method: summary
    title: Cycles of any study drug, and subjects who started each
    population: safety
    dataset: adex
    variables:
      cycles: {kind: number, label: Cycles started, sql: aval, where: drug = 'ALL' and paramcd = 'NCYCLE'}
      cycle: {label: Started cycle, sql: "lpad(cycle::varchar, 2, '0')", where: paramcd = 'DOSE' and dosefl = 'Y'}
  dose_changes: {}
