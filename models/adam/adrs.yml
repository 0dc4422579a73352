version: 2

models:
  - name: adrs
    description: 'Response Analysis Dataset. One row per RS record, computed visit response (COMPRESP) and MRD sample, and one per subject for measurable disease (MDIS) and each entry of the plan''s responses and mrd.'
    config:
      meta: {label: Response Analysis Dataset, class: BASIC DATA STRUCTURE, topic: efficacy}
    data_tests:
      - table_contract:
          name: adrs_contract
          arguments:
            key: [studyid, usubjid, paramcd, rsseq, lbseq, visitnum, avisit]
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
        config: {meta: {derivation: 'RS.RSTESTCD, COMPRESP, MRD, MDIS, or a key of the plan''s responses or mrd.'}}
      - name: param
        description: Parameter
        config: {meta: {derivation: 'RS.RSTEST, or the label in the plan.'}}
      - name: parcat1
        description: Parameter Category 1
        config: {meta: {derivation: 'RS.RSCAT, or the category that the plan gives the parameter.'}}
      - name: assessor
        description: Assessor
        config: {meta: {derivation: 'investigator, independent (the accepted read) or computed.'}}
      - {name: rsseq, description: Sequence Number}
      - {name: lbseq, description: Sequence Number of the MRD Sample}
      - {name: rseval, description: Evaluator}
      - {name: rsevalid, description: Evaluator Identifier}
      - {name: visitnum, description: Visit Number}
      - name: avisit
        description: Analysis Visit
        config: {meta: {derivation: The collected visit.}}
      - name: adt
        description: Analysis Date
        config: {meta: {derivation: 'RS.RSDTC, completed by the plan''s imputation.assessment; for a derived row, the first day with that result.'}}
      - name: adtf
        description: Analysis Date Imputation Flag
        config: {meta: {derivation: 'D, M or Y, by the largest part of ADT that was imputed.'}}
      - name: ady
        description: Analysis Relative Day
        config: {meta: {derivation: Day of ADT; ADSL.ORIGINDT is day 1 and there is no day 0.}}
      - {name: rsstresc, description: Character Result/Finding in Std Format}
      - name: avalc
        description: Analysis Value (C)
        config: {meta: {derivation: 'What the response counts as, such as CR for CMR and NE if it is unknown; or Y or N.'}}
      - name: aval
        description: Analysis Value
        config: {meta: {derivation: The response's rank from 1 (sCR) to 9 (NE), or 10 (NED); 1 or 0 for Y or N; or the measured value, which for an MRD result such as <1 is that limit.}}
      - name: confresp
        description: Visit Response after Confirmation
        config: {meta: {derivation: 'AVALC, confirmed by the next assessment where the plan''s response.confirm asks.'}}
      - name: reason
        description: Reason for the Result
        config: {meta: {derivation: Why a best response is NE or MRD is not negative; what makes disease measurable.}}
      - name: anl01fl
        description: Analysis Flag 01
        config: {meta: {derivation: 'Y for an assessment that counts: by the main criteria, after the origin, the worse of its day, and up to progression.'}}
      - name: adeqfl
        description: Adequate Assessment Flag
        config: {meta: {derivation: 'Y if the response is neither PD nor NE, and the visit has the results that the plan asks for.'}}
      - name: pdfl
        description: First Progression Flag
        config: {meta: {derivation: 'Y on the assessor''s first PD, confirmed where the plan asks.'}}
      - name: afttxfl
        description: After New Therapy Flag
        config: {meta: {derivation: Y if ADT is after ADSL.NACTDT.}}
      - name: srcdom
        description: Source Data
        config: {meta: {derivation: The domain of the record behind the result.}}
      - name: srcvar
        description: Source Variable
        config: {meta: {derivation: The variable of that record.}}
      - name: srcseq
        description: Source Sequence Number
        config: {meta: {derivation: That record's sequence number.}}
      - name: aparamcd
        description: Parameter Code in Submission Files
        config: {meta: {derivation: 'The code of the test or derived parameter. On a record of RS it is followed by C for independent review, A for an algorithm or O for another assessor.'}}
      - name: aparam
        description: Parameter in Submission Files
        config: {meta: {derivation: 'The name of the test, its criteria and its assessor; or the name of the derived parameter.'}}
