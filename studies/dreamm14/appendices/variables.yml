# Derived variables.
variables:
  adsl:
  - plinegr1: {label: Prior Lines Group, levels: ['3', '>=4'], sql: "if(plines >= 4, '>=4', plines::integer::varchar)"}
    racegr2: {label: Race Group 2, levels: [Asian, Other], sql: "if(racegr1 <> 'Asian', 'Other', racegr1)"}
    diagdtc: {label: Date of First Diagnosis as Collected, from: admh, where: acat = 'DIAGNOSIS', sql: min(mhstdtc)}
    diagmon: {sql: 'if(len(diagdtc) >= 10, (origindt - diagdt + 1) / 30.4375, null)'}  # 6.3.6: not from an imputed date
    iss: {label: ISS Stage at Screening}
    issalb:
      from: adlb
      where: atestcd = 'ALB' and adt < randdt
      sql: 'arg_max(avalsi, (adt, lbseq))'
      otherwise: albbl

  # 4.1.1: a wrong stratum gives way to the CRF's. Where the CRF gives none, the randomized one stands.
  - cstrat1: {label: ISS Stage as Recorded, levels: [I, II, III], sql: iss, otherwise: strat1}
    cstrat2:
      label: Prior Lines as Recorded
      levels: ['3', '>=4']
      sql: "if(plines >= 3, plinegr1, null)"
      otherwise: strat2
    varm1:
      label: Virtual Arm V1 Flag
      type: flag
      sql: "armcd = case cstrat1 when 'I' then 'B' when 'II' then 'B' when 'III' then 'A' end"
    varm2:
      label: Virtual Arm V2 Flag
      type: flag
      sql: "armcd = case cstrat1 when 'I' then 'C' when 'II' then 'B' when 'III' then 'A' end"
    varm3:
      label: Virtual Arm V3 Flag
      type: flag
      sql: "armcd = case cstrat1 when 'I' then 'D' when 'II' then 'B' when 'III' then 'A' end"
    dose2dt:
      label: Date of Second Dose
      type: date
      from: ex
      where: exdose > 0 and try_cast(left(exstdtc, 10) as date) > trtsdt
      sql: min(left(exstdtc, 10))
    pksampfl:
      label: PK Sample Analysed after Dosing Flag
      type: flag
      from: pc
      where: coalesce(try_strptime(left(pcdtc, 16), '%Y-%m-%dT%H:%M') > trtsdtm, left(pcdtc, 10) > trtsdt::varchar)
      sql: count(pcstresc) + count(pcstresn) > 0

  - shared: {type: flag, sql: count(*) > 0}
    iaassfl:
      label: Assessed after Dose 2 or Progressed Flag
      sql: iaassdt is not null
    dctocfl:
      label: Withdrawn for an Ocular AE Flag
      from: adae
      where: aeacn = 'DRUG WITHDRAWN' and upper(aebodsys) = 'EYE DISORDERS'
    dctnocfl:
      label: Withdrawn for a Non-Ocular AE Flag
      from: adae
      where: aeacn = 'DRUG WITHDRAWN' and upper(aebodsys) is distinct from 'EYE DISORDERS'

  - dctcause:
      label: Adverse Cause of Ending Treatment
      sql: >-
        case when switchdt is not null then null when upper(dctreasp) = 'CORNEAL EVENT' then 'MKVA' when dctreas =
        'ADVERSE EVENT' then 'AE' end
    dthobsdt:  # 6.3.6: an imputed death ends no time at risk. The last day alive does.
      label: Death, or Last Alive if That Is Imputed
      type: date
      sql: if(dthdtf is not null and dthdt < trtedt + 70, lstalvdt, dthdt)
    expenddt:  # 4.5.1: exposure lasts one dosing interval past the last dose.
      label: Last Day of Exposure
      type: date
      sql: if(trtedt is null, null, least(trtedt + if(actarmcd in ('A', 'B'), 20, 41), switchdt - 1, dthobsdt, dcutdt))
    dropfl:
      label: Steroid Eye Drops during Exposure Flag
      type: flag
      from: adcm
      where: &drops >-
        ontrtfl = 'Y' and upper(cmcat) = 'EYE PROPHYLAXIS' and coalesce(astdt <= expenddt, true)
        and regexp_matches(ingred, 'PREDNISOLONE|DEXAMETHASONE|FLUOROMETHOLONE|LOTEPREDNOL')
      sql: count(*) > 0
    dropdays:
      label: Days of Exposure on Steroid Eye Drops
      type: number
      from: adcm
      where: *drops
      sql: >-
        if(count(astdtf) + count(aendtf) > 0, null,
          list_unique(flatten(list(range(greatest(astdt, trtsdt) - trtsdt, least(aendt, expenddt) - trtsdt + 1)))))

  # Causes of dose modifications (4.5.1)
  - shared: {type: flag, sql: count(*) > 0}
    redocfl:
      label: Reduction for Ocular AE Flag
      from: adae
      where: anl01fl = 'Y' and reducfl = 'Y' and upper(aebodsys) = 'EYE DISORDERS'
    rednocfl:
      label: Reduction for Non-Ocular AE Flag
      from: adae
      where: anl01fl = 'Y' and reducfl = 'Y' and upper(aebodsys) is distinct from 'EYE DISORDERS'
    redkvafl:
      label: Reduction for Corneal Event Flag
      from: adex
      where: paramcd = 'REDUCE' and reason = 'CORNEAL EVENT'
    delocfl:
      label: Delay for Ocular AE Flag
      from: adae
      where: anl01fl = 'Y' and interfl = 'Y' and upper(aebodsys) = 'EYE DISORDERS'
    delnocfl:
      label: Delay for Non-Ocular AE Flag
      from: adae
      where: anl01fl = 'Y' and interfl = 'Y' and upper(aebodsys) is distinct from 'EYE DISORDERS'
    delkvafl: {label: Delay for Corneal Event Flag, from: adex, where: paramcd = 'DELAY' and reason = 'CORNEAL EVENT'}

  - kva3dt:
      label: Date of First Grade 3 Corneal Event
      type: date
      from: adoe
      sql: min(adt)
      where: parcat1 = 'KVA' and trtemfl = 'Y' and aval >= 3
    kva3dldt:  # 4.5.1: the next dose was not given within the window, though treatment had not ended.
      label: Onset of Delay for That Event
      type: date
      from: adex
      sql: min(astdt + cyclelen + 3)
      where: >-
        paramcd = 'DOSE' and dosefl = 'Y' and astdt < kva3dt and kva3dt <= coalesce(nextdt, 'infinity')
        and least(coalesce(nextdt, least(eotdt, dthdt, nactdt, lstalvdt)), switchdt)
        > greatest(astdt + cyclelen + 3, kva3dt)
    livstpfl:
      label: Liver Stopping Event Flag
      type: flag
      from: ce
      where: upper(cecat) = 'LIVER EVENT'
      sql: bool_or(cescat ilike '%stopping%')

  # Eyes and questionnaires
  - shared: {type: flag, from: adoe, where: parcat1 = 'KVA' and trtemfl = 'Y' and aval >= 2}
    kva2fl: {label: Grade 2+ Corneal Event Flag, sql: count(*) > 0}
    kva3fl: {label: Grade 3+ Corneal Event Flag, sql: max(aval) >= 3}
    kerat2fl: {label: Grade 2+ Corneal Examination Flag, sql: bool_or(paramcd = 'KVACORN')}
    bcva2fl: {label: Grade 2+ Visual Acuity Flag, sql: bool_or(paramcd = 'KVAVA')}

  - shared: {type: number}
    kva2dur:
      label: Days with Grade 2+ Corneal Events
      from: adoeep
      where: paramcd = 'KVA2' and ontrtfl = 'Y'
      sql: sum(obsdurn)
    kva2pct:
      label: Percent of Time with Corneal Events
      sql: 100 * kva2dur / (least(coalesce(eosdt, lstalvdt), switchdt - 1) - randdt + 1)
    kvatoxix:
      label: Toxicity Index of Corneal Events
      from: adoeep
      where: paramcd = 'KVA1'
      sql: max(toxidx)
      otherwise: >-
        if((studyid, usubjid) in (select (studyid, usubjid) from adam.adoe where paramcd = 'KVA' and ontrtfl = 'Y'), 0,
        null)
    ecoapct:
      label: Percent of Due Forms Complete
      from: adqscomp
      where: duefl = 'Y'
      sql: 100 * count(complfl) / count(*)

  # 4.6.3.1. Name the sites that the sponsor's review finds, as in `siteid in ('101', '102')`.
  - sitedqfl: {label: Site with Unresolvable Data Issues Flag, type: flag, sql: false}

  # 6.5: exposure after the first dose
  - shared: {type: number, from: adpp, sql: min(aval)}
    adccmax: {label: ADC Cmax after Dose 1, where: firstfl = 'Y' and parcat1 = 'ADC' and paramcd = 'CMAX'}
    adcctau: {label: ADC Ctau after Dose 1, where: firstfl = 'Y' and parcat1 = 'ADC' and paramcd = 'CTAU'}
    adccavg: {label: ADC Cavg after Dose 1, where: firstfl = 'Y' and parcat1 = 'ADC' and paramcd = 'CAVG'}
    mmafcmax: {label: cys-mcMMAF Cmax after Dose 1, where: firstfl = 'Y' and parcat1 = 'MMAF' and paramcd = 'CMAX'}

  - mmafcavg:
      label: cys-mcMMAF Cavg after Dose 1
      type: number
      from: adpp
      sql: min(aval) / 168
      where: firstfl = 'Y' and paramcd = 'AUC168'

  adae:
    infacn:
      label: Action Taken with the Infusion
      sql: if(astdt = ldosedt and exacn like 'INFUSION %' and coalesce(wdrawfl, interfl) = 'Y', exacn, null)
    delayfl: {label: Dose Delayed Flag, type: flag, sql: interfl = 'Y' and infacn is null}

  adoeep:
    lastotfl:
      label: Last Episode on Treatment Flag
      type: flag
      sql: aseq = max(if(ontrtfl = 'Y', aseq, null)) over (partition by studyid, usubjid, paramcd)

  advs:
    avalcat1:  # 6.3.1
      label: Analysis Value Category 1
      sql: >-
        case atestcd
        when 'SYSBP' then 'Grade ' || ((avalsi >= 120)::int + (avalsi >= 140)::int + (avalsi >= 160)::int)
        when 'DIABP' then 'Grade ' || ((avalsi >= 80)::int + (avalsi >= 90)::int + (avalsi >= 100)::int)
        when 'PULSE' then case when avalsi < 60 then 'Low' when avalsi > 100 then 'High' when avalsi > 0 then 'Normal'
        end
        end

  adeg:
    avalcat1:  # 6.3.1
      label: Analysis Value Category 1
      sql: >-
        case when atestcd in ('QTCF', 'QTCB')
          then 'Grade ' || ((avalsi >= 450)::int + (avalsi > 480)::int + (avalsi > 500)::int)
        when atestcd = 'QRS'
          then case when avalsi < 75 then 'Low' when avalsi > 110 then 'High' when avalsi > 0 then 'Normal' end
        when atestcd = 'HR'
          then case when avalsi < 60 then 'Low' when avalsi > 100 then 'High' when avalsi > 0 then 'Normal' end
        end
