-- One row per EX record, per dose modification, and per total of a subject, drug and period.
with records as (
    select
        studyid,
        usubjid,
        exseq,
        amounts.aperiod,
        amounts.drug,
        'Cycle ' || amounts.cycle as avisit,
        amounts.cycle as avisitn,
        amounts.start_date as astdt,
        amounts.end_date as aendt,
        amounts.dose as aval,
        amounts.unit as avalu,
        amounts.unit as dosu,
        {{ flag('amounts.is_given') }} as dosefl,
        amounts.cycle,
        amounts.cycle_day as cycleday,
        amounts.cycle_days as cyclelen,
        amounts.dose_number as dosenum,
        amounts.level as alevel,
        amounts.weight as dosewt,
        amounts.size as dosesize,
        amounts.previous_start_date as prevdt,
        amounts.next_start_date as nextdt,
        amounts.action,
        amounts.reason,
        ex.extrt,
        ex.exdose,
        ex.exdosu,
        ex.exdosfrq,
        ex.exroute,
        ex.visit,
        ex.exstdtc,
        ex.exendtc,
        ex.intmin,
        ex.infrate
        {{ declared_columns('ex', 'ex') }}
    from {{ ref('int_dose_amounts') }} as amounts
    inner join {{ ref('ex') }} as ex using (studyid, usubjid, exseq)
),

kinds as (
    select studyid, rule as change, label, unit from {{ plan('exposure_changes') }}
),

stacked as (
    select *, 'RECORD' as parcat2, 'DOSE' as paramcd, 'Dose Given' as param
    from records
    union all by name
    select
        records.* replace (changes.change_size as aval, kinds.unit as avalu, changes.change_reason as reason),
        'CHANGE' as parcat2,
        change as paramcd,
        kinds.label as param,
        change,
        changes.rule
    from {{ ref('int_dose_changes') }} as changes
    inner join records using (studyid, usubjid, exseq)
    inner join kinds using (studyid, change)
    union all by name
    select
        * rename (period as avisit, period_number as avisitn, first_date as astdt, last_date as aendt, unit as dosu),
        'TOTAL' as parcat2
    from {{ ref('int_exposure_totals') }}
),

labelled as (
    select
        studyid,
        usubjid,
        row_number() over (
            partition by studyid, usubjid
            order by
                stacked.parcat2 = 'TOTAL', aperiod, drug, stacked.paramcd,
                stacked.avisitn, stacked.astdt, stacked.exseq, stacked.rule
        )::integer as aseq,
        periods.trt01p as trtp,
        periods.trt01a as trta,
        subjects.saffl,
        drug,
        coalesce(drugs.label, if(drug = 'ALL', 'All drugs', drug)) as parcat1,
        stacked.parcat2,
        stacked.paramcd,
        stacked.param,
        stacked.* exclude (studyid, usubjid, aperiod, drug, parcat2, paramcd, param),
        kinds.label as chglabel,
        {{ study_day('stacked.astdt', 'subjects.trtsdt') }} as astdy,
        {{ study_day('stacked.aendt', 'subjects.trtsdt') }} as aendy,
        aperiod
    from stacked
    inner join {{ ref('int_subjects') }} as subjects using (studyid, usubjid)
    inner join {{ ref('int_subject_periods') }} as periods using (studyid, usubjid, aperiod)
    left join {{ plan('drugs') }} as drugs using (studyid, drug)
    left join kinds using (studyid, change)
),

parameter_rows as (
    {{ with_parameter_codes(
        'labelled',
        by={'drug': 'drug', 'drug_label': 'parcat1', 'kind': 'parcat2'},
        suffix="if(drug = 'ALL', '', " ~ short_mark('drug') ~ ')',
        qualifier='drug_label',
        unit='avalu',
    ) }}
)

{{ with_plan_variables('parameter_rows') }}
order by studyid, usubjid, aseq
