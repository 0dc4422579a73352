# Laboratory tests and vital signs (4.5.3.1, 4.5.3.2).
include: laboratory_by_visit

laboratory: {ctcae: "5.0"}  # 4.5.3.1

liver_criteria:  # 4.5.3.1
  HYSLAW:
    label: ALT at least 3 x ULN, with bilirubin at least 2 x ULN (over 35% direct) or INR over 1.5
    enzymes: [ALT]
    direct_share: 0.35
    inr: 1.5

analyses:
- shared: {section: 4.5.3.1, population: safety}
  lab_shift_low: null
  lab_shift_high: null
  lab_by_visit: {total: false}
  lab_visit_grade_low: {total: false}
  lab_out_of_range: {total: false}
  lab_increase_low: {total: false}
  lab_concern_listing: {}
  lab_text_listing: {}
  hepatobiliary:
    method: summary
    title: Hepatobiliary laboratory abnormalities
    total: false
    dataset: adlbhy
    where: avalc is not null
    denominator: observed
    variables:
      hys_law: {kind: flag, label: Possible Hy's law case, sql: avalc = 'Y'}
      alt3: {kind: flag, label: ALT at least 3 x ULN, sql: altxmax >= 3}
      alt5: {kind: flag, label: ALT at least 5 x ULN, sql: altxmax >= 5}
      alt8: {kind: flag, label: ALT at least 8 x ULN, sql: altxmax >= 8}
      alt20: {kind: flag, label: ALT at least 20 x ULN, sql: altxmax >= 20}
      ast3: {kind: flag, label: AST at least 3 x ULN, sql: astxmax >= 3}
      bili2: {kind: flag, label: Bilirubin at least 2 x ULN, sql: bilixmax >= 2}
  liver_events:
    method: incidence
    title: Liver monitoring and stopping events
    total: false
    dataset: ce
    where: upper(cecat) = 'LIVER EVENT' and (cestdtc >= switchdt::varchar) is not true
    terms: [cescat]
  liver_history_listing:
    method: listing
    title: Medical conditions of subjects with a liver stopping event
    among: livstpfl = 'Y'
    dataset: mh
    columns: {Category: mhcat, Condition: mhterm, Start: mhstdtc, Status: mhenrtpt}
  liver_substance_listing:
    method: listing
    title: Substance use of subjects with a liver stopping event
    among: livstpfl = 'Y'
    dataset: su
    columns: {Substance: sutrt, Used: suoccur, When: suncf}
  vitals_listing:
    method: listing
    title: Vital signs of potential clinical importance
    section: 4.5.3.2
    dataset: advs
    where: dtype is null and avalcat1 not in ('Normal', 'Grade 0')
    columns: {Test: param, Visit: visit, Day: ady, Result: aval, Category: avalcat1}
    order_by: [paramcd, adt]
  ecg_listing: {like: vitals_listing, title: ECG values of potential clinical importance, section: 6.3.1, dataset: adeg}
