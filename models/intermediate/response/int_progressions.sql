-- One row per subject and assessor who found a progression, with the date of the first.
{{ config(materialized='ephemeral') }}
select distinct studyid, usubjid, assessor, pddt
from {{ ref('int_assessments') }}
where pddt is not null
