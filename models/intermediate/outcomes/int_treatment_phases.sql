-- One row per subject, with the dates that part the phases in which questionnaires are answered.
{{ config(materialized='ephemeral') }}

select
    studyid,
    usubjid,
    coalesce(subjects.eotdt, if(subjects.saffl = 'Y', 'infinity'::date, subjects.origindt)) as treatment_end,
    progressions.pddt as progression_date,
    upper(rules.end_of_treatment_visit) as closing_visit
from {{ ref('int_subjects') }} as subjects
inner join {{ plan('questionnaires') }} as rules using (studyid)
left join (
    select studyid, usubjid, pddt
    from {{ ref('int_progressions') }}
    inner join {{ plan('response') }} using (studyid, assessor)
) as progressions using (studyid, usubjid)
