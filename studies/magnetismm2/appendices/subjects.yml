# The participants and other therapy (6.4).
analyses:
- shared: {section: 6.4.2, total: false}
  screening:
    variables:
      entered: {sql: armcd is not null and scrnreas is null}
      not_entered: {sql: &failed armcd is null or scrnreas is not null}
      scrnreas: {where: *failed}
  analysis_sets:
    variables: {ittfl: null, pprotfl: flag, pkfl: flag, pkparfl: flag, adafl: flag}
  analysis_sets_listing: null
  enrolment: null
  disposition: {}
  disposition_listing: null
  deviations: null
  deviations_listing: null

- shared: {section: 6.4.1, population: safety}
  demographics: {total: false}
  demographics_per_protocol: {like: demographics, title: Demographics in the per-protocol set, population: dlt}
  demographics_listing: {total: false}
  disease:
    total: false
    variables:
      episode: {kind: number, label: Months since onset of the current episode, sql: (trtsdt - episdt) / 30.4375}
      status:
        label: Disease status
        where: ptxfl = 'Y'
        levels: [Relapsed, Refractory]
        sql: "if(lastrfl = 'Y', 'Refractory', 'Relapsed')"
      diagcrit: category
      plines: number
      plasmabl: number
      crclgr1: category
      livergr1: category
  disease_per_protocol: {like: disease, title: Myeloma at baseline in the per-protocol set, population: dlt}
  disease_listing:
    columns:
      Current episode: episdt
      Diagnosis criterion: diagcrit
      Refractory to last line: lastrfl
      Renal function: crclgr1
      Liver function: livergr1
  medical_history: {total: false}
  medical_history_per_protocol: {like: medical_history, title: Medical history in the per-protocol set, population: dlt}
  medical_history_listing: {total: false}

- shared: {section: 6.4.4, total: false}
  concomitant_medications: {}
  prior_medications: null
  medications_listing: null
  non_drug_treatments:
    method: incidence
    title: Non-drug treatments by term
    population: safety
    dataset: pr
    where: >-  # A partial date counts if any of its days is on treatment.
      upper(prcat) = 'NON-DRUG TREATMENT' and upper(proccur) is distinct from 'N'
      and coalesce(prstdtc || '~' >= trtsdt::varchar and left(prstdtc, 10) <= otendt::varchar, true)
    terms: [prdecod]
    any_label: Any non-drug treatment

- shared: {section: 6.4.5, population: safety, total: false}
  prior_therapy:
    variables: {laststop: category, triplefl: flag, triprfl: flag, pentafl: flag, pentarfl: flag}
  prior_therapy_drugs: {title: Prior anti-cancer therapy by term, terms: [ingred]}
  refractory_classes: null

- subsequent_therapy: {section: 6.4.6, population: safety, total: false}
  therapy_listing: {section: 6.4.1, population: safety}
  procedures_listing: null
