import duckdb
import pytest

from support.macros import render

VISITED = """
    select
        'S' as studyid, '1' as usubjid, 'QT' as paramcd, '' as series, seq, aval::double as aval,
        null::varchar as avalc, date '2024-01-05' as adt, null::timestamp as adtm, 2 as visitnum,
        'Week 1' as visit, visit as avisit, null as atpt, 'visit' as averaging, true as analysed,
        false as unscheduled, false as may_be_baseline, false as in_baseline, false as preferred
    from (values (1, 400), (2, 410)) as records (seq, aval)
"""


@pytest.mark.parametrize("arguments", ["'visited'", "'visited', 'found'"])
def test_means_are_added_with_or_without_a_cte_of_repeats(arguments):
    query = render(
        f"with visited as ({VISITED}), found as ({{{{ repeated_measurements('visited') }}}}) "
        f"select aval, dtype, in_mean from ({{{{ measurements_with_means({arguments}) }}}})",
        folders=("numbers", "measurements"),
    )
    assert sorted(duckdb.execute(query).fetchall()) == [
        (400, None, True),
        (405, "AVERAGE", False),
        (410, None, True),
    ]
