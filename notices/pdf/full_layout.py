"""Lay out a whole document with WeasyPrint, so that no page is left nearly empty."""

from itertools import chain
from typing import NamedTuple

from notices.pdf.settings import PdfSettings
from notices.pdf.typesetter import Typesetter
from notices.pdf.weasyprint_internals import Document, anchors

_FITS = ("tight", "tight shorter", "tight tighter", "tight tighter shorter")
_FITS_WITH_A_FORCED_BREAK = (
    *("tight", "flowing", "flowing tight"),
    *("flowing tight shorter", "tight tighter", "flowing tight tighter shorter"),
)
"""Classes that print.css offers for a document whose pages come out badly, the mildest first."""
_LEAST_FILLED = (0.4, 0.3, 0.5)
"""The share of the first, the second and any later page that text should reach."""


class FullLayout(NamedTuple):
    """A document's laid-out pages, and its tagged PDF."""

    document: Document
    pdf: bytes


def full_layout(
    settings: PdfSettings, stylesheet: str, html: str, *, may_tighten: bool = True
) -> FullLayout:
    """Lay out a document. Only if it `may_tighten` are other fits tried."""
    typesetter = Typesetter(settings, stylesheet, html)
    document = _best_fit(typesetter, html) if may_tighten else typesetter.lay_out(html)
    variant = "pdf/a-3a" if settings.archive else "pdf/ua-1"
    return FullLayout(document, typesetter.write(document, variant))


def _best_fit(typesetter: Typesetter, html: str) -> Document:
    """The first layout without a fault, or else the first that leaves no page nearly empty."""
    plain = typesetter.lay_out(html)
    has_forced_break = any("page-end" in anchors(page) for page in plain.pages)
    fits = _FITS_WITH_A_FORCED_BREAK if has_forced_break else _FITS
    too_long = None
    for document in chain([plain], (typesetter.lay_out(html, fit) for fit in fits)):
        if _has_sparse_page(document):
            continue
        if not _has_one_page_too_many(document):
            return document
        too_long = too_long or document
    return too_long or plain


def _has_one_page_too_many(document: Document) -> bool:
    """Whether a document that is marked as meant for two pages has three."""
    return len(document.pages) == 3 and any("two-pages" in anchors(p) for p in document.pages)


def _has_sparse_page(document: Document) -> bool:
    """Whether the text stops too high on one of several pages.

    Templates mark where it stops before a forced break, and at the end.
    """
    if len(document.pages) == 1:
        return False
    for number, page in enumerate(document.pages):
        marks = anchors(page)
        ends = [marks[name].top for name in ("page-end", "document-end") if name in marks]
        if ends and max(ends) < page.height * _LEAST_FILLED[min(number, 2)]:
            return True
    return False
