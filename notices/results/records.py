"""issued/: the figures that were approved. A record is written once and never changed."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache
from itertools import pairwise
from pathlib import Path
from sys import intern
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
    month: Month
    number: int
    """1 for a month's first approval, then one more for each later approval or correction."""
    approved: date
    reason: str
    """Why figures were corrected. Empty where none were."""
    tariffs: Mapping[str, Issued]
    file: str = ""


class _Packed(Mapping[str, Issued]):
    """Figures as one text for each tariff, with their names shared: a tenth of the memory."""

    def __init__(self, tariffs: Mapping[str, Issued]) -> None:
        self._names, self._values = {}, {}
        for tariff_id, figures in tariffs.items():
            self._names[intern(tariff_id)] = intern(json.dumps([*figures]))
            self._values[intern(tariff_id)] = json.dumps([*figures.values()], separators=(",", ":"))

    def __getitem__(self, tariff_id: str) -> Issued:
        names, values = json.loads(self._names[tariff_id]), json.loads(self._values[tariff_id])
        return dict(zip(names, values, strict=True))

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@dataclass(frozen=True)
class Difference:
    name: str
    old: str | None
    new: str | None


@dataclass(frozen=True)
class Correction:
    date: date
    reason: str
    differences: tuple[Difference, ...]


def differences(old: Issued, new: Issued) -> tuple[Difference, ...]:
    """19.5 and 19.50 are the same figure."""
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
    """The sample bills only follow from the other figures, unless they are all that changed."""
    return tuple(each for each in found if not each.name.startswith("bills.")) or found


def corrections_in(records: Sequence[Record], tariff_id: str) -> tuple[Correction, ...]:
    """`records` are those of one month that hold this tariff."""
    return tuple(
        Correction(
            later.approved,
            later.reason,
            differences(earlier.tariffs[tariff_id], later.tariffs[tariff_id]),
        )
        for earlier, later in pairwise(records)
    )


def read_records(folder: Path, problems: list[Problem]) -> list[Record]:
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
        record = _adapter().validate_python(
            written | {"month": read_month(written["month"]), "file": str(path)}
        )
        return replace(record, tariffs=_Packed(record.tariffs))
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
    return folder / "issued" / f"{record.month}.{record.number}.json"


def record_bytes(record: Record) -> bytes:
    written = {
        "format": FORMAT,
        "month": str(record.month),
        "number": record.number,
        "approved": record.approved.isoformat(),
        "reason": record.reason,
        "tariffs": dict(record.tariffs),
    }
    return (json.dumps(written, ensure_ascii=False, indent=2) + "\n").encode()
