# Pharmacokinetics and antibodies (4.4.4, 4.5).
pk:
  analytes: {TEBE: {drug: TEBENTAFUSP, parameters: []}}  # 4.4.4 derives no parameters.
  above_limit_value: 1.01 * coalesce(try_cast(ltrim(pcstresc, '>≥= ') as double), pculoq)  # 3.5

antibodies: {drug_tolerance: 200, persistent_days: 140}  # 4.5

analyses:
- shared: {section: 4.4.4, population: pk}
  concentrations:
    among: safarmcd = 'A'
    total: false
    statistics: [n, mean, sd, cv, median, min, max, geomean, geomean_minus_sd, geomean_plus_sd]
    withhold:
      few:
        when: n < 3
        note: Fewer than 3 patients
        statistics: [mean, sd, cv, median, geomean, geomean_minus_sd, geomean_plus_sd]
      all_below: {when: zeros = n, note: <LLOQ, statistics: [mean, geomean]}
      most_below:
        when: zeros > n / 2
        note: 'NC: more than half are below the limit'
        statistics: [mean, sd, cv, geomean, geomean_minus_sd, geomean_plus_sd]
      any_below:
        when: zeros > 0
        note: 'NC: a value is below the limit'
        statistics: [geomean, geomean_minus_sd, geomean_plus_sd]
  concentration_listing: {}
  antibodies_by_visit: null

- shared: {section: 4.5.1.1, among: safarmcd = 'A'}
  antibody_incidence: {section: 4.5.1.2, total: false}
  antibody_status:
    method: summary
    title: Antibody status and kind of response
    population: safety
    total: false
    dataset: adab
    where: paramcd = 'STATUS'
    parameter: parcat1
    variables:
      adastat: {label: Status, levels: [POSITIVE, NEGATIVE, UNEVALUABLE]}
      adatype: {label: Kind, where: adatype is not null, levels: [TREATMENT-INDUCED, TREATMENT-BOOSTED, PRE-EXISTING]}
  antibody_status_listing: {}

- antibody_sample_listing: {section: 4.5.1.2}
