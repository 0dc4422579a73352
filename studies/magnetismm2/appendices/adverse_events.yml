# Dose-limiting toxicities, adverse events and events of interest (6.1.1, 6.2.1).
adverse_events:
  clusters:  # 6.2.1
    Thrombocytopenia:
      organ_class: &blood Blood and lymphatic system disorders
      terms: [Thrombocytopenia, Platelet count decreased]
    Anaemia:
      organ_class: *blood
      terms: [
        Anaemia, Haemoglobin decreased, Red blood cell count decreased, Haematocrit decreased, Normochromic anaemia,
        Normocytic anaemia, Normochromic normocytic anaemia]
    Neutropenia:
      organ_class: *blood
      terms: [
        Neutropenia, Neutrophil count decreased, Neutrophil percentage decreased, Cyclic neutropenia, Agranulocytosis,
        Granulocytopenia, Granulocyte count decreased]
    Leukopenia:
      organ_class: *blood
      terms: [Leukopenia, White blood cell count decreased]
    Lymphopenia:
      organ_class: *blood
      terms: [
        Lymphopenia, Lymphocyte count decreased, Lymphocyte percentage decreased, CD4 lymphocytes decreased,
        CD4 lymphocyte percentage decreased, CD8 lymphocytes decreased, CD8 lymphocyte percentage decreased]

event_groups:
  crs: {section: 6.2.1.1}
  icans: {section: 6.2.1.1}
  neuropathy:  # The SAP names two licensed queries: give this group a `file`.
    label: Peripheral neuropathy
    section: 6.2.1.1
    stand_in: regexp_matches(aedecod, 'neuropathy|paraesthesia|neuralgia|guillain', 'i')
  infection: {label: Infections, section: 6.2.1.2, where: lower(aebodsys) = 'infections and infestations'}
  cytopenia:
    label: Cytopenias
    section: 6.2.1.2
    terms: [
      Cytopenia, Bicytopenia, Pancytopenia, Full blood count decreased, Bone marrow failure, Myelosuppression,
      Red blood cell count decreased, Haematocrit decreased, Haemoglobin decreased, Anaemia, Normochromic anaemia,
      Normocytic anaemia, Normochromic normocytic anaemia, Leukopenia, Agranulocytosis, Granulocytopenia,
      Granulocyte count decreased, White blood cell count decreased, Neutropenia, Neutrophil count decreased,
      Neutrophil percentage decreased, Band neutrophil count decreased, Band neutrophil percentage decreased,
      Cyclic neutropenia, Metamyelocyte count decreased, Lymphopenia, Lymphocyte count decreased,
      Lymphocyte percentage decreased, Thrombocytopenia, Platelet count decreased, Platelet production decreased]
  injection_site:
    label: Injection site reactions
    section: 6.2.1.2
    where: coalesce(lower(aehlt) = 'injection site reactions', aedecod ilike 'injection site %')
  second_malignancy:
    label: Secondary malignancies
    section: 6.2.1.2
    where: "aebodsys ilike 'neoplasms benign, malignant and unspecified%'"
  bleeding:  # For the criteria of dose-limiting toxicity; the SAP prints no terms.
    label: Bleeding
    special: false
    stand_in: regexp_matches(aedecod, 'haemorrhag|bleeding|epistaxis|haematoma|haematuria|haematemesis|melaena', 'i')

analyses:
- dlt: {}  # In plan.yml
  dose_confirmation: {}  # In plan.yml
  dlt_listing:
    like: ae_listing
    title: Dose-limiting toxicities
    section: 6.1.1
    population: dlt
    where: dltcrit is not null or aedlt = 'Y'
    columns: {Cycle: acycle, Criterion: dltcrit, Reported as limiting: aedlt, Counted as limiting: dltfl}

