"""What a build narrowed by `--month` or `--tariff` covers.

It adds only what is selected, but keeps true what is already in the output.
"""

from dataclasses import dataclass

from notices.checks.review import warnings_or_raise
from notices.checks.scope import Scope
from notices.common.problems import Problem
from notices.engine.months import Month
from notices.results.entries import Selection
from notices.site.incremental.manifest import ROOTS, Manifest
from notices.site.plan import notice_name


@dataclass(frozen=True)
class Coverage:
    """The tariffs and months of one company that are selected, or were built before."""

    company_id: str
    selection: Selection
    built: Manifest

    def covers(self, tariff: str | None, month: Month | None) -> bool:
        """Whether the build includes this. None stands for what concerns every tariff or month."""
        if self.selection.covers(tariff, month):
            return True
        if tariff and month:
            names = (notice_name(root, self.company_id, tariff, month) for root in ROOTS)
            return any(name in self.built.jobs for name in names)
        for name in self.built.jobs:
            match name.split("/"):
                case [_root, self.company_id, its_tariff, its_month]:
                    if tariff in (None, its_tariff) and (not month or its_month == str(month)):
                        return True
        return False


def check_covered(scope: Scope, built: Manifest, *, strict: bool) -> list[Problem]:
    """The selection's warnings. Raises `InputError` at an error in anything the build covers."""
    problems = [each.problem() for review in scope.reviews for each in review.alterations]
    for review in scope.reviews:
        coverage = Coverage(review.results.company.id, scope.selection, built)
        problems += [
            problem
            for problem in review.concerning(coverage.covers)
            if problem.is_error or scope.selection.covers(problem.tariff, problem.month)
        ]
    return warnings_or_raise(problems, strict=strict)
