"""Load a company, compute a month, price a usage, build."""

from decimal import Decimal
from os import PathLike
from pathlib import Path

from notices.checks.review import review_company
from notices.checks.scope import Scope
from notices.checks.tariff_names import tariff_id_for
from notices.common.problems import InputError, RequestError, report
from notices.engine.amounts import Amount
from notices.engine.bills import bill_for
from notices.engine.statements import Statement
from notices.inputs.values.dates import read_month
from notices.inputs.values.numbers import read_usage
from notices.results.entries import Selection

__all__ = ["Company", "InputError", "build", "load"]


class Company:
    """A company's folder, checked and computed. Get one from `load`."""

    def __init__(self, folder: Path) -> None:
        review = review_company(folder)
        self._ledger = review.results
        self.warnings: list[str] = report(Scope(folder, [review], Selection()).check())
        self.name: str = self._ledger.company.keys.name
        self.tariffs: list[str] = list(self._ledger.company.tariffs)
        self.months: list[str] = [str(month) for month in self._ledger.company.months]

    def figures(
        self, month: str, *, tariff: str | None = None
    ) -> dict[str, Decimal | list[Decimal]]:
        """The figures of `notices calc`. `tariff`, an ID or a name, picks one of several."""
        return {
            name: figure.decimal()
            if isinstance(figure, Amount)
            else [each.decimal() for each in figure]
            for name, figure in self._statement(month, tariff).figures().items()
        }

    def bill(self, month: str, usage: Decimal | int | str, *, tariff: str | None = None) -> Decimal:
        """What a customer pays for `usage` m³, in yen with tax."""
        if isinstance(usage, float):
            raise TypeError("A float is not exact. Give the usage as a str, an int or a Decimal.")
        rates = self._statement(month, tariff).rates
        if not rates.table:
            raise LookupError(f"{rates.tariff.id} has no rate table.")
        text = f"{usage:f}" if isinstance(usage, Decimal) else str(usage)
        return bill_for(rates, read_usage(text)).total.decimal()

    def _statement(self, month: str, tariff: str | None) -> Statement:
        reading = read_month(month)
        if tariff:
            try:
                tariff = tariff_id_for(tariff, [self._ledger.company], reading)
            except RequestError as error:
                raise LookupError(str(error)) from None
        entries = Selection(reading, tariff).entries(self._ledger)
        if len(entries) != 1:
            raise LookupError(
                f"{len(entries)} tariffs match in {month}. "
                f"Name a month in {self.months} and a tariff in {self.tariffs}."
            )
        return entries[0].statement


def load(folder: str | PathLike[str]) -> Company:
    """Read one company's folder. Raises `InputError`, with every problem, if it has errors."""
    return Company(Path(folder))


def build(folder: str | PathLike[str], out: str | PathLike[str] = "output") -> list[str]:
    """Do what `notices build` does, in this process alone. Returns the warnings."""
    from notices.site.build import build as build_site

    return report(build_site(Path(folder), Selection(), Path(out)).warnings)
