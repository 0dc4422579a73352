# What the ADaM guides require by name. A 9 in a name stands for its number, which the label repeats.
required:
  ADSL: [STUDYID, USUBJID, SUBJID, SITEID, AGE, AGEU, SEX, RACE, ARM, TRT01P]
  BASIC DATA STRUCTURE: [STUDYID, USUBJID, PARAM, PARAMCD]
  OCCURRENCE DATA STRUCTURE: [STUDYID, USUBJID]
  ADAE: [AESEQ, AETERM, AELLT, AELLTCD, AEDECOD, AEPTCD, AEHLT, AEHLTCD, AEHLGT, AEHLGTCD, AEBODSYS, AEBDSYCD,
    AESOC, AESOCCD, AESER, TRTEMFL]

labels:
  AAGE: Analysis Age
  ACTARM: Description of Actual Arm
  ADT: Analysis Date
  ADTF: Analysis Date Imputation Flag
  ADTM: Analysis Datetime
  ADY: Analysis Relative Day
  AENDT: Analysis End Date
  AENDTF: Analysis End Date Imputation Flag
  AENDY: Analysis End Relative Day
  AGE: Age
  AGEGR9: Pooled Age Group 9
  AGEU: Age Units
  ANL9FL: Analysis Flag 9
  APHASE: Phase
  ARM: Description of Planned Arm
  ASEQ: Analysis Sequence Number
  ASTDT: Analysis Start Date
  ASTDTF: Analysis Start Date Imputation Flag
  ASTDTM: Analysis Start Datetime
  ASTDY: Analysis Start Relative Day
  ATMF: Analysis Time Imputation Flag
  ATOXGR: Analysis Toxicity Grade
  ATOXGRN: Analysis Toxicity Grade (N)
  COMPLFL: Completers Population Flag
  DCSREAS: Reason for Discontinuation from Study
  DCTREAS: Reason for Discontinuation of Treatment
  DCTREASP: Reason Specify for Discont of Treatment
  DTHCAUS: Cause of Death
  DTHDT: Date of Death
  DTHDTF: Date of Death Imputation Flag
  ENRLFL: Enrolled Population Flag
  EOSDT: End of Study Date
  EOSSTT: End of Study Status
  EOTSTT: End of Treatment Status
  FASFL: Full Analysis Set Population Flag
  ITTFL: Intent-To-Treat Population Flag
  LSTALVDT: Date Last Known Alive
  ONTRTFL: On Treatment Record Flag
  PPROTFL: Per-Protocol Population Flag
  RACE: Race
  RACEGR9: Pooled Race Group 9
  RANDDT: Date of Randomization
  RANDFL: Randomized Population Flag
  REGION9: Geographic Region 9
  RFICDT: Date of Informed Consent
  SAFFL: Safety Population Flag
  SEX: Sex
  SITEID: Study Site Identifier
  SRCDOM: Source Data
  SRCSEQ: Source Sequence Number
  SRCVAR: Source Variable
  STUDYID: Study Identifier
  SUBJID: Subject Identifier for the Study
  TRT9A: Actual Treatment for Period 9
  TRT9P: Planned Treatment for Period 9
  TRTA: Actual Treatment
  TRTDURD: Total Treatment Duration (Days)
  TRTEDT: Date of Last Exposure to Treatment
  TRTP: Planned Treatment
  TRTSDT: Date of First Exposure to Treatment
  TRTSDTM: Datetime of First Exposure to Treatment
  USUBJID: Unique Subject Identifier

# Occurrence data may give these names other labels.
labels_of_basic_data:
  ABLFL: Baseline Record Flag
  ANRHI: Analysis Normal Range Upper Limit
  ANRIND: Analysis Reference Range Indicator
  ANRLO: Analysis Normal Range Lower Limit
  ATOXDSCH: Analysis Toxicity Description High
  ATOXDSCL: Analysis Toxicity Description Low
  ATOXGRH: Analysis Toxicity Grade High
  ATOXGRL: Analysis Toxicity Grade Low
  ATPT: Analysis Timepoint
  ATPTN: Analysis Timepoint (N)
  AVAL: Analysis Value
  AVALC: Analysis Value (C)
  AVISIT: Analysis Visit
  AVISITN: Analysis Visit (N)
  AWTARGET: Analysis Window Target
  BASE: Baseline Value
  BASEC: Baseline Value (C)
  BASETYPE: Baseline Type
  BNRIND: Baseline Reference Range Indicator
  BTOXGRH: Baseline Toxicity Grade High
  BTOXGRL: Baseline Toxicity Grade Low
  CHG: Change from Baseline
  CHGCAT9: Change from Baseline Category 9
  CNSDTDSC: Censor Date Description
  CNSR: Censor
  DOSEA: Actual Treatment Dose
  DOSEU: Treatment Dose Units
  DTYPE: Derivation Type
  EVNTDESC: Event or Censoring Description
  PARAM: Parameter
  PARAMCD: Parameter Code
  PARAMN: Parameter (N)
  PARCAT9: Parameter Category 9
  PCHG: Percent Change from Baseline
  STARTDT: Time-to-Event Origin Date for Subject
