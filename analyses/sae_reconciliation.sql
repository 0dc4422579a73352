-- Serious events that differ from a safety database's file, or are in only one of the two.
-- Events of one term pair if they began within `days` days (default 30). Every column that AE has too is compared.
-- Needs the table safety: usubjid, aedecod or aeterm, aestdtc
with recursive delivered as (
    select row_number() over () as record, to_json(safety) as fields from safety
),

cells as (
    select
        delivered.record,
        lower(trim(cell.key)) as variable,
        nullif(trim(cell.value ->> '$'), '') as text,
        try_strptime(regexp_replace(text, '\W', '', 'g'), '%d%b%Y')::date::varchar as with_month_name
    from delivered
    cross join json_each(delivered.fields) as cell
),

-- A date such as 03/04/2024 could be either of two days, so it is refused.
safety_values as (
    select
        record,
        variable,
        case
            when text is null or variable not in ('aestdtc', 'aeendtc') then text
            when regexp_full_match(text, '\d{4}(-(0[1-9]|1[0-2]))?') then text
            when regexp_matches(text, '^\d{4}-\d\d-\d\d') and try_cast(left(text, 10) as date) is not null
                then left(text, 10)
            when regexp_matches(text, '^\d\d?\W?[A-Za-z]{3}\W?\d{4}$') and with_month_name is not null
                then with_month_name
            else error(format(
                    'record {} of the table safety has {} "{}". Write dates as 2024-03-25, 2024-03 or 25MAR2024.',
                    record, upper(variable), text
                ))
        end as safety_value
    from cells
),

file_records as (
    select
        record,
        min(safety_value) filter (where variable = 'studyid') as studyid,
        min(safety_value) filter (where variable = 'usubjid') as usubjid,
        min(safety_value) filter (where variable = 'caseid') as caseid,
        min(safety_value) filter (where variable = 'aedecod') as aedecod,
        min(safety_value) filter (where variable = 'aeterm') as aeterm,
        min(safety_value) filter (where variable = 'aestdtc') as onset,
        min(safety_value) filter (where variable = 'aeendtc') as ended,
        coalesce(bool_or(variable = 'aeser' and upper(safety_value) in ('N', 'NO', 'FALSE')), false) as is_downgraded
    from safety_values
    group by record
    having count(safety_value) > 0
),

reported as (
    select
        file_records.* exclude (studyid),
        coalesce(adsl.studyid, file_records.studyid) as studyid,
        adsl.usubjid is not null as is_known,
        adsl.dcutdt::varchar as cutoff
    from file_records
    left join adam.adsl
        on file_records.usubjid = adsl.usubjid and coalesce(file_records.studyid, adsl.studyid) = adsl.studyid
),

-- Of several studies, the file is taken to cover those that it has a subject of.
events as (
    select
        studyid,
        usubjid,
        aeseq,
        ae.aedecod,
        ae.aeterm,
        left(ae.aestdtc, 10) as onset,
        coalesce(ae.aeser = 'Y' or counted.is_serious, false) as is_serious,
        to_json(ae) as fields
    from sdtm.ae as ae
    left join (
        select studyid, usubjid, aeseq, bool_or(serfl = 'Y') as is_serious from adam.adae group by all
    ) as counted using (studyid, usubjid, aeseq)
    where
        studyid in (select reported.studyid from reported where reported.is_known)
        or not exists (select 1 from reported where reported.is_known)
),

-- A serious event of another term pairs only if it began on the same day.
candidates as (
    select
        studyid,
        usubjid,
        reported.record,
        events.aeseq,
        coalesce(
            list_has_any(
                [upper(reported.aedecod), upper(reported.aeterm)], [upper(events.aedecod), upper(events.aeterm)]
            ),
            false
        ) as is_same_term,
        events.is_serious,
        abs(
            try_cast(left(reported.onset || '-01-01', 10) as date)
            - try_cast(left(events.onset || '-01-01', 10) as date)
        ) as days_apart,
        coalesce(starts_with(reported.onset, events.onset) or starts_with(events.onset, reported.onset), true)
            as may_be_same_day
    from reported
    inner join events using (studyid, usubjid)
    where
        (is_same_term and (may_be_same_day or days_apart <= coalesce(getvariable('days')::integer, 30)))
        or (events.is_serious and reported.onset = events.onset)
),

