"""Print a batch of letters as one file, or as one for each customer, with its manifest lines."""

import pickle
import re
from dataclasses import dataclass
from unicodedata import normalize

from notices.exports.csv_text import csv_lines
from notices.letters.composing import FormKey, Letter
from notices.letters.layout.estimate import figures
from notices.letters.layout.forms import Form
from notices.letters.layout.slots import one_line
from notices.letters.printing.stamping import Stamp, stamped


@dataclass(frozen=True)
class Batch:
    """Consecutive pickled letters, with all that a worker needs to print them."""

    title: str
    forms: dict[FormKey, Form]
    letters: list[bytes]
    first_serial: int
    file: str | None
    """None for one file a customer."""
    duplex: bool


def print_batch(batch: Batch) -> tuple[list[tuple[str, bytes]], bytes]:
    """A batch's PDFs, each with its file name, and its lines of manifest.csv."""
    numbered = [
        (serial, Letter._make(pickle.loads(data)))
        for serial, data in enumerate(batch.letters, batch.first_serial)
    ]
    if batch.file:
        files = {batch.file: numbered}
    else:
        files = {_own_file(serial, letter): [(serial, letter)] for serial, letter in numbered}
    pdfs, manifest = [], []
    for file, letters in files.items():
        stamps = [_stamp(batch, serial, letter) for serial, letter in letters]
        pdf, pages = stamped(batch.title, stamps, batch.duplex)
        pdfs.append((file, pdf))
        for (serial, letter), page, stamp in zip(letters, pages, stamps, strict=True):
            priced = (stamp.figures.bill, stamp.figures.usage)
            source = (letter.tariff, letter.row, letter.postal_code, letter.barcode)
            manifest.append((serial, letter.customer, file, page, *priced, *source))
    return pdfs, csv_lines(manifest)


def _stamp(batch: Batch, serial: int, letter: Letter) -> Stamp:
    form = batch.forms[letter.form_key]
    priced = figures(form, letter.usage, letter.quantities)
    serials = [
        one_line(slot, f"{serial:07}", form.measurer_for(slot)) for slot in form.serial_slots
    ]
    return Stamp(priced, letter.runs + serials, letter.barcode)


def _own_file(serial: int, letter: Letter) -> str:
    """The name of one customer's PDF.

    The serial keeps two numbers apart that a file system would take for one.
    """
    number = re.sub("[^0-9A-Za-z-]", "_", normalize("NFKC", letter.customer))
    return f"{serial:07}-{number[:40]}.pdf"
