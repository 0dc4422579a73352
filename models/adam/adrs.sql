-- One row per RS record, computed visit response and MRD sample, and per subject and derived parameter.
with assessments as (
    select
        studyid,
        usubjid,
        assessor,
        adt,
        srcdom = 'RS' as is_recorded,
        srcseq,
        recorded as avalc,
        response as confresp,
        {{ flag('up_to_progression') }} as anl01fl,
        {{ flag('is_adequate') }} as adeqfl,
        {{ flag('adt = pddt') }} as pdfl
    from {{ ref('int_assessments') }}
    where assessor in ('investigator', 'independent', 'computed')
),

collected as (
    select
        studyid,
        usubjid,
        upper(records.rstestcd) as paramcd,
        coalesce(records.rstest, records.rstestcd) as param,
        records.rscat as parcat1,
        records.assessor,
        rsseq,
        records.rseval,
        records.rsevalid,
        records.visitnum,
        records.visit as avisit,
        records.rsstresc,
        coalesce(responses.adt, {{ complete_date('records.rsdtc') }}) as adt,
        responses.adtf,
        coalesce(responses.recorded, overall.response, records.rsstresc) as avalc,
        if(responses.recorded is null, records.rsstresn, null) as aval,
        counted.* exclude (studyid, usubjid, assessor, adt, is_recorded, rsseq, avalc),
        'RS' as srcdom,
        'RSSTRESC' as srcvar,
        rsseq as srcseq
    from ({{ with_assessor('rs') }}) as records
    left join {{ ref('int_response_records') }} as overall using (studyid, usubjid, rsseq)
    left join (select * from {{ ref('int_recorded_responses') }} where is_main) as responses
        using (studyid, usubjid, rsseq)
    left join (select * rename (srcseq as rsseq) from assessments where is_recorded) as counted
        using (studyid, usubjid, rsseq)
),

computed as (
    select
        studyid,
        usubjid,
        'COMPRESP' as paramcd,
        'Computed Overall Response' as param,
        'computed' as assessor,
        visitnum,
        avisit,
        adt,
        avalc,
        counted.confresp,
        counted.anl01fl,
        counted.adeqfl,
        counted.pdfl,
        srcdom,
        srcvar,
        srcseq
    from (select * rename (recorded as avalc) from {{ ref('int_computed_responses') }})
    left join (select * from assessments where not is_recorded) as counted
        using (studyid, usubjid, adt, srcseq, avalc)
),

samples as (
    select
        studyid,
        usubjid,
        'MRD' as paramcd,
        'Clonal Cells per Million' as param,
        lbseq,
        visitnum,
        visit as avisit,
        adt,
        reported as avalc,
        coalesce(value, upper_bound) as aval,
        'LB' as srcdom,
        'LBSTRESN' as srcvar,
        lbseq as srcseq
    from {{ ref('int_myeloma_results') }}
    where marker = 'mrd'
),

measurable as (
    select
        studyid,
        usubjid,
        'MDIS' as paramcd,
        'Measurable Myeloma at Baseline' as param,
        if(is_measurable, 'Y', 'N') as avalc,
        case
            when serum_measurable and urine_measurable then 'Serum and urine'
            when serum_measurable then 'Serum'
            when urine_measurable then 'Urine'
            when chain_measurable then 'Light chain only'
        end as reason
    from {{ ref('int_myeloma_baseline') }}
),

stacked as (
    select * from collected
    union all by name
    select * from computed
    union all by name
    select * from samples
    union all by name
    select * from measurable
    union all by name
    select * from {{ ref('int_best_responses') }}
    union all by name
    select * from {{ ref('int_mrd_responses') }}
),

responses as (
    select
        studyid,
        usubjid,
        subjects.trt01p as trtp,
        subjects.trt01a as trta,
        paramcd,
        param,
        parcat1,
        assessor,
        rsseq,
        lbseq,
        rseval,
        rsevalid,
        visitnum,
        avisit,
        adt,
        adtf,
        {{ study_day('adt', 'subjects.origindt') }} as ady,
        rsstresc,
        avalc,
        coalesce(aval, case avalc when 'Y' then 1 when 'N' then 0 else {{ response_code('avalc') }} end) as aval,
        confresp,
        reason,
        anl01fl,
        adeqfl,
        pdfl,
        {{ flag('adt > subjects.nactdt') }} as afttxfl,
        srcdom,
        srcvar,
        srcseq
    from stacked
    inner join {{ ref('int_subjects') }} as subjects using (studyid, usubjid)
),

parameter_rows as (
    {{ with_parameter_codes(
        'responses',
        by={'reader': "if(rsseq is null, null, coalesce(assessor, 'other'))", 'criteria': 'parcat1'},
        suffix=assessor_mark('reader'),
        qualifier="nullif(concat_ws(', ', criteria, " ~ assessor_words('reader') ~ "), '')",
    ) }}
)

{{ with_plan_variables('parameter_rows') }}
order by studyid, usubjid, paramcd, assessor, adt, rsseq, lbseq, avisit
