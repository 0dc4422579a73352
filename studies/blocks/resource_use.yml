# Stays in hospital, other visits, medications and procedures after randomization: counts, rates and listings.
# A partial date counts if it could be on or after randomization.
variables:
  adsl:
    hospn:
      label: Number of Inpatient Stays
      type: number
      from: ho
      where: &stay >-
        hostdtc >= left(randdt::varchar, length(hostdtc))
        and upper(hocat) = 'INPATIENT' and hooccur is distinct from 'N'
      sql: count(*)
      otherwise: if(studyid in (select studyid from sdtm.ho), 0, null)
    carevisn:
      label: Number of Other Health-Care Visits
      type: number
      from: ho
      where: &other >-
        hostdtc >= left(randdt::varchar, length(hostdtc)) and upper(hocat) is distinct from 'INPATIENT' and hooccur is
        distinct from 'N'
      sql: count(*)
      otherwise: if(studyid in (select studyid from sdtm.ho), 0, null)
    conmedn:
      label: Number of Medications Started on Study
      type: number
      from: cm
      where: &medication >-
        cmstdtc >= left(randdt::varchar, length(cmstdtc)) and concat(cmcat) not ilike '%anti-cancer%' and cmoccur is
        distinct from 'N'
      sql: count(*)
      otherwise: if(studyid in (select studyid from sdtm.cm), 0, null)
    procn:
      label: Number of Procedures on Study
      type: number
      from: pr
      where: &procedure prstdtc >= left(randdt::varchar, length(prstdtc)) and proccur is distinct from 'N'
      sql: count(*)
      otherwise: if(studyid in (select studyid from sdtm.pr), 0, null)

analyses:
  resource_use:
    method: summary
    title: Health-care resource use after randomization
    denominator: observed
    variables:
      any_stay: {kind: flag, label: Any inpatient stay, sql: hospn > 0, where: hospn is not null}
      hospn: number
      any_medication: {kind: flag, label: Any concomitant medication, sql: conmedn > 0, where: conmedn is not null}
      conmedn: number
      any_procedure: {kind: flag, label: Any procedure, sql: procn > 0, where: procn is not null}
      procn: number
      any_visit: {kind: flag, label: Any other health-care visit, sql: carevisn > 0, where: carevisn is not null}
      carevisn: number
  stay_rate:
    method: event_rate
    title: Inpatient stays per 100 patient-years
    dataset: ho
    event: *stay
    count: events
    onset: 'null'
    start: randdt
    through: lstalvdt
  care_visit_rate: {like: stay_rate, title: Other health-care visits per 100 patient-years, event: *other}
  medication_rate:
    like: stay_rate
    title: Concomitant medications per 100 patient-years
    dataset: cm
    event: *medication
  procedure_rate: {like: stay_rate, title: Procedures per 100 patient-years, dataset: pr, event: *procedure}
  resource_use_listing:
    method: listing
    title: Health-care resource use by patient
    columns: {Inpatient stays: hospn, Medications: conmedn, Procedures: procn, Other visits: carevisn}
  health_care_listing:
    method: listing
    title: Stays in hospital and other health-care visits
    dataset: ho
    order_by: [hostdtc]
    columns: {Kind: hocat, Place: hoterm, Reason: hoindc, Start: hostdtc, End: hoendtc}
