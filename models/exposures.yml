exposures:
  - name: report
    label: Report
    type: application
    description: The tables, figures, listings and subject profiles that `trialhouse report` writes.
    owner: {name: Trialhouse}
    depends_on:
      - ref('ard')
      - ref('analysis_groups')
      - ref('analysis_subjects')
      - ref('analysis_records')
      - ref('model_records')
      - ref('rate_records')
      - ref('curves')
      - ref('decisions')
      - ref('design')
      - ref('figure_points')
      - ref('subject_flow')
      - ref('findings')
      - ref('listings')
      - ref('adsl')
      - ref('adae')
      - ref('adcm')
      - ref('adex')
      - ref('adlb')
      - ref('adrs')
      - ref('adtte')
      - ref('build')
      - source('plan', 'studies')

  - name: bi
    label: BI tools
    type: dashboard
    description: The wide tables that a BI tool reads from a snapshot.
    owner: {name: Trialhouse}
    depends_on:
      - ref('bi_curves')
      - ref('dosed')
      - ref('efficacy')
      - ref('enrolment')
      - ref('incidence')
      - ref('lab_trends')
      - ref('results')
      - ref('safety')
