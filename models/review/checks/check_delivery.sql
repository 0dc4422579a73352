-- What was found while the files were read.
-- A message's names and quoted values say what it is about. Its count matters only if it is an error.
{{ config(materialized='ephemeral') }}

with found as (
    select
        *,
        array_to_string(regexp_extract_all(message, '"[^"]*"|\b[A-Z][A-Z0-9_]+\b|\w+\.[a-z]\w*'), '|') as names
    from {{ source('delivery', 'read_findings') }}
)

select
    * exclude (names),
    'every dataset made from the domain' as affects,
    if(seq is null, names, null) as finding_about,
    if(seq is null, null, regexp_extract(names, '^[A-Z]\w+')) as finding_aspect,
    concat(names, if(severity = 'error', regexp_extract(message, '(\d+) (of the records|record|times)', 1), null))
        as finding_values
from found
