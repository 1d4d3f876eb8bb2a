"""The figures that an issued record holds: each one's name, its labels and how it is read.

The names are part of the record's format. A figure that is None is left out, and a new one must be
None wherever no new key is used: otherwise every issued month would seem to have changed.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from notices.common.language import _
from notices.engine.amounts import Amount, total
from notices.engine.bill_lines import LINE_KINDS, LineKind, Role
from notices.engine.bills import bill_for
from notices.engine.rates import Rates
from notices.engine.statements import FIGURES, Statement
from notices.results.records import Issued


@dataclass(frozen=True)
class FigureKind:
    """One kind of figure, such as a tier's unit rate."""

    pattern: str
    """Its name. `{}` stands for its item: a term's name, a number in a list, or a usage."""
    label: str
    """For customers, with `{term}`, `{tier}`, `{model}` or `{item}` still to be filled in."""
    unit: str | None
    """None for that of its term."""
    read: Callable[[Any], object]
    message: Callable[[str], str] | None = None
    """Gives the clerk's name for it from its item, where the name in the record will not do."""
    as_priced: bool = False
    """Whether its label must add 税抜 on a tariff that is priced without tax."""


def _of_tier(number: str, label: str) -> str:
    return f"{_('Tier {number}', number=number)}, {label}"


def _of_statement(name: str, label: str, unit: str, **more: Any) -> FigureKind:
    return FigureKind(name, label, unit, FIGURES[name], **more)


def _of_charge(kind: LineKind) -> FigureKind:
    return FigureKind(kind.name, kind.label, "円", lambda tariff: tariff.fixed_charge(kind))


def _aid_that(flag: str) -> Callable[[Rates], Amount | None]:
    def read(rates: Rates) -> Amount | None:
        amounts = [aid.amount for aid in rates.inputs.aid if getattr(aid, flag)]
        return total(amounts) if amounts else None

    return read


