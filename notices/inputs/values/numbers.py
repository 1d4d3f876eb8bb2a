"""Numbers, units and rounding rules, read from their text. Nothing passes through a float."""

import re
from dataclasses import dataclass
from functools import lru_cache

from notices.common import limits
from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import UnreadableError, suggest
from notices.engine.amounts import HUNDRED, Amount
from notices.engine.rounding import Mode, Rounding

# The long-vowel mark is what the minus key types, unless it follows katakana.
_MINUS = re.compile("[‐‑‒–—―−▲△]|(?<![ァ-ヶ])ー")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\s*(?P<currency>[¥\\$]?)\s*
    (?P<whole>[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+|(?=\.))(?:\.(?P<decimals>[0-9]+))?
    \s*(?P<unit>(?:[^\W\d_]|[%$¥]).*)?""",
    re.VERBOSE,
)
_UNIT_SPELLINGS = {
    "立方メートル": "m3",
    "トン": "t",
    "ton": "t",
    "米ドル": "$",
    "ドル": "$",
    "usd": "$",
    "yen": "円",
    "¥": "円",
    "\\": "円",
    "∕": "/",
    " ": "",
}


@dataclass(frozen=True)
class Quantity:
    """A number with the unit that was typed after it, if any."""

    amount: Amount
    unit: str = ""

    def in_unit(self, unit: str) -> Amount:
        """The amount, if its unit agrees with `unit`. Otherwise raises `UnreadableError`.

        円 will do for 円/t, and % for a plain ratio. Nothing else is ever converted.
        """
        wanted = standard_unit(unit)
        if self.unit in ("", wanted, wanted.partition("/")[0]):
            return self.amount
        if self.unit == "%" and not wanted:
            return (self.amount / HUNDRED).showing(self.amount.places + 2)
        if not wanted:
            raise UnreadableError(
                _("`{typed}` does not belong here. Write the number alone.", typed=self.unit)
            )
        raise UnreadableError(
            _(
                "The unit here is {unit}, not `{typed}`. Give the figure in {unit}.",
                unit=unit,
                typed=self.unit,
            )
        )


def with_plain_minus(text: str) -> str:
    """The text in half-width lower case, with each dash, ▲ and △ as `-`."""
    return _MINUS.sub("-", fold(text))


@lru_cache(maxsize=1024)
def read_quantity(text: str) -> Quantity:
    """The number and the unit in text such as 88,170円/t or ▲0.37."""
    # Folding would turn ① and ² into digits.
    odd_digit = re.search(r"[①-⒛¹²]|(?<![mｍMＭ])³", text)
    match = _NUMBER.fullmatch(with_plain_minus(text))
    if not match or odd_digit or not (match["whole"] or match["decimals"]):
        raise UnreadableError(
            _("`{text}` is not a number. Write it like 88170 or -0.37.", text=text[:40])
        )
    whole = match["whole"].replace(",", "") or "0"
    decimals = match["decimals"] or ""
    if len(whole + decimals) > limits.NUMBER_DIGITS:
        raise UnreadableError(
            _("The number has over {limit} digits. Shorten it.", limit=limits.NUMBER_DIGITS)
        )
    amount = Amount.of(f"{match['sign']}{whole}.{decimals}".rstrip("."))
    return Quantity(amount, standard_unit(match["currency"] + (match["unit"] or "")))


def read_amount(text: str, unit: str = "") -> Amount:
    """The number in the text, which may be followed by `unit` but by no other."""
    return read_quantity(text).in_unit(unit)


def read_size(text: str, unit: str) -> Amount:
    """The number in the text, which may be followed by `unit` and may not be negative."""
    size = read_amount(text, unit)
    if size.sign < 0:
        raise UnreadableError(_("`{text}` is negative. Write it without a sign.", text=text))
    return size


def read_usage(text: str) -> Amount:
    """A usage of gas in m³."""
    return read_size(text, "m³")


def read_whole(text: str, allowed: range, unit: str = "") -> int:
    """The whole number in the text, which must be in `allowed`."""
    value = read_amount(text, unit).value
    if value.denominator != 1 or value.numerator not in allowed:
        raise UnreadableError(
            _(
                "`{text}` is out of range. Give a whole number from {low} to {high}.",
                text=text,
                low=allowed[0],
                high=allowed[-1],
            )
        )
    return value.numerator


def read_rounding(text: str) -> Rounding:
    """The rounding rule in text such as `0.01 floor` or `10円未満四捨五入`."""
    match = re.fullmatch(r"([0-9.,]+)\s*(?:円未満|円単位|円)?\s*(\D+)", fold(text))
    if re.search("切り?(捨|上)", text):
        raise UnreadableError(
            _(
                "切り捨て and 切り上げ each mean two things for a negative value. "
                "Write `toward-zero` "
                "(-90 becomes 0) or `floor` (-28.1826 becomes -28.19); "
                "for 切り上げ, `away-from-zero` or `ceiling`."
            )
        )
    unit = read_amount(match[1]) if match else None
    if not match or not unit:
        raise UnreadableError(
            _(
                "`{text}` is not a rounding rule. Write a unit and a mode, like `0.01 floor`.",
                text=text[:40],
            )
        )
    mode = re.sub(r"[\s_]+", "-", with_plain_minus(match[2])).replace("四捨五入", Mode.HALF_UP)
    if mode not in list(Mode):
        raise UnreadableError(
            _("`{mode}` is not a rounding mode. {remedy}", mode=mode, remedy=suggest(mode, Mode))
        )
    return Rounding(unit, Mode(mode))


def standard_unit(unit: str) -> str:
    """A unit in one spelling, so that 円/トン and 円/t are the same."""
    unit = fold(unit)
    for spelling, standard in _UNIT_SPELLINGS.items():
        unit = unit.replace(spelling, standard)
    return unit
