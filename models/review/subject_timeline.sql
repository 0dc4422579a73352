-- Every record of a subject in date order. It is a view, so that no domain is stored twice. It names
-- no database, so that the file can be renamed, and uses only SQL that DuckDB 1.1 has.
{{ config(materialized='view') }}
{% set spans = {
    'ds': ('Disposition', 'coalesce(dsdecod, dsterm)', 'dsscat, nullif(dsterm, dsdecod)'),
    'ex': ('Dose', 'extrt', "printf('%.10g', exdose) || coalesce(' ' || exdosu, ''), exacn, exadj"),
    'ae': ('Adverse event', 'coalesce(aedecod, aeterm)',
        "coalesce('grade ' || aetoxgr, aesev), case when upper(aeser) = 'Y' then 'serious' end, aerel, aeacn, aeout"),
    'ce': ('Clinical event', 'coalesce(cedecod, ceterm)', "cecat, 'grade ' || cetoxgr, 'occurred: ' || ceoccur"),
    'cm': ('Medication', 'cmtrt', "nullif(cmdecod, cmtrt), cmcat, cmindc, 'taken: ' || cmoccur"),
    'pr': ('Procedure', 'coalesce(prdecod, prtrt)', "prcat, 'done: ' || proccur"),
    'ho': ('Care', 'coalesce(hodecod, hoterm)', "hoindc, 'occurred: ' || hooccur"),
    'dv': ('Deviation', 'coalesce(dvdecod, dvterm)', 'dvcat, dvscat'),
    'mh': ('History', 'coalesce(mhdecod, mhterm)', "mhcat, 'occurred: ' || mhoccur"),
    'su': ('History', 'coalesce(sudecod, sutrt)', "suncf, 'used: ' || suoccur"),
} %}
{% set moments = {
    'rs': ('Response', 'rseval, rsevalid'), 'ss': ('Survival', 'null'), 'dd': ('Survival', 'null'),
    'tu': ('Measurement', 'tulnkid, tuloc, tueval'), 'tr': ('Measurement', 'trlnkid, treval, trevalid'),
    'lb': ('Measurement', 'lbspec, lbnrind'), 'vs': ('Measurement', 'vspos, vstpt'), 'eg': ('Measurement', 'egtpt'),
    'cv': ('Measurement', 'null'), 're': ('Measurement', 'null'), 'oe': ('Measurement', 'oelat'),
    'pe': ('Measurement', 'null'), 'qs': ('Measurement', 'qscat'), 'pc': ('Measurement', 'pctpt'),
    'pp': ('Measurement', 'ppcat'), 'is': ('Measurement', 'null'), 'fa': ('Measurement', 'faobj'),
    'sc': ('Measurement', 'null'), 'ie': ('Deviation', 'iecat'),
} %}
{% set milestones = [
    ('DM', 'Informed consent', 'rficdt', 'null'),
    ('DM', 'Death', 'dthdt', "concat_ws('; ', dthcaus, case when dthdtf is not null then 'imputed date' end)"),
    ('ADSL', 'Last known alive', 'lstalvdt', 'null'),
    ('ADSL', 'End of the treatment-emergent period', 'teendt', 'null'),
] %}
{% set adsl = ref('adsl').include(database=false) %}

with records as (
    select
        studyid, usubjid, 'SV' as domain, null::bigint as seq, 'Visit' as category, svstdtc as dtc, svendtc as end_dtc,
        visit, 'Visit' as item, 'occurred: ' || svoccur as detail
    from {{ ref('sv').include(database=false) }}
    {% for domain, (category, item, details) in spans.items() %}
        union all
        select
            studyid, usubjid, '{{ domain | upper }}', {{ domain }}seq, '{{ category }}',
            {{ domain }}stdtc, {{ domain }}endtc,
            visit, {{ item }}, concat_ws('; ', {{ details }})
        from {{ ref(domain).include(database=false) }}
    {% endfor %}
    {% for domain, (category, details) in moments.items() %}
        union all
        select
            studyid, usubjid, '{{ domain | upper }}', {{ domain }}seq, '{{ category }}', {{ domain }}dtc, null,
            visit, coalesce({{ domain }}test, {{ domain }}testcd),
            concat_ws('; ', coalesce(
                coalesce({{ domain }}stresc, {{ domain }}stresn::varchar) || coalesce(' ' || {{ domain }}stresu, ''),
                {{ domain }}orres || coalesce(' ' || {{ domain }}orresu, ''),
                {{ domain }}stat
            ), {{ details }})
        from {{ ref(domain).include(database=false) }}
    {% endfor %}
    {% for domain, item, day, detail in milestones %}
        union all
        select
            studyid,
            usubjid,
            '{{ domain }}',
            null,
            'Milestone',
            {{ day }}::varchar,
            null,
            null,
            '{{ item }}',
            {{ detail }}
        from {{ adsl }}
        where {{ day }} is not null
    {% endfor %}
),

dated as (
    select *, {{ first_day('dtc') }} as adt, {{ complete_date('dtc') }} as exact_date from records
)

select
    dated.studyid,
    dated.usubjid,
    dated.adt,
    {{ study_day('dated.exact_date', 'coalesce(subjects.trtsdt, subjects.randdt)') }} as ady,
    dated.dtc,
    dated.end_dtc,
    dated.category,
    dated.domain,
    dated.seq,
    dated.visit,
    dated.item,
    nullif(dated.detail, '') as detail
from dated
left join {{ adsl }} as subjects on dated.studyid = subjects.studyid and dated.usubjid = subjects.usubjid
order by
    dated.studyid, dated.usubjid, dated.adt nulls last,
    -- Within a day, consent comes first and the other milestones last.
    case when dated.category = 'Milestone' then case when dated.item = 'Informed consent' then 0 else 2 end else 1 end,
    dated.dtc, dated.domain, dated.seq, dated.item, dated.visit, dated.end_dtc
