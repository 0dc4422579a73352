# Adverse events and deaths (4.4.1).
adverse_events: {missing_is_related: false}  # 4.4.1

event_groups:
  crs:
    label: Cytokine release syndrome
    section: 4.4.1.1
    from: ce
    where: upper(cecat) = 'MEDICAL REVIEW' and lower(coalesce(cedecod, ceterm)) = 'cytokine release syndrome'
  rash:
    label: Rash
    section: Appendix 1
    terms: [
      Blister, Dermatitis acneiform, Dermatitis allergic, Dermatitis bullous, Dermatitis exfoliative, Drug eruption,
      Eczema, Palmar-plantar erythrodysesthesia syndrome, Palmar-plantar erythrodysaesthesia syndrome, Papule,
      Psoriasis, Rash, Rash erythematous, Rash generalised, Rash macular, Rash maculo-papular, Rash papular,
      Rash pruritic, Rash vesicular, Skin abrasion, Skin exfoliation, Urticaria]
  liver:  # The SAP names a licensed query, drug related hepatic disorders: give this group a `file`.
    label: Elevated liver enzymes
    section: 4.4.1.1
    stand_in: >-
      regexp_matches(aedecod, 'transferase increased|transaminas|bilirubin|hepat(ic enzyme|otoxicity)|liver
      (function|injury)', 'i')

variables:
  adsl:  # 4.4.1.2
    fatalrel: {label: Fatal Related Event Flag, type: flag, from: adae, where: fatalfl = 'Y', sql: count(relfl) > 0}
    fataldt: {label: Onset of First Fatal Event, type: date, from: adae, where: fatalfl = 'Y', sql: min(astdt)}
  adae:  # 4.4.1
    aphase:
      label: Phase
      sql: >-
        case when astdt < trtsdt then 'PRE-TREATMENT' when astdt > trtedt + 90 then 'POST-TREATMENT'
        when trtsdt is not null then 'ON-TREATMENT' end

analyses:
- shared: {section: 4.4.1}
  ae_overview: {}
  teae: {}
  teae_grouped:
    like: teae
    title: Treatment-emergent adverse events with a worst grade of 3 or 4, and others
    worst: atoxgrn
    grades: {1-2: [1, 2], 3-4: [3, 4], 5: [5], Missing: [null]}
  teae_related_grouped:
    like: teae_grouped
    title: 'Related adverse events with a worst grade of 3 or 4, and others'
    where: anl01fl = 'Y' and relfl = 'Y'
  sae_related: {like: sae, title: Related serious adverse events, where: anl01fl = 'Y' and serfl = 'Y' and relfl = 'Y'}
  ae_withdrawn_related:
    like: teae
    title: Related adverse events leading to discontinuation
    where: anl01fl = 'Y' and wdrawfl = 'Y' and relfl = 'Y'
  ae_fatal_related:
    like: teae
    title: Related fatal adverse events
    where: anl01fl = 'Y' and fatalfl = 'Y' and relfl = 'Y'
  teae_by_grade: {grades: {Missing: [null]}}
  teae_by_relationship:
    like: teae
    title: Treatment-emergent adverse events by closest relationship to treatment
    worst: (arel = 'RELATED')::integer
    grades: {Related: [1], Not related: [0], Missing: [null]}
  teae_common:
    like: teae
    title: Adverse events in 10% or more of either arm, or of grade 3 or higher in 5% or more
    worst: atoxgrn
    grades: {1-2: [1, 2], 3-5: [3, 4, 5]}
    thresholds: [{rate: 0.1}, {rate: 0.05, category: 3-5}]
  ae_rates:
    method: event_rate
    title: Exposure-adjusted incidence of adverse events
    population: safety
    dataset: adae
    where: anl01fl = 'Y'
    terms: [aebodsys, aedecod]
    any_label: Any adverse event
  ae_listing:
    columns:
      Period: aphase
      After further therapy: if(astdt > subtxdt, 'Y', null)
      Days since last dose: astdt - ldosedt  # 3.2
  ae_fatal_listing: {like: ae_listing, title: Adverse events leading to death, where: fatalfl = 'Y'}
  ae_withdrawn_listing: {like: ae_listing, title: Adverse events leading to discontinuation, where: wdrawfl = 'Y'}

- shared: {section: 4.4.1.1}
  aesi_overview:  # The review of CRS gives only dates and a grade.
    variables: {relfl: null, serfl: null, wdrawfl: null, interfl: null, reducfl: null, fatalfl: null}
  aesi_terms: {where: anl01fl = 'Y' and aesifl = 'Y' and egroup <> 'crs', any_label: Any rash or liver event}
  aesi_timing: {}
  aesi_resolution:
    method: survival
    title: Time to resolution of the first episode of each event of special interest
    population: safety
    where: paramcd in ('RESCRS', 'RESRASH', 'RESLIVER')
    unit: days
    compare: false
  aesi_by_week:
    like: teae_grouped
    title: Onsets of events of special interest by time on treatment
    dataset: adaesi
    where: epfl = 'Y' and aesifl = 'Y'
    parameter: egroup
    parameter_label: acat1
    visit: if(astdy > 84, 'After week 12', 'Week ' || (astdy + 6) // 7)
    visit_order: astdy
    terms: []
    worst: eptoxgrn

- shared: {section: 4.4.1.2}
  deaths:
    variables:
      dthcaus: null
      category:
        label: Cause
        where: dthfl = 'Y'
        sql: >-
          case when dthpdfl = 'Y' then 'Disease under investigation'
          when dthcaus = 'ADVERSE EVENT' or fataldt is not null then 'Adverse event'
          when coalesce(dthcaus, 'UNKNOWN') = 'UNKNOWN' then 'Unknown' else 'Other' end
        levels: [Disease under investigation, Adverse event, Other, Unknown]
      fatalrel: {kind: flag, label: Related adverse event with the outcome of death}
  death_listing:
    columns:
      Fatal event began: >-
        case when fataldt > subtxdt then 'After further therapy'
        when fataldt > trtedt + 90 then 'Over 90 days after the last dose'
        when fataldt >= trtsdt then 'In the treatment-emergent period'
        when fataldt < trtsdt then 'Before the first dose' end
      Related: if(fataldt is null, null, fatalrel)
