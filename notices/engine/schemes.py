"""An adjustment scheme (原料費調整): the prices, constants and steps that lead to yen per m³."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property

from notices.engine.amounts import Amount
from notices.engine.formulas import Formula, last_names_in, names_in
from notices.engine.months import Cycle, Month, Period
from notices.engine.rounding import Rounding

ADJUSTMENT = "adjustment"
TAX = "tax"


@dataclass(frozen=True, kw_only=True)
class Term:
    """Something that a formula can name. Without a label, its value stands for it in print."""

    name: str
    label: str = field(default="", compare=False)
    symbol: str = field(default="", compare=False)
    unit: str = field(default="", compare=False)
    note: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class Price(Term):
    """A figure that each month's file supplies, such as the price of LNG."""

    offsets: tuple[int, int]
    """Its first and last month, counted from the reading month."""
    mean: bool = False


@dataclass(frozen=True, kw_only=True)
class Constant(Term):
    """A figure fixed by the supply terms, such as the base price."""

    value: Amount


@dataclass(frozen=True, kw_only=True)
class Step(Term):
    """One named formula of the working, with its rounding and limits."""

    formula: Formula | None = None
    """None where each month must give the value."""
    rounding: Rounding | None = None
    cap: Amount | None = None
    over_cap: Amount | None = None
    """The share of the excess over `cap` that is passed on."""
    dead_band: Amount | None = None

    @cached_property
    def uses(self) -> tuple[str, ...]:
        """The names in its formula, once each."""
        return tuple(dict.fromkeys(names_in(self.formula)))

    @cached_property
    def uses_last(self) -> tuple[str, ...]:
        """The names that its formula has inside `last()`, once each."""
        return tuple(dict.fromkeys(last_names_in(self.formula)))


@dataclass(frozen=True)
class Scheme:
    """How prices become an adjustment."""

    prices: tuple[Price, ...]
    constants: tuple[Constant, ...]
    steps: tuple[Step, ...]
    cycle: Cycle

    def period_of(self, price: Price, month: Month) -> Period:
        """The months whose price applies to a reading month (算定期間)."""
        start = self.cycle.around(month).first
        first, last = price.offsets
        return Period(start + first, start + last)

    @cached_property
    def carried(self) -> tuple[str, ...]:
        """The prices and steps that the next period takes from this one, with `last()`."""
        return tuple(dict.fromkeys(name for step in self.steps for name in step.uses_last))

    def needs(self, given: Collection[str] = (), also: Collection[str] = ()) -> set[str]:
        """The names a month must have. What only a given step would use is left out."""
        used = {name for step in self.steps for name in (*step.uses, *step.uses_last)}
        results = {step.name for step in self.steps if step.name not in used}
        needed = self.leading_to({ADJUSTMENT, *given, *also, *results}, given)
        # What this month takes from the last, the next will take from this.
        while not needed.issuperset(self.last_names(needed, given)):
            needed = self.leading_to({*needed, *self.last_names(needed, given)}, given)
        return needed

    def leading_to(self, names: Collection[str], given: Collection[str]) -> set[str]:
        """These names, and all of this month's that they are worked out from."""
        found = set(names)
        for step in reversed(self.steps):
            if step.name in found and step.name not in given:
                found.update(step.uses)
        return found

    def last_names(self, names: Collection[str], given: Collection[str]) -> list[str]:
        """What the steps among `names` take from the period before."""
        worked = (step for step in self.steps if step.name in names and step.name not in given)
        return list(dict.fromkeys(name for step in worked for name in step.uses_last))

    def prices_needed(self, given: Collection[str] = (), also: Collection[str] = ()) -> list[Price]:
        """The prices that a month must supply, where it gives these steps itself."""
        needed = self.needs(given, also)
        return [price for price in self.prices if price.name in needed]
