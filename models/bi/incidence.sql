-- One row per subject of the safety set, treatment period, and kind of event that occurred in the study.
-- A filter on the event thus keeps every subject in the denominator. It is a view, so that these many rows are
-- not stored. It names no database, so that the file can be renamed, and uses only SQL that DuckDB 1.1 has.
{{ config(materialized='view') }}
{% do ref('adae') %}
{% set kind = 'organ_class, preferred_term, grade, severity, serious, related, fatal, led_to_withdrawal' %}

with subjects as (
    select * from {{ ref('dosed').include(database=false) }}
),

events as (
    select
        studyid,
        usubjid,
        coalesce(aperiod, 1) as period_number,
        coalesce(aebodsys, 'Missing') as organ_class,
        coalesce(aedecod, 'Missing') as preferred_term,
        atoxgrn as grade,
        {{ sentence_case('aesev') }} as severity,
        {{ event_flag('serfl') }} as serious,
        {{ event_flag('relfl') }} as related,
        {{ event_flag('fatalfl') }} as fatal,
        {{ event_flag('wdrawfl') }} as led_to_withdrawal,
        count(*) as events
    from adam.adae
    where {{ is_counted_event() }}
    group by all
),

kinds as (
    select distinct studyid, {{ kind }} from events
)

select
    subjects.*,
    kinds.* exclude (studyid),
    events.usubjid as subject_with_event,
    coalesce(events.events, 0) as events
from subjects
left join kinds on subjects.studyid = kinds.studyid
left join events
    on subjects.studyid = events.studyid
    and subjects.usubjid = events.usubjid
    and subjects.period_number = events.period_number
    and {{ same('kinds', 'events', kind) }}
