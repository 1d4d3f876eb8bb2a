"""The consumption tax and the national subsidy: the product's calendars, under a company's own."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from notices.common.resources import PACKAGE
from notices.engine.amounts import Amount
from notices.engine.months import Month, Period
from notices.inputs.schema.calendars_file import CalendarsFile, RoundKeys
from notices.inputs.schema.validation import validate
from notices.inputs.yaml_tree.reader import read_yaml


@dataclass(frozen=True)
class Calendars:
    """Public facts by reading month, which a company's files are compared with."""

    tax_changes: dict[Month, Amount]
    rounds: tuple[tuple[Period, RoundKeys], ...]
    """The national subsidy for city gas. Of two that hold a month, the first counts."""

    def legal_tax_rates(self, month: Month) -> list[Amount]:
        """The tax rates that are right for a reading month, the newer last.

        In the month of a change, continuing customers keep the old rate, so there are two.
        """
        rates = [rate for start, rate in sorted(self.tax_changes.items()) if start <= month]
        return rates[-2:] if month in self.tax_changes else rates[-1:]

    def subsidy_round(self, month: Month) -> RoundKeys | None:
        """What is listed of the national subsidy in a month, provisional or not."""
        return next((keys for period, keys in self.rounds if month in period), None)

    def confirmed_subsidy(self, month: Month) -> Amount | None:
        """The national subsidy in yen/m³ with tax. None where it is provisional or unknown."""
        listed = self.subsidy_round(month)
        return listed.per_m3 if listed and not listed.provisional else None

    @property
    def highest_subsidy(self) -> Amount:
        """The most that the national subsidy is in any month."""
        return max(keys.per_m3 for _period, keys in self.rounds)

    def with_file(self, path: Path) -> "Calendars":
        """These calendars with a file's months laid over them. Raises `InputError`."""
        keys = validate(CalendarsFile, read_yaml(path))
        rounds = (*keys.national_subsidy.items(), *self.rounds)
        return Calendars(self.tax_changes | keys.tax, rounds)


@cache
def product_calendars() -> Calendars:
    """The calendars that come with the product."""
    return Calendars({}, ()).with_file(PACKAGE / "calendars.yaml")