_PRICE = FigureKind("prices.{}", "{term}", None, lambda quote: quote.value)
_CONSTANT = FigureKind("constants.{}", "{term}", None, lambda constant: constant.value)
_LAST = FigureKind("last.{}", "前回の{term}", None, lambda value: value)
_OF_A_STEP = (
    FigureKind("steps.{}", "{term}", None, lambda worked: worked.value),
    FigureKind("caps.{}", "{term}の上限", None, lambda worked: worked.step.cap),
    FigureKind("over_caps.{}", "{term}の上限を超えた分の反映率", "%", lambda w: w.step.over_cap),
    FigureKind("dead_bands.{}", "{term}の調整を行わない範囲", None, lambda w: w.step.dead_band),
)
_OF_THE_RATES = (
    FigureKind("tax_rate", "消費税率", "%", lambda rates: rates.tariff.tax.rate),
    FigureKind("subsidy", "支援による値引き", "円/m³", lambda rates: rates.subsidy),
    FigureKind("aid", "支援による値引き", "円", lambda r: total(a.amount for a in r.inputs.aid)),
    FigureKind("aid_before_tax", "支援のうち税抜料金から差し引く額", "円", _aid_that("before_tax")),
    FigureKind("aid_carried", "支援のうち次回へ繰り越せる額", "円", _aid_that("carry_over")),
)
_FIXED_CHARGES = tuple(_of_charge(kind) for kind in LINE_KINDS if kind.role is Role.CHARGE)
_OF_A_TIER = (
    FigureKind(
        "tiers.{}.up_to",
        "{tier}のご使用量の上限",
        "m³",
        lambda rate: rate.tier.up_to,
        lambda number: _of_tier(number, _("Up to")),
    ),
    FigureKind(
        "tiers.{}.basic",
        "{tier}の基本料金",
        "円",
        lambda rate: rate.tier.basic,
        lambda number: _of_tier(number, _("Basic charge")),
        as_priced=True,
    ),
    FigureKind(
        "tiers.{}.base_rate",
        "{tier}の基準単位料金",
        "円/m³",
        lambda rate: rate.tier.base_rate,
        lambda number: _of_tier(number, _("Base rate")),
    ),
    FigureKind(
        "tiers.{}.unit_rate",
        "{tier}の単位料金",
        "円/m³",
        lambda rate: rate.unit_rate,
        lambda number: _of_tier(number, _("Unit rate")),
        as_priced=True,
    ),
)
_RATE_WITH_TAX = FigureKind(
    "tiers.{}.unit_rate_with_tax",
    "{tier}の単位料金（税込）",
    "円/m³",
    lambda rate: rate.unit_rate_with_tax,
    lambda number: _of_tier(number, _("With tax")),
)
_SAMPLE_BILL = FigureKind("bills.{}", "ご使用量{item}m³のガス料金", "円", lambda bill: bill.total)
_OF_A_DISCOUNT = (
    FigureKind("discounts.{}.amount", "割引額", "円", lambda discount: discount.amount),
    FigureKind("discounts.{}.rate", "割引率", "%", lambda discount: discount.rate),
    FigureKind("discounts.{}.cap", "割引額の上限", "円", lambda discount: discount.cap),
    FigureKind("discounts.{}.rounding", "割引額の端数処理", "", lambda discount: discount.rounding),
)
_ROUNDINGS = (
    FigureKind("rounding.bill", "ガス料金の端数処理", "", lambda tariff: tariff.rounding.bill),
    FigureKind(
        "rounding.tax",
        "消費税等相当額の端数処理",
        "",
        lambda tariff: None if tariff.tax.included else tariff.rounding.tax,
    ),
)
_BASIC_PER = FigureKind(
    "basic_per.{}",
    "{tier}の{term}1単位あたりの基本料金",
    "円",
    lambda each: each.price,
    as_priced=True,
)
_EXAMPLE = FigureKind("examples.{}", "料金の例に用いる{term}", None, lambda each: each.example)
_OF_A_LATE_CHARGE = (
    FigureKind("late_charge.rate", "遅収料金の割増率", "%", lambda late: late.rate),
    FigureKind("late_charge.after_days", "早収期間", "日", lambda late: late.after_days),
    FigureKind("late_charge.rounding", "遅収料金の端数処理", "", lambda late: late.rounding),
)
_OF_A_PRORATION = (
    FigureKind("proration.month", "日割り計算の1か月の日数", "日", lambda each: each.month_days),
    FigureKind("proration.rounding", "日割り計算の端数処理", "", lambda each: each.rounding),
)
_OF_ANOTHER_SEASON = (
    FigureKind("seasons.{}.up_to", "ほかの季節のご使用量の区分", "m³", lambda r: r.tier.up_to),
    FigureKind(
        "seasons.{}.basic", "ほかの季節の基本料金", "円", lambda r: r.tier.basic, as_priced=True
    ),
    FigureKind(
        "seasons.{}.unit_rate",
        "ほかの季節の単位料金",
        "円/m³",
        lambda r: r.unit_rate,
        as_priced=True,
    ),
)
_SEASON_BASIC_PER = replace(
    _BASIC_PER, pattern="seasons.{}.basic_per", label="ほかの季節の基本料金の単価"
)
_CHANGE = _of_statement(
    "change",
    "単位料金の前月との差",
    "円/m³",
    message=lambda _item: _("Change in the unit rate"),
    as_priced=True,
)
_PREVIOUS_AID = FigureKind(
    "previous_aid_carried", "前月の支援のうち繰り越せる額", "円", _aid_that("carry_over")
)
_PREVIOUS_RATE = FigureKind(
    "previous.{}",
    "前月の単位料金（{tier}、税込）",
    "円/m³",
    lambda rate: rate.unit_rate_with_tax,
    lambda number: _("Last month, tier {number}", number=number),
)
_OF_THE_HOUSEHOLD = (
    FigureKind("model_usage", "{model}のご使用量", "m³", lambda s: s.household.bill.usage),
    _of_statement("model_bill", "{model}のガス料金", "円", message=lambda _item: _("Model bill")),
    _of_statement(
        "model_change",
        "{model}のガス料金の前月との差",
        "円",
        message=lambda _item: _("Change in the model bill"),
    ),
)
_KINDS = (
    *(_PRICE, _CONSTANT, *_OF_A_STEP, *_OF_THE_RATES, *_FIXED_CHARGES),
    *(*_OF_A_TIER, _RATE_WITH_TAX, _SAMPLE_BILL, *_OF_A_DISCOUNT, *_ROUNDINGS),
    *(_LAST, _BASIC_PER, _EXAMPLE, *_OF_A_LATE_CHARGE, *_OF_A_PRORATION),
    *(*_OF_ANOTHER_SEASON, _SEASON_BASIC_PER),
    *(_CHANGE, _PREVIOUS_AID, _PREVIOUS_RATE, *_OF_THE_HOUSEHOLD),
)


