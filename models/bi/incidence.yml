models:
  - name: incidence
    description: >
      Every subject of the safety set beside every kind of adverse event that the study's tables count, whether or
      not the subject had it. Within one study and under any filter, the incidence is
      count(distinct subject_with_event) / count(distinct usubjid). It is a view.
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
      - {name: organ_class, description: "System organ class, or Missing. Empty if the study has no event"}
      - {name: preferred_term, description: "Preferred term, or Missing"}
      - {name: grade, description: "Toxicity grade; else 1, 2 or 3 for mild, moderate or severe"}
      - {name: severity, description: Severity as recorded}
      - {name: serious, description: Yes if serious by the plan's rule}
      - {name: related, description: Yes if related to treatment by the plan's rule}
      - {name: fatal, description: Yes if fatal by the plan's rule}
      - {name: led_to_withdrawal, description: Yes if treatment was withdrawn because of it}
      - {name: subject_with_event, description: "The usubjid if the subject had this kind of event in this period, and otherwise empty"}
      - {name: events, description: How many such events the subject had in this period}
