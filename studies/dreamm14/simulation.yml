# Simulated data for DREAMM-14 (NCT05064358). Values with a section come from the SAP; the rest are
# plausible assumptions, not the trial's results.
studyid: DREAMM14
seed: 1

enrolment:  # 1.2, 5
  subjects: 180
  start: 2022-03-03
  months: 13
  countries: {USA: 4, CAN: 1, BRA: 3, ARG: 2, FRA: 2, DEU: 2, GRC: 2, ITA: 2, POL: 3, ESP: 3, GBR: 2, AUS: 2, KOR: 3}
  age: [66, 9]
  strata:
    - {by: iss, levels: {I: 1, II: 2, III: 3}}
    - {by: lines, levels: {"3": 3, ">=4": 4}}

treatment:
  drugs:
    BELANTAMAB MAFODOTIN: {per: kg, reweigh_at: 0.1, reductions: {2.5: 1.9, 1.9: 1.4}, reduced_a_cycle: 0.08, omitted_a_dose: 0, interrupted_a_dose: 0.025, stopped_when_interrupted: 0.3}
  delay_days: {7: 2, 21: 5, 42: 3, 63: 1, 84: 1}
  reasons: {CORNEAL EVENT: 6, ADVERSE EVENT: 3, OTHER: 1}
  stopped_a_year: 0.25

arms:  # 1.2
  A:
    name: 2.5 mg/kg Q3W
    ratio: 2
    cycle_days: 21
    delayed_a_cycle: 0.22
    regimen: &higher_dose [{drug: BELANTAMAB MAFODOTIN, dose: 2.5}]
    median_pfs_months: 4.8
    median_os_months: 15
    responses: {sCR: 0.02, CR: 0.05, VGPR: 0.12, PR: 0.14, MR: 0.06}
  B:
    name: 1.9 mg/kg Q3W
    ratio: 2
    cycle_days: 21
    delayed_a_cycle: 0.15
    regimen: &lower_dose [{drug: BELANTAMAB MAFODOTIN, dose: 1.9}]
    median_pfs_months: 4
    median_os_months: 14
    responses: &fewer_responses {sCR: 0.01, CR: 0.04, VGPR: 0.1, PR: 0.14, MR: 0.06}
  C:
    name: 2.5 mg/kg Q6W
    ratio: 2
    cycle_days: 42
    visit_days: [22]
    delayed_a_cycle: 0.18
    regimen: *higher_dose
    median_pfs_months: 4
    median_os_months: 14
    responses: *fewer_responses
  D:
    name: 1.9 mg/kg Q6W
    ratio: 2
    cycle_days: 42
    visit_days: [22]
    delayed_a_cycle: 0.12
    regimen: *lower_dose
    switch: {to: A, month: 13, share: 0.7}  # 4.10
    median_pfs_months: 3.5
    median_os_months: 13
    responses: &fewest_responses {CR: 0.03, VGPR: 0.08, PR: 0.13, MR: 0.06}
  E:
    name: 1.9 mg/kg Q6W, by symptoms
    cycle_days: 42
    visit_days: [22]
    delayed_a_cycle: 0.12
    regimen: *lower_dose
    median_pfs_months: 3.5
    median_os_months: 13
    responses: *fewest_responses

follow_up:  # 1.2, 6.1.1.3
  months: 28
  criteria: IMWG
  assessment_days: 21
  safety_visit_days: [70]
  dropouts_a_year: 0.08

other_therapy:
  prior_lines: {3: 30, 4: 28, 5: 20, 6: 12, 7: 10}
  prior:
    - [[BORTEZOMIB, LENALIDOMIDE, DEXAMETHASONE], [BORTEZOMIB, THALIDOMIDE, DEXAMETHASONE]]
    - [[CARFILZOMIB, LENALIDOMIDE, DEXAMETHASONE], [IXAZOMIB, LENALIDOMIDE, DEXAMETHASONE], [CARFILZOMIB, DEXAMETHASONE]]
    - [[DARATUMUMAB, POMALIDOMIDE, DEXAMETHASONE], [DARATUMUMAB, BORTEZOMIB, DEXAMETHASONE], [ISATUXIMAB, POMALIDOMIDE, DEXAMETHASONE]]
    - [[POMALIDOMIDE, CYCLOPHOSPHAMIDE, DEXAMETHASONE], [ELOTUZUMAB, POMALIDOMIDE, DEXAMETHASONE], [SELINEXOR, DEXAMETHASONE], [MELPHALAN, PREDNISONE]]
  later: [[TECLISTAMAB], [SELINEXOR, BORTEZOMIB, DEXAMETHASONE], [CYCLOPHOSPHAMIDE, DEXAMETHASONE], [CARFILZOMIB, POMALIDOMIDE, DEXAMETHASONE]]

