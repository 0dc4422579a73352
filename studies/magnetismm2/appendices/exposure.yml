# The regimen and exposure (6.4.3).
exposure:  # 6.4.3
  cycle_days: 21
  # EXDOSRGM says when dosing has become fortnightly; without it, that is taken to be from cycle 9.
  interval: if(coalesce(upper(exdosrgm) = 'Q2W', cycle >= 9), 14, 7)
  days: 7 * ceil((last_record_date - first_date + 1) / 7)
  planned_days: 7 * ceil((coalesce(least(eotdt, dcutdt, dthdt), lstalvdt) - first_date + 1) / 7)
  planned_dose: intervals
  parameters:
    RELDOSE: {label: Relative Dose, sql: 100 * dose / planned_dose, unit: '%'}
    NCYCOMP: {label: Cycles Completed, sql: 'null'}  # Fortnightly doses do not follow the cycles.

drugs:
  ELRANATAMAB:
    label: Elranatamab
    per: kg
    reweigh: change > 0.1
    totals: absolute
    schedule: [{dose: 0.6, from_cycle: 0, to_cycle: 0}, {dose: 1, days: [1, 8, 15]}]

analyses:
- shared: {section: 6.4.3, total: false}
  exposure:
    variables:
      mean_dose: null
      relative_dose: {kind: number, label: Relative dose (%), sql: aval, where: paramcd = 'RELDOSE'}
  exposure_listing: null
  cycles_started:
    method: summary
    title: Participants who started each cycle
    population: safety
    dataset: adex
    where: paramcd = 'DOSE' and dosefl = 'Y'
    variables: {cycle: {label: Started cycle, sql: "lpad(cycle::varchar, 2, '0')"}}