-- Each step takes a subject's best remaining pair, so that no record is in two.
pairs (studyid, usubjid, record, aeseq, records_taken, events_taken) as (
    select distinct studyid, usubjid, null::bigint, null::bigint, []::bigint[], []::bigint[] from candidates
    union all
    select
        studyid,
        usubjid,
        candidates.record,
        candidates.aeseq,
        list_append(pairs.records_taken, candidates.record),
        list_append(pairs.events_taken, candidates.aeseq)
    from pairs
    inner join candidates using (studyid, usubjid)
    where
        not list_contains(pairs.records_taken, candidates.record)
        and not list_contains(pairs.events_taken, candidates.aeseq)
    qualify row_number() over (
            partition by studyid, usubjid
            order by
                candidates.is_serious desc, candidates.is_same_term desc, candidates.days_apart asc,
                candidates.record asc, candidates.aeseq asc
        ) = 1
),

compared_variables as (
    select column_name as variable from duckdb_columns()
    where
        database_name = current_database() and schema_name = 'sdtm' and table_name = 'ae'
        and column_name not in ('studyid', 'domain', 'usubjid', 'aeseq')
),

-- An event that ended after the cut-off has neither its end nor its outcome in the snapshot.
paired_values as (
    select
        studyid,
        usubjid,
        record,
        aeseq,
        variable,
        safety_values.safety_value,
        if(ends_with(variable, 'dtc'), left(events.fields ->> variable, 10), events.fields ->> variable)
            as clinical_value
    from pairs
    inner join reported using (studyid, usubjid, record)
    inner join events using (studyid, usubjid, aeseq)
    inner join safety_values using (record)
    semi join compared_variables using (variable)
    where
        variable <> 'aeser'
        and (reported.ended > reported.cutoff and variable in ('aeendtc', 'aeout', 'aesdth')) is not true
),

-- Letter case does not matter, Yes is Y, No is N or a blank, and either half of RECOVERED/RESOLVED will do.
spelt_alike as (
    select
        *,
        list_transform(
            [upper(coalesce(safety_value, '')), upper(coalesce(clinical_value, ''))],
            lambda text: case
                when text in ('YES', 'TRUE') then 'Y'
                when text in ('N', 'NO', 'FALSE') then ''
                else coalesce(try_cast(replace(text, 'GRADE ', '') as double)::varchar, text)
            end
        ) as spellings
    from paired_values
),

problems as (
    select studyid, usubjid, record, aeseq, 'Differs' as problem, variable, clinical_value, safety_value
    from spelt_alike
    where
        spellings[1] <> spellings[2]
        and not (variable = 'aeout' and list_contains(string_split(spellings[2], '/'), spellings[1]))
    union all by name
    select
        studyid,
        usubjid,
        record,
        aeseq,
        'Differs' as problem,
        'aeser' as variable,
        events.fields ->> 'aeser' as clinical_value,
        if(reported.is_downgraded, 'N', 'Y') as safety_value
    from pairs
    inner join reported using (studyid, usubjid, record)
    inner join events using (studyid, usubjid, aeseq)
    where events.is_serious = reported.is_downgraded
    union all by name
    select studyid, usubjid, aeseq, 'Not in the safety database' as problem
    from events
    anti join pairs using (studyid, usubjid, aeseq)
    where is_serious
    union all by name
    select
        studyid,
        usubjid,
        record,
        case
            when not is_known then 'Subject not in DM'
            when onset > cutoff then 'Began after the cut-off'
            else 'Not in AE'
        end as problem
    from reported
    anti join pairs using (studyid, record)
    where not is_downgraded
    union all by name
    select distinct 'Column not compared: AE has none of that name' as problem, variable
    from cells
    anti join compared_variables using (variable)
    where variable not in ('studyid', 'domain', 'usubjid', 'aeseq', 'caseid')
)

select
    problems.studyid,
    adsl.siteid,
    problems.usubjid,
    coalesce(events.aedecod, events.aeterm, file_records.aedecod, file_records.aeterm) as term,
    coalesce(events.onset, file_records.onset) as onset,
    problems.problem,
    upper(problems.variable) as variable,
    problems.clinical_value,
    problems.safety_value,
    problems.aeseq,
    problems.record,
    file_records.caseid
from problems
left join events using (studyid, usubjid, aeseq)
left join (select studyid, usubjid, siteid from adam.adsl) as adsl using (studyid, usubjid)
left join file_records using (record)
order by all
