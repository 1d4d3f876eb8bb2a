"""Companies in an output folder whose own folders have been renamed, moved or deleted.

Their addresses are public, and a folder may only be out of reach. So a build of another folder
keeps their pages, and says so until the folder is back or the user deletes the pages.
"""

import os
from collections.abc import Iterator
from pathlib import Path

from notices.common.language import _
from notices.common.problems import Place, Problem, reminder
from notices.site.incremental.manifest import BuiltCompany, Manifest


def deleted_companies(out: Path, built: Manifest) -> set[str]:
    """The ids of the companies whose folder is gone, and whose pages the user has deleted."""
    pages = {
        company_id: f"site/{company_id}/index.html"
        for company_id, company in built.companies.items()
        if _has_departed(company)
    }
    return {key for key, page in pages.items() if page in built.files and not (out / page).exists()}


def departure_reminders(out: Path, old: Manifest, new: Manifest) -> Iterator[Problem]:
    """A reminder for each company that stays on the site without a folder, or is about to leave."""
    for company_id, company in old.companies.items():
        pages = out / "site" / company_id
        if company_id in new.companies:
            if _has_departed(new.companies[company_id]):
                message = _(
                    "{name} is still on the site, but is no longer updated: its folder {folder} is "
                    "gone. If you renamed the folder, give it its old name to keep the public "
                    "addresses. To take these pages off the site, delete {pages} and build again.",
                    name=company.name,
                    folder=company.folder,
                    pages=pages,
                )
                yield reminder(Place(str(pages / "index.html")), message)
        elif (pages / "index.html").exists():
            message = _(
                "{name} was taken off the site at this address, as {folder} no longer holds it. "
                "If you renamed the folder, give it its old name and build again to keep the "
                "public addresses.",
                name=company.name,
                folder=company.folder,
            )
            yield reminder(Place(str(pages / "index.html")), message)


def _has_departed(company: BuiltCompany) -> bool:
    # `Path.is_dir` would raise at another user's folder.
    return not os.path.isdir(company.folder)  # noqa: PTH112
