"""The terms of a tariff with contract quantities, for a page that works out any contract's bill.

No table could hold every usage for every quantity, so templates/site/contract-bill.js repeats the
steps of engine/bills.py in exact fractions. A test in Chromium holds the two equal.
"""

from collections.abc import Sequence

from notices.engine.amounts import Amount, total
from notices.engine.rates import Rates
from notices.engine.rounding import Rounding
from notices.engine.statements import Statement
from notices.site.simulator import compared_rates, tier_titles


def contract_terms(months: Sequence[Statement]) -> dict[str, object]:
    """The last month's terms and an earlier month's, as JSON values. Numbers are decimal text."""
    earlier = compared_rates(months)
    return {"now": _terms(months[-1].rates), "before": _terms(earlier) if earlier else None}


def _terms(rates: Rates) -> dict[str, object]:
    tariff, late = rates.tariff, rates.tariff.late_charge

    def aid(*, before_tax: bool) -> str:
        return str(total(a.amount for a in rates.inputs.aid if a.before_tax == before_tax))

    return {
        "titles": tier_titles(rates),
        "examples": {each.name: str(each.example) for each in tariff.quantities},
        "tiers": [
            {
                "upTo": _text(rate.tier.up_to),
                "basic": str(rate.tier.basic),
                "basicPer": {name: str(price) for name, price in rate.tier.basic_per},
                "unitRate": str(rate.unit_rate),
            }
            for rate in rates.table
        ],
        "byBlocks": tariff.by_blocks,
        "fixed": str(total(line.amount for line in tariff.fixed_charges)),
        "round": _rule(tariff.rounding.bill),
        "discounts": [
            {"amount": _text(d.amount), "cap": _text(d.cap), **_share(d.rate, d.rounding)}
            for d in tariff.discounts
        ],
        "aidBeforeTax": aid(before_tax=True),
        "tax": None if tariff.tax.included else _share(tariff.tax.rate, tariff.rounding.tax),
        "aid": aid(before_tax=False),
        "late": _share(late.rate, late.rounding) if late else None,
    }


def _share(rate: Amount | None, rounding: Rounding) -> dict[str, object]:
    return {"rate": _text(rate), "round": _rule(rounding)}


def _rule(rounding: Rounding) -> dict[str, str]:
    return {"unit": str(rounding.unit), "mode": str(rounding.mode)}


def _text(amount: Amount | None) -> str | None:
    return None if amount is None else str(amount)
