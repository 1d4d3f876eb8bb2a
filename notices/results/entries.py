"""A company's results: an entry for each tariff in each month."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from notices.common.decoding import fold
from notices.engine.months import Month
from notices.engine.statements import Statement
from notices.inputs.companies import Company
from notices.inputs.schema.month_file import LoadedMonth
from notices.inputs.versions import Version
from notices.results.notes import Note
from notices.results.records import Correction, Record, corrections_in
from notices.results.statements import Basis, statement_for


@dataclass(frozen=True, eq=False, slots=True)
class Entry:
    """One tariff in one month, with the files that it came from."""

    version: Version
    source: LoadedMonth
    before: Basis | None
    """The month that it is compared with."""
    notes: tuple[Note, ...]
    records: Sequence[Record]
    """The month's records that hold this tariff, the oldest first."""
    needs_approval: bool

    @property
    def statement(self) -> Statement:
        """Its figures. They are computed when asked for, as an archive's would fill memory."""
        return statement_for(Basis(self.version, self.source), self.before)

    @property
    def month(self) -> Month:
        return self.source.month

    @property
    def tariff_id(self) -> str:
        return self.version.tariff.id

    @property
    def publish(self) -> bool:
        """False for a month that is only there to be compared with."""
        return self.source.keys.publish

    @property
    def draft(self) -> bool:
        """Whether it still waits for the approval that its company requires."""
        return self.needs_approval and not self.records

    @property
    def corrections(self) -> tuple[Correction, ...]:
        return corrections_in(self.records, self.tariff_id)

    @property
    def dated(self) -> date | None:
        """The day of its last correction, or else of its issue."""
        return self.records[-1].approved if len(self.records) > 1 else self.source.keys.issued


@dataclass(frozen=True)
class Results:
    """A company with its issued records and all that was computed from its files."""

    company: Company
    records: list[Record]
    entries: dict[tuple[str, Month], Entry] = field(default_factory=dict)
    """By tariff, then by month. One that cannot be computed is absent, and a problem says why."""


@dataclass(frozen=True)
class Selection:
    """The month and the tariff that a run is narrowed to. None leaves all."""

    month: Month | None = None
    tariff: str | None = None

    def covers(self, tariff: str | None, month: Month | None) -> bool:
        """Whether this is selected. None stands for what concerns every tariff or month."""
        return (not self.month or month in (None, self.month)) and (
            not self.tariff or not tariff or fold(tariff) == fold(self.tariff)
        )

    def entries(self, results: Results) -> list[Entry]:
        """The selected entries, by tariff and then by month."""
        return [entry for key, entry in results.entries.items() if self.covers(*key)]
