# Pharmacokinetics and antibodies (6.2.8, 6.2.9).
pk:
  excluded: upper(pcexcl) = 'Y'  # 5.3.1.2: the pharmacokineticist's flag, in SUPPPC.
  analytes:  # Table 3
    ELRA: {parameters: [AUCTAU, AUCIFP, CMIN, CMAX, TMAX, LAMZHL, CLFP, CLFTAU, VZFP, VZFTAU]}

variables:
  adsl:
    adagr1:
      label: Anti-Drug Antibody Status
      from: adab
      where: parcat1 = 'ADA' and paramcd = 'STATUS'
      sql: min(avalc)
      levels: [POSITIVE, NEGATIVE, UNEVALUABLE]
    maxtegr:
      label: Worst Grade of an Emergent Event
      type: number
      from: adae
      where: trtemfl = 'Y'
      sql: max(atoxgrn)

analyses:
- concentrations:
    section: 6.2.8.1
    population: pk
    total: false
    withhold:  # 5.3.1.2
      mostly_missing: {when: missing > n, note: More than half of the data are missing}

- shared: {section: 6.2.8.2}
  concentration_listing: {population: pk}
  sampling_deviations:
    method: listing
    title: Deviations from the planned sampling time
    population: pk
    dataset: adpc
    where: round(60 * tmdev) <> 0
    order_by: [avisitn, atptn]
    columns:
      Dose: avisit
      Planned time: atpt
      Collected: pcdtc
      Deviation (minutes): round(60 * tmdev)
      Deviation (%): round(100 * tmdev / nullif(nrrlt, 0), 1)
  pk_parameters:
    population: pk_parameters
    total: false
    withhold:  # 5.3.1.3, Table 6
      few: {when: n < 3, note: Fewer than 3 evaluable values}
    where: paramcd not in ('TMAX', 'LAMZHL')
  pk_half_life:
    like: pk_parameters
    title: Terminal half-life
    where: paramcd = 'LAMZHL'
    variables: {value: {statistics: [n, mean, sd, cv, median, min, max]}}
  pk_tmax:
    like: pk_parameters
    title: Time of the highest concentration
    where: paramcd = 'TMAX'
    variables: {value: {statistics: [n, median, min, max]}}
  pk_parameter_listing: {population: pk_parameters}

- shared: {section: 6.2.9}
  antibodies_by_visit: {population: immunogenicity, total: false}
  antibody_incidence: {population: immunogenicity, total: false}
  antibody_status_listing: {population: immunogenicity}
  antibody_sample_listing: {population: immunogenicity}
  troughs_by_antibody_status:
    like: concentrations
    title: Predose concentrations by antibody status
    where: predosfl = 'Y' and avisit is not null
    arm: adagr1

- shared: {section: 6.2.9, population: immunogenicity, arm: adagr1}
  outcomes_by_antibody_status:
    method: summary
    title: Response and adverse events by antibody status
    variables:
      rspfl: {kind: flag, label: Response}
      severe: {kind: flag, label: Event of grade 3 or more, sql: maxtegr >= 3}
      crsfl: {kind: flag, label: Cytokine release syndrome}
  markers_by_antibody_status:
    method: summary
    title: Lowest and highest change in pharmacodynamic markers by antibody status
    dataset: adlb
    where: anl02fl = 'Y' and (paramcd in ('MCPROT', 'BCMAFR') or parcat1 like '%CYTOKINE%')
    parameter: if(aspec = 'BLOOD', paramcd, paramcd || ' ' || aspec)
    parameter_label: param
    variables:
      lowest: {kind: number, label: Lowest change (%), sql: pchg, per_subject: lowest}
      highest: {kind: number, label: Highest change (%), sql: pchg, per_subject: highest}

- concentration_qt:
    method: concentration_effect
    title: Change in QTcF against concentration
    section: 6.5.2
    population: pk
    factors: [sex, age, weightbl]
