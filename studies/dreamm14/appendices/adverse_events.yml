# Adverse events and deaths (4.5.2).
adverse_events: {counted: ontrtfl = 'Y'}  # 6.3.7: only tables by term and worst grade use treatment emergence.

# The SAP prints no terms: give each group that has a stand-in a `file`.
event_groups:
  corneal:
    label: Corneal events
    section: 4.5.2.1
    stand_in: >-
      regexp_matches(aedecod, 'kerat(opathy|itis)|cornea|dry eye|vision blurred|visual acuity|photophobia'
        || '|eye (pain|irritation)|sensation in eyes', 'i')
  thrombocytopenia:
    label: Thrombocytopenia
    section: 4.5.2.1
    stand_in: "lower(aedecod) in ('thrombocytopenia', 'platelet count decreased')"
  infusion_reaction:
    label: Infusion-related reactions
    section: 4.5.2.1
    where: upper(aeirr) = 'Y' or lower(aedecod) = 'infusion related reaction'
  ocular: {label: Ocular events, section: 4.5.2, special: false, where: lower(aebodsys) = 'eye disorders'}
  dry_eye: {label: Dry eye, section: '4.3', special: false, stand_in: lower(aedecod) = 'dry eye'}
  blurred_vision: {label: Blurred vision, section: '4.3', special: false, stand_in: lower(aedecod) = 'vision blurred'}
  covid:
    label: COVID-19
    section: 4.5.2.3
    special: false
    stand_in: "regexp_matches(aedecod, 'covid-19|sars-cov-2|coronavirus', 'i')"

analyses:
- shared: {section: 4.5.2}
  ae_overview:
    total: false
    variables:
      severe: {label: Grade 3 or 4, sql: 'atoxgrn in (3, 4)'}
      interfl: {label: Leading to a dose delay, sql: delayfl = 'Y'}
      fatalfl: {label: Serious and fatal, sql: serfl = 'Y' and fatalfl = 'Y'}
      related_fatal: {label: 'Serious, fatal and related', sql: serfl = 'Y' and fatalfl = 'Y' and relfl = 'Y'}
      not_fatal: {kind: flag, label: Serious and not fatal, sql: serfl = 'Y' and fatalfl is null}
      related_severe: {kind: flag, label: Grade 3 or 4 and related, sql: "atoxgrn in (3, 4) and relfl = 'Y'"}
      related_withdrawn: {kind: flag, label: Related and leading to discontinuation, sql: wdrawfl = 'Y' and relfl = 'Y'}
  teae: {title: On-treatment adverse events by organ class and term, total: false}
  teae_by_grade: {where: trtemfl = 'Y'}
  teae_related_by_grade:
    like: teae_by_grade
    title: Related adverse events by worst grade
    where: trtemfl = 'Y' and relfl = 'Y'
  sae_by_grade:
    like: teae_by_grade
    title: Serious adverse events by worst grade
    where: trtemfl = 'Y' and serfl = 'Y'
  ae_withdrawn_by_grade:
    like: teae_by_grade
    title: Adverse events leading to discontinuation by worst grade
    where: trtemfl = 'Y' and wdrawfl = 'Y'
  ae_ocular_by_grade:
    like: teae_by_grade
    title: Ocular adverse events by worst grade
    dataset: adaesi
    where: trtemfl = 'Y' and egroup = 'ocular'
  ae_ocular:
    like: teae
    title: Ocular adverse events by organ class and term
    dataset: adaesi
    where: anl01fl = 'Y' and egroup = 'ocular'
  ae_ocular_grade_2:
    like: ae_ocular
    title: Ocular adverse events of grade 2 or higher by term
    terms: [aedecod]
    where: anl01fl = 'Y' and egroup = 'ocular' and atoxgrn >= 2
  sae_terms: {like: sae, title: Serious adverse events by term, terms: [aedecod]}
  sae_related_terms:
    like: sae_terms
    title: Related serious adverse events by term
    where: anl01fl = 'Y' and serfl = 'Y' and relfl = 'Y'
  ae_common_not_serious:
    like: teae
    title: Adverse events that are not serious, in 5% or more of any arm
    where: anl01fl = 'Y' and serfl is null
    thresholds: [{rate: 0.05}]
  ae_by_doses:
    method: summary
    title: Cumulative incidence of adverse events by doses received at the first
    total: false
    population: safety
    dataset: adae
    where: anl01fl = 'Y'
    variables:
      doses_1: {kind: flag, label: 1 dose, sql: dosecnt <= 1}
      doses_2: {kind: flag, label: 2 doses or fewer, sql: dosecnt <= 2}
      doses_4: {kind: flag, label: 4 doses or fewer, sql: dosecnt <= 4}
      doses_6: {kind: flag, label: 6 doses or fewer, sql: dosecnt <= 6}
      doses_8: {kind: flag, label: 8 doses or fewer, sql: dosecnt <= 8}
      doses_10: {kind: flag, label: 10 doses or fewer, sql: dosecnt <= 10}
      any: {kind: flag, label: Any number of doses, sql: anl01fl = 'Y'}
  sae_by_doses:
    like: ae_by_doses
    title: Cumulative incidence of serious adverse events by doses received at the first
    where: anl01fl = 'Y' and serfl = 'Y'
  deaths:
    total: false
    where: switchdt is null
    footnotes: [Deaths after a switch of arm are in the listing and in the tables of the participants who switched.]
  ae_fatal: null

