-- Measurements that could not be read, converted, placed in time or graded.
-- Where the laboratory's flag fits the result as it was collected, the fault lies in the converted range.
with misflagged as (
    select
        *,
        coalesce(lbnrind = {{ range_indicator('original', 'original_low', 'original_high') }}, false)
            as fits_original
    from (
        select studyid, usubjid, lbseq, paramcd, lbnrind, anrind
        from {{ ref('adlb') }}
        where
            dtype is null and (
                (lbnrind in ('LOW', 'NORMAL', 'HIGH') and lbnrind <> anrind)
                or (lbnrind = 'ABNORMAL' and anrind = 'NORMAL')
            )
    )
    left join (
        select
            studyid,
            usubjid,
            lbseq,
            try_cast(lborres as double) as original,
            try_cast(lbornrlo as double) as original_low,
            try_cast(lbornrhi as double) as original_high
        from {{ ref('lb') }}
    ) using (studyid, usubjid, lbseq)
)

{% for domain in ['lb', 'vs', 'eg', 'cv', 're'] %}
    {% set dataset = 'ad' ~ domain %}
    {% set is_graded = 'coalesce(atoxdscl, atoxdsch) is not null' if domain == 'lb' else 'true' %}
    {% set unconverted %}
        from (
            select * from {{ ref(dataset) }}
            where dtype is null and avalsi is null and (aval is null or atestcd is not null)
        )
        inner join (
            select studyid, usubjid, {{ domain }}seq, {{ result_unit(domain) }} as unit
            from {{ ref(domain) }}
            where {{ result_number(domain) }} is not null
        ) using (studyid, usubjid, {{ domain }}seq)
    {% endset %}
    {% set message = "format('The unit {} of {} is not one that can be converted, so the result {}."
        ~ " If it is another spelling of one, name it in input.vocabulary." ~ domain ~ "stresu',"
        ~ " coalesce(unit, '(blank)'), paramcd, if(aval is null, 'is not analysed',"
        ~ " if(" ~ is_graded ~ ", 'is not graded or classified', 'has no value in SI units')))" %}
    select {{ finding('unknown_unit', 'error', dataset, domain | upper, domain ~ 'seq', message) }}
    {{ unconverted }}
    where aval is null or {{ is_graded }}
    union all
    {% if domain == 'lb' %}
        select {{ finding('unknown_unit', 'warning', dataset, 'LB', 'lbseq', message) }}
        {{ unconverted }}
        where aval is not null and not ({{ is_graded }})
    {% else %}
        select
            {{ finding('result_without_number', 'warning', dataset, domain | upper, domain ~ 'seq',
                "format('The result {} of {} is not a number, so no summary has it', avalc, paramcd)") }}
        from {{ ref(dataset) }}
        where dtype is null and avalc is not null and atestcd <> 'INTP'
    {% endif %}
    union all
    select
        {{ finding('result_without_date', 'warning', dataset, domain | upper, domain ~ 'seq',
            "format('The result of {} has no complete date, so it is not analysed', paramcd)") }}
    from {{ ref(dataset) }}
    where adt is null and dtype is null and coalesce(aval::varchar, avalc) is not null
    union all
{% endfor %}
{% for domain in ['lb', 'vs', 'eg', 'cv', 're', 'qs', 'oe', 'pc', 'is'] %}
    select
        {{ finding('result_of_test_not_done', 'warning', 'adab' if domain == 'is' else 'ad' ~ domain, domain | upper,
            domain ~ 'seq', "format('{} is marked as not done, so its result {} is not analysed', "
            ~ domain ~ "testcd, result)") }}
    from (
        select *, coalesce({{ domain }}stresc, {{ domain }}stresn::varchar, {{ domain }}orres) as result
        from {{ ref(domain) }}
        where {{ domain }}stat = 'NOT DONE'
    )
    where upper(result) not in ('NOT DONE', 'ND', 'NA', 'N/A', 'NE', 'NOT APPLICABLE')
    union all
{% endfor %}
{% for domain in ['lb', 'vs', 'eg', 'qs'] %}
    select
        {{ finding('result_without_visit', 'note', 'ad' ~ domain, domain | upper, 'null',
            "format('{} results after baseline have no VISIT and are in no window, so no table by visit has them',"
            ~ " results)", values="''") }}
    from (
        select studyid, null::varchar as usubjid, count(*) filter (where visit is null and avisit is null) as results
        from {{ ref('ad' ~ domain) }}
        where anl02fl = 'Y' and dtype is null
        group by studyid
        having results > 0 and count(visit) > 0
    )
    union all
{% endfor %}
select
    {{ finding('missing_range', 'warning', 'adlb', 'LB', 'lbseq',
        "format('The result of {} has no grade, for lack of a normal range or a baseline', paramcd)",
        aspect='paramcd') }}
