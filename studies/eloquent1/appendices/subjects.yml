# Conduct, the study population and other therapy (7.2, 7.3, 7.4.2 to 7.4.5).
analyses:
- screening: {section: 7.3.1}
  analysis_sets: {section: '6.3'}
  analysis_sets_listing: {section: 7.3.1}

- shared: {section: 7.2.1}
  enrolment: {}
  enrolment_by_region:
    like: enrolment
    title: Enrolment by region and country
    terms: [region1, country]
    any_label: All regions
  strata:
    method: summary
    title: Accrual by stratification factor, per IVRS and per CRF
    variables:
      strat1: {label: ISS stage per IVRS, levels: [1-2, '3']}
      strat2: {label: Age per IVRS, levels: [<75, '>=75']}
      strat3: {label: ECOG status per IVRS, levels: ['0', 1-2]}
      cstrat1: {label: ISS stage per CRF}
      cstrat2: {label: Age per CRF}
      cstrat3: {label: ECOG status per CRF}
  strata_iss:
    method: shift
    title: ISS stage per IVRS against the CRF
    baseline: strat1
    baseline_label: IVRS
    value: cstrat1
    label: CRF
    levels: [1-2, '3']
  strata_age:
    like: strata_iss
    title: Age per IVRS against the CRF
    baseline: strat2
    value: cstrat2
    levels: [<75, '>=75']
  strata_ecog:
    like: strata_iss
    title: ECOG status per IVRS against the CRF
    baseline: strat3
    value: cstrat3
    levels: ['0', 1-2]
  deviations: null
  deviations_listing: null

- shared: {section: 7.2.2}
  relevant_deviations:
    method: summary
    title: Relevant protocol deviations
    variables:
      rpdfl: {kind: flag, label: Any relevant deviation}
      rpd1fl: {kind: flag, label: Prior systemic anti-myeloma therapy}
      rpd2fl: {kind: flag, label: Non-measurable disease}
      rpd3fl: {kind: flag, label: No baseline tumor assessment}
  treatment_deviations:
    method: summary
    title: Relevant protocol deviations on treatment
    among: saffl = 'Y'
    variables:
      rpd4fl: {kind: flag, label: Other anti-myeloma therapy before the end of study therapy}
      rpd5fl: {kind: flag, label: Non-assigned regimen throughout}
      rpd6fl: {kind: flag, label: Treated more than 10 weeks after progression}
  relevant_deviations_listing:
    method: listing
    title: Relevant protocol deviations
    where: rpdfl = 'Y'
    columns:
      Prior therapy: rpd1fl
      Not measurable: rpd2fl
      No baseline assessment: rpd3fl
      Other therapy on treatment: rpd4fl
      Non-assigned regimen: rpd5fl
      Treated past progression: rpd6fl

- disposition: {section: '7.3.1, 7.4.4'}
  disposition_listing: {section: 7.3.1}
  single_drug_discontinuations:
    method: incidence
    title: One drug discontinued while another went on, with reasons
    section: 7.4.4
    population: safety
    among: actarmcd = 'A'
    arm: "'A'"
    total: false
    dataset: ex
    where: upper(exacn) = 'DRUG WITHDRAWN' and left(exstdtc, 10) <= trtedt::varchar
    terms: [extrt, exadj]
    any_label: Any drug

- shared: {section: 7.3.2}
  demographics:
    variables:
      ethnic: {label: Ethnicity (United States only), where: country = 'USA', denominator: observed}
      heightbl: null
      bmibl: null
      agegr2: category
  demographics_listing: {}

- shared: {section: 7.3.3}
  disease:
    variables:
      riss: null
      measdis: null
      cytorisk: null
      serum: {kind: number, label: Serum M-protein (g/dL), sql: spepbl / 10}
      upepbl: number
      mmrisk: category
      del17p: &finding {levels: [POSITIVE, NEGATIVE]}
      t1416: *finding
      t414: *finding
      del13: *finding
      albgr1: category
      ldh_group:
        label: LDH (U/L)
        levels: [<300, '>=300']
        sql: "case when ldhbl < 300 then '<300' when ldhbl >= 300 then '>=300' end"
  disease_listing:
    columns:
      R-ISS: null
      Cytogenetic risk: null
      Risk: mmrisk
      Beta-2 microglobulin (mg/L): b2mbl
      Albumin (g/L): albbl
      LDH (U/L): ldhbl

- shared: {section: 7.3.4}
  medical_history: {title: Medical history by body system, terms: [mhbodsys]}
  medical_history_listing: {}
  pregnancy_listing:
    method: listing
    title: Pregnancy tests
    dataset: lb
    where: upper(lbtestcd) = 'HCG'
    order_by: [lbdtc]
    columns: {Visit: visit, Date: lbdtc, Specimen: lbspec, Result: lbstresc}

- shared: {section: 7.4.3}
  concomitant_medications:
    where: &concomitant acat = 'MEDICATION' and ontrtfl = 'Y' and upper(cmcat) is distinct from 'PREMEDICATION'
  prior_medications: null
  medications_listing: {title: Concomitant medications, where: *concomitant}
  premedication_listing:
    like: medications_listing
    title: Premedication for elotuzumab, other than dexamethasone
    section: 7.4.2
    where: upper(cmcat) = 'PREMEDICATION' and anl01fl = 'Y' and cmtrt not ilike '%DEXAMETHASONE%'
    columns: {Prior: null, Concomitant: null}
  prior_therapy_drugs: null

- shared: {section: 7.4.5}
  subsequent_therapy: {}
  later_lines:
    method: incidence
    title: Second and third lines of systemic therapy, with reasons
    dataset: adcm
    where: acat = 'NEW THERAPY' and aline in (1, 2)
    parameter: if(aline = 1, 'Second line', 'Third line')
    terms: [cmindc]
    any_label: Any therapy
  subsequent_procedures:
    method: summary
    title: Subsequent surgery and radiotherapy
    dataset: pr
    where: upper(proccur) is distinct from 'N' and left(prstdtc, 10) > coalesce(trtedt, randdt)::varchar
    variables:
      surgery: {kind: flag, label: Any surgery, sql: upper(prcat) = 'CANCER SURGERY'}
      first_surgery: {label: Type of first surgery, where: prseq = surgseq, sql: prdecod}
      radiotherapy: {kind: flag, label: Any radiotherapy, sql: upper(prcat) = 'RADIOTHERAPY'}
  therapy_listing: {}
  procedures_listing: {}
