# Which settings carry out a section of the SAP, and what is left out.
covered_by:
  '4.2': [analyses.pfs, analyses.os, analyses.orr, analyses.mrd_cr]
  '5': [selectors.computed, treatment_emergence, imputation.death, exposure, drugs, measurements, days_per_month]
  '7.2': [hypotheses]
  Appendix A: [imputation.ae_start, imputation.ae_end, imputation.cm_start, imputation.cm_end, imputation.therapy]
  Appendix C: [laboratory]

not_covered:
  '2.1': The exploratory objectives and endpoints are redacted.
  '3.2': >-
    The stated assumptions give 182 events, not the SAP's 188. The interim analyses are redacted, and so are the
    assumptions on accrual, dropout and the control's median, so there is no timeline.
  '5': >-
    The sponsor's response algorithm, ORCA, is in another document. Its responses are used if RS has them, with `RSEVAL`
    or `RSEVALID` `ORCA`. If not, as in the simulated data, responses computed by the IMWG criteria stand in.
  '6.3': The study team's deviation codes are not public. The plan's own stand in for them in `ppexcl`.
  '7.1': The interim analyses and the boundaries for OS are redacted. OS is tested only at the 0.001 of 7.2.
  '7.3': The timing and rules of the final analysis are redacted.
  9.5.3: The exploratory efficacy analyses are redacted.
  9.6.2: >-
    The SAP names no events of interest. The plan chooses seven groups, and five have stand-in terms until
    `event_groups` is given lists.
  9.6.8: >-
    The SAP lists no therapies of interest, so every concomitant medication is shown until
    `analyses.concomitant_medications.where` names them.
  9.7.1: Population pharmacokinetics has a separate plan.
  9.7.2: The analyses of questionnaires are in a supplement. Only the scores are derived and described.
  9.7.3: The SAP names no markers and no method. Response and cardiac disorders are counted by genotype.
  Appendix B: The code fragment is redacted.
