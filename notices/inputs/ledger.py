"""Compute every tariff in every month of a company, and trace each failure to its line."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from notices.engine.adjustment import MAX_STEP_DIGITS, DividesByZeroError, TooManyDigitsError
from notices.engine.amounts import ZERO
from notices.engine.months import Month
from notices.engine.rates import Rates, rates_for
from notices.engine.schemes import ADJUSTMENT
from notices.engine.statements import Statement
from notices.inputs.companies import Company
from notices.inputs.month_file import MonthRecord
from notices.inputs.notes import Note, read_note
from notices.inputs.problems import InputError, Problem, UnreadableError
from notices.inputs.readings import applies, read_reading
from notices.inputs.records import Correction, Record, corrections_in
from notices.inputs.versions import History, Version
from notices.language import _

_REMEMBERED = 128
"""Statements that are kept. Others are computed again, so that an archive does not fill memory."""

Basis = tuple[Version, MonthRecord]
"""All that a month's rates are computed from."""


@dataclass(frozen=True, eq=False, slots=True)
class Entry:
    """One tariff in one month, with the files that it came from."""

    version: Version
    source: MonthRecord
    before: Basis | None
    """The month that it is compared with."""
    notes: tuple[Note, ...]
    records: Sequence[Record]
    needs_approval: bool

    @property
    def statement(self) -> Statement:
        return _statement((self.version, self.source), self.before)

    @property
    def month(self) -> Month:
        return self.source.month

    @property
    def tariff_id(self) -> str:
        return self.version.tariff.id

    @property
    def publish(self) -> bool:
        return self.source.keys.publish

    @property
    def draft(self) -> bool:
        return self.needs_approval and not self.records

    @property
    def corrections(self) -> tuple[Correction, ...]:
        return corrections_in(self.records, self.tariff_id)

    @property
    def dated(self) -> date | None:
        """The day of its last correction, or else of its issue."""
        return self.records[-1].approved if len(self.records) > 1 else self.source.keys.issued


@dataclass(frozen=True)
class Ledger:
    company: Company
    entries: dict[tuple[str, Month], Entry] = field(default_factory=dict)
    """By tariff, then by month. One that cannot be computed is absent, and a problem says why."""


def compute(company: Company) -> Iterator[Entry]:
    """By tariff, then by month. What goes wrong is added to the company's problems."""
    records = defaultdict(list)
    for record in company.records:
        for tariff_id in record.tariffs:
            records[tariff_id, record.month].append(record)
    for tariff_id, history in company.tariffs.items():
        if history:
            yield from _compute_tariff(company, tariff_id, history, records)


def _compute_tariff(
    company: Company,
    tariff_id: str,
    history: History,
    records: dict[tuple[str, Month], list[Record]],
) -> Iterator[Entry]:
    computed: dict[Month, Basis | None] = {}
    for month, source in company.months.items():
        if not (version := history.at(month)):
            continue
        computed[month] = None
        with company.collecting(month, tariff_id):
            if not source:
                continue
            if not source.whole:
                read_reading(version.tariff, source)  # For what else is wrong with it.
                continue
            _rates(version, source)
            computed[month], before = (version, source), computed.get(month - 1)
            if month - 1 in computed and not before:
                continue
            issued = records.get((tariff_id, month), ())
            if issued and "change" not in issued[0].tariffs[tariff_id]:
                before = None  # Filling in the past must not add to a notice that is out.
            notes = _notes(_statement((version, source), before), version, source)
            yield Entry(version, source, before, notes, issued, company.keys.approval == "required")


@lru_cache(_REMEMBERED)
def _statement(basis: Basis, before: Basis | None) -> Statement:
    return Statement(_rates(*basis), _rates(*before) if before else None)


@lru_cache(_REMEMBERED)
def _rates(version: Version, source: MonthRecord) -> Rates:
    reading = read_reading(version.tariff, source)
    try:
        rates = rates_for(version.tariff, reading)
    except DividesByZeroError as error:
        message = _(
            "The formula divides by zero in {month}. Check the divisor.", month=source.month
        )
        raise InputError(
            Problem(version.node.at("steps", error.step.name, "formula"), message)
        ) from None
    except TooManyDigitsError as error:
        message = _(
            "This step's value has over {limit} digits. Check the formula, or add `round`.",
            limit=MAX_STEP_DIGITS,
        )
        raise InputError(
            Problem(version.node.at("steps", error.step.name, "formula"), message)
        ) from None
    if not all(rate.unit_rate.ends for rate in rates.lines):
        message = _(
            "The adjustment's decimals do not end in {month}. Add `round` to this step.",
            month=source.month,
        )
        raise InputError(Problem(version.node.at("steps", ADJUSTMENT), message))
    for rate in rates.table:
        if rate.unit_rate < ZERO:
            message = _(
                "The unit rate of `{tariff}`, tier {tier}, comes to {rate}, which is negative. "
                "Check the prices, the subsidy and the base rate.",
                tariff=version.tariff.id,
                tier=rate.tier.name,
                rate=rate.unit_rate,
            )
            cause = (
                "subsidies"
                if rate.unit_rate + rates.subsidy >= ZERO
                else "given"
                if reading.given
                else "prices"
            )
            raise InputError(Problem(source.node.at(cause), message))
    return rates


def _notes(statement: Statement, version: Version, source: MonthRecord) -> tuple[Note, ...]:
    texts = [
        (note.text, source.node.at("notes", index))
        for index, note in enumerate(source.keys.notes)
        if applies(note.tariffs, version.tariff)
    ]
    if source.keys.publish:  # A month kept only for comparison may lack what a standing note cites.
        texts += [
            (text, version.node.at("notes", index)) for index, text in enumerate(version.keys.notes)
        ]
    notes, problems = [], []
    for text, place in texts:
        try:
            notes.append(read_note(text, statement))
        except UnreadableError as error:
            problems.append(Problem(place, str(error)))
    if problems:
        raise InputError(*problems)
    return tuple(notes)
