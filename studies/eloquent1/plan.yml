# Section numbers are those of the trial's statistical analysis plan.
title: ELOQUENT-1, elotuzumab with lenalidomide and dexamethasone in untreated myeloma
registry: NCT01335399

include:
  # General blocks
  - myeloma
  - conduct
  - myeloma_baseline
  - medications
  - other_therapy
  - special_interest
  - exposure
  - dose_changes
  - questionnaires
  # Appendices, in the order of their tables
  - appendices/variables.yml
  - appendices/subjects.yml
  - appendices/exposure.yml
  - appendices/efficacy.yml
  - appendices/adverse_events.yml
  - appendices/laboratory.yml
  - appendices/coverage.yml

arms: {A: E-Ld, B: Ld}
control: B

subjects:
  actual_arm: >-  # 6.3: the arm changes only if the wrong treatment was given throughout.
    case when not bool_or(upper(extrt) in ('ELOTUZUMAB', 'LENALIDOMIDE', 'DEXAMETHASONE')) then null
    when not bool_or(upper(extrt) = 'ELOTUZUMAB') then 'B'
    when min(start_date) filter (where upper(extrt) = 'ELOTUZUMAB') < min(start_date) + 28
      and max(start_date) filter (where upper(extrt) = 'ELOTUZUMAB') > max(start_date) - 28 then 'A'
    else armcd end

populations:
  screened: {label: All Enrolled Subjects, section: '6.3'}
  itt: {label: Randomized Subjects, section: '6.3'}
  safety: {label: Treated Subjects, section: '6.3', where: ittfl = 'Y' and saffl = 'Y'}

imputation:
  diagnosis: {no_day: first_day + 14, no_month: none}  # 8.3
  therapy: {partial: 'greatest(first_day, trtedt + 1)'}  # Even past the recorded month.
  assessment:  # 8.5. A progression stays an event, so it cannot move to before randomization.
    no_day: if(response = 'PD' and last_day > origindt, greatest(first_day, origindt + 1), first_day)
    no_month: &vague_progression if(response = 'PD', coalesce(previous_date, origindt + 1), null)
    no_date: *vague_progression

treatment_emergence: {through: trtedt + 60}  # 7.6.1

measurements:  # 7.3.5, 7.6.7, 8.1
  all: {baseline_where: abs(adt - randdt) <= 60}
  adlb: {after_dose: false, through: otendt}
  adeg: {after_dose: false}

selectors: {new_procedure: false}  # 4.1.1.1: only systemic therapy censors.

response:  # 4.1.1.1, 8.1
  assessor: independent
  adequate_needs_proteins: true
  measurable: {serum_igd: 0.5}
  baseline_within_days: 60

responses:
  BOR: {section: 4.1.2, through: 'null'}
  BORINV: {like: BOR, label: Best Overall Response by Investigator, assessor: investigator}
  RSPINV: {like: BORINV, label: Objective Response by Investigator, at_least: PR}
  BORNT: {like: BOR, label: Best Response up to New Therapy, section: 7.5.5, through: nactdt}
  RSPNT: {like: BORNT, label: Objective Response up to New Therapy, at_least: PR}

