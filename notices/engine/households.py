"""What the month means for a household with a given usage."""

from dataclasses import dataclass

from notices.engine.amounts import HUNDRED, ZERO, Amount, total
from notices.engine.bills import Bill, bill_for
from notices.engine.comparison import Cause
from notices.engine.rates import Rates
from notices.engine.rounding import Mode, Rounding

_PERCENT = Rounding(Amount.of("0.01"), Mode.HALF_UP)


@dataclass(frozen=True)
class Change:
    yen: Amount
    percent: Amount | None
    """None after a bill of 0."""


@dataclass(frozen=True)
class Household:
    bill: Bill
    previous: Bill | None
    """The same usage on last month's tariff."""
    subsidy_saving: Amount

    @property
    def change(self) -> Change | None:
        return _change(self.bill.total, self.previous.total) if self.previous else None

    @property
    def change_before_tax(self) -> Change | None:
        if not self.previous or self.previous.before_tax is None or self.bill.before_tax is None:
            return None
        return _change(self.bill.before_tax, self.previous.before_tax)

    @property
    def causes(self) -> dict[Cause, Amount]:
        """The parts of the change that are not 0. They add up to it."""
        if not self.previous:
            return {}
        now, before = _parts(self.bill), _parts(self.previous)
        return {cause: now[cause] - before[cause] for cause in now if now[cause] != before[cause]}


def household_for(usage: Amount, rates: Rates, previous: Rates | None) -> Household:
    bill = bill_for(rates, usage)
    unaided = bill_for(rates.without_subsidies(), usage) if rates.subsidy else bill
    before = bill_for(previous, usage) if previous else None
    return Household(bill, before, unaided.total - bill.total)


def _change(now: Amount, before: Amount) -> Change:
    yen = now - before
    return Change(yen, _PERCENT.apply(yen / before * HUNDRED) if before else None)


def _parts(bill: Bill) -> dict[Cause, Amount]:
    parts = {
        Cause.BASIC: bill.basic,
        Cause.USAGE_CHARGE: bill.usage_charge,
        Cause.EQUIPMENT: bill.equipment or ZERO,
        Cause.DISCOUNTS: -bill.all_discounts,
        Cause.TAX: bill.tax or ZERO,
        Cause.AID: -bill.all_aid,
    }
    return parts | {Cause.ROUNDING: bill.total - total(parts.values())}
