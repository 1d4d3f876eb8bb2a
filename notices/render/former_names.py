"""Names that the built-in templates of released versions used, and the engine does not have.

They are not promised, but a company's override often began as a copy of a built-in template.
"""

from collections.abc import Callable
from typing import Any

from notices.engine.amounts import Amount
from notices.engine.bill_lines import BASIC, DISCOUNT, EQUIPMENT, TAX, USAGE_CHARGE
from notices.engine.bills import Bill
from notices.engine.households import Household
from notices.engine.rates import Rates
from notices.engine.tariffs import Tariff


def _causes(household: Household) -> dict[str, Amount]:
    causes = {
        "discounts" if kind is DISCOUNT else kind.name: change
        for kind, change in household.line_changes.items()
    }
    return causes | {"rounding": household.rounding_change} if household.rounding_change else causes


FORMER_NAMES: dict[tuple[type, str], Callable[[Any], object]] = {
    (Rates, "reading"): lambda rates: rates.inputs,
    (Rates, "lines"): lambda rates: rates.table_or_net,
    (Tariff, "equipment"): lambda tariff: tariff.fixed_charge(EQUIPMENT),
    (Bill, "basic"): lambda bill: bill.amounts[BASIC],
    (Bill, "usage_charge"): lambda bill: bill.amounts[USAGE_CHARGE],
    (Bill, "equipment"): lambda bill: bill.amounts.get(EQUIPMENT),
    (Bill, "tax"): lambda bill: bill.amounts.get(TAX),
    (Bill, "discounts"): lambda bill: bill.lines_of("discount"),
    (Bill, "aid"): lambda bill: bill.lines_of("aid"),
    (Household, "causes"): _causes,
}
