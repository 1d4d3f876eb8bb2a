"""A PDF with its figures left out, so that estates alike but for those share one layout."""

import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from pikepdf import Name, Object, ObjectStreamMode, Pdf, StreamDecodeLevel

from notices.pdf.shared_layout import placeholders
from notices.pdf.shared_layout.positions import Opening, UnfitError, openings
from notices.pdf.text.drawing import TextDrawer
from notices.pdf.text.measuring import TextMeasurer, TextRun
from notices.render.branding import Branding

_TEXT = re.compile(r"(?s)BT\n1 0 0 -1 (\S+) (\S+) Tm\n\S+ \S+ Tf\n\[<\w.*?\nET")
"""How WeasyPrint draws a piece of a line. A `<wbr>` starts at the same point, but has no glyph."""


@dataclass(frozen=True, eq=False)
class Stencil:
    branding: Branding
    measurers: Sequence[TextMeasurer]
    pdf: bytes
    pages: list[list[str | Opening]]
    """Each page's operators, with openings where the zeros were drawn."""
    title: placeholders.Text
    headings: list[placeholders.Text]
    anchors: dict[str, tuple[float, float, float, float]]
    """The first page's boxes that have an ID."""

    @classmethod
    def cut(
        cls,
        branding: Branding,
        measurers: Sequence[TextMeasurer],
        document: Any,
        pdf: bytes,
        numbered: Element,
    ) -> "Stencil":
        """`document` and `pdf` are of the zeroed pattern."""
        title = _text(next(numbered.iter("title"), Element("title")))
        headings = [_text(each) for each in numbered.iter() if re.fullmatch("h[1-6]", each.tag)]
        labels = [label for page in document.pages for _level, label, *_rest in page.bookmarks]
        if list(map(placeholders.filled, headings)) != labels or document.metadata.title != "0":
            raise UnfitError
        with Pdf.open(BytesIO(pdf)) as opened:
            drawn = [page.Contents.read_bytes().decode("latin-1") for page in opened.pages]
        found = openings(document, numbered, measurers)
        pages = [list(_opened(*each)) for each in zip(drawn, found, strict=True)]
        return cls(branding, measurers, pdf, pages, title, headings, document.pages[0].anchors)

    def fill(self, values: Sequence[str]) -> "Impression":
        pages = [
            [each if isinstance(each, str) else each.run(values, self.measurers) for each in page]
            for page in self.pages
        ]
        return Impression(self, values, pages)


@dataclass(frozen=True)
class Impression:
    """A stencil with one document's text in its openings."""

    stencil: Stencil
    values: Sequence[str]
    pages: list[list[str | TextRun]]

    @property
    def runs(self) -> list[TextRun]:
        return [each for page in self.pages for each in page if not isinstance(each, str)]

    def drawn(self, page: int, drawer: TextDrawer) -> bytes:
        """The page's operators, packed. WeasyPrint's y axis points down, and a run's up."""
        operators = (
            part if isinstance(part, str) else f"q 1 0 0 -1 0 0 cm {drawer.show([part])}Q"
            for part in self.pages[page]
        )
        return zlib.compress("".join(operators).encode("latin-1"))

    def pdf(self) -> bytes:
        stencil = self.stencil
        with Pdf.open(BytesIO(stencil.pdf)) as pdf:
            drawer = TextDrawer(pdf, stencil.branding, self.runs)
            drawer.add_to(pdf.pages[0].Resources)  # All pages share these.
            for number, page in enumerate(pdf.pages):
                page.Contents.write(self.drawn(number, drawer), filter=Name.FlateDecode)
            _retitle(pdf, placeholders.filled(stencil.title, self.values))
            bookmarks = _bookmarks(pdf.Root.get("/Outlines"))
            for bookmark, heading in zip(bookmarks, stencil.headings, strict=True):
                bookmark.Title = placeholders.filled(heading, self.values)
            return saved(pdf)


def saved(pdf: Pdf, objects: ObjectStreamMode = ObjectStreamMode.preserve) -> bytes:
    if "/ID" in pdf.trailer:  # Or all that one stencil prints would be one document.
        del pdf.trailer.ID
    pdf.save(
        file := BytesIO(),
        object_stream_mode=objects,
        stream_decode_level=StreamDecodeLevel.none,
        deterministic_id=True,
        fix_metadata_version=False,
    )
    return file.getvalue()


def _text(element: Element) -> placeholders.Text:
    return list(placeholders.read("".join(element.itertext()).strip()))


def _opened(operators: str, found: list[Opening]) -> Iterator[str | Opening]:
    """An opening is known by where it starts. Each must be drawn there, and nothing else."""
    by_start = {(f"{each.left:f}", f"{each.baseline:f}"): each for each in found}
    met, done = [], 0
    for text in _TEXT.finditer(operators):
        if opening := by_start.get(start := (f"{float(text[1]):f}", f"{float(text[2]):f}")):
            yield operators[done : text.start()]
            yield opening
            met.append(start)
            done = text.end()
    yield operators[done:]
    if not len(found) == len(met) == len(set(met)):
        raise UnfitError


def _retitle(pdf: Pdf, title: str) -> None:
    pdf.docinfo.Title = title
    metadata = pdf.Root.Metadata.read_bytes().decode()
    pdf.Root.Metadata.write(
        metadata.replace('"x-default">0<', f'"x-default">{escape(title)}<', 1).encode()
    )


def _bookmarks(parent: Object | None) -> Iterator[Object]:
    item = None if parent is None else parent.get("/First")
    while item is not None:
        yield item
        yield from _bookmarks(item)
        item = item.get("/Next")