endpoints:
  PFS:
    section: 4.1.1.3
    rules: {gap: {when: event_date - censor_date > 70}}
  PFSINV: {like: PFS, label: Progression-Free Survival by Investigator, assessor: investigator}
  PFSITT:
    like: PFS
    label: Progression-Free Survival, ITT Definition
    section: 4.1.1.4
    rules: {new_therapy: null, gap: null}
  PFSITTIN: {like: PFSITT, label: 'Progression-Free Survival by Investigator, ITT Definition', assessor: investigator}
  OS: {section: 4.1.3}
  DOR: {section: '8.7'}
  TTR: {section: '8.7'}
  ASMT1: {label: Time to Assessment 1, section: 7.5.10, events: [assessment], censor_at: [assessment]}
  ASMT2: {like: ASMT1, label: Time to Assessment 2, nth: 2}
  ASMT3: {like: ASMT1, label: Time to Assessment 3, nth: 3}
  ASMT4: {like: ASMT1, label: Time to Assessment 4, nth: 4}
  ASMT5: {like: ASMT1, label: Time to Assessment 5, nth: 5}
  ASMT6: {like: ASMT1, label: Time to Assessment 6, nth: 6}
  ASMT7: {like: ASMT1, label: Time to Assessment 7, nth: 7}
  ASMT8: {like: ASMT1, label: Time to Assessment 8, nth: 8}
  ASMT9: {like: ASMT1, label: Time to Assessment 9, nth: 9}
  ASMT10: {like: ASMT1, label: Time to Assessment 10, nth: 10}
  ASMT11: {like: ASMT1, label: Time to Assessment 11, nth: 11}
  ASMT12: {like: ASMT1, label: Time to Assessment 12, nth: 12}

review: {longest_gap_days: 70}  # The gap at which progression-free survival is censored.

designs:
  pfs:
    title: Design for progression-free survival
    section: 2.5, 5
    survival:
      hr: 0.740741  # Medians of 25 and 33.75 months.
      events: 482
      interims: [0.7]
      alpha: 0.05
      power: 0.905
      accrual: {subjects: 750, months: 31.25, control_median: 25}
    printed:
      power: [0.905]
      events_required: [482]
      nominal_p: [0.0148, 0.0455]
      critical_hr: ['-', 0.84]
      months: ['-', 60]
  os:
    title: Design for overall survival
    section: '5'
    footnotes:
      - >-
        The SAP gives no share of deaths for the interim analysis; 70% is assumed. The control's median follows from 59%
        alive at four years.
    survival:
      hr: 0.74
      events: 354
      interims: [0.7]
      alpha: 0.05
      power: 0.8
      accrual: {subjects: 750, months: 31.25, control_median: 63.06}
    printed: {power: [0.80], events_required: [354], months: ['-', 84]}

hypotheses:  # 2.5, 7.5.11
  pfs: {analysis: pfs, alpha: 0.05, looks: [338, 482], min_events: 338, passes_to: {orr: 1}}
  orr: {analysis: orr, passes_to: {os: 1}}
  os: {analysis: os, looks: [354]}  # After an interim test, give its deaths as `earlier_events`.
  pain_severity: {analysis: pain_severity, alpha: 0.025, benefit: lower}
  pain_interference: {analysis: pain_interference, alpha: 0.025, benefit: lower}

analyses:
  pfs:
    method: survival
    title: Progression-free survival by independent review
    section: 7.5.1
    endpoint: PFS
    landmarks: [12, 24, 36, 48, 60]
    strata: &strata [strat1, strat2, strat3]
    follow_up: true
    adjusted_limits: true
    checks: [proportional_hazards, gail_simon]
  orr:
    method: binary
    title: Objective response by independent review
    section: 7.5.5
    response: rspfl = 'Y'
    needs: rs
    strata: *strata
    difference: inverse_variance
  os: {like: pfs, title: Overall survival, section: 7.5.9, endpoint: OS}
  pain_severity:
    method: mmrm
    title: Change in pain severity, by an assumed MMRM
    section: 3.2, 7.5.11
    caveat: the MMRM is assumed, as the public SAP lacks the method
    footnotes: [The public SAP gives the level of this test but not its method. This model is an assumption.]
    where: paramcd = 'BPISEV' and anl01fl = 'Y' and avisit like 'CYCLE%'
    min_subjects: 10
  pain_interference:
    like: pain_severity
    title: Change in pain interference, by an assumed MMRM
    where: paramcd = 'BPIINT' and anl01fl = 'Y' and avisit like 'CYCLE%'

display: {rate_decimals: 2, ratio_decimals: 2, time_decimals: 2}  # 7.1, 7.5

report:
  dictionaries: {ctcae: '3.0'}  # 7.6.1
  primary: [pfs]  # 3.1
