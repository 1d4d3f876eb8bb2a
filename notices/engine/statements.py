"""Everything computed for one tariff in one month."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from notices.engine.amounts import Amount
from notices.engine.comparison import Comparison, compare
from notices.engine.households import Household, household_for
from notices.engine.months import Month
from notices.engine.rates import Rates
from notices.engine.tariffs import Tariff

Figures = dict[str, Amount | list[Amount]]


@dataclass(frozen=True)
class Statement:
    """One tariff's rates in one month, with last month's to compare them with."""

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
        """The change from last month. None where there is nothing comparable."""
        # A unit rate cannot be compared with an adjustment alone.
        if self.previous and bool(self.previous.table) == bool(self.rates.table):
            return compare(self.rates, self.previous)
        return None

    @cached_property
    def household(self) -> Household | None:
        """The model household's bill. None where the tariff names none."""
        model = self.tariff.model_household
        return self.household_using(model.usage) if model and self.rates.table else None

    def household_using(
        self, usage: Amount, quantities: Mapping[str, Amount] | None = None
    ) -> Household:
        """This month's and last month's bill for any usage."""
        return household_for(
            usage, self.rates, self.previous if self.comparison else None, quantities
        )

    def figures(self) -> Figures:
        """Each step and each of `FIGURES` by name. A figure that does not exist is left out."""
        figures: Figures = {name: step.value for name, step in self.rates.working.steps.items()}
        for name, read in FIGURES.items():
            figure = read(self)
            if figure is not None:
                figures[name] = figure
        return figures


def _model_change(statement: Statement) -> Amount | None:
    household = statement.household
    return household.change.yen if household and household.change else None


FIGURES: dict[str, Callable[[Statement], Amount | list[Amount] | None]] = {
    "change": lambda s: s.comparison.change if s.comparison else None,
    "unit_rates": lambda s: [rate.unit_rate for rate in s.rates.table] or None,
    "unit_rates_with_tax": lambda s: [rate.unit_rate_with_tax for rate in s.rates.table] or None,
    "model_bill": lambda s: s.household.bill.total if s.household else None,
    "model_bill_before_tax": lambda s: s.household.bill.before_tax if s.household else None,
    "model_change": _model_change,
}
"""The public names that JSON, `expect`, notes and the Python API share, and how each is read."""
