# Questionnaires, antibodies and genotypes. The SAP leaves the analyses of questionnaires to a supplement (9.7.2).
analyses:
  scores: {title: QLQ-C30 and QLQ-MY20 scores by visit, section: Appendix D}

  # Antibodies and biomarkers
  antibodies_by_visit: {section: 9.6.6, among: actarmcd = 'A', total: false}
  genotypes:
    method: summary
    title: Response and cardiac disorders by genotype
    section: 9.7.3
    footnotes: [The SAP names no markers and no method.]
    population: safety
    dataset: sc
    where: upper(sccat) = 'PHARMACOGENOMICS' and scstresc is not null
    parameter: sctestcd || ' ' || scstresc
    parameter_label: "coalesce(sctest, sctestcd) || ': ' || scstresc"
    denominator: observed
    variables: {cardaefl: {kind: flag, label: Cardiac disorder}, rspfl: {kind: flag, label: Response}}

  # The blocks' outputs that the SAP does not ask for
  disposition_listing: null
  procedures_listing: null
  medical_history: null
  medical_history_listing: null
  prior_medications: null
  medications_listing: null
  score_listing: null
  antibody_incidence: null
  antibody_status_listing: null
  analysis_sets_listing: null
  demographics_listing: null
  disease_listing: null
  prior_therapy_drugs: null
  prior_therapy_classes: null
  refractory_classes: null
  therapy_listing: null
  time_to_event_listing: null
  teae_related: null
  sae_listing: null
  exposure_listing: null
  dose_change_listing: null
  antibody_sample_listing: null
