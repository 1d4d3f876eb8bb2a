"""Print a batch of letters as one file, or as one for each customer, with its manifest lines."""

import pickle
import re
from dataclasses import dataclass
from unicodedata import normalize

from notices.exports.formats import csv_heading, csv_lines
from notices.letters.composing import Letter
from notices.letters.layout.estimate import figures
from notices.letters.layout.forms import Form
from notices.letters.layout.slots import one_line
from notices.letters.printing.stamping import Stamp, stamped
from notices.letters.row_reader import Kind

MANIFEST_HEADING = csv_heading(
    "serial", "customer", "file", "page", "bill", "usage", "tariff", "row", "postal_code", "barcode"
)


@dataclass(frozen=True)
class Batch:
    title: str
    forms: dict[Kind, Form]
    letters: list[bytes]
    first_serial: int
    file: str | None
    """None for one file a customer."""
    duplex: bool


def print_batch(batch: Batch) -> tuple[list[tuple[str, bytes]], bytes]:
    numbered = [
        (serial, Letter._make(pickle.loads(data)))
        for serial, data in enumerate(batch.letters, batch.first_serial)
    ]
    files = (
        {batch.file: numbered} if batch.file else {_own_file(*each): [each] for each in numbered}
    )
    pdfs, manifest = [], []
    for file, letters in files.items():
        stamps, cells = zip(*(_stamp(batch, *each) for each in letters), strict=True)
        pdf, pages = stamped(batch.title, list(stamps), batch.duplex)
        pdfs.append((file, pdf))
        for (serial, letter), page, priced in zip(letters, pages, cells, strict=True):
            source = (letter.tariff, letter.row, letter.postal_code, letter.barcode)
            manifest.append((serial, letter.customer, file, page, *priced, *source))
    return pdfs, csv_lines(manifest)


def _stamp(batch: Batch, serial: int, letter: Letter) -> tuple[Stamp, tuple[str, str]]:
    form = batch.forms[letter.tariff, bool(letter.usage)]
    priced = figures(form, letter.usage)
    serials = [
        one_line(slot, f"{serial:07}", form.measurers[slot.bold]) for slot in form.serial_slots
    ]
    return Stamp(priced, letter.runs + serials, letter.barcode), (
        priced.bill,
        priced.usage,
    )


def _own_file(serial: int, letter: Letter) -> str:
    """The serial keeps two numbers apart that a file system would take for one."""
    number = re.sub("[^0-9A-Za-z-]", "_", normalize("NFKC", letter.customer))
    return f"{serial:07}-{number[:40]}.pdf"
