# Which settings carry out a section of the SAP, and what is left out.
covered_by:
  3.1.1.1: [dose_limiting_toxicity]
  3.2.1: [treatment_emergence]
  3.2.4: [endpoints.PFS]
  3.2.5: [endpoints.OS]
  3.2.7: [endpoints.DOR]
  3.2.8: [pk.analytes]
  '3.4': [measurements]
  '4.3': [populations.pk, populations.pk_parameters]
  5.3.1: [analyses.concentrations, analyses.pk_parameters, pk.excluded]
  6.4.3: [exposure, drugs]
  Appendix 1: [response]

not_covered:
  2.1.1, 3.3: Some objectives and their endpoints are blanked out.
  3.1.1.1: >-
    The criteria that need medical judgement are read from the investigator's flag, `AEDLT`. The SAP prints no terms for
    bleeding, so a few stand in until `event_groups.bleeding` is given a list.
  '4.4': One analysis set is blanked out.
  '5.3': >-
    Missing safety data follow the sponsor's own standards, which are not public. The default rules for partial dates
    stand in.
  6.2.1.1: >-
    The queries for peripheral neuropathy are licensed, so a few terms stand in for them until `event_groups.neuropathy`
    is given the list.
  6.2.2: One laboratory analysis is blanked out.
  6.2.9: >-
    The SAP names no pharmacodynamic marker to compare by antibody status. M-protein stands in, with free BCMA and
    cytokines if they are delivered.
  '6.3': The section is blanked out.
