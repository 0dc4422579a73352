# Vital signs, physical examinations and ECG (4.4.3).
variables:
  advs:  # 4.4.3.1
    predose:
      label: Value Before the Visit's Dose
      type: number
      sql: arg_max(aval, vsseq) filter (where atpt ilike 'pre%') over (partition by studyid, usubjid, paramcd, visit)
    feverrun:
      label: Temperatures to 40 C So Far
      type: number
      sql: count_if(avalsi <= 40) over (partition by studyid, usubjid, paramcd order by coalesce(adtm, adt), vsseq)
    feverhrs:
      label: Unbroken Hours Above 40 C
      type: number
      sql: >-
        if(atestcd = 'TEMP', epoch(coalesce(adtm, adt) - min(coalesce(adtm, adt)) filter (where avalsi > 40)
        over (partition by studyid, usubjid, paramcd, feverrun)) / 3600, null)
    avalcat1:
      label: Analysis Value Category 1
      export_as: vsgrade  # In ADaM, AVALCAT1 may depend on AVAL alone.
      sql: >-
        case when avalsi is not null and atestcd <> 'HEIGHT' then coalesce(case atestcd
        when 'SYSBP' then case when avalsi < 90 then 'Low' when avalsi >= 160 then 'Grade 3'
        when avalsi >= 140 then 'Grade 2' when avalsi >= 120 then 'Grade 1' end
        when 'DIABP' then case when avalsi < 60 then 'Low' when avalsi >= 100 then 'Grade 3'
        when avalsi >= 90 then 'Grade 2' when avalsi >= 80 then 'Grade 1' end
        when 'RESP' then case when avalsi < 10 then 'Low' when avalsi >= 20 or chg >= 10 then 'High' end
        when 'PULSE' then case
        when avisit = 'Baseline' then case when avalsi <= 60 then 'Low' when avalsi >= 100 then 'High' end
        when avalsi <= 50 and coalesce(base <= 60 or chg <= -15, true) then 'Low'
        when avalsi >= 100 and coalesce(base >= 100 or chg >= 15, true) then 'High' end
        when 'TEMP' then case when avalsi > 40 then if(feverhrs > 24, 'Grade 4', 'Grade 3')
        when avalsi > 39 then 'Grade 2' when avalsi >= 38 then 'Grade 1' end
        when 'WEIGHT' then case when avisit = 'Baseline' then 'Baseline' when pchg is null then 'Missing'
        when round(pchg, 9) <= -10 then 'Low' when round(pchg, 9) >= 10 then 'High' end
        end, 'Normal') end
    precat1:
      label: Category Before the Visit's Dose
      sql: >-
        arg_max(avalcat1, vsseq) filter (where atpt ilike 'pre%') over (partition by studyid, usubjid, paramcd, visit)
    basecat1:
      label: Baseline Category 1
      export_as: bvsgrade
      sql: "max(avalcat1) filter (where ablfl = 'Y') over (partition by studyid, usubjid, paramcd)"
  adeg:  # 4.4.3.3
    avalcat1:
      label: Analysis Value Category 1
      sql: >-
        case when avalsi is null then null
        when atestcd in ('QTCF', 'QTCB') then case when avalsi > 500 then '>500' when avalsi > 480 then '>480 to 500'
        when avalsi > 450 then '>450 to 480' else 'Normal' end
        when atestcd = 'PR' then case when avalsi < 120 then 'Low' when avalsi > 200 then 'High' else 'Normal' end
        when atestcd = 'QRS' then case when avalsi < 80 then 'Low' when avalsi > 120 then 'High' else 'Normal' end
        when atestcd = 'RR' then case when avalsi < 600 then 'Low' when avalsi > 1200 then 'High' else 'Normal' end
        end
    basecat1:
      label: Baseline Category 1
      sql: "max(avalcat1) filter (where ablfl = 'Y') over (partition by studyid, usubjid, paramcd)"
    chgcat1:
      label: Change from Baseline Category 1
      sql: >-
        case when atestcd in ('QTCF', 'QTCB') and avalsi is not null then
        case when round(chg, 9) > 60 then '>60' when round(chg, 9) > 30 then '>30 to 60'
        when chg is not null then '<=30' end end

