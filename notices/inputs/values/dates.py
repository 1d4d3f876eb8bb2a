"""Months, dates and ranges, in Western, 年月 and era spellings."""

import re
from datetime import date

from notices.common import limits
from notices.common.language import _
from notices.common.problems import UnreadableError
from notices.engine.eras import ERAS
from notices.engine.months import Month, Period
from notices.inputs.values.numbers import read_whole, with_plain_minus

_ERAS = {spelling: era for era in ERAS for spelling in (era.name, era.name[0], era.initial)}
_YEAR = rf"((?:{'|'.join(_ERAS)})\.?(?:元|[0-9]{{1,2}})|[0-9]{{4}})"
_SMALL = "([0-9]{1,2})"
_MONTH = rf"{_YEAR}(?:[-/.年]|(?<=[0-9]{{4}})(?=[0-9]{{2}})){_SMALL}月?(?:検針)?分?"
_DATE = rf"{_YEAR}[-/.年]{_SMALL}[-/.月]{_SMALL}日?(?:\(.\))?(?:t?0?0:00(?::00)?)?"
_TO = r"(?:\.{2,3}|[-~〜∼]|から)"


def read_month(text: str) -> Month:
    if match := re.fullmatch(_MONTH, _compact(text)):
        return _month(*match.groups())
    raise UnreadableError(_("`{text}` is not a month. Write it like 2024-05.", text=text[:40]))


def read_date(text: str) -> date:
    compact = _compact(text)
    match = re.fullmatch(_DATE, compact) or re.fullmatch("([0-9]{4})([0-9]{2})([0-9]{2})", compact)
    if not match:
        raise UnreadableError(
            _("`{text}` is not a date. Write it like 2024-04-01.", text=text[:40])
        )
    month = _month(match[1], match[2])
    try:
        return date(month.year, month.number, int(match[3]))
    except ValueError:
        raise UnreadableError(
            _("There is no such day as `{text}`. Correct it.", text=text)
        ) from None


def read_period(text: str) -> Period:
    compact = _compact(text).removesuffix("まで")
    if match := re.fullmatch(_MONTH, compact):
        first = last = _month(*match.groups())
    elif match := re.fullmatch(_MONTH + _TO + _MONTH, compact):
        first, last = _month(match[1], match[2]), _month(match[3], match[4])
    elif match := re.fullmatch(
        rf"{_MONTH}(?:{_TO}(?=.*月)|\.\.|[~〜]){_SMALL}月?(?:検針)?分?", compact
    ):
        # 2023年11月～1月. A hyphen and a bare number would be a day.
        first = _month(match[1], match[2])
        last = first + (_month(match[1], match[3]).number - first.number) % 12
    else:
        raise UnreadableError(
            _(
                "`{text}` is not a period. Write it like 2023-06..2023-08 or 2024-11.",
                text=text[:40],
            )
        )
    if last < first:
        raise UnreadableError(
            _("`{text}` ends before it begins. Put the earlier month first.", text=text)
        )
    return Period(first, last)


def read_offsets(text: str) -> tuple[int, int]:
    """`-5..-3` or `-2`: months from the reading month."""
    match = re.fullmatch(rf"([-+]?[0-9]+)(?:{_TO}([-+]?[0-9]+))?", _compact(text))
    if not match:
        raise UnreadableError(
            _("`{text}` is not an offset in months. Write it like -5..-3 or -2.", text=text[:40])
        )
    allowed = range(-limits.MONTH_OFFSET, 1)
    first, last = read_whole(match[1], allowed), read_whole(match[2] or match[1], allowed)
    if last < first:
        raise UnreadableError(
            _("`{text}` ends before it begins. Put the earlier month first.", text=text)
        )
    return first, last


def read_months_of_year(text: str) -> tuple[int, ...]:
    """`12..4` runs over the new year."""
    match = re.fullmatch(rf"{_SMALL}月?(?:{_TO}{_SMALL}月?)?", _compact(text))
    if not match:
        raise UnreadableError(
            _("`{text}` is not a part of the year. Write it like 12..4.", text=text[:40])
        )
    first, last = (read_whole(number or match[1], range(1, 13)) for number in match.groups())
    return tuple((first + step - 1) % 12 + 1 for step in range((last - first) % 12 + 1))


def _compact(text: str) -> str:
    return "".join(with_plain_minus(text).split())


def _month(year_text: str, number_text: str) -> Month:
    name, digits = re.split(r"\.?(?=[0-9元])", year_text, maxsplit=1)
    year = int(digits.replace("元", "1"))
    if name:
        # 平成31年5月 is taken too: papers written before an era ended went on counting.
        year = _ERAS[name].start.year + year - 1 if year else 0
    if year not in limits.YEARS or not 1 <= int(number_text) <= 12:
        raise UnreadableError(
            _(
                "There is no month {month} in year {year}. Correct it.",
                month=number_text,
                year=year_text,
            )
        )
    return Month(year, int(number_text))
