"""The rows of the table of what a contract's quantities add to the basic charge."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from notices.engine.amounts import Amount
from notices.engine.rates import QuantityRate, Rate
from notices.engine.tariffs import ContractQuantity
from notices.render.japanese import brief


@dataclass(frozen=True)
class QuantityRow:
    """One price of one quantity."""

    quantity: ContractQuantity
    tiers: tuple[str, ...]
    """The names of the tiers that have this price. Empty where all do."""
    price: Amount
    price_with_tax: Amount
    earlier: Amount | None
    """With tax, in the table that this one is compared with."""
    changed: bool


def quantity_rows(table: Iterable[Rate], earlier: Iterable[Rate]) -> list[QuantityRow]:
    """A row for each distinct price. `earlier` has a line for each of `table`, or none."""
    pairs = list(zip_longest(table, earlier))
    tiers_with: dict[tuple[QuantityRate, Amount | None], list[str]] = {}
    for rate, before in pairs:
        old = {each.quantity: each.price_with_tax for each in before.basic_per} if before else {}
        for each in rate.basic_per:
            tiers_with.setdefault((each, old.get(each.quantity)), []).append(rate.tier.name)
    is_compared = any(before for _rate, before in pairs)
    return [
        QuantityRow(
            each.quantity,
            () if len(tiers) == len(pairs) else tuple(dict.fromkeys(tiers)),
            each.price,
            brief(each.price_with_tax),
            None if before is None else brief(before),
            changed=is_compared and before != each.price_with_tax,
        )
        for (each, before), tiers in tiers_with.items()
    ]
