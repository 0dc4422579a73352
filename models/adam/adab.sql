-- One row per antibody record, per sample and assay, and per summary of a subject's response.
{#- Each summary has a code, a name, a numeric value and a text value. #}
{% set summaries = [
    ('STATUS', 'Antibody Status', 'null', 'status'),
    ('BASERES', 'Baseline Result', 'baseline_titer', 'baseline_result'),
    ('RESPTYPE', 'Kind of Response', 'null', 'kind'),
    ('ONSET', 'Time to Onset (days)', 'onset', 'null'),
    ('DURATION', 'Duration (days)', 'days', "days || if(ends_positive, '+', '')"),
    ('COURSE', 'Transient or Persistent', 'null', 'course'),
    ('MAXTITER', 'Highest Titer after Baseline', 'max_titer', 'null'),
    ('MAXFOLD', 'Highest Fold Rise in Titer', 'fold_rise', 'null'),
] %}
{% set has_several_agents = 'min(agent) over (partition by studyid) < max(agent) over (partition by studyid)' %}

with records as (
    select
        studyid,
        usubjid,
        assay,
        agent,
        'RECORD' as parcat2,
        upper(istestcd) as paramcd,
        coalesce(istest, istestcd) as param,
        isstresn as aval,
        isstresc as avalc,
        isseq,
        iststopo,
        visit as avisit,
        visitnum as avisitn,
        istpt as atpt,
        isdtc
        {{ declared_columns('is') }}
    from {{ ref('int_ada_records') }}
),

samples as (
    select
        studyid,
        usubjid,
        assay,
        agent,
        'SAMPLE' as parcat2,
        'RESULT' as paramcd,
        'Sample Result and Titer' as param,
        titer as aval,
        result as avalc,
        isseq,
        visit as avisit,
        visitnum as avisitn,
        istpt as atpt,
        isdtc,
        if(is_implied, 'IMPLIED', null) as dtype,
        {{ flag('is_baseline') }} as ablfl,
        {{ flag('after_dose') }} as postfl,
        drug_level as drugconc
    from {{ ref('int_ada_samples') }}
),

summaries as (
    select
        studyid,
        usubjid,
        assay,
        agent,
        'SUBJECT' as parcat2,
        baseline_result as basec,
        status as adastat,
        kind as adatype,
        unnest([
            {%- for code, name, number, words in summaries %}
                struct_pack(
                    paramcd := '{{ code }}',
                    param := '{{ name }}',
                    aval := {{ number }}::double,
                    avalc := ({{ words }})::varchar
                ),
            {%- endfor %}
        ], recursive := true)
    from {{ ref('int_ada_subjects') }}
),

stacked as (
    select * from records
    union all by name
    select * from samples
    union all by name
    select * from summaries where aval is not null or avalc is not null
),

antibodies as (
    select
        studyid,
        usubjid,
        row_number() over (
            partition by studyid, usubjid
            order by stacked.agent, stacked.assay, stacked.parcat2, stacked.isseq, stacked.paramcd
        )::integer as aseq,
        subjects.trt01p as trtp,
        subjects.trt01a as trta,
        subjects.saffl,
        stacked.assay as parcat1,
        nullif(stacked.agent, '') as isbdagnt,
        stacked.* exclude (studyid, usubjid, assay, agent),
        {{ complete_date('stacked.isdtc') }} as adt,
        {{ study_day('adt', 'subjects.trtsdt') }} as ady
    from stacked
    inner join {{ ref('int_subjects') }} as subjects using (studyid, usubjid)
),

parameter_rows as (
    {{ with_parameter_codes(
        'antibodies',
        by={'assay': 'parcat1', 'agent': 'isbdagnt', 'kind': 'parcat2'},
        prefix="if(kind = 'RECORD', '', if(" ~ has_several_agents ~ ", assay[1], assay))",
        suffix='if(' ~ has_several_agents ~ ', ' ~ short_mark('agent') ~ ", '')",
        qualifier="nullif(concat_ws(' to ', if(kind = 'RECORD', null, assay), agent), '')",
    ) }}
)

{{ with_plan_variables('parameter_rows') }}
order by studyid, usubjid, aseq
