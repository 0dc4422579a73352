-- The plans' own checks, and their intercurrent events that no strategy can use.
{{ after_datasets(['datasets', 'late_datasets']) }}
{% set adsl = ref('adsl') %}

with found as (
    select
        {{ finding('', '', '', '', 'null', 'null') }}
    from {{ adsl }}
    where false
    union all
    select distinct
        {{ finding('undated_intercurrent_event', 'error', 'adice', '(srcdom)', 'srcseq',
            "format('The intercurrent event {} has no date, so its strategy is not applied."
            ~ " Supply the date', icecd)", aspect='icecd') }}
    from {{ ref('adice') }}
    where astdt is null
    {% for check in plan_rows('from ' ~ plan('checks') ~ ' order by studyid, position') %}
        {% set identity = own_check_identity(check) %}
        union all
        select
            {{ finding(check.rule, check.severity, check.affects | join(', '), check.source | upper, check.seq,
                'coalesce((' ~ check.message ~ ')::varchar, ' ~ text('The record fails the check ' ~ check.rule)
                    ~ ')',
                about=identity.about, values=identity.shown) }}
        from (
            select * from {{ dataset_table(check.source, check.studyid) }}
            {% if check.source != 'adsl' %} inner join {{ adsl }} using (studyid, usubjid) {% endif %}
        ) as record
        where studyid = {{ text(check.studyid) }}
        -- The window makes `qualify` legal for a condition that has none of its own.
        qualify row_number() over () > 0 and ({{ check.where }})
    {% endfor %}
)

-- Records that nothing tells apart are numbered, so that each is still a finding.
select
    * replace (
        message || if(
            count(*) over alike > 1, format(' (record {} of {})', row_number() over alike, count(*) over alike), ''
        ) as message
    )
from found
window alike as (
    partition by studyid, usubjid, seq, rule, message
    order by finding_about, finding_values rows between unbounded preceding and unbounded following
)
