"""Everything computed for one tariff in one month."""

from dataclasses import dataclass
from functools import cached_property

from notices.engine.amounts import Amount
from notices.engine.comparison import Comparison, compare
from notices.engine.households import Household, household_for
from notices.engine.months import Month
from notices.engine.rates import Rates
from notices.engine.tariffs import Tariff

Figures = dict[str, Amount | list[Amount]]

LIST_FIGURES = ("unit_rates", "unit_rates_with_tax")
FIGURES = ("change", *LIST_FIGURES, "model_bill", "model_bill_before_tax", "model_change")


@dataclass(frozen=True)
class Statement:
    rates: Rates
    previous: Rates | None
    """The month just before, never an older one."""

    @property
    def tariff(self) -> Tariff:
        return self.rates.tariff

    @property
    def month(self) -> Month:
        return self.rates.inputs.month

    @cached_property
    def comparison(self) -> Comparison | None:
        # A unit rate cannot be compared with an adjustment alone.
        if self.previous and bool(self.previous.table) == bool(self.rates.table):
            return compare(self.rates, self.previous)
        return None

    @cached_property
    def household(self) -> Household | None:
        model = self.tariff.model_household
        return self.household_using(model.usage) if model and self.rates.table else None

    def household_using(self, usage: Amount) -> Household:
        return household_for(usage, self.rates, self.previous if self.comparison else None)

    def figures(self) -> Figures:
        """The keys that `expect` and the JSON share. A figure that does not exist is left out."""
        figures: Figures = {name: step.value for name, step in self.rates.working.steps.items()}
        if self.comparison:
            figures["change"] = self.comparison.change
        if table := self.rates.table:
            figures["unit_rates"] = [rate.unit_rate for rate in table]
            figures["unit_rates_with_tax"] = [rate.unit_rate_with_tax for rate in table]
        if household := self.household:
            figures["model_bill"] = household.bill.total
            if household.bill.before_tax is not None:
                figures["model_bill_before_tax"] = household.bill.before_tax
            if household.change:
                figures["model_change"] = household.change.yen
        return figures
