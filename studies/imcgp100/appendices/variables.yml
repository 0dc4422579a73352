# Derived variables of each patient.
variables:
  adsl:  # 2.4
  - ethnicg1:
      label: Ethnicity Group
      levels: [Hispanic, Non-Hispanic]
      sql: case ethnic when 'HISPANIC OR LATINO' then 'Hispanic' when 'NOT HISPANIC OR LATINO' then 'Non-Hispanic' end
    ecoggr1: {label: Baseline ECOG Group, levels: ['0', '1'], sql: ecogbl::integer::varchar}
    ldhbl:  # 1.2.2, 3.1: the last result before the day of randomization, or failing that the baseline.
      where: atestcd = 'LDH' and avalsi is not null and (adt < randdt or ablfl = 'Y')
      sql: arg_max(avalsi, (adt < randdt, adt, lbseq))
    ldhgr1: {from: null, where: null, sql: "case when ldhbl <= 250 then '<=ULN' when ldhbl > 250 then '>ULN' end"}
    cstrat1: {label: LDH as Recorded, levels: [<=ULN, '>ULN'], sql: ldhgr1}
    alpgr1:
      label: Baseline ALP against Its Upper Limit
      levels: [<=ULN, '>ULN']
      from: adlb
      where: atestcd = 'ALP' and ablfl = 'Y'
      sql: min(case when aval <= anrhi then '<=ULN' when aval > anrhi then '>ULN' end)
    regiongr:
      label: Region Group
      levels: [North America, Other]
      sql: "if(region1 <> 'North America', 'Other', region1)"

  - shared: {from: adcm, where: acat = 'PRIOR THERAPY' and anl01fl = 'Y'}
    ptxtypes:
      label: Types of Prior Systemic Therapy
      sql: array_to_string(list_sort(list(distinct upper(cmscat))), ', ')
    ptxset:
      label: Settings of Prior Systemic Therapy
      sql: "array_to_string(list_sort(list(distinct upper(cmindc))), ', ')"

  - pchemofl: {label: Prior Chemotherapy Flag, type: flag, sql: ptxtypes like '%CHEMOTHERAPY%'}
    pimmunfl: {label: Prior Immunotherapy Flag, type: flag, sql: ptxtypes like '%IMMUNOTHERAPY%'}
    ptargfl: {label: Prior Targeted Therapy Flag, type: flag, sql: ptxtypes like '%TARGETED%'}
    primlesn:
      label: Lesions That Are the Primary Tumor
      from: tu
      where: upper(tueval) = 'INVESTIGATOR' and regexp_matches(tuloc, '\b(EYE|UVEA|CHOROID|CILIARY|IRIS)\b', 'i')
      sql: array_to_string(list_sort(list(distinct tulnkid)), ', ')
    lesionbl:
      label: Largest Metastatic Lesion (mm)
      type: number
      from: tr
      where: >-
        upper(trtestcd) = 'LDIAM' and upper(trgrpid) = 'TARGET' and upper(treval) = 'INVESTIGATOR'
        and left(trdtc, 10) <= coalesce(trtsdt, randdt)::varchar
      sql: >-
        max(if(list_contains(string_split(primlesn, ', '), trlnkid), 0,
          round(trstresn * case lower(trstresu) when 'mm' then 1 when 'cm' then 10 end, 9)))
    lesiongr:
      label: Largest Metastatic Lesion Group
      levels: [<=3.0 cm, 3.1 to 8.0 cm, '>=8.1 cm']
      sql: >-
        case when lesionbl <= 30 then '<=3.0 cm' when lesionbl <= 80 then '3.1 to 8.0 cm' when lesionbl > 80 then
        '>=8.1 cm' end
    pksampfl:
      label: Timed Measurable PK Sample Flag
      type: flag
      from: pc
      where: pcstresn > 0 and pcdtc like '____-__-__T%'
      sql: count(*) > 0

  # 2.2.3, 4.1.2
  - trtdrug:
      label: First Drug Received
      from: adex
      where: &dose paramcd = 'DOSE' and dosefl = 'Y'
      sql: 'arg_min(parcat1, (astdt, exseq))'
    safarmcd:
      label: Arm of the First Drug Received
      sql: >-
        case when trtdrug = 'Tebentafusp' then 'A'
        when trtdrug in ('Pembrolizumab', 'Ipilimumab', 'Dacarbazine') then 'B' end
      otherwise: actarmcd
    wrongfl:
      label: Any Dose from the Other Arm Flag
      type: flag
      from: adex
      where: *dose
      sql: bool_or(if(armcd = 'B', drug = 'TEBENTAFUSP', drug in ('PEMBROLIZUMAB', 'IPILIMUMAB', 'DACARBAZINE')))
    dispfl: {label: Dispensing Error Flag, type: flag, from: dv, where: dvdecod ilike '%DISPENSING%', sql: count(*) > 0}
    misalloc:
      label: Treatment Misallocation
      sql: >-
        case when wrongfl = 'Y' or safarmcd <> armcd then 'Treated in the other arm'
        when armcd = 'B' and upper(trtdrug) <> upper(choice) then 'Comparator other than the one chosen'
        when dispfl = 'Y' then 'Dispensing error' end

  # 4.1.4
  - primsite: {label: Site of the Primary Tumor, from: admh, where: acat = 'DIAGNOSIS', sql: min(site)}
    metdiag: {label: Metastases at Diagnosis, from: admh, where: acat = 'DIAGNOSIS', sql: min(metdiag)}
    stageent: {label: Stage at Entry, from: admh, where: acat = 'DIAGNOSIS', sql: min(stageent)}

  # 2.2.2
  - rashdt:
      label: Date of First Rash in Week One
      type: date
      from: adaesi
      where: egroup = 'rash' and astdt between trtsdt and trtsdt + 6
      sql: min(astdt)
    dose2dt:
      label: Date of Second Dose
      type: date
      from: ex
      where: exdose > 0 and try_cast(left(exstdtc, 10) as date) > trtsdt
      sql: min(left(exstdtc, 10))

  # 4.2.2.3, 4.2.4.2
  - shared: {type: flag, from: adrs, sql: min(avalc) = 'Y'}
    dcrfl: {label: Disease Control Flag, where: paramcd = 'DCR'}
    dcr77fl: {label: Disease Control from Day 77 Flag, where: paramcd = 'DCR77'}

  - recpddt:
      label: Date of First RECIST Progression
      type: date
      from: adrs
      where: pdfl = 'Y' and assessor = 'investigator'
      sql: min(adt)
    tbpdurd:
      label: Days Treated beyond Progression
      type: number
      sql: if(trtedt > recpddt, coalesce(eotdt, least(trtedt + 6, dthdt)) - recpddt + 1, null)
