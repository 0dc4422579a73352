import random
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import duckdb
import pytest

from support.macros import evaluate, render
from trialhouse.sql import level_text


@pytest.mark.parametrize(
    ("value", "places", "expected"),
    [
        (1.25, 1, 1.3),
        (-1.25, 1, -1.3),
        (1.2345, 3, 1.235),
        (2.5, 0, 3),
        (0.4999, 0, 0),
        (1e30, 2, 1e30),
    ],
)
def test_a_half_rounds_away_from_zero(value, places, expected):
    assert evaluate(f"sas_round('x', {places})", x=value) == expected


def test_every_decimal_half_rounds_up():
    halves = [Decimal(n * 10 + 5) / 1000 for n in range(10_000)]
    query = render("select {{ sas_round('x', 2) }} from (select unnest(?::double[]) as x)")
    rounded = [value for (value,) in duckdb.execute(query, [list(map(float, halves))]).fetchall()]
    assert rounded == [float(half.quantize(Decimal("0.01"), ROUND_HALF_UP)) for half in halves]


def definition_five(values, p):
    """SAS's PCTLDEF=5 in exact arithmetic: np = j + g; x(j+1) if g > 0, else the mean with x(j)."""
    j, g = divmod(len(values) * Fraction(p), 1)
    return values[j] if g else (values[j - 1] + values[j]) / 2


@pytest.mark.parametrize("p", ["0.07", "0.25", "0.4", "0.5", "0.75"])
def test_quantiles_at_every_size(p):
    generator = random.Random(p)
    samples = [sorted(float(generator.randint(0, 50)) for _ in range(n)) for n in range(1, 121)]
    query = render(
        f"select {{{{ sas_quantile('x', '{p}') }}}} from (select unnest(?::double[][]) as x)"
    )
    found = [value for (value,) in duckdb.execute(query, [samples]).fetchall()]
    assert found == [definition_five(sample, p) for sample in samples]


def test_a_sum_is_the_same_in_any_order():
    generator = random.Random(2)
    values = [generator.lognormvariate(0, 8) for _ in range(500)]
    query = render("select {{ repeatable_sum('x') }} from (select unnest(?::double[]) as x)")
    sums = {duckdb.execute(query, [generator.sample(values, 500)]).fetchall()[0] for _ in range(5)}
    assert len(sums) == 1


def test_a_product_at_a_limit_is_exact():
    assert evaluate("exact('1.5 * x')", x=1.2) == Decimal("1.8")


@pytest.mark.parametrize(
    ("value", "text"), [(2.0, "2"), (20.0, "20"), (2.05, "2.05"), (7, "7"), ("1.0", "1.0")]
)
def test_the_models_and_the_plans_sql_spell_a_level_alike(value, text):
    assert evaluate("level_text('x')", x=value) == text
    assert duckdb.execute(f"select {level_text('$1')}", [value]).fetchall() == [(text,)]
