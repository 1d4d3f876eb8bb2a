"""What is wrong with the input, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from enum import StrEnum

from notices.engine.months import Month
from notices.language import _

KeyPath = tuple[str | int, ...]


class Doubt(StrEnum):
    """The warnings, under the names by which a file accepts them."""

    PRICE_JUMP = "price-jump"
    PRICE_SIZE = "price-size"
    PRICE_CONFLICT = "price-conflict"
    TIER_JUMP = "tier-jump"
    TAX_RATE = "tax-rate"
    SUBSIDY_CALENDAR = "subsidy-calendar"
    TOWARD_ZERO = "toward-zero"
    ISSUE_DATE = "issue-date"
    MONTH_GAP = "month-gap"
    UNUSED = "unused"


@dataclass(frozen=True, order=True)
class Place:
    file: str
    line: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


@dataclass(frozen=True)
class Problem:
    """An error, or a warning where `doubt` is set. `month` and `tariff` say whom it concerns."""

    place: Place
    message: str
    month: Month | None = None
    tariff: str | None = None
    doubt: str | None = None

    def __str__(self) -> str:
        if self.doubt:
            return f"{self.place}: {_('warning')} [{self.doubt}]: {self.message}"
        return f"{self.place}: {self.message}"


class InputError(Exception):
    """The user's files are wrong. `str()` gives one `file:line: message` for each problem."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(report(self.problems))


class UnreadableError(ValueError):
    """A value cannot be taken. Whoever catches this knows the file and the line."""


class FaultsError(ValueError):
    """Several faults inside one value, each with its path from that value."""

    def __init__(self, faults: Iterable[tuple[KeyPath, str]]) -> None:
        self.faults = list(faults)


def refuse(faults: Iterable[tuple[KeyPath, str]]) -> None:
    if found := list(faults):
        raise FaultsError(found)


def report(problems: Iterable[Problem]) -> list[str]:
    """In the order of the files, and once each however many tariffs met the same problem."""
    return list(dict.fromkeys(map(str, sorted(problems, key=lambda problem: problem.place))))


def nearest(word: str, known: Iterable[str]) -> str | None:
    return next(iter(get_close_matches(word, list(known), n=1)), None)


def suggest(word: str, known: Iterable[str]) -> str:
    """The remedy for an unknown name."""
    names = list(known)
    if match := nearest(word, names):
        return _("Did you mean `{name}`?", name=match)
    if not names:
        return _("Remove it, or define it first.")
    return _("Use one of: {names}.", names=", ".join(names[:30]))
