# Which settings carry out a section of the SAP, and what is left out.
covered_by:
  '2.5': [hypotheses]
  4.1.1.1: [response.adequate_needs_proteins]
  4.1.1.2: [response, checks.split_visit_date]
  '7.1': [display]
  7.4.1: [exposure, drugs]
  7.6.1: [treatment_emergence]
  7.6.7: [laboratory, liver_criteria]
  '8.1': [measurements]
  '8.2': [variables.adsl.aage]
  '8.3': [imputation.diagnosis, variables.adsl.diagmon]
  '8.4': [days_per_month]
  '8.5': [imputation.assessment, imputation.death, imputation.therapy]

not_covered:
  '2.5': >-
    The data do not show which interim looks were taken. For a real analysis, give each hypothesis its `earlier_events`.
  7.5.2: The supportive analyses of PFS, covariate-adjusted models among them, are missing from the public SAP.
  7.5.3: The section on concordance of progression between the two assessors is missing.
  7.5.4: The subsets, and so the forest plots of PFS, response and OS, are missing.
  7.5.6 to 7.5.8: These sections are missing. Time to response and its duration follow usual practice.
  7.5.9: >-
    OS does not repeat the supportive and subset analyses of the missing 7.5.2 and 7.5.4. `analyses.os` takes
    `subgroups`, and an entry like it `covariates`.
  7.5.11: The SAP's method for the two pain scores is missing. Their tests rest on an assumed MMRM.
  7.6.4: >-
    The SAP prints no terms for opportunistic infections. Stand-in terms serve until `event_groups.opportunistic` is
    given a list.
  7.6.5: >-
    The formula for the rate of second malignancies is missing. That of 7.6.1 stands in, once for on-study events and
    once for both sources over all follow-up.
  7.7 to 7.10: The sections on questionnaires, pharmacokinetics and antibodies are missing.
  '7.11': The section on the use of healthcare resources is missing.
  '8.6': The sponsor's rules for partial safety dates are in another document. The default rules stand in.
  '8.7': The choice and layout of the top-line outputs are in another document.
