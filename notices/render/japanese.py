"""Numbers, dates and rounding rules as a notice writes them. Nothing here rounds."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal, localcontext
from functools import cache, lru_cache

from babel import Locale
from babel.dates import format_date
from babel.numbers import NumberPattern, parse_pattern

from notices.engine.amounts import HUNDRED, ONE, Amount
from notices.engine.comparison import Shift
from notices.engine.eras import era_year
from notices.engine.months import Month, Period
from notices.engine.rounding import Mode, Rounding
from notices.engine.tariffs import Tariff, Tier

_LOCALE = Locale("ja")
_ENDLESS_SHOWN = Rounding(Amount.of("0.000001"), Mode.TOWARD_ZERO)


def number(amount: Amount) -> str:
    """With every decimal that it has. A division that does not end trails off in an ellipsis."""
    if not amount.ends:
        return "-" * (amount.sign < 0) + number(_ENDLESS_SHOWN.apply(abs(amount))) + "…"
    digits = str(amount)
    if "." not in digits:  # Tables hold thousands of whole yen, and Babel takes its time.
        return f"{int(digits):,}"
    return _grouped(digits)


@lru_cache(maxsize=1 << 10)
def _grouped(digits: str) -> str:
    # Babel would round to the context's 28 digits. With MAX_PREC, a division first asks for more
    # memory than there is, and glibc then starts a second heap.
    with localcontext(prec=len(digits)):
        return str(_pattern(len(digits.partition(".")[2])).apply(Decimal(digits), _LOCALE))


@cache
def _pattern(places: int) -> NumberPattern:
    return parse_pattern(f"#,##0.{'0' * places}")


def signed(amount: Amount) -> str:
    return "+" * (amount.sign > 0) + number(amount)


def brief(amount: Amount) -> Amount:
    """For prose: 21.2520 is 21.252, while 19.50 keeps its sen."""
    return amount.showing(min(amount.places, 2))


def percent(ratio: Amount) -> str:
    return number((ratio * HUNDRED).showing(0)) + "%"


def direction(change: Amount) -> str:
    """In words, because readers take ▲ for "up"."""
    return ("引き下げ", "変更なし", "引き上げ")[change.sign + 1]


def rounding(rule: Rounding, amount: Amount = ONE, unit: str = "円") -> str:
    """The wording follows the sign: `floor` cuts a positive amount and enlarges a negative one."""
    half_up = rule.mode is Mode.HALF_UP
    verb = "四捨五入" if half_up else "切り上げ" if rule.enlarges(amount.sign < 0) else "切り捨て"
    step = rule.unit.showing(0)
    size = number(step) + unit.partition("/")[0]
    if str(step).strip("0.") != "1":
        return f"{size}単位に{verb}"
    if step >= ONE:
        return f"{size}未満{verb}"
    return f"小数点第{len(str(step)) - 1}位{'を' if half_up else '以下'}{verb}"


def tier_title(name: str) -> str:
    """A bare letter reads as 料金表A; any other name stands as it is."""
    return f"料金表{name}" if re.fullmatch("[A-Za-zＡ-Ｚ][0-9]?", name) else name


def usage_range(span: Tier | Shift, tariff: Tariff) -> str:
    """Meters that read tenths have their own custom: 8.1～30.0m³."""
    meter = tariff.meter
    over = number(span.over.showing(meter.places))
    up_to = span.up_to and number(span.up_to.showing(meter.places))
    if not span.over and not up_to:
        return "すべてのご使用量"
    if meter < ONE and not tariff.by_blocks:
        first = number(meter * Amount.of(span.over.value // meter.value + 1)) if span.over else over
        return f"{first}～{up_to}m³" if up_to else f"{first}m³以上"
    if not up_to:
        return f"{over}m³を超える" + ("分" if tariff.by_blocks else "場合")
    return f"{over}m³{'を超え' if span.over else 'から'}{up_to}m³まで" + "の分" * tariff.by_blocks


def circled(position: int) -> str:
    return chr(ord("①") + position - 1) if position <= 20 else f"({position})"


@dataclass(frozen=True)
class Calendar:
    era: bool

    def year(self, day: date) -> str:
        if not self.era:
            return format_date(day, "y年", _LOCALE)
        era, year = era_year(day)  # Babel has no Japanese eras.
        return f"{era.name}{'元' if year == 1 else year}年"

    def text(self, value: object) -> str:
        match value:
            case Amount():
                return number(value)
            case Month():
                return f"{self.year(value.first_day)}{value.number}月"
            case Period():
                return "～".join(map(self.text, dict.fromkeys((value.first, value.last))))
            case date():
                return self.year(value) + format_date(value, "M月d日", _LOCALE)
        return str(value)
