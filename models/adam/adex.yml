version: 2

models:
  - name: adex
    description: 'One row per EX record, per dose modification, and per total of a subject, drug and period.'
    config:
      meta: {label: Exposure Analysis Dataset, class: BASIC DATA STRUCTURE, topic: exposure, carries: ex}
    data_tests:
      - table_contract:
          name: adex_contract
          arguments:
            key: [studyid, usubjid, aseq]
            required: [studyid, usubjid, aseq, drug, paramcd, param]
            rules:
              - (parcat2 = 'TOTAL') = (exseq is null)
    columns:
      - {name: studyid, description: Study Identifier}
      - {name: usubjid, description: Unique Subject Identifier}
      - name: aseq
        description: Analysis Sequence Number
        config: {meta: {derivation: The row's place among the subject's}}
      - name: trtp
        description: Planned Treatment
        config: {meta: {derivation: ADSL.TRTxxP of the period}}
      - name: trta
        description: Actual Treatment
        config: {meta: {derivation: ADSL.TRTxxA of the period}}
      - name: saffl
        description: Safety Population Flag
        config: {meta: {derivation: ADSL.SAFFL}}
      - name: drug
        description: Drug Code
        config: {meta: {derivation: 'The key of the plan''s drug that the record matches, else EXTRT. ALL for all drugs together'}}
      - name: parcat1
        description: Drug
        config: {meta: {derivation: The drug's label in the plan}}
      - name: parcat2
        description: Kind of Row
        config: {meta: {derivation: 'RECORD for an EX record, CHANGE for a dose modification, TOTAL for a total'}}
      - name: paramcd
        description: Parameter Code
        config: {meta: {derivation: 'DOSE on a record; a key of exposure.changes, or N and that key for its count; or a key of exposure.parameters'}}
      - name: param
        description: Parameter
        config: {meta: {derivation: The label of PARAMCD in the plan}}
      - {name: exseq, description: Sequence Number}
      - name: avisit
        description: Cycle or Period
        config: {meta: {derivation: 'The cycle of a record or a change. On a total, Overall or one of the drug''s periods'}}
      - name: avisitn
        description: Cycle or Period (N)
        config: {meta: {derivation: 'The cycle''s number. On a total, 0 for Overall or the period''s place in the plan'}}
      - name: astdt
        description: Analysis Start Date
        config: {meta: {derivation: 'EXSTDTC, completed by imputation.dose_start. On a total, the first dose'}}
      - name: aendt
        description: Analysis End Date
        config: {meta: {derivation: 'EXENDTC, completed by imputation.dose_end. On a total, the last dose'}}
      - name: aval
        description: Analysis Value
        config: {meta: {derivation: 'EXDOSE times the administrations that the record spans, over DOSESIZE where totals are by size; the size of a change; or a total'}}
      - name: avalu
        description: Unit of Analysis Value
        config: {meta: {derivation: The unit of AVAL}}
      - name: dosu
        description: Unit of the Drug's Doses
        config: {meta: {derivation: 'EXDOSU, for each kg or m2 where totals are by size'}}
      - name: dosefl
        description: Dose Given Flag
        config: {meta: {derivation: Y if the record meets selectors.dose}}
      - name: cycle
        description: Cycle
        config: {meta: {derivation: 'exposure.cycle, else the cycle of the subject''s record before'}}
      - name: cycleday
        description: Day of Cycle
        config: {meta: {derivation: 'exposure.cycle_day, else counted from the cycle''s first record'}}
      - name: cyclelen
        description: Planned Length of Cycle (days)
        config: {meta: {derivation: exposure.cycle_days}}
      - name: dosenum
        description: Dose Number
        config: {meta: {derivation: 'The count of days on which a record of the drug began, up to this one'}}
      - name: alevel
        description: Analysis Dose Level
        config: {meta: {derivation: 'The drug''s level; by default DOSELVL, else EXDOSE'}}
      - name: dosewt
        description: Weight in Use (kg)
        config: {meta: {derivation: 'The first dose''s weight, replaced whenever the drug''s reweigh condition holds'}}
      - name: dosesize
        description: Body Size in Use (kg or m2)
        config: {meta: {derivation: 'DOSEWT or Mosteller''s surface area, up to the drug''s largest_size'}}
      - name: prevdt
        description: Start Date of Previous Dose
        config: {meta: {derivation: The start of the drug's last record given before this one}}
      - name: nextdt
        description: Start Date of Next Dose
        config: {meta: {derivation: The start of the drug's next record given}}
      - name: action
        description: Reported Change to the Dose
        config: {meta: {derivation: exposure.action}}
      - name: reason
        description: Reason for Change
        config: {meta: {derivation: 'exposure.reason. On a change, its rule''s reason, else UNKNOWN'}}
      - {name: extrt, description: Name of Treatment}
      - {name: exdose, description: Dose}
      - {name: exdosu, description: Dose Units}
      - {name: exdosfrq, description: Dosing Frequency per Interval}
      - {name: exroute, description: Route of Administration}
      - {name: visit, description: Visit Name}
      - {name: exstdtc, description: Start Date/Time of Treatment}
      - {name: exendtc, description: End Date/Time of Treatment}
      - {name: intmin, description: Minutes of Interruption}
      - {name: infrate, description: Infusion Rate}
      - name: change
        description: Kind of Change
        config: {meta: {derivation: 'On a change and on its count, its key in exposure.changes'}}
      - name: rule
        description: Rule That Found the Change
        config: {meta: {derivation: The key in exposure.changes of the rule whose condition held}}
      - name: chglabel
        description: Kind of Change (Label)
        config: {meta: {derivation: The label of CHANGE in the plan}}
      - name: astdy
        description: Analysis Start Relative Day
        config: {meta: {derivation: 'ASTDT counted from TRTSDT, with no day 0'}}
      - name: aendy
        description: Analysis End Relative Day
        config: {meta: {derivation: 'AENDT counted from TRTSDT, with no day 0'}}
      - name: aperiod
        description: Period
        config: {meta: {derivation: 'The treatment period of the record or total.'}}
      - name: aparamcd
        description: Parameter Code in Submission Files
        config: {meta: {derivation: 'The code of the measure, shortened to fit, and three letters of the drug. A total over all drugs has none.'}}
      - name: aparam
        description: Parameter in Submission Files
        config: {meta: {derivation: 'The name of the measure, its drug and its unit.'}}
