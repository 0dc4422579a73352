# Cytokine release syndrome and ICANS: episodes by the dose before them, and the worst symptoms.
event_groups:
  crs: {label: Cytokine release syndrome, terms: [Cytokine release syndrome]}
  icans: {label: ICANS, terms: [Immune effector cell-associated neurotoxicity syndrome]}

variables:
  adsl:
    crsfl: {label: CRS Flag, type: flag, from: adaesum, where: egroup = 'crs', sql: max(episodes) > 0}
    icansfl: {label: ICANS Flag, type: flag, from: adaesum, where: egroup = 'icans', sql: max(episodes) > 0}

analyses:
  aesi_by_dose:
    method: summary
    title: Episodes of CRS and ICANS by the dose before them
    population: safety
    dataset: adaesi
    where: epfl = 'Y' and egroup in ('crs', 'icans')
    parameter: egroup
    parameter_label: acat1
    variables:
      dose:
        label: Onset
        sql: >-
          case when dosecnt <= 1 then 'After dose 1' when dosecnt = 2 then 'After dose 2' when dosecnt > 2 then 'After
          a later dose' end
        levels: [After dose 1, After dose 2, After a later dose]
      days: {kind: number, label: Days from that dose to onset, sql: astdt - ldosedt + 1}
      epdur: {kind: number, label: 'Days to resolution, if resolved', where: epresfl = 'Y'}
  crs_symptoms:
    method: summary
    title: Worst symptoms of CRS
    population: safety
    among: crsfl = 'Y'
    dataset: fa
    where: upper(faobj) = 'CYTOKINE RELEASE SYNDROME'
    variables:
      fever: {label: Fever, where: fatestcd = 'FEVER', sql: upper(fastresc), per_subject: highest, levels: [N, Y]}
      hypotension:
        label: Hypotension
        where: fatestcd = 'HYPOTENS'
        sql: upper(fastresc)
        per_subject: highest
        levels: [NONE, NO VASOPRESSOR, ONE VASOPRESSOR, MULTIPLE VASOPRESSORS]
      hypoxia:
        label: Hypoxia
        where: fatestcd = 'HYPOXIA'
        sql: upper(fastresc)
        per_subject: highest
        levels: [NONE, LOW-FLOW OXYGEN, HIGH-FLOW OXYGEN, POSITIVE PRESSURE]
  icans_symptoms:
    method: summary
    title: Worst symptoms of ICANS, and lowest ICE score
    population: safety
    among: icansfl = 'Y'
    dataset: fa
    where: upper(faobj) = 'IMMUNE EFFECTOR CELL-ASSOCIATED NEUROTOXICITY SYNDROME'
    variables:
      ice:
        kind: number
        label: Lowest ICE score
        where: fatestcd = 'ICESCORE'
        sql: try_cast(fastresc as double)
        per_subject: lowest
      consciousness:
        label: Level of consciousness
        where: fatestcd = 'CONSCIOU'
        sql: upper(fastresc)
        per_subject: highest
        levels: [AWAKENS SPONTANEOUSLY, AWAKENS TO VOICE, AWAKENS TO TOUCH, UNAROUSABLE]
      seizure: {label: Seizure, where: fatestcd = 'SEIZURE', sql: upper(fastresc), per_subject: highest, levels: [N, Y]}
