"""The simulator's bills, all computed here. The page only looks one up, and holds no rule."""

from dataclasses import dataclass

from notices.engine.amounts import Amount
from notices.engine.bills import bill_for
from notices.engine.statements import Statement
from notices.render import japanese
from notices.render.lookup import usages

_STEPS = Amount.of(1000)
_MOST_STEPS = Amount.of(5000)


@dataclass(frozen=True)
class Simulator:
    up_to: Amount
    tiers: list[str]
    bills: dict[str, list[int | str]]
    """By usage without trailing zeros: tier, bill, and then last month's bill and the change."""


def simulator(statement: Statement) -> Simulator:
    rates, tariff = statement.rates, statement.tariff
    previous = statement.comparison and statement.comparison.previous
    edges = [rate.tier.up_to for rate in rates.table if rate.tier.up_to]
    past_edges = [edge + tariff.meter for edge in edges]
    up_to = min(
        max(tariff.meter * _STEPS, tariff.table_up_to, *past_edges), tariff.meter * _MOST_STEPS
    )
    positions = {id(rate): position for position, rate in enumerate(rates.table)}
    bills = {}
    for usage in (*usages(tariff.meter, up_to), *edges, *past_edges):
        bill = bill_for(rates, usage)
        row: list[int | str] = [positions[id(bill.rate)], japanese.number(bill.total)]
        if previous:
            before = bill_for(previous, usage).total
            row += [japanese.number(before), japanese.number(bill.total - before)]
        bills[str(usage.showing(0))] = row
    tiers = [
        f"{japanese.tier_title(r.tier.name)}（{japanese.usage_range(r.tier, tariff)}）"
        for r in rates.table
    ]
    return Simulator(up_to, tiers, bills)
