# Figures.
variables:
  adsl:  # 4.4.3.1
  - shared: {type: flag, sql: count(*) > 0}
    sevhypfl:
      label: Grade 3+ Hypotension or CRS Flag
      from: adae
      where: trtemfl = 'Y' and atoxgrn >= 3 and lower(aedecod) in ('hypotension', 'cytokine release syndrome')
    sbpfalfl:
      label: Systolic Fall of 35 mmHg or More Flag
      from: advs
      where: atestcd = 'SYSBP' and anl02fl = 'Y' and chg <= -35

figures:
  os_curves: {kind: kaplan_meier, title: Overall survival, section: 4.2.1, analysis: os}
  pfs_curves: {like: os_curves, title: Progression-free survival, section: 4.2.2.1, analysis: pfs}
  os_forest: {kind: forest, title: Overall survival by subgroup, section: '2.4', analysis: os}
  pfs_forest: {like: os_forest, title: Progression-free survival by subgroup, analysis: pfs}
  os_rash_curves: {like: os_curves, title: Overall survival in the rash set, analysis: os_rash}
  pfs_rash_curves: {like: pfs_curves, title: Progression-free survival in the rash set, analysis: pfs_rash}
  os_rash_forest: {like: os_forest, title: Overall survival in the rash set by subgroup, analysis: os_rash}
  pfs_rash_forest: {like: os_forest, title: Progression-free survival in the rash set by subgroup, analysis: pfs_rash}
  os_hazards: {kind: hazard_diagnostics, title: Proportional hazards of overall survival, section: '2.4', analysis: os}
  pfs_censoring: {kind: reverse_kaplan_meier, title: Censoring of progression-free survival, section: 4.2.3, analysis: pfs}
  waterfall: {title: Best percent change in the sum of target diameters, section: 4.2.2.2, levels: [CR, PR, SD, PD, NE], y_lines: [-30, 20]}
  waterfall_rash:
    like: waterfall
    title: Best percent change in the sum of target diameters in the rash set
    section: 2.2.2
    population: rash
  spider:
    kind: lines
    title: Percent change in the sum of target diameters over time
    section: 4.2.2.2
    series:
      Best response:
        dataset: adtr
        where: paramcd = 'SDIAM' and assessor = 'investigator'
        x: if(ablfl = 'Y', 0, ady / 7)
        y: if(ablfl = 'Y', 0, pchg)
        level: bor
    levels: [CR, PR, SD, PD, NE]
    split_arms: true
    x_label: Weeks from randomization
    y_label: Change from baseline (%)
    y_lines: [-30, 20]
  responder_swimmers:
    kind: swimmer
    title: Course of each responder
    section: 4.2.2.4
    among: rspfl = 'Y'
    series:
      Treatment: {x: (trtsdt - randdt) / 30.4375, until: (trtedt - randdt + 1) / 30.4375}
      Progression: {x: (recpddt - randdt + 1) / 30.4375}
      Death: {x: (dthdt - randdt + 1) / 30.4375}
      Still treated: {where: eotstt = 'ONGOING', x: (trtedt - randdt + 1) / 30.4375}
      First response: {dataset: adtte, where: paramcd = 'TTR', x: (adt - randdt + 1) / 30.4375}
    x_label: Months from randomization
  beyond_progression_swimmers:
    like: responder_swimmers
    title: Treatment beyond progression
    section: 4.2.4.2
    among: tbpdurd > 0
    series:
      First response: null
      Second progression:
        dataset: adtte
        where: paramcd = 'PFS2' and milestn = 'second_progression' and cnsr = 0
        x: (adt - randdt + 1) / 30.4375
  qlq_c30_ls_means:
    kind: means
    title: LS mean change in each QLQ-C30 domain over time
    section: 4.3.5
    analysis: qlq_c30_mmrm
    y_label: LS mean change from baseline
    y_lines: [0]
  deterioration_curves:
    like: os_curves
    title: Time to sustained deterioration in each QLQ-C30 domain
    section: 4.3.6
    analysis: deterioration
  aesi_resolution_curves:
    like: os_curves
    title: Time to resolution of the first episode of each event of special interest
    section: 4.4.1.1
    analysis: aesi_resolution
    y_label: Not yet resolved (%)
  aesi_shares:
    kind: shares
    title: Onsets of events of special interest by week, at the worst grade
    section: 4.4.1.1
    analysis: aesi_by_week
  aesi_episodes:
    kind: swimmer
    title: Timing and grade of each episode of special interest on treatment
    section: 4.4.1.1
    footnotes: [An unresolved episode is drawn to the last dose.]
    population: safety
    series:
      Grade:
        dataset: adaesi
        where: aesifl = 'Y' and epfl = 'Y' and epstdt <= trtedt
        panel: acat1
        level: "'Grade ' || eptoxgrn::integer"
        x: (epstdt - trtsdt) / 7
        until: (coalesce(ependt, trtedt) - trtsdt + 1) / 7
    x_label: Weeks from the first dose
  edish: {section: 4.4.2}
  lab_worst_high:
    kind: scatter
    title: Highest laboratory result against baseline
    section: 4.4.2
    footnotes: ['ULN, LLN: upper and lower limit of normal. The highest and lowest results are those after baseline.']
    population: safety
    series:
      Highest:
        dataset: adlb
        where: parcat1 in ('HEMATOLOGY', 'CHEMISTRY') and (atoxdsch is not null or atoxdscl is null) and anrhi > 0
        panel: regexp_replace(param, ' \([^(]*\)$', '')
        x: max(r2anrhi) filter (where ablfl = 'Y')
        y: max(r2anrhi) filter (where anl02fl = 'Y')
    x_label: Baseline (× ULN)
    y_label: Highest (× ULN)
    x_lines: [1]
    y_lines: [1]
  lab_worst_low:
    like: lab_worst_high
    title: Lowest laboratory result against baseline
    series:
      Highest: null
      Lowest:
        dataset: adlb
        where: parcat1 in ('HEMATOLOGY', 'CHEMISTRY') and (atoxdscl is not null or atoxdsch is null) and anrlo > 0
        panel: regexp_replace(param, ' \([^(]*\)$', '')
        x: max(r2anrlo) filter (where ablfl = 'Y')
        y: min(r2anrlo) filter (where anl02fl = 'Y')
    x_label: Baseline (× LLN)
    y_label: Lowest (× LLN)
  lab_means:
    kind: means
    title: Mean change in hematology and chemistry over time
    section: 4.4.2
    analysis: lab_by_visit
    variable: chg
    y_lines: [0]
  vital_means: {like: lab_means, title: Mean change in vital signs over time, section: 4.4.3.1, analysis: vitals_by_visit}
  severe_event_profiles:
    kind: lines
    title: Vital signs of patients with hypotension or cytokine release syndrome of grade 3 or more
    section: 4.4.3.1
    population: safety
    among: sevhypfl = 'Y'
    series:
      Vital signs:
        dataset: advs
        where: dtype is null and atestcd in ('SYSBP', 'DIABP', 'PULSE', 'TEMP') and (ablfl = 'Y' or adt >= trtsdt)
        panel: param
        x: coalesce(epoch(adtm - trtsdtm) / 86400, adt - trtsdt)
        y: aval
    x_label: Days from the first dose
  severe_event_first_cycle:
    like: severe_event_profiles
    title: Vital signs in the first three weeks of patients with hypotension or cytokine release syndrome of grade 3 or more
    footnotes: [The SAP leaves the period open. These weeks hold the three escalating doses.]
    series:
      Vital signs:
        where: dtype is null and atestcd in ('SYSBP', 'DIABP', 'PULSE', 'TEMP') and adt between trtsdt and trtsdt + 20
  systolic_fall_profiles:
    like: severe_event_profiles
    title: Vital signs of patients whose systolic pressure fell by 35 mmHg or more
    among: sbpfalfl = 'Y'
  systolic_fall_first_cycle:
    like: severe_event_first_cycle
    title: Vital signs in the first three weeks of patients whose systolic pressure fell by 35 mmHg or more
    among: sbpfalfl = 'Y'
  concentration_means:
    kind: means
    title: Mean concentrations
    section: 4.4.4
    analysis: concentrations
    footnotes: &half_limit [A mean or a value below the limit of quantification is drawn at half that limit.]
    quantification_limit: 100
    y_scale: both
    y_label: Mean concentration (pg/mL)
  concentration_profiles:
    kind: lines
    title: Each patient's concentrations after the three doses of cycle 1
    section: 4.4.4
    footnotes: *half_limit
    population: pk
    series:
      Concentration:
        dataset: adpc
        where: anl01fl = 'Y' and atpt is not null and avisit ilike 'cycle 1 %'
        panel: avisit
        x: greatest(arrlt, 0)
        y: if(blqfl = 'Y', 50, aval)
    x_label: Hours from the dose
    y_label: Concentration (pg/mL)
    y_scale: both
  concentration_courses:
    like: concentration_profiles
    title: Each patient's concentrations over the study
    series:
      Concentration: {where: anl01fl = 'Y', panel: param, x: 'coalesce(epoch(adtm - trtsdtm) / 86400, adt - trtsdt) / 7'}
    x_label: Weeks from the first dose
  antibody_swimmers:
    kind: swimmer
    title: Onset and duration of treatment-induced antibodies
    section: 4.5.1.2
    population: safety
    series:
      Positive:
        dataset: adab
        where: paramcd in ('ONSET', 'DURATION') and adatype = 'TREATMENT-INDUCED'
        panel: parcat1
        x: min(aval) filter (where paramcd = 'ONSET')
        until: sum(aval)
      Onset: {dataset: adab, where: paramcd = 'ONSET' and adatype = 'TREATMENT-INDUCED', panel: parcat1, x: aval}
    x_label: Days from the first dose
