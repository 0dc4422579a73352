# Derived variables of each subject.
variables:
  adsl:
  - aage:  # 8.2
      label: Age at Consent (years)
      sql: '(rficdt - try_cast(left(brthdtc, 10) as date) + 1) / 365.25'
      otherwise: age
    region1:  # Appendix 2
      levels: [North America, Europe, Rest of the World]
      sql: >-
        case when country in ('CAN', 'MEX', 'PRI', 'USA') then 'North America'
        when country in ('AUT', 'BEL', 'HRV', 'CZE', 'DNK', 'FRA', 'DEU', 'GRC', 'HUN', 'IRL', 'ITA',
          'POL', 'PRT', 'ROU', 'RUS', 'ESP', 'SWE', 'CHE', 'GBR') then 'Europe'
        when country is not null then 'Rest of the World' end
    ecoggr1:
      label: Baseline ECOG Group
      levels: ['0', 1-2]
      sql: "if(ecogbl in (1, 2), '1-2', ecogbl::integer::varchar)"
    crclgr1:
      label: Creatinine Clearance Group (mL/min)
      levels: [<60, '>=60']
      sql: "case when crclbl < 60 then '<60' when crclbl >= 60 then '>=60' end"
    cstrat1:
      label: ISS Stage as Recorded
      levels: [1-2, '3']
      sql: "case when iss = 'III' then '3' when b2mbl < 5.5 then '1-2' end"
    cstrat2: {label: Age as Recorded, levels: [<75, '>=75'], sql: agegr2}
    cstrat3: {label: ECOG Status as Recorded, levels: ['0', 1-2], sql: ecoggr1}
    mmrisk:  # 7.3.3. It is standard only if the data rule out both high and low.
      label: Myeloma Risk Category
      levels: [High, Low, Standard, Not evaluable]
      sql: >-
        case when iss <> 'I' and 'POSITIVE' in (t414, del17p) then 'High'
        when iss <> 'III' and 'POSITIVE' not in (t414, del17p, gain1q) and aage < 55 then 'Low'
        when (iss = 'I' or 'POSITIVE' not in (t414, del17p))
          and (iss = 'III' or 'POSITIVE' in (t414, del17p, gain1q) or aage >= 55) then 'Standard'
        else 'Not evaluable' end
    blassfl:
      label: Tumor Assessed before Dosing Flag
      type: flag
      from: lb
      where: upper(lbtestcd) = 'MCPROT' and left(lbdtc, 10) <= coalesce(trtsdt, randdt)::varchar
      sql: count(lbstresc) + count(lbstresn) > 0
    invpddt:
      label: Date of Progression by Investigator
      type: date
      from: adrs
      where: pdfl = 'Y' and assessor = 'investigator'
      sql: min(adt)
    surgseq:
      label: PRSEQ of the First Subsequent Surgery
      type: number
      from: pr
      where: >-
        upper(prcat) = 'CANCER SURGERY' and upper(proccur) is distinct from 'N' and left(prstdtc, 10) > coalesce(trtedt,
        randdt)::varchar
      sql: arg_min(prseq, (prstdtc, prseq))

  # 7.2.2: the last central result in the baseline period, or without one the last local result.
  - shared:
      type: number
      from: lb
      where: >-
        upper(lbtestcd) = 'MCPROT' and coalesce(lbstresc, lbstresn::varchar) is not null
        and left(lbdtc, 10) between (randdt - 60)::varchar and coalesce(trtsdt, randdt)::varchar
    eligspep:
      label: Serum M-Protein for Eligibility (g/L)
      sql: >-
        arg_max_null(round(lbstresn * case lower(lbstresu) when 'g/l' then 1 when 'g/dl' then 10 end, 9),
          (concat(lbnam) not ilike '%local%', lbdtc, lbseq)) filter (where upper(lbspec) = 'SERUM')
    eligupep:
      label: Urine M-Protein for Eligibility (mg/day)
      sql: >-
        arg_max_null(round(lbstresn * case when lbstresu ilike 'mg%' then 1 when lbstresu ilike 'g%' then 1000 end, 9),
          (concat(lbnam) not ilike '%local%', lbdtc, lbseq))
        filter (where upper(lbspec) = 'URINE' and (lbstresn is null or regexp_matches(lbstresu, 'day|24', 'i')))

  - shared: {type: flag}
    rpd1fl: {label: Prior Systemic Therapy Flag, sql: ittfl = 'Y' and ptxfl = 'Y'}
    rpd2fl:
      label: Non-Measurable Disease Flag
      sql: ittfl = 'Y' and (eligspep >= if(upper(mmtype) = 'IGD', 0.5, 5) or eligupep >= 200) is not true
    rpd3fl: {label: No Baseline Tumor Assessment Flag, sql: ittfl = 'Y' and blassfl = 'N'}
    rpd4fl: {label: Other Therapy during Treatment Flag, sql: nactdt < trtedt}
    rpd5fl: {label: Non-Assigned Regimen Throughout Flag, sql: saffl = 'Y' and actarmcd <> armcd}
    rpd6fl: {label: Treated 10 Weeks past Progression Flag, sql: trtedt > invpddt + 70}
    rpdfl: {label: Any Relevant Deviation Flag, sql: "'Y' in (rpd1fl, rpd2fl, rpd3fl, rpd4fl, rpd5fl, rpd6fl)"}

  # 7.5.5, 7.5.10
  - borinv: {label: Best Response by Investigator, from: adrs, where: paramcd = 'BORINV', sql: min(avalc)}
    bornt: {label: Best Response up to New Therapy, from: adrs, where: paramcd = 'BORNT', sql: min(avalc)}
    rspinvfl: {label: Responder by Investigator Flag, type: flag, sql: "borinv in ('sCR', 'CR', 'VGPR', 'PR')"}
    rspntfl: {label: Responder up to New Therapy Flag, type: flag, sql: "bornt in ('sCR', 'CR', 'VGPR', 'PR')"}
    datadt:
      label: Cut-off, or Latest Date in the Data
      type: date
      sql: coalesce(dcutdt, max(lstalvdt) over (partition by studyid))
    lenstart:  # 7.4.1.2
      label: Starting Dose of Lenalidomide
      from: adex
      where: drug = 'LENALIDOMIDE' and paramcd = 'STDOSE'
      sql: case when min(aval) >= 25 then '25 mg' else 'Under 25 mg' end
      levels: [25 mg, Under 25 mg]

  # 7.6.4
  - lyminfdt:
      label: Date of First Infection
      type: date
      from: adae
      where: trtemfl = 'Y' and upper(aebodsys) = 'INFECTIONS AND INFESTATIONS'
      sql: min(astdt)

  - shared: {type: number, from: adlb}
    lyminf:
      label: Lymphocytes at First Infection (10^9/L)
      where: atestcd = 'LYM' and adt <= lyminfdt
      sql: "arg_max(avalsi, (adt, lbseq))"
    lyminfdy:
      label: Days from That Count to the Infection
      export_as: lyminfd  # In ADaM a name that ends in DY is a study day, which is never 0.
      where: atestcd = 'LYM' and adt <= lyminfdt and avalsi is not null
      sql: min(lyminfdt - adt)
    lymnadir: {label: Lowest Lymphocyte Count (10^9/L), where: atestcd = 'LYM' and anl02fl = 'Y', sql: min(avalsi)}
    lymnaddy:
      label: Day of Lowest Lymphocyte Count
      where: atestcd = 'LYM' and anl02fl = 'Y' and avalsi is not null
      sql: "arg_min(ady, (avalsi, ady))"

  adex:
    reasgr1:  # 7.4.1.2
      label: Reason Group
      sql: >-
        case when parcat2 <> 'CHANGE' then null when reason = 'UNKNOWN' then 'Unknown'
        when change in ('INFINT', 'RATERED') then case when reason like 'INFUSION%REACTION' then 'Infusion reaction'
          when reason like '%ADMINISTRATION ISSUE%' then 'Infusion administration issues' else 'Other' end
        when regexp_matches(reason, '^NON.?HA?EMATOLOGIC') then 'Non-hematologic toxicity'
        when regexp_matches(reason, '^HA?EMATOLOGIC') then 'Hematologic toxicity'
        when reason in ('AE', 'ADVERSE EVENT') then 'AE' when reason = 'DOSING ERROR' then 'Dosing error'
        else 'Other' end
