-- Lesions that cannot be used as they are recorded, in the studies that compute responses from them.
{{ config(materialized='ephemeral') }}
{% set reader = 'studyid, usubjid, assessor' %}

with records as (
    select * from {{ ref('int_lesion_records') }}
),

lesions as (
    select *, bool_or(is_baseline and has_result) over (partition by {{ reader }}) as has_baseline
    from {{ ref('int_lesions') }}
    where criteria is not null
),

computing as (
    select studyid, assessor, criteria from {{ plan('response') }} where criteria is not null
)

select
    {{ finding('unknown_lesion_unit', 'error', 'adrs, adtr', 'TR', 'trseq',
        "format('The unit {} is neither mm nor cm, so the size is not used', coalesce(unit, '(blank)'))") }}
from records
where number > 0 and size is null
union all
select
    {{ finding('unknown_lesion_result', 'error', 'adrs, adtr', 'TR', 'trseq',
        "format('The result \"{}\" of {} is no size and no known state, so it is not used."
        ~ " Give its term under input.vocabulary.lesion_state', reported, test)") }}
from records
semi join computing using (studyid)
where reported is not null and state is null and (number >= 0) is not true
union all
select
    {{ finding('unknown_lesion_test', 'error', 'adrs, adtr', 'TR', 'null',
        "format('{} results of {} are all that their lesions have at that visit, and the test is not read."
        ~ " Give its code, such as LDIAM, under input.vocabulary.trtestcd', count(*), trtestcd)", about='trtestcd') }}
from (
    select studyid, null::varchar as usubjid, trtestcd
    from ({{ with_assessor('tr') }}) as measured
    semi join computing using (studyid)
    anti join records on {{ same('measured', 'records', reader ~ ', visitnum') }} and measured.trlnkid = records.lesion
    semi join {{ ref('int_subject_dates') }} using (studyid, usubjid)
    where assessor is not null and trlnkid is not null and coalesce(trstresc, trstresn::varchar, trorres) is not null
)
group by studyid, usubjid, trtestcd
union all
select
    {{ finding('lesion_measured_twice', 'warning', 'adrs, adtr', 'TR', 'max(trseq)',
        "format('The {} of {} is both {:g} and {:g} mm on {}; the larger counts. Fragments need a TRLNKID each',"
        ~ " test, lesion, min(size), max(size), adt)", about='assessor, lesion, test, adt') }}
from records
semi join computing using (studyid)
where lesion is not null and adt is not null
group by {{ reader }}, lesion, test, adt
having min(size) < max(size)
union all
select
    {{ finding('lesion_without_date', 'error', 'adrs, adtr', 'TR', 'min(trseq)',
        "format('{} results at {} have no year and month, so they are not used',"
        ~ " count(*), coalesce(visit, 'a visit'))", about='assessor, visitnum, visit') }}
from records
semi join computing using (studyid)
where adt is null and reported is not null
group by {{ reader }}, visitnum, visit
union all
select
    {{ finding('lesion_date_imputed', 'warning', 'adrs, adtr', 'TR', 'min(trseq)',
        "format('{} results have an incomplete date, which is taken as {}', count(*), adt)", about='assessor, adt') }}
from records
semi join computing using (studyid)
where is_imputed and adt is not null and reported is not null
group by {{ reader }}, adt
union all
select
    {{ finding('lesion_without_link', 'error', 'adrs, adtr', 'TR', 'min(trseq)',
        "format('{} results have no TRLNKID to say which lesion they are of, so they are not used', count(*))",
        about='assessor') }}
from records
semi join computing using (studyid)
where lesion is null and reported is not null
group by {{ reader }}
union all
select
    {{ finding('lesion_without_assessor', 'error', 'adrs, adtr', 'TR', 'min(trseq)',
        "format('This evaluator has {} records of the subject, and none is the investigator''s or the accepted"
        ~ " independent one, so they are not used', count(*))", about='upper(treval)') }}
from ({{ with_assessor('tr') }})
semi join computing using (studyid)
group by studyid, usubjid, upper(treval)
having count(assessor) = 0
union all
select
    {{ finding('assessor_without_lesions', 'error', 'adrs, adtr', 'TR', 'null',
        "format('TR has no size or state of a lesion by the {} assessor, so no response is computed', assessor)",
        about='assessor') }}
from (select *, null::varchar as usubjid from computing where criteria = 'recist')
semi join {{ ref('tr') }} using (studyid)
semi join (select * from {{ plan('responses') }} where assessor = 'computed') using (studyid)
anti join records using (studyid, assessor)
union all
select
    {{ finding('lesion_without_class', 'error', 'adrs, adtr', '(min(srcdom))', 'arg_min(srcseq, (srcdom, srcseq))',
        "format('Neither TU nor TRGRPID says whether the lesion {} is a target, a non-target or new, so its"
        ~ " assessments are NE unless they show PD. See input.vocabulary.lesion_class', lesion)",
        about='assessor, lesion') }}
from lesions
where role = 'UNPLACED' and kind is null
group by {{ reader }}, lesion
union all
select
    {{ finding('lesion_without_baseline', 'error', 'adrs, adtr', '(min(srcdom))', 'arg_min(srcseq, (srcdom, srcseq))',
        "format('The {} lesion {} has no baseline, and is no fragment of one that has', lower(kind), lesion)",
        about='assessor, lesion') }}
from lesions
where role = 'UNPLACED' and kind is not null and has_baseline and status is distinct from 'ABSENT'
group by {{ reader }}, lesion, kind
union all
select
    {{ finding('no_lesion_baseline', 'warning', 'adrs, adtr', '(min(srcdom))', 'arg_min(srcseq, (srcdom, srcseq))',
        "'The subject''s lesions have no result at baseline, so they can show progression but no response'",
        about='assessor') }}
from lesions
where role <> 'NEW' and after_baseline and has_result and not has_baseline
group by {{ reader }}
union all
select
    {{ finding('lesion_axis_missing', 'warning', 'adrs, adtr', 'TR', 'min(srcseq)',
        "format('The lesion {} is never measured in its short axis, so {}', lesion, if(criteria = 'imwg',"
        ~ " 'the square of its diameter stands for its product', 'its LDIAM counts though it is a lymph node'))",
        about='assessor, lesion') }}
from lesions
where
    role = 'TARGET' and srcdom = 'TR' and long_axis > 0 and not has_short_axis
    and if(criteria = 'imwg', not has_product, is_node and not has_diameter)
group by {{ reader }}, lesion, criteria
union all
select
    {{ finding('target_not_recorded', 'warning', 'adrs, adtr', 'TR', 'null',
        "format('At {} TR has no record of the target {}, so the sum of diameters is incomplete',"
        ~ " avisit, string_agg(lesion, ', ' order by lesion))", about='assessor, visitnum, avisit') }}
from {{ ref('int_lesion_gaps') }}
semi join (select * from computing where criteria = 'recist') using (studyid, assessor)
where role = 'TARGET' and not has_record
group by {{ reader }}, visitnum, avisit
