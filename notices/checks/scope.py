"""What a run works on: a folder's companies, reviewed, and the month and tariff selected."""

from dataclasses import dataclass
from pathlib import Path

from notices.checks.review import Review, review_folder, warnings_or_raise
from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import Problem, RequestError
from notices.inputs.versions import unknown_tariff
from notices.results.entries import Entry, Selection


@dataclass(frozen=True)
class Scope:
    """The reviewed companies of one folder, and what is selected among them."""

    folder: Path
    reviews: list[Review]
    selection: Selection

    def entries(self) -> list[tuple[str, Entry]]:
        """The selected entries, each with the name of its company's folder."""
        return [
            (review.results.company.id, entry)
            for review in self.reviews
            for entry in self.selection.entries(review.results)
        ]

    def check(self, *, strict: bool = False) -> list[Problem]:
        """The selection's warnings. Raises `InputError` at an error or a changed issued figure."""
        problems: list[Problem] = []
        for review in self.reviews:
            problems += review.concerning(self.selection.covers)
            problems += [each.problem() for each in review.alterations]
        return warnings_or_raise(problems, strict=strict)

    def one_company(self) -> Review:
        """The only company. Raises `RequestError` where the folder has several."""
        if len(self.reviews) > 1:
            message = _(
                "{folder} has several companies. Name one, such as {example}.",
                folder=self.folder,
                example=self.reviews[0].results.company.folder,
            )
            raise RequestError(message)
        return self.reviews[0]


def open_scope(folder: Path, selection: Selection, *, month_must_exist: bool = True) -> Scope:
    """Load, compute and review a folder. Raises `RequestError` for an unknown month or tariff."""
    scope = Scope(folder, review_folder(folder), selection)
    companies = [review.results.company for review in scope.reviews]
    tariffs = list(dict.fromkeys(fold(name) for company in companies for name in company.tariffs))
    if selection.tariff and fold(selection.tariff) not in tariffs:
        raise RequestError(unknown_tariff(fold(selection.tariff), tariffs))
    if selection.month and month_must_exist and not scope.entries():
        scope.check()  # An error in the month is the better explanation.
        raise RequestError(
            _("There is nothing for {month}. Start it with `notices next`.", month=selection.month)
        )
    return scope
