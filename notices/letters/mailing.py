"""A month's letters from start to end: check every row, and only then print."""

import pickle
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from notices.common.workers import Progress
from notices.exports.formats import csv_heading, csv_lines
from notices.letters.composing import Letter, compose
from notices.letters.customers.tables import Row
from notices.letters.printing.batches import MANIFEST_HEADING, Batch, print_batch
from notices.letters.printing.run_files import Parcel, parcel_for
from notices.letters.row_reader import Intake, batched
from notices.letters.spool import Spool, Verdict

_FILES_IN_A_TASK = 20
_PROOF_KINDS = 8


@dataclass(frozen=True)
class Packing:
    per_file: int | None
    """None for one file a customer."""
    by_postal_code: bool
    duplex: bool


def check_rows(intake: Intake, rows: Iterable[Row], spool: Spool, progress: Progress) -> None:
    done = 0
    for checked, findings in intake.pool.map(compose, intake.chunks(rows)):
        spool.add(checked, findings)
        progress(done := done + len(checked), 0)
    spool.refuse_duplicates()


def print_letters(
    intake: Intake, spool: Spool, packing: Packing, folder: Path, progress: Progress
) -> int:
    """Returns how many were printed."""
    design = intake.design
    letters, total = spool.letters(by_postal_code=packing.by_postal_code), spool.counts()[1]
    if design.proof:
        letters = iter(proofs := _proofs(letters))
        total, packing = len(proofs), Packing(len(proofs), packing.by_postal_code, packing.duplex)
    size = packing.per_file or _FILES_IN_A_TASK
    digits = max(4, len(str(total // size + 1)))
    title = f"{design.branding.issuer.name} {folder.name}"

    def batches() -> Iterator[Batch]:
        for number, some in enumerate(batched(letters, size)):
            name = "proof.pdf" if design.proof else f"letters-{number + 1:0{digits}}.pdf"
            file = name if packing.per_file else None
            yield Batch(title, intake.forms, some, number * size + 1, file, packing.duplex)

    with parcel_for(folder) as parcel:
        parcel.manifest.write(MANIFEST_HEADING)
        for count, (pdfs, lines) in enumerate(intake.pool.map(print_batch, batches()), 1):
            for name, pdf in pdfs:
                parcel.add(name, pdf)
            parcel.manifest.write(lines)
            progress(min(count * size, total), total)
        _add_reports(parcel, spool)
    return total


def _proofs(letters: Iterable[bytes]) -> list[bytes]:
    """The longest name, the longest address, and the first of each kind of letter."""
    best: dict[object, tuple[int, int, bytes]] = {}
    for place, data in enumerate(letters):
        letter = Letter._make(pickle.loads(data))
        claims = {"name": letter.name_length, "address": letter.address_length}
        for title, length in claims.items():
            if title not in best or length > best[title][0]:
                best[title] = length, place, data
        if len(best) < len(claims) + _PROOF_KINDS:
            best.setdefault((letter.tariff, bool(letter.usage)), (0, place, data))
    return [data for _place, data in sorted({each[1:] for each in best.values()})]


def _add_reports(parcel: Parcel, spool: Spool) -> None:
    parcel.add("postal-counts.csv", csv_heading("digits", "prefix", "letters", "with_barcode"))
    parcel.add("postal-counts.csv", csv_lines(spool.postal_counts()))
    for name, verdicts in (
        ("left-out.csv", (Verdict.BAD, Verdict.OTHER_TARIFF)),
        ("warnings.csv", (Verdict.DOUBTFUL,)),
    ):
        for number, findings in enumerate(batched(spool.findings(*verdicts), 10_000)):
            parcel.add(name, csv_heading("row", "customer", "reason") * (number == 0))
            parcel.add(name, csv_lines(findings))
