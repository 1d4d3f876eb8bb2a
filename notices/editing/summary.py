"""What matters in a month that is about to be approved, short enough to be read."""

from dataclasses import dataclass

from notices.editing.approval import Approval, Pending
from notices.editing.typed_figures import Source, TypedFigure, once_each
from notices.engine.amounts import ZERO, Amount
from notices.engine.months import Month


@dataclass(frozen=True)
class TariffChange:
    """One tariff's result: its first unit rate, or its adjustment where it has no rate table."""

    name: str
    rate: Amount
    last_month: Amount | None
    change: Amount | None
    model_bill: Amount | None
    model_change: Amount | None


@dataclass(frozen=True)
class MonthSummary:
    """A month's typed figures and their results. In each long list the largest changes lead."""

    month: Month
    entered_by: str
    prices: list[TypedFigure]
    given: list[TypedFigure]
    supports: list[TypedFigure]
    tariffs: list[TariffChange]
    corrected: list[Pending]
    """The notices that differ from their last issue."""


def month_summary(approval: Approval, month: Month) -> MonthSummary:
    """The summary of one of an approval's months."""
    pending = approval.by_month[month]
    figures = once_each(f for each in pending for f in approval.typed_figures(each.entry))
    given = [each for each in figures if each.source is Source.GIVEN]
    tariffs = [_tariff_change(each) for each in pending]
    return MonthSummary(
        month,
        pending[0].entry.source.keys.entered_by,
        [each for each in figures if each.source is Source.PRICE],
        sorted(given, key=lambda each: -abs(each.value - (each.last_month or ZERO))),
        [each for each in figures if each.source is Source.SUPPORT],
        sorted(tariffs, key=lambda each: -abs(each.change or ZERO)),
        [each for each in pending if each.changed_figures or each.changed_texts],
    )


def _tariff_change(pending: Pending) -> TariffChange:
    statement = pending.entry.statement
    tariff, household, comparison = statement.tariff, statement.household, statement.comparison
    first = comparison.shifts[0] if comparison else None
    return TariffChange(
        tariff.name if tariff.area in tariff.name else f"{tariff.name}（{tariff.area}）",
        statement.rates.lines[0].unit_rate_with_tax,
        first.before.unit_rate_with_tax if first else None,
        first.change_with_tax if first else None,
        household.bill.total if household else None,
        household.change.yen if household and household.change else None,
    )
