"""Load, compute and check a folder: what every command does first."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from notices.checks import expectations, months, prices, replay
from notices.checks.tariffs import tariff_doubts
from notices.engine.months import Month
from notices.inputs.companies import Company, load_company
from notices.inputs.decoding import fold
from notices.inputs.folders import company_folders
from notices.inputs.ledger import Entry, Ledger, compute
from notices.inputs.problems import InputError, Problem
from notices.language import _


@dataclass(frozen=True)
class Selection:
    """What `--month` and `--tariff` leave. None leaves all."""

    month: Month | None = None
    tariff: str | None = None

    def covers(self, tariff: str | None, month: Month | None) -> bool:
        return (not self.month or month in (None, self.month)) and (
            not self.tariff or not tariff or fold(tariff) == fold(self.tariff)
        )

    def entries(self, ledger: Ledger) -> list[Entry]:
        return [entry for key, entry in ledger.entries.items() if self.covers(*key)]


@dataclass(frozen=True)
class Review:
    ledger: Ledger
    problems: list[Problem]
    alterations: list[replay.Alteration]

    def concerning(self, covers: Callable[[str | None, Month | None], bool]) -> Iterator[Problem]:
        """An error also concerns the month after it, and every run if it hides an issued month."""
        records = self.ledger.company.records
        issued = {pair for r in records for pair in product((None, *r.tariffs), (None, r.month))}
        for problem in self.problems:
            tariff, month = problem.tariff, problem.month
            affected = [month, month + 1] if month and not problem.doubt else [month]
            if any(
                covers(tariff, m) or (not problem.doubt and (tariff, m) in issued) for m in affected
            ):
                yield problem


def review_folder(folder: Path) -> list[Review]:
    return [review_company(each) for each in company_folders(folder)]


def review_company(folder: Path) -> Review:
    ledger = Ledger(company := load_company(folder))
    doubts = [*tariff_doubts(company), *prices.conflicts(company), *months.gaps(company)]
    unmet: list[Problem] = []
    alterations: list[replay.Alteration] = []
    used: set[prices.Use] = set()
    for entry in compute(company):  # One pass, as a statement is not kept for long.
        ledger.entries[entry.tariff_id, entry.month] = entry
        doubts += [*prices.price_doubts(entry), *months.month_doubts(entry)]
        unmet += expectations.unmet(entry)
        alterations += replay.alterations(entry)
        used.update(prices.uses(entry))
    doubts += prices.unused_prices(ledger, used)
    problems = [*company.problems, *unmet, *expectations.out_of_force(company)]
    problems += replay.withdrawals(company)
    problems += [doubt for doubt in doubts if not _accepted(company, doubt)]
    return Review(ledger, problems, alterations)


def passed(reviews: list[Review], selection: Selection, *, strict: bool = False) -> list[Problem]:
    """The warnings, where there is no error."""
    problems = [problem for review in reviews for problem in review.concerning(selection.covers)]
    problems += [each.problem() for review in reviews for each in review.alterations]
    return verdict(problems, strict=strict)


def verdict(problems: list[Problem], *, strict: bool) -> list[Problem]:
    problems = [_with_way_out(problem) for problem in problems]
    if any(strict or not problem.doubt for problem in problems):
        raise InputError(*problems)
    return problems


def _with_way_out(problem: Problem) -> Problem:
    if not problem.doubt:
        return problem
    advice = _("If it is right, add `accept: {{{name}: REASON}}`.", name=problem.doubt)
    return replace(problem, message=f"{problem.message} {advice}")


def _accepted(company: Company, doubt: Problem) -> bool:
    """By the month's file, the tariff's file or company.yaml."""
    accepted = [*company.keys.accept]
    if doubt.month and (source := company.months.get(doubt.month)):
        accepted += source.keys.accept
    if doubt.tariff and (history := company.tariffs.get(doubt.tariff)):
        versions = [history.at(doubt.month)] if doubt.month else list(history.versions)
        accepted += [name for version in versions if version for name in version.keys.accept]
    return doubt.doubt in accepted