@cache
def kind_of(name: str) -> tuple[FigureKind, str] | None:
    """The kind and the item of the figure that has this name in a record, if it is one of ours."""
    for kind in _KINDS:
        match = re.fullmatch(re.escape(kind.pattern).replace(r"\{\}", "(.+)"), name)
        if match:
            return kind, "".join(match.groups())
    return None


def issued_figures(statement: Statement) -> Issued:
    """What a record holds of this statement."""
    rates = statement.rates
    figures = _scheme_figures(rates) | _read(_OF_THE_RATES, rates)
    if rates.table:
        figures |= _table_figures(rates)
    if statement.comparison:
        figures |= _read([_CHANGE], statement)
        figures |= _read([_PREVIOUS_AID], statement.comparison.previous)
        for number, rate in enumerate(statement.comparison.previous.table_or_net, 1):
            figures |= _read([_PREVIOUS_RATE], rate, number)
    if statement.household:
        figures |= _read(_OF_THE_HOUSEHOLD, statement)
    return figures


def _scheme_figures(rates: Rates) -> Issued:
    steps = rates.working.steps
    used = {name for each in steps.values() if not each.given for name in each.step.uses}
    figures: Issued = {}
    for quote in rates.working.quotes:
        figures |= _read([_PRICE], quote, quote.price.name)
    for constant in rates.tariff.scheme.constants:
        if constant.name in used:
            figures |= _read([_CONSTANT], constant, constant.name)
    for name, value in rates.inputs.last.items():
        figures |= _read([_LAST], value, name)
    for name, worked in steps.items():
        figures |= _read(_OF_A_STEP, worked, name)
    return figures


def _table_figures(rates: Rates) -> Issued:
    tariff = rates.tariff
    figures = _read(_FIXED_CHARGES, tariff)
    for number, rate in enumerate(rates.table, 1):
        figures |= _read(_OF_A_TIER, rate, number)
        if not rates.adjusted:
            del figures[f"tiers.{number}.base_rate"]
        for each in rate.basic_per:
            figures |= _read([_BASIC_PER], each, f"{number}.{each.quantity.name}")
        if not tariff.tax.included:
            figures |= _read([_RATE_WITH_TAX], rate, number)
        # One bill in each tier guards the arithmetic of bills, and so the look-up table.
        usage = (rate.tier.up_to or rate.tier.over + tariff.meter).showing(0)
        figures |= _read([_SAMPLE_BILL], bill_for(rates, usage), usage)
    for number, discount in enumerate(tariff.discounts, 1):
        figures |= _read(_OF_A_DISCOUNT, discount, number)
    for quantity in tariff.quantities:
        figures |= _read([_EXAMPLE], quantity, quantity.name)
    if tariff.late_charge:
        figures |= _read(_OF_A_LATE_CHARGE, tariff.late_charge)
    if tariff.proration:
        figures |= _read(_OF_A_PRORATION, tariff.proration)
    return figures | _read(_ROUNDINGS, tariff) | _season_figures(rates)


def _season_figures(rates: Rates) -> Issued:
    figures: Issued = {}
    for position, season in enumerate(rates.other_seasons, 1):
        for number, rate in enumerate(season.table, 1):
            item = f"{position}.{number}"
            figures |= _read(_OF_ANOTHER_SEASON, rate, item)
            for each in rate.basic_per:
                figures |= _read([_SEASON_BASIC_PER], each, f"{item}.{each.quantity.name}")
    return figures


def _read(kinds: Iterable[FigureKind], source: object, item: object = "") -> Issued:
    found = ((kind, kind.read(source)) for kind in kinds)
    return {kind.pattern.format(item): str(value) for kind, value in found if value is not None}
