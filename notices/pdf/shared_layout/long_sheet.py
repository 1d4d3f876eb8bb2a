"""Lay out a long document with a gap for each of its pieces, and fill the gaps from shared layouts.

WeasyPrint still breaks and numbers the pages, but holds a few boxes a piece instead of hundreds.
"""

import gc
import re
from collections import Counter
from itertools import product
from math import dist

from notices.pdf.boxes import Rectangle
from notices.pdf.full_layout import full_layout
from notices.pdf.settings import PdfSettings
from notices.pdf.shared_layout import placeholders
from notices.pdf.shared_layout.assembly import assembled
from notices.pdf.shared_layout.cache import LayoutCache
from notices.pdf.shared_layout.layouts import FilledLayout, SharedLayout
from notices.pdf.shared_layout.positions import CannotShareError
from notices.pdf.weasyprint_internals import anchors

_PIECE = re.compile("(?s)<!--piece-->(?P<content>.*?)<!--/piece-->")
_TIED_TO_ITS_PAGE = re.compile(r"<(a|h[1-6]|img)\b")
"""Links, bookmarks and a picture's place in the tags would not be copied with a piece."""
_LEAST_ALIKE = 3
"""Each shared layout brings fonts of its own, so it must serve this many pieces."""
_MARGIN_BOXES = [
    *product(("top", "bottom"), ("left-corner", "left", "center", "right", "right-corner")),
    *product(("left", "right"), ("top", "middle", "bottom")),
]
NO_MARGIN_BOXES = "".join(
    f"@page{{@{side}-{place}{{content:none!important}}}}" for side, place in _MARGIN_BOXES
)
"""Styles for the pieces, which must bring no footer or page number with them."""


def long_sheet_pdf(
    settings: PdfSettings, stylesheet: str, html: str, piece_layouts: LayoutCache
) -> bytes | None:
    """The PDF of a document of many pieces, or None where it needs a full layout."""
    html_with_gaps, pieces = _with_gaps(html, piece_layouts)
    if not pieces:
        return None
    # A tighter fit would shrink the headings, but not the pieces.
    document, pdf = full_layout(settings, stylesheet, html_with_gaps, may_tighten=False)
    gaps = {name: box for page in document.pages for name, box in anchors(page).items()}
    del document
    gc.collect()  # Frees the layout's memory for the tags, which need as much again.
    if not all(_fits(piece, gaps.get(name)) for name, piece in pieces.items()):
        return None
    try:
        return assembled(settings, pdf, pieces, gaps)
    except CannotShareError:
        return None


def _with_gaps(html: str, layouts: LayoutCache) -> tuple[str, dict[str, FilledLayout]]:
    """The HTML with gaps in place of its pieces, and those pieces by the ID of their gaps.

    A piece that is unlike the others, or that no shared layout can show, stays where it is.
    """
    pieces: dict[str, FilledLayout] = {}
    alike = Counter(placeholders.split(content).pattern for content in _PIECE.findall(html))

    def gap_or_content(piece: re.Match[str]) -> str:
        content = piece["content"]
        is_rare = alike[placeholders.split(content).pattern] < _LEAST_ALIKE
        if is_rare or _TIED_TO_ITS_PAGE.search(content):
            return content
        filled = layouts.filled(_page_of(piece))
        if filled is None or len(filled.pages) > 1 or "piece" not in filled.layout.anchors:
            return content
        name = f"piece-{len(pieces)}"
        pieces[name] = filled
        return _gap(name, filled.layout)

    return _PIECE.sub(gap_or_content, html), pieces


def _page_of(piece: re.Match[str]) -> str:
    """A page of this piece alone, inside the article and the section that its styles expect."""
    html, content = piece.string, piece["content"]
    article, section = html.find("<article"), html.rfind("<section", 0, piece.start())
    around = html[: html.find(">", article) + 1] + html[section : html.find(">", section) + 1]
    return f'{around}<div id="margins" style="display:flow-root"><div id="piece">{content}'


def _gap(name: str, layout: SharedLayout) -> str:
    """An empty picture with a piece's height and margins.

    A picture has a place in the tags, and unless it is clipped, in the order of the text.
    """
    inner, outer = layout.anchors["piece"], layout.anchors["margins"]
    return (
        f'<img id="{name}" alt="{name}" src="data:image/svg+xml,%3Csvg/%3E" '
        f'style="display:block;overflow:visible;width:100%;height:{inner.bottom - inner.top:f}px;'
        f'margin:{inner.top - outer.top:f}px 0 {outer.bottom - inner.bottom:f}px">'
    )


def _fits(piece: FilledLayout, gap: Rectangle | None) -> bool:
    """Whether a gap has its piece's size. The stylesheet may have resized or hidden it."""
    gap_size = gap.size if gap else (0, 0)
    return dist(gap_size, piece.layout.anchors["piece"].size) <= 0.1
