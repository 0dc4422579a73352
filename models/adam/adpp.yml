version: 2

models:
  - name: adpp
    description: One row per concentration-time curve and non-compartmental parameter.
    config:
      meta: {label: PK Parameters Analysis Dataset, class: BASIC DATA STRUCTURE, topic: pharmacokinetics}
    data_tests:
      - table_contract:
          name: adpp_contract
          arguments:
            key: [studyid, usubjid, parcat1, ppspec, exseq, ardtm, paramcd]
            required: [studyid, usubjid, parcat1, exseq, ardtm, paramcd]
            rules:
              - (aval is null) = (reasnd is not null)
    columns:
      - {name: studyid, description: Study Identifier}
      - {name: usubjid, description: Unique Subject Identifier}
      - name: trtp
        description: Planned Treatment
        config: {meta: {derivation: ADSL.TRTxxP of the period}}
      - name: trta
        description: Actual Treatment
        config: {meta: {derivation: ADSL.TRTxxA of the period}}
      - name: saffl
        description: Safety Population Flag
        config: {meta: {derivation: ADSL.SAFFL}}
      - name: parcat1
        description: Analyte
        config: {meta: {derivation: ADPC.PARAMCD}}
      - name: ppspec
        description: Specimen Material Type
        config: {meta: {derivation: ADPC.PCSPEC}}
      - name: avisit
        description: Visit of the Reference Dose
        config: {meta: {derivation: ADPC.AVISIT}}
      - name: avisitn
        description: Visit of the Reference Dose (N)
        config: {meta: {derivation: ADPC.AVISITN}}
      - name: exseq
        description: EX Record of the Reference Dose
        config: {meta: {derivation: ADPC.EXSEQ}}
      - name: ardtm
        description: Datetime of the Reference Dose
        config: {meta: {derivation: PCRFTDTC or EXSTDTC. Midnight if the time is not known}}
      - name: dosenum
        description: Number of the Reference Dose
        config: {meta: {derivation: ADPC.DOSENUM}}
      - name: firstfl
        description: First Dose Flag
        config: {meta: {derivation: Y if the reference dose is the subject's first}}
      - name: paramcd
        description: Parameter Code
        config: {meta: {derivation: 'The CDISC code, or a key of the analyte''s partial_areas'}}
      - name: param
        description: Parameter
        config: {meta: {derivation: The name of PARAMCD}}
      - name: aval
        description: Analysis Value
        config: {meta: {derivation: 'Non-compartmental analysis of the usable results, at actual times where known and else at nominal times'}}
      - name: avalu
        description: Unit of Analysis Value
        config: {meta: {derivation: From the units of the concentration and the dose. Times are in hours}}
      - name: reasnd
        description: Reason Not Calculated
        config: {meta: {derivation: Why AVAL is null}}
      - name: aperiod
        description: Period
        config: {meta: {derivation: The treatment period of the dose.}}
      - name: aparamcd
        description: Parameter Code in Submission Files
        config: {meta: {derivation: 'The code of the PK parameter, shortened to fit, and three letters of the analyte.'}}
      - name: aparam
        description: Parameter in Submission Files
        config: {meta: {derivation: 'The name of the PK parameter, its analyte, specimen and unit.'}}
