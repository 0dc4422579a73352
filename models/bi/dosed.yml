models:
  - name: dosed
    description: >
      The denominator of an incidence. One row per treatment period and subject of the plan's safety set, which by
      default is every dosed subject.
    data_tests:
      - table_contract:
          name: dosed_contract
          arguments:
            key: [studyid, usubjid, period_number]
    columns:
      - {name: studyid, description: Study identifier}
      - {name: usubjid, description: Unique subject identifier}
      - {name: period_number, description: "The treatment period, from 1"}
      - {name: period, description: The treatment period's name}
      - {name: arm, description: "The arm in which the plan's safety set counts the subject. After a change of treatment it is the new one, with the period"}
      - {name: treatment, description: The treatment that the subject received in this period}
      - {name: simulated, description: Yes if the study's data are simulated}
      - {name: country, description: Country}
      - {name: site, description: Site identifier}
      - {name: age, description: "Age, in the unit of DM.AGEU"}
      - {name: sex, description: Sex}
      - {name: race, description: Race}
      - {name: ethnicity, description: Ethnicity}
      - {name: blinded, description: Yes if the build is blinded and the arms are dummies}
