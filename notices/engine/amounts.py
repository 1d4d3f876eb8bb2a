"""Exact numbers that remember how many decimals to show."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

ENDLESS_PLACES = 12
"""Where the decimal form of a division that does not end is cut. Arithmetic never cuts."""


@dataclass(frozen=True, slots=True, order=True)
class Amount:
    """A fraction, shown with at least `places` decimals.

    `Decimal` would round a division that does not end, and `Fraction` would forget that 19.50 has
    two decimals. Decimals carry through arithmetic as they do on paper, and never affect equality.
    """

    value: Fraction
    places: int = field(default=0, compare=False)

    @classmethod
    def of(cls, written: str | int) -> Amount:
        """Take plain digits such as `-24.60`."""
        return cls(Fraction(written), len(str(written).partition(".")[2]))

    def __add__(self, other: Amount) -> Amount:
        return Amount(self.value + other.value, max(self.places, other.places))

    def __sub__(self, other: Amount) -> Amount:
        return Amount(self.value - other.value, max(self.places, other.places))

    def __mul__(self, other: Amount) -> Amount:
        return Amount(self.value * other.value, min(self.places + other.places, ENDLESS_PLACES))

    def __truediv__(self, other: Amount) -> Amount:
        return Amount(self.value / other.value, max(self.places - other.places, 0))

    def __neg__(self) -> Amount:
        return Amount(-self.value, self.places)

    def __abs__(self) -> Amount:
        return Amount(abs(self.value), self.places)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __str__(self) -> str:
        if self.value.denominator == 1 and not self.places:  # As every bill is.
            return str(self.value.numerator)
        return f"{self.decimal():f}"

    @property
    def sign(self) -> int:
        """-1, 0 or 1."""
        numerator = self.value.numerator
        return (numerator > 0) - (numerator < 0)

    @property
    def ends(self) -> bool:
        """Whether decimals can write it in full: its denominator divides a power of ten."""
        denominator = self.value.denominator
        return denominator == 1 or pow(10, denominator.bit_length(), denominator) == 0

    def showing(self, places: int) -> Amount:
        """The same value, with trailing zeros only up to `places` decimals."""
        return Amount(self.value, places)

    def decimal(self) -> Decimal:
        """The value with all its decimals, or cut at `ENDLESS_PLACES` where they do not end."""
        numerator, denominator = self.value.as_integer_ratio()
        ends = self.ends
        places = self.places if ends else ENDLESS_PLACES
        while ends and 10**places % denominator:
            places += 1
        digits = abs(numerator) * 10**places // denominator
        # Built from text, so that the caller's decimal context cannot round it.
        return Decimal(f"{self.sign * digits}E-{places}")


ZERO = Amount.of(0)
ONE = Amount.of(1)
HUNDRED = Amount.of(100)


def total(amounts: Iterable[Amount]) -> Amount:
    """The sum, or 0 of none."""
    rest = iter(amounts)
    return sum(rest, next(rest, ZERO))
