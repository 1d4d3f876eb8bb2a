"""A customer's own figures, as the texts that go into a letter's slots."""

from notices.engine.amounts import Amount, total
from notices.engine.bills import Bill
from notices.engine.households import Household
from notices.render import japanese

_OF_A_BILL = ("tier", "basic", "usage_charge", "equipment", "discount", "tax", "aid", "bill")
FIELDS = ("usage", "change", *_OF_A_BILL, *(f"previous_{name}" for name in _OF_A_BILL))
ABSENT = "―"


def estimate(household: Household) -> dict[str, str]:
    texts = {"usage": f"{japanese.number(household.bill.usage)}m³", **_texts(household.bill)}
    if household.previous and household.change:
        texts |= {f"previous_{name}": text for name, text in _texts(household.previous).items()}
        yen = household.change.yen
        texts["change"] = f"{_yen(abs(yen))}の" * bool(yen) + japanese.direction(yen)
    return texts


def _texts(bill: Bill) -> dict[str, str]:
    texts = (
        japanese.tier_title(bill.rate.tier.name) or ABSENT,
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
    return ABSENT if amount is None else f"{japanese.number(amount)}円"
