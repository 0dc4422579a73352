models:
  - name: efficacy
    description: >
      Each subject's time-to-event endpoints and best response. One row per subject and endpoint,
      so filter on one endpoint before counting. Medians and hazard ratios are in bi.results.
    data_tests:
      - table_contract:
          name: efficacy_contract
          arguments:
            key: [studyid, usubjid, paramcd]
    columns:
      - {name: studyid, description: Study identifier}
      - {name: usubjid, description: Unique subject identifier}
      - {name: paramcd, description: The endpoint's code}
      - {name: endpoint, description: The endpoint's name}
      - {name: simulated, description: Yes if the study's data are simulated}
      - {name: country, description: Country}
      - {name: site, description: Site identifier}
      - {name: planned_arm, description: The arm that the subject was assigned to}
      - {name: actual_arm, description: The arm whose treatment the subject received}
      - {name: randomized, description: Yes if in the intent-to-treat population}
      - {name: dosed, description: Yes if the subject had a dose}
      - {name: age, description: "Age, in the unit of DM.AGEU"}
      - {name: sex, description: Sex}
      - {name: start_date, description: Date from which time runs}
      - {name: end_date, description: Date of the event or of censoring}
      - {name: days, description: Days from the start through the end}
      - {name: months, description: The same in months of the plan's length}
      - {name: outcome, description: Event or Censored}
      - {name: reason, description: "The event, or why the subject is censored"}
      - {name: best_response, description: "The subject's best overall response: BOR in adam.adrs, or else the plan's first best response"}
      - {name: best_confirmed_response, description: "The subject's best confirmed response. Empty if the plan confirms none: see confirmation"}
      - {name: blinded, description: Yes if the build is blinded and the arms are dummies}
      - {name: confirmation, description: "How best_confirmed_response was confirmed, or why there is none"}
