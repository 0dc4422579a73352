version: 2

models:
  - name: adqs
    description: 'One row per QS record, per rating in RS, per score of each form, and per mean of repeats.'
    config:
      meta: {label: Questionnaires Analysis Dataset, class: BASIC DATA STRUCTURE}
    data_tests:
      - table_contract:
          name: adqs_contract
          arguments:
            key: [studyid, usubjid, paramcd, qsseq, rsseq, dtype]
            required: [studyid, usubjid]
    columns:
      - {name: studyid, description: Study Identifier}
      - {name: usubjid, description: Unique Subject Identifier}
      - name: qsseq
        description: Sequence Number
        config: {meta: {derivation: 'The source record. On a derived row, the first record that it comes from. Null on a rating from RS.'}}
      - name: trtp
        description: Planned Treatment
        config: {meta: {derivation: ADSL.TRT01P.}}
      - name: trta
        description: Actual Treatment
        config: {meta: {derivation: ADSL.TRT01A.}}
      - name: saffl
        description: Safety Population Flag
        config: {meta: {derivation: ADSL.SAFFL.}}
      - name: paramcd
        description: Parameter Code
        config: {meta: {derivation: 'The test code in capitals, or the code of a derived parameter.'}}
      - name: param
        description: Parameter
        config: {meta: {derivation: The test's name and unit.}}
      - name: dtype
        description: Derivation Type
        config: {meta: {derivation: AVERAGE on a mean of repeats.}}
      - {name: visitnum, description: Visit Number}
      - {name: visit, description: Visit Name}
      - name: adt
        description: Analysis Date
        config: {meta: {derivation: 'The date of collection, if it is complete.'}}
      - name: adtm
        description: Analysis Datetime
        config: {meta: {derivation: 'The date and time of collection, if both are given.'}}
      - name: ady
        description: Analysis Relative Day
        config: {meta: {derivation: 'Days from the plan''s day_one, with no day 0.'}}
      - name: avisit
        description: Analysis Visit
        config: {meta: {derivation: 'Baseline through the end of the baseline period; then the window of ADY, or the collected visit.'}}
      - name: avisitn
        description: Analysis Visit (N)
        config: {meta: {derivation: '0 at baseline; then the window''s target day, or VISITNUM.'}}
      - name: awtarget
        description: Analysis Window Target
        config: {meta: {derivation: The planned study day of the window.}}
      - name: atpt
        description: Analysis Timepoint
        config: {meta: {derivation: The planned time point.}}
      - name: atptn
        description: Analysis Timepoint (N)
        config: {meta: {derivation: The planned time point's number.}}
      - name: aval
        description: Analysis Value
        config: {meta: {derivation: 'The numeric result, or the score. Null for an answer out of range or given again, and for a score with too few answers.'}}
      - name: avalc
        description: Analysis Value (C)
        config: {meta: {derivation: A result that is not a number; the five digits of an EQ-5D-5L health state.}}
      - name: basetype
        description: Baseline Type
        config: {meta: {derivation: 'The time point, where each has its own baseline.'}}
      - name: ablfl
        description: Baseline Record Flag
        config: {meta: {derivation: 'The last result of the baseline period that the plan allows; ties by time, VISITNUM and sequence number.'}}
      - name: base
        description: Baseline Value
        config: {meta: {derivation: AVAL of the baseline record.}}
      - name: basec
        description: Baseline Value (C)
        config: {meta: {derivation: AVALC of the baseline record.}}
      - name: chg
        description: Change from Baseline
        config: {meta: {derivation: 'AVAL - BASE, after the baseline period.'}}
      - name: pchg
        description: Percent Change from Baseline
        config: {meta: {derivation: 100 * CHG / BASE; null if BASE is 0.}}
      - name: ontrtfl
        description: On Treatment Record Flag
        config: {meta: {derivation: After the first dose and through ADSL.OTENDT.}}
      - name: anl01fl
        description: 'Analysis Flag 01: Record of the Visit'
        config: {meta: {derivation: 'The baseline, and at each later visit the result nearest the target day; ties to the earlier.'}}
      - name: anl02fl
        description: 'Analysis Flag 02: Counts for Worst'
        config: {meta: {derivation: 'Each analysed result after baseline, scheduled or not. A mean of replicates stands for them.'}}
      - name: instrmnt
        description: Instrument
        config: {meta: {derivation: The id of the instrument in the plan; null for a test that is not scored.}}
      - name: parcat1
        description: Parameter Category 1
        config: {meta: {derivation: 'The instrument''s name, or else QSCAT.'}}
      - name: parcat2
        description: Parameter Category 2
        config: {meta: {derivation: 'COLLECTED, or SCORE on a derived row.'}}
      - {name: qsstresc, description: Character Result/Finding in Std Format}
      - name: nitems
        description: Number of Items Scored
        config: {meta: {derivation: 'The answers, or for a composite the scales, that the score rests on.'}}
      - name: srcseqs
        description: Source Sequence Numbers
        config: {meta: {derivation: 'The QSSEQ of each answer in the score, with spaces between.'}}
      - name: complfl
        description: Complete Form Flag
        config: {meta: {derivation: 'On a score, that every item of its form is answered, skipped by design or not applicable.'}}
      - name: aphase
        description: Phase
        config: {meta: {derivation: 'Baseline; Treatment, through the end-of-treatment visit; Pre-progression, through the first progression; then Survival follow-up.'}}
      - name: better
        description: Direction of a Better Score
        config: {meta: {derivation: 'higher or lower, from the scale.'}}
      - name: chgcat1
        description: Change Category 1
        config: {meta: {derivation: Improved or Worsened if CHG reaches the plan's meaningful change; else Stable.}}
      - name: worstfl
        description: Worst Score after Baseline Flag
        config: {meta: {derivation: The first record with the worst analysed score after baseline.}}
      - name: lastfl
        description: Last Score after Baseline Flag
        config: {meta: {derivation: The last analysed score after baseline.}}
      - name: recovdur
        description: Days from Worsening to Recovery
        config: {meta: {derivation: 'On the first score after a worsening that betters the worst so far by the meaningful change, the days from that worsening, both counted.'}}
      - name: rsseq
        description: Sequence Number of the Rating in RS
        config: {meta: {derivation: 'The source record of a rating that is delivered in RS, such as ECOG status.'}}
