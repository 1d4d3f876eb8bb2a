"""A document as a tagged PDF, set so that no page is left nearly empty."""

import gc
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from notices.pdf.shared_layout.positions import UnfitError
from notices.pdf.typesetter import Typesetter
from notices.render.branding import Branding

if TYPE_CHECKING:
    from notices.pdf.shared_layout.cache import StencilBox

_FITS = ("tight", "flowing", "flowing tight", "tight tighter", "flowing tight tighter")
"""Classes that print.css offers for a document whose pages come out badly, the mildest first."""
_SPARSE = (0.4, 0.3, 0.5)
"""The share of the first, the second and any later page that text should reach."""
_LONG_SHEET = 12
"""A sheet of more tariffs than this is pasted together."""


@dataclass(frozen=True)
class Printer:
    branding: Branding
    stylesheet: str

    def pdf(self, html: str, *, recurs: bool = False) -> bytes:
        """`recurs` says that others will differ from it only in their names and figures."""
        if recurs and (impression := self._stencils.impression(str(html))):
            return impression.pdf()
        if html.count("<!--piece-->") > _LONG_SHEET:
            return self._long_sheet(str(html))
        return self._typeset(html)[1]

    def _long_sheet(self, html: str) -> bytes:
        from notices.pdf.shared_layout.long_sheet import Sheet

        with suppress(UnfitError):
            if (sheet := Sheet.with_gaps(html, self._piece_stencils)).pieces:
                # A tighter fit would shrink the headings, but not the pieces.
                document, pdf = self._typeset(sheet.html, as_it_falls=True)
                boxes = {name: box for page in document.pages for name, box in page.anchors.items()}
                del document
                gc.collect()  # The layout makes way for the tags, which need as much again.
                return sheet.pasted(boxes, pdf)
        return self._typeset(html)[1]

    def _typeset(self, html: str, *, as_it_falls: bool = False) -> tuple[Any, bytes]:
        setter = Typesetter(self.branding, self.stylesheet, html)
        document = setter.lay_out(html) if as_it_falls else _best_fit(setter, html)
        return document, setter.write(document, "pdf/a-3a" if self.branding.archive else "pdf/ua-1")

    @cached_property
    def _stencils(self) -> "StencilBox":
        from notices.pdf.shared_layout.cache import StencilBox  # Only these need pikepdf.

        return StencilBox(self.branding, self.stylesheet, self._typeset)

    @cached_property
    def _piece_stencils(self) -> "StencilBox":
        from notices.pdf.shared_layout.long_sheet import BARE_PAGE

        return Printer(self.branding, self.stylesheet + BARE_PAGE)._stencils


def _best_fit(setter: Typesetter, html: str) -> Any:
    """The first setting that leaves no page nearly empty, or else the plain one."""
    plain = setter.lay_out(html)
    if not _has_sparse_page(plain):
        return plain
    has_annex = any("page-end" in page.anchors for page in plain.pages)
    others = (setter.lay_out(html, fit) for fit in _FITS if has_annex or "flowing" not in fit)
    return next((document for document in others if not _has_sparse_page(document)), plain)


def _has_sparse_page(document: Any) -> bool:
    """Templates mark where the text stops before a forced break, and at the end."""
    for number, page in enumerate(document.pages):
        ends = [
            page.anchors[name][1] for name in ("page-end", "document-end") if name in page.anchors
        ]
        if ends and len(document.pages) > 1 and max(ends) < page.height * _SPARSE[min(number, 2)]:
            return True
    return False
