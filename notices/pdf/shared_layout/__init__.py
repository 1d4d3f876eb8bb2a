"""One layout for many documents that differ only in their names and digits.

Layout is most of a PDF's cost. This folder only buys speed: without it and the one call of
`shared_layout_pdf`, every document gets a full layout and looks the same.

1. placeholders.py takes the names and digits out of the HTML. What remains is its pattern.
2. cache.py has each distinct pattern laid out once, with zeros.
3. positions.py finds where the zeros stand, and checks that other values would move nothing else.
4. layouts.py draws a document's own text there.

long_sheet.py uses these for the pieces of one long document, with assembly.py and tags.py.
"""

from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

if TYPE_CHECKING:
    from notices.pdf.printer import Printer
    from notices.pdf.shared_layout.cache import LayoutCache

_LONG_SHEET = 12
"""A document of more pieces than this is assembled from shared layouts."""

_caches: "WeakKeyDictionary[Printer, dict[str, LayoutCache]]" = WeakKeyDictionary()
"""By printer and added styles. Equal settings are not enough, as a font file may have changed."""


def shared_layout_pdf(printer: "Printer", html: str, *, recurs: bool) -> bytes | None:
    """A document's PDF made from shared layouts, or None where it needs a full layout.

    Two kinds can do without: one that `recurs` with other names and figures, and a long sheet of
    parts that are marked `<!--piece-->`. The result never depends on what was printed before.
    """
    html = str(html)  # `Markup` would escape what is put into it.
    if recurs:
        filled = _cache(printer).filled(html)
        if filled is not None:
            return filled.pdf()
    if html.count("<!--piece-->") > _LONG_SHEET:
        from notices.pdf.shared_layout.long_sheet import NO_MARGIN_BOXES, long_sheet_pdf

        piece_layouts = _cache(printer, NO_MARGIN_BOXES)
        return long_sheet_pdf(printer.settings, printer.stylesheet, html, piece_layouts)
    return None


def _cache(printer: "Printer", added_styles: str = "") -> "LayoutCache":
    from notices.pdf.shared_layout.cache import LayoutCache  # Other documents need no pikepdf.

    caches = _caches.setdefault(printer, {})
    if added_styles not in caches:
        caches[added_styles] = LayoutCache(printer.settings, printer.stylesheet + added_styles)
    return caches[added_styles]
