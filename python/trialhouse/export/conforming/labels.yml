# Labels of the ADaM Implementation Guide 1.3. `%` stands for the number in a name.

# Subjects
STUDYID: Study Identifier
USUBJID: Unique Subject Identifier
SUBJID: Subject Identifier for the Study
SITEID: Study Site Identifier
SITEGR%: Pooled Site Group %
SITEGR%N: Pooled Site Group % (N)
REGION%: Geographic Region %
REGION%N: Geographic Region % (N)
AGE: Age
AGEU: Age Units
AAGE: Analysis Age
AGEGR%: Pooled Age Group %
AGEGR%N: Pooled Age Group % (N)
SEX: Sex
RACE: Race
RACEGR%: Pooled Race Group %
RACEGR%N: Pooled Race Group % (N)
FASFL: Full Analysis Set Population Flag
SAFFL: Safety Population Flag
ITTFL: Intent-To-Treat Population Flag
PPROTFL: Per-Protocol Population Flag
COMPLFL: Completers Population Flag
RANDFL: Randomized Population Flag
ENRLFL: Enrolled Population Flag
ARM: Description of Planned Arm
ACTARM: Description of Actual Arm
TRT%P: Planned Treatment for Period %
TRT%PN: Planned Treatment for Period % (N)
TRT%A: Actual Treatment for Period %
TRT%AN: Actual Treatment for Period % (N)
TRTSDT: Date of First Exposure to Treatment
TRTSDTM: Datetime of First Exposure to Treatment
TRTEDT: Date of Last Exposure to Treatment
TRTEDTM: Datetime of Last Exposure to Treatment
TRTDURD: Total Treatment Duration (Days)
EOSSTT: End of Study Status
EOSDT: End of Study Date
DCSREAS: Reason for Discontinuation from Study
EOTSTT: End of Treatment Status
DCTREAS: Reason for Discontinuation of Treatment
DCTREASP: Reason Specify for Discont of Treatment
RFICDT: Date of Informed Consent
RANDDT: Date of Randomization
LSTALVDT: Date Last Known Alive
DTHDT: Date of Death
DTHDTF: Date of Death Imputation Flag
DTHCAUS: Cause of Death
STRATAR: Strata Used for Randomization
STRAT%R: Strat Factor % Value Used for Rand

# Records
ASEQ: Analysis Sequence Number
TRTP: Planned Treatment
TRTPN: Planned Treatment (N)
TRTA: Actual Treatment
TRTAN: Actual Treatment (N)
DOSEA: Actual Treatment Dose
DOSEU: Treatment Dose Units
ADT: Analysis Date
ADTM: Analysis Datetime
ADY: Analysis Relative Day
ADTF: Analysis Date Imputation Flag
ATMF: Analysis Time Imputation Flag
ASTDT: Analysis Start Date
ASTDTM: Analysis Start Datetime
ASTDY: Analysis Start Relative Day
ASTDTF: Analysis Start Date Imputation Flag
AENDT: Analysis End Date
AENDTM: Analysis End Datetime
AENDY: Analysis End Relative Day
AENDTF: Analysis End Date Imputation Flag
AVISIT: Analysis Visit
AVISITN: Analysis Visit (N)
ATPT: Analysis Timepoint
ATPTN: Analysis Timepoint (N)
APHASE: Phase
APERIOD: Period
AWTARGET: Analysis Window Target
ANL%FL: Analysis Flag %
ONTRTFL: On Treatment Record Flag
SRCDOM: Source Data
SRCVAR: Source Variable
SRCSEQ: Source Sequence Number

# Parameters and values
PARAM: Parameter
PARAMCD: Parameter Code
PARAMN: Parameter (N)
PARCAT%: Parameter Category %
AVAL: Analysis Value
AVALC: Analysis Value (C)
AVALCAT%: Analysis Value Category %
BASE: Baseline Value
BASEC: Baseline Value (C)
BASECAT%: Baseline Category %
BASETYPE: Baseline Type
ABLFL: Baseline Record Flag
CHG: Change from Baseline
CHGCAT%: Change from Baseline Category %
PCHG: Percent Change from Baseline
DTYPE: Derivation Type
STARTDT: Time-to-Event Origin Date for Subject
CNSR: Censor
EVNTDESC: Event or Censoring Description
CNSDTDSC: Censor Date Description

# Ranges and grades
ANRLO: Analysis Normal Range Lower Limit
ANRHI: Analysis Normal Range Upper Limit
ANRIND: Analysis Reference Range Indicator
BNRIND: Baseline Reference Range Indicator
ATOXGR: Analysis Toxicity Grade
ATOXGRN: Analysis Toxicity Grade (N)
ATOXGRL: Analysis Toxicity Grade Low
ATOXGRH: Analysis Toxicity Grade High
BTOXGRL: Baseline Toxicity Grade Low
BTOXGRH: Baseline Toxicity Grade High
ATOXDSCL: Analysis Toxicity Description Low
ATOXDSCH: Analysis Toxicity Description High
