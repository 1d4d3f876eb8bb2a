"""One customer's bill from a checked folder: what `bill` shows."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from notices.checks.replay import withdrawn_reminders
from notices.checks.scope import open_scope
from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import Problem, RequestError, UnreadableError, reminder, suggest
from notices.engine.amounts import Amount
from notices.engine.bills import Bill, bill_for
from notices.engine.statements import Statement
from notices.engine.tariffs import Tariff
from notices.inputs.values.numbers import read_size
from notices.results.entries import Entry, Selection


@dataclass(frozen=True)
class Priced:
    """One usage, priced in each selected month that has a rate table."""

    bills: list[tuple[str, Statement, Bill]]
    """Each with the name of its company's folder, and its month's figures."""
    warnings: list[Problem]


def price_usage(
    folder: Path,
    selection: Selection,
    usage: Amount,
    quantities: Mapping[str, str] | None = None,
    days: int | None = None,
) -> Priced:
    """The bills for `usage` m³, with a contract's quantities as typed, and prorated to `days`.

    Raises `RequestError` where nothing selected can be priced so. Unless a month is selected, one
    that still waits for its figures is left out, with a reminder.
    """
    scope = open_scope(folder, selection).up_to_ready_month()
    warnings = scope.check()
    entries = [(company, each) for company, each in scope.entries() if each.version.tariff.tiers]
    if not entries:
        raise RequestError(
            _(
                "There is no rate table here to price a usage with. "
                "Add `tiers` or `blocks`, and a month."
            )
        )
    if days is not None:
        unable = [each for _company, each in entries if not each.version.tariff.proration]
        if len(unable) == len(entries):
            raise RequestError(no_proration(unable[-1].version.tariff))
        entries = [(company, each) for company, each in entries if each.version.tariff.proration]
        warnings += map(_left_out, unable)
    check_quantity_names(quantities or {}, [each.version.tariff for _company, each in entries])
    bills = []
    for company, entry in entries:
        own = read_quantities(quantities or {}, entry.version.tariff)
        bills.append((company, entry.statement, bill_for(entry.statement.rates, usage, own, days)))
    newest = {(company, entry.tariff_id): entry for company, entry in entries}
    return Priced(bills, [*warnings, *withdrawn_reminders(newest.values())])


def no_proration(tariff: Tariff) -> str:
    """The message for days on a tariff that does not say how to prorate."""
    return _(
        "`{tariff}` has no `proration`, and a bill by days is never guessed. "
        "Add it from the supply terms.",
        tariff=tariff.id,
    )


def check_quantity_names(typed: Mapping[str, object], tariffs: list[Tariff]) -> None:
    """Raise `RequestError` for a name or a label that is a quantity of none of these tariffs."""
    quantities = [each for tariff in tariffs for each in tariff.quantities]
    known = {fold(text) for each in quantities for text in (each.name, each.label)}
    for name in typed:
        if fold(name) not in known:
            remedy = suggest(name, dict.fromkeys(each.name for each in quantities))
            raise RequestError(
                _("`{name}` is not under `quantities`. {remedy}", name=name, remedy=remedy)
            )


def read_quantities(typed: Mapping[str, str], tariff: Tariff) -> dict[str, Amount]:
    """Those of the typed quantities that this tariff has, by name. A label will do for a name."""
    found = {}
    for quantity in tariff.quantities:
        for name, text in typed.items():
            if fold(name) in (quantity.name, fold(quantity.label)):
                if quantity.name in found:
                    example = f"--with {quantity.name}=10"
                    raise RequestError(
                        _("Give each figure once, like `{example}`.", example=example)
                    )
                try:
                    found[quantity.name] = read_size(text, quantity.unit)
                except UnreadableError as error:
                    raise RequestError(f"{name}: {error}") from None
    return found


def _left_out(entry: Entry) -> Problem:
    message = _("`{tariff}` is left out where it has no `proration`.", tariff=entry.tariff_id)
    return reminder(entry.version.node.place, message)
