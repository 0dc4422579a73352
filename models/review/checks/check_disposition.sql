-- Records of DS that are not understood, or that are read by a guess at their layout.
{{ config(materialized='ephemeral') }}

with records as (
    select * from {{ ref('int_disposition_records') }}
),

drugs as (
    select distinct studyid, upper(extrt) as drug from {{ ref('ex') }}
)

select
    {{ finding('disposition_not_understood', 'error', 'adsl', 'DS', 'dsseq',
        "format('{} in the category {} meets neither selectors.end_of_treatment nor selectors.end_of_study,"
        ~ " and is not used', reason, coalesce(dscat, '(blank)'))") }}
from records
where
    not (is_randomization or is_switch or is_of_treatment or is_of_study)
    and reason not in ('SCREEN FAILURE', 'INFORMED CONSENT OBTAINED', 'ONGOING')
    and coalesce(upper(dscat), '') not in ('PROTOCOL MILESTONE', 'OTHER EVENT')
union all
select
    {{ finding('disposition_without_date', 'warning', 'adsl, adtte', 'DS', 'dsseq',
        "format('The {} has no complete date, so no rule can use its day',"
        ~ " case when is_switch then 'switch' when ends_study then 'end of study' else 'end of treatment' end)") }}
from records
where (is_switch or ends_study or ends_treatment) and reason <> 'DEATH' and {{ complete_date('dsstdtc') }} is null
union all
select
    {{ finding('disposition_of_unknown_drug', 'warning', 'adsl', 'DS', 'null',
        "format('DSSCAT {} names no drug in EX. Its {} record(s) are read as the end of all treatment',"
        ~ " dsscat, count(*))", about='dsscat', values="''") }}
from (select studyid, null::varchar as usubjid, dsscat from records where is_of_treatment) as stops
anti join drugs on stops.studyid = drugs.studyid and {{ names_drug('stops.dsscat', 'drugs.drug') }}
where not regexp_matches(dsscat, 'TREATMENT|^EOT$|STUDY (DRUG|MEDICATION|THERAPY)')
group by studyid, usubjid, dsscat
union all
select
    {{ finding('disposition_by_epoch', 'note', 'adsl', 'DS', 'null',
        "'DS has a disposition for each epoch, so a record ends the study only if no epoch is to follow it'") }}
from (select distinct studyid, null::varchar as usubjid from records where is_by_epoch)
