# Conduct, the study population and other therapy (9.2 to 9.4, 9.6.8).
analyses:
- shared: {section: '9.2'}
  screening: {}
  analysis_sets: {section: '6', variables: {pposfl: flag, pprotfl: flag, mrdevlfl: flag, mrdlmkfl: flag}}
  enrolment: {}
  strata:
    method: summary
    title: Randomization by stratification factor
    variables:
      strat1: {label: ISS stage, levels: [1-2, '3']}
      strat2: {label: Prior proteasome inhibitor, levels: [Y, N]}
      strat3: {label: Prior lines, levels: ['1', '>=2']}
      strat4: {label: Prior anti-CD38 antibody, levels: [Y, N]}
  key_dates:
    method: summary
    title: First and last randomization, and the data cut-off
    variables: {randdt: date, dcutdt: {kind: date, statistics: [max]}}
  disposition:
    variables:
      pfsfufl: {kind: flag, label: Entered follow-up before progression}
      pfs_follow_up:
        label: Left follow-up before progression
        where: pfsfufl = 'Y' and (least(invpddt, nactdt) is not null or eosstt <> 'ONGOING')
        sql: >-
          case least(invpddt, nactdt) when invpddt then 'PROGRESSIVE DISEASE' when nactdt then 'NEW ANTI-CANCER THERAPY'
          else coalesce(dcsreas, eosstt) end
      osfufl: {kind: flag, label: Entered follow-up for survival}

- shared: {section: '9.3'}
  deviations: {}
  deviations_listing: {}

- shared: {section: '9.4'}
  demographics:
    variables:
      agegr1: null
      ecogbl: null
      agegr2: category
      agegr3: category
      bsabl: number
      bsa_group:
        label: Body surface area (m2)
        levels: [<=2.2, '>2.2']
        sql: "case when bsabl <= 2.2 then '<=2.2' when bsabl > 2.2 then '>2.2' end"
      region1: category
      frailty:
        label: Frailty
        levels: [FIT, INTERMEDIATE FITNESS, FRAIL, NOT AVAILABLE]
        sql: "coalesce(upper(frailty), 'NOT AVAILABLE')"
  organ_function:
    method: summary
    title: Organ function and comorbid conditions at baseline
    variables:
      ecoggr1: category
      ecogbl: category
      hgbbl: number
      hgb_group:
        label: Hemoglobin (g/L)
        levels: [<105, '>=105']
        sql: "case when hgbbl < 105 then '<105' when hgbbl >= 105 then '>=105' end"
      neutbl: number
      neut_group:
        label: Neutrophils (10^9/L)
        levels: [<1.5, '>=1.5']
        sql: "case when neutbl < 1.5 then '<1.5' when neutbl >= 1.5 then '>=1.5' end"
      platbl: number
      plat_group:
        label: Platelets (10^9/L)
        levels: [<105, '>=105']
        sql: "case when platbl < 105 then '<105' when platbl >= 105 then '>=105' end"
      cacorbl: number
      calcium_group:
        label: Corrected calcium (mg/dL)
        levels: [<=11.5, '>11.5']
        sql: "case when cacorbl <= 11.5 then '<=11.5' when cacorbl > 11.5 then '>11.5' end"
      crclbl: number
      crclgr1: category
      lvefbl: number
      ecgbl: category
      htnfl: {label: History of hypertension, levels: [Y, N]}
      ihdfl: {label: History of ischemic heart disease, levels: [Y, N]}
  disease:
    variables:
      measdis: null
      boneles: null
      strat1: {label: ISS stage as randomized, levels: [1-2, '3']}
      subtype: {label: Type and light chain, sql: "mmtype || ' ' || coalesce(lctype, 'NOT DETECTABLE')"}
      measgr1: category
      b2mbl: number
      albumin: {kind: number, label: Albumin (g/dL), sql: albbl / 10}
      albgr1: category
      ratio:
        label: Kappa/lambda ratio
        levels: [Normal, Abnormal]
        sql: "case flcratbl between 0.26 and 1.65 when true then 'Normal' when false then 'Abnormal' end"
      bone: {label: Bone lesion, levels: [Y, N], sql: "case boneles = '0' when true then 'N' when false then 'Y' end"}
      plasmabl: number
      marrow_group:
        label: Marrow plasma cells (%)
        levels: [<50, '>=50']
        sql: "case when plasmabl < 50 then '<50' when plasmabl >= 50 then '>=50' end"
  prior_therapy:
    variables:
      transplants:
        label: Number of transplants
        where: sctn > 0
        levels: ['1', '2', '>2']
        sql: "if(sctn > 2, '>2', sctn::integer::varchar)"
      lenfl: flag
      lenrfl: flag
      borfl: flag
      borrfl: flag
      bixfl: flag
      bixrfl: flag
      pifl: flag
      pirfl: flag
      imidfl: flag
      imidrfl: flag

- shared: {section: 9.6.8}
  subsequent_therapy: {title: Anti-myeloma therapy on study by type and term}
  concomitant_medications:
    title: Therapies of interest by class and term
    footnotes: ['The SAP lists no therapies of interest, so every concomitant medication is shown.']
