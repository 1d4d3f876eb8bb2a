"""`last()` chains each period to the one before. Only values are handed on: nothing recurses."""

from dataclasses import dataclass, field

from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import InputError, Problem
from notices.engine.amounts import Amount
from notices.engine.months import Month
from notices.inputs.schema.month_file import LoadedMonth
from notices.inputs.versions import Version
from notices.results.statements import Basis, NoLastValueError, checked_rates


@dataclass
class Chain:
    """One tariff's months as they are computed, the oldest first."""

    bases: dict[Month, Basis | None] = field(default_factory=dict)
    """None for a month that failed."""
    _break: Problem | None = None
    """Why the months just before have no values. It is the error of every later one too."""

    def add(self, version: Version, source: LoadedMonth) -> Basis:
        """Compute the next month. Raises `InputError`, and names the month if a link is missing."""
        month = self._month_before(version, source.month)
        before = self.bases.get(month)
        basis = Basis(version, source, _carried(version, before))
        try:
            checked_rates(basis)
        except NoLastValueError as error:
            if before or month not in self.bases or not self._break:
                self._break = self._broken(version, source, month, error.name)
            raise InputError(self._break) from None
        self.bases[source.month], self._break = basis, None
        return basis

    def _month_before(self, version: Version, month: Month) -> Month:
        """The newest month of the period before that has a file, or else that period's last."""
        cycle = version.tariff.scheme.cycle
        period = cycle.around(cycle.around(month).first - 1)
        return max((each for each in period if each in self.bases), default=period.last)

    def _broken(self, version: Version, source: LoadedMonth, month: Month, name: str) -> Problem:
        values = {"name": name, "before": month, "month": source.month, "id": version.tariff.id}
        before = self.bases.get(month)
        if before:
            message = _(
                "{month} of `{id}` needs `last({name})`, but {before} has no `{name}`. "
                "Add it to this file: a price under `prices`, a step under `given`.",
                **values,
            )
            return Problem(before.source.node.at("given", fold(version.tariff.id)), message)
        if month in self.bases:
            message = _(
                "{month} of `{id}` and the months after it build on {before}, which has an error. "
                "Correct that first.",
                **values,
            )
        else:
            message = _(
                "{month} of `{id}` needs `last({name})`, but there is no {before}. Add that month, "
                "or start from this one with `given: {{{id}: {{adjustment: ...}}}}`.",
                **values,
            )
        return Problem(source.node.place, message)


def _carried(version: Version, before: Basis | None) -> tuple[tuple[str, Amount], ...]:
    names = version.tariff.scheme.carried
    values = checked_rates(before).working.values if before and names else {}
    return tuple((name, values[name]) for name in names if name in values)
