-- Answers and eye results that cannot be used as they are.
select
    {{ finding('answer_out_of_range', 'error', 'adqs', 'QS', 'qsseq',
        "format('{} is \"{}\", which is not one of its answers from {} to {}, so it is not scored',"
        ~ " qstestcd, recorded, lowest, highest)") }}
from {{ ref('int_answers') }}
where is_invalid
union all
select
    {{ finding('repeated_answer', 'warning', 'adqs', 'QS', 'qsseq',
        "format('{} is answered again on the same form; the later answer is scored', qstestcd)") }}
from {{ ref('int_answers') }}
where is_superseded
union all
select
    {{ finding('unknown_item', 'warning', 'adqs', 'QS', 'null',
        "format('{} is no item of {}, so no score uses it or its like; see questionnaires.instruments.{}.item',"
        ~ " qstestcd, instrument, instrument)", about='instrument, qstestcd') }}
from (
    select distinct studyid, null::varchar as usubjid, instrument, qstestcd
    from {{ ref('int_answers') }}
    where not is_item and not is_derived and recorded is not null
)
union all
select
    {{ finding('score_delivered_too', 'warning', 'adqs', 'QS', 'null',
        "format('{} is also derived from the items, so its delivered values are not analysed', qstestcd)",
        about='qstestcd') }}
from (select distinct studyid, null::varchar as usubjid, upper(qstestcd) as qstestcd from {{ ref('qs') }})
where (studyid, qstestcd) in (select distinct (studyid, paramcd) from {{ ref('int_scores') }})
union all
select
    {{ finding('rating_in_two_domains', 'warning', 'adqs', 'RS', 'min(rsseq)',
        "format('The subject has {} in QS too, so its records in RS are not analysed', rstestcd)", about='rstestcd') }}
from {{ ref('rs') }}
semi join {{ ref('int_subjects') }} using (studyid, usubjid)
anti join {{ ref('adqs') }} using (studyid, usubjid, rsseq)
where {{ selector('rating_scale') }} and not {{ selector('response') }}
group by studyid, usubjid, rstestcd
union all
select
    {{ finding('form_without_date', 'warning', 'adqs', 'QS', 'min(qsseq)',
        "format('A form of {} has no complete date, so its scores are not analysed', instrument)",
        about='instrument, form') }}
from {{ ref('int_answers') }}
where answer is not null and {{ complete_date('qsdtc') }} is null
group by studyid, usubjid, instrument, form
union all
select
    {{ finding('result_without_date', 'warning', 'adqs', "(if(rsseq is null, 'QS', 'RS'))", 'coalesce(qsseq, rsseq)',
        "format('The result of {} has no complete date, so it is not analysed', paramcd)") }}
from {{ ref('adqs') }}
where instrmnt is null and adt is null and dtype is null and coalesce(aval::varchar, avalc) is not null
union all
select
    {{ finding('result_without_date', 'warning', 'adoe', 'OE', 'seq',
        "format('The result of {} has no complete date, so it is not analysed', paramcd)") }}
from {{ ref('int_eye_results') }}
where levels is null and acuity_code is null and recorded is not null and {{ complete_date('dtc') }} is null
union all
select
    {{ finding('health_state_without_index', 'note', 'adqs', 'QS', 'null',
        "format('questionnaires.value_set gives no EQ-5D-5L index for the state of {} form(s)', count(*))",
        values="''") }}
from (
    select studyid, null::varchar as usubjid
    from {{ ref('int_scores') }}
    where paramcd = 'EQ5DIDX' and nitems = 5 and aval is null
)
group by studyid, usubjid
union all
select
    {{ finding('unknown_eye_result', 'error', 'adoe, adoeep', 'OE', 'seq',
        "format('{} is \"{}\", which is not one of {}, so it is not analysed',"
        ~ " paramcd, recorded, array_to_string(levels, ', '))") }}
from {{ ref('int_eye_results') }}
where levels is not null and recorded is not null and aval is null
union all
select
    {{ finding('unreadable_acuity', 'error', 'adoe, adoeep', 'OE', 'seq',
        "format('The acuity \"{}\" is no Snellen fraction, nor a possible number in a known unit,"
        ~ " so it has no logMAR', recorded)") }}
from {{ ref('int_eye_results') }}
where acuity_code is not null and recorded is not null and logmar is null
union all
select
    {{ finding('eye_result_without_date', 'error', 'adoe, adoeep', 'OE', 'seq',
        "format('{} has no complete date, so it is neither a baseline nor an event', paramcd)") }}
from {{ ref('int_eye_results') }}
where (levels is not null or acuity_code is not null) and recorded is not null and {{ complete_date('dtc') }} is null
union all
select
    {{ finding('kva_test_absent', 'error', 'adoe, adoeep', 'OE', 'null',
        "format('OE has no {}, which eyes.kva_tests names, so KVA grades leave it out', paramcd)", about='paramcd') }}
from (select studyid, null::varchar as usubjid, unnest(kva_tests) as paramcd from {{ plan('eyes') }})
semi join {{ ref('int_eye_results') }} using (studyid)
anti join {{ ref('int_eye_results') }} using (studyid, paramcd)
