"""Name a correction's figures as a customer knows them."""

import re
from dataclasses import dataclass
from datetime import date

from notices.engine.amounts import Amount
from notices.engine.rates import Rates
from notices.inputs.values.numbers import read_rounding
from notices.render import japanese
from notices.results.records import Correction, Difference, worth_showing

_LABELS = {
    "tax_rate": ("消費税率", "%"),
    "subsidy": ("支援による値引き", "円/m³"),
    "aid": ("支援による値引き", "円"),
    "equipment": ("設備料金", "円"),
    "change": ("単位料金の前月との差", "円/m³"),
    "model_usage": ("{model}のご使用量", "m³"),
    "model_bill": ("{model}のガス料金", "円"),
    "model_change": ("{model}のガス料金の前月との差", "円"),
    "tiers.up_to": ("{tier}のご使用量の上限", "m³"),
    "tiers.basic": ("{tier}の基本料金", "円"),
    "tiers.base_rate": ("{tier}の基準単位料金", "円/m³"),
    "tiers.unit_rate": ("{tier}の単位料金", "円/m³"),
    "tiers.unit_rate_with_tax": ("{tier}の単位料金（税込）", "円/m³"),
    "previous": ("前月の単位料金（{tier}、税込）", "円/m³"),
    "bills": ("ご使用量{item}m³のガス料金", "円"),
    "discounts.amount": ("割引額", "円"),
    "discounts.rate": ("割引率", "%"),
    "discounts.cap": ("割引額の上限", "円"),
    "discounts.rounding": ("割引額の端数処理", ""),
    "rounding.bill": ("ガス料金の端数処理", ""),
    "rounding.tax": ("消費税等相当額の端数処理", ""),
}
_TERM_SUFFIXES = {
    "prices": "",
    "constants": "",
    "steps": "",
    "caps": "の上限",
    "dead_bands": "の調整を行わない範囲",
}


@dataclass(frozen=True)
class CorrectedFigure:
    label: str
    old: str
    new: str


@dataclass(frozen=True)
class PrintedCorrection:
    date: date
    reason: str
    figures: tuple[CorrectedFigure, ...]


def printed_correction(correction: Correction, rates: Rates) -> PrintedCorrection:
    figures = tuple(_figure(each, rates) for each in worth_showing(correction.differences))
    return PrintedCorrection(correction.date, correction.reason, figures)


def _figure(difference: Difference, rates: Rates) -> CorrectedFigure:
    label, unit = _label(difference.name, rates)
    return CorrectedFigure(label, _value(difference.old, unit), _value(difference.new, unit))


def _label(name: str, rates: Rates) -> tuple[str, str]:
    tariff = rates.tariff
    group, _dot, item = name.partition(".")
    if group in _TERM_SUFFIXES:
        terms = (*tariff.scheme.prices, *tariff.scheme.constants, *tariff.scheme.steps)
        term = next((term for term in terms if term.name == item), None)
        label = term and (term.label or term.note)
        return (label or "計算式の数値") + _TERM_SUFFIXES[group], term.unit if term else ""
    label, unit = _LABELS.get(re.sub(r"\.[0-9.]*[0-9]", "", name), (name, ""))
    if (
        name.endswith((".unit_rate", ".basic", "change"))
        and "model" not in name
        and not tariff.tax.included
    ):
        label += "（税抜）"
    tiers = {str(n): japanese.tier_title(rate.tier.name) for n, rate in enumerate(rates.table, 1)}
    number = item.partition(".")[0]
    tier = tiers.get(number, f"区分{number}" if rates.table else "調整額")
    model = tariff.model_household.label if tariff.model_household else "標準家庭"
    return label.format(tier=tier, model=model, item=item), unit


def _value(text: str | None, unit: str) -> str:
    if text is None:
        return "なし"
    if " " in text:
        return japanese.rounding(read_rounding(text))
    return (
        japanese.percent(Amount.of(text))
        if unit == "%"
        else japanese.number(Amount.of(text)) + unit
    )
