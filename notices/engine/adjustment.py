"""Work through a scheme's steps, keeping a trace of each."""

from collections.abc import Mapping
from dataclasses import dataclass

from notices.engine.amounts import ZERO, Amount
from notices.engine.formulas import Last, evaluate
from notices.engine.month_inputs import MonthInputs, PeriodPrice
from notices.engine.rounding import rounded
from notices.engine.schemes import ADJUSTMENT, TAX, Scheme, Step

MAX_STEP_DIGITS = 100
_TOO_LONG = 10**MAX_STEP_DIGITS


@dataclass
class DividesByZeroError(Exception):
    """A step's formula divides by zero with this month's values."""

    step: Step


@dataclass
class TooManyDigitsError(Exception):
    """A step's exact value has grown past `MAX_STEP_DIGITS`."""

    step: Step


@dataclass(frozen=True)
class WorkedStep:
    """A step's value as it was reached: exact, then rounded, then within its cap and dead band."""

    step: Step
    exact: Amount
    rounded: Amount
    value: Amount
    given: bool = False
    capped: bool = False
    held: bool = False
    """The dead band turned a value other than 0 into 0."""


@dataclass(frozen=True)
class Working:
    """The trace of a month's adjustment: the prices used, and each step."""

    quotes: tuple[PeriodPrice, ...]
    steps: Mapping[str, WorkedStep]
    values: Mapping[str, Amount]
    """By name: prices, constants, steps and the tax rate."""

    @property
    def adjustment(self) -> Amount:
        """The result, in yen per m³. It is 0 in a month that gives its rates as they are."""
        return self.values.get(ADJUSTMENT, ZERO)


def work_out(scheme: Scheme, tax_rate: Amount, inputs: MonthInputs) -> Working:
    """Evaluate the steps that this month needs, in order."""
    values = {TAX: tax_rate}
    if inputs.unit_rates:
        return Working((), {}, values)
    values |= {Last(name).key: value for name, value in inputs.last.items()}
    values |= {constant.name: constant.value for constant in scheme.constants}
    values |= {quote.price.name: quote.value for quote in inputs.quotes}
    needed = scheme.needs(inputs.given, inputs.for_next)
    steps = {}
    for step in (step for step in scheme.steps if step.name in needed):
        if step.formula is None or step.name in inputs.given:
            value = inputs.given[step.name]
            steps[step.name] = WorkedStep(step, value, value, value, given=True)
        else:
            try:
                steps[step.name] = _round_and_limit(step, evaluate(step.formula, values))
            except ZeroDivisionError:
                raise DividesByZeroError(step) from None
        values[step.name] = steps[step.name].value
    return Working(inputs.quotes, steps, values)


def _round_and_limit(step: Step, exact: Amount) -> WorkedStep:
    """Round, then cap, then apply the dead band."""
    if max(abs(exact.value.numerator), exact.value.denominator) >= _TOO_LONG:
        raise TooManyDigitsError(step)
    result = rounded(exact, step.rounding)
    value, capped = result, False
    if step.cap is not None and result > step.cap:
        value, capped = step.cap, True
        if step.over_cap:  # No tariff has been seen to round this, so it stays exact.
            value = (step.cap + (result - step.cap) * step.over_cap).showing(result.places)
    held = step.dead_band is not None and ZERO < abs(value) <= step.dead_band
    if held:
        value = ZERO.showing(result.places)
    return WorkedStep(step, exact, result, value, capped=capped, held=held)
