# Who the subjects of any trial are: groups of age, race and region, and body size.
variables:
  adsl:
    aage: {label: Analysis Age (years), type: number, sql: age}
    agegr1: {label: Age Group 1, levels: [<65, '>=65'], sql: "case when aage < 65 then '<65' when aage >= 65 then '>=65' end"}
    agegr2: {label: Age Group 2, levels: [<75, '>=75'], sql: "case when aage < 75 then '<75' when aage >= 75 then '>=75' end"}
    agegr3:
      label: Age Group 3
      levels: [<65, 65 to <75, '>=75']
      sql: case when aage < 65 then '<65' when aage < 75 then '65 to <75' when aage >= 75 then '>=75' end
    racegr1:
      label: Race Group 1
      levels: [White, Black, Asian, Other]
      sql: >-
        case when race = 'WHITE' then 'White' when race like 'BLACK%' then 'Black' when race = 'ASIAN' then 'Asian'
        when race not in ('UNKNOWN', 'NOT REPORTED') then 'Other' end
    region1:
      label: Geographic Region 1
      levels: [North America, Europe, Asia Pacific, Other]
      sql: >-
        case when country in ('CAN', 'MEX', 'PRI', 'USA') then 'North America'
        when country in ('AUT', 'BEL', 'BGR', 'BLR', 'CHE', 'CYP', 'CZE', 'DEU', 'DNK', 'ESP', 'EST', 'FIN', 'FRA', 'GBR',
          'GRC', 'HRV', 'HUN', 'IRL', 'ISL', 'ITA', 'LTU', 'LUX', 'LVA', 'MLT', 'NLD', 'NOR', 'POL', 'PRT', 'ROU', 'RUS',
          'SRB', 'SVK', 'SVN', 'SWE', 'UKR') then 'Europe'
        when country in ('AUS', 'CHN', 'HKG', 'IDN', 'IND', 'JPN', 'KOR', 'MYS', 'NZL', 'PHL', 'SGP', 'THA', 'TWN', 'VNM')
          then 'Asia Pacific'
        when country is not null then 'Other' end
    heightbl: {label: Baseline Height (cm), type: number, from: advs, where: atestcd = 'HEIGHT' and ablfl = 'Y', sql: min(avalsi)}
    weightbl: {label: Baseline Weight (kg), type: number, from: advs, where: atestcd = 'WEIGHT' and ablfl = 'Y', sql: min(avalsi)}
    bmibl: {label: Baseline Body Mass Index (kg/m2), type: number, sql: 'weightbl / (nullif(heightbl, 0) / 100) ** 2'}
    bsabl: {label: Baseline Body Surface Area (m2), type: number, sql: 'round(sqrt(if(heightbl * weightbl > 0, heightbl * weightbl, null) / 3600), 9)'}

analyses:
  demographics:
    method: summary
    title: Demographics
    variables:
      aage: number
      agegr1: {label: Age group}
      sex: {levels: [F, M]}
      race: category
      ethnic: category
      heightbl: number
      weightbl: number
      bmibl: number
  demographics_listing:
    method: listing
    title: Demographics
    columns:
      Country: country
      Site: siteid
      Age: round(aage, 1)
      Sex: sex
      Race: race
      Ethnicity: ethnic
      Height (cm): heightbl
      Weight (kg): weightbl
      BMI (kg/m2): round(bmibl, 1)
