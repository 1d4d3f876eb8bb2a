"""A long sheet, laid out with a gap for each estate's piece, which is pasted in from a stencil.

WeasyPrint still breaks and numbers the pages, but holds a few boxes an estate instead of hundreds.
"""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from itertools import product
from math import dist

from pikepdf import Name, Object, ObjectStreamMode, Pdf, Stream

from notices.pdf.shared_layout import placeholders, tags
from notices.pdf.shared_layout.cache import StencilBox
from notices.pdf.shared_layout.layouts import Impression, Stencil, saved
from notices.pdf.shared_layout.positions import UnfitError
from notices.pdf.text.drawing import TextDrawer

_PIECE = re.compile("(?s)<!--piece-->(.*?)<!--/piece-->")
_LEFT_BEHIND = re.compile(r"<(a|h[1-6]|img)\b")
"""Links, bookmarks and a picture's place in the tags belong to a page, and would not come along."""
_POINTS = 0.75
"""In a CSS pixel."""
_MARGIN_BOXES = [
    *product(("top", "bottom"), ("left-corner", "left", "center", "right", "right-corner")),
    *product(("left", "right"), ("top", "middle", "bottom")),
]
BARE_PAGE = "".join(f"@page{{@{a}-{b}{{content:none!important}}}}" for a, b in _MARGIN_BOXES)
"""A style for the pieces, which must bring no footer or page number with them."""
_ALIKE = 3
"""Each stencil brings fonts of its own, so it must serve this many pieces."""


@dataclass(frozen=True)
class Sheet:
    html: str
    pieces: dict[str, Impression]
    """By the ID of their gaps."""

    @classmethod
    def with_gaps(cls, html: str, stencils: StencilBox) -> "Sheet":
        """A piece that is unlike the others, or that no stencil can show, stays where it is."""
        pieces: dict[str, Impression] = {}
        patterns = Counter(placeholders.parted(piece)[0] for piece in _PIECE.findall(html))

        def gap(piece: re.Match[str]) -> str:
            if patterns[placeholders.parted(piece[1])[0]] < _ALIKE or _LEFT_BEHIND.search(piece[1]):
                return piece[1]
            impression = stencils.impression(_alone(piece))
            if (
                not impression
                or len(impression.pages) > 1
                or "piece" not in impression.stencil.anchors
            ):
                return piece[1]
            pieces[name := f"piece-{len(pieces)}"] = impression
            return _gap(name, impression.stencil.anchors)

        return cls(_PIECE.sub(gap, html), pieces)

    def pasted(self, boxes: Mapping[str, Sequence[float]], pdf: bytes) -> bytes:
        """`boxes` and `pdf` are of `html`. A company's styles may have spoilt the gaps."""
        for name, piece in self.pieces.items():
            if (
                dist(_size(boxes.get(name, (0, 0, 0, 0))), _size(piece.stencil.anchors["piece"]))
                > 0.1
            ):
                raise UnfitError
        with Pdf.open(BytesIO(pdf)) as sheet:
            runs = [run for piece in self.pieces.values() for run in piece.runs]
            branding = self.pieces["piece-0"].stencil.branding
            paster = _Paster(sheet, TextDrawer(sheet, branding, runs))
            figures = tags.elements(sheet.Root.StructTreeRoot, Name.Figure)
            gaps = {str(figure.get("/Alt")): figure for figure in figures}
            for name, piece in self.pieces.items():
                paster.paste(piece, gaps[name], *boxes[name][:2])
            return saved(sheet, ObjectStreamMode.generate)


def _alone(piece: re.Match[str]) -> str:
    """A page of this piece, inside the article and the section that its styles expect."""
    html = piece.string
    article, section = html.find("<article"), html.rfind("<section", 0, piece.start())
    around = html[: html.find(">", article) + 1] + html[section : html.find(">", section) + 1]
    return f'{around}<div id="margins" style="display:flow-root"><div id="piece">{piece[1]}'


def _gap(name: str, anchors: Mapping[str, Sequence[float]]) -> str:
    """An empty picture has a place in the tags, and unless clipped, in the order of the text."""
    inner, outer = anchors["piece"], anchors["margins"]
    return (
        f'<img id="{name}" alt="{name}" src="data:image/svg+xml,%3Csvg/%3E" '
        f'style="display:block;overflow:visible;width:100%;height:{inner[3] - inner[1]:f}px;'
        f'margin:{inner[1] - outer[1]:f}px 0 {outer[3] - inner[3]:f}px">'
    )


def _size(box: Sequence[float]) -> tuple[float, float]:
    left, top, right, bottom = box
    return right - left, bottom - top


@dataclass(frozen=True)
class _Source:
    """A stencil's page, with its resources brought into the sheet."""

    pdf: Pdf
    resources: Object
    size: tuple[float, float]
    tags: tags.Tag


class _Paster:
    def __init__(self, sheet: Pdf, drawer: TextDrawer) -> None:
        self._sheet, self._drawer = sheet, drawer
        self._sources: dict[Stencil, _Source] = {}

    def paste(self, piece: Impression, gap: Object, x: float, y: float) -> None:
        source, page, mark = self._source(piece.stencil), gap.Pg, int(gap.K[0])
        left, top, _right, bottom = piece.stencil.anchors["piece"]
        width, height = source.size
        form = Stream(
            self._sheet,
            piece.drawn(0, self._drawer),
            Filter=Name.FlateDecode,
            Type=Name.XObject,
            Subtype=Name.Form,
            Resources=source.resources,
            BBox=[0, height - bottom * _POINTS - 1, width, height - top * _POINTS + 1],
            # From the stencil's points to the pixels that the sheet is drawn in, and to the gap.
            Matrix=[1 / _POINTS, 0, 0, -1 / _POINTS, x - left, height / _POINTS + y - top],
        )
        page.Resources.XObject[name := f"/{gap.Alt}"] = form
        drawing = b"/Figure\n<</MCID %d>>\nBDC" % mark
        before, found, after = page.Contents.read_bytes().partition(drawing)
        if not found:
            raise UnfitError
        page.Contents.write(
            b"%b%b Do\n/Div<</MCID %d>>BDC%b" % (before, name.encode(), mark, after)
        )
        tags.graft(self._sheet, source.tags, gap, form)

    def _source(self, stencil: Stencil) -> _Source:
        if stencil not in self._sources:
            pdf = Pdf.open(BytesIO(stencil.pdf))
            resources = self._sheet.copy_foreign((page := pdf.pages[0]).Resources)
            self._drawer.add_to(resources)
            section = next(tags.elements(pdf.Root.StructTreeRoot, Name.Sect))
            size = float(page.MediaBox[2]), float(page.MediaBox[3])
            self._sources[stencil] = _Source(pdf, resources, size, tags.Tag.of(section.K[0]))
        return self._sources[stencil]
