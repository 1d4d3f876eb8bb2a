"""What FOLDER, `--month` and `--tariff` select."""

from argparse import Namespace
from dataclasses import dataclass
from pathlib import Path

from notices.checks.review import Review, Selection, passed, review_folder
from notices.cli import console
from notices.inputs.decoding import fold
from notices.inputs.ledger import Entry
from notices.inputs.versions import unknown_tariff
from notices.language import _


@dataclass(frozen=True)
class Scope:
    folder: Path
    reviews: list[Review]
    selection: Selection

    def entries(self) -> list[tuple[str, Entry]]:
        """Each with the name of its company's folder."""
        return [
            (r.ledger.company.id, entry)
            for r in self.reviews
            for entry in self.selection.entries(r.ledger)
        ]

    def check(self, *, strict: bool = False) -> None:
        console.warn(passed(self.reviews, self.selection, strict=strict))

    def one_company(self) -> Review:
        if len(self.reviews) > 1:
            example = self.reviews[0].ledger.company.folder
            raise console.WrongCallError(
                _(
                    "{folder} has several companies. Name one, such as {example}.",
                    folder=self.folder,
                    example=example,
                )
            )
        return self.reviews[0]


def folder_of(arguments: Namespace) -> Path:
    folder: Path = arguments.folder or Path("data" if Path("data").is_dir() else ".")
    if not folder.is_dir():
        raise console.WrongCallError(
            _("There is no folder {folder}. Check its name.", folder=folder)
        )
    return folder


def scope_of(arguments: Namespace, *, month_must_exist: bool = True) -> Scope:
    folder = folder_of(arguments)
    scope = Scope(folder, review_folder(folder), Selection(arguments.month, arguments.tariff))
    companies = [review.ledger.company for review in scope.reviews]
    tariffs = list(dict.fromkeys(fold(name) for company in companies for name in company.tariffs))
    if arguments.tariff and fold(arguments.tariff) not in tariffs:
        raise console.WrongCallError(unknown_tariff(fold(arguments.tariff), tariffs))
    if arguments.month and month_must_exist and not scope.entries():
        passed(scope.reviews, scope.selection)
        raise console.WrongCallError(
            _("There is nothing for {month}. Start it with `notices next`.", month=arguments.month)
        )
    return scope
