# The regimens, dose modifications and exposure (7.4.1).
exposure:
  cycle_days: 28
  interval: >-  # 7.4.1.2
    case when drug <> 'ELOTUZUMAB' then frequency_days
    when cycle <= 2 or (cycle = 3 and previous_cycle < 3) then 7 when cycle <= 19 then 14 else 28 end
  days: >-  # 7.4.1.3
    least(last_cycle_date + 28, dthdt) - first_date + if(last_date = dthdt, 1, 0)
  changes:  # 7.4.1.2
    REDUCE: {drugs: [DEXIV]}
    DELAY: {drugs: [DEXIV], unit: days}
    OMIT: {drugs: [DEXIV], unit: days}
    WITHDRW: {drugs: [DEXIV]}
    INFINT: {drugs: [ELOTUZUMAB]}
    RATERED: {drugs: [ELOTUZUMAB]}
    INTERR:
      drugs: [LENALIDOMIDE]
      when: is_given and cycle = previous_cycle and start_date - previous_end_date > 2
      size: start_date - previous_end_date - 1
      unit: days
      reason: if(follows_omission or previous_action = 'DOSE INTERRUPTED', previous_reason, reason)
    MODIFY: {label: Dose Modification, drugs: [DEXPO], when: action is not null}
    ELODEL:
      label: Computed delay
      counts_as: DELAY
      drugs: [ELOTUZUMAB]
      when: is_given and gap > interval_days + 1 and gap <= if(interval_days = 7, 10, interval_days + 7)
      size: gap - interval_days
    ELOOMIT:
      label: Computed omission
      counts_as: OMIT
      drugs: [ELOTUZUMAB]
      when: is_given and gap > if(interval_days = 7, 10, interval_days + 7)
      size: gap
      reason: if(follows_omission, previous_reason, reason)
    LENRED:
      label: Computed reduction
      counts_as: REDUCE
      drugs: [LENALIDOMIDE]
      when: is_given and level < previous_level

drugs:  # 7.4.1, 7.4.1.3
  ELOTUZUMAB:
    label: Elotuzumab
    per: kg
    weight_on: cycle
    schedule:
      - {dose: 10, days: [1, 8, 15, 22], to_cycle: 2}
      - {dose: 10, days: [1, 15], from_cycle: 3, to_cycle: 18}
      - {dose: 20, from_cycle: 19}
    periods: &dosing_periods
      Cycles 1-2: {to_cycle: 2}
      Cycles 3-18: {from_cycle: 3, to_cycle: 18}
      Cycles 19 and later: {from_cycle: 19}
  LENALIDOMIDE:
    label: Lenalidomide
    level: >-
      case when daily_dose >= 20 then 0 when daily_dose >= 12.5 then -1 when daily_dose >= 8.75 then -2
      when daily_dose >= 6.25 then -3 when daily_dose > 0 then -4 end
    schedule:
      - {dose: 25, daily_for: 21, when: starting_dose >= 25}
      - {dose: 10, daily_for: 21, when: starting_dose < 25}
  DEXIV:
    label: Intravenous dexamethasone
    where: upper(extrt) = 'DEXAMETHASONE' and upper(exroute) like 'INTRAVENOUS%'
    schedule:
      - {dose: 8, days: [1, 8, 15, 22], to_cycle: 2, when: actarmcd = 'A'}
      - {dose: 8, days: [1, 15], from_cycle: 3, to_cycle: 18, when: actarmcd = 'A'}
      - {dose: 8, from_cycle: 19, when: actarmcd = 'A'}
  DEXPO:
    label: Oral dexamethasone
    where: upper(extrt) = 'DEXAMETHASONE' and upper(exroute) = 'ORAL'
    schedule:
      - {dose: 28, days: [1, 8, 15, 22], to_cycle: 2, when: actarmcd = 'A'}
      - {dose: 28, days: [1, 15], from_cycle: 3, to_cycle: 18, when: actarmcd = 'A'}
      - {dose: 40, days: [8, 22], from_cycle: 3, to_cycle: 18, when: actarmcd = 'A'}
      - {dose: 28, from_cycle: 19, when: actarmcd = 'A'}
      - {dose: 40, days: [8, 15, 22], from_cycle: 19, when: actarmcd = 'A'}
      - {dose: 40, days: [1, 8, 15, 22], when: actarmcd = 'B'}
  DEX:
    label: Dexamethasone, as oral equivalent
    combines: {DEXIV: 1.32, DEXPO: 1}
    periods: *dosing_periods

analyses:
- exposure:
    title: Cycles, and duration of each drug
    section: 7.4.1.1
    where: parcat2 = 'TOTAL' and avisit = 'Overall'
    parameter_label: parcat1
    variables:
      duration: {label: Duration (months), sql: aval / 30.4375}
      dose: null
      mean_dose: null
      intensity: null
      rdi: null

