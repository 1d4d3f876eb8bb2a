"""Write lines of text into a PDF, with fonts cut down to their characters."""

import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from hashlib import sha256
from itertools import count

from pikepdf import Array, Dictionary, Name, Object, Pdf, Stream, String

from notices.pdf.text import fonts
from notices.pdf.text.font_repairs import renumbered_outlines
from notices.pdf.text.measuring import TextRun
from notices.render.branding import Branding

_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end"""


class TextDrawer:
    """Writes text as glyph numbers, so that no character of a name can act as PDF syntax."""

    def __init__(self, pdf: Pdf, branding: Branding, runs: list[TextRun]) -> None:
        self.fonts: dict[str, Object] = {}
        self._codes = [
            self._embed(pdf, branding, bold, "".join([run[4] for run in runs if run[3] == bold]))
            for bold in (False, True)
        ]

    def _embed(self, pdf: Pdf, branding: Branding, bold: bool, text: str) -> dict[str, str]:
        """Returns what to write for each character."""
        codes: dict[str, str] = {}
        left, names = set(fonts.characters(text)), (_name(bold, number) for number in count())
        for data in fonts.subsets(fonts.font_stack(branding, bold=bold), left):
            font = fonts.Font(data)
            glyphs = {each: glyph for each in sorted(left) if (glyph := font.glyph(each))}
            left.difference_update(glyphs)
            descendant = _descendant(pdf, font, data)
            for meanings in _unambiguous(glyphs):
                self.fonts[name := next(names)] = _composite(pdf, descendant, meanings)
                # A character of another font breaks out of the string, and back into it.
                code = f">Tj{name} @ Tf<%04x>Tj{_name(bold, 0)} @ Tf<" if codes else "%04x"
                codes |= {character: code % glyph for glyph, character in meanings.items()}
        return codes

    def add_to(self, resources: Object) -> None:
        for name, font in self.fonts.items():
            resources.Font[name] = font

    def show(self, runs: Iterable[TextRun]) -> str:
        """PDF operators."""
        operators = ""
        for left, baseline, size, bold, text in runs:
            code_of = self._codes[bold].__getitem__
            try:
                codes = "".join(map(code_of, text))
            except KeyError:  # A variation selector is known only with its character.
                codes = "".join(map(code_of, fonts.characters(text)))
            if "@" in codes:
                codes = codes.replace("@", f"{size:g}")
            operators += f"{_begin(left, baseline, size, bold)}{codes}>Tj ET "
        return operators


def _name(bold: bool, number: int) -> str:
    return f"/{'RB'[bold]}{number}"


@lru_cache(maxsize=1 << 12)
def _begin(left: float, baseline: float, size: float, bold: bool) -> str:
    return f"BT{_name(bold, 0)} {size:g} Tf {left:.2f} {baseline:.2f} Td<"


def _unambiguous(glyphs: dict[str, int]) -> Iterator[dict[int, str]]:
    """Two characters can share a glyph. To be copied out as given, each needs its own PDF font."""
    while glyphs:
        meanings = {glyph: character for character, glyph in reversed(glyphs.items())}
        yield meanings
        glyphs = {each: glyph for each, glyph in glyphs.items() if meanings[glyph] != each}


def _descendant(pdf: Pdf, font: fonts.Font, data: bytes) -> Object:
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
    widths = [round(1000 * font.advance(g), 2) for g in range(font.face.glyph_count)]
    descendant = Dictionary(
        Type=Name.Font,
        BaseFont=name,
        CIDSystemInfo=Dictionary(
            Registry=String("Adobe"), Ordering=String("Identity"), Supplement=0
        ),
        W=Array([0, Array(widths)]),
    )
    if outlines := font.face.reference_table("CFF ").data:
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


def _composite(pdf: Pdf, descendant: Object, meanings: dict[int, str]) -> Object:
    pairs = [f"<{glyph:04x}><{text.encode('utf-16-be').hex()}>" for glyph, text in meanings.items()]
    blocks = (
        pairs[start : start + 100] for start in range(0, len(pairs), 100)
    )  # The most allowed.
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
