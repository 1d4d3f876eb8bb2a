"""The simulator's bills, all computed here. The page only looks one up, and holds no rule."""

from dataclasses import dataclass
from functools import lru_cache

from notices.engine.amounts import Amount
from notices.engine.bills import totals_for
from notices.engine.rates import Rates
from notices.engine.statements import Statement
from notices.render import japanese
from notices.render.context.lookup import usages

_STEPS = Amount.of(1000)
_MOST_STEPS = Amount.of(5000)


@dataclass(frozen=True)
class Simulator:
    """What the simulator's page is given: the largest usage, the tiers' titles and every bill."""

    up_to: Amount
    tiers: list[str]
    bills: dict[str, list[int | str]]
    """By usage without trailing zeros: tier, bill, and then last month's bill and the change."""
    late_bills: dict[str, str]
    """By usage likewise. Empty where the tariff has no late charge."""


def simulator(statement: Statement) -> Simulator:
    """The bill at each step of the meter up to a limit, and on both sides of each tier's edge."""
    rates, tariff = statement.rates, statement.tariff
    previous = statement.comparison.previous if statement.comparison else None
    edges = [rate.tier.up_to for rate in rates.table if rate.tier.up_to]
    past_edges = [edge + tariff.meter for edge in edges]
    up_to = min(
        max(tariff.meter * _STEPS, tariff.table_up_to, *past_edges), tariff.meter * _MOST_STEPS
    )
    asked = _by_text(tariff.meter, up_to) | {_text(each): each for each in (*edges, *past_edges)}
    positions = {id(rate): position for position, rate in enumerate(rates.table)}
    outcomes = dict(zip(asked, totals_for(rates, asked.values()), strict=True))
    totals = [each.total for each in outcomes.values()]
    bills: dict[str, list[int | str]] = {
        text: [positions[id(rates.rate_for(usage))], japanese.number(total)]
        for (text, usage), total in zip(asked.items(), totals, strict=True)
    }
    if previous:
        earlier = (each.total for each in totals_for(previous, asked.values()))
        for row, total, before in zip(bills.values(), totals, earlier, strict=True):
            row += [japanese.number(before), japanese.number(total - before)]
    late_bills = {
        text: japanese.number(each.late_total)
        for text, each in outcomes.items()
        if each.late_total is not None
    }
    return Simulator(up_to, tier_titles(rates), bills, late_bills)


def tier_titles(rates: Rates) -> list[str]:
    """Each tier's name with its range of usage."""
    return [
        f"{japanese.tier_title(r.tier.name)}（{japanese.usage_range(r.tier, rates.tariff)}）"
        for r in rates.table
    ]


@lru_cache(maxsize=4)
def _by_text(meter: Amount, up_to: Amount) -> dict[str, Amount]:
    return {_text(usage): usage for usage in usages(meter, up_to)}


def _text(usage: Amount) -> str:
    return str(usage.showing(0))
