version: 2

models:
  - name: adab
    description: 'One row per anti-drug antibody record, per sample and assay, and per summary of a subject''s response.'
    config:
      meta: {label: Anti-Drug Antibody Analysis Dataset, class: BASIC DATA STRUCTURE, topic: pharmacokinetics, carries: is}
    data_tests:
      - table_contract:
          name: adab_contract
          arguments:
            key: [studyid, usubjid, aseq]
            required: [studyid, usubjid, aseq, parcat1, parcat2, paramcd]
    columns:
      - {name: studyid, description: Study Identifier}
      - {name: usubjid, description: Unique Subject Identifier}
      - name: aseq
        description: Analysis Sequence Number
        config: {meta: {derivation: The row's place among the subject's}}
      - name: trtp
        description: Planned Treatment
        config: {meta: {derivation: ADSL.TRT01P}}
      - name: trta
        description: Actual Treatment
        config: {meta: {derivation: ADSL.TRT01A}}
      - name: saffl
        description: Safety Population Flag
        config: {meta: {derivation: ADSL.SAFFL}}
      - name: parcat1
        description: Assay
        config: {meta: {derivation: 'ADA for binding antibodies, NAB for neutralizing ones'}}
      - {name: isbdagnt, description: Binding Agent}
      - name: parcat2
        description: Kind of Row
        config: {meta: {derivation: 'RECORD for an IS record, SAMPLE for a sample''s result, SUBJECT for a summary'}}
      - name: paramcd
        description: Parameter Code
        config: {meta: {derivation: 'ISTESTCD; RESULT on a sample; STATUS, BASERES, RESPTYPE, ONSET, DURATION, COURSE, MAXTITER or MAXFOLD on a summary'}}
      - name: param
        description: Parameter
        config: {meta: {derivation: 'ISTEST, or the name of PARAMCD'}}
      - name: aval
        description: Analysis Value
        config: {meta: {derivation: ISSTRESN; the titer of a positive sample; or the summary's number}}
      - name: avalc
        description: Analysis Value (C)
        config: {meta: {derivation: 'ISSTRESC; POSITIVE, NEGATIVE, INCONCLUSIVE, NO RESULT or NO SAMPLE; or the summary''s text'}}
      - name: isseq
        description: Sequence Number
        config: {meta: {derivation: 'The record. On a sample, the first of its records'}}
      - {name: iststopo, description: Test Operational Objective}
      - name: avisit
        description: Analysis Visit
        config: {meta: {derivation: VISIT}}
      - name: avisitn
        description: Analysis Visit (N)
        config: {meta: {derivation: VISITNUM}}
      - name: atpt
        description: Analysis Timepoint
        config: {meta: {derivation: ISTPT}}
      - {name: isdtc, description: Date/Time of Collection}
      - name: dtype
        description: Derivation Type
        config: {meta: {derivation: IMPLIED on the neutralizing result of a sample that does not bind and was not tested}}
      - name: ablfl
        description: Baseline Record Flag
        config: {meta: {derivation: The last sample with a result before the first dose}}
      - name: postfl
        description: After First Dose Flag
        config: {meta: {derivation: Y on a sample taken after the first dose}}
      - name: drugconc
        description: Drug Concentration (ng/mL)
        config: {meta: {derivation: The PC result of the same day that is nearest in time}}
      - name: basec
        description: Baseline Result
        config: {meta: {derivation: 'On a summary, the result of the baseline sample'}}
      - name: adastat
        description: Antibody Status
        config: {meta: {derivation: 'On a summary, the AVALC of STATUS'}}
      - name: adatype
        description: Kind of Response
        config: {meta: {derivation: 'On a summary, the AVALC of RESPTYPE'}}
      - name: adt
        description: Analysis Date
        config: {meta: {derivation: 'ISDTC, if it is a complete date'}}
      - name: ady
        description: Analysis Relative Day
        config: {meta: {derivation: 'ADT counted from TRTSDT, with no day 0'}}
      - name: aparamcd
        description: Parameter Code in Submission Files
        config: {meta: {derivation: 'The code of the test; or ADA or NAB, and the code of the sample or summary, shortened to fit. With several agents, three letters of the agent follow.'}}
      - name: aparam
        description: Parameter in Submission Files
        config: {meta: {derivation: 'The name of the test or summary, its assay and its binding agent.'}}
