version: 2

models:
  - name: adtr
    description: 'Tumour Burden Analysis Dataset. One row per TR record; per assessment for the sum of diameters (SDIAM), M-proteins (SPEP, UPEP) and light chains (DFLC); and per subject for the best change (BESTPCHG).'
    config:
      meta: {label: Tumour Burden Analysis Dataset, class: BASIC DATA STRUCTURE, topic: efficacy}
    data_tests:
      - table_contract:
          name: adtr_contract
          arguments:
            key: [studyid, usubjid, paramcd, trseq, assessor, visitnum, avisit]
            required: [studyid, usubjid, paramcd]
    columns:
      - {name: studyid, description: Study Identifier}
      - {name: usubjid, description: Unique Subject Identifier}
      - name: trtp
        description: Planned Treatment
        config: {meta: {derivation: ADSL.TRT01P.}}
      - name: trta
        description: Actual Treatment
        config: {meta: {derivation: ADSL.TRT01A.}}
      - name: paramcd
        description: Parameter Code
        config: {meta: {derivation: 'TR.TRTESTCD, SDIAM, SPEP, UPEP, DFLC or BESTPCHG.'}}
      - name: param
        description: Parameter
        config: {meta: {derivation: 'TR.TRTEST, or the derived measure with its unit.'}}
      - name: assessor
        description: Assessor
        config: {meta: {derivation: investigator or independent (the accepted read).}}
      - {name: trseq, description: Sequence Number}
      - {name: trgrpid, description: Group ID, config: {meta: {derivation: 'TR.TRGRPID, else the class of the lesion in TU.'}}}
      - {name: trlnkid, description: Link ID}
      - {name: visitnum, description: Visit Number}
      - name: avisit
        description: Analysis Visit
        config: {meta: {derivation: The collected visit.}}
      - name: adt
        description: Analysis Date
        config: {meta: {derivation: 'TR.TRDTC if complete; for a derived row, the last day of the assessment.'}}
      - name: ady
        description: Analysis Relative Day
        config: {meta: {derivation: Day of ADT; ADSL.ORIGINDT is day 1 and there is no day 0.}}
      - name: aval
        description: Analysis Value
        config: {meta: {derivation: The result. SDIAM needs every target lesion of the baseline. BESTPCHG is the least PCHG that counts.}}
      - name: avalc
        description: Analysis Value (C)
        config: {meta: {derivation: 'A result that is no number; for BESTPCHG, the measure that it comes from.'}}
      - name: avalu
        description: Analysis Value Unit
        config: {meta: {derivation: TR.TRSTRESU. A derived measure has its unit in PARAM.}}
      - name: ablfl
        description: Baseline Record Flag
        config: {meta: {derivation: Y on a derived measure's last assessment by the first dose.}}
      - name: base
        description: Baseline Value
        config: {meta: {derivation: AVAL of that assessment.}}
      - name: nadir
        description: Nadir before This Assessment
        config: {meta: {derivation: 'The least earlier AVAL, baseline included.'}}
      - name: chg
        description: Change from Baseline
        config: {meta: {derivation: 'AVAL - BASE, after baseline.'}}
      - name: pchg
        description: Percent Change from Baseline
        config: {meta: {derivation: 100 * CHG / BASE.}}
      - name: anl01fl
        description: Analysis Flag 01
        config: {meta: {derivation: Y after baseline and through the plan's response.change_through.}}
      - name: reason
        description: Reason for No Best Change
        config: {meta: {derivation: Why BESTPCHG has no value.}}
      - name: aparamcd
        description: Parameter Code in Submission Files
        config: {meta: {derivation: 'The code of the test or measure, followed by C for independent review, A for an algorithm or O for another assessor.'}}
      - name: aparam
        description: Parameter in Submission Files
        config: {meta: {derivation: 'The name of the test or measure, its assessor and its unit.'}}
