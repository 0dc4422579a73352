-- Concentrations and antibody results that the analyses cannot use as they are.
with samples as (
    select * from {{ ref('int_pk_samples') }} where not is_excluded
),

-- Records whose result could not be read, where no other record of the sample has a result.
unread as (
    select records.*
    from {{ ref('int_ada_records') }} as records
    semi join (select * from {{ ref('int_ada_samples') }} where not has_result) as open_samples
        on {{ same('records', 'open_samples', 'studyid, usubjid, agent, assay, isdtc, visit, istpt') }}
    where records.result is null and coalesce(records.isstresc, records.isstresn::varchar) is not null
)

select
    {{ finding('concentration_not_read', 'warning', 'adpc, adpp', 'PC', 'pcseq',
        "'The result ' || result || ' is neither a number nor below the limit; it is left out'") }}
from samples
where concentration is null and not is_below_limit and upper(result) not in ('ND', 'NS', 'NR')
union all
select
    {{ finding('sample_without_time', 'warning', 'adpp, adppk', 'PC', 'pcseq',
        "'The sample has no dose before it, or neither an actual nor a nominal time; it is on no curve'") }}
from samples
where in_profile and concentration > 0 and not is_predose and (exseq is null or hours is null)
union all
select
    {{ finding('predose_sample_after_dose', 'warning', 'adpc, adpp', 'PC', 'pcseq',
        "'The predose sample was taken ' || round(60 * hours)::integer"
        ~ " || ' minutes after the dose began; it is on no curve'") }}
from samples
where is_predose and hours > 0
union all
select
    {{ finding('samples_at_one_time', 'warning', 'adpp', 'PC', 'max(pcseq)',
        "'Several ' || analyte || ' results have this time; the curve takes the last record'",
        about='analyte, min(adt), hours') }}
from samples
where in_profile and concentration is not null and hours > 0
group by {{ pk_profile() }}, hours
having count(*) > 1
union all
select
    {{ finding('concentration_units_differ', 'error', 'adpc, adpp', 'PC', 'pcseq',
        "'The unit is ' || unit || ', but ' || analyte || ' is mostly in ' || usual_unit") }}
from samples
inner join (
    select studyid, analyte, specimen, unnest(arg_max({'usual_key': unit_key, 'usual_unit': unit}, (records, unit)))
    from (
        select studyid, analyte, specimen, unit_key, min(unit) as unit, count(unit) as records from samples group by all
    )
    group by studyid, analyte, specimen
) using (studyid, analyte, specimen)
where unit_key <> usual_key
union all
select
    {{ finding('infusion_length_unknown', 'warning', 'adpp', 'EX', 'exseq',
        "'The intravenous dose has no duration, and is taken as an infusion. If it was a bolus, say so in pk.bolus'") }}
from samples
where route = 'INTRAVENOUS' and in_profile and not is_bolus and infusion_hours is null
group by studyid, usubjid, exseq
having count(distinct hours) filter (where hours > 0) >= 3 and not bool_or(ends_infusion)
union all
select
    {{ finding('parameters_delivered', 'note', 'adpp', 'PP', 'null',
        "format('PP has {} records, and adpp is derived from PC alone. An analysis reads them with dataset: pp',"
        ~ " records)", values="''") }}
from (select studyid, null::varchar as usubjid, count(*) as records from {{ ref('pp') }} group by studyid)
union all
select
    {{ finding('antibody_result_not_read', 'warning', 'adab', 'IS', 'isseq',
        "format('The result {} does not say whether the sample is positive or negative; see antibodies.positive',"
        ~ " coalesce(isstresc, isstresn::varchar))") }}
from unread
where upper(iststopo) is distinct from 'SCREEN' or coalesce(isstresc, '') not ilike 'POS%'
union all
select
    {{ finding('screen_not_confirmed', 'warning', 'adab', 'IS', 'isseq',
        "'The sample screened positive and has no confirmatory result, so it counts as having none'") }}
from unread
where upper(iststopo) = 'SCREEN' and isstresc ilike 'POS%'
union all
select
    {{ finding('antibody_sample_without_date', 'warning', 'adab', 'IS', 'isseq',
        "'The sample has no complete date, so it does not count for the subject''s status'") }}
from {{ ref('int_ada_samples') }}
where has_result and adt is null and not is_implied
