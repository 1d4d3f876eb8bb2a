"""A customer's own figures, set in a letter's slots."""

from dataclasses import dataclass
from functools import lru_cache

from notices.engine.amounts import Amount
from notices.engine.bills import Bill
from notices.engine.households import Household
from notices.letters.customers.rows import usage_in
from notices.letters.layout.forms import Form
from notices.letters.layout.slots import one_line
from notices.pdf.text.measuring import TextRun
from notices.render import japanese

_OF_A_BILL = ("tier", "basic", "usage_charge", "equipment", "discount", "tax", "aid", "bill")
FIELDS = ("usage", "change", *_OF_A_BILL, *(f"previous_{name}" for name in _OF_A_BILL))
_HUGE = Amount.of(9000)
_ABSENT = "―"


@dataclass(frozen=True, eq=False)
class Figures:
    form: Form
    usage: str
    bill: str
    runs: tuple[TextRun, ...]
    odd: bool
    """The usage is finer than the meter, or what a meter that rolled over would give."""


@lru_cache(maxsize=1 << 14)
def figures(form: Form, usage: str) -> Figures:
    """The engine prices each usage once, however many customers have it."""
    statement, used = form.statement, usage_in(usage) if usage else None
    household = statement.household if used is None else statement.household_using(used)
    texts = _estimate(household) if household else {}
    runs = tuple(
        one_line(slot, texts.get(slot.field, _ABSENT), form.measurers[slot.bold])
        for slot in form.slots
        if slot.field in FIELDS
    )
    bill = str(household.bill.total) if household else ""
    if used is None:
        return Figures(form, "", bill, runs, odd=False)
    odd = used >= _HUGE or bool(used.value % statement.tariff.meter.value)
    return Figures(form, str(used), bill, runs, odd)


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
        _yen(-bill.all_discounts),
        _yen(bill.tax),
        _yen(-bill.all_aid),
        _yen(bill.total),
    )
    return dict(zip(_OF_A_BILL, texts, strict=True))


def _yen(amount: Amount | None) -> str:
    return _ABSENT if amount is None else f"{japanese.number(japanese.brief(amount))}円"