from {{ ref('adlb') }}
where
    (dtype is null or (dtype = 'CALCULATION' and atestcd in ('NEUT', 'LYM'))) and avalsi is not null and avalc is null
    and ((atoxdscl is not null and atoxgrl is null) or (atoxdsch is not null and atoxgrh is null))
union all
select
    {{ finding('result_without_number', 'warning', 'adlb', 'LB', 'lbseq',
        "format('The result {} of {} has no grade: it is no number, and no limit that settles one', avalc, paramcd)") }}
from {{ ref('adlb') }}
where
    dtype is null and avalc is not null
    and ((atoxdscl is not null and atoxgrl is null) or (atoxdsch is not null and atoxgrh is null))
union all
select
    {{ finding('grade_from_limit', 'note', 'adlb', 'LB', 'lbseq',
        "format('The result {} of {} has grade {} by its limit, and may be worse', avalc, paramcd, grade)") }}
from (select *, greatest(atoxgrl, atoxgrh) as grade from {{ ref('adlb') }} where aval is null and dtype is null)
where grade between '1' and '3'
union all
select
    {{ finding('range_indicator_differs', 'warning', 'adlb', 'LB', 'lbseq',
        "format('The laboratory calls {} {}, but against its range it is {}', paramcd, lbnrind, anrind)") }}
from misflagged
where not fits_original
union all
select
    {{ finding('standard_range_differs', 'warning', 'adlb', 'LB', 'null',
        "format('{} result(s) of {} fit the laboratory''s flag in their original unit, but not in the standard one',"
        ~ " count(*), paramcd)", about='paramcd', values="''") }}
from (select * replace (null::varchar as usubjid) from misflagged where fits_original)
group by studyid, usubjid, paramcd
union all
select
    {{ finding('count_not_derived', 'warning', 'adlb', 'LB', 'lbseq',
        "format('{} gives no absolute count to grade: that takes a share of at most 100%, the leukocytes of the day,"
        ~ " and for segmented neutrophils the bands', paramcd)") }}
from (
    select *, if(atestcd = 'LYMLE', 'LYM', 'NEUT') as counted
    from {{ ref('adlb') }}
    where
        atestcd in ('NEUTLE', 'LYMLE', 'NEUTSG', 'NEUTSGLE') and dtype is null and avalsi is not null
        and adt is not null and studyid in (select studyid from {{ plan('laboratory') }} where absolute_counts)
)
anti join (
    select studyid, usubjid, adt, atestcd as counted
    from {{ ref('adlb') }}
    where atestcd in ('NEUT', 'LYM') and (aval is not null or avalc is not null)
) using (studyid, usubjid, adt, counted)
union all
select
    {{ finding('unknown_test', 'note', 'adlb', 'LB', 'null',
        "format('{} is not a test that Trialhouse knows, so its {} results have no grade. If it is one under"
        ~ " another code, name that in test_codes', paramcd, results)", about='paramcd', values="''") }}
from (
    select studyid, null::varchar as usubjid, paramcd, count(*) as results
    from {{ ref('adlb') }}
    where atestcd is null and aspec in ('BLOOD', 'UNKNOWN') and coalesce(lbstresn, aval) is not null and dtype is null
    group by studyid, paramcd
)
