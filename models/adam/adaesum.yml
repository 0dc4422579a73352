version: 2

models:
  - name: adaesum
    description: 'What each dosed subject had of each group of events, and its first episode. One row per subject, group and treatment period.'
    config:
      meta: {label: Events of Interest by Subject, class: ADAM OTHER, topic: adverse_events}
    data_tests:
      - table_contract:
          name: adaesum_contract
          arguments:
            key: [studyid, usubjid, egroup, aperiod]
            rules:
              - (episodes = 0) = (srcseq is null)
    columns:
      - {name: studyid, description: Study Identifier}
      - {name: usubjid, description: Unique Subject Identifier}
      - name: egroup
        description: Event Group Identifier
        config: {meta: {derivation: The key in the plan's event_groups.}}
      - name: acat1
        description: Analysis Category 1
        config: {meta: {derivation: The group's label.}}
      - name: acat1n
        description: Analysis Category 1 (N)
        config: {meta: {derivation: The group's place in the plan.}}
      - name: aesifl
        description: Special Interest Flag
        config: {meta: {derivation: Y if the plan marks the group as special.}}
      - name: trtp
        description: Planned Treatment
        config: {meta: {derivation: ADSL.TRTxxP of the period.}}
      - name: trta
        description: Actual Treatment
        config: {meta: {derivation: ADSL.TRTxxA of the period.}}
      - name: records
        description: Number of Records
        config: {meta: {derivation: The subject's records of the group in ADAESI with ANL01FL. The columns that follow use these.}}
      - name: episodes
        description: Number of Episodes
        config: {meta: {derivation: Their highest EPISODE; 0 if there is none.}}
      - name: atoxgrn
        description: Worst Grade
        config: {meta: {derivation: Their highest ATOXGRN.}}
      - name: reltoxgr
        description: Worst Grade of a Related Event
        config: {meta: {derivation: The highest ATOXGRN of those with RELFL.}}
      - name: relfl
        description: Any Related Event Flag
        config: {meta: {derivation: Y if any has RELFL.}}
      - name: serfl
        description: Any Serious Event Flag
        config: {meta: {derivation: Y if any has SERFL.}}
      - name: fatalfl
        description: Any Fatal Event Flag
        config: {meta: {derivation: Y if any has FATALFL.}}
      - name: wdrawfl
        description: Any Treatment Withdrawn Flag
        config: {meta: {derivation: Y if any has WDRAWFL.}}
      - name: interfl
        description: Any Dose Interrupted or Delayed Flag
        config: {meta: {derivation: Y if any has INTERFL.}}
      - name: reducfl
        description: Any Dose Reduced Flag
        config: {meta: {derivation: Y if any has REDUCFL.}}
      - name: allresfl
        description: All Episodes Resolved Flag
        config: {meta: {derivation: Y if all have EPRESFL.}}
      - name: toxindex
        description: Toxicity Index
        config: {meta: {derivation: 'Of the episodes'' worst grades in descending order, x1 + x2 / (1 + x1) + ...; 0 with no event.'}}
      - name: toxauc
        description: Toxicity over Time (Grade-Days)
        config: {meta: {derivation: 'The sum of each day''s worst grade, through ADSL.OTENDT or the last day alive; 0 with no event. Null if a date is imputed and the plan counts no days from one.'}}
      - name: srcdom
        description: Source Data
        config: {meta: {derivation: The domain of the first episode's first record.}}
      - name: srcseq
        description: Source Sequence Number
        config: {meta: {derivation: That record's sequence number.}}
      - name: astdt
        description: First Onset Date
        config: {meta: {derivation: That record's ASTDT.}}
      - name: astdy
        description: First Onset Relative Day
        config: {meta: {derivation: That record's ASTDY.}}
      - name: dosecnt
        description: Doses Received by First Onset
        config: {meta: {derivation: That record's DOSECNT.}}
      - name: ldosehr
        description: Hours from Last Dose to First Onset
        config: {meta: {derivation: That record's LDOSEHR.}}
      - name: ependt
        description: First Episode End Date
        config: {meta: {derivation: That record's EPENDT.}}
      - name: epdur
        description: First Episode Duration (Days)
        config: {meta: {derivation: That record's EPDUR.}}
      - name: epdurh
        description: First Episode Duration (Hours)
        config: {meta: {derivation: That record's EPDURH.}}
      - name: epresfl
        description: First Episode Resolved Flag
        config: {meta: {derivation: That record's EPRESFL.}}
      - name: aperiod
        description: Period
        config: {meta: {derivation: 'A period in which the subject was dosed.'}}
      - name: aseq
        description: Analysis Sequence Number
        config: {meta: {derivation: 'The number of the row within its subject, by event group and period.'}}
