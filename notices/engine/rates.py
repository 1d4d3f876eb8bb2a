"""A month's rates: unit rate = base rate + adjustment - subsidies."""

from dataclasses import dataclass, replace

from notices.engine.adjustment import Working, work_out
from notices.engine.amounts import Amount, total
from notices.engine.month_inputs import MonthInputs
from notices.engine.rounding import rounded
from notices.engine.tariffs import Season, Tariff, Tier


@dataclass(frozen=True)
class Rate:
    """One line of the rate table. Where tax is included, `_with_tax` figures repeat the rest."""

    tier: Tier
    exact: Amount
    unit_rate: Amount
    unit_rate_with_tax: Amount
    basic_with_tax: Amount


@dataclass(frozen=True)
class Rates:
    """One tariff's unit rates in one month, with all that they were computed from."""

    tariff: Tariff
    inputs: MonthInputs
    working: Working
    subsidy: Amount
    table: tuple[Rate, ...]
    net: Rate
    """Adjustment less subsidy: all that a tariff without tiers announces."""

    @property
    def table_or_net(self) -> tuple[Rate, ...]:
        """The rate table, or the net adjustment alone where there is none."""
        return self.table or (self.net,)

    @property
    def season(self) -> Season | None:
        return self.tariff.season_in(self.inputs.month)

    def rate_for(self, usage: Amount) -> Rate:
        """The line of the table that a usage falls in."""
        return next(rate for rate in self.table_or_net if rate.tier.reaches(usage))

    def without_subsidies(self) -> "Rates":
        """The rates that the month would have had with no subsidy."""
        return rates_for(self.tariff, replace(self.inputs, subsidies=()))


def rates_for(tariff: Tariff, inputs: MonthInputs) -> Rates:
    """Work out the adjustment, and apply it to the month's rate table."""
    working = work_out(tariff.scheme, tariff.tax.rate, inputs)
    subsidy = total(subsidy.amount for subsidy in inputs.subsidies)
    net = working.adjustment - subsidy
    table = tuple(_rate(tariff, tier, net) for tier in tariff.tiers_in(inputs.month))
    alone = Rate(Tier(), net, net, tariff.tax.gross(net), Tier().basic)
    return Rates(tariff, inputs, working, subsidy, table, alone)


def _rate(tariff: Tariff, tier: Tier, net: Amount) -> Rate:
    exact = tier.base_rate + net
    unit_rate = with_tax = rounded(exact, tariff.rounding.unit_rate)
    if not tariff.tax.included:
        with_tax = rounded(tariff.tax.gross(unit_rate), tariff.rounding.unit_rate_with_tax)
    return Rate(tier, exact, unit_rate, with_tax, tariff.tax.gross(tier.basic))
