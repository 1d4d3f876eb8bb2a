"""Write lines of text into a PDF, with fonts cut down to their characters."""

import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from hashlib import sha256
from itertools import count

from pikepdf import Array, Dictionary, Name, Object, Pdf, Stream, String

from notices.pdf.settings import PdfSettings
from notices.pdf.text import fonts
from notices.pdf.text.font_repairs import renumbered_outlines
from notices.pdf.text.measuring import TextRun

_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end"""
_CMAP_BLOCK = 100
"""The most entries that one block of a CMap may have."""


class TextDrawer:
    """Embeds the fonts that some text runs need in a PDF, and gives the operators that draw them.

    Text is written as glyph numbers, so that no character of a name can act as PDF syntax.
    """

    def __init__(self, pdf: Pdf, settings: PdfSettings, runs: list[TextRun]) -> None:
        self.fonts: dict[str, Object] = {}
        """The embedded fonts, by the names that the operators use."""
        regular_text = "".join([text for _left, _baseline, _size, bold, text in runs if not bold])
        bold_text = "".join([text for _left, _baseline, _size, bold, text in runs if bold])
        self._regular_codes = self._embed(pdf, settings, regular_text, bold=False)
        self._bold_codes = self._embed(pdf, settings, bold_text, bold=True)

    def _embed(self, pdf: Pdf, settings: PdfSettings, text: str, *, bold: bool) -> dict[str, str]:
        """Embed the fonts of one weight, and return what to write for each character."""
        codes: dict[str, str] = {}
        remaining = set(fonts.characters(text))
        names = (_font_name(bold, number) for number in count())
        for data in fonts.subsets(fonts.font_stack(settings, bold=bold), remaining):
            font = fonts.Font(data)
            looked_up = {each: font.glyph(each) for each in sorted(remaining)}
            glyphs = {each: glyph for each, glyph in looked_up.items() if glyph}
            remaining.difference_update(glyphs)
            descendant = _cid_font(pdf, font, data)
            for meanings in _unambiguous(glyphs):
                name = next(names)
                self.fonts[name] = _type0_font(pdf, descendant, meanings)
                # A character of another font breaks out of the string, and back into it.
                # `@` stands for the size, which only a run knows.
                code = f">Tj{name} @ Tf<%04x>Tj{_font_name(bold, 0)} @ Tf<" if codes else "%04x"
                codes |= {character: code % glyph for glyph, character in meanings.items()}
        return codes

    def add_fonts_to(self, resources: Object) -> None:
        """Make the embedded fonts known to the page or form that has these resources."""
        for name, font in self.fonts.items():
            resources.Font[name] = font

    def show(self, runs: Iterable[TextRun]) -> str:
        """The operators that draw these runs, which must be among those it was made for."""
        operators = ""
        for left, baseline, size, bold, text in runs:
            code_of = (self._bold_codes if bold else self._regular_codes).__getitem__
            try:
                codes = "".join(map(code_of, text))
            except KeyError:  # A variation selector is known only with its character.
                codes = "".join(map(code_of, fonts.characters(text)))
            if "@" in codes:
                codes = codes.replace("@", f"{size:g}")
            operators += f"{_begin(left, baseline, size, bold)}{codes}>Tj ET "
        return operators


def _font_name(bold: bool, number: int) -> str:
    return f"/B{number}" if bold else f"/R{number}"


@lru_cache(maxsize=1 << 12)
def _begin(left: float, baseline: float, size: float, bold: bool) -> str:
    return f"BT{_font_name(bold, 0)} {size:g} Tf {left:.2f} {baseline:.2f} Td<"


def _unambiguous(glyphs: dict[str, int]) -> Iterator[dict[int, str]]:
    """The characters by their glyphs, in as many groups as it takes for none to share a glyph.

    Two that share one can be copied out as given only if each has its own PDF font.
    """
    while glyphs:
        meanings = {glyph: character for character, glyph in reversed(glyphs.items())}
        yield meanings
        glyphs = {each: glyph for each, glyph in glyphs.items() if meanings[glyph] != each}


def _cid_font(pdf: Pdf, font: fonts.Font, data: bytes) -> Object:
    """A CIDFont with the outlines and widths of a subset font (ISO 32000-1, 9.7.4)."""
    tag = "".join(chr(ord("A") + byte % 26) for byte in sha256(data).digest()[:6])
    name = Name(f"/{tag}+Letter")
    descriptor = Dictionary(
        Type=Name.FontDescriptor,
        FontName=name,
        Flags=4,
        FontBBox=[-1000, -1100, 3000, 1900],
        ItalicAngle=0,
        Ascent=880,
        Descent=-120,
        CapHeight=733,
        StemV=80,
    )
    widths = [round(1000 * font.advance(glyph), 2) for glyph in range(font.face.glyph_count)]
    descendant = Dictionary(
        Type=Name.Font,
        BaseFont=name,
        CIDSystemInfo=Dictionary(
            Registry=String("Adobe"), Ordering=String("Identity"), Supplement=0
        ),
        W=Array([0, Array(widths)]),
    )
    outlines = font.face.reference_table("CFF ").data
    if outlines:
        # Level 0: packing CFF is slow, and would save only a tenth.
        stored = zlib.compress(renumbered_outlines(outlines), 0)
        descriptor.FontFile3 = Stream(
            pdf, stored, Filter=Name.FlateDecode, Subtype=Name.CIDFontType0C
        )
        descendant.Subtype = Name.CIDFontType0
    else:
        descriptor.FontFile2 = Stream(pdf, data, Length1=len(data))
        descendant.Subtype, descendant.CIDToGIDMap = Name.CIDFontType2, Name.Identity
    descendant.FontDescriptor = pdf.make_indirect(descriptor)
    return pdf.make_indirect(descendant)


def _type0_font(pdf: Pdf, descendant: Object, meanings: dict[int, str]) -> Object:
    """A Type 0 font that tells which character each glyph stands for (ISO 32000-1, 9.7.6)."""
    pairs = [f"<{glyph:04x}><{text.encode('utf-16-be').hex()}>" for glyph, text in meanings.items()]
    blocks = (pairs[start : start + _CMAP_BLOCK] for start in range(0, len(pairs), _CMAP_BLOCK))
    mapping = "".join(f"{len(each)} beginbfchar {' '.join(each)} endbfchar\n" for each in blocks)
    return pdf.make_indirect(
        Dictionary(
            Type=Name.Font,
            Subtype=Name.Type0,
            BaseFont=descendant.BaseFont,
            Encoding=Name("/Identity-H"),
            DescendantFonts=[descendant],
            ToUnicode=Stream(pdf, _CMAP.format(mapping).encode()),
        )
    )
