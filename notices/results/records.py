"""issued/: the figures that were approved. A record is written once and never changed."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from notices.common.decoding import unopenable
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem
from notices.engine.months import Month
from notices.inputs.folders import files_in
from notices.inputs.values.dates import read_month

if TYPE_CHECKING:
    from pydantic import TypeAdapter

FORMAT = 1

Issued = dict[str, str]
"""One tariff's figures by name, as decimal strings."""


@dataclass(frozen=True)
class Record:
    """One approval or correction of a month: the figures of each tariff that it covered."""

    month: Month
    number: int
    """1 for a month's first approval, then one more for each later approval or correction."""
    approved: date
    reason: str
    """Why figures were corrected. Empty where none were."""
    tariffs: Mapping[str, Issued]
    file: str = ""


@dataclass(frozen=True)
class Difference:
    """A figure that differs between two sets of figures. None where one of them lacks it."""

    name: str
    old: str | None
    new: str | None


@dataclass(frozen=True)
class Correction:
    """A change to one tariff's issued figures, with its date and the reason given to customers."""

    date: date
    reason: str
    differences: tuple[Difference, ...]


def differences(old: Issued, new: Issued) -> tuple[Difference, ...]:
    """The figures that differ in value: 19.5 and 19.50 are the same."""
    if old == new:
        return ()

    def value(text: str | None) -> str | None:
        return text.rstrip("0").rstrip(".") if text and re.fullmatch(r"-?\d+\.\d+", text) else text

    return tuple(
        Difference(name, old.get(name), new.get(name))
        for name in new | old
        if value(old.get(name)) != value(new.get(name))
    )


def worth_showing(found: tuple[Difference, ...]) -> tuple[Difference, ...]:
    """The differences but for the sample bills, which only follow, unless nothing else changed."""
    others = tuple(each for each in found if not each.name.startswith("bills."))
    return others or found


def corrections_in(records: Sequence[Record], tariff_id: str) -> tuple[Correction, ...]:
    """A tariff's corrections in one month, given that month's records of it, the oldest first."""
    return tuple(
        Correction(
            later.approved,
            later.reason,
            differences(earlier.tariffs[tariff_id], later.tariffs[tariff_id]),
        )
        for earlier, later in pairwise(records)
    )


def read_records(folder: Path, problems: list[Problem]) -> list[Record]:
    """A company's records, by month and number. One that is unreadable adds to `problems`."""
    records = []
    for path in (path for path in files_in(folder / "issued") if path.suffix == ".json"):
        try:
            records.append(_read_record(path))
        except InputError as error:
            problems += error.problems
    return sorted(records, key=lambda record: (record.month, record.number))


def _read_record(path: Path) -> Record:
    try:
        written = json.loads(path.read_bytes())
        if written["format"] > FORMAT:
            message = _(
                "This record is in format {number}, from a newer gas-notices. Upgrade to read it.",
                number=written["format"],
            )
            raise InputError(Problem(Place(str(path)), message))
        return _adapter().validate_python(
            written | {"month": read_month(written["month"]), "file": str(path)}
        )
    except OSError as error:
        raise unopenable(path, error) from None
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        place = Place(str(path), getattr(error, "lineno", 1))
        message = _("This record is damaged. Restore it from a backup.")
        raise InputError(Problem(place, message)) from None


@cache
def _adapter() -> "TypeAdapter[Record]":
    from pydantic import TypeAdapter

    return TypeAdapter(Record)


def record_path(folder: Path, record: Record) -> Path:
    """Where a record belongs in a company's folder."""
    return folder / "issued" / f"{record.month}.{record.number}.json"


def record_bytes(record: Record) -> bytes:
    """The content of a record's file, which is JSON."""
    written = {
        "format": FORMAT,
        "month": str(record.month),
        "number": record.number,
        "approved": record.approved.isoformat(),
        "reason": record.reason,
        "tariffs": dict(record.tariffs),
    }
    return (json.dumps(written, ensure_ascii=False, indent=2) + "\n").encode()
