"""A month's bill: charges, rounded; less discounts; plus tax where it is apart; less aid."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from notices.engine.amounts import ZERO, Amount, total
from notices.engine.bill_lines import (
    AID,
    BASIC,
    DISCOUNT,
    LINE_KINDS,
    TAX,
    USAGE_CHARGE,
    Line,
    LineKind,
    Role,
)
from notices.engine.rates import Rate, Rates
from notices.engine.tariffs import Discount


@dataclass(frozen=True)
class Bill:
    """What one usage costs, line by line."""

    usage: Amount
    rate: Rate
    """The tier that the usage falls in, or the last block that it reaches."""
    lines: tuple[Line, ...]
    charge: Amount
    """The charges together, rounded."""
    before_tax: Amount | None
    """None where the tariff's prices contain tax."""
    total: Amount

    def lines_of(self, name: str) -> list[Line]:
        """The lines of the kind that has this name."""
        return [line for line in self.lines if line.kind.name == name]

    @property
    def amounts(self) -> dict[LineKind, Amount]:
        """Each kind's sum, in order. Of kinds that the bill lacks, only deductions appear, as 0."""
        by_kind = {kind: self.lines_of(kind.name) for kind in LINE_KINDS}
        return {
            kind: total(line.amount for line in lines)
            for kind, lines in by_kind.items()
            if lines or kind.role is Role.DEDUCTION
        }

    @property
    def charges(self) -> dict[LineKind, Amount]:
        """The sums that make up `charge`."""
        return {kind: each for kind, each in self.amounts.items() if kind.role is Role.CHARGE}


class _AfterCharge(NamedTuple):
    """The part of a bill that follows the rounded charge."""

    lines: list[Line]
    before_tax: Amount | None
    total: Amount


def bill_for(rates: Rates, usage: Amount) -> Bill:
    """The bill for `usage` m³ in a month with these rates."""
    rate = rates.rate_for(usage)
    charges = _charges(rates, rate, usage)
    charge = rates.tariff.rounding.bill.apply(total(line.amount for line in charges))
    rest = _after_charge(rates, usage, charge)
    return Bill(usage, rate, (*charges, *rest.lines), charge, rest.before_tax, rest.total)


def line_kinds(*months: Rates) -> list[LineKind]:
    """The kinds of line that the bills of any of these months have, in order."""
    present = {line.kind for rates in months for line in bill_for(rates, ZERO).lines}
    return [kind for kind in LINE_KINDS if kind in present]


def totals_for(rates: Rates, usages: Iterable[Amount]) -> Iterator[Amount]:
    """Each bill's total alone, for tables of thousands.

    Within a tier the charges lie on a straight line, which whole numbers follow far faster.
    """
    rounded = rates.tariff.rounding.bill.quotient
    for rate, run in groupby(usages, rates.rate_for):
        edge = rate.tier.over
        at_edge = total(line.amount for line in _charges(rates, rate, edge))
        at_zero = at_edge - edge * rate.unit_rate
        scale = at_zero.value.denominator * rate.unit_rate.value.denominator
        start, slope = int(at_zero.value * scale), int(rate.unit_rate.value * scale)
        for usage in run:
            volume, per = usage.value.as_integer_ratio()
            charge = rounded(start * per + slope * volume, scale * per)
            yield _after_charge(rates, usage, charge).total


def _charges(rates: Rates, rate: Rate, usage: Amount) -> list[Line]:
    by_usage = _blocks(rates, usage) if rates.tariff.by_blocks else [_usage_line(rate, usage)]
    return [Line(BASIC, rate.tier.basic), *by_usage, *rates.tariff.fixed_charges]


def _usage_line(rate: Rate, usage: Amount) -> Line:
    charge = (usage * rate.unit_rate).showing(rate.unit_rate.places)
    return Line(USAGE_CHARGE, charge, rate.tier.name, usage, rate.unit_rate)


def _blocks(rates: Rates, usage: Amount) -> Iterator[Line]:
    for rate in rates.table:
        if rate.tier.up_to is None or usage <= rate.tier.up_to:
            yield _usage_line(rate, usage - rate.tier.over)
            return
        yield _usage_line(rate, rate.tier.up_to - rate.tier.over)


def _after_charge(rates: Rates, usage: Amount, charge: Amount) -> _AfterCharge:
    """Take off the discounts, add the tax, take off the aid. No deduction goes below 0."""
    tariff = rates.tariff
    lines, due, before_tax = [], charge, None
    for discount in tariff.discounts:
        taken = min(_discount(discount, charge, usage), due)
        lines.append(Line(DISCOUNT, taken, discount.name))
        due -= taken
    if not tariff.tax.included:
        before_tax = due
        tax = tariff.rounding.tax.apply(due * tariff.tax.rate)
        lines.append(Line(TAX, tax))
        due += tax
    for aid in rates.inputs.aid:
        taken = min(aid.amount, due)
        lines.append(Line(AID, taken, aid.name))
        due -= taken
    return _AfterCharge(lines, before_tax, due)


def _discount(discount: Discount, charge: Amount, usage: Amount) -> Amount:
    if discount.rate is None:
        return discount.amount or ZERO
    if not usage:  # A percentage is not given in a month when no gas was used.
        return ZERO
    share = discount.rounding.apply(charge * discount.rate)
    return share if discount.cap is None else min(share, discount.cap)
