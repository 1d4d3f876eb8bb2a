"""Compute issued months again, so that no edit or upgrade changes an issued figure in silence."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from notices.common.language import _
from notices.common.problems import Place, Problem
from notices.engine.amounts import total
from notices.engine.bills import bill_for
from notices.engine.rates import Rates
from notices.engine.statements import Statement
from notices.inputs.companies import Company
from notices.results.entries import Entry
from notices.results.records import Difference, Issued, Record, differences, worth_showing


@dataclass(frozen=True)
class Alteration:
    entry: Entry
    differences: tuple[Difference, ...]

    def problem(self) -> Problem:
        message = _(
            "{month} of `{tariff}` was issued with other figures ({record}):\n{figures}\n"
            "  If the change is for later months, undo it and put it under `revisions` in the "
            "tariff.\n"
            "  If the issued notice was wrong, run: "
            "notices approve {folder} --month {month} --reason REASON",
            month=self.entry.month,
            tariff=self.entry.tariff_id,
            record=self.entry.records[-1].file,
            figures=self.table(),
            folder=f'"{Path(self.entry.source.node.place.file).parent.parent}"',
        )
        return Problem(self.entry.source.node.place, message)

    def table(self) -> str:
        return "\n".join(
            f"    {_label(d.name)}: {d.old or _('none')} -> {d.new or _('none')}"
            for d in worth_showing(self.differences)
        )


def _label(name: str) -> str:
    """Prices, constants and steps go by the names in the user's own files."""
    labels = {
        "up_to": _("Up to"),
        "basic": _("Basic charge"),
        "base_rate": _("Base rate"),
        "unit_rate": _("Unit rate"),
        "unit_rate_with_tax": _("With tax"),
        "change": _("Change in the unit rate"),
        "model_bill": _("Model bill"),
        "model_change": _("Change in the model bill"),
    }
    match name.split("."):
        case "tiers", number, key:
            return f"{_('Tier {number}', number=number)}, {labels[key]}"
        case "previous", number:
            return _("Last month, tier {number}", number=number)
    return labels.get(name, name)


def alterations(entry: Entry) -> Iterator[Alteration]:
    if entry.records:
        old = entry.records[-1].tariffs[entry.tariff_id]
        if found := differences(old, issued_figures(entry.statement)):
            yield Alteration(entry, found)


def withdrawals(company: Company, records: list[Record]) -> Iterator[Problem]:
    """Issued notices that the files no longer produce."""
    for record in records:
        for tariff_id in record.tariffs:
            history, source = company.tariffs.get(tariff_id), company.months.get(record.month)
            if (
                tariff_id not in company.tariffs
                or record.month not in company.months
                or (history and not history.at(record.month))
                or (source and not source.keys.publish)
            ):
                message = _(
                    "{month} of `{tariff}` was issued, but the files no longer publish it. "
                    "Put back the month and the tariff as they were; end a tariff with `until`.",
                    month=record.month,
                    tariff=tariff_id,
                )
                yield Problem(Place(record.file), message)


def issued_figures(statement: Statement) -> Issued:
    """What a record holds. These names are format 1: a new one needs a new format number."""
    rates, tariff = statement.rates, statement.tariff
    steps = rates.working.steps
    used = {name for each in steps.values() if not each.given for name in each.step.uses}
    figures: dict[str, object] = {f"prices.{q.price.name}": q.value for q in rates.working.quotes}
    figures |= {f"constants.{c.name}": c.value for c in tariff.scheme.constants if c.name in used}
    for name, worked in steps.items():
        figures[f"steps.{name}"] = worked.value
        figures[f"caps.{name}"] = worked.step.cap
        figures[f"dead_bands.{name}"] = worked.step.dead_band
    figures["tax_rate"] = tariff.tax.rate
    figures["subsidy"] = rates.subsidy
    figures["aid"] = total(aid.amount for aid in rates.inputs.aid)
    figures |= _table_figures(rates)
    if comparison := statement.comparison:
        figures["change"] = comparison.change
        for number, rate in enumerate(comparison.previous.lines, 1):
            figures[f"previous.{number}"] = rate.unit_rate_with_tax
    if household := statement.household:
        figures["model_usage"] = household.bill.usage
        figures["model_bill"] = household.bill.total
        figures["model_change"] = household.change and household.change.yen
    return {name: str(figure) for name, figure in figures.items() if figure is not None}


def _table_figures(rates: Rates) -> dict[str, object]:
    tariff = rates.tariff
    if not rates.table:
        return {}
    figures: dict[str, object] = {"equipment": tariff.equipment}
    for number, rate in enumerate(rates.table, 1):
        for key in ("up_to", "basic", "base_rate"):
            figures[f"tiers.{number}.{key}"] = getattr(rate.tier, key)
        figures[f"tiers.{number}.unit_rate"] = rate.unit_rate
        if not tariff.tax.included:
            figures[f"tiers.{number}.unit_rate_with_tax"] = rate.unit_rate_with_tax
        # One bill in each tier guards the arithmetic of bills, and so the look-up table.
        usage = (rate.tier.up_to or rate.tier.over + tariff.meter).showing(0)
        figures[f"bills.{usage}"] = bill_for(rates, usage).total
    for number, discount in enumerate(tariff.discounts, 1):
        for key in ("amount", "rate", "cap", "rounding"):
            figures[f"discounts.{number}.{key}"] = getattr(discount, key)
    figures["rounding.bill"] = tariff.rounding.bill
    figures["rounding.tax"] = None if tariff.tax.included else tariff.rounding.tax
    return figures
