"""A PDF with its figures left out, so that estates alike but for those share one layout."""

import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from pikepdf import Name, Object, Pdf, StreamDecodeLevel

from notices.render import blanks
from notices.render.lettering import Lettering
from notices.render.openings import Opening, UnfitError, openings
from notices.render.publisher import House
from notices.render.ruler import Ruler

_TEXT = re.compile(r"(?s)BT\n1 0 0 -1 (\S+) (\S+) Tm\n\S+ \S+ Tf\n\[<\w.*?\nET")
"""How WeasyPrint draws a piece of a line. A `<wbr>` starts at the same point, but has no glyph."""


@dataclass(frozen=True)
class Stencil:
    house: House
    rulers: Sequence[Ruler]
    pdf: bytes
    pages: list[list[str | Opening]]
    """Each page's operators, with openings where the zeros were drawn."""
    title: blanks.Text
    headings: list[blanks.Text]

    @classmethod
    def cut(
        cls, house: House, rulers: Sequence[Ruler], document: Any, pdf: bytes, numbered: Element
    ) -> "Stencil":
        """`document` and `pdf` are of the zeroed pattern."""
        title = _text(next(numbered.iter("title"), Element("title")))
        headings = [_text(each) for each in numbered.iter() if re.fullmatch("h[1-6]", each.tag)]
        labels = [label for page in document.pages for _level, label, *_rest in page.bookmarks]
        if list(map(blanks.filled, headings)) != labels or document.metadata.title != "0":
            raise UnfitError
        with Pdf.open(BytesIO(pdf)) as opened:
            drawn = [page.Contents.read_bytes().decode("latin-1") for page in opened.pages]
        found = openings(document, numbered, rulers)
        pages = [list(_opened(*each)) for each in zip(drawn, found, strict=True)]
        return cls(house, rulers, pdf, pages, title, headings)

    def fill(self, values: Sequence[str]) -> bytes:
        pages = [
            [each if isinstance(each, str) else each.run(values, self.rulers) for each in page]
            for page in self.pages
        ]
        runs = [each for page in pages for each in page if not isinstance(each, str)]
        with Pdf.open(BytesIO(self.pdf)) as pdf:
            lettering = Lettering(pdf, self.house, runs)
            for name, font in lettering.fonts.items():
                pdf.pages[0].Resources.Font[name] = font  # All pages share these.
            for page, parts in zip(pdf.pages, pages, strict=True):
                operators = "".join(
                    part
                    if isinstance(part, str)
                    else f"q 1 0 0 -1 0 0 cm {lettering.show([part])}Q"
                    for part in parts
                )
                packed = zlib.compress(operators.encode("latin-1"))
                page.Contents.write(packed, filter=Name.FlateDecode)
            _retitle(pdf, blanks.filled(self.title, values))
            bookmarks = _bookmarks(pdf.Root.get("/Outlines"))
            for bookmark, heading in zip(bookmarks, self.headings, strict=True):
                bookmark.Title = blanks.filled(heading, values)
            if "/ID" in pdf.trailer:  # Or all that one stencil prints would be one document.
                del pdf.trailer.ID
            pdf.save(
                saved := BytesIO(),
                stream_decode_level=StreamDecodeLevel.none,
                deterministic_id=True,
                fix_metadata_version=False,
            )
        return saved.getvalue()


def _text(element: Element) -> blanks.Text:
    return list(blanks.read("".join(element.itertext()).strip()))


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
