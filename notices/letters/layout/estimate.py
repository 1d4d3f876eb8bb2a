"""A customer's own figures, set in a letter's slots."""

from dataclasses import dataclass
from functools import lru_cache

from notices.engine.amounts import Amount
from notices.engine.bill_lines import LINE_KINDS, added_to_bill
from notices.engine.bills import Bill, bill_for
from notices.engine.households import Household
from notices.letters.customers.rows import usage_in
from notices.letters.layout.forms import Form
from notices.letters.layout.slots import one_line
from notices.pdf.text.measuring import TextRun
from notices.render import japanese

_OF_A_BILL = ("tier", *(kind.name for kind in LINE_KINDS), "bill", "late_bill", "aid_left")
FIELDS = (
    *("usage", "change", "correction", "quantities"),
    *(prefix + name for prefix in ("", "previous_", "uncorrected_") for name in _OF_A_BILL),
)
_HUGE = Amount.of(9000)
_ABSENT = "―"
_ARROWS = {1: "↑", -1: "↓"}

Quantities = tuple[tuple[str, str], ...]
"""A contract's own quantities: each one's name and its digits."""


@dataclass(frozen=True, eq=False)
class PlacedEstimate:
    """The estimate for one usage, placed in one form's slots."""

    form: Form
    usage: str
    bill: str
    runs: tuple[TextRun, ...]
    odd: bool
    """The usage is finer than the meter, or what a meter that rolled over would give."""


@lru_cache(maxsize=1 << 14)
def figures(form: Form, usage: str, quantities: Quantities) -> PlacedEstimate:
    """The estimate for a usage as typed, or for the model household where that is empty.

    Each usage is priced once, however many customers have it.
    """
    statement, used = form.statement, usage_in(usage) if usage else None
    own = {name: Amount.of(digits) for name, digits in quantities}
    model = statement.household.bill.usage if statement.household else None
    priced = model if used is None else used
    household = None if priced is None else statement.household_using(priced, own)
    texts = _estimate(household) if household else {}
    if household and form.uncorrected:
        contract = {each.name: units for each, units in household.bill.quantities.items()}
        wrong = bill_for(form.uncorrected, household.bill.usage, contract)
        texts |= _correction(household.bill, wrong)
    runs = tuple(
        one_line(slot, texts.get(slot.field, _ABSENT), form.measurer_for(slot))
        for slot in form.slots
        if slot.field in FIELDS
    )
    bill = str(household.bill.total) if household else ""
    if used is None:
        return PlacedEstimate(form, "", bill, runs, odd=False)
    odd = used >= _HUGE or bool(used.value % statement.tariff.meter.value)
    return PlacedEstimate(form, str(used), bill, runs, odd)


def _estimate(household: Household) -> dict[str, str]:
    bill = household.bill
    texts = {"usage": f"{japanese.number(bill.usage)}m³", **_texts(bill)}
    if bill.quantities:
        texts["quantities"] = "、".join(
            f"{each.label} {japanese.number(units)}{each.unit}"
            + ("（例）" if each in bill.examples else "")
            for each, units in bill.quantities.items()
        )
    if household.previous and household.change:
        texts |= {f"previous_{name}": text for name, text in _texts(household.previous).items()}
        yen = household.change.yen
        direction = japanese.direction(yen)
        texts["change"] = f"{_ARROWS[yen.sign]}{_yen(abs(yen))}の{direction}" if yen else direction
    return texts


def _correction(bill: Bill, wrong: Bill) -> dict[str, str]:
    texts = {f"uncorrected_{name}": text for name, text in _texts(wrong).items()}
    yen = bill.total - wrong.total
    direction = "増額" if yen.sign > 0 else "減額"
    return texts | {"correction": f"{_yen(abs(yen))}の{direction}" if yen else "変更なし"}


def _texts(bill: Bill) -> dict[str, str]:
    texts = {kind.name: _yen(added_to_bill(kind, amount)) for kind, amount in bill.amounts.items()}
    for name, amount in (("late_bill", bill.late_total), ("aid_left", bill.aid_left)):
        if amount is not None:
            texts[name] = _yen(amount)
    tier = japanese.tier_title(bill.rate.tier.name) or _ABSENT
    return texts | {"tier": tier, "bill": _yen(bill.total)}


def _yen(amount: Amount) -> str:
    return f"{japanese.number(japanese.brief(amount))}円"
