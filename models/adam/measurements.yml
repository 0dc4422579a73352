# The by-visit datasets. A column that several share is written once, and `*name` repeats it.
version: 2

models:
  - name: advs
    description: 'One row per vital-sign record, and per mean of repeats, with the rows that the plan derives.'
    config:
      meta: {label: Vital Signs Analysis Dataset, class: BASIC DATA STRUCTURE, topic: examinations, carries: vs}
    data_tests:
      - table_contract:
          name: advs_contract
          arguments:
            key: [studyid, usubjid, paramcd, vsseq, dtype, drvvisit, aperiod]
            required: [studyid, usubjid, paramcd, vsseq]
    columns:
      - &studyid {name: studyid, description: Study Identifier}
      - &usubjid {name: usubjid, description: Unique Subject Identifier}
      - name: vsseq
        description: Sequence Number
        config: {meta: {derivation: 'The source record. On a derived row, the first record that it comes from.'}}
      - &trtp
        name: trtp
        description: Planned Treatment
        config: {meta: {derivation: ADSL.TRTxxP of the period.}}
      - &trta
        name: trta
        description: Actual Treatment
        config: {meta: {derivation: ADSL.TRTxxA of the period.}}
      - &saffl
        name: saffl
        description: Safety Population Flag
        config: {meta: {derivation: ADSL.SAFFL.}}
      - &paramcd
        name: paramcd
        description: Parameter Code
        config: {meta: {derivation: 'The test code in capitals, or the code of a derived parameter.'}}
      - &param
        name: param
        description: Parameter
        config: {meta: {derivation: The test's name and unit.}}
      - &dtype
        name: dtype
        description: Derivation Type
        config: {meta: {derivation: 'AVERAGE on a mean; CALCULATION on a result worked out from other tests; LOCF, LOV and the like on a row that the plan derives.'}}
      - &visitnum {name: visitnum, description: Visit Number}
      - &visit {name: visit, description: Visit Name}
      - &adt
        name: adt
        description: Analysis Date
        config: {meta: {derivation: 'The date of collection, if it is complete.'}}
      - &adtm
        name: adtm
        description: Analysis Datetime
        config: {meta: {derivation: 'The date and time of collection, if both are given.'}}
      - &atmf
        name: atmf
        description: Analysis Time Imputation Flag
        config: {meta: {derivation: M where only the hour was recorded.}}
      - &ady
        name: ady
        description: Analysis Relative Day
        config: {meta: {derivation: 'Days from the plan''s day_one, with no day 0.'}}
      - &avisit
        name: avisit
        description: Analysis Visit
        config: {meta: {derivation: 'Baseline through the end of the baseline period; then the window of ADY, or the collected visit.'}}
      - &avisitn
        name: avisitn
        description: Analysis Visit (N)
        config: {meta: {derivation: '0 at baseline; then the window''s target day, or VISITNUM.'}}
      - &awtarget
        name: awtarget
        description: Analysis Window Target
        config: {meta: {derivation: The planned study day of the window.}}
      - &atpt
        name: atpt
        description: Analysis Timepoint
        config: {meta: {derivation: The planned time point.}}
      - &atptn
        name: atptn
        description: Analysis Timepoint (N)
        config: {meta: {derivation: The planned time point's number.}}
      - &aval
        name: aval
        description: Analysis Value
        config: {meta: {derivation: 'The numeric result, in the unit of the parameter.'}}
      - &avalc
        name: avalc
        description: Analysis Value (C)
        config: {meta: {derivation: 'The result, where it was not reported as a number.'}}
      - &basetype
        name: basetype
        description: Baseline Type
        config: {meta: {derivation: 'The treatment period, in a study that has several, and the time point, where each has its own baseline.'}}
      - &ablfl
        name: ablfl
        description: Baseline Record Flag
        config: {meta: {derivation: 'The last result of the baseline period that the plan allows; ties by time, VISITNUM and sequence number.'}}
      - &base
        name: base
        description: Baseline Value
        config: {meta: {derivation: AVAL of the baseline record.}}
      - &basec
        name: basec
        description: Baseline Value (C)
        config: {meta: {derivation: AVALC of the baseline record.}}
      - &chg
        name: chg
        description: Change from Baseline
        config: {meta: {derivation: 'AVAL - BASE, after the baseline period.'}}
      - &pchg
        name: pchg
        description: Percent Change from Baseline
        config: {meta: {derivation: 100 * CHG / BASE; null if BASE is 0.}}
      - &ontrtfl
        name: ontrtfl
        description: On Treatment Record Flag
        config: {meta: {derivation: After the first dose and through ADSL.OTENDT.}}
      - &anl01fl
        name: anl01fl
        description: 'Analysis Flag 01: Record of the Visit'
        config: {meta: {derivation: 'The baseline, and at each later visit the result that the plan chooses: by default the nearest to the target day, ties to the earlier.'}}
      - &anl02fl
        name: anl02fl
        description: 'Analysis Flag 02: Counts for Worst'
        config: {meta: {derivation: 'Each analysed result after baseline, scheduled or not. A mean of replicates stands for them.'}}
      - &aperiod
        name: aperiod
        description: Period
        config: {meta: {derivation: The treatment period. The baseline of a later one is a copy of an earlier period's record.}}
      - &atestcd
        name: atestcd
        description: Standard Test Code
        config: {meta: {derivation: 'The test of standards.measured_tests that the code stands for, if any.'}}
      - &avalu
        name: avalu
        description: Analysis Value Unit
        config: {meta: {derivation: The one unit of the parameter.}}
      - &avalsi
        name: avalsi
        description: Analysis Value in SI Units
        config: {meta: {derivation: AVAL in the SI unit of standards.units; null if the test or the unit is unknown.}}
      - {name: vsstresn, description: Numeric Result/Finding in Standard Units}
      - {name: vsstresu, description: Standard Units}
      - {name: vspos, description: Vital Signs Position of Subject}
      - &prevaval
        name: prevaval
        description: Analysis Value of the Previous Visit
        config: {meta: {derivation: 'With change_from_previous: AVAL of the last earlier visit that has a number, or BASE.'}}
      - &chgprev
        name: chgprev
        description: Change from the Previous Visit
        config: {meta: {derivation: AVAL - PREVAVAL.}}
      - &drvvisit
        name: drvvisit
        description: Visit of a Derived Record
        config: {meta: {derivation: 'AVISIT on a row that is carried forward or belongs to a derived visit; else null.'}}
      - &srcseqs
        name: srcseqs
        description: Source Sequence Numbers
        config: {meta: {derivation: 'On a mean over visits, the sequence number of each of its records, with spaces between.'}}

  - name: adeg
    description: 'One row per ECG record, calculated QTc and mean of repeats, with the rows that the plan derives.'
    config:
      meta: {label: ECG Analysis Dataset, class: BASIC DATA STRUCTURE, topic: examinations, carries: eg}
    data_tests:
      - table_contract:
          name: adeg_contract
          arguments:
            key: [studyid, usubjid, paramcd, egseq, dtype, drvvisit, aperiod]
            required: [studyid, usubjid, paramcd, egseq]
    columns:
      - *studyid
      - *usubjid
      - name: egseq
        description: Sequence Number
        config: {meta: {derivation: 'The source record. On a derived row, the first record that it comes from.'}}
      - *trtp
      - *trta
      - *saffl
      - *paramcd
      - *param
      - *dtype
      - *visitnum
      - *visit
      - *adt
      - *adtm
      - *atmf
      - *ady
      - *avisit
      - *avisitn
      - *awtarget
      - *atpt
      - *atptn
      - *aval
      - *avalc
      - *basetype
      - *ablfl
      - *base
      - *basec
      - *chg
      - *pchg
      - *ontrtfl
      - *anl01fl
      - *anl02fl
      - *aperiod
      - *atestcd
      - *avalu
      - *avalsi
      - {name: egstresn, description: Numeric Result/Finding in Standard Units}
      - {name: egstresu, description: Standard Units}
      - {name: egrepnum, description: Repetition Number}
      - *prevaval
      - *chgprev
      - *drvvisit
      - *srcseqs

  - name: adcv
    description: 'One row per echocardiogram or other heart finding, and per mean of repeats, with the rows that the plan derives.'
    config:
      meta: {label: Cardiovascular Analysis Dataset, class: BASIC DATA STRUCTURE, topic: examinations, carries: cv}
    data_tests:
      - table_contract:
          name: adcv_contract
          arguments:
            key: [studyid, usubjid, paramcd, cvseq, dtype, drvvisit, aperiod]
            required: [studyid, usubjid, paramcd, cvseq]
    columns:
      - *studyid
      - *usubjid
      - name: cvseq
        description: Sequence Number
        config: {meta: {derivation: 'The source record. On a derived row, the first record that it comes from.'}}
      - *trtp
      - *trta
      - *saffl
      - *paramcd
      - *param
      - *dtype
      - *visitnum
      - *visit
      - *adt
      - *adtm
      - *atmf
      - *ady
      - *avisit
      - *avisitn
      - *awtarget
      - *atpt
      - *atptn
      - *aval
      - *avalc
      - *basetype
      - *ablfl
      - *base
      - *basec
      - *chg
      - *pchg
      - *ontrtfl
      - *anl01fl
      - *anl02fl
      - *aperiod
      - *atestcd
      - *avalu
      - *avalsi
      - {name: cvstresn, description: Numeric Result/Finding in Standard Units}
      - {name: cvstresu, description: Standard Units}
      - {name: cvmethod, description: Method of Test or Examination}
      - *prevaval
      - *chgprev
      - *drvvisit
      - *srcseqs

  - name: adre
    description: 'One row per lung-function record, and per mean of repeats, with the rows that the plan derives.'
    config:
      meta: {label: Lung Function Analysis Dataset, class: BASIC DATA STRUCTURE, topic: examinations, carries: re}
    data_tests:
      - table_contract:
          name: adre_contract
          arguments:
            key: [studyid, usubjid, paramcd, reseq, dtype, drvvisit, aperiod]
            required: [studyid, usubjid, paramcd, reseq]
    columns:
      - *studyid
      - *usubjid
      - name: reseq
        description: Sequence Number
        config: {meta: {derivation: 'The source record. On a derived row, the first record that it comes from.'}}
      - *trtp
      - *trta
      - *saffl
      - *paramcd
      - *param
      - *dtype
      - *visitnum
      - *visit
      - *adt
      - *adtm
      - *atmf
      - *ady
      - *avisit
      - *avisitn
      - *awtarget
      - *atpt
      - *atptn
      - *aval
      - *avalc
      - *basetype
      - *ablfl
      - *base
      - *basec
      - *chg
      - *pchg
      - *ontrtfl
      - *anl01fl
      - *anl02fl
      - *aperiod
      - *atestcd
      - *avalu
      - *avalsi
      - {name: restresn, description: Numeric Result/Finding in Standard Units}
      - {name: restresu, description: Standard Units}
      - *prevaval
      - *chgprev
      - *drvvisit
      - *srcseqs

  - name: adlb
    description: 'One row per laboratory record, calculated result and mean of repeats, with the rows that the plan derives.'
    config:
      meta: {label: Laboratory Analysis Dataset, class: BASIC DATA STRUCTURE, topic: laboratory, carries: lb}
    data_tests:
      - table_contract:
          name: adlb_contract
          arguments:
            key: [studyid, usubjid, paramcd, lbseq, dtype, drvvisit, aperiod]
            required: [studyid, usubjid, paramcd, lbseq]
    columns:
      - *studyid
      - *usubjid
      - name: lbseq
        description: Sequence Number
        config: {meta: {derivation: 'The source record. On a derived row, the first record that it comes from.'}}
      - *trtp
      - *trta
      - *saffl
      - *paramcd
      - *param
      - *dtype
      - *visitnum
      - *visit
      - *adt
      - *adtm
      - *atmf
      - *ady
      - *avisit
      - *avisitn
      - *awtarget
      - *atpt
      - *atptn
      - *aval
      - *avalc
      - *basetype
      - *ablfl
      - *base
      - *basec
      - *chg
      - *pchg
      - *ontrtfl
      - *anl01fl
      - *anl02fl
      - *aperiod
      - *atestcd
      - *avalu
      - *avalsi
      - {name: lbstresn, description: Numeric Result/Finding in Standard Units}
      - {name: lbstresu, description: Standard Units}
      - name: avalus
        description: Analysis Value in US Units
        config: {meta: {derivation: AVALSI in the US unit of standards.units.}}
      - name: avalusu
        description: US Unit
        config: {meta: {derivation: The unit of AVALUS.}}
      - name: parcat1
        description: Parameter Category 1
        config: {meta: {derivation: The panel of the standard test; else LBCAT in capitals, with the specimen if that is not the panel's blood.}}
      - name: aspec
        description: Analysis Specimen
        config: {meta: {derivation: 'BLOOD for serum, plasma, blood or no specimen; URINE for a urinalysis; else LBSPEC. Each has its own baseline.'}}
      - {name: lbnam, description: Laboratory Name}
      - {name: lbnrind, description: Reference Range Indicator}
      - name: anrlo
        description: Analysis Normal Range Lower Limit
        config: {meta: {derivation: 'LBSTNRLO in the unit of AVAL; or LBORNRLO, converted, where that is missing or its rounding would change the verdict.'}}
      - name: anrhi
        description: Analysis Normal Range Upper Limit
        config: {meta: {derivation: 'LBSTNRHI in the unit of AVAL; or LBORNRHI, converted, where that is missing or its rounding would change the verdict.'}}
      - name: anrind
        description: Analysis Reference Range Indicator
        config: {meta: {derivation: 'LOW, NORMAL or HIGH: AVAL, or the limit of a result such as <3, against the record''s own range.'}}
      - name: bnrind
        description: Baseline Reference Range Indicator
        config: {meta: {derivation: ANRIND of the baseline record.}}
      - name: r2anrlo
        description: Ratio to Normal Range Lower Limit
        config: {meta: {derivation: 'AVAL / ANRLO, to nine decimals. A result such as <3 has the ratio of its limit.'}}
      - name: r2anrhi
        description: Ratio to Normal Range Upper Limit
        config: {meta: {derivation: 'AVAL / ANRHI, to nine decimals. A result such as >500 has the ratio of its limit.'}}
      - name: br2anrlo
        description: Baseline Ratio to Lower Limit
        config: {meta: {derivation: BASE over the ANRLO of its record.}}
      - name: br2anrhi
        description: Baseline Ratio to Upper Limit
        config: {meta: {derivation: BASE over the ANRHI of its record.}}
      - name: atoxdscl
        description: Analysis Toxicity Description Low
        config: {meta: {derivation: The term for a low result in the plan's version of CTCAE.}}
      - name: atoxgrl
        description: Analysis Toxicity Grade Low
        config: {meta: {derivation: '0 to 4, by standards.ctcae; null if the unit, the number or a needed range is lacking.'}}
      - name: btoxgrl
        description: Baseline Toxicity Grade Low
        config: {meta: {derivation: ATOXGRL of the baseline record.}}
      - name: atoxdsch
        description: Analysis Toxicity Description High
        config: {meta: {derivation: The term for a high result in the plan's version of CTCAE.}}
      - name: atoxgrh
        description: Analysis Toxicity Grade High
        config: {meta: {derivation: '0 to 4, by standards.ctcae; null if the unit, the number or a needed range is lacking.'}}
      - name: btoxgrh
        description: Baseline Toxicity Grade High
        config: {meta: {derivation: ATOXGRH of the baseline record.}}
      - *prevaval
      - *chgprev
      - *drvvisit
      - *srcseqs
      - name: aparamcd
        description: Parameter Code in Submission Files
        config: {meta: {derivation: 'The test code, after the initial of the specimen if that is not blood and the test is not a standard one, as in UGLUC.'}}
      - name: aparam
        description: Parameter in Submission Files
        config: {meta: {derivation: 'The name of the test, its specimen if that is not blood, and its unit.'}}

  - name: adqs
    description: 'One row per QS record, per rating in RS, per score of each form, and per mean of repeats, with the rows that the plan derives.'
    config:
      meta: {label: Questionnaires Analysis Dataset, class: BASIC DATA STRUCTURE, topic: questionnaires, carries: qs}
    data_tests:
      - table_contract:
          name: adqs_contract
          arguments:
            key: [studyid, usubjid, paramcd, qsseq, rsseq, dtype, drvvisit, aperiod]
            required: [studyid, usubjid]
    columns:
      - *studyid
      - *usubjid
      - name: qsseq
        description: Sequence Number
        config: {meta: {derivation: 'The source record. On a derived row, the first record that it comes from. Null on a rating from RS.'}}
      - *trtp
      - *trta
      - *saffl
      - *paramcd
      - *param
      - name: dtype
        description: Derivation Type
        config: {meta: {derivation: 'AVERAGE on a mean; LOCF, LOV and the like on a row that the plan derives.'}}
      - *visitnum
      - *visit
      - *adt
      - *adtm
      - *atmf
      - *ady
      - *avisit
      - *avisitn
      - *awtarget
      - *atpt
      - *atptn
      - name: aval
        description: Analysis Value
        config: {meta: {derivation: 'The numeric result, or the score. Null for an answer out of range or given again, and for a score with too few answers.'}}
      - name: avalc
        description: Analysis Value (C)
        config: {meta: {derivation: A result that is not a number; the five digits of an EQ-5D-5L health state.}}
      - *basetype
      - *ablfl
      - *base
      - *basec
      - *chg
      - *pchg
      - *ontrtfl
      - *anl01fl
      - *anl02fl
      - *aperiod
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
        config: {meta: {derivation: 'The QSSEQ of each answer in the score, or in the mean over visits, with spaces between.'}}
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
      - *prevaval
      - *chgprev
      - *drvvisit
      - name: aparamcd
        description: Parameter Code in Submission Files
        config: {meta: {derivation: 'The code of the item or score. A delivered score that is also derived is followed by D.'}}
      - name: aparam
        description: Parameter in Submission Files
        config: {meta: {derivation: 'The name of the item or score, and its unit.'}}

  - name: adoe
    description: 'One row per OE record, per acuity in logMAR, and per result of the worse eye at an examination, with the rows that the plan derives.'
    config:
      meta: {label: Eye Examinations Analysis Dataset, class: BASIC DATA STRUCTURE, topic: examinations, carries: oe}
    data_tests:
      - table_contract:
          name: adoe_contract
          arguments:
            key: [studyid, usubjid, paramcd, eye, oeseq, dtype, drvvisit, aperiod]
            required: [studyid, usubjid, eye, oeseq]
    columns:
      - *studyid
      - *usubjid
      - name: oeseq
        description: Sequence Number
        config: {meta: {derivation: 'The source record. On a derived row, the first record that it comes from.'}}
      - *trtp
      - *trta
      - *saffl
      - *paramcd
      - *param
      - name: dtype
        description: Derivation Type
        config: {meta: {derivation: 'WORSE EYE on the copy of the worse of two graded results; AVERAGE on a mean; LOCF, LOV and the like on a row that the plan derives.'}}
      - *visitnum
      - *visit
      - *adt
      - *adtm
      - *atmf
      - *ady
      - *avisit
      - *avisitn
      - *awtarget
      - *atpt
      - *atptn
      - name: aval
        description: Analysis Value
        config: {meta: {derivation: 'The numeric result; a logMAR; or the place of a graded result among the levels of the plan, from 0.'}}
      - name: avalc
        description: Analysis Value (C)
        config: {meta: {derivation: 'A result that is not a number, or the level of a graded one.'}}
      - name: basetype
        description: Baseline Type
        config: {meta: {derivation: 'The time point, where each has its own baseline; or the operation after which acuity has a new one.'}}
      - *ablfl
      - *base
      - *basec
      - *chg
      - name: pchg
        description: Percent Change from Baseline
        config: {meta: {derivation: '100 * CHG / BASE; null if BASE is 0, and for a logMAR.'}}
      - *ontrtfl
      - *anl01fl
      - *anl02fl
      - *aperiod
      - name: eye
        description: Eye
        config: {meta: {derivation: 'OELAT in capitals, UNKNOWN without it, or WORSE on a row that stands for both eyes.'}}
      - name: parcat1
        description: Parameter Category 1
        config: {meta: {derivation: 'KVA for a component of that scale, FINDING for another graded test, ACUITY for a logMAR.'}}
      - name: avalu
        description: Analysis Value Unit
        config: {meta: {derivation: 'OESTRESU, or logMAR.'}}
      - {name: oestresc, description: Character Result/Finding in Std Format}
      - {name: oeeval, description: Evaluator}
      - name: baseeye
        description: Better or Worse Eye at Baseline
        config: {meta: {derivation: 'BETTER or WORSE by baseline logMAR, where both eyes have one. Of equals, the worse is the one that later loses more.'}}
      - name: trtemfl
        description: Treatment Emergent Analysis Flag
        config: {meta: {derivation: 'A graded result of one eye, on treatment, that is worse than its baseline, or than the best level if it has none.'}}
      - *prevaval
      - *chgprev
      - *drvvisit
      - *srcseqs
      - name: aparamcd
        description: Parameter Code in Submission Files
        config: {meta: {derivation: 'L, R or W for the left, right or worse eye, and the test code, shortened to fit.'}}
      - name: aparam
        description: Parameter in Submission Files
        config: {meta: {derivation: 'The name of the test, its eye and its unit.'}}