- shared: {section: 4.5.2.1}
  aesi_overview:
    total: false
    variables:
      reltoxgr: {label: Worst grade of a related event, where: relfl = 'Y', levels: [1, 2, 3, 4, 5]}
  aesi_overview_affected:
    like: aesi_overview
    title: Characteristics of events of special interest, among participants who had them
    where: aesifl = 'Y' and episodes > 0
    denominator: observed
    variables:
      reltoxgr:
        where: true
        sql: "if(relfl = 'Y', reltoxgr::varchar, 'None related')"
        levels: [None related, 1, 2, 3, 4, 5]
  aesi_outcomes:
    method: summary
    title: Outcomes of events of special interest, and action taken
    total: false
    footnotes: [A participant counts once under each outcome and each action.]
    population: safety
    dataset: adaesi
    where: anl01fl = 'Y' and aesifl = 'Y'
    parameter: egroup
    parameter_label: acat1
    variables: {aeout: category, aeacn: category}
  aesi_outcomes_affected:
    like: aesi_outcomes
    title: Outcomes of events of special interest and action taken, among participants who had them
    denominator: observed
  aesi_terms: {where: trtemfl = 'Y' and aesifl = 'Y'}
  aesi_timing:
    total: false
    variables:
      epdur: {label: Duration in days, where: true}
      onset_band:
        label: Day of onset
        where: astdy is not null
        sql: "['1-21', '22-42', '43-63', '>63'][least((astdy + 20) // 21, 4)]"
        levels: &four_bands [1-21, 22-42, 43-63, '>63']
      duration_band:
        label: Duration in days
        where: epdur is not null
        sql: "['1-21', '22-42', '43-63', '>63'][least((epdur + 20) // 21, 4)]"
        levels: *four_bands
  irr_timing:
    method: summary
    title: Onset and duration of the first infusion-related reaction, in hours
    total: false
    population: safety
    dataset: adaesum
    where: egroup = 'infusion_reaction' and episodes > 0
    denominator: observed
    variables:
      ldosehr: {kind: number, label: Hours from the start of the infusion}
      onset_band:
        label: Hours from the start of the infusion
        sql: >-
          case when ldosehr <= 6 then '0-6' when ldosehr <= 12 then '>6-12' when ldosehr <= 18 then '>12-18'
          when ldosehr <= 24 then '>18-24' when ldosehr > 24 then '>24' end
        levels: [0-6, '>6-12', '>12-18', '>18-24', '>24']
      epdurh: {kind: number, label: Duration in hours}
      duration_band:
        label: Duration in hours
        sql: >-
          case when epdurh <= 12 then '0-12' when epdurh <= 24 then '>12-24' when epdurh > 24 or epdur > 2 then '>24'
          end
        levels: [0-12, '>12-24', '>24']
  aesi_by_doses:
    like: ae_by_doses
    title: Cumulative incidence of each event of special interest by doses received at the first
    dataset: adaesum
    where: aesifl = 'Y'
    parameter: egroup
    parameter_label: acat1
    variables: {any: {sql: episodes > 0}}

- ae_withdrawn_terms:
    like: ae_withdrawn
    title: Adverse events leading to discontinuation by term
    section: 4.5.2.2
    terms: [aedecod]
  ae_delayed_terms:
    like: ae_withdrawn_terms
    title: Adverse events leading to a dose delay by term
    where: anl01fl = 'Y' and delayfl = 'Y'
  ae_reduced_terms:
    like: ae_withdrawn_terms
    title: Adverse events leading to a dose reduction by term
    where: anl01fl = 'Y' and reducfl = 'Y'

- shared: {section: 4.5.2}
  ae_listing: {}
  death_listing:
    columns:  # 6.3.6: no day is counted from an imputed date.
      Day: if(dthdtf is null, dthdt - trtsdt + 1, null)
      Days after last dose: if(dthdtf is null, dthdt - trtedt, null)
      Switch of arm: switchdt
  ae_withdrawn_listing:
    like: ae_listing
    title: Adverse events leading to discontinuation
    section: 4.5.2.2
    where: wdrawfl = 'Y'

- shared: {like: ae_withdrawn_listing}
  ae_delayed_listing: {title: Adverse events leading to a dose delay, where: delayfl = 'Y'}
  ae_reduced_listing: {title: Adverse events leading to a dose reduction, where: reducfl = 'Y'}
  ae_stopped_listing:
    title: Adverse events for which an infusion was stopped early
    where: infacn = 'INFUSION STOPPED'
  ae_paused_listing:
    title: Adverse events for which an infusion was interrupted but completed
    where: infacn = 'INFUSION INTERRUPTED'

- covid_events:
    like: teae
    title: COVID-19 adverse events
    section: 4.5.2.3
    dataset: adaesi
    where: anl01fl = 'Y' and egroup = 'covid'
    terms: [acat1, aedecod]
  covid_assessments:
    method: summary
    title: COVID-19 case diagnoses and test results
    section: 4.5.2.3, 6.1.6
    total: false
    population: safety
    dataset: fa
    where: upper(faobj) = 'COVID-19' and (fadtc >= switchdt::varchar) is not true
    variables:
      case_diagnosis:
        label: Most certain case diagnosis
        where: upper(fatestcd) = 'CASEDIAG'
        sql: upper(fastresc)
        levels: [SUSPECTED, PROBABLE, CONFIRMED]
        per_subject: highest
      test_result:
        label: Test results
        where: upper(fatestcd) = 'TESTRES'
        sql: upper(fastresc)
        levels: [POSITIVE, NEGATIVE, INDETERMINATE]
  aesi_burden:
    method: summary
    title: Toxicity over time, and toxicity index, of each group of events
    footnotes: [A participant with an imputed date of an event in the group has no toxicity over time.]
    section: '1.1'
    total: false
    population: safety
    dataset: adaesum
    parameter: egroup
    parameter_label: acat1
    variables: {toxauc: number, toxindex: number}
