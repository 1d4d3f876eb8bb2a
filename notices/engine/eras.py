"""Japanese eras (元号)."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Era:
    """An era, with the letter that abbreviates it."""

    name: str
    initial: str
    start: date


ERAS = (
    Era("昭和", "s", date(1926, 12, 25)),
    Era("平成", "h", date(1989, 1, 8)),
    Era("令和", "r", date(2019, 5, 1)),
)


def era_year(day: date) -> tuple[Era, int]:
    """The era that a day falls in, and its year in that era."""
    era = next(era for era in reversed(ERAS) if era.start <= day)
    return era, day.year - era.start.year + 1
