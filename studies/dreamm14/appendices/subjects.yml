# The study population and other therapy (6.1).
medications: {ingredient_separator: ;, imputed_therapy_start: false}  # 6.1.4, 6.3.6

analyses:
- shared: {section: 6.1.1}
  screening: {}
  analysis_sets: {variables: {pkfl: flag, iaevalfl: flag}}
  exclusions:
    method: summary
    title: Exclusions from the analysis sets
    variables:
      safety: {kind: flag, label: 'Safety: never dosed', sql: saffl = 'N'}
      pk:
        label: Pharmacokinetic
        where: pkfl = 'N'
        sql: "if(saffl = 'N', 'Never dosed', 'No sample analysed after dosing')"
      interim:
        label: Interim evaluable
        where: iaevalfl = 'N'
        sql: if(dose2dt is null, 'Fewer than two doses', 'No assessment after the second dose')
  analysis_sets_listing:
    title: Participants excluded from any analysis set
    where: "'N' in (ittfl, saffl, pkfl, iaevalfl)"
    columns: {Pharmacokinetic: pkfl, Interim evaluable: iaevalfl}
  enrolment: {}
  strata:
    method: summary
    title: Strata as randomized and as recorded, and the virtual arms
    section: 4.1.1, 4.6.2
    variables:
      strat1: {label: ISS stage as randomized, levels: [I, II, III]}
      cstrat1: category
      strat2: {label: Prior lines as randomized, levels: ['3', '>=4']}
      cstrat2: category
      varm1: flag
      varm2: flag
      varm3: flag
  disposition:
    variables:
      dctreas:
        levels: [
          PROGRESSIVE DISEASE, CLINICAL PROGRESSION, ADVERSE EVENT, DEATH, LOST TO FOLLOW-UP, PHYSICIAN DECISION,
          WITHDRAWAL BY SUBJECT]
      dcsreas:
        levels: [DEATH, LOST TO FOLLOW-UP, PHYSICIAN DECISION, WITHDRAWAL BY SUBJECT, STUDY TERMINATED BY SPONSOR]
      withdrawn: {kind: flag, label: Withdrew from the study alive, sql: eosstt = 'DISCONTINUED' and dthfl is null}
  discontinuation_causes:
    method: summary
    title: Treatment discontinued for an adverse event or an mKVA event
    population: safety
    variables:
      any_ae: {kind: flag, label: Any AE, sql: dctcause = 'AE'}
      ae_or_mkva: {kind: flag, label: Any AE or mKVA event, sql: dctcause is not null}
      non_ocular: {kind: flag, label: Non-ocular AE, sql: dctcause = 'AE' and dctnocfl = 'Y'}
      non_ocular_or_mkva:
        kind: flag
        label: Non-ocular AE or mKVA event
        sql: dctcause = 'MKVA' or (dctcause = 'AE' and dctnocfl = 'Y')
      ocular_or_mkva:
        kind: flag
        label: Ocular AE or mKVA event
        sql: dctcause = 'MKVA' or (dctcause = 'AE' and dctocfl = 'Y')
  disposition_listing: {title: Discontinuation of study treatment, where: eotstt = 'DISCONTINUED'}

- shared: {section: 6.1.3}
  deviations: {}
  deviations_listing: {}
  eligibility_deviations:
    like: deviations
    title: Deviations from the inclusion and exclusion criteria
    dataset: ie
    where: true
    terms: [iecat, ietest]
    any_label: Any criterion
  eligibility_listing:
    method: listing
    title: Deviations from the inclusion and exclusion criteria
    dataset: ie
    order_by: [ietestcd, ieseq]
    columns: {Date: iedtc, Category: iecat, Code: ietestcd, Description: ietest, Answer: iestresc}

- shared: {section: 6.1.2}
  demographics: {variables: {agegr3: category, racegr1: category}}
  demographics_listing: {}
  diagnosis:
    method: summary
    title: Myeloma at first diagnosis
    variables:
      years: {kind: number, label: Years since diagnosis, sql: diagmon / 12}
      diagstg: {levels: [I, II, III]}
  disease: {variables: {diagmon: null, lctype: category, plines: number, plinegr1: category}}
  disease_listing: {columns: {Diagnosis: diagdtc}}
  medical_history:
    title: Past and current medical conditions, cancer-related and not
    parameter: >-
      if(ongofl = 'Y', 'Current', 'Past') || if(upper(mhcat) = 'CANCER RELATED', ', cancer-related',
      ', not cancer-related')
  medical_history_listing: {}
  substance_use:
    method: summary
    title: Substance use
    dataset: su
    parameter: upper(sutrt)
    variables: {suncf: {label: Use, levels: [NEVER, FORMER, CURRENT]}}
  prior_therapy: {variables: {lines: {label: Number of regimens, sql: plines}, triprfl: flag}}
  prior_therapy_drugs: {}
  prior_therapy_classes: {}
  prior_surgery:
    method: incidence
    title: Prior surgery, cancer-related and not
    dataset: pr
    where: >-
      prcat ilike '%SURGERY' and upper(proccur) is distinct from 'N' and left(prstdtc, 10) < coalesce(trtsdt,
      randdt)::varchar
    terms: [prcat, prdecod]
    any_label: Any surgery
  therapy_listing: {section: '6.1.2, 6.1.5'}
  procedures_listing: {}

- shared: {section: 6.1.4}
  concomitant_medications: {}
  medications_listing: {}
  prophylaxis:
    like: concomitant_medications
    title: Prophylaxis for infusion reactions and for the eyes
    where: ontrtfl = 'Y' and upper(cmcat) in ('PREMEDICATION', 'EYE PROPHYLAXIS')
    parameter: upper(cmcat)
  premedication_listing:
    like: medications_listing
    title: Prophylaxis for infusion reactions
    where: ontrtfl = 'Y' and upper(cmcat) = 'PREMEDICATION'
  eye_prophylaxis_listing:
    like: medications_listing
    title: Prophylactic eye medications
    where: ontrtfl = 'Y' and upper(cmcat) = 'EYE PROPHYLAXIS'
  steroid_drops:
    method: summary
    title: Share of exposure spent on prophylactic steroid eye drops
    footnotes: [A user whose drops have a partial date has no share.]
    population: safety
    variables:
      used: {kind: flag, label: Used steroid drops, sql: dropfl = 'Y'}
      share:
        kind: number
        label: Percent of exposure among users
        where: dropdays > 0
        sql: 100 * dropdays / (expenddt - trtsdt + 1)
  blood_products:
    like: concomitant_medications
    title: Blood products and blood supportive care started on treatment
    where: &blood >-
      ontrtfl = 'Y' and prefl is null
      and (upper(cmcat) = 'BLOOD PRODUCT' or regexp_matches(ingred, 'POETIN|GRASTIM|ROMIPLOSTIM|TROMBOPAG'))
    terms: ["if(upper(cmcat) = 'BLOOD PRODUCT', 'Blood product', 'Blood supportive care')", ingred]
    any_label: Any product
  blood_products_listing: {like: medications_listing, title: Blood products and blood supportive care, where: *blood}

- shared: {section: 6.1.5}
  subsequent_therapy: {}
  first_subsequent_therapy:
    like: subsequent_therapy
    title: First subsequent anti-cancer therapy by type and ingredient
    where: acat = 'NEW THERAPY' and frstlnfl = 'Y'
  time_to_subsequent_therapy:
    method: summary
    title: Time from the end of study treatment to the next therapy
    variables:
      days: {kind: number, label: Days, where: nactdtf is null and nactdt >= eotdt, sql: nactdt - eotdt + 1}
