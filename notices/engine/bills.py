"""A month's bill: charges, rounded; less discounts; plus tax where it is apart; less aid."""

from collections.abc import Iterator
from dataclasses import dataclass

from notices.engine.amounts import ZERO, Amount, total
from notices.engine.rates import Rate, Rates
from notices.engine.tariffs import Discount


@dataclass(frozen=True)
class Portion:
    """A volume at one unit rate."""

    rate: Rate
    usage: Amount
    charge: Amount


@dataclass(frozen=True)
class Deduction:
    name: str
    amount: Amount


@dataclass(frozen=True)
class Bill:
    usage: Amount
    rate: Rate
    """The tier that the usage falls in, or the last block that it reaches."""
    portions: tuple[Portion, ...]
    usage_charge: Amount
    equipment: Amount | None
    charge: Amount
    """Basic, usage and equipment charges together, rounded."""
    discounts: tuple[Deduction, ...]
    before_tax: Amount | None
    """None where the tariff's prices contain tax."""
    tax: Amount | None
    aid: tuple[Deduction, ...]
    total: Amount

    @property
    def basic(self) -> Amount:
        return self.rate.tier.basic

    @property
    def all_discounts(self) -> Amount:
        return total(each.amount for each in self.discounts)

    @property
    def all_aid(self) -> Amount:
        return total(each.amount for each in self.aid)


def bill_for(rates: Rates, usage: Amount) -> Bill:
    tariff = rates.tariff
    rate = rates.rate_for(usage)
    portions = tuple(_blocks(rates, usage)) if tariff.by_blocks else (_portion(rate, usage),)
    usage_charge = total(portion.charge for portion in portions)
    fixed = rate.tier.basic + tariff.equipment if tariff.equipment else rate.tier.basic
    charge = tariff.rounding.bill.apply(fixed + usage_charge)

    offers = [Deduction(each.name, _discount(each, charge, usage)) for each in tariff.discounts]
    discounts, due = _deduct(offers, charge)

    before_tax = tax = None
    if not tariff.tax.included:
        before_tax, tax = due, tariff.rounding.tax.apply(due * tariff.tax.rate)
        due += tax

    aid, due = _deduct([Deduction(each.name, each.amount) for each in rates.reading.aid], due)
    return Bill(
        usage,
        rate,
        portions,
        usage_charge,
        tariff.equipment,
        charge,
        discounts,
        before_tax,
        tax,
        aid,
        due,
    )


def _portion(rate: Rate, usage: Amount) -> Portion:
    return Portion(rate, usage, (usage * rate.unit_rate).showing(rate.unit_rate.places))


def _blocks(rates: Rates, usage: Amount) -> Iterator[Portion]:
    for rate in rates.table:
        if rate.tier.up_to is None or usage <= rate.tier.up_to:
            yield _portion(rate, usage - rate.tier.over)
            return
        yield _portion(rate, rate.tier.up_to - rate.tier.over)


def _discount(discount: Discount, charge: Amount, usage: Amount) -> Amount:
    if discount.rate is None:
        return discount.amount or ZERO
    if not usage:  # A percentage is not given in a month when no gas was used.
        return ZERO
    share = discount.rounding.apply(charge * discount.rate)
    return share if discount.cap is None else min(share, discount.cap)


def _deduct(offers: list[Deduction], due: Amount) -> tuple[tuple[Deduction, ...], Amount]:
    """Take each off in turn, never going below 0."""
    taken = []
    for offer in offers:
        taken.append(Deduction(offer.name, min(offer.amount, due)))
        due -= taken[-1].amount
    return tuple(taken), due
