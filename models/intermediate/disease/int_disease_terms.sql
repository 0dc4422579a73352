-- One row per study, codelist and spelling of a term of the disease. A plan's own spelling comes first.
with standard as (
    select * exclude (spellings, written), {{ letters_and_digits('written') }} as spelling
    from (
        select *, unnest([term] || string_split(coalesce(spellings, term), '|')) as written
        from {{ ref('disease_terms') }}
    )
),

vocabularies as (
    select
        studyid,
        from_json(vocabulary, '"map(varchar, map(varchar, varchar))"') as codelists
    from {{ plan('studies') }}
),

additions as (
    select studyid, codelist.key as codelist, unnest(map_entries(codelist.value), recursive := true)
    from (select studyid, unnest(map_entries(codelists)) as codelist from vocabularies)
),

spellings as (
    select studies.studyid, standard.*, false as is_own
    from standard
    cross join {{ plan('studies') }} as studies
    union all by name
    select own.studyid, standard.* replace ({{ letters_and_digits('own.key') }} as spelling), true as is_own
    from additions as own
    inner join standard
        on own.codelist = standard.codelist and {{ letters_and_digits('own.value') }} = standard.spelling
)

select studyid as term_study, codelist, spelling, term, counts_as, feature
from spellings
qualify row_number() over (partition by studyid, codelist, spelling order by is_own desc, term) = 1
