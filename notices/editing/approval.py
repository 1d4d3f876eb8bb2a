"""Record months as issued, or as corrected."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from notices.checks.replay import Alteration, issued_figures
from notices.checks.review import Review
from notices.editing.files import write_new
from notices.engine.months import Month
from notices.results.entries import Entry, Selection
from notices.results.records import Record, record_bytes, record_path


@dataclass(frozen=True)
class Approval:
    review: Review
    new: list[Entry]
    corrected: list[Alteration]

    @classmethod
    def of(cls, review: Review, selection: Selection) -> "Approval":
        return cls(
            review,
            [
                entry
                for entry in selection.entries(review.results)
                if entry.publish and not entry.records
            ],
            [
                each
                for each in review.alterations
                if selection.covers(each.entry.tariff_id, each.entry.month)
            ],
        )

    @property
    def entries(self) -> list[Entry]:
        """A correction is approved by itself, so that no draft goes out along with it unasked."""
        return [each.entry for each in self.corrected] or self.new

    def record(self, day: date, reason: str) -> list[Path]:
        company = self.review.results.company
        by_month: dict[Month, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            by_month[entry.month].append(entry)
        files = {}
        for month, entries in sorted(by_month.items()):
            number = 1 + max(
                (each.number for each in self.review.results.records if each.month == month),
                default=0,
            )
            figures = {entry.tariff_id: issued_figures(entry.statement) for entry in entries}
            record = Record(month, number, day, reason, figures)
            files[record_path(company.folder, record)] = record_bytes(record)
        write_new(files)
        return list(files)
