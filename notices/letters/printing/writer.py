"""Write a run's folder from the checked rows: the PDFs, the manifest and the reports."""

import pickle
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from notices.common.workers import Progress
from notices.exports.csv_text import csv_lines
from notices.letters.checked_rows import CheckedRows, RowStatus
from notices.letters.composing import FormKey, Letter
from notices.letters.printing.batches import Batch, print_batch
from notices.letters.printing.own_files import MANIFEST, heading_of
from notices.letters.printing.run_files import RunFiles, new_run_files
from notices.letters.row_reader import RowReader, batched

_FILES_IN_A_TASK = 20
_FORMS_IN_A_PROOF = 8


@dataclass(frozen=True)
class FileOptions:
    """How the letters are ordered and divided into PDFs."""

    per_file: int | None
    """None for one file a customer."""
    by_postal_code: bool
    duplex: bool


def write_letters(
    reader: RowReader, checked: CheckedRows, options: FileOptions, folder: Path, progress: Progress
) -> int:
    """Write the letters, or a proof of a few, into `folder`, and return how many were printed."""
    design = reader.design
    letters = checked.letters(by_postal_code=options.by_postal_code)
    total = checked.counts().letters
    if design.proof:
        proofs = _proofs(letters)
        letters, total = iter(proofs), len(proofs)
        options = replace(options, per_file=total)
    size = options.per_file or _FILES_IN_A_TASK
    digits = max(4, len(str(total // size + 1)))
    title = f"{design.branding.issuer.name} {folder.name}"

    def batches() -> Iterator[Batch]:
        for number, some in enumerate(batched(letters, size)):
            name = "proof.pdf" if design.proof else f"letters-{number + 1:0{digits}}.pdf"
            file = name if options.per_file else None
            yield Batch(title, reader.forms, some, number * size + 1, file, options.duplex)

    with new_run_files(folder) as files:
        files.manifest.write(heading_of(MANIFEST))
        for count, (pdfs, lines) in enumerate(reader.pool.map(print_batch, batches()), 1):
            for name, pdf in pdfs:
                files.add(name, pdf)
            files.manifest.write(lines)
            progress(min(count * size, total), total)
        _add_reports(files, checked)
    return total


class _Longest(NamedTuple):
    length: int
    position: int
    letter: bytes


def _proofs(letters: Iterable[bytes]) -> list[bytes]:
    """The letters with the longest name and the longest address, and the first on each form."""
    longest: dict[str, _Longest] = {}
    forms: set[FormKey] = set()
    chosen: dict[int, bytes] = {}
    for position, data in enumerate(letters):
        letter = Letter._make(pickle.loads(data))
        for field, length in (("name", letter.name_length), ("address", letter.address_length)):
            if field not in longest or length > longest[field].length:
                longest[field] = _Longest(length, position, data)
        if len(forms) < _FORMS_IN_A_PROOF and letter.form_key not in forms:
            forms.add(letter.form_key)
            chosen[position] = data
    chosen |= {each.position: each.letter for each in longest.values()}
    return [chosen[position] for position in sorted(chosen)]


def _add_reports(files: RunFiles, checked: CheckedRows) -> None:
    files.add("postal-counts.csv", heading_of("postal-counts.csv"))
    files.add("postal-counts.csv", csv_lines(checked.postal_counts()))
    for name, statuses in (
        ("left-out.csv", (RowStatus.BAD, RowStatus.LEFT_OUT)),
        ("warnings.csv", (RowStatus.WARNING,)),
    ):
        for number, messages in enumerate(batched(checked.messages(*statuses), 10_000)):
            if number == 0:  # A report without rows gets no file.
                files.add(name, heading_of(name))
            files.add(name, csv_lines(messages))
