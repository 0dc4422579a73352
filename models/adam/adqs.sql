-- One row per QS record, per rating in RS, per score of a form, and per mean of repeats,
-- with the rows that the plan derives: studyid, usubjid, paramcd, qsseq, rsseq, dtype, drvvisit.
{% set series = 'studyid, usubjid, paramcd, basetype' %}
{% set is_replaced = 'not is_score and bool_or(is_score) over (partition by studyid, paramcd)' %}

with scores as (
    select * from {{ ref('int_scores') }}
),

answers as (
    select studyid, usubjid, qsseq, instrument, answer, is_invalid or is_superseded as is_unused
    from {{ ref('int_answers') }}
),

collected as (
    select
        {{ collected_columns('qs') }},
        {{ parameter_name('coalesce(qstest, qstestcd)', 'qsstresu') }} as param,
        qscat,
        qsstresc,
        answers.instrument as instrmnt,
        answers.answer,
        -- Keep a delivered score apart from a derived score that has the same code.
        coalesce(answers.is_unused, false) or (studyid, paramcd) in (select distinct (studyid, paramcd) from scores)
            as is_unused
        {{ declared_columns('qs') }}
    from {{ ref('qs') }}
    left join answers using (studyid, usubjid, qsseq)
),

-- If a subject has the same test in QS and RS, only QS is analysed.
ratings as (
    select
        {{ collected_columns('rs') }},
        {{ parameter_name('coalesce(rstest, rstestcd)', 'rsstresu') }} as param,
        rscat as qscat,
        rsstresc as qsstresc,
        true as is_rating,
        'COLLECTED' as parcat2
    from {{ ref('rs') }} as rs
    where
        {{ selector('rating_scale') }} and not {{ selector('response') }}
        and not exists (
            select 1 from {{ ref('qs') }} as qs
            where {{ same('qs', 'rs', 'studyid, usubjid') }} and upper(qs.qstestcd) = upper(rs.rstestcd)
        )
),

records as (
    select
        * exclude (answer, is_unused) replace (
            if(is_unused, null, coalesce(answer, aval)) as aval,
            if(is_unused or answer is not null, null, avalc) as avalc
        ),
        'COLLECTED' as parcat2
    from collected
    union all by name
    select * from ratings
    union all by name
    select
        scores.* rename (instrument as instrmnt),
        scales.param,
        scales.better,
        scales.meaningful_change,
        'SCORE' as parcat2
    from scores
    inner join {{ ref('int_scales') }} as scales using (studyid, instrument, paramcd)
),

-- `badness` rises as a score gets worse, whichever way the scale runs.
oriented as (
    select
        *,
        case better when 'lower' then 1 when 'higher' then -1 end as direction,
        if(anl02fl = 'Y', direction * aval, null) as badness,
        {{ change_category('meaningful_change') }} as chgcat1
    from ({{ measured_records('records') }})
),

followed as (
    select
        studyid,
        usubjid,
        paramcd,
        seq,
        dtype,
        basetype,
        adt,
        row_number() over (partition by {{ series }} order by badness desc, adt, seq) = 1 as is_worst,
        row_number() over (partition by {{ series }} order by adt desc, seq desc) = 1 as is_last,
        min(adt) filter (where chgcat1 = 'Worsened') over so_far as worsened_on,
        worsened_on is not null and round(max(badness) over so_far - badness - meaningful_change, 9) >= 0
            as has_recovered
    from oriented
    where badness is not null
    window so_far as (partition by {{ series }} order by adt, seq)
),

courses as (
    select
        * exclude (adt, worsened_on, has_recovered),
        case
            when has_recovered and row_number() over (partition by {{ series }}, has_recovered order by adt, seq) = 1
                then {{ duration('worsened_on', 'adt') }}
        end as recovdur
    from followed
),

joined as (
    select oriented.*, courses.is_worst, courses.is_last, courses.recovdur
    from oriented
    left join courses on {{ same('oriented', 'courses', 'studyid, usubjid, paramcd, basetype, seq, dtype') }}
),

questionnaires as (
    select
        {{ measurement_columns('qs') }},
        instrmnt,
        coalesce(instruments.label, qscat) as parcat1,
        parcat2,
        qsstresc,
        nitems,
        srcseqs,
        {{ flag('is_complete') }} as complfl,
        case when in_baseline then 'Baseline' when after_baseline then {{ phase('adt', 'visit') }} end as aphase,
        better,
        chgcat1,
        {{ flag('is_worst') }} as worstfl,
        {{ flag('is_last') }} as lastfl,
        recovdur,
        if(is_rating, seq, null) as rsseq
        {{ declared_columns('qs') }}
    from joined
    inner join {{ ref('int_treatment_phases') }} using (studyid, usubjid)
    left join (
        select studyid, instrument as instrmnt, label from {{ plan('questionnaires_instruments') }}
    ) as instruments
        using (studyid, instrmnt)
),

sourced as (
    select * replace (if(rsseq is null, qsseq, null) as qsseq) from questionnaires
),

-- A delivered score that has the code of a derived one is a parameter of its own.
parameter_rows as (
    {{ with_parameter_codes(
        'sourced',
        by={'is_score': "parcat2 = 'SCORE'"},
        suffix='if(' ~ is_replaced ~ ", 'D', '')",
        qualifier='if(' ~ is_replaced ~ ", 'as delivered', null)",
        listed_in='oriented',
    ) }}
)

{% set threshold %}
    select value from {{ plan('questionnaires_meaningful_change') }} as limits
    where limits.studyid = derived.studyid and limits.id = derived.paramcd
{% endset %}
{{ with_derived_records(
    'parameter_rows', 'coalesce(qsseq, rsseq)',
    constant=['qsseq', 'rsseq', 'instrmnt', 'parcat1', 'parcat2', 'better', 'aparamcd', 'aparam'],
    replaced={
        'chgcat1': change_category(threshold), 'complfl': 'null', 'aphase': 'null', 'worstfl': 'null',
        'lastfl': 'null', 'recovdur': 'null',
    }
) }}
