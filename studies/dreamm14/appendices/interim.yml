# The stopping rules (4.7, 5.2), and what follows a switch to Arm A (4.10).
variables:
  adsl:  # 4.7: futility is judged on what was known at the interim, whatever the cut-off.
    iaassdt:
      label: First Assessed after Dose 2, or PD
      type: date
      from: adrs
      where: paramcd = 'OVRLRESP' and assessor = 'investigator' and (pdfl = 'Y' or (adt > dose2dt and avalc <> 'NE'))
      sql: min(adt)
    iaevaldt: {label: Date Evaluable for the Interim, type: date, sql: "if(ittfl = 'Y', least(iaassdt, dthdt), null)"}
    iaarmdt:
      label: Date the Arm Had 15 Evaluable
      type: date
      sql: if(armcd in ('A', 'B', 'C', 'D'), list_sort(list(iaevaldt) over (partition by studyid, armcd))[15], null)
    iadt:  # Where the interim had another cut-off, give it, as in `sql: date '2023-01-31'`.
      label: Date of the Interim Analysis
      type: date
      sql: >-
        if(count(distinct if(iaarmdt is null, null, armcd)) over (partition by studyid) = 4,
          max(iaarmdt) over (partition by studyid), null)
    iarspfl:  # Table 3: a response that then still awaited its next assessment counts.
      label: Responder at the Interim Flag
      type: flag
      from: adrs
      where: >-
        paramcd = 'OVRLRESP' and assessor = 'investigator' and anl01fl = 'Y' and avalc <> 'NE'
        and adt between trtsdt and least(iadt, nactdt, switchdt, 'infinity')
      sql: >-
        bool_or(confresp in ('sCR', 'CR', 'VGPR', 'PR')) or (arg_max(avalc, adt) in ('sCR', 'CR', 'VGPR', 'PR')
        and bool_or(least(dthdt, eosdt, nactdt, switchdt) <= coalesce(iadt, 'infinity')) is not true)

analyses:
- futility: {}  # In plan.yml
  futility_listing:
    method: listing
    title: Participants evaluable at the interim analysis
    section: '4.7'
    population: interim_evaluable
    among: iaevaldt <= coalesce(iadt, 'infinity')
    columns: {First dose: trtsdt, Evaluable from: iaevaldt, Interim analysis: iadt, Responder by then: iarspfl}
  arm_e_stopping: {}  # In plan.yml

# 4.10 After a switch to Arm A
- shared: {section: '4.10', among: switchdt is not null}
  switch_response:
    method: summary
    title: Response and progression in participants who switched to Arm A
    dataset: adrs
    where: paramcd = 'BORSW'
    variables:
      avalc: {label: Best response after the switch, levels: [sCR, CR, VGPR, PR, MR, SD, PD, NE]}
  switch_outcomes:
    like: endpoint_outcomes
    title: Progression and death in participants who switched to Arm A
    where: paramcd in ('PFSSW', 'OSSW')
  switch_pfs: {like: ttp, title: Progression-free survival in participants who switched to Arm A, endpoint: PFSSW}

- shared: {section: '4.10'}
  switch_listing:
    like: time_to_event_listing
    title: Times to event in participants who switched to Arm A
    where: paramcd in ('PFSSW', 'OSSW')
  ae_switch_overview:
    like: ae_overview
    title: Overview of adverse events after a switch to Arm A
    among: switchdt is not null
    where: astdt between switchdt and trtedt + 70
  ae_switch_by_grade:
    like: teae_by_grade
    title: Adverse events after a switch to Arm A by term and worst grade
    among: switchdt is not null
    where: astdt between switchdt and least(trtedt + 70, nactdt)
    terms: [aedecod]
  sae_switch_by_grade:
    like: ae_switch_by_grade
    title: Serious adverse events after a switch to Arm A by term and worst grade
    where: astdt between switchdt and least(trtedt + 70, nactdt) and serfl = 'Y'
  ae_switch_ocular:
    like: ae_switch_overview
    title: Overview of ocular adverse events after a switch to Arm A
    dataset: adaesi
    where: astdt between switchdt and trtedt + 70 and egroup = 'ocular'
    variables: {interfl: {sql: interfl = 'Y'}}
  corneal_grades_switch:
    like: corneal_grades
    title: Corneal events after a switch to Arm A
    among: switchdt is not null
    where: parcat1 = 'KVA' and dtype is null and adt between switchdt and trtedt + 70 and aval > coalesce(base, 0)
