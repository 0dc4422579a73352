"""Numbers as a plan's `display` prints them."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from trialhouse.plan.schema.report import Display

_ROOMY = Context(prec=400, rounding=ROUND_HALF_UP)
_MOST_DECIMALS = 8


def _decimal(value: float) -> Decimal:
    """`value` to 14 digits, so that a half which doubles hold as 0.4999... is a half."""
    return Decimal(f"{value:.14g}")


@lru_cache(maxsize=20_000)
def fixed(value: float, decimals: int) -> str:
    """`value` to so many decimals, with halves away from zero and no minus sign on a zero."""
    if not math.isfinite(value):
        return {math.inf: "∞", -math.inf: "-∞"}.get(value, "NE")
    rounded = _decimal(value).quantize(Decimal(1).scaleb(-decimals), context=_ROOMY)
    return f"{rounded if rounded else abs(rounded):f}"


def decimals_for(size: float, digits: int) -> int:
    """The decimals that show a number of this size to so many significant digits."""
    if not size or not math.isfinite(size):
        return 0
    return min(max(digits - 1 - math.floor(math.log10(abs(size))), 0), _MOST_DECIMALS)


def plain(value: float) -> str:
    """A number of unknown kind: whole as it is, otherwise to four significant digits."""
    return fixed(value, 0 if float(value).is_integer() else decimals_for(value, 4))


def percent(share: float, display: Display) -> str:
    """A share from 0 to 1 in percent. Only none reads as 0, and only all as 100."""
    size, decimals = float(_decimal(100 * share)), display.percent_decimals
    if display.whole_percent_from and abs(size) >= display.whole_percent_from:
        decimals = 0
    text, step = fixed(size, decimals), 10.0**-decimals
    if display.bound_percent and size > 0 == float(text):
        return f"<{fixed(step, decimals)}"
    if display.bound_percent and size < 100 == float(text):
        return f">{fixed(100 - step, decimals)}"
    return text


def rate(share: float, display: Display) -> str:
    """An estimated rate, or a difference of rates, in percent."""
    if display.rate_decimals is None:
        return percent(share, display)
    return fixed(100 * share, display.rate_decimals)


def ratio(value: float, display: Display) -> str:
    """A ratio, which never reads as 0 unless it is."""
    step = 10.0**-display.ratio_decimals
    if 0 < value < step:
        return f"<{fixed(step, display.ratio_decimals)}"
    return ">999" if value > 999 else fixed(value, display.ratio_decimals)


def p_value(p: float, display: Display) -> str:
    least = 10.0**-display.p_decimals
    highest = _decimal(display.highest_p or 1 - least)
    if display.bound_p and _decimal(p) < _decimal(least):
        return f"<{fixed(least, display.p_decimals)}"
    return f">{highest}" if _decimal(p) > highest else fixed(p, display.p_decimals)
