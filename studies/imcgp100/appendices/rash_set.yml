# Every table again in the rash set, which the SAP asks for if that set's boundary is crossed (2.2.2, Table 2-1).
repeats:
  rash:
    label: in the rash set
    section: 2.2.2
    populations: {itt: rash, safety: rash_safety}
    without: [analysis_sets, os_safety]

analyses:
- shared: {section: 2.2.2, population: rash}
  pfs_rash: {like: pfs, title: Progression-free survival in the rash set}
  pfs2_rash: {like: pfs2, title: Time to second progression or death in the rash set}
  orr_rash:
    like: orr
    title: Objective response in the rash set
    required_if: null
    footnotes: []
  best_response_rash: {like: best_response, title: Best overall response in the rash set}
  best_tumour_change_rash: {like: best_tumour_change, title: Best change in target lesions in the rash set}
  dcr_rash: {like: dcr, title: Disease control in the rash set}
  dor_rash: {like: dor, title: Duration of response in the rash set}
  time_to_response_rash: {like: time_to_response, title: Time to response in the rash set}
  demographics_rash: {like: demographics, title: Demographics in the rash set}
  subgroup_counts_rash: {like: subgroup_counts, title: Patients in each subgroup in the rash set}
  disease_rash: {like: disease, title: History of uveal melanoma in the rash set}
  disposition_rash: {like: disposition, title: Disposition in the rash set}

- shared: {section: 2.2.2, population: rash_safety}
  treatment_beyond_progression_rash:
    like: treatment_beyond_progression
    title: Treatment beyond progression in the rash set
  ae_overview_rash: {like: ae_overview, title: Overview of adverse events in the rash set}
  teae_grouped_rash: {like: teae_grouped, title: Adverse events in the rash set}
  teae_related_grouped_rash: {like: teae_related_grouped, title: Related adverse events in the rash set}
  sae_rash: {like: sae, title: Serious adverse events in the rash set}
  ae_withdrawn_rash: {like: ae_withdrawn, title: Adverse events leading to discontinuation in the rash set}
  aesi_overview_rash: {like: aesi_overview, title: Events of special interest in the rash set}
  deaths_rash: {like: deaths, title: Deaths in the rash set}
  exposure_rash: {like: exposure, title: Exposure in the rash set}
  lab_worsening_low_rash: {like: lab_worsening_low, title: Worsening of low laboratory results in the rash set}
  lab_worsening_high_rash: {like: lab_worsening_high, title: Worsening of high laboratory results in the rash set}
  hys_law_rash: {like: hys_law, title: Possible Hy's law cases in the rash set}
