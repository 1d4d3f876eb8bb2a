"""Load, compute and check a folder: what every command does first."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from notices.checks import expectations, months, prices, replay
from notices.checks.tariffs import tariff_doubts
from notices.common.language import _
from notices.common.problems import InputError, Problem
from notices.engine.months import Month
from notices.inputs.companies import Company, load_company
from notices.inputs.folders import company_folders
from notices.results.compute import compute
from notices.results.entries import Results
from notices.results.records import read_records


@dataclass(frozen=True)
class Review:
    results: Results
    problems: list[Problem]
    alterations: list[replay.Alteration]

    def concerning(self, covers: Callable[[str | None, Month | None], bool]) -> Iterator[Problem]:
        """An error also concerns the month after it, and every run if it hides an issued month."""
        records = self.results.records
        issued = {pair for r in records for pair in product((None, *r.tariffs), (None, r.month))}
        for problem in self.problems:
            tariff, month = problem.tariff, problem.month
            affected = [month, month + 1] if month and problem.is_error else [month]
            if any(
                covers(tariff, m) or (problem.is_error and (tariff, m) in issued) for m in affected
            ):
                yield problem


def review_folder(folder: Path) -> list[Review]:
    return [review_company(each) for each in company_folders(folder)]


def review_company(folder: Path) -> Review:
    company = load_company(folder)
    results = Results(company, read_records(folder, company.problems))
    doubts = [*tariff_doubts(company), *prices.conflicts(company), *months.gaps(company)]
    unmet: list[Problem] = []
    alterations: list[replay.Alteration] = []
    used: set[prices.Use] = set()
    for entry in compute(
        company, results.records
    ):  # One pass, as a statement is not kept for long.
        results.entries[entry.tariff_id, entry.month] = entry
        doubts += [*prices.price_doubts(entry), *months.month_doubts(entry)]
        unmet += expectations.unmet(entry)
        alterations += replay.alterations(entry)
        used.update(prices.uses(entry))
    doubts += prices.unused_prices(results, used)
    problems = [*company.problems, *unmet, *expectations.out_of_force(company)]
    problems += replay.withdrawals(company, results.records)
    problems += [doubt for doubt in doubts if not _accepted(company, doubt)]
    return Review(results, problems, alterations)


def warnings_or_raise(problems: list[Problem], *, strict: bool) -> list[Problem]:
    """The problems, if all are warnings. An error, or a warning if `strict`, raises them all."""
    problems = [_with_way_out(problem) for problem in problems]
    if any(strict or problem.is_error for problem in problems):
        raise InputError(*problems)
    return problems


def _with_way_out(problem: Problem) -> Problem:
    if not problem.kind:
        return problem
    advice = _("If it is right, add `accept: {{{name}: REASON}}`.", name=problem.kind)
    return replace(problem, message=f"{problem.message} {advice}")


def _accepted(company: Company, doubt: Problem) -> bool:
    """By the month's file, the tariff's file or company.yaml."""
    accepted = [*company.keys.accept]
    if doubt.month and (source := company.months.get(doubt.month)):
        accepted += source.keys.accept
    if doubt.tariff and (history := company.tariffs.get(doubt.tariff)):
        versions = [history.at(doubt.month)] if doubt.month else list(history.versions)
        accepted += [name for version in versions if version for name in version.keys.accept]
    return doubt.kind in accepted