- shared: {section: 7.4.1.2, population: safety, dataset: adex}
  dose_intensity:
    method: summary
    title: Cumulative dose and dose intensity, by period
    section: 7.4.1.3
    where: parcat2 = 'TOTAL' and drug in ('ELOTUZUMAB', 'DEX')
    parameter: drug
    parameter_label: parcat1 || coalesce(' (doses in ' || dosu || ')', '')
    visit: avisit
    variables:
      dose: {kind: number, label: Cumulative dose, sql: aval, where: paramcd = 'TOTDOSE'}
      intensity: {kind: number, label: Dose intensity (per week), sql: aval, where: paramcd = 'INTENS'}
      rdi: {kind: number, label: Relative dose intensity (%), sql: aval, where: paramcd = 'RDI'}
      rdi_band:
        label: Relative dose intensity
        where: paramcd = 'RDI'
        denominator: observed
        sql: >-
          ['<60%', '60% to <70%', '70% to <80%', '80% to <90%', '>=90%']
          [least(greatest(floor(round(aval, 9) / 10) - 4, 1), 5)::integer]
        levels: ['>=90%', 80% to <90%, 70% to <80%, 60% to <70%, <60%]
  lenalidomide_intensity:
    like: dose_intensity
    title: Cumulative dose and dose intensity of lenalidomide, by starting dose
    where: parcat2 = 'TOTAL' and drug = 'LENALIDOMIDE'
    subgroups: [lenstart]
  dose_changes: {where: "change is not null and drug not in ('ALL', 'DEX')"}
  dose_change_reasons:
    method: summary
    title: Reasons for dose modifications, by group
    footnotes: [A subject counts once in each group. Other holds every recorded reason that names no group.]
    where: parcat2 = 'CHANGE' and change not in ('INFINT', 'RATERED')
    parameter: drug || ' ' || change
    parameter_label: "parcat1 || ': ' || lower(chglabel)"
    variables:
      reasgr1:
        label: Reason
        levels: [Hematologic toxicity, Non-hematologic toxicity, AE, Dosing error, Other, Unknown]
  infusion_change_reasons:
    like: dose_change_reasons
    title: Reasons for interrupting or slowing an infusion of elotuzumab, by group
    among: actarmcd = 'A'
    total: false
    where: parcat2 = 'CHANGE' and change in ('INFINT', 'RATERED')
    variables: {reasgr1: {levels: [Infusion reaction, Infusion administration issues, Other, Unknown]}}
  elotuzumab_gaps:
    method: incidence
    title: Elotuzumab delays by length, and omissions by the days between infusions
    among: actarmcd = 'A'
    total: false
    where: drug = 'ELOTUZUMAB' and paramcd in ('DELAY', 'OMIT')
    any_label: Any delay or omission
    order: alphabetical
    terms:
      - param
      - >-
        case when paramcd = 'DELAY' then if(aval <= 3, '2-3 days', '4-7 days')
        when aval <= 14 then '11-14 days' when aval <= 21 then '15-21 days' when aval <= 27 then '22-27 days'
        when aval <= 35 then '28-35 days' else '36 days or more' end
  elotuzumab_interruptions:
    method: summary
    title: Length of interruptions of elotuzumab infusions
    among: actarmcd = 'A'
    total: false
    where: drug = 'ELOTUZUMAB' and paramcd = 'INFINT'
    variables: {minutes: {kind: number, label: Minutes, sql: aval}}
  lenalidomide_levels:
    method: summary
    title: Lenalidomide reductions and lowest dose level, by starting dose
    where: drug = 'LENALIDOMIDE'
    subgroups: [lenstart]
    variables:
      reduced: {kind: flag, label: Any reduction, sql: paramcd = 'REDUCE'}
      lowest:
        label: Lowest level reached by a reduction
        where: paramcd = 'REDUCE'
        sql: alevel
        levels: ['-4', '-3', '-2', '-1']
        per_subject: lowest
      reason: {label: Reason, where: paramcd = 'REDUCE'}
  exposure_listing: null
  dose_change_listing: {title: 'Dose modifications, as computed'}
  reported_change_listing:
    method: listing
    title: Changes to elotuzumab and lenalidomide, as reported
    where: paramcd = 'DOSE' and drug in ('ELOTUZUMAB', 'LENALIDOMIDE') and action is not null
    order_by: [drug, action, astdt]
    columns:
      Drug: parcat1
      Change: action
      Visit: visit
      Date: astdt
      Dose: exdose
      Reason: reason
      Minutes interrupted: intmin
      Resumed: case action when 'INFUSION INTERRUPTED' then 'Yes' when 'INFUSION STOPPED' then 'No' end
      Rate (mL/min): infrate
  dexamethasone_listing:
    method: listing
    title: Records of intravenous and of oral dexamethasone
    where: paramcd = 'DOSE' and drug in ('DEXIV', 'DEXPO')
    order_by: [drug, astdt]
    columns: {Drug: parcat1, Visit: visit, Date: astdt, Dose (mg): exdose, Change: action, Reason: reason}
