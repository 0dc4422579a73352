-- One row per subject and time-to-event endpoint: studyid, usubjid, paramcd.
with endpoints as (
    select * from {{ ref('adtte') }}
),

subjects as (
    select * from {{ ref('enrolment') }}
),

best_responses as (
    select
        studyid,
        entries.paramcd,
        entries.position,
        entries.assessor,
        entries.category,
        case
            when entries.confirm_days is not null then 'By a later assessment'
            when list_contains(rules.confirm, entries.assessor)
                or (rules.criteria = 'imwg' and entries.assessor = 'computed')
                then 'By a later assessment' || if(rules.count_unconfirmed, ', or awaiting one', '')
            -- The IMWG criteria have the assessor confirm every response.
            when rules.criteria = 'imwg' or entries.paramcd = 'CBOR' then 'As the assessor recorded'
        end as confirmation,
        first({'paramcd': entries.paramcd, 'assessor': entries.assessor, 'category': entries.category})
            over (partition by studyid order by entries.paramcd <> 'BOR', entries.position) as main_entry
    from {{ plan('responses') }} as entries
    inner join {{ plan('response') }} as rules using (studyid)
    where entries.at_least is null
),

-- The confirmed response is CBOR, or else the first confirmed one by the main response's assessor and criteria.
chosen as (
    select
        studyid,
        min(main_entry.paramcd) as best_code,
        arg_min(
            {'code': paramcd, 'confirmation': confirmation},
            (paramcd <> 'CBOR', paramcd <> main_entry.paramcd, position)
        ) filter (
            where confirmation is not null
            and (paramcd = 'CBOR' or (assessor = main_entry.assessor and category = main_entry.category))
        ) as confirmed
    from best_responses
    group by studyid
),

responses as (
    select
        studyid,
        usubjid,
        min(adrs.avalc) filter (where adrs.paramcd = coalesce(chosen.best_code, 'BOR')) as best,
        min(adrs.avalc) filter (where adrs.paramcd = coalesce(chosen.confirmed.code, 'CBOR')) as best_confirmed,
        coalesce(min(chosen.confirmed.confirmation), 'As the assessor recorded') as confirmation
    from {{ ref('adrs') }} as adrs
    left join chosen using (studyid)
    group by studyid, usubjid
),

months as (
    select studyid, days_per_month from {{ plan('studies') }}
)

select
    studyid,
    usubjid,
    endpoints.paramcd,
    endpoints.param as endpoint,
    subjects.simulated,
    subjects.country,
    subjects.site,
    subjects.planned_arm,
    subjects.actual_arm,
    subjects.randomized,
    subjects.dosed,
    subjects.age,
    subjects.sex,
    endpoints.startdt as start_date,
    endpoints.adt as end_date,
    endpoints.aval as days,
    endpoints.aval / months.days_per_month as months,
    if(endpoints.cnsr = 0, 'Event', 'Censored') as outcome,
    endpoints.evntdesc as reason,
    {{ response_name('responses.best') }} as best_response,
    {{ response_name('responses.best_confirmed') }} as best_confirmed_response,
    subjects.blinded,
    case
        when responses.best_confirmed is not null then responses.confirmation
        when responses.best is not null then 'Not asked for by the plan'
    end as confirmation
from endpoints
inner join subjects using (studyid, usubjid)
inner join months using (studyid)
left join responses using (studyid, usubjid)
order by studyid, endpoints.paramcd, usubjid
