{# Whether an event began in the period from `first` through `last`; a null `last` leaves it open.
   With no `onset` it did, unless it `ended_before` the period, or `known_day`, a day of its
   partial onset, is in a year wholly outside the period. False if there is no `first`. #}
{% macro began_in_period(onset, first, last, known_day='null::date', ended_before='false') -%}
    (case
        when ({{ first }}) is null then false
        when ({{ onset }}) is not null
            then ({{ onset }}) between ({{ first }}) and coalesce(({{ last }}), ({{ onset }}))
        when ({{ ended_before }}) then false
        when year({{ known_day }}) < year({{ first }}) or year({{ known_day }}) > year({{ last }}) then false
        else true
    end)
{%- endmacro %}
