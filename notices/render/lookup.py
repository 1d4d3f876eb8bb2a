"""The look-up table of bills (早見表): ten meter steps across, as many rows as it takes."""

from dataclasses import dataclass

from notices.engine.amounts import Amount
from notices.engine.bills import bill_for
from notices.engine.rates import Rates

_ACROSS = 10


@dataclass(frozen=True)
class Row:
    usage: Amount
    bills: tuple[Amount, ...]


@dataclass(frozen=True)
class LookupTable:
    columns: tuple[Amount, ...]
    rows: tuple[Row, ...]
    example_usage: Amount
    example_row: Amount
    example_column: Amount
    example_bill: Amount


def usages(meter: Amount, up_to: Amount) -> list[Amount]:
    return [meter * Amount.of(step) for step in range(int((up_to / meter).value) + 1)]


def lookup_table(rates: Rates) -> LookupTable:
    tariff = rates.tariff
    steps = usages(tariff.meter, tariff.table_up_to)
    bills = [bill_for(rates, usage).total for usage in steps]
    rows = [
        Row(steps[at].showing(0), tuple(bills[at : at + _ACROSS]))
        for at in range(0, len(steps), _ACROSS)
    ]
    example = min(23, len(steps) - 1)
    row, column = divmod(example, _ACROSS)
    return LookupTable(
        tuple(steps[:_ACROSS]),
        tuple(rows),
        steps[example],
        rows[row].usage,
        steps[column],
        bills[example],
    )
