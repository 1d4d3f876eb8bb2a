"""Embed the fonts for a file's stamped text, cut down to its characters."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import count

from pikepdf import Array, Dictionary, Name, Object, Pdf, Stream, String

from notices.render import fonts

_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end"""


class Lettering:
    """Writes text of one weight as glyph numbers, so that no character can act as PDF syntax."""

    def __init__(self, pdf: Pdf, name: str, stack: list[fonts.Font], text: str) -> None:
        self.fonts: dict[str, Object] = {}
        self._main = f"/{name}0"
        self._codes: dict[str, str] = {}
        left, numbers = set(fonts.characters(text)), count()
        for data in fonts.subsets(stack, text):
            font = fonts.Font(data)
            glyphs = {each: glyph for each in sorted(left) if (glyph := font.glyph(each))}
            left.difference_update(glyphs)
            descendant = _descendant(pdf, font, data)
            for meanings in _unambiguous(glyphs):
                key = f"/{name}{next(numbers)}"
                self.fonts[key] = _composite(pdf, descendant, meanings)
                # A character of another font breaks out of the string, and back into it.
                detour = f">Tj{key} @ Tf<{{}}>Tj{self._main} @ Tf<" if len(self.fonts) > 1 else "{}"
                self._codes |= {c: detour.format(f"{g:04x}") for g, c in meanings.items()}

    def show(self, left: float, baseline: float, size: float, text: str) -> str:
        """PDF operators."""
        codes = "".join(map(self._codes.__getitem__, fonts.characters(text)))
        operators = f"BT{self._main} @ Tf {left:.2f} {baseline:.2f} Td<{codes}>Tj ET "
        return operators.replace("@", f"{size:g}")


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
    widths: Sequence[float] = [
        round(1000 * font.advance(g), 2) for g in range(font.face.glyph_count)
    ]
    descendant = Dictionary(
        Type=Name.Font,
        BaseFont=name,
        CIDSystemInfo=Dictionary(
            Registry=String("Adobe"), Ordering=String("Identity"), Supplement=0
        ),
        W=Array([0, Array(widths)]),
    )
    if outlines := font.face.reference_table("CFF ").data:
        descriptor.FontFile3 = Stream(pdf, outlines, Subtype=Name.CIDFontType0C)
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
