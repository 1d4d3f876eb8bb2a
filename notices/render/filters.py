"""The filters that templates can use beside Jinja's own."""

from collections.abc import Callable, Iterable

from markupsafe import Markup

from notices.engine.amounts import Amount
from notices.render import japanese
from notices.render.context.quantities import quantity_rows


def _decimals_width(amount: Amount) -> int:
    """The width of its point and decimals, in tenths of a digit's width."""
    decimals = str(amount).partition(".")[2]
    return 10 * len(decimals) + 5 if decimals else 0


def _aligned(amount: Amount, column: Iterable[Amount], sign: bool = False) -> Markup:
    """An amount padded on the right, so that its decimal point is in line with its column's."""
    text = japanese.signed(amount) if sign else japanese.number(amount)
    short = max(map(_decimals_width, column)) - _decimals_width(amount)
    if short <= 0:
        return Markup.escape(text)
    return Markup('<span style="padding-right:{}.{}ch">{}</span>').format(*divmod(short, 10), text)


FILTERS: dict[str, Callable[..., object]] = {
    "brief": japanese.brief,
    "signed": japanese.signed,
    "percent": japanese.percent,
    "direction": japanese.direction,
    "rounding": japanese.rounding,
    "cause_name": japanese.cause_name,
    "months_of_year": japanese.months_of_year,
    "quantity_rows": quantity_rows,
    "circled": japanese.circled,
    "tier_title": japanese.tier_title,
    "references": lambda terms: {t.name: japanese.circled(n) + " " for n, t in enumerate(terms, 1)},
    "aligned": _aligned,
    "most_decimals": lambda column: sorted(column, key=_decimals_width)[-1:],
    "usage_range": japanese.usage_range,
}
