-- One row per subject known to have been alive: the last such day, and the record that shows it.

with subjects as (
    select * from {{ ref('int_subject_dates') }}
),

sightings as (
    select
        studyid,
        usubjid,
        'randomization' as source,
        randdt as adt,
        'DS' as srcdom,
        'DSSTDTC' as srcvar,
        randomization_seq as srcseq
    from subjects
    union all
    select studyid, usubjid, 'last_dose', trtedt, 'EX', 'EXENDTC', last_dose_seq from subjects
    {% for domain, variables in contact_domains().items() %}
        {% for variable in variables %}
            union all
            {{ dated_records(domain, variable, selector('survival_contact') if domain == 'ss' else 'true') }}
        {% endfor %}
    {% endfor %}
),

latest as (
    select
        studyid,
        sightings.usubjid,
        max({'adt': adt, 'srcdom': srcdom, 'srcvar': srcvar, 'srcseq': srcseq}) as sighting
    from sightings
    inner join {{ plan('subjects') }} as rules using (studyid)
    where sightings.adt is not null and list_contains(rules.last_alive_from, sightings.source)
    group by studyid, sightings.usubjid
),

judged as (
    select
        studyid,
        usubjid,
        if(
            subjects.origindt is not null and later.alive_after_cutoff,
            {'adt': subjects.cutoff, 'srcdom': 'ADSL', 'srcvar': 'LSTALVDT', 'srcseq': null},
            latest.sighting
        ) as sighting
    from subjects
    left join latest using (studyid, usubjid)
    left join {{ ref('int_cutoff_alive') }} as later using (studyid, usubjid)
)

select
    studyid,
    usubjid,
    unnest(sighting)
from judged
where sighting is not null