analyses:
- shared: {section: 4.4.3.1, dataset: advs}
  vitals_by_visit:
    like: lab_by_visit
    title: Mean change in vital signs over time
    where: anl01fl = 'Y' and atestcd <> 'HEIGHT' and (ablfl = 'Y' or coalesce(atpt ilike 'pre%', true))
    footnotes: [Readings taken after a dose are left out. They are in the table from before to after each dose.]
  vitals_after_dose:
    method: summary
    title: Vital signs, from before to after each dose
    population: safety
    where: anl02fl = 'Y' and atpt not ilike 'pre%' and predose is not null
    parameter: paramcd
    visit: visit
    visit_order: visitnum
    min_subjects: 10
    statistics: [n, mean, sd, median, min, max]
    variables:
      predose: {kind: number, per_subject: highest}
      lowest: {kind: number, label: Change to the lowest value after the dose, sql: aval - predose, per_subject: lowest}
      highest:
        kind: number
        label: Change to the highest value after the dose
        sql: aval - predose
        per_subject: highest
  vitals_shift_high:
    method: shift
    title: Vital signs, baseline against the highest category
    population: safety
    where: anl02fl = 'Y' and avalcat1 is not null
    parameter: paramcd
    baseline: basecat1
    value: avalcat1
    levels: [Low, Normal, High, Grade 1, Grade 2, Grade 3, Grade 4]
  vitals_shift_low:
    like: vitals_shift_high
    title: Vital signs, baseline against any low value
    where: anl02fl = 'Y' and avalcat1 is not null and atestcd <> 'TEMP'
    value: if(avalcat1 in ('Low', 'Missing'), avalcat1, 'Not low')
    levels: [Not low, Low]
    baseline_levels: [Low, Normal, High, Grade 1, Grade 2, Grade 3]
  vitals_dose_shift_high:
    like: vitals_shift_high
    title: Vital signs, before each dose against the highest category after it
    where: anl02fl = 'Y' and atpt not ilike 'pre%' and avalcat1 is not null and precat1 is not null
    visit: visit
    visit_order: visitnum
    min_subjects: 10
    baseline: precat1
    baseline_label: Before the dose
    label: After the dose
    denominator: observed
  vitals_dose_shift_low:
    like: vitals_dose_shift_high
    title: Vital signs, before each dose against any low value after it
    where: >-
      anl02fl = 'Y' and atpt not ilike 'pre%' and avalcat1 is not null and precat1 is not null and atestcd <> 'TEMP'
    baseline: if(precat1 = 'Low', 'Low', 'Not low')
    value: if(avalcat1 = 'Low', 'Low', 'Not low')
    levels: [Not low, Low]
  systolic_change:
    method: summary
    title: Largest fall and rise in systolic blood pressure (mmHg)
    population: safety
    where: anl02fl = 'Y' and atestcd = 'SYSBP' and chg is not null
    variables:
      fall:
        label: Fall
        sql: >-
          case when chg <= -35 then '35 or more' when chg <= -15 then '15 to <35' when chg < 0 then '<15' else 'None'
          end
        levels: [None, <15, 15 to <35, 35 or more]
        per_subject: highest
      rise:
        label: Rise
        sql: >-
          case when chg >= 35 then '35 or more' when chg >= 15 then '15 to <35' when chg > 0 then '<15' else 'None'
          end
        levels: [None, <15, 15 to <35, 35 or more]
        per_subject: highest
  vitals_listing:
    method: listing
    title: Vital signs
    population: safety
    where: drvvisit is null
    columns:
      Visit: visit
      Day: ady
      Time point: atpt
      Test: param
      Result: aval
      Change: chg
      Flag: "nullif(avalcat1, 'Normal')"
    order_by: [adt, atptn, paramcd]

- examination_listing:
    method: listing
    title: Physical examinations
    section: 4.4.3.2
    population: safety
    dataset: pe
    columns:
      Visit: visit
      Date: pedtc
      Body system: petest
      Finding: pestresc
      Abnormal: "if(upper(pestresc) <> 'NORMAL', 'Y', null)"
    order_by: [pedtc]

- shared: {section: 4.4.3.3, dataset: adeg}
  qtc_shift:
    like: vitals_shift_high
    title: QTcF and QTcB (ms), baseline against the worst category
    where: anl02fl = 'Y' and atestcd in ('QTCF', 'QTCB')
    levels: [Normal, ">450 to 480", ">480 to 500", ">500"]
  qtc_increase:
    like: qtc_shift
    title: QTcF and QTcB (ms), baseline category against the largest increase
    value: chgcat1
    levels: [<=30, ">30 to 60", ">60"]
    baseline_levels: [Normal, ">450 to 480", ">480 to 500", ">500"]
  ecg_shift_high:
    like: qtc_shift
    title: PR, RR and QRS, baseline against the highest category
    where: anl02fl = 'Y' and atestcd in ('PR', 'RR', 'QRS')
    levels: [Low, Normal, High]
  ecg_shift_low:
    like: ecg_shift_high
    title: PR, RR and QRS, baseline against the lowest category
    per_subject: lowest
  ecg_listing:
    method: listing
    title: ECGs
    population: safety
    where: drvvisit is null
    columns:
      Visit: visit
      Day: ady
      Test: param
      Derived: dtype
      Result: "coalesce(avalc, round(aval, 1)::varchar)"
      Flag: "nullif(avalcat1, 'Normal')"
      Increase: "nullif(chgcat1, '<=30')"
    order_by: [adt, paramcd]
