"""A customer's own figures, set in a letter's slots."""

from dataclasses import dataclass
from functools import lru_cache

from notices.engine.amounts import Amount, total
from notices.engine.bills import Bill
from notices.engine.households import Household
from notices.inputs.customers import usage_in
from notices.letters.forms import Form
from notices.letters.slots import Run, one_line
from notices.render import japanese

_OF_A_BILL = ("tier", "basic", "usage_charge", "equipment", "discount", "tax", "aid", "bill")
FIELDS = ("usage", "change", *_OF_A_BILL, *(f"previous_{name}" for name in _OF_A_BILL))
_ABSENT = "―"


@dataclass(frozen=True, eq=False)
class Figures:
    form: Form
    usage: str
    bill: str
    runs: tuple[Run, ...]


@lru_cache(maxsize=1 << 14)
def figures(form: Form, usage: str) -> Figures:
    """The engine prices each usage once, however many customers have it."""
    statement = form.statement
    household = statement.household_using(usage_in(usage)) if usage else statement.household
    texts = _estimate(household) if household else {}
    runs = tuple(
        one_line(slot, texts.get(slot.field, _ABSENT), form.rulers[slot.bold])
        for slot in form.slots
        if slot.field in FIELDS
    )
    return Figures(
        form, usage and str(usage_in(usage)), str(household.bill.total) if household else "", runs
    )


def _estimate(household: Household) -> dict[str, str]:
    texts = {"usage": f"{japanese.number(household.bill.usage)}m³", **_texts(household.bill)}
    if household.previous and household.change:
        texts |= {f"previous_{name}": text for name, text in _texts(household.previous).items()}
        yen = household.change.yen
        texts["change"] = f"{_yen(abs(yen))}の" * bool(yen) + japanese.direction(yen)
    return texts


def _texts(bill: Bill) -> dict[str, str]:
    texts = (
        japanese.tier_title(bill.rate.tier.name) or _ABSENT,
        _yen(bill.basic),
        _yen(bill.usage_charge),
        _yen(bill.equipment),
        _yen(-total(each.amount for each in bill.discounts)),
        _yen(bill.tax),
        _yen(-total(each.amount for each in bill.aid)),
        _yen(bill.total),
    )
    return dict(zip(_OF_A_BILL, texts, strict=True))


def _yen(amount: Amount | None) -> str:
    return _ABSENT if amount is None else f"{japanese.number(amount)}円"