# Adverse events
- shared: {section: 6.2.1}
  ae_overview:
    total: false
    variables:
      modified: {kind: flag, label: Leading to a dose interruption or reduction, sql: "'Y' in (interfl, reducfl)"}
      events:
        kind: number
        label: 'Events, by participant and original term'
        sql: (aoccpfl is not null)::integer
        statistics: [sum]
  ae_overview_by_cycle:
    like: ae_overview
    title: Overview of adverse events by cycle of onset
    visit: case when acycle > 1 then 'Cycles after 1' else 'Cycle ' || acycle end
    visit_order: acycle
    variables: {events: null}
  teae:
    title: Treatment-emergent adverse events by organ class, clustered term and worst grade
    total: false
    terms: [abodsys, aterm]
    worst: atoxgrn
    grades: {1: [1], 2: [2], 3: [3], 4: [4], 5: [5]}
  teae_by_grade: {title: Treatment-emergent adverse events by clustered term and worst grade, terms: [aterm]}

- shared: {like: teae}
  sae_related: {title: Related serious adverse events, where: anl01fl = 'Y' and serfl = 'Y' and relfl = 'Y'}
  ae_fatal_related: {title: Related fatal adverse events, where: anl01fl = 'Y' and fatalfl = 'Y' and relfl = 'Y'}
  ae_interrupted: {title: Adverse events leading to a dose interruption, where: anl01fl = 'Y' and interfl = 'Y'}
  ae_reduced: {title: Adverse events leading to a dose reduction, where: anl01fl = 'Y' and reducfl = 'Y'}
  ae_modified:
    title: Adverse events leading to a dose interruption or reduction
    where: "anl01fl = 'Y' and 'Y' in (interfl, reducfl)"

- shared: {visit: case when acycle > 1 then 'Cycles after 1' else 'Cycle ' || acycle end, visit_order: acycle}
  teae_by_cycle: {like: teae, title: Treatment-emergent adverse events by cycle}
  teae_related_by_cycle: {like: teae_related, title: Related adverse events by cycle}
  sae_by_cycle: {like: sae, title: Serious adverse events by cycle}
  sae_related_by_cycle: {like: sae_related, title: Related serious events by cycle}
  ae_fatal_by_cycle: {like: ae_fatal, title: Fatal adverse events by cycle}
  ae_fatal_related_by_cycle: {like: ae_fatal_related, title: Related fatal events by cycle}
  ae_withdrawn_by_cycle: {like: ae_withdrawn, title: Events leading to discontinuation by cycle}
  ae_interrupted_by_cycle: {like: ae_interrupted, title: Events leading to a dose interruption by cycle}
  ae_reduced_by_cycle: {like: ae_reduced, title: Events leading to a dose reduction by cycle}
  ae_modified_by_cycle: {like: ae_modified, title: Events leading to a dose interruption or reduction by cycle}

- ae_listing: {section: 6.2.1}
  sae_listing: null

- shared: {section: '6.2.1.1, 6.2.1.2'}
  aesi_overview:
    total: false
    variables:
      modified: {kind: flag, label: Leading to a dose interruption or reduction, sql: "'Y' in (interfl, reducfl)"}
  aesi_terms: {}

- shared: {like: aesi_terms}
  aesi_related: {title: Related events of interest, where: anl01fl = 'Y' and aesifl = 'Y' and relfl = 'Y'}
  aesi_serious: {title: Serious events of interest, where: anl01fl = 'Y' and aesifl = 'Y' and serfl = 'Y'}
  aesi_serious_related:
    title: Related serious events of interest
    where: anl01fl = 'Y' and aesifl = 'Y' and serfl = 'Y' and relfl = 'Y'
  aesi_withdrawn:
    title: Events of interest leading to discontinuation
    where: anl01fl = 'Y' and aesifl = 'Y' and wdrawfl = 'Y'
  aesi_interrupted:
    title: Events of interest leading to a dose interruption
    where: anl01fl = 'Y' and aesifl = 'Y' and interfl = 'Y'
  aesi_reduced:
    title: Events of interest leading to a dose reduction
    where: anl01fl = 'Y' and aesifl = 'Y' and reducfl = 'Y'
  aesi_modified:
    title: Events of interest leading to a dose interruption or reduction
    where: "anl01fl = 'Y' and aesifl = 'Y' and 'Y' in (interfl, reducfl)"

- aesi_timing: {section: '6.2.1.1, 6.2.1.2', total: false}
