# The subjects of an oncology trial at baseline: performance status, laboratory values, diagnosis and prior therapy.
include: demographics

variables:
  adsl:
    ecogbl:
      label: Baseline ECOG Performance Status
      type: number
      from: adqs
      where: paramcd = 'ECOG101' and ablfl = 'Y'
      sql: min(aval)
    albbl: {label: Baseline Albumin (g/L), type: number, from: adlb, where: atestcd = 'ALB' and ablfl = 'Y', sql: min(avalsi)}
    ldhbl: {label: Baseline LDH (U/L), type: number, from: adlb, where: atestcd = 'LDH' and ablfl = 'Y', sql: min(avalsi)}
    ldhgr1:
      label: Baseline LDH against Its Upper Limit
      levels: [<=ULN, '>ULN']
      from: adlb
      where: atestcd = 'LDH' and ablfl = 'Y'
      sql: min(case when aval <= anrhi then '<=ULN' when aval > anrhi then '>ULN' end)
    crclbl: {label: Baseline Creatinine Clearance (mL/min), type: number, from: adlb, where: atestcd = 'CREATCLR' and ablfl = 'Y', sql: min(avalsi)}
    diagdt: {label: Date of First Diagnosis, type: date, from: admh, where: acat = 'DIAGNOSIS', sql: min(astdt)}
    diagmon: {label: Months since Diagnosis, type: number, sql: (origindt - diagdt + 1) / 30.4375}
    diagstg: {label: Stage at Diagnosis, from: admh, where: acat = 'DIAGNOSIS', sql: min(stage)}
    ptxfl: {label: Prior Anti-Cancer Therapy Flag, type: flag, from: adcm, where: acat = 'PRIOR THERAPY' and anl01fl = 'Y', sql: count(*) > 0}
    plines:
      label: Number of Prior Lines of Therapy
      type: number
      from: adcm
      where: acat = 'PRIOR THERAPY' and aline is not null
      sql: count(distinct aline)
      otherwise: if(ptxfl = 'N', 0, null)

analyses:
  demographics: {variables: {ecogbl: category}}
  demographics_listing: {columns: {ECOG: ecogbl}}
