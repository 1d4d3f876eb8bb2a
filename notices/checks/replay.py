"""Compute issued months again, so that no edit or upgrade changes an issued figure in silence."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from notices.common.language import _
from notices.common.problems import Place, Problem
from notices.inputs.companies import Company
from notices.results.entries import Entry
from notices.results.issued_figures import issued_figures, kind_of
from notices.results.records import Difference, Record, differences, worth_showing


@dataclass(frozen=True)
class Alteration:
    """An issued entry whose files now give other figures."""

    entry: Entry
    differences: tuple[Difference, ...]

    def problem(self) -> Problem:
        """The error that stops every run, with both ways on."""
        message = _(
            "{month} of `{tariff}` was issued with other figures ({record}):\n{figures}\n"
            "  If the change is for later months, undo it and put it under `revisions` in the "
            "tariff.\n"
            "  If the issued notice was wrong, run: "
            "notices approve {folder} --month {month} --reason REASON",
            month=self.entry.month,
            tariff=self.entry.tariff_id,
            record=self.entry.records[-1].file,
            figures=self.table(),
            folder=f'"{Path(self.entry.source.node.place.file).parent.parent}"',
        )
        return Problem(self.entry.source.node.place, message)

    def table(self) -> str:
        """Each changed figure on a line, the old value before the new."""
        return "\n".join(
            f"    {_label(d.name)}: {d.old or _('none')} -> {d.new or _('none')}"
            for d in worth_showing(self.differences)
        )


def _label(name: str) -> str:
    """Prices, constants and steps go by the names in the user's own files."""
    found = kind_of(name)
    if not found:
        return name
    kind, item = found
    return kind.message(item) if kind.message else name


def alteration_of(entry: Entry) -> Alteration | None:
    """How an issued entry differs from its last record, if it does."""
    if not entry.records:
        return None
    found = differences(entry.records[-1].tariffs[entry.tariff_id], issued_figures(entry.statement))
    return Alteration(entry, found) if found else None


def vanished(company: Company, records: list[Record]) -> Iterator[Problem]:
    """An error for each issued notice that the files no longer produce."""
    for record in records:
        for tariff_id in record.tariffs:
            history, source = company.tariffs.get(tariff_id), company.months.get(record.month)
            if (
                tariff_id not in company.tariffs
                or record.month not in company.months
                or (history and not history.at(record.month))
                or (source and not source.keys.publish)
            ):
                message = _(
                    "{month} of `{tariff}` was issued, but the files no longer publish it. "
                    "Put back the month and the tariff as they were; end a tariff with `until`.",
                    month=record.month,
                    tariff=tariff_id,
                )
                yield Problem(Place(record.file), message)
