"""Rounding rules (端数処理): a unit and a mode."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from notices.engine.amounts import ONE, Amount


class Mode(StrEnum):
    HALF_UP = "half-up"
    FLOOR = "floor"
    CEILING = "ceiling"
    TOWARD_ZERO = "toward-zero"
    AWAY_FROM_ZERO = "away-from-zero"


@dataclass(frozen=True)
class Rounding:
    unit: Amount
    mode: Mode

    def __str__(self) -> str:
        return f"{self.unit} {self.mode}"

    def apply(self, amount: Amount) -> Amount:
        value, unit = amount.value, self.unit.value
        whole = value.denominator * unit.numerator
        units, rest = divmod(abs(value.numerator) * unit.denominator, whole)
        if self.mode is Mode.HALF_UP:
            units += 2 * rest >= whole
        elif rest and self.enlarges(amount):
            units += 1
        return Amount(
            Fraction(amount.sign * units * unit.numerator, unit.denominator), self.unit.places
        )

    def enlarges(self, amount: Amount) -> bool:
        """Whether any remainder raises the size of this amount (切り上げ) or is cut (切り捨て)."""
        return (
            self.mode is Mode.AWAY_FROM_ZERO
            or (self.mode is Mode.FLOOR and amount.sign < 0)
            or (self.mode is Mode.CEILING and amount.sign >= 0)
        )


WHOLE_YEN = Rounding(ONE, Mode.FLOOR)


def rounded(amount: Amount, rule: Rounding | None) -> Amount:
    """A value is rounded only where the tariff says so."""
    return rule.apply(amount) if rule else amount
