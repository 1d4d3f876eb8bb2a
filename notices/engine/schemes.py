"""An adjustment scheme (原料費調整): the prices, constants and steps that lead to yen per m³."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property

from notices.engine.amounts import Amount
from notices.engine.formulas import Formula, names_in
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
    dead_band: Amount | None = None

    @cached_property
    def uses(self) -> tuple[str, ...]:
        """The names in its formula, once each."""
        return tuple(dict.fromkeys(names_in(self.formula)))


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

    def needs(self, given: Collection[str] = ()) -> set[str]:
        """The names a month must have. What only a given step would use is left out."""
        used = {name for step in self.steps for name in step.uses}
        needed = {ADJUSTMENT, *given} | {step.name for step in self.steps if step.name not in used}
        for step in reversed(self.steps):
            if step.name in needed and step.name not in given:
                needed.update(step.uses)
        return needed

    def prices_needed(self, given: Collection[str] = ()) -> list[Price]:
        """The prices that a month must supply, where it gives these steps itself."""
        needed = self.needs(given)
        return [price for price in self.prices if price.name in needed]
