# Section numbers are those of the trial's statistical analysis plan.
title: CANDOR, carfilzomib and dexamethasone with or without daratumumab in relapsed myeloma
registry: NCT03158688

include:
  # General blocks
  - myeloma
  - conduct
  - myeloma_baseline
  - prior_myeloma_therapy
  - medications
  - special_interest
  - exposure
  - dose_changes
  - laboratory
  - questionnaires
  - antibodies
  # Appendices, in the order of their tables
  - appendices/variables.yml
  - appendices/subjects.yml
  - appendices/efficacy.yml
  - appendices/adverse_events.yml
  - appendices/exposure.yml
  - appendices/laboratory.yml
  - appendices/other_outputs.yml
  - appendices/coverage.yml

arms: {A: KdD, B: Kd}
control: B
days_per_month: 30.4

selectors: {computed: "'ORCA' in (upper(evaluator), upper(evaluator_id))"}  # 5: the sponsor's algorithm

input:
  variables:
    dm: {frailty: text}
    lb: {lbsymp: text}
    cv: {cvaeterm: text}

populations:
  screened: {section: '9.2'}
  itt: {label: Full Analysis Set, section: '6.1'}
  safety: {label: Safety Analysis Set, section: '6.2', where: ittfl = 'Y' and saffl = 'Y'}
  per_protocol_os:
    label: Per-Protocol Set for OS
    section: '6.3'
    flag: pposfl
    where: ittfl = 'Y' and coalesce(actarmcd, armcd) = armcd and ppexcl is distinct from 'OS, PFS and ORR'
  per_protocol:
    label: Per-Protocol Set for PFS and ORR
    section: '6.3'
    flag: pprotfl
    where: pposfl = 'Y' and ppexcl is null
  mrd_evaluable:
    label: MRD-Evaluable Set
    section: '6.4'
    flag: mrdevlfl
    where: ittfl = 'Y' and mrdblfl = 'Y' and mrdfalfl = 'N'
  mrd_landmark:
    label: 12-Month Landmark MRD Set
    section: '6.5'
    flag: mrdlmkfl
    where: ittfl = 'Y' and saffl = 'Y' and (eotstt = 'ONGOING' or coalesce(eotdt, trtedt) - randdt + 1 >= 12 * 30.4)

imputation:  # 5; Appendix A
  death: {no_day: 'if(lstalvdt between first_day and last_day, lstalvdt + 1, first_day)'}
  therapy:
    no_day: if(trtedt between first_day and last_day, if(had_prohibited_therapy, null, trtedt + 1), first_day)
    no_month: none
  ae_start: &start  # Table 4
    partial: >-
      case when first_day > end_last_day then null
      when holds_first_dose and not ended_before_dosing then trtsdt else first_day end
    no_date: if(ended_before_dosing, make_date(year(end_first_day), 1, 1), trtsdt)
  ae_end: &end
    partial: if(least(last_day, dthdt) < start_date, null, least(last_day, dthdt))
  cm_start: *start
  cm_end: *end

treatment_emergence: {through: 'least(trtedt + 30, eosdt)'}  # 5

measurements:  # 5; 9.6.3, 9.6.4
  all: {after_dose: false}
  adlb:
    through: trtedt + 30
    windows:  # So that unscheduled samples count too.
      Day 15: {first: 2, last: 21, target: 15}
      Day 29: {first: 22, last: 42, target: 29}
      Day {day}: {first: 43, last: 70, target: 57, every: 28}
  advs: {through: trtedt + 30}

response:
  assessor: independent
  missed_after_days: 42  # One 28-day interval and the 14 days' grace of Table 1.

responses:
  BOR: {section: '5'}
  BORINV: {like: BOR, label: Best Overall Response by Investigator, assessor: investigator}
  CRINV: {like: BORINV, label: CR or Better by Investigator, at_least: CR}
  BORCOM: {like: BOR, label: 'Best Overall Response, Computed', assessor: computed}
  CRCOM: {like: BORCOM, label: 'CR or Better, Computed', at_least: CR}

mrd:
  MRD12:
    label: MRD Negative at 12 Months
    section: '5'
    first_day: randdt + 243  # The days of months 8 to 13, at 30.4 a month.
    through: least(randdt + 394, nactdt)
  MRDCR: {like: MRD12, label: MRD-Negative CR at 12 Months, requires: CR}
  MRDCRINV: {like: MRDCR, label: MRD-Negative CR by Investigator, requires: CRINV, assessor: investigator}
  MRDCRCOM: {like: MRDCR, label: 'MRD-Negative CR, Computed', requires: CRCOM, assessor: computed}
  MRDSUS: {label: Sustained MRD-Negative CR, section: '5', requires: CR, sustained_days: 364}

