"""Record months as issued, or as corrected: first see what that would record, then record it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from notices.checks.replay import Alteration
from notices.checks.review import Review, warnings_or_raise
from notices.checks.scope import open_scope
from notices.common.language import _
from notices.common.problems import Problem, RequestError
from notices.editing.files import write_new
from notices.editing.next_month import subsidy_advice
from notices.engine.months import Month
from notices.render.branding import branding_of, unprintable
from notices.results.entries import Entry, Selection
from notices.results.issued_figures import issued_figures
from notices.results.records import Record, record_bytes, record_path


@dataclass(frozen=True)
class Approval:
    """What approving would record. Nothing is written until `record` is called."""

    review: Review
    entries: list[Entry]
    corrected: list[Alteration]
    """Empty unless this is a correction, whose entries are then these alone."""
    reason: str
    warnings: list[Problem]

    @property
    def advice(self) -> list[str]:
        """What the calendar says of the national subsidy in these months."""
        lines = (subsidy_advice(entry.month, [entry.version.tariff]) for entry in self.entries)
        return list(dict.fromkeys(filter(None, lines)))

    @property
    def still_altered(self) -> list[Month]:
        """The other issued months that have changed, and will need a correction too."""
        others = (each for each in self.review.alterations if each not in self.corrected)
        return sorted({each.entry.month for each in others})

    def record(self, day: date) -> list[Path]:
        """Write a record for each month, all or none. Returns their files."""
        results = self.review.results
        by_month: dict[Month, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            by_month[entry.month].append(entry)
        files = {}
        for month, entries in sorted(by_month.items()):
            earlier = [each.number for each in results.records if each.month == month]
            figures = {entry.tariff_id: issued_figures(entry.statement) for entry in entries}
            record = Record(month, max(earlier, default=0) + 1, day, self.reason, figures)
            files[record_path(results.company.folder, record)] = record_bytes(record)
        write_new(files)
        return list(files)


def prepare_approval(
    folder: Path, selection: Selection, reason: str = "", *, strict: bool = False
) -> Approval:
    """What is waiting for approval or, with a reason, for correction.

    A correction is approved by itself, so that no draft goes out along with it unasked.
    """
    scope = open_scope(folder, selection)
    review, selection, reason = scope.one_company(), scope.selection, reason.strip()
    problems = list(review.concerning(selection.covers))
    if not reason:
        problems += [each.problem() for each in review.alterations]
    warnings = warnings_or_raise(problems, strict=strict)
    if not reason:
        selected = selection.entries(review.results)
        waiting = [entry for entry in selected if entry.publish and not entry.records]
        return Approval(review, waiting, [], "", warnings)

    corrected = [
        each
        for each in review.alterations
        if selection.covers(each.entry.tariff_id, each.entry.month)
    ]
    if not corrected:
        raise RequestError(
            _(
                "No issued figure has changed here, so there is nothing to correct. "
                "Leave out `--reason`."
            )
        )
    # A record is never edited, so its reason must be printable before it is written.
    fault = unprintable(branding_of(review.results.company), reason)
    if fault:
        raise RequestError(fault)
    return Approval(review, [each.entry for each in corrected], corrected, reason, warnings)
