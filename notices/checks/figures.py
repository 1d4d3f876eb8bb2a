"""Checked figures and bills: what `check`, `calc` and `bill` show."""

from dataclasses import dataclass
from pathlib import Path

from notices.checks.replay import withdrawn_reminders
from notices.checks.scope import open_scope
from notices.common.language import _
from notices.common.problems import Problem, RequestError
from notices.engine.amounts import Amount
from notices.engine.bills import Bill, bill_for
from notices.engine.statements import Statement
from notices.results.entries import Entry, Selection


@dataclass(frozen=True)
class Checked:
    """The selected entries of a folder that has no error."""

    entries: list[tuple[str, Entry]]
    """Each with the name of its company's folder."""
    warnings: list[Problem]

    def statements(self) -> list[tuple[str, Statement]]:
        """Each entry's figures, with the name of its company's folder."""
        return [(company, entry.statement) for company, entry in self.entries]


@dataclass(frozen=True)
class Priced:
    """One usage, priced in each selected month that has a rate table."""

    bills: list[tuple[str, Statement, Bill]]
    """Each with the name of its company's folder, and its month's figures."""
    warnings: list[Problem]


def check_folder(folder: Path, selection: Selection, *, strict: bool = False) -> Checked:
    """Compute and check a folder. Raises `InputError` at an error, or a warning if `strict`."""
    scope = open_scope(folder, selection)
    warnings = scope.check(strict=strict)
    return Checked(scope.entries(), warnings)


def price_usage(folder: Path, selection: Selection, usage: Amount) -> Priced:
    """The bills for `usage` m³. Raises `RequestError` where nothing selected has a rate table.

    Unless a month is selected, one that still waits for its figures is left out, with a reminder.
    """
    scope = open_scope(folder, selection).up_to_ready_month()
    checked = Checked(scope.entries(), scope.check())
    bills = [
        (company, statement, bill_for(statement.rates, usage))
        for company, statement in checked.statements()
        if statement.rates.table
    ]
    if not bills:
        raise RequestError(
            _(
                "There is no rate table here to price a usage with. "
                "Add `tiers` or `blocks`, and a month."
            )
        )
    newest = {(company, entry.tariff_id): entry for company, entry in checked.entries}
    return Priced(bills, [*checked.warnings, *withdrawn_reminders(newest.values())])
