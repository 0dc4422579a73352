# CRS, ICANS, peripheral neuropathy and deaths (6.2.1.1, 6.2.1.3).
include: crs_icans

variables:
  adsl:
    neurofl:
      label: Peripheral Neuropathy Flag
      type: flag
      from: adaesum
      where: egroup = 'neuropathy'
      sql: max(episodes) > 0

analyses:
- shared: {section: 6.2.1.1}
  aesi_by_dose: {total: false}
  crs_symptoms: {total: false}
  icans_symptoms: {total: false}
  crs_treatment:
    method: summary
    title: Tocilizumab and steroids given for CRS or ICANS
    population: safety
    total: false
    among: "'Y' in (crsfl, icansfl)"
    dataset: cm
    where: regexp_matches(cmindc, 'cytokine release|neurotoxicity syndrome|^(crs|icans)$', 'i')
    variables:
      tocilizumab: {kind: flag, label: Tocilizumab, sql: upper(cmdecod) = 'TOCILIZUMAB'}
      steroids: {kind: flag, label: Systemic steroids, sql: "cmclascd like 'H02%'"}
  crs_listing:
    like: ae_listing
    title: CRS and ICANS
    dataset: adaesi
    where: egroup in ('crs', 'icans')
    order_by: [astdt, srcseq]
    columns:
      Organ class: null
      Episode: episode
      Doses received: dosecnt
      Last dose: ldosedt
      Hours after it: 'round(ldosehr, 1)'
  crs_symptom_listing:
    method: listing
    title: Symptoms of CRS and ICANS
    population: safety
    dataset: fa
    where: regexp_matches(faobj, 'cytokine release|neurotoxicity syndrome', 'i')
    order_by: [fadtc, faseq]
    columns: {Event: faobj, Date: fadtc, Finding: fatest, Result: fastresc}
  neuropathy_history:
    method: incidence
    title: Medical history of participants with peripheral neuropathy
    population: safety
    total: false
    among: neurofl = 'Y'
    dataset: mh
    terms: [mhbodsys, mhdecod]
    any_label: Any medical history

- shared: {section: 6.2.1.3}
  deaths:
    total: false
    variables:
      early: {kind: flag, label: Died within 28 days of the first dose, sql: dthdt <= trtsdt + 28}
      early_cause: {label: Primary cause within 28 days, sql: dthcaus, where: dthdt <= trtsdt + 28}
      recent: {kind: flag, label: Died within 90 days after the last dose, sql: dthdt <= trtedt + 90}
      recent_cause: {label: Primary cause within 90 days, sql: dthcaus, where: dthdt <= trtedt + 90}
  death_listing: {}
  covid_death_listing:
    like: ae_listing
    title: Deaths due to COVID-19
    where: "fatalfl = 'Y' and aedecod ilike '%covid-19%'"
