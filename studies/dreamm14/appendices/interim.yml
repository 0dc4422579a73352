# The stopping rules (4.7, 5.2), and what follows a switch to Arm A (4.10).
analyses:
- futility: {}  # In plan.yml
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
