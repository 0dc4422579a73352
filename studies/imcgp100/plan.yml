# Section numbers are those of the trial's statistical analysis plan.
title: IMCgp100-202, tebentafusp against investigator's choice in metastatic uveal melanoma
registry: NCT03070392

include:
  # General blocks
  - oncology
  - conduct
  - baseline
  - medications
  - other_therapy
  - special_interest
  - exposure
  - dose_changes
  - laboratory
  - questionnaires
  - concentrations
  - antibodies
  - figures
  # Appendices, in the order of their tables
  - appendices/variables.yml
  - appendices/efficacy.yml
  - appendices/subjects.yml
  - appendices/questionnaires.yml
  - appendices/resource_use.yml
  - appendices/adverse_events.yml
  - appendices/exposure.yml
  - appendices/laboratory.yml
  - appendices/examinations.yml
  - appendices/pharmacology.yml
  - appendices/rash_set.yml
  - appendices/figures.yml
  - appendices/coverage.yml

arms: {A: Tebentafusp, B: Investigator's Choice}
control: B

input:
  variables:
    dm: {choice: text}
    mh: {site: text, metdiag: text, stageent: text}

populations:
  itt: {label: Intent-to-Treat Set, section: 2.2.1}
  safety: {label: Safety Analysis Set, section: 2.2.3, arm: safarmcd}
  pk: {label: PK Analysis Set, section: 2.2.4, flag: pkfl, arm: safarmcd, where: saffl = 'Y' and pksampfl = 'Y'}
  rash:
    label: Rash Analysis Set
    section: 2.2.2
    flag: rasfl
    where: ittfl = 'Y' and (armcd = 'B' or rashdt < least(dose2dt, 'infinity'))
  rash_safety:
    label: Treated Patients of the Rash Analysis Set
    section: 2.2.2
    arm: safarmcd
    where: saffl = 'Y' and rasfl = 'Y'

imputation:  # 3.5
  diagnosis: {no_day: first_day + 14, no_month: 'make_date(year(first_day), 7, 1)'}
  death:
    partial: if(lstalvdt between first_day and last_day, lstalvdt + 1, first_day)
    no_date: lstalvdt + 1
  therapy:
    no_day: if(trtedt is null, first_day, last_day)
    no_month: if(trtedt is null or year(first_day) > year(trtedt), first_day, least(trtedt + 90, last_day))
    no_date: trtedt + 90
  ae_start: {partial: 'if(holds_first_dose, trtsdt, first_day)', no_date: trtsdt}
  ae_end: {partial: 'least(last_day, eosdt)', no_date: 'if(trtedt is null, null, least(trtedt + 90, eosdt))'}
  cm_end: {partial: 'least(last_day, eosdt)'}
  mh_start: {partial: 'if(last_day > randdt, randdt - 1, last_day)'}
  mh_end: {partial: 'least(last_day, eosdt)'}

treatment_emergence:  # 4.4.1
  through: least(trtedt + 90, subtxdt)
  worsening: true

measurements:  # 3.1, 3.4
  adlb:
    windows:
      Day 1: {first: 1, last: 1, target: 1}
      Day 8: {first: 2, last: 11, target: 8}
      Day 15: {first: 12, last: 18, target: 15}
      Day 22: {first: 19, last: 32, target: 22}
      Day {day}: {first: 33, last: 53, target: 43, every: 21}
  advs:
    windows:
      Day 1: {first: 1, last: 1, target: 1}
      Day 8: {first: 2, last: 11, target: 8}
      Day 15: {first: 12, last: 18, target: 15}
      Day 22: {first: 19, last: 32, target: 22}
      Day {day}: {first: 33, last: 53, target: 43, every: 21}
  adeg: {average: replicates}
  adqs:  # 3.4, 4.3, 4.3.4
    day_one: coalesce(trtsdt, randdt)
    baseline_prefer: adt <= randdt
    as_collected: instrmnt is null or upper(visit) = 'END OF TREATMENT' or adt > eotdt
    windows:
      Cycle 3: {first: 2, last: 64, target: 43}
      Cycle 5: {first: 65, last: 127, target: 85}
      Cycle 9: {first: 128, last: 211, target: 169}
      Cycle 13: {first: 212, last: 295, target: 253}
      Cycle 17: {first: 296, last: 379, target: 337}
      Cycle 21: {first: 380, last: 463, target: 421}
      Cycle 25: {first: 464, last: 547, target: 505}
      Cycle 29: {first: 548, last: 631, target: 589}
      Cycle 33: {first: 632, last: 715, target: 673}
      Week {week}: {first: 716, last: 799, target: 757, every: 84}

response:  # 3.1; Table 4-1
  criteria: recist
  component_dates: true
  baseline_before_origin: true
  change_through: least(pddt, nactdt - 1)

responses:
  BOR: {section: 4.2.2.3, through: nactdt - 1, stable_days: 77}
  DCR: {like: BOR, label: Disease Control, at_least: SD, stable_days: 161}
  DCR77: {like: BOR, label: Disease Control with SD from Day 77, at_least: SD}

milestones:
  day_8: {label: Study day 8, date: 'coalesce(trtsdt, randdt) + 7'}
  # 4.4.1.1
  crs_onset: {label: First onset, from: adaesum, where: egroup = 'crs', date: astdt, seq: aseq}
  crs_resolved: {label: Resolved, from: adaesum, where: egroup = 'crs' and epresfl = 'Y', date: ependt, seq: aseq}
  rash_onset: {label: First onset, from: adaesum, where: egroup = 'rash', date: astdt, seq: aseq}
  rash_resolved: {label: Resolved, from: adaesum, where: egroup = 'rash' and epresfl = 'Y', date: ependt, seq: aseq}
  liver_onset: {label: First onset, from: adaesum, where: egroup = 'liver', date: astdt, seq: aseq}
  liver_resolved: {label: Resolved, from: adaesum, where: egroup = 'liver' and epresfl = 'Y', date: ependt, seq: aseq}
  safety_follow_up:
    label: End of safety follow-up
    date: least(trtedt + 90, dthdt, coalesce(dcutdt, max(lstalvdt) over ()))

endpoints:
  OS: {section: 4.2.1}
  OSD8: {like: OS, label: Overall Survival from Day 8, start: day_8, ended_before_start: exclude}
  PFS:
    section: 4.2.2.1, Table 4-1
    baseline: any_lesion
    rules:
      new_therapy: {when: false}
      gap: {when: event_date - censor_date > 182}
  PFSMID:
    like: PFS
    label: Progression-Free Survival, Evaluation-Time Bias
    section: 4.2.3, Table 4-2
    rules:
      off_schedule:
        label: Progression outside the scheduled scans
        when: >-
          event = 'progression'
          and abs(event_date - origin_date + 1 - 84 * greatest(round((event_date - origin_date + 1) / 84), 1)) > 7
        outcome: event
        date: censor_date + (event_date - censor_date)::integer // 2
  PFSATT:
    like: PFS
    label: Progression-Free Survival, Attrition Bias
    section: 4.2.3, Table 4-2
    rules:
      new_therapy: {when: "nactdt < coalesce(event_date, 'infinity')", through: nactdt - 1}
      gap: null
  DOR: {section: 4.2.2.4}
  TTR: {section: 4.2.2.4}
  PFS2:
    label: Time to Second Progression or Death
    section: 4.2.4.1
    events: [second_progression, death]
    censor_at: [evaluable_assessment]
  RESCRS:
    label: Time to Resolution of First CRS
    section: 4.4.1.1
    origin: crs_onset
    events: [crs_resolved]
    censor_at: [safety_follow_up]
  RESRASH: {like: RESCRS, label: Time to Resolution of First Rash, origin: rash_onset, events: [rash_resolved]}
  RESLIVER:
    like: RESCRS
    label: Time to Resolution of First Liver Event
    origin: liver_onset
    events: [liver_resolved]

review: {longest_gap_days: 182}  # The gap at which progression-free survival is censored.

designs:
  os:
    title: Design for overall survival in the ITT set
    section: 1.2.3.1, Table 5-1
    footnotes: [The SAP's recruitment is non-uniform but not specified; the timeline here is for uniform recruitment.]
    survival:
      hr: 0.645
      events: 250
      interims: [0.6, 0.8]
      alpha: 0.045
      allocation: 2
      power: 0.89
      accrual:
        subjects: 369
        months: 33
        control_median: 12
        annual_dropout: 0.1
        screening: {enrolled: 0.9, pre-screened: 0.456}
    printed:
      power: [0.89]
      events_required: [250]
      z: [2.724, 2.336, 2.073]
      nominal_p: [0.006, 0.019, 0.038]
      cumulative_alpha: [0.006, 0.021, 0.045]
      critical_hr: ['-', '-', 0.75]
      months: ['-', '-', 51]
      subjects: [410, 900]
  os_full_alpha:
    title: Boundaries for overall survival in the ITT set, with the rash set's alpha
    section: Table 5-1
    survival: {hr: 0.645, events: 250, interims: [0.6, 0.8], alpha: 0.05, allocation: 2}
    printed: {z: [2.669, 2.289, 2.031], nominal_p: [0.008, 0.022, 0.042], cumulative_alpha: [0.008, 0.024, 0.050]}
  os_rash:
    title: Design for overall survival in the rash set
    section: 1.2.3.2, Table 5-1
    survival: {hr: 0.531, events: 164, interims: [0.6, 0.8], alpha: 0.005, power: 0.89}
    printed:
      power: [0.89]
      events_required: [164]
      z: [3.732, 3.198, 2.838]
      nominal_p: [0.0002, 0.0014, 0.0045]
      cumulative_alpha: [<0.001, 0.001, 0.005]
  pfs:
    title: Design for progression-free survival
    section: '5.2'
    survival: {hr: 0.66, events: 274, alpha: 0.05, allocation: 2, power: 0.9}
    printed: {power: [0.90], events_required: [274]}

hypotheses:  # 5.1, 5.2
  os_rash: {analysis: os_rash, alpha: 0.005, looks: [99, 131, 164], passes_to: {os: 1}}
  os: {analysis: os, alpha: 0.045, looks: [150, 200, 250], passes_to: {pfs: 1}}
  pfs: {analysis: pfs, min_events: 274, passes_to: {orr: 1}}
  orr: {analysis: orr}

analyses:
  os:
    method: survival
    title: Overall survival
    section: 4.2.1
    endpoint: OS
    landmarks: [6, 12, 18, 24, 30, 36, 42, 48]
    strata: [strat1]
    ties: efron
    limits: profile
    follow_up: true
    checks: [proportional_hazards]
    subgroups: [  # 2.4
      ethnicg1, sex, agegr1, ecoggr1, alpgr1, ldhgr1, ptxfl, pchemofl, pimmunfl, ptargfl, lesiongr, regiongr, choice]
    subgroup_model: interaction
    subgroup_strata: false
  os_rash: {like: os, title: Overall survival in the rash set, population: rash}
  pfs: {like: os, title: Progression-free survival, section: 4.2.2.1, endpoint: PFS, landmarks: [3, 6, 12, 18, 24]}
  orr:
    method: binary
    title: Objective response
    section: 4.2.2.2
    response: rspfl = 'Y'
    needs: rs
    strata: [strat1]
    limits: wald  # 2.1
    exact_below: 0
    required_if: coalesce(max(dcutdt), max(lstalvdt)) - max(randdt) >= 252  # 5.2: three scans, 12 weeks apart.
    footnotes: [Response is tested once 36 weeks have passed since the last randomization.]

display: {whole_percent_from: 10, highest_p: 0.999}  # 2.1, 3.5

report:
  dictionaries: {who_drug: Global B3 March 2019}  # 4.1.5
