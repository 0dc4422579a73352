# Visual acuity, episodes of worsened vision, and the findings that the plan lists in `eyes.findings`.
eyes:
  episodes:
    WORSE: {label: Worsened vision, where: paramcd = 'BCVALOG', present: chg > 0.1, severity: chg}
    DEFWORSE: {label: Definitely worsened vision, where: paramcd = 'BCVALOG', present: chg > 0.3, severity: chg}

analyses:
  acuity:
    method: summary
    title: Best-corrected visual acuity by eye and visit
    population: safety
    dataset: adoe
    where: paramcd = 'BCVALOG' and anl01fl = 'Y'
    parameter: &by_eye paramcd || '_' || eye
    parameter_label: &eye_label param || ', ' || lower(eye) || ' eye'
    visit: avisit
    denominator: observed
    variables:
      aval: {kind: number, label: logMAR}
      chg: {kind: number, label: Change from baseline}
      category:
        label: Change
        where: chg is not null
        sql: case when chg > 0.3 then 'Definitely worsened' when chg > 0.1 then 'Possibly worsened' else 'No change' end
        levels: [No change, Possibly worsened, Definitely worsened]
  acuity_worst:
    method: summary
    title: Worst change in best-corrected visual acuity
    population: safety
    dataset: adoe
    where: paramcd = 'BCVALOG' and anl02fl = 'Y' and chg is not null
    denominator: observed
    variables:
      chg: {kind: number, label: Worst change in either eye (logMAR), per_subject: highest}
      band:
        label: Worst increase in either eye
        sql: >-
          case when chg > 0.6 then '>0.6' when chg > 0.3 then '>0.3 to 0.6' when chg > 0.1 then '>0.1 to 0.3' else
          'Up to 0.1' end
        levels: [Up to 0.1, '>0.1 to 0.3', '>0.3 to 0.6', '>0.6']
        per_subject: highest
      better_eye:
        kind: flag
        label: Lost three lines or more in the better eye
        sql: chg >= 0.3
        where: baseeye = 'BETTER'
      worse_eye:
        kind: flag
        label: Lost three lines or more in the worse eye
        sql: chg >= 0.3
        where: baseeye = 'WORSE'
  vision_episodes:
    method: summary
    title: Episodes of worsened vision
    population: safety
    dataset: adoeep
    where: paramcd in ('WORSE', 'DEFWORSE')
    parameter: paramcd
    denominator: observed
    variables:
      any: {kind: flag, label: Participants with an episode, sql: true, denominator: population}
      onset: {kind: number, label: Days to the first, sql: astdy, where: aseq = 1}
      onset_band:
        label: Days to the first
        where: aseq = 1
        sql: >-
          case when astdy <= 21 then '1-21' when astdy <= 42 then '22-42' when astdy <= 63 then '43-63' when astdy <=
          105 then '64-105' else '>105' end
        levels: &days [1-21, 22-42, 43-63, 64-105, '>105']
      first_outcome:
        label: Outcome of the first
        sql: &outcome if(aendt is null and switchdt is not null, 'Not resolved by a switch of arm', outcome)
        where: aseq = 1
        levels: &outcomes [Resolved, 'Not resolved, still in the study', 'Not resolved, left the study']
      duration: {kind: number, label: Duration of the first (days), sql: adurn, where: aseq = 1}
      duration_band:
        label: Duration of the first (days)
        where: aseq = 1 and adurn is not null
        sql: >-
          case when adurn <= 21 then '1-21' when adurn <= 42 then '22-42' when adurn <= 63 then '43-63' when adurn <=
          105 then '64-105' else '>105' end
        levels: *days
      occurrences:
        label: Occurrences
        sql: "['One', 'Two', 'Three or more'][least(aseq, 3)]"
        levels: [One, Two, Three or more]
        per_subject: highest
      after_treatment:
        label: Outcome of episodes that outlast treatment
        sql: outcome
        where: eotstt is distinct from 'ONGOING' and switchdt is null and coalesce(aendt > trtedt, true)
        levels: *outcomes
        per_subject: highest
      resolution:
        kind: number
        label: Days from the last dose to resolution
        sql: aendt - trtedt
        where: eotstt is distinct from 'ONGOING' and switchdt is null and aendt > trtedt and lastfl = 'Y'
      last_outcome: {label: Outcome of the last, sql: *outcome, where: lastfl = 'Y', levels: *outcomes}
  finding_shift:
    method: shift
    title: Corneal, lens and fundus findings, from baseline to worst
    population: safety
    dataset: adoe
    where: parcat1 = 'FINDING' and paramcd <> 'MICROGR' and anl02fl = 'Y'
    parameter: *by_eye
    parameter_label: *eye_label
    baseline: "['Normal', 'Abnormal'][base::integer + 1]"
    value: "['Normal', 'Abnormal'][aval::integer + 1]"
    levels: [Normal, Abnormal]
    denominator: observed
  acuity_shift:
    like: finding_shift
    title: Visual acuity, from baseline to worst
    where: paramcd = 'BCVALOG' and anl02fl = 'Y' and (chg is not null or basetype is null)
    baseline: >-
      case when base >= 1 then '20/200 or worse' when base >= 0.4 then '20/50 to better than 20/200' when base < 0.4
      then 'Better than 20/50' end
    value: >-
      case when aval >= 1 then '20/200 or worse' when aval >= 0.4 then '20/50 to better than 20/200' else
      'Better than 20/50' end
    levels: [Better than 20/50, 20/50 to better than 20/200, 20/200 or worse]
  microcysts:
    method: summary
    title: Worst grade of microcyst-like deposits
    population: safety
    dataset: adoe
    where: paramcd = 'MICROGR' and anl02fl = 'Y'
    parameter: *by_eye
    parameter_label: *eye_label
    denominator: observed
    variables: {avalc: {label: Grade, levels: [0, 1, 2, 3], per_subject: highest}}
