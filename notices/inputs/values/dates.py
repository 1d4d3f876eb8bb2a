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
_MONTH = rf"{_YEAR}(?:[-/.年]|(?<=[0-9]{{4}})(?=[0-9]{{2}})){_SMALL}月?(?:検針|使用|請求)?分?"
_DATE = rf"{_YEAR}[-/.年]{_SMALL}[-/.月]{_SMALL}日?(?:\(.\))?(?:t?0?0:00(?::00)?)?"
_TO = r"(?:\.{2,3}|[-~〜∼]|から)"


def read_month(text: str) -> Month:
    """The month in text such as 2024-05, 2024年5月 or R6.5."""
    match = re.fullmatch(_MONTH, _compact(text))
    if match:
        return _month(*match.groups())
    raise UnreadableError(_("`{text}` is not a month. Write it like 2024-05.", text=text[:40]))


def read_date(text: str) -> date:
    """The date in text such as 2024-04-01, 20240401 or 令和6年4月1日."""
    compact = _compact(text)
    match = re.fullmatch(_DATE, compact)
    if not match:
        match = re.fullmatch("([0-9]{4})([0-9]{2})([0-9]{2})", compact)
    if not match:
        raise UnreadableError(
            _("`{text}` is not a date. Write it like 2024-04-01.", text=text[:40])
        )
    year, number, day = match.groups()
    month = _month(year, number)
    try:
        return date(month.year, month.number, int(day))
    except ValueError:
        raise UnreadableError(
            _("There is no such day as `{text}`. Correct it.", text=text)
        ) from None


def read_period(text: str) -> Period:
    """The months in text such as 2023-06..2023-08, 2023年11月～1月 or 2024-11."""
    first, last = _first_and_last(text)
    if last < first:
        raise UnreadableError(
            _("`{text}` ends before it begins. Put the earlier month first.", text=text)
        )
    return Period(first, last)


def _first_and_last(text: str) -> tuple[Month, Month]:
    compact = _compact(text).removesuffix("まで")
    match = re.fullmatch(_MONTH, compact)
    if match:
        month = _month(*match.groups())
        return month, month
    match = re.fullmatch(_MONTH + _TO + _MONTH, compact)
    if match:
        year, number, last_year, last_number = match.groups()
        return _month(year, number), _month(last_year, last_number)
    # 2023年11月～1月. A hyphen and a bare number would be a day.
    match = re.fullmatch(
        rf"{_MONTH}(?:{_TO}(?=.*月)|\.\.|[~〜]){_SMALL}月?(?:検針|使用|請求)?分?", compact
    )
    if match:
        year, number, last_number = match.groups()
        first = _month(year, number)
        return first, first + (_month(year, last_number).number - first.number) % 12
    raise UnreadableError(
        _("`{text}` is not a period. Write it like 2023-06..2023-08 or 2024-11.", text=text[:40])
    )


def read_offsets(text: str) -> tuple[int, int]:
    """The first and last of `-5..-3` or `-2`, in months from the reading month."""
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
    """The numbers of the months in a range such as `12..4`, which runs over the new year."""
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
