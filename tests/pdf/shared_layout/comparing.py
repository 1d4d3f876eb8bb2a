"""Whether two PDFs show the same, as PDFium and pikepdf read them."""

from io import BytesIO

import pikepdf
import pypdfium2
import pytest
from PIL import ImageChops


def glyphs(page):
    """Each character in reading order, and where it stands, in points."""
    text = page.get_textpage()
    found = [(text.get_text_range(at, 1), at) for at in range(text.count_chars())]
    return [(each, text.get_charbox(at)) for each, at in found if each.strip()]


def tags(element):
    """The tree of those tags beneath an element that tell a screen reader something."""
    if not isinstance(element, pikepdf.Dictionary):
        return []
    kids = [tag for each in element.get("/K", ()) for tag in tags(each)]
    kind = str(element.get("/S"))
    return kids if kind in ("None", "/Span", "/NonStruct", "/Div") else [(kind, kids)]


def bookmarks_metadata_and_tags(pdf):
    with pikepdf.open(BytesIO(pdf)) as document:
        bookmarks = sorted(
            str(each.Title)
            for each in document.objects
            if isinstance(each, pikepdf.Dictionary) and "/Title" in each
        )
        return bookmarks, document.Root.Metadata.read_bytes(), tags(document.Root.StructTreeRoot)


def assert_alike(pdf, laid_out):
    """Two PDFs have the same structure, the same glyphs in the same places, and the same look."""
    assert bookmarks_metadata_and_tags(pdf) == bookmarks_metadata_and_tags(laid_out)
    for pages in zip(pypdfium2.PdfDocument(pdf), pypdfium2.PdfDocument(laid_out), strict=True):
        ours, theirs = map(glyphs, pages)
        our_text, their_text = ("".join(text for text, _box in each) for each in (ours, theirs))
        assert our_text == their_text, (our_text, their_text)
        for (character, box), (_same, other) in zip(ours, theirs, strict=True):
            assert box == pytest.approx(other, abs=0.05), character
        # PDFium snaps a minus sign to its pixels, which changes at most 7 of the 16 merged here.
        # One wrong digit makes a difference of about 200.
        pictures = [page.render(6, grayscale=True).to_pil().reduce(4) for page in pages]
        _least, most = ImageChops.difference(*pictures).getextrema()
        assert most <= 255 * 7 / 16
