"""A change to a company's files, which is tried on a temporary copy before it is saved."""

import os
import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from notices.checks.review import Review, review_company
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem
from notices.editing.boxes import list_at
from notices.editing.stored_files import StoredFile
from notices.inputs import folders
from notices.render.context.corrections import printed_correction
from notices.results import record_files
from notices.results.records import Correction

_REVIEWED = ("", "tariffs", "months", record_files.FOLDER, "templates", "templates/layouts")
_SUFFIXES = (".yaml", ".yml", ".json", ".txt", ".html")
_ASSET_KEYS = (("logo",), ("fonts", "regular"), ("fonts", "bold"), ("fonts", "fallback"))


@dataclass(frozen=True)
class Change:
    """Files as they are and as they would be, in the order in which they are written."""

    before: Review
    files: list[tuple[StoredFile, StoredFile]]

    def tried(self, *, step_by_step: bool = False, correcting: bool = False) -> Review:
        """The company as it would be. Raises `InputError` at a new error or an altered figure.

        `step_by_step` lets a file that has errors have others, since one can hide the next.
        `correcting` lets issued figures change, whose months then wait for a correction.
        """
        paths = [file.path for file, _changed in self.files]
        if self.before.unsound_records and any(path.parent != self._folder for path in paths):
            raise InputError(*self.before.unsound_records)  # What was issued is not known.
        after = self._review_of_copy()
        errors = [each for each in added_problems(self.before, after) if each.is_error]
        broken = {Path(each.place.file) for each in self.before.problems if each.is_error}
        if step_by_step and broken.issuperset(paths):
            records = self._folder / record_files.FOLDER
            errors = [each for each in errors if Path(each.place.file).parent == records]
        if not correcting:
            errors += self._altered(after)
        if errors:
            raise InputError(*errors)
        return after

    def save(self) -> None:
        """Write the files. Raises `ChangedMeanwhileError` if one is no longer as it was read."""
        for file, _changed in self.files:
            StoredFile.read(file.path).check_stamp(file.stamp)
        for file, changed in self.files:
            file.replace_with(changed)

    @property
    def _folder(self) -> Path:
        return self.before.results.company.folder

    def _review_of_copy(self) -> Review:
        with TemporaryDirectory() as temporary:
            copy = Path(temporary) / self.before.results.company.id
            for name in _REVIEWED:
                (copy / name).mkdir()
                for path in folders.files_in(self._folder / name):
                    if path.is_file() and path.suffix.lower() in _SUFFIXES:
                        shutil.copyfile(path, copy / name / path.name)
            for file, changed in self.files:
                (copy / file.path.relative_to(self._folder)).write_bytes(changed.data)
            _copy_assets(self._folder, copy)
            review = review_company(copy)
        problems = [_moved(each, str(copy), self._folder) for each in review.problems]
        return replace(review, problems=problems)

    def _altered(self, after: Review) -> Iterator[Problem]:
        """An error for each issued figure that differs now, unless it already did in that way."""
        known = {(a.entry.tariff_id, a.entry.month): a.differences for a in self.before.alterations}
        for alteration in after.alterations:
            entry = alteration.entry
            already = known.get((entry.tariff_id, entry.month), ())
            added = [each for each in alteration.differences if each not in already]
            if added:
                correction = Correction(date.min, "", tuple(added), ())
                rows = printed_correction(correction, entry.statement.rates).figures
                message = _(
                    "{tariff} is issued for {month}, and this would change its figures:\n{figures}",
                    tariff=entry.version.tariff.full_name,
                    month=entry.month,
                    figures="\n".join(f"{row.label}：{row.old} → {row.new}" for row in rows),
                )
                place = Place(str(self._folder / record_files.FOLDER / entry.records[-1].name))
                yield Problem(place, message, entry.month, entry.tariff_id)


def added_problems(before: Review, after: Review) -> list[Problem]:
    """The problems that are new. One that has only moved to another line is not."""
    known = {(each.place.file, each.message) for each in before.problems}
    return [each for each in after.problems if (each.place.file, each.message) not in known]


def _copy_assets(folder: Path, copy: Path) -> None:
    """Copy the logo and the fonts that the copy's company.yaml names."""
    names = []
    for path in folders.company_files(copy):
        with suppress(InputError):
            values = StoredFile.read(path).values()
            names += [name for keys in _ASSET_KEYS for name in list_at(values, *keys)]
    for name in map(str, names):
        with suppress(ValueError):  # It is missing or outside the folder, as the review says.
            source = folders.file_inside(folder, name)
            plain = Path(os.path.normpath(source)).relative_to(os.path.normpath(folder))
            if ".." not in plain.parts:
                (copy / plain).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, copy / plain)


def _moved(problem: Problem, copy: str, folder: Path) -> Problem:
    """A problem of the copy, as the folder itself would have it."""
    file = problem.place.file
    if Path(file).is_relative_to(copy):
        file = str(folder / Path(file).relative_to(copy))
    message = problem.message.replace(copy, str(folder))
    return replace(problem, place=Place(file, problem.place.line), message=message)
