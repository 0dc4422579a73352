-- One row per TR record, per assessment and measure of tumour burden, and per subject for the best change.
with collected as (
    select
        studyid,
        usubjid,
        upper(trtestcd) as paramcd,
        coalesce(trtest, trtestcd) as param,
        assessor,
        trseq,
        coalesce(trgrpid, classes.kind) as trgrpid,
        trlnkid,
        visitnum,
        visit as avisit,
        {{ complete_date('trdtc') }} as adt,
        trstresn as aval,
        trstresu as avalu,
        if(trstresn is null, trstresc, null) as avalc
    from ({{ with_assessor('tr') }})
    left join (
        select studyid, usubjid, assessor, lesion as trlnkid, kind from {{ ref('int_lesion_identities') }}
    ) as classes using (studyid, usubjid, assessor, trlnkid)
),

burden as (
    select * from {{ ref('int_burden') }}
),

-- The best change is taken from the first of serum M-protein, urine M-protein and light chains that has one. A marker
-- that was measurable at baseline is preferred.
best as (
    select
        studyid,
        usubjid,
        burden.pchg as aval,
        burden.param as avalc,
        burden.adt,
        burden.assessor
    from burden
    inner join {{ plan('response') }} as rules using (studyid)
    left join {{ ref('int_myeloma_baseline') }} as baseline using (studyid, usubjid)
    where burden.counts and burden.pchg is not null and coalesce(burden.assessor = rules.assessor, true)
    qualify
        row_number() over (
            partition by studyid, usubjid
            order by
                case burden.paramcd
                    when 'SPEP' then baseline.serum_measurable
                    when 'UPEP' then baseline.urine_measurable
                    when 'DFLC' then baseline.chain_measurable
                    else true
                end desc,
                list_position(['SDIAM', 'SPEP', 'UPEP', 'DFLC'], burden.paramcd),
                burden.pchg,
                burden.adt
        ) = 1
),

followed as (
    select studyid, usubjid, bool_or(is_baseline) as has_baseline, bool_or(not is_baseline) as has_later
    from burden
    group by all
),

progressed as (
    select studyid, usubjid from {{ ref('int_progressions') }}
    inner join {{ plan('response') }} using (studyid, assessor)
),

best_changes as (
    select
        studyid,
        usubjid,
        'BESTPCHG' as paramcd,
        'Best Percent Change in Tumour Burden' as param,
        best.* exclude (studyid, usubjid),
        case
            when best.aval is not null then null
            when followed.has_baseline is not true then 'No measurement at baseline'
            when progressed.usubjid is not null then 'Progressed with no measurement that counts'
            when followed.has_later then 'No measurement that counts'
            when subjects.dthfl = 'Y' then 'Died with no measurement after baseline'
            else 'No measurement after baseline'
        end as reason
    from {{ ref('int_subjects') }} as subjects
    semi join burden using (studyid)
    left join best using (studyid, usubjid)
    left join followed using (studyid, usubjid)
    left join progressed using (studyid, usubjid)
    where subjects.origindt is not null
),

stacked as (
    select * from collected
    union all by name
    select * from burden
    union all by name
    select * from best_changes
),

measurements as (
    select
        studyid,
        usubjid,
        subjects.trt01p as trtp,
        subjects.trt01a as trta,
        paramcd,
        param,
        assessor,
        trseq,
        trgrpid,
        trlnkid,
        visitnum,
        avisit,
        adt,
        {{ study_day('adt', 'subjects.origindt') }} as ady,
        aval,
        avalc,
        avalu,
        {{ flag('is_baseline') }} as ablfl,
        base,
        nadir,
        chg,
        pchg,
        {{ flag('counts') }} as anl01fl,
        reason
    from stacked
    inner join {{ ref('int_subjects') }} as subjects using (studyid, usubjid)
),

parameter_rows as (
    {{ with_parameter_codes(
        'measurements',
        by={
            'reader': "if(paramcd = 'BESTPCHG', null, coalesce(assessor, if(trseq is null, null, 'other')))",
            'is_derived': 'trseq is null',
        },
        suffix=assessor_mark('reader'),
        qualifier=assessor_words('reader'),
        unit='avalu',
    ) }}
)

{{ with_plan_variables('parameter_rows') }}