endpoints:
  PFS:
    section: 5, Table 1
    baseline: any_protein
    rules:
      new_therapy: {through: nactdt - 1}
      gap: {when: event_date - censor_date > 70}
  PFSINV: {like: PFS, label: Progression-Free Survival by Investigator, section: '9.5', assessor: investigator}
  PFSCOM: {like: PFS, label: 'Progression-Free Survival, Computed', section: '9.5', assessor: computed}
  PFSNTI:
    like: PFS
    label: 'Progression-Free Survival, New Therapy Ignored'
    section: '9.5'
    rules: {new_therapy: null}
  PFSNTE:
    like: PFSNTI
    label: 'Progression-Free Survival, New Therapy an Event'
    events: [progression, death, new_therapy]
  PFSLTF:
    like: PFS
    label: Progression-Free Survival, Loss or Withdrawal an Event
    section: '9.5'
    rules:
      lost:
        label: Lost to follow-up or withdrew consent
        when: event is null and first_date['withdrawal'] is not null
        outcome: event
        at: [adequate_assessment]
        date: &next_scheduled origin_date + 28 * (round((found_date - origin_date) / 28)::integer + 1)
        before: no_baseline
  PFSMIS:
    like: PFS
    label: Progression-Free Survival, Missed Assessment an Event in KdD
    section: '9.5'
    rules:
      missed_in_test_arm:
        label: Missed assessment
        when: armcd = 'A' and first_date['missed_assessment'] + 28 < least(nactdt, 'infinity')
        outcome: event
        at: [missed_assessment]
        through: first_date['missed_assessment']
        date: *next_scheduled
        before: new_therapy
      missed:
        label: Missed assessment
        when: first_date['missed_assessment'] + 28 < least(nactdt, 'infinity')
        at: [missed_assessment]
        through: first_date['missed_assessment']
        before: new_therapy
  PFSSCH:
    like: PFS
    label: Progression-Free Survival by Scheduled Dates
    section: '9.5'
    date: >-
      if(found in ('progression', 'adequate_assessment'),
        origin_date + 28 * greatest(round((found_date - origin_date) / 28)::integer, 1), found_date)
  TTP: {like: PFS, label: Time to Progression, section: 9.5.2, events: [progression]}
  TTCR: {label: Time to Complete Response, section: '5', events: [complete_response], among: crfl = 'Y'}
  TTNT: {label: Time to Next Treatment, section: 9.5.2, events: [new_therapy], censor_at: [last_alive, death]}
  OS: {section: '5'}
  TTR: {section: '5'}

review: {longest_gap_days: 70}  # The gap at which progression-free survival is censored.

designs:
  pfs:
    title: Design for progression-free survival
    section: '3.2'
    footnotes: [The SAP's interim analyses and accrual assumptions are redacted. These figures are for one analysis.]
    survival: {hr: 0.6, events: 188, alpha: 0.025, sides: 1, allocation: 2, power: 0.9}
    printed: {power: ['>0.90'], events_required: [188], critical_hr: [0.738]}

hypotheses:  # 7.2. For the later analyses of OS, whose boundaries are redacted, set its looks in place of max_level.
  pfs: {analysis: pfs, alpha: 0.025, passes_to: {orr: 1}}
  orr: {analysis: orr, passes_to: {mrd_cr: 1}}
  mrd_cr: {analysis: mrd_cr, passes_to: {os: 1}}
  os: {analysis: os, max_level: 0.001}

analyses:
  pfs:
    method: survival
    title: Progression-free survival by independent review
    section: 9.5.1
    endpoint: PFS
    landmarks: [6, 12, 18, 24]
    strata: &strata [strat1, strat2, strat3, strat4]
    min_stratum_share: 0.05  # 9.1
    sides: 1
    follow_up: true
    checks: [proportional_hazards]
    piecewise: [6, 12]
    subgroups: &subgroups [strat1, strat2, strat3, strat4, agegr4, sex, racegr1, region1, ecoggr1, crclgr1, lenfl,
      lenrfl, bixfl, bixrfl, imidfl, imidrfl, rissgr1, iggfl, measgr1, b2mgr1, cytorisk, emdfl]  # 4.2
    combine_below: 0.1  # 4.2
  orr:
    method: binary
    title: Overall response by independent review
    section: 9.5.2
    response: rspfl = 'Y'
    needs: rs
    strata: *strata
    min_stratum_share: 0.05
    sides: 1
    subgroups: *subgroups
    combine_below: 0.1
  mrd_cr:
    like: orr
    title: MRD-negative complete response at 12 months
    dataset: adrs
    where: paramcd = 'MRD'
    response: mrdcrfl = 'Y'
  os: {like: pfs, title: Overall survival, section: 9.5.2, endpoint: OS}

# 9.1 sets no rounding, so `display` keeps its defaults.
