"""A month's bill: charges, rounded; less discounts; plus tax where it is apart; less aid."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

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


Deductions = tuple[Deduction, ...]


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
    discounts: Deductions
    before_tax: Amount | None
    """None where the tariff's prices contain tax."""
    tax: Amount | None
    aid: Deductions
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
    portions = _portions(rates, rate, usage)
    usage_charge = total(portion.charge for portion in portions)
    charge = tariff.rounding.bill.apply(_fixed(rates, rate) + usage_charge)
    settled = _settle(rates, usage, charge)
    return Bill(usage, rate, portions, usage_charge, tariff.equipment, charge, *settled)


def totals_for(rates: Rates, usages: Iterable[Amount]) -> Iterator[Amount]:
    """Each bill's total alone, for tables of thousands.

    Within a tier the charges lie on a straight line, which whole numbers follow far faster.
    """
    rounded = rates.tariff.rounding.bill.quotient
    for rate, run in groupby(usages, rates.rate_for):
        edge = rate.tier.over
        at_edge = total(portion.charge for portion in _portions(rates, rate, edge))
        at_zero = _fixed(rates, rate) + at_edge - edge * rate.unit_rate
        scale = at_zero.value.denominator * rate.unit_rate.value.denominator
        start, slope = int(at_zero.value * scale), int(rate.unit_rate.value * scale)
        for usage in run:
            volume, per = usage.value.as_integer_ratio()
            charge = rounded(start * per + slope * volume, scale * per)
            yield _settle(rates, usage, charge)[-1]


def _fixed(rates: Rates, rate: Rate) -> Amount:
    equipment = rates.tariff.equipment
    return rate.tier.basic + equipment if equipment else rate.tier.basic


def _settle(
    rates: Rates, usage: Amount, charge: Amount
) -> tuple[Deductions, Amount | None, Amount | None, Deductions, Amount]:
    """A bill's fields from `discounts` to `total`."""
    tariff, due = rates.tariff, charge
    discounts: Deductions = ()
    aid: Deductions = ()
    before_tax = tax = None
    if tariff.discounts:
        offers = [Deduction(each.name, _discount(each, charge, usage)) for each in tariff.discounts]
        discounts, due = _deduct(offers, due)
    if not tariff.tax.included:
        before_tax, tax = due, tariff.rounding.tax.apply(due * tariff.tax.rate)
        due += tax
    if rates.inputs.aid:
        aid, due = _deduct([Deduction(each.name, each.amount) for each in rates.inputs.aid], due)
    return discounts, before_tax, tax, aid, due


def _portions(rates: Rates, rate: Rate, usage: Amount) -> tuple[Portion, ...]:
    return tuple(_blocks(rates, usage)) if rates.tariff.by_blocks else (_portion(rate, usage),)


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


def _deduct(offers: list[Deduction], due: Amount) -> tuple[Deductions, Amount]:
    """Take each off in turn, never going below 0."""
    taken = []
    for offer in offers:
        taken.append(Deduction(offer.name, min(offer.amount, due)))
        due -= taken[-1].amount
    return tuple(taken), due
