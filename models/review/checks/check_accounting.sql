-- Records that a derivation ought to have used, counted by domain and reason.
{{ config(materialized='ephemeral') }}

with counted as (
    select *, null::varchar as usubjid from {{ ref('accounting') }}
)

select
    {{ finding('records_not_used', 'warning', 'every dataset made from the domain', '(domain)', 'null',
        "format('{} {} record(s) are not used: {}. {}', left_out, domain, lower(reason),"
        ~ " if(domain = 'SV', 'They do not show the subject alive', 'review.unused_records lists them'))",
        about='reason') }}
from counted
where reason in ({{ left_out('no_date') }}, {{ left_out('unknown') }})
union all
select
    {{ finding('records_unexplained', 'error', 'every dataset made from the domain', '(domain)', 'null',
        "format('{} {} record(s) reached no dataset, for no known reason. review.unused_records lists them',"
        ~ " left_out, domain)") }}
from counted
where reason = {{ left_out('unexplained') }}
