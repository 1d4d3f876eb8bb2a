"""Meter-reading months (検針月) and runs of them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True, slots=True, order=True)
class Month:
    """A calendar month. Adding a whole number moves it by that many months."""

    year: int
    number: int

    def __str__(self) -> str:
        return f"{self.year}-{self.number:02}"

    def __add__(self, months: int) -> Month:
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def __sub__(self, months: int) -> Month:
        return self + -months

    def since(self, earlier: Month) -> int:
        """How many months after `earlier` this is."""
        return (self.year - earlier.year) * 12 + self.number - earlier.number

    @property
    def first_day(self) -> date:
        return date(self.year, self.number, 1)


@dataclass(frozen=True, slots=True, order=True)
class Period:
    """From `first` to `last`, both included."""

    first: Month
    last: Month

    def __str__(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}..{self.last}"

    def __contains__(self, month: Month) -> bool:
        return self.first <= month <= self.last

    def __len__(self) -> int:
        return self.last.since(self.first) + 1

    def __iter__(self) -> Iterator[Month]:
        return (self.first + offset for offset in range(len(self)))

    def split(self) -> tuple[Period, ...]:
        """Each month as a period by itself."""
        return tuple(Period(month, month) for month in self)


@dataclass(frozen=True)
class Cycle:
    """A rate holds for `months` months, counted from `start`."""

    months: int = 1
    start: Month = Month(2000, 1)

    def around(self, month: Month) -> Period:
        """The months that share their rate with this one."""
        first = month - month.since(self.start) % self.months
        return Period(first, first + (self.months - 1))

    def before(self, month: Month) -> Period:
        """The period before the one that this month is in."""
        return self.around(self.around(month).first - 1)