toxicity:
  events:  # 4.5.2.1, 4.5.2.3
    Vision blurred: {risk: &ocular {A: 0.3, B: 0.24, C: 0.22, D: 0.18, E: 0.18}, related: 0.95, onset_days: 50, lasts_days: 45}
    Dry eye: {risk: *ocular, severe: 0.04, related: 0.9, onset_days: 50, lasts_days: 60}
    Photophobia: {risk: 0.12, severe: 0.02, related: 0.9, onset_days: 50, lasts_days: 40}
    Eye irritation: {risk: 0.12, severe: 0.02, related: 0.9, onset_days: 50}
    Foreign body sensation in eyes: {risk: 0.12, severe: 0.02, related: 0.9, onset_days: 50}
    Eye pain: {risk: 0.07, severe: 0.02, related: 0.9, onset_days: 50}
    Thrombocytopenia: {risk: 0.25, severe: 0.55, related: 0.7, onset_days: 25}
    Platelet count decreased: {risk: 0.1, severe: 0.5, related: 0.7, onset_days: 25}
    Anaemia: {risk: 0.25, severe: 0.55, related: 0.3, onset_days: 40}
    Neutropenia: {risk: 0.1, severe: 0.6}
    Aspartate aminotransferase increased: {risk: 0.13, related: 0.6}
    Hypercalcaemia: {risk: 0.08, severe: 0.4, related: 0.02}
    Pneumonia: {risk: 0.07, severe: 0.7, related: 0.2}
    COVID-19: {risk: 0.12, severe: 0.15, related: 0, lasts_days: 12}
    COVID-19 pneumonia: {risk: 0.02, severe: 0.9, related: 0}
    Infusion related reaction: {risk: 0.14, first_doses: 2, severe: 0.05, related: 1, lasts_days: 0.3, flag: AEIRR}
  causes:
    CORNEAL EVENT: [Keratopathy]
    ADVERSE EVENT: [Thrombocytopenia, Vision blurred, Dry eye, Pneumonia, COVID-19]
    INFUSION REACTION: [Infusion related reaction]

myeloma: {light_chain_only: 0.15, plasmacytomas: 0.2}

supportive_care:
  prophylaxis:  # 6.1.4
    HYPROMELLOSE: {category: EYE PROPHYLAXIS, share: 0.95}
    PREDNISOLONE ACETATE: {category: EYE PROPHYLAXIS, share: 0.2, with_drug: BELANTAMAB MAFODOTIN, days: 7}
    PARACETAMOL: {category: PREMEDICATION, share: 0.25, with_drug: BELANTAMAB MAFODOTIN}
    DIPHENHYDRAMINE: {category: PREMEDICATION, share: 0.2, with_drug: BELANTAMAB MAFODOTIN}
    EPOETIN ALFA: {share: 0.06}
    ACICLOVIR: {share: 0.6}

procedures:
  performed:
    - {term: Autologous stem cell transplant, category: STEM CELL TRANSPLANT, kind: AUTOLOGOUS, before: 0.6}
    - {term: Radiotherapy to bone, category: RADIOTHERAPY, before: 0.3, after: 0.08}
    - {term: Vertebroplasty, category: CANCER SURGERY, before: 0.1, during: 0.01}
    - {term: Cataract operation, category: OTHER SURGERY, before: 0.15, during: 0.02}

deviations:
  found:
    INCLUSION CRITERION NOT MET: {category: ELIGIBILITY CRITERIA, share: 0.03, criterion: INCL04}
    EXCLUSION CRITERION MET: {category: ELIGIBILITY CRITERIA, share: 0.02, criterion: EXCL07}
    EYE EXAMINATION MISSED: {category: ASSESSMENT, share: 0.1}
    DOSE NOT MODIFIED AS REQUIRED: {category: STUDY TREATMENT, share: 0.04}
    VISIT OUT OF WINDOW: {category: ASSESSMENT, share: 0.15, important: false}

safety_labs: {also: [GLUC, MG, PHOS, PROT, BUN, INR], direct_bilirubin: true, urinalysis: true, liver_events: true, liver_injury: 0.04}
vital_signs: {}
ecg: {screening_only: true}

eye_examinations:  # 1.2, 4.5.3.3
  episodes_a_dose: {A: 0.14, B: 0.03, C: 0.12, D: 0.06, E: 0.08}
  office_arms: [E]

questionnaires:  # 4.4
  instruments: [pro_ctcae, osdi, fact_gp5, qlq_c30, qlq_my20, pgis, pgic]
  worsened_by:
    osdi: [Keratopathy, Vision blurred, Dry eye, Photophobia]
    fact_gp5: [Keratopathy, Vision blurred]

concentrations:  # 4.6.4
  drug: BELANTAMAB MAFODOTIN
  analytes:
    ADC: {test: Belantamab mafodotin, unit: ug/mL, limit: 0.5, litres: 4.5, half_life_hours: 190}
    MMAF: {test: cys-mcMMAF, unit: ng/mL, scale: 0.04, limit: 0.05, litres: 4.5, half_life_hours: 55, absorption_hours: 5}
  occasions:
    - {cycles: [1], times: [predose, end of infusion, 2, 24, 72, 120, 168, 336]}
    - {cycles: [2, 4, 6, 9, 12], times: [predose, end of infusion]}

antibodies:  # 4.6.8
  drug: BELANTAMAB MAFODOTIN
  existing: 0.02
  responding: 0.05
  occasions: [{cycles: [1, 2, 4, 6, 9, 12]}]

soluble_target:  # 4.6.7
  drug: BELANTAMAB MAFODOTIN
  testcd: BCMAFR
  test: Free Soluble BCMA
  unit: ng/mL
  median: 90
  occasions: [{cycles: [1, 2, 4], times: [predose, end of infusion]}]

event_findings:
  forms:  # 6.1.6
    COVID-19:
      questions:
        CASEDIAG: {name: Case Diagnosis, answers: {CONFIRMED: 85, PROBABLE: 7, SUSPECTED: 8}}
        TESTRES: {name: Test Result, answers: {POSITIVE: 88, NEGATIVE: 9, INDETERMINATE: 3}}
