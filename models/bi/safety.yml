models:
  - name: safety
    description: >
      Adverse events with their subjects' details. One row per adverse event.
      For an incidence, use bi.incidence.
    data_tests:
      - table_contract:
          name: safety_contract
          arguments:
            key: [studyid, usubjid, aeseq]
    columns:
      - {name: studyid, description: Study identifier}
      - {name: usubjid, description: Unique subject identifier}
      - {name: aeseq, description: The event's sequence number in AE}
      - {name: simulated, description: Yes if the study's data are simulated}
      - {name: country, description: Country}
      - {name: site, description: Site identifier}
      - {name: actual_arm, description: 'The arm whose treatment the subject received. After a change of treatment it is the new one, with the period'}
      - {name: dosed_in_arm, description: "Number of dosed subjects in this arm of the study, with or without an event, whatever the filter. Do not sum it"}
      - {name: age, description: "Age, in the unit of DM.AGEU"}
      - {name: sex, description: Sex}
      - {name: organ_class, description: System organ class}
      - {name: preferred_term, description: Preferred term}
      - {name: reported_term, description: The event as it was reported}
      - {name: treatment_emergent, description: Yes if treatment-emergent by the plan's rule}
      - {name: grade, description: "Toxicity grade; else 1, 2 or 3 for mild, moderate or severe"}
      - {name: severity, description: Severity as recorded}
      - {name: serious, description: Yes or No; empty if not recorded}
      - {name: causality, description: "Relation to treatment, as recorded"}
      - {name: action_taken, description: Action taken with the study treatment}
      - {name: outcome, description: Outcome of the event}
      - {name: start_date, description: Date of onset}
      - {name: start_date_imputed, description: Yes if part of the date of onset was imputed}
      - {name: start_day, description: "Day of onset, where the first dose is day 1"}
      - {name: end_date, description: "Date of the end, which may be imputed"}
      - {name: duration_days, description: Days from onset through the end}
      - {name: blinded, description: Yes if the build is blinded and the arms are dummies}
      - {name: period_number, description: "The treatment period, as in bi.dosed"}
      - {name: counted, description: "Yes if the report's tables count the event; by default, if it is treatment-emergent"}
