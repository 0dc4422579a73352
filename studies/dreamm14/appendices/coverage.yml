# Which settings carry out a section of the SAP, and what is left out.
covered_by:
  4.1.2: [measurements, selectors]
  4.3.1: [response]
  4.5.3.1: [laboratory, liver_criteria]
  4.5.3.3: [eyes]
  4.6.4.1: [pk]
  '6.3': [measurements, imputation]
  6.3.7: [treatment_emergence, adverse_events.counted]

not_covered:
  '1.1': Toxicity over time is named without a method. The area given is in grade-days, and arms are not tested on it.
  4.1.2: A result counts as central for efficacy unless `LBNAM` holds the word "local".
  4.2.1: >-
    KVA grades are read as the examiner recorded them. The modified scale is in the protocol, so they are not checked
    against the findings.
  4.3.1: For the interim analysis, unconfirmed responses count only if `response.count_unconfirmed` is set.
  4.5.2.1: >-
    The SAP lists no terms for corneal events, thrombocytopenia, dry eye or blurred vision. Stand-in terms are used, and
    labelled so, until `event_groups` is given the sponsor's lists.
  4.5.2.3: The COVID-19 query is licensed with MedDRA. Stand-in terms are used.
  4.6.3.1: No site is left out of the sensitivity analyses until `sitedqfl` names those of the sponsor's review.
  4.6.4.1: The SAP assigns the non-compartmental parameters to WinNonlin. They are derived here, without it.
  4.6.5: No population model is fitted. `adppk` is the dataset for one.
  4.6.6.1: The exposure-response models use non-compartmental exposures, not those of a population model.
  4.6.7: Biomarkers other than free BCMA, and genetics, have a plan of their own.
  '4.7': >-
    Futility is judged on each arm's first 15 evaluable participants in the data at hand. After the interim, their
    responses may have matured, so the verdict can differ from the one reached then. An arm whose futility is undecided
    can still be declared improved.
  '4.8': The monitoring committee's outputs are in its charter.
  '5.1': Table 8's chances do not follow from the stated rule. The exact ones are given beside them.
  '5.2': The rule is applied to the data at hand, not to each earlier day of monitoring.
  6.1.3: Deviations from the eligibility criteria come from DV. The inclusion and exclusion page (IE) is not read.
  6.2.1: The schedule of questionnaires is in the protocol. Forms are taken to be due every three weeks.
  6.3.1: The limits for QRS and QTc are not applied, as the SAP asks for no ECG output.
  6.3.6: >-
    Three things depart from the SAP. A partial end of an adverse event is capped at death. The imputed start of a new
    therapy is stored. Imputed dates can enter person-time, the days on steroid eye drops and the delay after the last
    dose.
