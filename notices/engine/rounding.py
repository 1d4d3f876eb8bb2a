"""Rounding rules (端数処理): a unit and a mode."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from notices.engine.amounts import ONE, Amount


class Mode(StrEnum):
    """Which way a remainder goes."""

    HALF_UP = "half-up"
    FLOOR = "floor"
    CEILING = "ceiling"
    TOWARD_ZERO = "toward-zero"
    AWAY_FROM_ZERO = "away-from-zero"


@dataclass(frozen=True)
class Rounding:
    """A rule that makes an amount a multiple of `unit`."""

    unit: Amount
    mode: Mode

    def __str__(self) -> str:
        return f"{self.unit} {self.mode}"

    def apply(self, amount: Amount) -> Amount:
        """The amount, rounded."""
        return self.quotient(*amount.value.as_integer_ratio())

    def quotient(self, numerator: int, denominator: int) -> Amount:
        """Their quotient, rounded. The denominator is positive."""
        unit, per = self.unit.value.as_integer_ratio()
        whole, negative = denominator * unit, numerator < 0
        units, rest = divmod(abs(numerator) * per, whole)
        if self.mode is Mode.HALF_UP:
            if 2 * rest >= whole:
                units += 1
        elif rest and self.enlarges(negative):
            units += 1
        return Amount(Fraction((-units if negative else units) * unit, per), self.unit.places)

    def enlarges(self, negative: bool) -> bool:
        """Whether any remainder raises the size of an amount (切り上げ) or is cut (切り捨て)."""
        return self.mode in (Mode.AWAY_FROM_ZERO, Mode.FLOOR if negative else Mode.CEILING)


WHOLE_YEN = Rounding(ONE, Mode.FLOOR)


def rounded(amount: Amount, rule: Rounding | None) -> Amount:
    """The amount, rounded if the tariff has a rule for it."""
    return rule.apply(amount) if rule else amount
