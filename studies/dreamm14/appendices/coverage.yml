# Which settings carry out a section of the SAP, and what is left out.
covered_by:
  4.1.2: [measurements, selectors]
  4.3.1: [response]
  4.5.3.1: [laboratory, liver_criteria]
  4.5.3.3: [eyes]
  4.6.4.1: [pk]
  '4.7': [variables.adsl.iadt, variables.adsl.iarspfl]
  '6.3': [measurements, imputation]
  6.3.1: [variables.advs.avalcat1, variables.adeg.avalcat1]
  6.3.6: [imputation, medications.imputed_therapy_start, variables.adsl.dthobsdt]
  6.3.7: [treatment_emergence, adverse_events.counted]

not_covered:
  '1.1': Toxicity over time is named without a method. The area given is in grade-days, and arms are not tested on it.
  4.1.2: >-
    A result counts as central for efficacy unless `LBNAM` holds the word "local", and for safety if it holds "central".
    For other names, set `selectors` and `measurements.adlb.baseline_prefer`.
  4.2.1: >-
    KVA grades are read as the examiner recorded them. The modified scale is in the protocol, so they are not checked
    against the findings.
  4.3.1: >-
    In the tables of response, unconfirmed responses count only if `response.count_unconfirmed` is set for the interim
    analysis. The futility rule always counts them.
  4.5.2.1: >-
    The SAP lists no terms for corneal events, thrombocytopenia, dry eye or blurred vision. Stand-in terms are used, and
    labelled so, until `event_groups` is given the sponsor's lists.
  4.5.2.3: >-
    The COVID-19 query is licensed with MedDRA. Stand-in terms are used until `event_groups.covid` is given the list.
  4.6.3.1: No site is left out of the sensitivity analyses until `sitedqfl` names those of the sponsor's review.
  4.6.4.1: The SAP assigns the non-compartmental parameters to WinNonlin. They are derived here, without it.
  4.6.5: No population model is fitted. `adppk` is the dataset for one.
  4.6.6.1: The exposure-response models use non-compartmental exposures, not those of a population model.
  4.6.7: Biomarkers other than free BCMA, and genetics, have a plan of their own.
  '4.7': >-
    The data do not show the interim's cut-off. It is taken to be the day on which Arms A to D each had 15 evaluable
    participants, unless `iadt` gives another. Before that day the verdict is that of the data at hand. A confirmed
    progression makes a participant evaluable from its own date, not that of its confirmation.
  '4.8': The monitoring committee's outputs are in its charter.
  '5.1': Table 8's chances do not follow from the stated rule. The exact ones are given beside them.
  6.2.1: >-
    The schedule of questionnaires is in the protocol. Forms are taken to be due every three weeks, until
    `measurements.adqs.windows` and each instrument's `due` say otherwise.
