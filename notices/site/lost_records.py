"""Stop a build that would undo a notice, a correction or a withdrawal whose record is gone.

issued.txt shows most such losses to every command. This finds the rest: a record of format 1 that
was never listed, or a whole folder put back from an old backup.
"""

from collections.abc import Iterator
from pathlib import Path

from notices.checks.scope import Scope
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem
from notices.results.entries import Results
from notices.results.record_files import FOLDER, missing_record
from notices.site.incremental.manifest import Manifest
from notices.site.plan import notice_name


def record_names(scope: Scope) -> dict[str, list[str]]:
    """The names of each company's records, for the manifest."""
    return {
        review.results.company.id: [record.name for record in review.results.records]
        for review in scope.reviews
    }


def check_records_remain(scope: Scope, built: Manifest) -> None:
    """Raise `InputError` if the output was built from a record that is no longer there."""
    problems = [each for review in scope.reviews for each in _lost(review.results, built)]
    if problems:
        raise InputError(*problems)


def _lost(results: Results, built: Manifest) -> Iterator[Problem]:
    company = results.company
    earlier = built.companies.get(company.id)
    if not earlier or _is_another_company(Path(earlier.folder), company.folder):
        return
    if company.id in built.records:
        present = {record.name for record in results.records}
        for name in built.records[company.id]:
            if name not in present:
                path = company.folder / FOLDER / name
                yield Problem(Place(str(path)), missing_record(path))
        return
    # Version 0.1 did not note the records that it built from.
    for (tariff_id, month), entry in results.entries.items():
        name = notice_name("site", company.id, tariff_id, month)
        if entry.draft and not entry.history.all and name in built.jobs:
            message = _(
                "{month} is on the site, but has no record in issued/. If the record was "
                "deleted, put it back. If approval is newly required, run `notices approve`.",
                month=month,
            )
            yield Problem(entry.source.node.place, message)


def _is_another_company(built_from: Path, folder: Path) -> bool:
    return built_from.exists() and not built_from.samefile(folder)
