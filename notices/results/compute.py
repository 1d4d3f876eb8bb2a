"""Compute every tariff in every month of a loaded company."""

from collections import defaultdict
from collections.abc import Iterator

from notices.common.problems import InputError, Problem, UnreadableError
from notices.engine.months import Month
from notices.engine.statements import Statement
from notices.inputs.companies import Company
from notices.inputs.schema.month_file import LoadedMonth
from notices.inputs.versions import History, Version
from notices.results.entries import Entry
from notices.results.month_inputs import applies, inputs_for
from notices.results.notes import Note, read_note
from notices.results.records import Record
from notices.results.statements import Basis, checked_rates, statement_for


def compute(company: Company, records: list[Record]) -> Iterator[Entry]:
    """Each entry, by tariff and then by month. What fails is added to the company's problems."""
    by_entry = defaultdict(list)
    for record in records:
        for tariff_id in record.tariffs:
            by_entry[tariff_id, record.month].append(record)
    for tariff_id, history in company.tariffs.items():
        if history:
            yield from _compute_tariff(company, tariff_id, history, by_entry)


def _compute_tariff(
    company: Company,
    tariff_id: str,
    history: History,
    records: dict[tuple[str, Month], list[Record]],
) -> Iterator[Entry]:
    computed: dict[Month, Basis | None] = {}  # None for a month that failed.
    for month, source in company.months.items():
        version = history.at(month)
        if not version:
            continue
        computed[month] = None
        with company.collecting(month, tariff_id):
            if not source:
                continue
            if not source.whole:
                inputs_for(version.tariff, source)  # For what else is wrong with it.
                continue
            basis = Basis(version, source)
            checked_rates(basis)
            computed[month] = basis
            before = computed.get(month - 1)
            if month - 1 in computed and not before:
                continue
            issued = records.get((tariff_id, month), ())
            if issued and "change" not in issued[0].tariffs[tariff_id]:
                before = None  # Filling in the past must not add to a notice that is out.
            notes = _notes(statement_for(basis, before), version, source)
            yield Entry(version, source, before, notes, issued, company.keys.approval == "required")


def _notes(statement: Statement, version: Version, source: LoadedMonth) -> tuple[Note, ...]:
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
