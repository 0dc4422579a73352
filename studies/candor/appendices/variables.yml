# Derived variables of each subject.
variables:
  adsl:
  - aage:
      label: Age at Randomization (years)
      sql: "date_sub('year', try_cast(left(brthdtc, 10) as date), randdt)"
      otherwise: age
    agegr3:
      levels: [<65, 65 to <75, 75 to <85, '>=85']
      sql: >-
        case when aage < 65 then '<65' when aage < 75 then '65 to <75' when aage < 85 then '75 to <85' when aage >= 85
        then '>=85' end
    agegr4:
      label: Age Group 4
      levels: [<=75, '>75']
      sql: "case when aage <= 75 then '<=75' when aage > 75 then '>75' end"
    ecoggr1:
      label: Baseline ECOG Group
      levels: [0-1, '2']
      sql: "case when ecogbl <= 1 then '0-1' else ecogbl::integer::varchar end"
    crclgr1:
      label: Creatinine Clearance Group (mL/min)
      levels: [<15, 15 to <30, 30 to <50, 50 to <80, '>=80']
      sql: >-
        case when crclbl < 15 then '<15' when crclbl < 30 then '15 to <30' when crclbl < 50 then '30 to <50'
        when crclbl < 80 then '50 to <80' when crclbl >= 80 then '>=80' end
    cacorbl:
      label: Baseline Corrected Calcium (mg/dL)
      type: number
      from: adlb
      where: atestcd = 'CACR' and ablfl = 'Y'
      sql: round(min(avalsi) / 0.2495, 6)

  - shared: {type: number, sql: min(avalsi)}
    hgbbl: {label: Baseline Hemoglobin (g/L), from: adlb, where: atestcd = 'HGB' and ablfl = 'Y'}
    neutbl: {label: Baseline Neutrophils (10^9/L), from: adlb, where: atestcd = 'NEUT' and ablfl = 'Y'}
    platbl: {label: Baseline Platelets (10^9/L), from: adlb, where: atestcd = 'PLAT' and ablfl = 'Y'}
    lvefbl: {label: Baseline Ejection Fraction (%), from: adcv, where: atestcd = 'LVEF' and ablfl = 'Y'}

  - ecgbl: {label: Baseline ECG Interpretation, from: adeg, where: atestcd = 'INTP' and ablfl = 'Y', sql: min(avalc)}
    flcratbl:
      label: Baseline Kappa/Lambda Ratio
      type: number
      from: adlb
      where: paramcd in ('KLCFR', 'LLCFR') and ablfl = 'Y'
      sql: round(min(aval) filter (where paramcd = 'KLCFR') / nullif(min(aval) filter (where paramcd = 'LLCFR'), 0), 9)

  - shared: {type: flag, from: admh, sql: count(*) > 0}
    htnfl:
      label: History of Hypertension Flag
      where: "anl01fl = 'Y' and regexp_matches(mhdecod, '^(essential )?hypertension$', 'i')"
    ihdfl:
      label: History of Ischemic Heart Disease Flag
      where: >-
        anl01fl = 'Y' and regexp_matches(mhdecod, 'angina|coronary|myocardial (infarction|ischa?emia)|ischa?emic
        cardiomyopathy', 'i')

  - measgr1:
      label: Measurable Disease Group
      levels: [SPEP only, UPEP or both, SFLC only]
      sql: >-
        case when measdis = 'Serum' then 'SPEP only' when measdis ilike '%urine' then 'UPEP or both' when measdis =
        'Light chain only' then 'SFLC only' end
    emdfl:  # 5: plasmacytomas count until 7 days after the first dose.
      where: >-
        tuloc ilike '%SOFT TISSUE%' and upper(tustresc) <> 'NEW' and left(tudtc, 10) <= coalesce(trtsdt + 7,
        origindt)::varchar
    diagmon: {sql: (randdt - diagdt + 1) / 30.4}
    plinegr1:
      label: Prior Lines Group
      levels: ['0', '1', '2', '3', '>3']
      sql: "if(plines > 3, '>3', plines::integer::varchar)"
    cstrat1:
      label: ISS Stage as Recorded
      levels: [1-2, '3']
      sql: "case when iss = 'III' then '3' when b2mbl < 5.5 then '1-2' end"
    cstrat2: {label: Prior Proteasome Inhibitor as Recorded, sql: pifl}
    cstrat3: {label: Prior Lines as Recorded, sql: "case when plines = 1 then '1' when plines >= 2 then '>=2' end"}
    cstrat4: {label: Prior Anti-CD38 Antibody as Recorded, sql: cd38fl}
    ppexcl:  # 6.3. The codes stand for the study team's list.
      label: Per-Protocol Sets That Deviations Bar
      from: dv
      sql: >-
        case when bool_or(upper(dvcat) = 'PROHIBITED THERAPY' or upper(dvdecod) in (
          'DISEASE NOT RELAPSED OR PROGRESSIVE', 'NO MEASURABLE DISEASE', 'NO PRIOR PARTIAL RESPONSE',
          'NOT 1 TO 3 PRIOR LINES', 'PRIOR CARFILZOMIB CRITERION NOT MET', 'PRIOR ANTI-CD38 CRITERION NOT MET',
          'OTHER MALIGNANCY WITHIN 5 YEARS', 'TREATMENT OTHER THAN ASSIGNED', 'CARFILZOMIB UNDERDOSE'))
          then 'OS, PFS and ORR'
        when bool_or(upper(dvdecod) in (
          'STOPPED FOR PROGRESSION ON LOCAL RESULTS', 'SCREENING DISEASE ASSESSMENT OUT OF WINDOW',
          'NO BASELINE LESION ASSESSMENT', 'REQUIRED RESPONSE ASSESSMENTS NOT DONE')) then 'PFS and ORR' end
    mrdblfl:
      label: Baseline MRD Sample Flag
      type: flag
      from: adrs
      where: "paramcd = 'MRD' and adt <= coalesce(trtsdt, randdt)"
      sql: count(aval) > 0
    mrdfalfl:
      label: Every Later MRD Sample Failed Flag
      type: flag
      from: adrs
      where: "paramcd = 'MRD' and adt > coalesce(trtsdt, randdt)"
      sql: count(aval) = 0
    invpddt:
      label: Date of Progression by Investigator
      type: date
      from: adrs
      where: pdfl = 'Y' and assessor = 'investigator'
      sql: min(adt)

  - shared: {type: flag, sql: count(*) > 0}
    pfsfufl:
      label: Followed Up before Progression Flag
      from: adrs
      where: paramcd = 'OVRLRESP' and adt > eotdt and coalesce(invpddt > eotdt, true)
    osfufl:
      label: Followed Up for Survival Flag
      from: ss
      where: "upper(ssstresc) = 'ALIVE' and ssdtc > eotdt::varchar"

  # 9.5
  - borinv: {label: Best Response by Investigator, from: adrs, where: paramcd = 'BORINV', sql: min(avalc)}
    borcom: {label: 'Best Response, Computed', from: adrs, where: paramcd = 'BORCOM', sql: min(avalc)}
    rspinvfl: {label: Responder by Investigator Flag, type: flag, sql: "borinv in ('sCR', 'CR', 'VGPR', 'PR')"}
    rspcomfl: {label: 'Responder Flag, Computed', type: flag, sql: "borcom in ('sCR', 'CR', 'VGPR', 'PR')"}

  - shared: {type: flag, from: adrs, sql: min(avalc) = 'Y'}
    mrd12fl: {label: MRD Negative at 12 Months Flag, where: paramcd = 'MRD12'}
    mrdcrfl: {label: MRD-Negative CR Flag, where: paramcd = 'MRDCR'}
    mrdinvfl: {label: MRD-Negative CR by Investigator Flag, where: paramcd = 'MRDCRINV'}
    mrdcomfl: {label: 'MRD-Negative CR Flag, Computed', where: paramcd = 'MRDCRCOM'}
    mrdsusfl: {label: Sustained MRD-Negative CR Flag, where: paramcd = 'MRDSUS'}

  # 9.6.2, 9.7.3
  - eoifl: {label: Any Event of Interest Flag, type: flag, from: adaesum, where: aesifl = 'Y', sql: max(episodes) > 0}
    cardaefl:
      label: Emergent Cardiac Disorder Flag
      type: flag
      from: adae
      where: trtemfl = 'Y' and upper(aebodsys) = 'CARDIAC DISORDERS'
      sql: count(*) > 0
