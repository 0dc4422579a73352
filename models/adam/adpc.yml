version: 2

models:
  - name: adpc
    description: 'One row per concentration record, with its nominal and actual time from its dose.'
    config:
      meta: {label: PK Concentrations Analysis Dataset, class: BASIC DATA STRUCTURE, topic: pharmacokinetics, carries: pc}
    data_tests:
      - table_contract:
          name: adpc_contract
          arguments:
            key: [studyid, usubjid, pcseq]
    columns:
      - {name: studyid, description: Study Identifier}
      - {name: usubjid, description: Unique Subject Identifier}
      - {name: pcseq, description: Sequence Number}
      - name: trtp
        description: Planned Treatment
        config: {meta: {derivation: ADSL.TRTxxP of the period}}
      - name: trta
        description: Actual Treatment
        config: {meta: {derivation: ADSL.TRTxxA of the period}}
      - name: saffl
        description: Safety Population Flag
        config: {meta: {derivation: ADSL.SAFFL}}
      - name: paramcd
        description: Parameter Code
        config: {meta: {derivation: PCTESTCD in capitals}}
      - name: param
        description: Parameter
        config: {meta: {derivation: The analyte's name and unit}}
      - {name: pcspec, description: Specimen Material Type}
      - {name: visit, description: Visit Name}
      - name: avisit
        description: Visit of the Reference Dose
        config: {meta: {derivation: 'The VISIT of the reference dose. In a run of daily doses, or with no dose, the sample''s own'}}
      - name: avisitn
        description: Visit of the Reference Dose (N)
        config: {meta: {derivation: The VISITNUM of AVISIT}}
      - name: atpt
        description: Analysis Timepoint
        config: {meta: {derivation: PCTPT}}
      - name: atptn
        description: Analysis Timepoint (N)
        config: {meta: {derivation: PCTPTNUM}}
      - {name: pcdtc, description: Date/Time of Specimen Collection}
      - name: adt
        description: Analysis Date
        config: {meta: {derivation: 'PCDTC, if it is a complete date'}}
      - name: adtm
        description: Analysis Datetime
        config: {meta: {derivation: 'PCDTC, if it has a time'}}
      - name: ady
        description: Analysis Relative Day
        config: {meta: {derivation: 'ADT counted from TRTSDT, with no day 0'}}
      - name: exseq
        description: EX Record of the Reference Dose
        config: {meta: {derivation: 'The last dose by PCRFTDTC or by the sample. For a predose sample, the dose that it precedes'}}
      - name: dosenum
        description: Number of the Reference Dose
        config: {meta: {derivation: ADEX.DOSENUM. Null in a run of daily doses}}
      - name: dosea
        description: Amount of the Reference Dose
        config: {meta: {derivation: 'EXDOSE, summed over the records of one infusion'}}
      - name: doseu
        description: Unit of the Reference Dose
        config: {meta: {derivation: EXDOSU}}
      - name: nrrlt
        description: Nominal Time from Reference Dose (h)
        config: {meta: {derivation: 'pk.nominal_hours, else 0 for a predose sample'}}
      - name: arrlt
        description: Actual Time from Reference Dose (h)
        config: {meta: {derivation: 'From the start of the dose, if both have a time of day'}}
      - name: tmdev
        description: Deviation from Nominal Time (h)
        config: {meta: {derivation: 'ARRLT - NRRLT, or 0 for a predose sample taken before its dose'}}
      - {name: pcstresc, description: Character Result/Finding in Std Format}
      - {name: pcstat, description: Completion Status}
      - name: alloq
        description: Lower Limit of Quantitation
        config: {meta: {derivation: PCLLOQ}}
      - name: aval
        description: Analysis Value
        config: {meta: {derivation: 'PCSTRESN, or beyond a limit pk.below_limit_value or pk.above_limit_value'}}
      - name: avalc
        description: Analysis Value (C)
        config: {meta: {derivation: The result for listings. Below the limit it is < and the limit}}
      - name: avalu
        description: Unit of Analysis Value
        config: {meta: {derivation: PCSTRESU}}
      - name: blqfl
        description: Below Limit of Quantitation Flag
        config: {meta: {derivation: Y if pk.below_limit holds}}
      - name: predosfl
        description: Predose Sample Flag
        config: {meta: {derivation: Y if pk.predose holds}}
      - name: anl01fl
        description: 'Analysis Flag 01: Usable Result'
        config: {meta: {derivation: Y if there is a value and pk.excluded does not hold}}
      - name: aperiod
        description: Period
        config: {meta: {derivation: The treatment period of the dose.}}
      - name: aparamcd
        description: Parameter Code in Submission Files
        config: {meta: {derivation: 'PCTESTCD, after the initial of the specimen if that is not blood, serum or plasma.'}}
      - name: aparam
        description: Parameter in Submission Files
        config: {meta: {derivation: 'The analyte, its specimen and its unit.'}}
