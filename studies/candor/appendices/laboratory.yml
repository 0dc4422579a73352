# Laboratory tests, vital signs, ECG, echocardiograms and lung function (9.6.3 to 9.6.5, 9.7.4, 9.7.5).
laboratory:  # Appendix C
  ctcae: "4.03"
  below_limit: 0.5
  above_limit: 1
  symptomatic: upper(lbsymp) = 'Y'

analyses:
- shared: {section: 9.6.3}
  lab_by_visit:
    method: summary
    title: Laboratory values and change from baseline
    population: safety
    dataset: adlb
    where: anl01fl = 'Y' and parcat1 in ('HEMATOLOGY', 'CHEMISTRY', 'COAGULATION')
    parameter: paramcd
    visit: avisit
    variables: {aval: number, chg: number}
  lab_shift_low:
    where: >-
      anl02fl = 'Y' and atestcd in ('HGB', 'LYM', 'NEUT', 'PLAT', 'WBC', 'ALB', 'CACR', 'K', 'MG', 'PHOS', 'SODIUM')
  lab_shift_high:
    where: anl02fl = 'Y' and atestcd in ('ALT', 'AST', 'BILI', 'CACR', 'CREAT', 'K', 'SODIUM', 'MG')
  lab_severe_hematology:
    method: summary
    title: Grade 3 and 4 hematological laboratory abnormalities
    population: safety
    dataset: adlb
    where: anl02fl = 'Y' and parcat1 = 'HEMATOLOGY' and atoxgrl is not null
    parameter: paramcd
    parameter_label: atoxdscl
    variables:
      severe: {kind: flag, label: Grade 3 or 4, sql: atoxgrl >= '3'}
      grade: {label: Worst grade, where: atoxgrl >= '3', sql: atoxgrl, levels: [3, 4], per_subject: highest}
  lab_severe_chemistry_low:
    like: lab_severe_hematology
    title: Grade 3 and 4 non-hematological laboratory abnormalities, for low results
    where: anl02fl = 'Y' and parcat1 = 'CHEMISTRY' and atestcd <> 'CA' and atoxgrl is not null
    footnotes: [Calcium is corrected for albumin. Chronic kidney disease is graded from creatinine clearance.]
  lab_severe_chemistry:
    like: lab_severe_hematology
    title: Grade 3 and 4 non-hematological laboratory abnormalities, for high results
    where: anl02fl = 'Y' and parcat1 = 'CHEMISTRY' and atestcd <> 'CA' and atoxgrh is not null
    parameter_label: atoxdsch
    variables:
      severe: {sql: atoxgrh >= '3'}
      grade: {where: atoxgrh >= '3', sql: atoxgrh}
    footnotes: [Calcium is corrected for albumin.]
  vitals_by_visit:
    like: lab_by_visit
    title: Vital signs and change from baseline by scheduled visit
    section: 9.6.4
    dataset: advs
    where: anl01fl = 'Y' and atestcd in ('SYSBP', 'DIABP', 'PULSE', 'RESP', 'TEMP')
    statistics: [n, mean, sd, se, median, q1, q3, min, max]
  ecg_by_visit:
    like: lab_by_visit
    title: ECG intervals, heart rate and change from baseline
    section: 9.6.5
    dataset: adeg
    where: anl01fl = 'Y' and atestcd in ('PR', 'QRS', 'QT', 'QTCF', 'QTCB', 'HR')

- shared: {section: 9.7.4, dataset: adcv}
  echo_by_visit:
    like: lab_by_visit
    title: Ejection fractions and change from baseline
    where: anl01fl = 'Y' and aval is not null
  echo_findings:
    method: summary
    title: Right ventricular function and abnormal findings by visit
    population: safety
    where: anl01fl = 'Y' and aval is null
    parameter: paramcd
    visit: avisit
    denominator: observed
    variables:
      avalc: {label: Finding}
      shift: {label: Change from baseline, where: ablfl is null and basec is not null, sql: basec || ' to ' || avalc}
  echo_unscheduled:
    method: summary
    title: Unscheduled echocardiograms, by the adverse events that led to them
    population: safety
    where: anl02fl = 'Y' and avisit is null and atestcd = 'LVEF'
    variables:
      echo: {kind: flag, label: Any unscheduled echocardiogram, sql: true}
      cvaeterm: {label: Triggering adverse event}
      triggers:
        kind: number
        label: Triggering events of a subject
        sql: (cvaeterm is not null)::integer
        per_subject: sum
      aval: {kind: number, label: LVEF (%)}
      chg: number

- lung_by_visit:
    like: lab_by_visit
    title: Spirometry, DLCO and change from baseline
    section: 9.7.5
    dataset: adre
    where: anl01fl = 'Y' and aval is not null

figures:
  vital_means:
    kind: means
    title: Mean change in vital signs over scheduled visits
    section: 9.6.4
    analysis: vitals_by_visit
    variable: chg
    y_lines: [0]
