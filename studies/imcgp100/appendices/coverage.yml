# Which settings carry out a section of the SAP, and what is left out.
covered_by:
  '2.1': [display]
  '2.2': [populations, variables.adsl.safarmcd]
  '3.1': [measurements, response.baseline_before_origin]
  '3.2': [subjects.origin, measurements]
  '3.4': [measurements]
  '3.5': [imputation, laboratory.below_limit, laboratory.above_limit, pk.above_limit_value]
  4.3.1: [questionnaires.instruments.qlq_c30]
  4.4.1: [treatment_emergence]
  4.4.6: [exposure, drugs]
  '4.5': [antibodies]
  '5.1': [hypotheses, designs.os, designs.os_rash, designs.os_full_alpha]
  '5.2': [hypotheses]

not_covered:
  1.2.3.1: >-
    The SAP does not give its non-uniform recruitment, so the timeline assumes uniform recruitment.
    `designs.os.survival.accrual.shape` sets another.
  2.2.2: >-
    The tables are repeated in the rash set whether or not its boundary is crossed, which `results.decisions` says.
    Listings are not, and of the figures only the curves, forests and waterfall are.
  4.1.2: >-
    The SAP does not define the biomarker set, so exclusions from it are not counted until the plan adds it to
    `populations` and its flag to `analysis_sets`.
  '4.3': The questionnaire analyses for reimbursement are in a supplemental SAP.
  4.3.2: >-
    The SAP names no EQ-5D-5L value set. Until `questionnaires.value_set` gives one, the table of the index has no
    values.
  4.4.1.1: >-
    The query for liver events is licensed, so a few terms stand in for it until `event_groups.liver` is given the list.
    The medical review of cytokine release syndrome is read from the data, not made.
  4.4.3.1: >-
    The patient profiles have one panel for each vital sign, not one for each patient. The SAP leaves their early period
    open, and it is taken to be three weeks.
  4.6.1: The exploration of biomarkers is left to a later plan.
