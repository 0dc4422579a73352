# Adverse events and deaths (9.6.2).
# The SAP names no queries and prints no terms. These are this regimen's known risks; give each a `file`.
event_groups:  # 9.6.2
  cardiac_failure: {label: Cardiac failure, stand_in: "aedecod ilike 'cardiac failure%'"}
  ischaemic_heart_disease:
    label: Ischaemic heart disease
    stand_in: "regexp_matches(aedecod, 'myocardial (infarc|isch)|angina|coronary', 'i')"
  hypertension: {label: Hypertension, stand_in: "aedecod ilike 'hypertensi%'"}
  renal_failure:
    label: Acute renal failure
    stand_in: "regexp_matches(aedecod, 'acute kidney|renal (failure|impairment)', 'i')"
  neuropathy: {label: Peripheral neuropathy, stand_in: "aedecod ilike '%neuropathy%'"}
  infection: {label: Infections, where: lower(aebodsys) = 'infections and infestations'}
  infusion_reaction:
    label: Infusion reactions
    where: upper(aeirr) = 'Y' or lower(aedecod) = 'infusion related reaction'

analyses:
- shared: {section: 9.6.2}
  ae_overview:
    variables:
      eoifl: {kind: flag, label: Of interest}
  teae: {order: class_alphabetical}
  teae_severe:
    like: teae
    title: Adverse events of grade 3 or higher by organ class and term
    where: anl01fl = 'Y' and atoxgrn >= 3
  sae_by_grade:
    like: teae_by_grade
    title: 'Serious adverse events by organ class, term and worst grade'
    where: anl01fl = 'Y' and serfl = 'Y'
  teae_terms: {like: teae, title: Treatment-emergent adverse events by term, terms: [aedecod]}
  teae_severe_terms: {like: teae_severe, title: Adverse events of grade 3 or higher by term, terms: [aedecod]}
  sae_terms: {like: sae, title: Serious adverse events by term, terms: [aedecod]}
  ae_withdrawn_terms: {like: ae_withdrawn, title: Adverse events leading to discontinuation by term, terms: [aedecod]}
  ae_fatal_terms: {like: ae_fatal, title: Fatal adverse events by term, terms: [aedecod]}
  aesi_overview: {}
  aesi_terms: {order: frequency}
  aesi_timing: {}
  deaths:
    variables:
      early: {kind: flag, label: Died within 30 days of the last dose, sql: dthdt <= trtedt + 30}
      early_cause: {label: Primary cause within 30 days, sql: dthcaus, where: dthdt <= trtedt + 30}
      late: {kind: flag, label: Died more than 30 days after the last dose, sql: dthdt > trtedt + 30}
      late_cause: {label: Primary cause after 30 days, sql: dthcaus, where: dthdt > trtedt + 30}
  ae_listing: {}
  death_listing: {population: itt}
