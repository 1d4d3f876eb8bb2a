"""Trace a failure in a PDF back to the company's files, by the text that caused it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from notices.common.decoding import read_text
from notices.common.problems import InputError, Place, Problem
from notices.pdf.errors import PdfError, PdfFault
from notices.render.branding import Branding

_SEARCHED = ("*.y*ml", "tariffs/*", "months/*", "issued/*", "templates/**/*", "*.svg")


@contextmanager
def tracing_pdf_errors(branding: Branding) -> Iterator[None]:
    """Turn a `PdfError` into an `InputError` that names a line of the company's files."""
    try:
        yield
    except PdfError as error:
        folder = branding.folder or Path()
        raise InputError(*(_problem(folder, fault) for fault in error.faults)) from None


def _problem(folder: Path, fault: PdfFault) -> Problem:
    # A failure that names no text is a picture's, and most companies have only one.
    text = "logo" if fault.offending_text is None else fault.offending_text
    return Problem(_first_place_of(text, folder), fault.message)


def _first_place_of(text: str, folder: Path) -> Place:
    """The first line of the company's files that has this text, or else company.yaml."""
    for pattern in _SEARCHED:
        for path in sorted(folder.glob(pattern)):
            try:
                before, found, _after = read_text(path).partition(text)
            except InputError:  # A picture or a folder.
                continue
            if found:
                return Place(str(path), before.count("\n") + 1)
    return Place(str(folder / "company.yaml"))


def check_printable(branding: Branding, texts: Iterable[str]) -> None:
    """Raise `InputError`, with the line, for each character that the company's fonts lack."""
    from notices.pdf.text import fonts  # A build with nothing to do never loads HarfBuzz.

    stack = fonts.font_stack(branding.pdf_settings, bold=False)
    folder = branding.folder or Path()
    missing = fonts.missing_from(stack, " ".join(texts))
    if missing:
        raise InputError(
            *(Problem(_first_place_of(each, folder), fonts.no_glyph(each)) for each in missing)
        )
