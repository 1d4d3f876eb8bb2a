"""notices bill"""

from argparse import Namespace
from collections.abc import Iterator

from notices.checks.scope import open_scope
from notices.cli import console
from notices.cli.calc import title
from notices.cli.options import folder_of, selection_of
from notices.common.language import _
from notices.common.problems import RequestError
from notices.engine.amounts import Amount
from notices.engine.bills import Bill, bill_for
from notices.exports import formats
from notices.render.japanese import number


def run(arguments: Namespace) -> None:
    scope = open_scope(folder_of(arguments), selection_of(arguments))
    console.warn(scope.check())
    named = [
        (company, entry.statement)
        for company, entry in scope.entries()
        if entry.statement.rates.table
    ]
    if not named:
        raise RequestError(
            _(
                "There is no rate table here to price a usage with. "
                "Add `tiers` or `blocks`, and a month."
            )
        )
    if arguments.format == "json":
        bills = (
            formats.heading(c, s)
            | s.figures()
            | formats.bill_figures(bill_for(s.rates, arguments.usage))
            for c, s in named
        )
        console.write_bytes(formats.json_text(bills).encode())
        return
    newest = {(company, statement.tariff.id): statement for company, statement in named}
    texts = []
    for (company, _tariff), statement in newest.items():
        rows = [
            [label, number(amount)]
            for label, amount in _items(bill_for(statement.rates, arguments.usage))
        ]
        texts.append(f"{title(company, statement)}\n{console.columns(rows)}")
    print("\n\n".join(texts))


def _items(bill: Bill) -> Iterator[tuple[str, Amount]]:
    yield _("Basic charge"), bill.basic
    for portion in bill.portions:
        label = _(
            "Usage charge, {tier}: {usage} m³ × {rate}",
            tier=portion.rate.tier.name,
            usage=portion.usage,
            rate=number(portion.rate.unit_rate),
        )
        yield label, portion.charge
    if bill.equipment is not None:
        yield _("Equipment charge"), bill.equipment
    if bill.charge != bill.total or bill.discounts:
        yield _("Charges, rounded"), bill.charge
    yield from ((each.name, -each.amount) for each in bill.discounts)
    if bill.tax is not None:
        yield _("Consumption tax"), bill.tax
    yield from ((each.name, -each.amount) for each in bill.aid)
    yield _("Bill in yen, with tax"), bill.total
