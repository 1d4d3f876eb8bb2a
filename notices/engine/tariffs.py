"""A tariff (料金表) as it stands between two revisions."""

from dataclasses import dataclass
from enum import StrEnum
from operator import attrgetter

from notices.engine.amounts import ONE, ZERO, Amount
from notices.engine.months import Month
from notices.engine.rounding import WHOLE_YEN, Rounding
from notices.engine.schemes import Scheme


class Supply(StrEnum):
    CITY = "city"
    COMMUNITY = "community"
    LP = "lp"


@dataclass(frozen=True)
class Tax:
    rate: Amount
    included: bool
    """Whether the tariff's own prices contain tax."""

    def gross(self, amount: Amount) -> Amount:
        """One of the tariff's own prices, with tax: two more decimals, padded to four at most."""
        if self.included:
            return amount
        return (amount * (ONE + self.rate)).showing(min(amount.places + 2, 4))


@dataclass(frozen=True)
class Tier:
    """The usage above `over` and up to `up_to`. A block is a tier that prices only that part."""

    name: str = ""
    over: Amount = ZERO
    up_to: Amount | None = None
    basic: Amount = ZERO
    base_rate: Amount = ZERO

    def reaches(self, usage: Amount) -> bool:
        return self.up_to is None or usage.value <= self.up_to.value


@dataclass(frozen=True)
class Season:
    name: str
    months: tuple[int, ...]
    tiers: tuple[Tier, ...]


@dataclass(frozen=True)
class Discount:
    """A flat `amount`, or a `rate` of the charge up to `cap`."""

    name: str
    amount: Amount | None = None
    rate: Amount | None = None
    cap: Amount | None = None
    rounding: Rounding = WHOLE_YEN


@dataclass(frozen=True)
class Roundings:
    unit_rate: Rounding | None = None
    unit_rate_with_tax: Rounding | None = None
    bill: Rounding = WHOLE_YEN
    tax: Rounding = WHOLE_YEN


@dataclass(frozen=True)
class ModelHousehold:
    usage: Amount
    label: str
    note: str


@dataclass(frozen=True, kw_only=True)
class Tariff:
    id: str
    name: str
    area: str
    heat_value: Amount | None
    supply: Supply
    layout: str
    since: Month | None
    """When the charges were last revised, or else the tariff's first month."""
    tax: Tax
    scheme: Scheme
    tiers: tuple[Tier, ...]
    by_blocks: bool
    equipment: Amount | None
    """None where bills have no equipment line. An LP bill has one even when it is 0."""
    seasons: tuple[Season, ...]
    discounts: tuple[Discount, ...]
    rounding: Roundings
    model_household: ModelHousehold | None
    meter: Amount
    """The smallest step that the meter reads, in m³."""
    table_up_to: Amount
    """The last usage in the look-up table of bills."""

    def season_in(self, month: Month) -> Season | None:
        return next((season for season in self.seasons if month.number in season.months), None)

    def tiers_in(self, month: Month) -> tuple[Tier, ...]:
        season = self.season_in(month)
        return season.tiers if season else self.tiers

    def charges_like(self, other: "Tariff") -> bool:
        """Whether the two differ in nothing but tax and presentation."""
        terms = attrgetter(
            "scheme", "tiers", "by_blocks", "equipment", "seasons", "discounts", "rounding"
        )
        return bool(terms(self) == terms(other))
