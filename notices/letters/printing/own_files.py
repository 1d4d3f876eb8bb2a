"""Tell the files that a letters run wrote from those that someone else put beside them."""

import csv
import re
from codecs import BOM_UTF8
from io import BytesIO
from pathlib import Path

from pikepdf import PasswordError, Pdf, PdfError

from notices.exports.csv_text import csv_heading

MANIFEST = "manifest.csv"
COLUMNS = {
    MANIFEST: (
        *("serial", "customer", "file", "page", "bill"),
        *("usage", "tariff", "row", "postal_code", "barcode"),
    ),
    "postal-counts.csv": ("digits", "prefix", "letters", "with_barcode"),
    "left-out.csv": ("row", "customer", "reason"),
    "warnings.csv": ("row", "customer", "reason"),
}
"""The columns of each table that a run writes, by the file's name."""

_PDF_NAME = re.compile(r"(letters-\d{4,}|\d{7}-[\w-]+|proof)\.pdf", re.ASCII)
_TEST_SHEET_TITLE = "窓の位置の確認用紙"


def heading_of(table: str) -> bytes:
    """The first line of the run's table of this name."""
    return csv_heading(*COLUMNS[table])


def written_by_run(folder: Path, run_name: str) -> set[str]:
    """The names of the files in `folder` that the run `run_name`, such as 2024-05, wrote.

    A name alone proves nothing. A table must have the run's columns. A PDF must have the run's
    title, and be in the manifest unless that is lost.
    """
    tables = {name for name in COLUMNS if _is_table(folder / name)}
    pdfs = {path.name for path in folder.glob("*.pdf")}
    if MANIFEST in tables:
        pdfs &= _files_listed(folder / MANIFEST)
    else:
        pdfs = set(filter(_PDF_NAME.fullmatch, pdfs))
    return tables | {name for name in pdfs if _is_letters(folder / name, run_name)}


def named_as_by_run(folder: Path) -> list[Path]:
    """The files with a run's names, the PDFs first. None is opened: list them, but delete none."""
    pdfs = sorted(path for path in folder.glob("*.pdf") if _PDF_NAME.fullmatch(path.name))
    return [path for path in (*pdfs, *(folder / name for name in COLUMNS)) if path.is_file()]


def is_test_sheet(path: Path, new_sheet: bytes) -> bool:
    """Whether the file is a test sheet: it has the built-in one's title, or the new one's."""
    title = _title(path)
    return title is not None and title in (_TEST_SHEET_TITLE, _title(BytesIO(new_sheet)))


def _is_letters(path: Path, run_name: str) -> bool:
    title = _title(path)
    return title is not None and title.endswith(f" {run_name}")


def _is_table(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:  # Excel drops the byte-order mark when it saves as CP932.
        first_line = file.readline(1000).removeprefix(BOM_UTF8)
    return first_line.rstrip() == ",".join(COLUMNS[path.name]).encode()


def _files_listed(manifest: Path) -> set[str]:
    with manifest.open(encoding="ascii", errors="replace", newline="") as file:
        return {line["file"] for line in csv.DictReader(file)}


def _title(source: Path | BytesIO) -> str | None:
    """A PDF's title, or None if it is no readable PDF."""
    try:
        with Pdf.open(source, inherit_page_attributes=False) as pdf:
            return str(pdf.docinfo.get("/Title", ""))
    except (PdfError, PasswordError):
        return None
